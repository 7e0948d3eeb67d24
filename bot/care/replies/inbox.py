"""What patients wrote that needs a person, and staff's replies."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import ColumnElement, and_, bindparam, func, select, update

from bot.care.core import audit, locks, validation
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.care.screenings import scheduler
from bot.errors import Refused
from storage.models.messages import UNSURE_STOPS, InboxReason, Priority, Purpose, Reply
from storage.models.patients import Contact

MAX_REPLY_LENGTH = 1000
# Within this time of their last message, staff's text is a reply and goes at any hour.
_STILL_TALKING = timedelta(hours=2)

REASONS = {
    InboxReason.REMARK: "Message",
    InboxReason.MEDIA: "Sent a photo, voice note or file, which limbcheck cannot show",
    InboxReason.EDIT: "Edited an earlier message",
    InboxReason.STUCK: "Could not answer in three tries, and was told someone will get in touch",
    InboxReason.OPTED_OUT: "Opted out of texts",
    InboxReason.DECLINED: "Said no to texts",
    InboxReason.MOVE_REQUEST: "Asks for another appointment time",
    InboxReason.UNKNOWN_SENDER: "From someone who is not enrolled",
    InboxReason.REPLY_TO_STAFF: "Reply to a text from staff",
    InboxReason.NOT_COUNTED: "Not counted as an answer",
    InboxReason.OPTED_OUT_OR_CANCELLING: "Opted out by CANCEL, which may mean their appointment",
    InboxReason.MAYBE_OPT_OUT: "May want the texts to stop",
    InboxReason.MAYBE_WRONG_NUMBER: "May be a wrong number",
    InboxReason.MAYBE_DEATH: "Mentions a death, which may be the patient's",
    InboxReason.MISSED: "Sent a text while limbcheck was down, and Twilio has not kept its words",
    InboxReason.MAYBE_MISSED: "May have sent a text while limbcheck was down, which cannot be read",
    InboxReason.MASKED_SENDER: "Came while limbcheck was down, and Twilio has hidden the number",
    InboxReason.MUST_TEXT_START: "Wants texts again. Call and ask them to text the word START",
    InboxReason.NOT_PROCESSED: "limbcheck could not process this, and has not answered it",
}

UNREAD: ColumnElement[bool] = and_(
    Reply.inbox.is_not(None),
    Reply.handled_at.is_(None),
    # Always true. It makes SQLite use the index of unread messages, not that of the whole inbox.
    Reply.received_at >= datetime.min.replace(tzinfo=UTC),
)
# `needs_decision`, for a query.
UNDECIDED: ColumnElement[bool] = and_(
    UNREAD, Reply.inbox.in_(UNSURE_STOPS), Reply.contact.has(Contact.maybe_stop)
)
# Built once, since every answer runs it.
_SETTLED = update(Reply).where(
    Reply.contact_id == bindparam("contact"),
    Reply.inbox == bindparam("reason"),
    UNREAD,
    ~Reply.priority,
)


def needs_decision(reply: Reply) -> bool:
    """Say whether scheduled texts are waiting for staff to settle this message."""
    return reply.inbox in UNSURE_STOPS and reply.handled_at is None and reply.contact.maybe_stop


def unread_count(work: Work) -> int:
    """Return how many messages nobody has dealt with."""
    return work.session.scalar(select(func.count()).select_from(Reply).where(UNREAD)) or 0


def mark_handled(work: Work, reply_id: int, *, by: str) -> None:
    """Take a message off the unread list. One that needs a decision is refused."""
    reply = work.session.get(Reply, reply_id)
    if reply is None or reply.inbox is None:
        raise Refused("That message is no longer in the inbox.")
    if needs_decision(reply):
        raise Refused("Texts to this patient are waiting. Open the message and say what it means.")
    if reply.handled_at is None:
        reply.handled_at, reply.handled_by = work.now, by
        audit.record(work, by, "dealt with a message", reply.patient_id, f"message {reply.id}")


def write_to(work: Work, patient_id: int, text: str, *, by: str) -> bool:
    """Text a patient on their channel, under the clinic's name. Say whether it goes at once.

    It waits for the send window unless they wrote just now.
    """
    text = validation.paragraph(text, "text", "message", MAX_REPLY_LENGTH)
    patient = locks.patient(work, patient_id)
    obstacle = scheduler.contact_obstacle(patient)
    if obstacle or patient.contact is None:
        why = scheduler.OBSTACLES[obstacle or "not_linked"]
        raise Refused(f"This patient cannot be texted ({why}).", field="text")
    theirs = select(func.max(Reply.received_at)).where(Reply.contact_id == patient.contact_id)
    last_heard = work.session.scalar(theirs)
    talking = last_heard is not None and work.now - last_heard < _STILL_TALKING
    audit.record(work, by, "texted a patient", patient.id)
    queue.text(
        work,
        patient.contact,
        patient,
        Purpose.STAFF,
        f"{work.settings.clinic_name}: {text}",
        author=by,
        priority=Priority.LIVE if talking else Priority.UNPROMPTED,
    )
    return talking or work.settings.send_window.is_open(work.now, patient.zone)


def answer(work: Work, reply_id: int, text: str, *, again: bool = False, by: str) -> bool:
    """Reply to a message, which deals with it. One already dealt with needs `again`."""
    patient_id = work.session.scalar(select(Reply.patient_id).where(Reply.id == reply_id))
    if patient_id is None:
        raise Refused("Only an enrolled patient can be texted.")
    locks.patient(work, patient_id)
    if not again and work.session.scalar(select(Reply.handled_at).where(Reply.id == reply_id)):
        raise Refused(
            "Your reply was not sent: this message was dealt with while you were writing. "
            "Read the latest texts below, and send yours if it is still needed."
        )
    at_once = write_to(work, patient_id, text, by=by)
    if not needs_decision(work.session.get_one(Reply, reply_id)):
        mark_handled(work, reply_id, by=by)
    return at_once


def close_answered(work: Work, contact: Contact, reason: InboxReason) -> None:
    """Take a contact's items of one kind off the unread list, now that they have settled them."""
    work.session.flush()
    which = {"contact": contact.id, "reason": reason}
    work.session.connection().execute(_SETTLED, {**which, "handled_at": work.now})
