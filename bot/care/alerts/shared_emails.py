"""Routine alerts that share one email: those past the hour's limit, and escalations."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import selectinload

from bot.care.alerts import emails, recipients, summaries
from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.outbox import staff_emails
from bot.care.outbox.staff_emails import StaffEmail
from storage.models.alerts import Alert, AlertKind
from storage.models.messages import Purpose

_HOUR = timedelta(hours=1)
_MAX_IN_ONE_EMAIL = 5000
# Checkpoints: when the last shared email of each sort was queued.
_ANNOUNCED = "shared-alerts"
_ESCALATED = "shared-escalations"


def may_go_alone(work: Work, alert: Alert) -> bool:
    """Count the alert towards the hour's limit, or else set it to wait for a shared email."""
    if alert.kind is AlertKind.URGENT:
        return True
    recent = select(func.count()).where(Alert.emailed_alone_at > work.now - _HOUR)
    if (work.session.scalar(recent) or 0) < work.settings.alert_emails_per_hour:
        alert.emailed_alone_at, alert.announce_at = work.now, None
        return True
    gathering = timedelta(minutes=work.settings.inbox_batch_minutes)
    alert.announce_at = max(work.now + gathering, _next_allowed(work, _ANNOUNCED))
    return False


def announce_waiting(work: Work, alert_id: int) -> None:
    """Send one email for every waiting alert, once this one's wait is over."""
    last = checkpoints.lock(work, _ANNOUNCED)
    if not _locked(work, Alert.id == alert_id, Alert.announce_at <= work.now):
        return
    waiting = _locked(work, Alert.announce_at.is_not(None))
    for alert in waiting:
        alert.announce_at = None
    last.at = work.now
    unresolved = [alert for alert in waiting if alert.resolved_at is None]
    for address, alerts in _by_address(work, unresolved, Purpose.ALERT).items():
        why = "Many alerts came within an hour, so these share one email. None is urgent."
        _send(work, address, Purpose.ALERT, counted(len(alerts), "more alert"), why, alerts)


def escalate_due(work: Work) -> None:
    """Escalate every routine alert that is due, in one email and at most once an hour."""
    last = checkpoints.lock(work, _ESCALATED)
    due = _locked(work, Alert.escalate_at <= work.now, Alert.kind != AlertKind.URGENT)
    if not due:
        return
    if work.now < last.at + _HOUR:
        for alert in due:
            alert.escalate_at = last.at + _HOUR
        return
    last.at = work.now
    for alert in due:
        alert.escalate_at, alert.escalated_at = None, work.now
    if len(due) == 1:
        emails.escalate(work, due[0])
        return
    for address, alerts in _by_address(work, due, Purpose.ESCALATION).items():
        subject = f"Not acknowledged: {counted(len(alerts), 'alert')}"
        why = "Nobody has acknowledged these alerts yet. None is urgent."
        _send(work, address, Purpose.ESCALATION, subject, why, alerts)


def _next_allowed(work: Work, key: str) -> datetime:
    return (checkpoints.get(work, key) or checkpoints.NEVER) + _HOUR


def _locked(work: Work, *which: ColumnElement[bool]) -> Sequence[Alert]:
    find = select(Alert).where(*which).order_by(Alert.id).limit(_MAX_IN_ONE_EMAIL)
    find = find.options(selectinload(Alert.patient)).with_for_update()
    return work.session.scalars(find.execution_options(populate_existing=True)).all()


def _by_address(work: Work, alerts: Sequence[Alert], purpose: Purpose) -> dict[str, list[Alert]]:
    found: dict[tuple[str | None, int | None], list[str]] = {}
    theirs = defaultdict(list)
    for alert in alerts:
        alike = (alert.patient.site if alert.patient else None, alert.assignee_id)
        if alike not in found:
            found[alike] = recipients.for_alert(work, alert, purpose)
        for address in found[alike]:
            theirs[address].append(alert)
    return theirs


def _send(
    work: Work, address: str, purpose: Purpose, subject: str, why: str, alerts: Sequence[Alert]
) -> None:
    these = Alert.id.in_([alert.id for alert in alerts])
    sections = {"What they are": summaries.by_kind(work, these)}
    sections |= summaries.worst_by_name(work, these)
    email = StaffEmail(subject, [why], "/?state=new", "Open the worklist", sections)
    staff_emails.send(work, [address], purpose, email)
