"""Everything sent and received."""

from datetime import datetime
from enum import IntEnum, StrEnum, auto
from typing import Any

from sqlalchemy import ForeignKey, Index, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, Id, partial_index
from storage.models.patients import Contact, Patient


class Delivery(StrEnum):
    QUEUED = auto()
    SENDING = auto()
    UNKNOWN = auto()  # the provider may have taken it; checked before another try
    SENT = auto()
    DELIVERED = auto()
    FAILED = auto()
    CANCELLED = auto()


class Priority(IntEnum):
    LIVE = 0  # replies and alert emails: at once, at any hour
    UNPROMPTED = 1  # one-off texts: inside the send window
    BULK = 2  # invitations and reminders: inside the window, and paced


class Purpose(StrEnum):
    REPLY = auto()
    WARNING = auto()  # tells a patient to get help now
    OPT_OUT_CONFIRMATION = "farewell"  # the only text that may follow an opt-out
    CONSENT = auto()
    INVITATION = auto()
    REMINDER = auto()
    FOLLOW_UP = auto()
    STAFF = auto()
    ALERT = auto()
    ESCALATION = auto()
    INBOX = auto()
    DIGEST = auto()
    CALENDAR = auto()
    NOTICE = auto()
    RESULT = auto()  # an HL7 message for the chart


class Reason(StrEnum):
    """Why a message did not go, where no provider's code says. Staff read these words."""

    ACKNOWLEDGED = auto()
    CONSENT_WITHDRAWN = "consent withdrawn"
    CONTACT_CHANGED = "contact changed"
    DIED = auto()
    DISCHARGED = auto()
    INTERNAL_ERROR = "internal error"
    LANDLINE = auto()
    NO_LONGER_OPEN = "no longer open"
    ON_HOLD = "texts on hold"
    OPTED_IN_AGAIN = "opted in again"
    OPTED_OUT = "opted out"
    OTHER_PERSON = "the ID may be another patient's"
    REPLACED = auto()
    TOO_LATE = "too late"
    UNCONFIRMED = auto()
    WITHDRAWN = auto()


class Message(Base):
    """The outbox: a text or an email to one recipient, and what became of it."""

    __tablename__ = "messages"
    __table_args__ = (
        partial_index(
            "ix_messages_due", "channel", "priority", "due_at", where="due_at IS NOT NULL"
        ),
        partial_index("ix_messages_pending", "contact_id", "id", where="due_at IS NOT NULL"),
        partial_index("ix_messages_alert", "alert_id", where="alert_id IS NOT NULL"),
        partial_index("ix_messages_follow_up", "follow_up_id", where="follow_up_id IS NOT NULL"),
        partial_index("ix_messages_failed", "created_at", where="state = 'failed'"),
        Index(None, "contact_id", "id"),
        Index(None, "created_at", "channel", "state", "segments"),
        partial_index("ix_messages_handed", "channel", "handed_at", where="handed_at IS NOT NULL"),
        NO_ID_REUSE,
    )

    id: Mapped[Id]
    channel: Mapped[str]
    contact_id: Mapped[int | None] = mapped_column(ForeignKey("contacts.id", ondelete="CASCADE"))
    email_to: Mapped[str | None]
    staff_phone: Mapped[str | None]
    patient_id: Mapped[int | None] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), index=True
    )
    # The turn whose question this message asks.
    conversation_id: Mapped[int | None]
    turn: Mapped[int | None]
    alert_id: Mapped[int | None] = mapped_column(ForeignKey("alerts.id", ondelete="CASCADE"))
    follow_up_id: Mapped[int | None] = mapped_column(
        ForeignKey("follow_ups.id", ondelete="CASCADE")
    )
    purpose: Mapped[Purpose]
    priority: Mapped[int]
    author: Mapped[str | None]
    body: Mapped[str | None]  # empty once retention has removed it
    extras: Mapped[dict[str, Any] | None]  # buttons, or an email's subject, HTML and calendar
    segments: Mapped[int] = mapped_column(default=0)

    state: Mapped[Delivery] = mapped_column(default=Delivery.QUEUED)
    created_at: Mapped[datetime]
    # The next try, or the end of the lease while sending. Empty once no more is to be done.
    due_at: Mapped[datetime | None]
    expires_at: Mapped[datetime | None]
    attempts: Mapped[int] = mapped_column(default=0)
    handed_at: Mapped[datetime | None]  # when it first may have reached the provider
    delivered_at: Mapped[datetime | None]  # when the receipt came, where the provider gives one
    provider_id: Mapped[str | None]
    error: Mapped[str | None]

    contact: Mapped[Contact | None] = relationship(viewonly=True)
    patient: Mapped[Patient | None] = relationship(viewonly=True)

    def finish(self, state: Delivery, error: str | None = None) -> None:
        """Take the message out of the queue. `error` is a `Reason` or the provider's code."""
        self.state, self.due_at, self.error = state, None, error


