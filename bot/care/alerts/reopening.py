"""Puts an alert back on the list as new: by hand, or when its follow-up falls through."""

from sqlalchemy import exists, select

from bot.care.alerts import emails, lifecycle, owners, severity, shared_emails
from bot.care.core import audit, validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.alerts import (
    Alert,
    AlertEvent,
    AlertEventKind,
    AlertStatus,
    FollowUp,
    FollowUpStatus,
    Outcome,
)
from storage.models.patients import PatientStatus


def reopen(work: Work, alert_id: int, note: str = "", *, by: str) -> Alert:
    """Reopen a resolved alert. Its outcome and note stay in its history."""
    note = validation.paragraph(note, "note", "note", required=False)
    alert = lifecycle.lock(work, alert_id)
    if alert.resolved_at is None:
        raise Refused("That alert is already open.")
    if alert.outcome is Outcome.WITHDRAWN:
        raise Refused("That alert was withdrawn: the corrected answers no longer raise it.")
    restart(work, alert, AlertEventKind.REOPENED, note, by)
    return alert


def follow_up_fell_through(work: Work, follow_up: FollowUp, *, by: str) -> None:
    """Reopen and email the alert of a follow-up that was just missed or cancelled.

    Not if another follow-up takes its place, or the patient has declined or been discharged.
    """
    if follow_up.alert_id is None:
        return
    alert, missed = (
        lifecycle.lock(work, follow_up.alert_id),
        follow_up.status is FollowUpStatus.MISSED,
    )
    set_aside = alert.outcome is Outcome.WITHDRAWN or (
        alert.outcome is Outcome.DECLINED and not missed
    )
    if set_aside or _is_replaced(work, follow_up):
        return
    if alert.resolved_at and follow_up.patient.status is PatientStatus.DISCHARGED:
        return
    restart(work, alert, AlertEventKind.MISSED if missed else AlertEventKind.CANCELLED, "", by)
    if shared_emails.may_go_alone(work, alert):
        emails.announce_reopening(work, alert, f"The {follow_up.kind} was {follow_up.status}.")


def _is_replaced(work: Work, follow_up: FollowUp) -> bool:
    """Whether the alert has another of the same kind still to come, or a later one attended."""
    to_come = (FollowUp.status == FollowUpStatus.BOOKED) & (FollowUp.starts_at > work.now)
    since = (FollowUp.status == FollowUpStatus.ATTENDED) & (FollowUp.id > follow_up.id)
    alike = (FollowUp.alert_id == follow_up.alert_id, FollowUp.kind == follow_up.kind)
    return bool(work.session.scalar(select(exists().where(*alike, to_come | since))))


def restart(work: Work, alert: Alert, why: AlertEventKind, note: str, by: str) -> None:
    """Make a locked alert new again, keeping any outcome in its history. It sends no email."""
    if alert.resolved_at:
        work.session.add(
            AlertEvent(
                alert=alert,
                kind=AlertEventKind.RESOLVED,
                at=alert.resolved_at,
                author=alert.resolved_by,
                note=alert.note,
                outcome=alert.outcome,
            )
        )
    alert.status, alert.snoozed_until = AlertStatus.OPEN, None
    alert.resolved_at = alert.resolved_by = alert.outcome = alert.note = None
    alert.escalate_at, alert.escalated_at = lifecycle.deadline(work, alert.kind), None
    if alert.assignee is None or not owners.is_available(alert.assignee):
        alert.assignee = owners.for_patient(work, alert.patient)
    severity.measure(work, alert)
    lifecycle.add_event(work, alert, why, by, note=note)
    audit.record(work, by, "reopened an alert", alert.patient_id, f"alert {alert.id}: {why}")
