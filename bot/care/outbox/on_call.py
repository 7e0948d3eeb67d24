"""Texts to the staff phones in `URGENT_SMS_TO`. They never hold anything about a patient."""

from datetime import timedelta

from sqlalchemy import exists, select

from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from storage.models.alerts import Alert, AlertKind
from storage.models.messages import Message, Purpose

_STALE_AFTER = timedelta(days=1)
_MIN_GAP = timedelta(hours=1)  # between texts about email, and between replies to one phone


def announce(work: Work, alert: Alert) -> None:
    """Text the phones on call about a new alert, if it is urgent."""
    _about_alert(work, alert, Purpose.ALERT, "URGENT. A message needs a call now.")


def escalate(work: Work, alert: Alert) -> None:
    """Text the phones on call again about an urgent alert that still needs a call."""
    state = "not reached" if alert.is_urgent_and_unanswered else "not acknowledged"
    words = f"URGENT, {state}. A message still needs a call."
    _about_alert(work, alert, Purpose.ESCALATION, words)


def report_undelivered_warning(work: Work, alert: Alert) -> None:
    """Text the phones on call that our warning to get help did not arrive."""
    words = "URGENT. Our text telling someone to get help did not arrive. Call them."
    _about_alert(work, alert, Purpose.NOTICE, words)


def report_email_trouble(work: Work) -> None:
    """Text the phones on call that alerts are not being emailed, at most once an hour."""
    if not work.settings.urgent_sms_to:
        return
    last = checkpoints.lock(work, "texted-about-email")
    if work.now - last.at >= _MIN_GAP:
        last.at = work.now
        words = "Alert emails are not getting out. Tell IT, and check the worklist."
        _send(work, work.settings.urgent_sms_to, Purpose.NOTICE, words, "/")


def answer_reply(work: Work, phone: str) -> None:
    """Tell a staff phone that its reply acknowledged nothing, at most once an hour."""
    answered = exists().where(
        Message.created_at > work.now - _MIN_GAP,
        Message.staff_phone == phone,
        Message.purpose == Purpose.REPLY,
    )
    if not work.session.scalar(select(answered)):
        words = "Replies from staff are not read. Acknowledge alerts in the console."
        _send(work, (phone,), Purpose.REPLY, words, "/")


def _about_alert(work: Work, alert: Alert, purpose: Purpose, words: str) -> None:
    if alert.kind is AlertKind.URGENT:
        path = f"/patients/{alert.patient_id}" if alert.patient_id else "/"
        _send(work, work.settings.urgent_sms_to, purpose, words, path, alert.id)


def _send(
    work: Work,
    phones: tuple[str, ...],
    purpose: Purpose,
    words: str,
    path: str,
    alert_id: int | None = None,
) -> None:
    body = f"{work.settings.clinic_name}: {words} {work.settings.base_url}{path}"
    expires_at = work.now + _STALE_AFTER
    queue.staff_text(work, phones, purpose, body, alert_id=alert_id, expires_at=expires_at)