class InboxReason(StrEnum):
    REMARK = auto()
    MEDIA = auto()
    EDIT = auto()
    STUCK = auto()
    OPTED_OUT = auto()
    DECLINED = auto()
    MOVE_REQUEST = auto()
    UNKNOWN_SENDER = auto()
    REPLY_TO_STAFF = auto()
    NOT_COUNTED = auto()  # a try at an answer; it leaves the inbox once they give one
    OPTED_OUT_OR_CANCELLING = auto()
    MAYBE_OPT_OUT = auto()
    MAYBE_WRONG_NUMBER = auto()
    MAYBE_DEATH = auto()
    MISSED = auto()  # found in a redacted list, as are the next two
    MAYBE_MISSED = auto()
    MASKED_SENDER = auto()
    MUST_TEXT_START = auto()  # they asked to come back in words that Twilio does not know
    NOT_PROCESSED = auto()  # handling it raised an error


# While one of these is unread, the contact's scheduled texts may be waiting on it.
UNSURE_STOPS = (InboxReason.MAYBE_OPT_OUT, InboxReason.MAYBE_WRONG_NUMBER, InboxReason.MAYBE_DEATH)


class Reply(Base):
    """Something a contact sent, word for word. It is an inbox item if `inbox` gives a reason."""

    __tablename__ = "replies"
    __table_args__ = (
        partial_index(
            "ix_replies_unread", "received_at", where="inbox IS NOT NULL AND handled_at IS NULL"
        ),
        partial_index("ix_replies_inbox", "id", where="inbox IS NOT NULL"),
        partial_index(
            "ix_replies_added", "added_to_alert_id", where="added_to_alert_id IS NOT NULL"
        ),
        NO_ID_REUSE,
    )

    id: Mapped[Id]
    contact_id: Mapped[int] = mapped_column(
        ForeignKey("contacts.id", ondelete="CASCADE"), index=True
    )
    patient_id: Mapped[int | None] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), index=True
    )
    body: Mapped[str | None]  # empty once retention has removed it
    read_as: Mapped[str]
    received_at: Mapped[datetime]
    # Tapped or written on the answer page, and not sent from their phone.
    by_link: Mapped[bool] = mapped_column(default=False, server_default=false())
    inbox: Mapped[InboxReason | None]
    priority: Mapped[bool] = mapped_column(default=False, server_default=false())  # read it first
    # The urgent alert that it was added to. No foreign key, since alerts refer to replies.
    added_to_alert_id: Mapped[int | None]
    announced: Mapped[bool] = mapped_column(default=False)  # counted in an inbox email
    handled_at: Mapped[datetime | None]
    handled_by: Mapped[str | None]

    contact: Mapped[Contact] = relationship(viewonly=True)
    patient: Mapped[Patient | None] = relationship(viewonly=True)


class Receipt(Base):
    """A provider's id that has been handled. It outlives erasure, so a repeat is still dropped."""

    __tablename__ = "receipts"
    __table_args__ = ({"sqlite_with_rowid": False},)

    channel: Mapped[str] = mapped_column(primary_key=True)
    provider_id: Mapped[str] = mapped_column(primary_key=True)
    at: Mapped[datetime]
