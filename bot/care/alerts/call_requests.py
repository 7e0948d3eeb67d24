"""Puts a patient's wish for a call on the worklist, whatever their result raised."""

from sqlalchemy import select

from bot.care.alerts import lifecycle, result_alerts
from bot.care.core.clinic import Work
from bot.dialogue.extra_questions import Call
from storage.models.alerts import Alert, AlertKind, Cause
from storage.models.screenings import Screening

_CAUSES = {
    Call.ANY_TIME: Cause.CALL_ANY_TIME,
    Call.MORNING: Cause.CALL_MORNING,
    Call.AFTERNOON: Cause.CALL_AFTERNOON,
}


def record(work: Work, screening: Screening, wish: Call) -> None:
    """Raise an alert for the wish. A changed answer changes or withdraws the one it raised."""
    raised = select(Alert).where(
        Alert.patient_id == screening.patient_id,
        Alert.kind == AlertKind.CALL_REQUESTED,
        Alert.resolved_at.is_(None),
        Alert.created_at >= screening.closed_at,
    )
    alert = work.session.scalar(raised.with_for_update())
    if wish is Call.NO:
        if alert:
            result_alerts.close_as_withdrawn(work, alert)
    elif alert:
        alert.reasons = lifecycle.causes(_CAUSES[wish])
    else:
        reasons = lifecycle.causes(_CAUSES[wish])
        lifecycle.raise_alert(work, screening.patient, AlertKind.CALL_REQUESTED, reasons)
