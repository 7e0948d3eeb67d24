"""Calls about an alert, and snoozing it until the day to try again."""

from datetime import date, time, timedelta

from bot.care.alerts import lifecycle
from bot.care.core import audit, opening_hours, validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertEventKind, AlertKind

MAX_SNOOZE_DAYS = 90


def record(
    work: Work, alert_id: int, *, reached: bool, note: str = "", until: date | None, by: str
) -> Alert:
    """Record a call, which acknowledges the alert. With `until`, it sleeps until that day.

    An urgent alert whose call went unanswered escalates unless the patient is reached in time.
    """
    kind = AlertEventKind.REACHED if reached else AlertEventKind.NO_ANSWER
    alert = _note(work, alert_id, kind, note, until, by)
    if not alert.is_urgent_and_unanswered:
        lifecycle.stop_escalation(work, alert)
    elif alert.escalate_at is None:  # a further try must not put off a deadline that is running
        alert.escalate_at = lifecycle.deadline(work, alert.kind)
    audit.record(work, by, "recorded a call", alert.patient_id, f"alert {alert.id}: {kind}")
    return alert


def note_attendance(work: Work, alert_id: int, *, by: str) -> None:
    """Record that the patient was reached at a follow-up that was booked from this alert."""
    alert = lifecycle.lock(work, alert_id)
    lifecycle.note_contact(work, alert)
    if alert.is_urgent_and_unanswered:
        lifecycle.add_event(work, alert, AlertEventKind.REACHED, by)
        lifecycle.stop_escalation(work, alert)


def snooze(work: Work, alert_id: int, until: date, note: str = "", *, by: str) -> Alert:
    """Acknowledge an alert and take it off the list until that day."""
    alert = _note(work, alert_id, AlertEventKind.SNOOZED, note, until, by)
    audit.record(work, by, "snoozed an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def wake(work: Work, alert_id: int, *, by: str) -> Alert:
    """Bring a snoozed alert back to the list now."""
    alert = lifecycle.lock_unresolved(work, alert_id)
    if is_snoozed(work, alert):
        alert.snoozed_until = work.now
        audit.record(work, by, "woke an alert", alert.patient_id, f"alert {alert.id}")
    return alert


def is_snoozed(work: Work, alert: Alert) -> bool:
    """Say whether the alert is off the list until a later day."""
    return alert.snoozed_until is not None and alert.snoozed_until > work.now


def suggested_day(work: Work) -> date:
    """Return the next working day."""
    return (
        opening_hours.load(work).add_working_days(work.now, 1).astimezone(work.settings.zone).date()
    )


def _check_day(work: Work, until: date) -> None:
    if not work.today() < until <= work.today() + timedelta(days=MAX_SNOOZE_DAYS):
        raise Refused(f"Choose a day from tomorrow to {MAX_SNOOZE_DAYS} days ahead.", field="until")


def _note(
    work: Work, alert_id: int, kind: AlertEventKind, note: str, until: date | None, by: str
) -> Alert:
    note = validation.paragraph(note, "note", "note", required=False)
    alert = lifecycle.lock_unresolved(work, alert_id)
    if until:
        if alert.kind is AlertKind.URGENT:
            raise Refused("An urgent alert cannot be snoozed.", field="until")
        _check_day(work, until)
    lifecycle.acknowledge(work, alert_id, by=by)
    if kind is AlertEventKind.REACHED:
        lifecycle.note_contact(work, alert)
    alert.snoozed_until = local_moment(until, time(), work.settings.zone) if until else None
    lifecycle.add_event(work, alert, kind, by, note=note, until=until)
    return alert
