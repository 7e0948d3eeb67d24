"""Pauses that end by themselves, of a patient or of one of their questionnaires."""

from datetime import date, datetime, time

from bot.care.alerts import lifecycle
from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.send_window import local_moment
from storage.models.alerts import AlertKind, Cause
from storage.models.patients import Patient, PatientStatus
from storage.models.screenings import Enrolment

MAX_DAYS = 2 * 366


def checked_end(work: Work, patient: Patient, until: date | None) -> date | None:
    """Return the day on which screening is to resume, or refuse an unlikely one."""
    if until and not 0 < (until - work.today(patient)).days <= MAX_DAYS:
        raise Refused("Choose a day from tomorrow to two years ahead.", field="until")
    return until


def make_active(work: Work, patient: Patient) -> None:
    """Make a patient active again, and tell staff if their Telegram link lapsed meanwhile."""
    patient.status, patient.paused_until = PatientStatus.ACTIVE, None
    if patient.contact is None and patient.link_digest is None:
        lifecycle.raise_once(work, patient, AlertKind.UNREACHABLE, Cause.LINK_EXPIRED)


def end_if_due(work: Work, patient: Patient) -> None:
    """End each pause, of the patient or of a schedule, whose end date has come."""
    today = work.today(patient)
    if patient.paused_until and patient.paused_until <= today:
        make_active(work, patient)
        audit.record(work, "limbcheck", "ended a pause", patient.id)
    for enrolment in patient.enrolments:
        if enrolment.paused_until and enrolment.paused_until <= today:
            enrolment.paused, enrolment.paused_until = False, None
            audit.record(work, "limbcheck", "ended a pause", patient.id, enrolment.instrument)


def next_end(patient: Patient, enrolment: Enrolment) -> datetime | None:
    """Return when the next pause that holds this enrolment ends."""
    day = min(filter(None, (patient.paused_until, enrolment.paused_until)), default=None)
    return local_moment(day, time(), patient.zone) if day else None
