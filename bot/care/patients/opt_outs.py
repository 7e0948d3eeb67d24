"""Opting out and back in. Both belong to the contact, and so cover every patient on it."""

from datetime import datetime

from sqlalchemy import exists, select, update

from bot.care.alerts import lifecycle
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.care.screenings import answer_links, conversations, reminders, scheduler
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import (
    UNSURE_STOPS,
    Delivery,
    InboxReason,
    Message,
    Purpose,
    Reason,
    Reply,
)
from storage.models.patients import Contact, Hold, OptOutRoute
from storage.models.screenings import ScreeningStatus


def opt_out(work: Work, contact: Contact, route: OptOutRoute, at: datetime) -> None:
    """Stop all texts, as they chose `at` that time. An open screening waits until it expires."""
    contact.chose_at, contact.maybe_stop = max(at, contact.chose_at or at), False
    if contact.opted_out:
        # Unblocking the bot must not undo a STOP that was said as well.
        if route is OptOutRoute.REPLY:
            contact.opted_out_by = route
        return
    contact.opted_out_by = route
    _cancel_texts(work, contact, Reason.OPTED_OUT)
    if conversation := conversations.for_contact(work, contact.id):
        conversation.turn += 1


def learn_of_opt_out(
    work: Work,
    contact: Contact,
    route: OptOutRoute,
    at: datetime | None = None,
    reason: InboxReason = InboxReason.OPTED_OUT,
) -> None:
    """Record the provider's word that they opted out or blocked the bot, and tell staff."""
    if not contact.opted_out and contact.patients:
        work.session.add(
            Reply(
                contact_id=contact.id,
                patient_id=contact.patients[0].id,
                body="",
                read_as=route.value,
                received_at=work.now,
                inbox=reason,
            )
        )
    opt_out(work, contact, route, at or work.now)


def opt_in(work: Work, contact: Contact, at: datetime) -> None:
    """Undo an opt-out. Call it only for something that the patient did."""
    contact.opted_out_by, contact.chose_at = None, at
    confirmation = (
        Message.contact_id == contact.id,
        Message.purpose == Purpose.OPT_OUT_CONFIRMATION,
    )
    queue.cancel(work, *confirmation, why=Reason.OPTED_IN_AGAIN)
    if conversation := conversations.for_contact(work, contact.id):
        conversations.touch(work, conversation)


def has_unsure_stop(work: Work, contact: Contact) -> bool:
    """Say whether staff still have a reply from this contact to settle."""
    theirs = (Reply.contact_id == contact.id, Reply.inbox.in_(UNSURE_STOPS))
    return bool(work.session.scalar(select(exists().where(*theirs, Reply.handled_at.is_(None)))))


def carry_on(work: Work, contact: Contact) -> None:
    """Release the texts that were waiting while a reply may have meant stop."""
    contact.maybe_stop = False
    waiting = (Message.contact_id == contact.id, Message.state == Delivery.QUEUED)
    work.session.execute(update(Message).where(*waiting).values(due_at=work.now))
    if conversation := conversations.for_contact(work, contact.id):
        conversations.touch(work, conversation)


def put_on_hold(work: Work, contact: Contact, why: Hold, reply: Reply) -> None:
    """Stop all sending until staff have looked into it, and alert them."""
    contact.hold, contact.maybe_stop = why, False
    answer_links.revoke(work, contact.patients)
    _cancel_texts(work, contact, Reason.ON_HOLD)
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
        # Always a new alert: an earlier one may still be open though its hold was lifted.
        reasons = lifecycle.causes(Cause(why.value))
        lifecycle.raise_alert(work, patient, AlertKind(why.value), reasons, reply=reply)
    scheduler.advance_contact(work, contact)


def _cancel_texts(work: Work, contact: Contact, why: Reason) -> None:
    queue.cancel(work, Message.contact_id == contact.id, why=why)
