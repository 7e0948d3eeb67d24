"""Decides who is asked next, and when to look again."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from enum import StrEnum, auto

from bot.care.core.clinic import Work
from bot.care.screenings import (
    conversations,
    intervals,
    invitation_times,
    pauses,
    rechecks,
    record_gate,
)
from bot.dialogue.state import Stage
from storage.models.messages import Purpose
from storage.models.patients import ConsentState, Contact, Patient, PatientStatus
from storage.models.screenings import Conversation, Enrolment, MissedCycle

# A late screening also stands for a due date this close behind it.
SKIP_NEXT_DUE_WITHIN = timedelta(days=14)


class Obstacle(StrEnum):
    """Why a patient is not texted. The value is stored as a missed screening's reason."""

    DISCHARGED = auto()
    PAUSED = auto()
    NOT_LINKED = auto()
    OPTED_OUT = auto()
    ON_HOLD = "halted"
    NO_CONSENT = auto()
    NOT_SENT = auto()


# Looked up by a stored reason too.
OBSTACLES: dict[str, str] = {
    Obstacle.DISCHARGED: "discharged",
    Obstacle.PAUSED: "paused",
    Obstacle.NOT_LINKED: "has not opened their Telegram link",
    Obstacle.OPTED_OUT: "opted out of texts",
    Obstacle.ON_HOLD: "texts to their phone are on hold",
    Obstacle.NO_CONSENT: "has not agreed to texts",
    Obstacle.NOT_SENT: "could not be sent in time",
}


def obstacle(patient: Patient) -> Obstacle | None:
    """Return why this patient may not be invited, if anything prevents it."""
    if patient.status is PatientStatus.DISCHARGED:
        return Obstacle.DISCHARGED
    if patient.status is PatientStatus.PAUSED:
        return Obstacle.PAUSED
    if patient.contact and patient.contact.maybe_stop:
        return Obstacle.ON_HOLD  # staff can still write, to ask what the reply meant
    return contact_obstacle(patient)


def contact_obstacle(patient: Patient) -> Obstacle | None:
    """Return why this patient may not be texted at all, whether or not screening is paused."""
    if patient.contact is None:
        return Obstacle.NOT_LINKED
    if patient.contact.opted_out:
        return Obstacle.OPTED_OUT
    if patient.contact.hold:
        return Obstacle.ON_HOLD
    return None if patient.consent is ConsentState.GIVEN else Obstacle.NO_CONSENT


def lacks_only_consent(patient: Patient) -> bool:
    """Say whether the patient is active and has not given consent."""
    return patient.status is PatientStatus.ACTIVE and patient.consent is not ConsentState.GIVEN


def advance_contact(work: Work, contact: Contact) -> None:
    """Give the contact's next turn to whoever has waited longest for it."""
    queue = list(contact.patients)
    if len(queue) > 1:
        queue.sort(
            key=lambda patient: min(
                (_waits_since(work, each) for each in patient.enrolments),
                default=date.max,
            )
        )
    for patient in queue:
        advance(work, patient)


def advance(work: Work, patient: Patient) -> None:
    """Record what was missed, send what is due if it may go, and set when to look again.

    A patient who is blocked, or waiting their turn, needs no polling: whatever frees them calls
    this again.
    """
    enrolments = patient.enrolments
    pauses.end_if_due(work, patient)
    rechecks.review(work, patient, enrolments)
    for enrolment in enrolments:
        _record_missed(work, patient, enrolment)
    wanted = _wants_consent(patient, enrolments, work.today(patient)) or (
        obstacle(patient) is None
        and any(enrolment.is_due(work.today(patient)) for enrolment in enrolments)
    )
    opening = None
    if wanted and conversations.for_contact(work, patient.contact_id) is None:
        opening = invitation_times.earliest(work, patient.zone)
    if opening == work.now:
        opening = record_gate.holds_until(work, patient) or opening
    if opening == work.now:
        opening = None
        conversation = begin_due(work, patient) or begin_consent(work, patient)
        asks_consent = conversation.stage == Stage.CONSENT
        conversations.ask(
            work, conversation, Purpose.CONSENT if asks_consent else Purpose.INVITATION
        )
    for enrolment in enrolments:
        looks = (
            opening or _next_look(work, patient, enrolment),
            pauses.next_end(patient, enrolment),
        )
        enrolment.wake_at = min(filter(None, looks), default=None)


