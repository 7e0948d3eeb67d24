"""What the dialogue decides: the effects to apply, and the sentences to send."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum, auto

from bot.dialogue.reading import RedFlag
from bot.dialogue.state import Clarification


class Act(Enum):
    """The effects that need no detail."""

    BEGIN = auto()  # forget any answers and ask the first question
    FINISH = auto()
    REOPEN = auto()  # the last question of the screening just finished
    SNOOZE = auto()
    STOP_REMINDERS = auto()
    MISS = auto()
    LOCK = auto()
    CHECK = auto()
    ASK_CONSENT = auto()
    CONSENT = auto()
    DECLINE = auto()
    OPT_OUT = auto()
    OPT_IN = auto()
    WRONG_NUMBER = auto()
    DEATH = auto()
    MAYBE_STOP = auto()  # scheduled texts wait until the patient or staff settle it
    CARRY_ON = auto()  # the patient has settled it
    USE_LINK = auto()  # for this screening and later ones
    USE_TEXT = auto()
    MARK_ASSISTED = auto()
    PRIORITISE = auto()  # the message's inbox item


class ForStaff(StrEnum):
    """Why a message goes to the inbox. Each is also a stored `InboxReason`."""

    REMARK = auto()
    MEDIA = auto()
    EDIT = auto()
    STUCK = auto()
    OPTED_OUT = auto()
    OPTED_OUT_OR_CANCELLING = auto()
    DECLINED = auto()
    MOVE_REQUEST = auto()
    UNKNOWN_SENDER = auto()
    REPLY_TO_STAFF = auto()
    NOT_COUNTED = auto()
    MAYBE_OPT_OUT = auto()
    MAYBE_WRONG_NUMBER = auto()
    MAYBE_DEATH = auto()


@dataclass(frozen=True)
class Record:
    """Store an answer, in the open screening or else the one just finished."""

    position: int
    code: int | None


@dataclass(frozen=True)
class GoTo:
    position: int


@dataclass(frozen=True)
class Choose:
    """Start a screening for the patient at this place in the menu."""

    index: int


@dataclass(frozen=True)
class AnswerAppointment:
    appointment_id: int
    coming: bool


@dataclass(frozen=True)
class SwitchLanguage:
    language: str


@dataclass(frozen=True)
class AddToInbox:
    reason: ForStaff = ForStaff.REMARK


@dataclass(frozen=True)
class Urgent:
    flags: tuple[RedFlag, ...]


Effect = Act | Record | GoTo | Choose | AnswerAppointment | SwitchLanguage | AddToInbox | Urgent


@dataclass(frozen=True)
class Sentence:
    """A text, by its key in texts.toml. It is in the patient's language unless it names one."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict)
    language: str | None = None


@dataclass(frozen=True)
class Turn:
    effects: tuple[Effect, ...] = ()
    lines: tuple[Sentence, ...] = ()
    ask: bool = False  # end with whatever is open once the effects are applied
    clarify: Clarification | None = None  # the lines ask this closed question
    warning: tuple[Sentence, ...] = ()  # whom to ring; it goes first, as a message of its own
    idle: bool = False  # nothing moved on, so this reply counts toward the cap
    past_cap: str | None = None  # its kind, if one such reply a day goes even past the cap

    @property
    def speaks(self) -> bool:
        return bool(self.lines or self.ask or self.warning)

    @property
    def inbox(self) -> ForStaff | None:
        """Why the message goes to the inbox, if it does."""
        return next((e.reason for e in self.effects if isinstance(e, AddToInbox)), None)

    @property
    def makes_progress(self) -> bool:
        """Whether the patient has agreed, begun or answered."""
        steps = (Act.BEGIN, Act.CONSENT, Act.FINISH)
        return any(effect in steps or isinstance(effect, Record) for effect in self.effects)

    def also(self, *effects: Effect) -> "Turn":
        """Return the turn with further effects."""
        return replace(self, effects=(*self.effects, *effects))

    def kept(self, reason: ForStaff = ForStaff.REMARK) -> "Turn":
        """Return the turn with the message in the inbox, for this reason if it has none yet."""
        return self if self.inbox else self.also(AddToInbox(reason))


def say(*keys: str) -> tuple[Sentence, ...]:
    """Return the sentences with these keys."""
    return tuple(Sentence(key) for key in keys)


def pass_on(*then: str, reason: ForStaff = ForStaff.REMARK) -> Turn:
    """Put the message in the inbox, say so, and ask again whatever is open."""
    return Turn((AddToInbox(reason),), say("noted", *then), ask=True, idle=True)
