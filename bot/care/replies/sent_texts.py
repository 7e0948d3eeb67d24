"""What we last sent to a contact, and whether they can have read it."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

from sqlalchemy import bindparam, select

from bot.care.core.clinic import Work
from bot.channels.messages import Inbound
from bot.dialogue.state import QuestionSent, Stage
from storage.models.messages import Delivery, Message, Priority, Purpose
from storage.models.screenings import Conversation

_RECENT = 24  # messages; more than the cap on idle replies can push a question back by
_ON_ITS_WAY = (Delivery.SENDING, Delivery.UNKNOWN, Delivery.SENT, Delivery.DELIVERED)
# A send that has taken longer than this may be hanging, or its sender dead.
_SLOW = timedelta(seconds=2)
# After this long, a missing delivery receipt is more likely lost than the text undelivered.
_RECEIPT_WAIT = timedelta(minutes=2)


class Sent(NamedTuple):
    """The columns of a message that a reply is judged against."""

    id: int
    patient_id: int | None
    conversation_id: int | None
    turn: int | None
    follow_up_id: int | None
    purpose: Purpose
    priority: int
    state: Delivery
    created_at: datetime
    handed_at: datetime | None
    delivered_at: datetime | None

    @property
    def left_at(self) -> datetime | None:
        """When it left for their phone, if it has."""
        return self.handed_at if self.state in _ON_ITS_WAY else None


_TO_CONTACT = (
    select(*(getattr(Message, name) for name in Sent._fields))
    .where(Message.contact_id == bindparam("contact"))
    .order_by(Message.id.desc())
)
_LATEST = _TO_CONTACT.limit(_RECENT)


def recent(work: Work, contact_id: int) -> list[Sent]:
    """Return the contact's latest messages, newest first."""
    rows = work.session.connection().execute(_LATEST, {"contact": contact_id})
    return [Sent(*row) for row in rows]


def quoted(work: Work, contact_id: int, provider_id: str) -> Sent | None:
    """Return the message of ours that a reply quotes."""
    find = _TO_CONTACT.where(Message.provider_id == provider_id).limit(1)
    row = work.session.connection().execute(find, {"contact": contact_id}).first()
    return Sent(*row) if row else None


def last_to_leave(messages: Sequence[Sent]) -> Sent | None:
    """Return the message that left last."""
    left = [(each.left_at, each.id, each) for each in messages if each.left_at]
    return max(left)[2] if left else None


def asking(messages: Sequence[Sent], conversation: Conversation | None) -> list[Sent]:
    """Return every copy of what the conversation is asking now."""
    if conversation is None:
        return []
    # An invitation reads the same on every turn, so any copy of it will do.
    any_turn = conversation.stage != Stage.QUESTION
    return [
        each
        for each in messages
        if each.conversation_id == conversation.id and (any_turn or each.turn == conversation.turn)
    ]


def question_sent(copies: Sequence[Sent], inbound: Inbound) -> QuestionSent:
    """Say whether any copy of the question had left when they wrote."""
    if left := [each.left_at for each in copies if each.left_at]:
        too_old = inbound.overtaken or (inbound.sent_at and inbound.sent_at <= min(left))
        return QuestionSent.AFTER_REPLY if too_old else QuestionSent.YES
    if any(each.state is Delivery.QUEUED and each.priority == Priority.LIVE for each in copies):
        return QuestionSent.SOON
    return QuestionSent.NO


def in_doubt(work: Work, copies: Sequence[Sent]) -> int | None:
    """Return the question's id if nobody knows whether it left. A reminder's fate is no matter."""
    first = next((each for each in reversed(copies) if each.left_at), None)
    if first is None or first.left_at is None:
        return None
    slow = first.state is Delivery.SENDING and work.now - first.left_at > _SLOW
    return first.id if slow or first.state is Delivery.UNKNOWN else None


def too_soon_to_have_read(work: Work, messages: Sequence[Sent], text: Sent, at: datetime) -> bool:
    """Say whether a reply sent `at` came within `REPEAT_SECONDS` of this text reaching the phone.

    Where the phone's earlier text had a delivery receipt, one without is taken as yet to arrive.
    """
    window = timedelta(seconds=work.settings.repeat_seconds)
    if not window or text.left_at is None:
        return False
    if at - (text.delivered_at or text.left_at) < window:
        return True
    before = last_to_leave([each for each in messages if each.id < text.id])
    gives_receipts = before is not None and before.delivered_at is not None
    return gives_receipts and text.delivered_at is None and at - text.left_at < _RECEIPT_WAIT
