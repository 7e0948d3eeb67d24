"""What a reply can mean."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum, auto


@dataclass(frozen=True)
class Choices:
    """The open question's scale. Labels may cover all of the codes, some or none."""

    codes: range
    labels: Mapping[int, str]


class Kind(StrEnum):
    ANSWER = auto()
    UNCLEAR = auto()  # not exactly one answer, and nothing in it for staff to read
    REMARK = auto()  # words meant for a person
    COURTESY = auto()
    YES = auto()
    NO = auto()
    COMMAND = auto()
    OPT_OUT = auto()
    OPT_IN = auto()
    WRONG_NUMBER = auto()
    DEATH = auto()
    REACTION = auto()
    AUTO_REPLY = auto()
    EMPTY = auto()


class Command(StrEnum):
    BACK = auto()
    SKIP = auto()
    HELP = auto()
    LATER = auto()
    RESTART = auto()
    CHECK = auto()
    CONFIRM = auto()
    MOVE = auto()


class RedFlag(StrEnum):
    INFECTION = auto()  # or a clot
    EMERGENCY = auto()
    SELF_HARM = auto()


@dataclass(frozen=True)
class Reading:
    kind: Kind
    value: int | None = None
    lenient: bool = False  # an answer that was anything but the bare code
    remark: bool = False  # an answer, command or opt-out came with words staff should read
    command: Command | None = None
    red_flags: tuple[RedFlag, ...] = ()  # most serious first, beside any kind
    keyword: bool = False  # one of Twilio's bare opt-out keywords, which Twilio confirms itself
    also_opt_out: bool = False  # a wrong number or a death that also asks for the texts to stop
