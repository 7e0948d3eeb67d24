"""Puts messages in the outbox, in the transaction that gives rise to them."""

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, insert, update

from bot.care.core.clinic import Work
from bot.dialogue.segments import segments
from storage.models.messages import Delivery, Message, Priority, Purpose
from storage.models.patients import Contact, Patient

EMAIL = "email"

_PRIORITIES = {
    Purpose.REPLY: Priority.LIVE,
    Purpose.OPT_OUT_CONFIRMATION: Priority.LIVE,
    Purpose.STAFF: Priority.LIVE,
    Purpose.ALERT: Priority.LIVE,
    Purpose.ESCALATION: Priority.LIVE,
    Purpose.CONSENT: Priority.BULK,
    Purpose.INVITATION: Priority.BULK,
    Purpose.REMINDER: Priority.BULK,
}
# Nothing here reads a queued message back, so it skips the cost of an ORM object and its id.
_QUEUE = insert(Message.metadata.tables[Message.__tablename__]).inline()


def text(
    work: Work,
    contact: Contact,
    patient: Patient | None,
    purpose: Purpose,
    body: str,
    *,
    buttons: list[list[tuple[str, str]]] | None = None,
    expires_at: datetime | None = None,
    **links: Any,
) -> None:
    """`links` are further columns of the message, such as the turn it asks."""
    by_sms = contact.channel == "sms"
    _queue(
        work,
        purpose,
        channel=contact.channel,
        contact_id=contact.id,
        patient_id=patient and patient.id,
        body=body,
        extras={"buttons": buttons} if buttons and not by_sms else None,
        segments=segments(body) if by_sms else 0,
        expires_at=expires_at,
        **links,
    )


def email(
    work: Work,
    addresses: Iterable[str],
    purpose: Purpose,
    body: str,
    extras: dict[str, Any],
    **links: Any,
) -> None:
    """One message for each address, so that each is retried until it arrives."""
    for address in addresses:
        _queue(work, purpose, channel=EMAIL, email_to=address, body=body, extras=extras, **links)


def cancel(work: Work, *which: ColumnElement[bool], why: str) -> None:
    """Cancels what has not left yet. One that is leaving now cannot be called back."""
    work.session.execute(
        update(Message)
        .where(*which, Message.due_at.is_not(None), Message.state != Delivery.SENDING)
        .values(state=Delivery.CANCELLED, due_at=None, error=why)
    )


def _queue(work: Work, purpose: Purpose, **columns: Any) -> None:
    columns.setdefault("priority", _PRIORITIES.get(purpose, Priority.UNPROMPTED))
    columns.update(purpose=purpose, created_at=work.now, due_at=work.now)
    work.session.connection().execute(_QUEUE, columns)
    work.on_commit.append(work.clinic.outbox_changed.set)
