"""What passes between a channel and the rest of the program, in no provider's terms."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum, auto
from typing import Protocol

TIMEOUT = 10.0  # seconds a provider has to answer


class Failure(StrEnum):
    RETRY = auto()  # certainly not sent, and may work later
    UNKNOWN = auto()  # may have been sent
    OPTED_OUT = auto()
    UNREACHABLE = auto()  # this address will never work
    LANDLINE = auto()
    SETUP = auto()  # the operator must mend something that affects everyone
    REJECTED = auto()  # this one message will never be accepted
    DAILY_CAP = auto()  # a carrier takes no more today
    UNRECOGNISED = auto()  # refused, and it may be about the message, its recipient or everyone

    @property
    def is_final(self) -> bool:
        return self in (Failure.OPTED_OUT, Failure.UNREACHABLE, Failure.LANDLINE, Failure.REJECTED)


class ChannelError(Exception):
    """A provider call failed. `code` is short and safe to log: no address, text or secret."""

    def __init__(
        self,
        failure: Failure,
        code: str,
        retry_after: float | None = None,
        *,
        names_recipient: bool = False,
    ) -> None:
        super().__init__(f"{failure}: {code}")
        self.failure = failure
        self.code = code
        self.retry_after = retry_after
        self.names_recipient = names_recipient  # a mail server's reply to RCPT


@dataclass(frozen=True, repr=False)
class Outgoing:
    id: int
    to: str
    body: str
    buttons: list[list[tuple[str, str]]] = field(default_factory=list)  # rows of (label, data)
    valid_for: int | None = None  # seconds the provider may keep it waiting
    # Email only:
    subject: str = ""
    html: str | None = None
    calendar: str | None = None  # iCalendar text, with its METHOD
    reference: str = ""  # the same on every attempt, for the Message-ID
    urgent: bool = False
    written_at: datetime | None = None  # the same on every attempt, for the Date


class Arrival(StrEnum):
    TEXT = auto()
    MEDIA = auto()  # a photo, voice note or sticker; `text` is its caption, if any
    EDIT = auto()
    TAP = auto()  # `text` is the button's data
    LINK = auto()  # `text` is the token from an enrolment link
    BLOCKED = auto()
    UNBLOCKED = auto()


class Keyword(StrEnum):
    START = auto()
    HELP = auto()


@dataclass(frozen=True, repr=False)
class Tap:
    """What a channel needs to settle a button press."""

    query_id: str
    message_id: int | None
    message_text: str | None


@dataclass(frozen=True, repr=False)
class Inbound:
    channel: str
    provider_id: str
    address: str
    text: str
    arrival: Arrival = Arrival.TEXT
    # The latest moment it can have been sent, where the provider's clock tells. None means now.
    sent_at: datetime | None = None
    # A later message from the same sender was handled before this one came to light.
    overtaken: bool = False
    # The provider has itself opted the sender out, and said so to them.
    provider_opted_out: bool = False
    # The provider has itself answered one of its other keywords, in whatever language.
    provider_keyword: Keyword | None = None
    # Found in a list that hides the words, or the end of the sender's number.
    redacted: bool = False
    tap: Tap | None = None
    quoted_id: str | None = None  # the provider's id for the message that this one replies to


@dataclass(frozen=True)
class DeliveryReport:
    """The fate of a message after the provider took it. With no failure: sent or delivered."""

    message_id: int
    provider_id: str
    delivered: bool = False
    failure: Failure | None = None
    code: str = ""


class Channel(Protocol):
    """Safe to call from several threads. Every method raises only `ChannelError`."""

    def send(self, message: Outgoing) -> str:
        """Hand over one message and return the provider's id for it."""

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Return the ids of such messages taken since then. Empty if the provider can't say."""

    def close(self) -> None: ...


class Headers(Protocol):
    """The headers of a webhook request."""

    def get(self, key: str, /) -> str | None: ...


def storable(text: str) -> str:
    """Replace NUL and lone surrogates, which a database would refuse on every redelivery."""
    return text.encode(errors="replace").decode().replace("\0", " ")
