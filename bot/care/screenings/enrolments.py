"""Which questionnaires a patient is asked, and on what schedule."""

from datetime import date, timedelta

from sqlalchemy import exists, select

from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.screenings import (
    conversations,
    intervals,
    invitation_times,
    pauses,
    record_gate,
    reminders,
    scheduler,
)
from bot.care.screenings.scheduler import Obstacle
from bot.dialogue.state import Stage
from bot.errors import Refused
from storage.models.patients import Patient
from storage.models.screenings import Enrolment, Screening


def add(
    work: Work,
    patient: Patient,
    instrument: str,
    plan: str = intervals.DEFAULT,
    starts_on: date | None = None,
    ends_on: date | None = None,
    *,
    by: str,
) -> Enrolment:
    """Enrol a patient for an instrument, due on the start date, or today if that has passed.

    The caller holds the patient's lock. The tick sends the invitation, or `scheduler.advance` can.
    """
    catalogue.require_wording(work, instrument, patient.language)
    if any(each.instrument == instrument for each in patient.enrolments):
        name = catalogue.definition(work, instrument).name
        raise Refused(f"This patient is already enrolled for “{name}”.", field="instrument")
    return start(work, patient, instrument, plan, starts_on, ends_on, by=by)


def start(
    work: Work,
    patient: Patient,
    instrument: str,
    plan: str,
    starts_on: date | None,
    ends_on: date | None = None,
    *,
    by: str,
) -> Enrolment:
    """Enrol a new patient without any query. The instrument must be known to have wording."""
    today = work.today(patient)
    starts_on = starts_on or today
    check_dates(starts_on, ends_on, today)
    if ends_on and ends_on < today:
        raise Refused("The end date has already passed.", field="ends_on")
    enrolment = Enrolment(
        patient=patient,
        instrument=instrument,
        plan=str(intervals.parse(plan)),
        starts_on=starts_on,
        ends_on=ends_on,
        due_on=max(starts_on, today),
        wake_at=work.now,
    )
    work.session.add(enrolment)
    audit.record(work, by, "enrolled a patient", patient.id, f"{instrument} {enrolment.plan}")
    return enrolment


def find(work: Work, patient: Patient, instrument: str | None) -> Enrolment:
    """Find a patient's enrolment for an instrument or, with none named, their only one."""
    mine = patient.enrolments
    matching = [each for each in mine if instrument in (None, each.instrument)]
    if len(matching) != 1:
        theirs = ", ".join(each.instrument for each in mine)
        raise Refused(f"Name one of this patient's instruments: {theirs}.", field="instrument")
    return matching[0]


def change(
    work: Work,
    patient_id: int,
    instrument: str | None,
    plan: str,
    starts_on: date,
    ends_on: date | None,
    *,
    by: str,
) -> Enrolment:
    """Change a schedule. A screening that is due stays due, unless the new start lies ahead."""
    patient = locks.patient(work, patient_id)
    enrolment, today = find(work, patient, instrument), work.today(patient)
    check_dates(starts_on, ends_on, today)
    waiting = enrolment.is_planned_by(today)
    before = enrolment.plan, enrolment.starts_on
    enrolment.plan = str(intervals.parse(plan))
    enrolment.starts_on, enrolment.ends_on = starts_on, ends_on
    if not waiting and enrolment.due_on and before == (enrolment.plan, starts_on):
        # Counting again could bring back a date that a late screening stood for.
        enrolment.due_on = scheduler.unless_ended(enrolment, enrolment.due_on)
    elif not waiting or starts_on > today or (ends_on and ends_on < today):
        enrolment.due_on = scheduler.due_after(enrolment, today)
        if starts_on <= today and not _has_begun(work, enrolment):
            enrolment.due_on = scheduler.unless_ended(enrolment, today)
    audit.record(work, by, "changed a schedule", patient.id, f"{enrolment.instrument} {plan}")
    scheduler.advance(work, patient)
    return enrolment


def set_paused(
    work: Work,
    patient_id: int,
    instrument: str | None,
    paused: bool,
    until: date | None = None,
    *,
    by: str,
) -> None:
    """Pause or resume one questionnaire. A pause ends by itself on the day `until`."""
    patient = locks.patient(work, patient_id)
    enrolment = find(work, patient, instrument)
    enrolment.paused_until = pauses.checked_end(work, patient, until) if paused else None
    enrolment.paused = paused
    if paused:
        interrupt(work, patient, enrolment.instrument)
    action = "paused a schedule" if paused else "resumed a schedule"
    audit.record(work, by, action, patient.id, enrolment.instrument)
    send_what_is_due(work, patient)


