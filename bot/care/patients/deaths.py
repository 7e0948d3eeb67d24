"""Records that a patient has died."""

from sqlalchemy import exists, select

from bot.care.alerts import watches
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.care.patients import registry
from storage.models.messages import Message, Reason
from storage.models.patients import Patient, PatientStatus
from storage.models.staff import AuditEntry
from storage.models.watches import WatchState

_ACTION = "recorded a death"


def record(work: Work, patient_id: int, source: str, *, by: str) -> bool:
    """Discharge a patient who has died, cancel their texts, and leave a note that says why.

    `source` says how we know, as in "a roster", and must identify nobody. Others on the same
    phone are still texted. Returns False if the death was already recorded.
    """
    patient = locks.patient(work, patient_id)
    if is_recorded(work, patient):
        return False
    # Before the discharge, which would turn a watched fall into an alert to phone them.
    for watch in watches.of_patient(work, patient.id):
        watches.end(work, watch, WatchState.DIED)
    registry.set_status(work, patient.id, PatientStatus.DISCHARGED, by=by)
    theirs = (Message.patient_id == patient.id, Message.contact_id.is_not(None))
    queue.cancel(work, *theirs, why=Reason.DIED)
    note = f"This patient has died, according to {source}. They were discharged, and texts stopped."
    registry.add_note(work, patient.id, note, by=by)
    audit.record(work, by, _ACTION, patient.id, f"from {source}")
    return True


def is_recorded(work: Work, patient: Patient) -> bool:
    """Say whether a death is on record. Staff undo a mistaken one by making the patient active."""
    if patient.status is not PatientStatus.DISCHARGED:
        return False
    entry = exists().where(AuditEntry.patient_id == patient.id, AuditEntry.action == _ACTION)
    return bool(work.session.scalar(select(entry)))
