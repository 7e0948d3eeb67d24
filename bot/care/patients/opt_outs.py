"""Opting out and back in. Both belong to the contact, and so cover every patient on it."""

from datetime import datetime

from bot.care.alerts import lifecycle
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.care.screenings import conversations, reminders, scheduler
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import InboxReason, Message, Purpose, Reply
from storage.models.patients import Contact, Hold, OptOutRoute
from storage.models.screenings import ScreeningStatus


def opt_out(work: Work, contact: Contact, route: OptOutRoute, at: datetime) -> None:
    """An open screening stays, silent, until it expires or they come back."""
    contact.chose_at = at
    if contact.opted_out:
        # Unblocking the bot must not undo a STOP that was said as well.
        if route is OptOutRoute.REPLY:
            contact.opted_out_by = route
        return
    contact.opted_out_by = route
    _cancel_texts(work, contact, "opted out")
    if conversation := conversations.for_contact(work, contact.id):
        conversation.turn += 1


def learn_of_opt_out(work: Work, contact: Contact, route: OptOutRoute) -> None:
    """The provider says that they opted out or blocked the bot. Staff see it in the inbox."""
    if not contact.opted_out and contact.patients:
        work.session.add(
            Reply(
                contact_id=contact.id,
                patient_id=contact.patients[0].id,
                body="",
                read_as=route.value,
                received_at=work.now,
                inbox=InboxReason.OPTED_OUT,
            )
        )
    opt_out(work, contact, route, work.now)


def opt_in(work: Work, contact: Contact, at: datetime) -> None:
    """Only ever called for something the patient did."""
    contact.opted_out_by, contact.chose_at = None, at
    farewell = (Message.contact_id == contact.id, Message.purpose == Purpose.OPT_OUT_CONFIRMATION)
    queue.cancel(work, *farewell, why="opted in again")
    if conversation := conversations.for_contact(work, contact.id):
        conversations.touch(work, conversation)


def put_on_hold(work: Work, contact: Contact, why: Hold, reply: Reply) -> None:
    """Stops all sending until staff have looked into it."""
    contact.hold = why
    _cancel_texts(work, contact, why.value.replace("_", " "))
    if conversation := conversations.for_contact(work, contact.id):
        screening = conversation.screening
        begun = screening is not None and screening.status is ScreeningStatus.IN_PROGRESS
        if screening and begun and why is Hold.WRONG_NUMBER:
            # The answers may be a stranger's: they are kept, but not scored as the patient's.
            screening.status, screening.closed_at = ScreeningStatus.EXPIRED, work.now
            if enrolment := conversations.enrolment_for(work, screening):
                enrolment.requested = True  # the patient has yet to be asked
            conversations.end(work, conversation)
        else:
            reminders.abandon(work, conversation)
    for patient in contact.patients:
        lifecycle.raise_once(work, patient, AlertKind(why.value), Cause(why.value), reply=reply)
    scheduler.advance_contact(work, contact)


def _cancel_texts(work: Work, contact: Contact, why: str) -> None:
    queue.cancel(work, Message.contact_id == contact.id, why=why)