def screen_now(work: Work, patient_id: int, instrument: str | None, *, by: str) -> str:
    """Ask outside the plan, as soon as an invitation may go. Return what will happen."""
    patient = locks.patient(work, patient_id)
    chosen = [find(work, patient, instrument)] if instrument else patient.enrolments
    chosen = [enrolment for enrolment in chosen if not enrolment.paused]
    obstacle = scheduler.obstacle(patient) if chosen else Obstacle.PAUSED
    waits_for = {
        Obstacle.NO_CONSENT: "agrees to texts",
        Obstacle.NOT_LINKED: "opens their Telegram link",
    }
    if obstacle and obstacle not in waits_for:
        raise Refused(f"This patient cannot be asked ({scheduler.OBSTACLES[obstacle]}).")
    current = conversations.for_contact(work, patient.contact_id)
    if current and current.patient is patient and current.stage == Stage.LOCKED:
        reminders.abandon(work, current)  # the page may have locked it after some answers
        current = None
    mine = current.screening if current and current.patient is patient else None
    under_way = mine.instrument if mine and mine.closed_at is None else None
    chosen = [enrolment for enrolment in chosen if enrolment.instrument != under_way]
    if not chosen:
        return "That screening is already open."
    for enrolment in chosen:
        enrolment.requested = True
    audit.record(work, by, "asked for a screening", patient.id)
    scheduler.advance(work, patient)
    if obstacle:
        return f"The invitation will go when the patient {waits_for[obstacle]}."
    if work.settings.fhir_url and record_gate.awaits_review(record_gate.record_of(work, patient)):
        return "The change in their hospital record must be checked before the invitation goes."
    if current:
        return "The invitation will go when the conversation on their phone has ended."
    opening = work.settings.send_window.next_open(work.now, patient.zone)
    if invitation_times.earliest(work, patient.zone) > opening:
        return "The invitation will go when the clinic next opens."
    if opening > work.now:
        return "The invitation will go when their send window opens."
    return "The invitation is on its way."


def warning(work: Work, instrument: str, plan: str) -> str | None:
    """Warn if one screening would ask about days that the last one covered."""
    recall = catalogue.definition(work, instrument).recall_days
    interval = intervals.parse(plan).shortest
    if recall is None or interval >= timedelta(days=recall):
        return None
    return (
        f"An interval of {interval.days} days is shorter than the {recall}-day recall period "
        f"of {instrument}, so screenings will overlap."
    )


def interrupt(work: Work, patient: Patient, instrument: str | None = None) -> None:
    """End the patient's conversation, or only one about this instrument."""
    conversation = conversations.for_contact(work, patient.contact_id)
    if conversation and conversation.patient is patient:
        about = conversation.screening and conversation.screening.instrument
        if instrument in (None, about):
            reminders.abandon(work, conversation)


def ask_as_chosen(work: Work, patient: Patient) -> None:
    """Move an open screening to text or link, as staff have just chosen, and say so."""
    conversation = conversations.for_contact(work, patient.contact_id)
    if conversation is None or conversation.patient is not patient or work.settings.require_link:
        return
    waits = conversation.snoozed or conversation.stage == Stage.LOCKED
    if not conversations.switch(work, conversation, patient.answer_by):
        return
    if not (waits or scheduler.obstacle(patient)):
        conversations.remind(work, conversation)


def send_what_is_due(work: Work, patient: Patient) -> None:
    """Send what is now due to anyone on this patient's phone. Call it after any change."""
    if patient.contact:
        scheduler.advance_contact(work, patient.contact)
    else:
        scheduler.advance(work, patient)


def _has_begun(work: Work, enrolment: Enrolment) -> bool:
    same = (
        Screening.patient_id == enrolment.patient_id,
        Screening.instrument == enrolment.instrument,
    )
    return bool(work.session.scalar(select(exists().where(*same))))


def check_dates(starts_on: date, ends_on: date | None, today: date) -> None:
    """Refuse dates that are over 50 years away, or an end before the start."""
    for field, day in (("starts_on", starts_on), ("ends_on", ends_on)):
        if day and abs(day.year - today.year) > 50:
            raise Refused("That date is more than 50 years away. Check the year.", field=field)
    if ends_on and ends_on < starts_on:
        raise Refused("The end date is before the start date.", field="ends_on")
