"""An alert's life: raised and emailed, acknowledged or else escalated, then resolved."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import Any

from sqlalchemy import Select, exists, select

from bot.care.alerts import emails, outcomes, owners, severity, shared_emails
from bot.care.core import audit, opening_hours, validation
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.errors import Refused
from storage.models.alerts import (
    Alert,
    AlertEvent,
    AlertEventKind,
    AlertKind,
    AlertStatus,
    Cause,
    Outcome,
)
from storage.models.messages import Message, Purpose, Reason, Reply
from storage.models.patients import Contact, Patient
from storage.models.screenings import Screening

STAFF_OUTCOMES = tuple(outcome for outcome in Outcome if outcome is not Outcome.WITHDRAWN)


def worklist() -> Select[Alert]:
    """Select the unresolved alerts, worst first."""
    unresolved = select(Alert).where(Alert.resolved_at.is_(None))
    return unresolved.order_by(*severity.WORST_FIRST)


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
    """Store a new alert for the named nurse, and email it. An unknown sender has no `patient`."""
    alert = Alert(
        patient=patient,
        kind=kind,
        rank=severity.rank(kind, beyond_noise),
        reasons=list(reasons),
        beyond_noise=beyond_noise,
        created_at=work.now,
        escalate_at=deadline(work, kind),
        assignee=owners.for_patient(work, patient),
        screening=screening,
        contact=contact,
        reply=reply,
    )
    work.session.add(alert)
    severity.measure(work, alert)
    work.session.flush()
    if shared_emails.may_go_alone(work, alert):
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
    """Return when an alert raised now is escalated. An urgent one ignores opening hours."""
    settings = work.settings
    if kind is AlertKind.URGENT:
        return work.now + timedelta(minutes=settings.escalate_urgent_minutes)
    return opening_hours.load(work).add_working_days(work.now, settings.escalate_working_days)


def lock(work: Work, alert_id: int) -> Alert:
    """Lock an alert and read it afresh. Refuse if there is none."""
    alert = work.session.get(Alert, alert_id, with_for_update=True, populate_existing=True)
    if alert is None:
        raise Refused(f"There is no alert {alert_id}.")
    return alert


def lock_unresolved(work: Work, alert_id: int) -> Alert:
    """Lock an alert. Refuse if it has been resolved."""
    alert = lock(work, alert_id)
    if alert.status is AlertStatus.RESOLVED:
        raise Refused("That alert has already been resolved.")
    return alert


def escalate(work: Work, alert_id: int) -> None:
    """Email an alert again if its deadline has passed: alone if urgent, else with others due."""
    if work.session.scalar(select(Alert.kind).where(Alert.id == alert_id)) is not AlertKind.URGENT:
        shared_emails.escalate_due(work)
        return
    alert = lock(work, alert_id)
    if alert.escalate_at and alert.escalate_at <= work.now:
        alert.escalate_at, alert.escalated_at = None, work.now
        emails.escalate(work, alert)


def acknowledge(work: Work, alert_id: int, *, by: str) -> Alert:
    """Record that someone has seen an alert, and stop its escalation. The first stays on record."""
    alert = lock(work, alert_id)
    if alert.status is AlertStatus.OPEN:
        alert.status = AlertStatus.ACKNOWLEDGED
        if alert.acknowledged_at is None:
            alert.acknowledged_at, alert.acknowledged_by = work.now, by
        else:
            add_event(work, alert, AlertEventKind.ACKNOWLEDGED, by)
        if not alert.is_urgent_and_unanswered:
            stop_escalation(work, alert)
        audit.record(work, by, "acknowledged an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def assign(work: Work, alert_id: int, staff_id: int | None, *, by: str) -> Alert:
    """Give an alert an owner, or none. It still escalates if nobody acknowledges it."""
    alert = lock_unresolved(work, alert_id)
    alert.assignee = (
        None if staff_id is None else owners.require_available(work, staff_id, "assignee")
    )
    audit.record(work, by, "assigned an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def resolve(work: Work, alert_id: int, outcome: Outcome, note: str = "", *, by: str) -> Alert:
    """Close an alert with an outcome that fits its kind."""
    note = validation.paragraph(note, "note", "note", required=False)
    alert = lock_unresolved(work, alert_id)
    if not outcomes.is_valid(alert.kind, outcome):
        fitting = ", ".join(outcomes.offered(alert.kind))
        raise Refused(f"Choose an outcome that fits this alert: {fitting}.", field="outcome")
    acknowledge(work, alert_id, by=by)
    stop_escalation(work, alert)
    alert.status, alert.outcome, alert.note = AlertStatus.RESOLVED, outcome, note or None
    alert.resolved_at, alert.resolved_by, alert.snoozed_until = work.now, by, None
    if outcome in outcomes.AFTER_CONTACT:
        note_contact(work, alert)
    audit.record(work, by, "resolved an alert", alert.patient_id, f"alert {alert.id}: {outcome}")
    return alert


def note_contact(work: Work, alert: Alert) -> None:
    """Record that staff have reached the patient about this alert, which ends any snooze."""
    alert.snoozed_until = None
    alert.contacted_at = alert.contacted_at or work.now


def add_event(
    work: Work,
    alert: Alert,
    kind: AlertEventKind,
    by: str,
    *,
    note: str = "",
    until: date | None = None,
) -> None:
    """Add a step to the alert's history."""
    work.session.add(
        AlertEvent(alert=alert, kind=kind, at=work.now, author=by, note=note or None, until=until)
    )


def stop_escalation(work: Work, alert: Alert) -> None:
    """Clear the alert's deadline, and cancel any escalation that has not left."""
    alert.escalate_at = None
    escalation = (Message.alert_id == alert.id, Message.purpose == Purpose.ESCALATION)
    queue.cancel(work, *escalation, why=Reason.ACKNOWLEDGED)