def begin_due(work: Work, patient: Patient) -> Conversation | None:
    """Open the screening that has been due longest, without a word yet, on a free contact."""
    if obstacle(patient) is not None:
        return None
    enrolments = patient.enrolments
    for enrolment in enrolments:
        _record_missed(work, patient, enrolment)
    due = [enrolment for enrolment in enrolments if enrolment.is_due(work.today(patient))]
    if not due:
        return None
    first = min(due, key=lambda enrolment: _waits_since(work, enrolment))
    opened = conversations.begin_screening(work, patient, first.instrument, take_due(work, first))
    rechecks.mark(work, opened.screening)
    return opened


def begin_consent(work: Work, patient: Patient) -> Conversation:
    """Begin the conversation that asks a patient for consent."""
    if patient.consent is ConsentState.NEEDED:  # an earlier no stands until they say yes
        patient.consent = ConsentState.ASKED
    return conversations.begin(work, patient, Stage.CONSENT)


def take_due(work: Work, enrolment: Enrolment) -> date | None:
    """Move the plan on past a screening made now. Return the due date it meets, if any."""
    enrolment.requested = False
    due_on, today = enrolment.due_on, work.today(enrolment.patient)
    if not enrolment.is_planned_by(today):
        return None
    covers = min(SKIP_NEXT_DUE_WITHIN, intervals.parse(enrolment.plan).shortest / 2)
    enrolment.due_on = due_after(enrolment, today + covers)
    return due_on


def due_after(enrolment: Enrolment, day: date) -> date | None:
    """Return the plan's next due day after this one, or None if the schedule ends first."""
    return unless_ended(enrolment, intervals.parse(enrolment.plan).after(enrolment.starts_on, day))


def unless_ended(enrolment: Enrolment, day: date) -> date | None:
    """Return the day, or None if it falls after the schedule's end."""
    return None if enrolment.ends_on and day > enrolment.ends_on else day


def _waits_since(work: Work, enrolment: Enrolment) -> date:
    """Return its place in the queue for a phone. With nothing due, that is today."""
    today = work.today(enrolment.patient)
    return today if enrolment.paused else min(enrolment.due_on or today, today)


def _wants_consent(patient: Patient, enrolments: Sequence[Enrolment], today: date) -> bool:
    return (
        patient.consent is ConsentState.NEEDED
        and obstacle(patient) is Obstacle.NO_CONSENT
        and any(not each.paused and not each.awaits_its_turn(today) for each in enrolments)
    )


def _lapses_on(enrolment: Enrolment, due_on: date) -> date:
    """Return when a due screening counts as missed: the day that the next one falls due."""
    return intervals.parse(enrolment.plan).after(enrolment.starts_on, due_on)


def _record_missed(work: Work, patient: Patient, enrolment: Enrolment) -> None:
    if patient.status is PatientStatus.DISCHARGED:
        return
    while enrolment.due_on and _lapses_on(enrolment, enrolment.due_on) <= work.today(patient):
        work.session.add(
            MissedCycle(
                patient_id=patient.id,
                instrument=enrolment.instrument,
                due_on=enrolment.due_on,
                reason=Obstacle.PAUSED
                if enrolment.paused
                else obstacle(patient) or Obstacle.NOT_SENT,
            )
        )
        enrolment.due_on = due_after(enrolment, enrolment.due_on)


def _next_look(work: Work, patient: Patient, enrolment: Enrolment) -> datetime | None:
    day = enrolment.due_on
    if day is None or patient.status is PatientStatus.DISCHARGED:
        return None
    if day <= work.today(patient):
        day = _lapses_on(enrolment, day)
    return work.settings.send_window.opening_on(day, patient.zone)
