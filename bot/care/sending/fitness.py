"""Checks a message at the moment of sending, since anything may have changed while it waited."""

from datetime import datetime, timedelta

from sqlalchemy import exists, select

from bot.care.core.clinic import Work
from bot.care.filing import wrong_chart
from bot.care.outbox import queue
from bot.care.screenings import invitation_times
from bot.care.sending import undelivered, warnings
from storage.models.alerts import Cause
from storage.models.messages import Delivery, Message, Priority, Purpose, Reason, Reply
from storage.models.patients import ConsentState


def may_leave(work: Work, message: Message, current_turn: int | None) -> bool:
    """Say whether a message may be sent now. If not, it is ended or put off."""
    if reason := _why_unwanted(work, message):
        message.finish(Delivery.CANCELLED, reason)
    elif message.turn != current_turn and _was_answered(work, message):
        message.finish(Delivery.SENT)
    elif message.turn != current_turn:
        message.finish(Delivery.CANCELLED, Reason.NO_LONGER_OPEN)
    elif message.expires_at and message.expires_at <= work.now:
        _expire(work, message)
    elif (opening := _opening(work, message)) > work.now:
        message.due_at = opening
        if message.state is Delivery.SENDING:
            message.state = Delivery.UNKNOWN
    elif _is_for_a_landline(work, message):
        _skip_landline(work, message)
    elif wrong_chart.would_reach(work, message):
        wrong_chart.hold(work, message)
    else:
        return True
    return False


def is_unprompted(message: Message) -> bool:
    """Say whether a message goes to a patient outside a live conversation."""
    return message.contact_id is not None and message.priority != Priority.LIVE


def _why_unwanted(work: Work, message: Message) -> Reason | None:
    contact = message.contact
    if contact is None:
        return None
    if contact.opted_out and message.purpose is not Purpose.OPT_OUT_CONFIRMATION:
        return Reason.OPTED_OUT
    if contact.hold and message.priority != Priority.LIVE:
        return Reason.ON_HOLD
    return _why_overtaken(work, message) if message.attempts else None


def _why_overtaken(work: Work, message: Message) -> Reason | None:
    """Return why a text that has come back to retry no longer applies, if it does not.

    Staff's changes cancel what is waiting, but they cannot see what had left at the time.
    """
    patient = message.patient
    if patient is None or message.purpose in (Purpose.OPT_OUT_CONFIRMATION, Purpose.WARNING):
        return None
    if patient.contact_id != message.contact_id:
        return Reason.CONTACT_CHANGED
    if patient.consent is ConsentState.DECLINED and is_unprompted(message):
        return Reason.CONSENT_WITHDRAWN
    if message.follow_up_id is None:
        return None
    newer = exists().where(
        Message.follow_up_id == message.follow_up_id,
        Message.purpose == Purpose.FOLLOW_UP,
        Message.id > message.id,
    )
    return Reason.REPLACED if work.session.scalar(select(newer)) else None


def _was_answered(work: Work, message: Message) -> bool:
    """Say whether a question in doubt drew a reply, and so did arrive."""
    if message.handed_at is None:
        return False
    since = (Reply.contact_id == message.contact_id, Reply.received_at >= message.handed_at)
    return bool(work.session.scalar(select(exists().where(*since))))


def _expire(work: Work, message: Message) -> None:
    # A reminder says nothing new, and silence after it raises an alert of its own.
    if message.error and message.purpose is not Purpose.REMINDER:
        undelivered.fail(work, message, Reason.TOO_LATE)
    else:
        message.finish(Delivery.CANCELLED, Reason.TOO_LATE)
        warnings.mark_undelivered(work, message)


def _opening(work: Work, message: Message) -> datetime:
    if not is_unprompted(message) or message.patient is None:
        return work.now
    if message.contact and message.contact.maybe_stop and message.purpose is not Purpose.STAFF:
        return work.now + timedelta(hours=6)  # settling the doubt releases it sooner
    if message.purpose in invitation_times.PURPOSES:
        return invitation_times.earliest(work, message.patient.zone)
    return work.settings.send_window.next_open(work.now, message.patient.zone)


def _is_for_a_landline(work: Work, message: Message) -> bool:
    # A text that staff wrote is tried anyway: it is how they find that a number now takes texts.
    automatic = is_unprompted(message) and message.purpose is not Purpose.STAFF
    contact = message.contact if automatic and message.channel == queue.SMS else None
    return contact is not None and undelivered.is_known_landline(work, contact)


def _skip_landline(work: Work, message: Message) -> None:
    if message.purpose is Purpose.REMINDER:
        message.finish(Delivery.CANCELLED, Reason.LANDLINE)
    else:
        undelivered.fail(work, message, Reason.LANDLINE, Cause.LANDLINE)
