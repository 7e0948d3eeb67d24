"""Asks for a watched fall's re-check when it is due, and alerts if it cannot be had."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import exists, select

from bot.care.alerts import results, watches
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue, worsening_rules
from bot.care.screenings import conversations
from scoring import Rule
from storage.models.messages import Delivery, Message, Purpose
from storage.models.patients import ConsentState, Patient, PatientStatus
from storage.models.screenings import Conversation, Enrolment, Screening
from storage.models.watches import NoRecheck, Watch, WatchState

# However the re-check is held up, the fall alerts this long after the re-check's day.
MAX_OVERDUE = timedelta(days=14)


def review(work: Work, patient: Patient, enrolments: Sequence[Enrolment]) -> None:
    """Move each of the patient's watches on, and set when to look again.

    A re-check is requested as "Screen now" requests a screening, so the scheduler sends it and the
    plan stays as it is. The caller holds the patient's lock.
    """
    for watch in watches.of_patient(work, patient.id):
        enrolment = next((each for each in enrolments if each.instrument == watch.instrument), None)
        if not _rule_still_applies(work, watch):
            watches.end(work, watch, WatchState.RULE_CHANGED)
            results.raise_if_due(work, watch.screening)
        elif why := _why_impossible(watch, enrolment) or _why_failed(work, watch, enrolment):
            watches.alert_without_recheck(work, watch, why)
        else:
            if enrolment and watches.is_due(work, watch) and _under_way(work, watch) is None:
                enrolment.requested = True
            # Daily, so that an opt-out or a failed delivery is noticed without being reported here.
            tomorrow = work.today(patient) + timedelta(days=1)
            watch.wake_at = work.settings.send_window.opening_on(tomorrow, patient.zone)


def mark(work: Work, screening: Screening | None) -> None:
    """Mark a screening just opened as a re-check, if one is due and the plan did not ask for it."""
    if screening and screening.due_on is None:
        watch = watches.waiting_for(work, screening)
        screening.is_recheck = watch is not None and watches.is_due(work, watch)


def _rule_still_applies(work: Work, watch: Watch) -> bool:
    instrument = catalogue.instrument(work, watch.instrument)
    is_on = instrument.scale(watch.scale).worsening is not None
    return is_on and worsening_rules.rule_for(work, instrument) is Rule.CONFIRM


def _why_impossible(watch: Watch, enrolment: Enrolment | None) -> NoRecheck | None:
    """Find a lasting obstacle, which makes waiting for the re-check's day pointless."""
    patient = watch.patient
    if patient.status is PatientStatus.DISCHARGED:
        return NoRecheck.DISCHARGED
    if patient.contact and patient.contact.hold:
        return NoRecheck.ON_HOLD
    if patient.opted_out:
        return NoRecheck.OPTED_OUT
    if patient.consent is ConsentState.DECLINED:
        return NoRecheck.NO_CONSENT
    if enrolment is None or (enrolment.ends_on and enrolment.ends_on < watch.due_on):
        return NoRecheck.NO_SCHEDULE
    return None


def _why_failed(work: Work, watch: Watch, enrolment: Enrolment | None) -> NoRecheck | None:
    """Find what has stopped a re-check whose day has come."""
    patient = watch.patient
    if not watches.is_due(work, watch):
        return None
    if patient.status is PatientStatus.PAUSED or (enrolment and enrolment.paused):
        return NoRecheck.PAUSED
    if patient.contact is None:
        return NoRecheck.NOT_LINKED
    if patient.consent is not ConsentState.GIVEN:
        return NoRecheck.NO_CONSENT
    conversation = _under_way(work, watch)
    if conversation and _invitation_failed(work, conversation):
        return NoRecheck.UNDELIVERABLE
    if work.today(patient) >= watch.due_on + MAX_OVERDUE:
        return NoRecheck.UNANSWERED if conversation else NoRecheck.NOT_SENT_IN_TIME
    return None


def _under_way(work: Work, watch: Watch) -> Conversation | None:
    """Return the conversation in which the patient is being asked this instrument, if any."""
    conversation = conversations.for_contact(work, watch.patient.contact_id)
    screening = conversation.screening if conversation else None
    if screening is None or screening.closed_at is not None:
        return None
    is_theirs = (screening.patient_id, screening.instrument) == (watch.patient_id, watch.instrument)
    return conversation if is_theirs else None


def _invitation_failed(work: Work, conversation: Conversation) -> bool:
    failed = exists().where(
        Message.contact_id == conversation.contact_id,
        Message.conversation_id == conversation.id,
        Message.purpose == Purpose.INVITATION,
        Message.state == Delivery.FAILED,
    )
    return bool(work.session.scalar(select(failed)))
