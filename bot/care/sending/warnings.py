"""Keeps an urgent alert truthful about whether the patient was told to get help."""

from bot.care.alerts import emails, lifecycle, recipients
from bot.care.core.clinic import Work
from bot.care.outbox import on_call, staff_emails
from storage.models.alerts import Alert, Cause
from storage.models.messages import Message, Purpose

_ABOUT_THE_WARNING = lifecycle.causes(Cause.WARNING_DELAYED, Cause.WARNING_UNDELIVERED)


def mark_delayed(work: Work, message: Message) -> None:
    """Say on the alert that its warning has not arrived yet. Other messages are ignored."""
    if alert := _alert_of(work, message):
        _set_cause(alert, Cause.WARNING_DELAYED)


def mark_arrived(work: Work, message: Message) -> None:
    """Take back what the alert said about a warning that has now arrived."""
    if alert := _alert_of(work, message):
        _set_cause(alert)


def mark_undelivered(work: Work, message: Message) -> None:
    """Say on the alert that its warning never arrived, and tell staff unless it is resolved."""
    alert = _alert_of(work, message)
    if alert is None or not _set_cause(alert, Cause.WARNING_UNDELIVERED) or alert.resolved_at:
        return
    email = staff_emails.StaffEmail(
        subject="URGENT, call now. A warning was not delivered",
        paragraphs=[
            "Our reply to an urgent message could not be delivered, so the sender has not been "
            "told to get help. Please call them now."
        ],
        path=emails.path_to(alert),
        action="Open the patient" if alert.patient_id else "Open the worklist",
        urgent=True,
    )
    addresses = recipients.for_alert(work, alert, Purpose.ALERT)
    staff_emails.send(
        work, addresses, Purpose.ALERT, email, alert_id=alert.id, patient_id=alert.patient_id
    )
    on_call.report_undelivered_warning(work, alert)


def _alert_of(work: Work, message: Message) -> Alert | None:
    if message.purpose is not Purpose.WARNING or message.alert_id is None:
        return None
    return lifecycle.lock(work, message.alert_id)


def _set_cause(alert: Alert, *cause: Cause) -> bool:
    """Replace what the alert says about its warning. Return whether that changed."""
    before = alert.reasons
    others = [reason for reason in before if reason not in _ABOUT_THE_WARNING]
    alert.reasons = others + lifecycle.causes(*cause)
    return alert.reasons != before
