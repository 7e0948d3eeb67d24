"""What we were waiting for when a reply came, and what the reply can mean."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto


@dataclass(frozen=True)
class Choices:
    """A question's scale. Labels may cover all of the codes, some or none."""

    codes: range
    labels: Mapping[int, str]


class Awaited(StrEnum):
    """What our last text asked for. It decides which meanings a reply can have."""

    QUESTION = auto()  # of a questionnaire, or an invitation, consent request or menu
    STAFF = auto()
    APPOINTMENT = auto()
    CLARIFICATION = auto()  # a closed question about their previous reply
    NOTHING = auto()


@dataclass(frozen=True)
class Answered:
    """A question that has an answer, which a reply may correct."""

    question: str
    choices: Choices
    code: int | None  # None if it was skipped


@dataclass(frozen=True)
class Expectation:
    """Everything that a reply is read against."""

    awaited: Awaited = Awaited.NOTHING
    choices: Choices | None = None  # of what is open, whether or not it was our last text
    position: int = 0  # of the open question in its questionnaire
    question: str = ""  # its text
    answered: Mapping[int, Answered] = field(default_factory=dict)  # by position
    last_answered: int | None = None
    just_answered: bool = False  # their previous text, minutes ago, was that answer
    remarked_lately: bool = False  # within a day, so that "he" may be someone already spoken of
    quoted: int | None = None  # an earlier question that the reply quotes
    appointments: tuple[datetime, ...] = ()  # those still to come, in the patient's time
    names: tuple[str, ...] = ()  # of the patients on this phone


class Kind(StrEnum):
    ANSWER = auto()
    CORRECTION = auto()  # another answer to an earlier question
    UNCLEAR = auto()  # a try at an answer that names no single one
    REMARK = auto()  # words meant for a person
    COURTESY = auto()
    YES = auto()
    NO = auto()
    COMMAND = auto()
    LANGUAGE = auto()  # asks for texts in `Reading.language`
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
    LINK = auto()  # answer on the page
    TEXT = auto()  # answer by text


class RedFlag(StrEnum):
    INFECTION = auto()  # or a clot
    EMERGENCY = auto()
    SELF_HARM = auto()


class Concern(StrEnum):
    """A worry too faint for a red flag."""

    MEDICAL = auto()
    SELF_HARM = auto()


class Subject(StrEnum):
    """What a remark is about, where that changes our reply to it."""

    GRIEF = auto()
    HELPER = auto()  # someone is answering with the patient
    SENDER = auto()  # who we are
    INSTRUCTIONS = auto()  # what the question means
    CALL_ME = auto()


@dataclass(frozen=True)
class Reading:
    kind: Kind
    value: int | None = None
    sure: bool = True  # an unsure reading changes no record
    lenient: bool = False  # an answer or command in anything but the words that we offered
    remark: bool = False  # it came with words that staff should read
    command: Command | None = None
    position: int | None = None  # of the question that a correction is about
    appointment: datetime | None = None  # the one that it names
    subject: Subject | None = None
    language: str | None = None  # asked for, or written in, if that is not the patient's own
    red_flags: tuple[RedFlag, ...] = ()  # most serious first, beside any kind
    concern: Concern | None = None
    keyword: bool = False  # one of Twilio's bare opt-out keywords, which Twilio confirms itself
    also_opt_out: bool = False  # a wrong number or a death that also asks for the texts to stop
    may_cancel: bool = False  # a CANCEL that may be about an appointment
    rules: tuple[str, ...] = field(default=(), compare=False)  # why it was read so
