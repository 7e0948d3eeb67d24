"""What the dialogue is told about a contact and their message."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, StrEnum, auto
from functools import cached_property

from bot.dialogue.reading import Awaited, Choices, Command, Kind, Reading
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
    AFTER_REPLY = auto()


class Links(StrEnum):
    """Whether the clinic's patients can answer on a page."""

    UNAVAILABLE = auto()  # there is no public address
    OPTIONAL = auto()
    REQUIRED = auto()


@dataclass(frozen=True)
class Form:
    """An instrument in one wording."""

    instrument: Instrument
    wording: Wording
    extra_from: int | None = None  # where the follow-up questions begin, if they have been added

    def is_extra(self, position: int) -> bool:
        """Say whether the question at a position is a follow-up question."""
        return self.extra_from is not None and position >= self.extra_from

    def item(self, position: int) -> Item:
        """Return the item at a position, counted from 1."""
        return self.instrument.items[position - 1]

    def choices(self, position: int) -> Choices:
        """Return the scale of the question at a position."""
        return self._choices[position - 1]

    @cached_property
    def _choices(self) -> list[Choices]:
        wording, items = self.wording, self.instrument.items
        return [Choices(wording.codes(item), wording.labels(item.number)) for item in items]

    def question(self, position: int) -> str:
        """Return a question's text after its number, as in "3/13 How much…"."""
        text = self.wording.question(self.item(position).number)
        return f"{position}/{len(self.instrument.items)} {text}"

    def label(self, position: int, code: int) -> str:
        """Return an answer as we show it, as in "2 Somewhat"."""
        return f"{code} {self.choices(position).labels.get(code, '')}".strip()


@dataclass(frozen=True)
class Topic:
    """What the contact is being asked."""

    stage: Stage
    form: Form | None = None
    position: int = 0
    answers: Mapping[int, int | None] = field(default_factory=dict)
    misses: int = 0
    snoozed: bool = False
    amending: bool = False
    is_recheck: bool = False
    by_link: bool = False  # its questions are on the page, and no answer counts by text
    birth_year: int | None = None
    interval: timedelta = timedelta()  # between screenings, for the consent text
    names: tuple[str, ...] = ()  # to choose between
    unavailable: frozenset[int] = frozenset()  # places among them of anyone since paused

    @property
    def questions(self) -> Form:
        assert self.form is not None, "this stage belongs to no screening"
        return self.form

    @property
    def is_asked_by_link(self) -> bool:
        """Whether a text about it carries the link, in place of what is open."""
        return self.by_link and self.stage is not Stage.LOCKED

    @property
    def at_extra_question(self) -> bool:
        return self.form is not None and self.form.is_extra(self.position)

    @property
    def choices(self) -> Choices:
        if self.stage is Stage.QUESTION:
            return self.questions.choices(self.position)
        return Choices(range(1, max(len(self.names), 2) + 1), {})


@dataclass(frozen=True)
class Appointment:
    """A follow-up that is still to come, and that this contact has been told of."""

    id: int
    starts_at: datetime  # in the patient's time
    when: str  # the same in words
    answered: bool
    confirmed: bool = False


class Clarify(StrEnum):
    """The closed questions that we ask instead of acting on a guess."""

    OPT_OUT = auto()
    WRONG_NUMBER = auto()
    RESTART = auto()
    CORRECTION = auto()
    APPOINTMENT = auto()
    WHICH_APPOINTMENT = auto()


@dataclass(frozen=True)
class Clarification:
    """A closed question, with what a yes to it would do."""

    kind: Clarify
    position: int | None = None
    code: int | None = None
    appointment_ids: tuple[int, ...] = ()
    command: Command | None = None


@dataclass(frozen=True)
class Situation:
    """Where a contact stands when their message arrives."""

    awaited: Awaited = Awaited.NOTHING
    topic: Topic | None = None
    sent: QuestionSent = QuestionSent.NO
    question_was_last: bool = False  # we have sent nothing since
    clarification: Clarification | None = None  # if our last text asked it
    staff_wrote: bool = False  # lately, though it may not be our last text
    known: bool = True
    opted_out: bool = False
    on_hold: bool = False
    maybe_stop: bool = False
    idle_replies: int = 0  # in the past day, since their last answer
    answered_past_cap: frozenset[str] = frozenset()
    links: Links = Links.UNAVAILABLE
    # Looked up only for replies that could need them:
    appointments: tuple[Appointment, ...] = ()  # soonest first
    last_appointment_id: int | None = None  # of the follow-up that our last text was about
    is_quoted: bool = False  # they replied to one text of ours in particular
    finished: Topic | None = None  # the screening that they have just completed
    invitation_expired: bool = False
    can_check: bool = False
    can_consent: bool = False

    @property
    def by_link(self) -> bool:
        """Whether the screening that is open, or else just finished, is answered on its page."""
        topic = self.topic or self.finished
        return topic is not None and topic.by_link

    @property
    def correctable(self) -> Topic | None:
        """The screening whose answers a correction would change."""
        if self.topic and self.topic.stage is Stage.QUESTION:
            return self.topic
        return self.finished


@dataclass(frozen=True)
class Said:
    """A message's reading, with what else is known of it."""

    reading: Reading
    year: int | None = None
    brief: bool = False  # so few words that, with a year among them, they say nothing more
    media: bool = False
    edit: bool = False
    outdated: bool = False  # written before their latest opt-out or opt-in
    overtaken: bool = False  # a later message of theirs was handled first
    provider_confirms: bool = False  # an opt-out that the provider enforces and answers itself
    provider_replied: bool = False  # a START or HELP that the provider has answered itself
    already_alerted: bool = False  # the very words of an urgent alert that is still open
    repeat: bool = False  # their last answer again, too soon to be the next one
    bare_yes: bool = False  # the one word "yes", which Twilio takes as an opt-in
    language_ready: bool = False  # their questionnaires exist in the language of the reading

    @property
    def acknowledges(self) -> bool:
        """Whether it is an "OK" or the like, which asks for nothing."""
        return self.reading.kind is Kind.YES and not self.bare_yes
