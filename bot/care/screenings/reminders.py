"""What happens to a conversation when the patient says nothing: reminders, then expiry."""

from datetime import datetime, timedelta

from sqlalchemy import func, select

import scoring
from bot.care.alerts import lifecycle, results
from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.screenings import conversations, scheduler
from bot.dialogue.state import Stage
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import Message
from storage.models.patients import ConsentState
from storage.models.screenings import Conversation, Screening, ScreeningStatus

MAX_REMINDERS = 2
MISSES_TO_ALERT = 2
_OUTBOX_PATIENCE = timedelta(hours=6)


def remind_or_expire(work: Work, contact_id: int) -> None:
    """Send the reminder that is due for a contact's conversation, or end it if its time is up."""
    contact = locks.contact(work, contact_id)
    conversation = conversations.for_contact(work, contact_id)
    if contact is None or conversation is None or conversation.wake_at > work.now:
        return
    if conversations.expires_silently(conversation) and not conversation.snoozed:
        conversations.end(work, conversation)
    else:
        since = _waiting_since(work, conversation)
        if since is None:
            conversation.wake_at = work.now + _OUTBOX_PATIENCE
            return
        expiry = since + timedelta(days=work.settings.expire_days)
        if work.now < expiry:
            conversation.wake_at = min(expiry, _remind(work, conversation, since) or expiry)
            return
        _expire(work, conversation)
    scheduler.advance_contact(work, contact)


def snooze(work: Work, conversation: Conversation) -> None:
    """Close the question until about this time tomorrow, as LATER asks."""
    conversation.turn += 1
    conversation.snoozed, conversation.active_at = True, work.now
    conversation.wake_at = _snooze_ends(work, conversation)


def abandon(work: Work, conversation: Conversation) -> None:
    """End a conversation at once, through no fault of the patient's. Answers given are scored."""
    screening = conversation.screening
    if screening is None or screening.status is ScreeningStatus.INVITED:
        conversations.withdraw(work, conversation)
        return
    if not conversations.is_amending(conversation):
        _close(work, conversation, screening)
    conversations.end(work, conversation)


def _waiting_since(work: Work, conversation: Conversation) -> datetime | None:
    """Return when the patient's time began to run. None while the first text is queued."""
    first_left, pending = work.session.execute(
        select(func.min(Message.handed_at), func.count(Message.due_at)).where(
            Message.contact_id == conversation.contact_id,
            Message.conversation_id == conversation.id,
        )
    ).one()
    if first_left is None and pending:
        return None
    return max(conversation.active_at, first_left or conversation.active_at)


def _remind(work: Work, conversation: Conversation, since: datetime) -> datetime | None:
    """Send a reminder if one is due, and return when the next one is."""
    patient, window = conversation.patient, work.settings.send_window
    quiet = conversation.stage in (Stage.CONSENT, Stage.LOCKED)
    if quiet or scheduler.obstacle(patient):
        return None
    if conversation.snoozed:
        due = [_snooze_ends(work, conversation)]
    else:
        days = sorted(work.settings.reminder_days)[conversation.reminders_sent :]
        due = [since + timedelta(days=count) for count in days]
    if not due:
        return None
    moment = window.next_open(max(due[0], work.now), patient.zone)
    if moment > work.now:
        return moment
    if conversation.snoozed:
        conversations.touch(work, conversation)
        since = work.now
    else:
        # After downtime, one reminder stands for all that are overdue.
        conversation.reminders_sent += sum(each <= work.now for each in due)
    conversations.remind(work, conversation)
    return _remind(work, conversation, since)


def _snooze_ends(work: Work, conversation: Conversation) -> datetime:
    """Return the same time tomorrow if the window is open then, else tomorrow's opening."""
    window, zone = work.settings.send_window, conversation.patient.zone
    moment = conversation.active_at + timedelta(days=1)
    if window.is_open(moment, zone):
        return moment
    return window.opening_on(moment.astimezone(zone).date(), zone)


def _expire(work: Work, conversation: Conversation) -> None:
    patient, screening = conversation.patient, conversation.screening
    contact = patient.contact
    reachable = not (patient.opted_out or (contact and (contact.hold or contact.maybe_stop)))
    if patient.consent is ConsentState.ASKED and reachable:
        lifecycle.raise_once(work, patient, AlertKind.NO_RESPONSE, Cause.CONSENT_UNANSWERED)
    if screening and not conversations.is_amending(conversation):
        answered = scoring.usable(_close(work, conversation, screening))
        enrolment = conversations.enrolment_for(work, screening)
        if enrolment and reachable:
            enrolment.missed_in_a_row = 0 if answered else enrolment.missed_in_a_row + 1
            if enrolment.missed_in_a_row and enrolment.missed_in_a_row % MISSES_TO_ALERT == 0:
                lifecycle.raise_once(work, patient, AlertKind.NO_RESPONSE, Cause.MISSED)
    conversations.end(work, conversation)


def _close(work: Work, conversation: Conversation, screening: Screening) -> scoring.Result:
    screening.stopped_at_item = conversation.position
    return results.conclude(work, screening, ScreeningStatus.EXPIRED)
