"""What the dialogue is told about a contact, and what it answers with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from enum import Enum, StrEnum, auto
from functools import cached_property

from bot.dialogue.reading import Choices, Kind, Reading, RedFlag
from scoring import Instrument, Item, Wording


class Stage(StrEnum):
    CONSENT = auto()
    CHOICE = auto()  # who, of several on one phone, asked for a screening
    INVITATION = auto()
    IDENTITY = auto()  # an invitation that the year of birth accepts
    LOCKED = auto()
    QUESTION = auto()


class QuestionSent(Enum):
    """Whether the contact can have seen the open question when they wrote."""

    YES = auto()
    NO = auto()  # it was refused, or never sent
    SOON = auto()  # it is about to leave
    AFTER_REPLY = auto()  # it left after they wrote


class Aside(Enum):
    """The contact's latest text from us, when that was not about a screening."""

    APPOINTMENT = auto()
    STAFF = auto()


@dataclass(frozen=True)
class Form:
    """An instrument in one wording."""

    instrument: Instrument
    wording: Wording

    def item(self, position: int) -> Item:
        return self.instrument.items[position - 1]

    def choices(self, position: int) -> Choices:
        return self._choices[position - 1]

    @cached_property
    def _choices(self) -> list[Choices]:
        wording, items = self.wording, self.instrument.items
        return [Choices(wording.codes(item), wording.labels(item.number)) for item in items]

    def label(self, position: int, code: int) -> str:
        return f"{code} {self.choices(position).labels.get(code, '')}".strip()


@dataclass(frozen=True)
class Topic:
    """What the contact is being asked."""

    stage: Stage
    form: Form | None = None
    position: int = 0
    misses: int = 0
    snoozed: bool = False
    amending: bool = False
    birth_year: int | None = None
    interval: timedelta = timedelta()  # between screenings, for the consent text
    screening_waits: bool = False  # one is due as soon as they consent
    names: tuple[str, ...] = ()  # to choose between

    @property
    def questions(self) -> Form:
        assert self.form is not None, "this stage belongs to no screening"
        return self.form

    @property
    def choices(self) -> Choices:
        if self.stage is Stage.QUESTION:
            return self.questions.choices(self.position)
        return Choices(range(1, max(len(self.names), 2) + 1), {})


@dataclass(frozen=True)
class Situation:
    topic: Topic | None = None
    asked: QuestionSent = QuestionSent.NO
    aside: Aside | None = None
    known: bool = True
    opted_out: bool = False
    on_hold: bool = False
    idle_replies: int = 0  # in the past day, since their last answer
    # Looked up only for replies that could need them:
    appointment: str | None = None  # when the one they can confirm is, in words
    can_amend: bool = False
    can_check: bool = False
    can_consent: bool = False


@dataclass(frozen=True)
class Said:
    reading: Reading
    year: int | None = None
    brief: bool = False  # so few words that, with a year among them, they say nothing more
    media: bool = False
    edit: bool = False
    outdated: bool = False  # written before their latest opt-out or opt-in
    provider_confirms: bool = False  # an opt-out that the provider answers itself
    repeated: bool = False  # the very words of an urgent alert that is still open
    bare_yes: bool = False  # the one word "yes", which Twilio takes as an opt-in

    @property
    def acknowledges(self) -> bool:
        """An "OK" or the like, which asks for nothing."""
        return self.reading.kind is Kind.YES and not self.bare_yes


class Act(Enum):
    """The effects that need no detail."""

    BEGIN = auto()  # forget any answers and ask the first question
    FINISH = auto()
    REOPEN = auto()  # the last question of the screening just finished
    SNOOZE = auto()
    STOP_REMINDERS = auto()  # no reminders for this screening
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
    CONFIRM = auto()
    MOVE = auto()


@dataclass(frozen=True)
class Record:
    position: int
    code: int | None


@dataclass(frozen=True)
class GoTo:
    position: int


@dataclass(frozen=True)
class Choose:
    index: int


@dataclass(frozen=True)
class AddToInbox:
    """Put the message in the inbox."""

    reason: str = "remark"


@dataclass(frozen=True)
class Urgent:
    flags: tuple[RedFlag, ...]


Effect = Act | Record | GoTo | Choose | AddToInbox | Urgent


@dataclass(frozen=True)
class Sentence:
    """A text, by its key in texts.toml."""

    key: str
    values: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Turn:
    effects: tuple[Effect, ...] = ()
    lines: tuple[Sentence, ...] = ()
    ask: bool = False  # end with whatever is open once the effects are applied
    warning: Sentence | None = None  # whom to ring; it goes first, as a message of its own
    idle: bool = False  # nothing moved on, so this reply counts toward the cap

    @property
    def speaks(self) -> bool:
        return bool(self.lines or self.ask or self.warning)


def say(*keys: str) -> tuple[Sentence, ...]:
    return tuple(Sentence(key) for key in keys)
