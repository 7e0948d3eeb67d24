"""Puts messages in the outbox, in the transaction that gives rise to them."""

from collections.abc import Iterable, Mapping
from datetime import datetime

from sqlalchemy import ColumnElement, insert, update

from bot.care.core.clinic import Work
from bot.channels import HL7
from bot.dialogue.segments import segments
from storage.models.messages import Delivery, Message, Priority, Purpose, Reason
from storage.models.patients import Contact, Patient

SMS = "sms"
EMAIL = "email"

_PRIORITIES = {
    Purpose.REPLY: Priority.LIVE,
    Purpose.WARNING: Priority.LIVE,
    Purpose.OPT_OUT_CONFIRMATION: Priority.LIVE,
    Purpose.STAFF: Priority.LIVE,
    Purpose.ALERT: Priority.LIVE,
    Purpose.ESCALATION: Priority.LIVE,
    Purpose.CONSENT: Priority.BULK,
    Purpose.INVITATION: Priority.BULK,
    Purpose.REMINDER: Priority.BULK,
}
# Nothing here reads a queued message back, so it skips the cost of an ORM object and its id.
_INSERT = insert(Message.metadata.tables[Message.__tablename__]).inline()


def text(
    work: Work,
    contact: Contact,
    patient: Patient | None,
    purpose: Purpose,
    body: str,
    *,
    buttons: list[list[tuple[str, str]]] | None = None,
    expires_at: datetime | None = None,
    priority: Priority | None = None,
    author: str | None = None,
    conversation_id: int | None = None,
    turn: int | None = None,
    alert_id: int | None = None,
    follow_up_id: int | None = None,
) -> None:
    """Queue a text to a patient's phone. The priority follows from the purpose unless given."""
    by_sms = contact.channel == SMS
    columns = {
        "channel": contact.channel,
        "contact_id": contact.id,
        "patient_id": patient and patient.id,
        "body": body,
        "extras": {"buttons": buttons} if buttons and not by_sms else None,
        "segments": segments(body) if by_sms else 0,
        "expires_at": expires_at,
        "author": author,
        "conversation_id": conversation_id,
        "turn": turn,
        "alert_id": alert_id,
        "follow_up_id": follow_up_id,
    }
    _insert(work, purpose, columns, priority)


def staff_text(
    work: Work,
    phones: Iterable[str],
    purpose: Purpose,
    body: str,
    *,
    alert_id: int | None = None,
    expires_at: datetime | None = None,
) -> None:
    """Queue an SMS to each staff phone, to leave at once and at any hour."""
    columns = {
        "channel": SMS,
        "body": body,
        "segments": segments(body),
        "alert_id": alert_id,
        "expires_at": expires_at,
    }
    for phone in phones:
        _insert(work, purpose, columns | {"staff_phone": phone}, Priority.LIVE)


def email(
    work: Work,
    addresses: Iterable[str],
    purpose: Purpose,
    body: str,
    extras: Mapping[str, object],
    *,
    patient_id: int | None = None,
    alert_id: int | None = None,
    follow_up_id: int | None = None,
    expires_at: datetime | None = None,
) -> None:
    """Queue one email for each address, so that each is retried until it arrives."""
    columns = {
        "channel": EMAIL,
        "body": body,
        "extras": extras,
        "patient_id": patient_id,
        "alert_id": alert_id,
        "follow_up_id": follow_up_id,
        "expires_at": expires_at,
    }
    for address in addresses:
        _insert(work, purpose, columns | {"email_to": address})


def hl7(work: Work, patient: Patient, body: str) -> Message:
    """Queue an HL7 message. One patient's leave in the order in which they were queued."""
    message = Message(
        channel=HL7,
        patient_id=patient.id,
        purpose=Purpose.RESULT,
        priority=int(Priority.UNPROMPTED),
        body=body,
        created_at=work.now,
        due_at=work.now,
    )
    work.session.add(message)
    work.on_commit.append(work.clinic.outbox_changed.set)
    return message


def cancel(work: Work, *which: ColumnElement[bool], why: Reason) -> None:
    """Cancel the matching messages that have not left. One that is leaving now is not recalled."""
    work.session.execute(
        update(Message)
        .where(*which, Message.due_at.is_not(None), Message.state != Delivery.SENDING)
        .values(state=Delivery.CANCELLED, due_at=None, error=why)
    )


def _insert(
    work: Work, purpose: Purpose, columns: Mapping[str, object], priority: Priority | None = None
) -> None:
    if priority is None:
        priority = _PRIORITIES.get(purpose, Priority.UNPROMPTED)
    timing = {"priority": int(priority), "created_at": work.now, "due_at": work.now}
    work.session.connection().execute(_INSERT, {"purpose": purpose, **timing, **columns})
    work.on_commit.append(work.clinic.outbox_changed.set)
