"""An alert's life: raised and emailed, acknowledged or else escalated, then resolved."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import Select, exists, select

from bot.care.alerts import emails, severity
from bot.care.core import audit, validation
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.errors import Refused
from storage.models.alerts import Alert, AlertKind, AlertStatus, Cause, Outcome
from storage.models.messages import Message, Purpose, Reply
from storage.models.patients import Contact, Patient
from storage.models.screenings import Screening
from storage.models.staff import Role, Staff

STAFF_OUTCOMES = tuple(outcome for outcome in Outcome if outcome is not Outcome.WITHDRAWN)

_RANKS = {
    AlertKind.URGENT: 0,
    AlertKind.POSITIVE: 10,
    AlertKind.WORSENED: 30,
    AlertKind.DEATH_REPORTED: 50,
    AlertKind.WRONG_NUMBER: 60,
    AlertKind.IDENTITY: 60,
    AlertKind.UNREACHABLE: 60,
    AlertKind.NO_RESPONSE: 70,
}


def worklist() -> Select[Alert]:
    """Unresolved alerts, most urgent first, then oldest."""
    unresolved = select(Alert).where(Alert.resolved_at.is_(None))
    return unresolved.order_by(Alert.rank, Alert.created_at, Alert.id)


def rank(kind: AlertKind, beyond_noise: bool | None) -> int:
    """Return an alert's place in the worklist's order, lowest first."""
    if kind is AlertKind.WORSENED:
        return _RANKS[kind] + {True: -10, None: 0, False: 10}[beyond_noise]
    return _RANKS[kind]


def causes(*which: Cause) -> list[dict[str, Any]]:
    """Return these causes in the form that an alert stores its reasons."""
    return [{"kind": str(cause)} for cause in which]


def raise_alert(
    work: Work,
    patient: Patient | None,
    kind: AlertKind,
    reasons: Sequence[dict[str, Any]],
    beyond_noise: bool | None = None,
    *,
    screening: Screening | None = None,
    contact: Contact | None = None,
    reply: Reply | None = None,
) -> Alert:
    """Store a new alert and queue its emails. `patient` is None for an unknown sender."""
    alert = Alert(
        patient=patient,
        kind=kind,
        rank=rank(kind, beyond_noise),
        reasons=list(reasons),
        beyond_noise=beyond_noise,
        created_at=work.now,
        escalate_at=deadline(work, kind),
        screening=screening,
        contact=contact,
        reply=reply,
    )
    work.session.add(alert)
    severity.measure(work, alert)
    work.session.flush()
    emails.announce(work, alert)
    return alert


def raise_once(
    work: Work, patient: Patient, kind: AlertKind, cause: Cause, *, reply: Reply | None = None
) -> None:
    """Raise an alert for a lasting problem, unless one of that kind is still unresolved."""
    same = (Alert.patient_id == patient.id, Alert.kind == kind, Alert.resolved_at.is_(None))
    if not work.session.scalar(select(exists().where(*same))):
        raise_alert(work, patient, kind, causes(cause), reply=reply)


def deadline(work: Work, kind: AlertKind) -> datetime:
    """When an alert raised now is escalated, if nobody has acknowledged it."""
    settings = work.settings
    if kind is AlertKind.URGENT:
        return work.now + timedelta(minutes=settings.escalate_urgent_minutes)
    local, left = work.now.astimezone(settings.zone), settings.escalate_working_days
    while left:
        local += timedelta(days=1)
        left -= local.weekday() < 5
    return local.astimezone(UTC)


def lock(work: Work, alert_id: int) -> Alert:
    alert = work.session.get(Alert, alert_id, with_for_update=True, populate_existing=True)
    if alert is None:
        raise Refused(f"There is no alert {alert_id}.")
    return alert


def escalate(work: Work, alert_id: int) -> None:
    alert = lock(work, alert_id)
    if alert.escalate_at and alert.escalate_at <= work.now:
        alert.escalate_at, alert.escalated_at = None, work.now
        emails.escalate(work, alert)


def acknowledge(work: Work, alert_id: int, *, by: str) -> Alert:
    """The first to acknowledge stays on record."""
    alert = lock(work, alert_id)
    if alert.status is AlertStatus.OPEN:
        alert.status = AlertStatus.ACKNOWLEDGED
        alert.acknowledged_at, alert.acknowledged_by = work.now, by
        stop_escalation(work, alert)
        audit.record(work, by, "acknowledged an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def assign(work: Work, alert_id: int, staff_id: int | None, *, by: str) -> Alert:
    """Assigning is not acknowledging: the alert still escalates if nobody takes it up."""
    alert = _unresolved(lock(work, alert_id))
    staff = None if staff_id is None else work.session.get(Staff, staff_id)
    if staff_id is not None and (staff is None or staff.disabled or staff.role is Role.VIEWER):
        raise Refused("Choose an active coordinator or admin.", field="assignee")
    alert.assignee = staff
    audit.record(work, by, "assigned an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def resolve(work: Work, alert_id: int, outcome: Outcome, note: str = "", *, by: str) -> Alert:
    if outcome not in STAFF_OUTCOMES:
        raise Refused("Choose an outcome.", field="outcome")
    note = validation.paragraph(note, "note", "note", required=False)
    alert = _unresolved(acknowledge(work, alert_id, by=by))
    alert.status, alert.outcome, alert.note = AlertStatus.RESOLVED, outcome, note or None
    alert.resolved_at, alert.resolved_by = work.now, by
    audit.record(work, by, "resolved an alert", alert.patient_id, f"alert {alert.id}: {outcome}")
    return alert


def stop_escalation(work: Work, alert: Alert) -> None:
    alert.escalate_at = None
    escalation = (Message.alert_id == alert.id, Message.purpose == Purpose.ESCALATION)
    queue.cancel(work, *escalation, why="acknowledged")


def _unresolved(alert: Alert) -> Alert:
    if alert.status is AlertStatus.RESOLVED:
        raise Refused("That alert has already been resolved.")
    return alert
