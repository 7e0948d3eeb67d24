"""Says whether alerts are getting out, for `/healthz/alerts` and `limbcheck doctor`."""

from datetime import timedelta
from enum import StrEnum, auto

from sqlalchemy import ColumnElement, exists, select
from sqlalchemy.orm import aliased

from bot.care.core import preferences
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices, queue
from storage.models.alerts import Alert, AlertStatus
from storage.models.messages import Delivery, Message, Purpose

MAX_WAIT = timedelta(minutes=15)
# What an alert passes through, from the patient's text to the nurse.
_ON_THE_PATH = (queue.SMS, "telegram", "tick", queue.EMAIL)


class Problem(StrEnum):
    ALERT_WAITING = auto()
    ALERT_UNDELIVERABLE = auto()
    ESCALATION_OVERDUE = auto()


def problems(work: Work) -> list[Problem]:
    """Return what is wrong with the alerts that nobody has taken up yet."""
    limit = work.now - MAX_WAIT
    is_open = Alert.resolved_at.is_(None) & (Alert.status == AlertStatus.OPEN)
    reached_nobody = _reached_nobody(is_open)
    waiting = exists().where(
        reached_nobody, Message.due_at.is_not(None), Message.created_at < limit
    ) | exists().where(Alert.announce_at < limit)
    if not preferences.recipients(work, "alert_to"):
        waiting |= exists().where(is_open, Alert.created_at < limit)
    # An email that several alerts share names none of them, so it cannot be acknowledged away.
    still_matters = Message.alert_id.is_not(None) | (
        Message.created_at > work.now - timedelta(days=1)
    )
    checks = {
        Problem.ALERT_WAITING: waiting,
        Problem.ALERT_UNDELIVERABLE: exists().where(
            reached_nobody, Message.state == Delivery.FAILED, still_matters
        ),
        Problem.ESCALATION_OVERDUE: exists().where(Alert.escalate_at < limit),
    }
    return [problem for problem, found in checks.items() if work.session.scalar(select(found))]


def outages(work: Work) -> list[str]:
    """Return the channels that are down, and "tick" if a step of the worker keeps failing."""
    notices = filter(operator_notices.is_outage, operator_notices.active(work))
    return sorted(
        {source for notice in notices if (source := notice.key.partition(":")[0]) in _ON_THE_PATH}
    )


def _reached_nobody(is_open: ColumnElement[bool]) -> ColumnElement[bool]:
    """Match the emails about open alerts of which no copy has been accepted."""
    copy = aliased(Message)
    accepted = exists().where(
        copy.created_at == Message.created_at,
        copy.channel == queue.EMAIL,
        copy.state == Delivery.SENT,
        copy.purpose == Message.purpose,
        copy.alert_id.is_not_distinct_from(Message.alert_id),
    )
    return (
        (Message.channel == queue.EMAIL)
        & Message.purpose.in_((Purpose.ALERT, Purpose.ESCALATION))
        & (Message.alert_id.is_(None) | exists().where(Alert.id == Message.alert_id, is_open))
        & ~accepted
    )
