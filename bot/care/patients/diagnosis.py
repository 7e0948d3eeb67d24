"""Records known lymphedema from an alert's outcome."""

from sqlalchemy import select

from bot.care.alerts import lifecycle, outcomes
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.alerts import Alert, Outcome


def resolve_and_record(work: Work, alert_id: int, outcome: Outcome, note: str, *, by: str) -> None:
    """Resolve an alert, and mark its patient as known to have lymphedema."""
    if outcome not in outcomes.HAS_LYMPHEDEMA:
        fitting = ", ".join(outcomes.HAS_LYMPHEDEMA)
        raise Refused(f"Lymphedema is recorded only with these: {fitting}.", field="outcome")
    patient_id = work.session.scalar(select(Alert.patient_id).where(Alert.id == alert_id))
    if patient_id is None:
        raise Refused(f"There is no alert {alert_id} about an enrolled patient.")
    patient = locks.patient(work, patient_id)  # before the alert, as a reply does
    lifecycle.resolve(work, alert_id, outcome, note, by=by)
    if not patient.known_lymphedema:
        patient.known_lymphedema = True
        audit.record(work, by, "changed details", patient.id, "known_lymphedema")
