"""The morning email: what is open, overdue and booked."""

from collections.abc import Sequence
from datetime import datetime, time, timedelta

from sqlalchemy import Select, func, select
from sqlalchemy.orm import joinedload

from bot.care.alerts import descriptions, emails, lifecycle
from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.outbox import operator_notices, staff_emails
from bot.care.outbox.staff_emails import ListItem
from bot.care.replies import inbox
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertStatus, FollowUp, FollowUpStatus
from storage.models.messages import Purpose
from storage.models.patients import Patient

_MAX_ROWS = 25
# A digest that could not go by then is no longer the morning's.
_LATEST = timedelta(hours=5)


def is_due(work: Work) -> bool:
    due = _due_at(work)
    return (
        due <= work.now and (checkpoints.get(work, checkpoints.DIGEST) or checkpoints.NEVER) < due
    )


def send(work: Work) -> None:
    # A new installation starts with tomorrow's.
    mark, due = checkpoints.lock(work, checkpoints.DIGEST, default=work.now), _due_at(work)
    if mark.at >= due:
        return
    mark.at = work.now
    if work.now - due > _LATEST:
        return
    sections = _sections(work)
    if any(sections.values()):
        email = staff_emails.StaffEmail("Morning digest", [], "/", "Open the worklist", sections)
        addresses = preferences.recipients(work, "alert_to")
        staff_emails.send(
            work, addresses, Purpose.DIGEST, email, expires_at=due + timedelta(days=1)
        )


def _due_at(work: Work) -> datetime:
    return local_moment(work.today(), work.settings.digest_time, work.settings.zone)


def _sections(work: Work) -> dict[str, list[ListItem]]:
    zone, today = work.settings.zone, work.today()
    start, end = (local_moment(today + timedelta(days=n), time(), zone) for n in (0, 1))
    unresolved = lifecycle.worklist().options(joinedload(Alert.patient))
    overdue = (Alert.status == AlertStatus.OPEN) & Alert.escalated_at.is_not(None)
    booked = (
        select(FollowUp)
        .where(FollowUp.status == FollowUpStatus.BOOKED)
        .order_by(FollowUp.starts_at)
        .options(joinedload(FollowUp.patient))
    )
    unread = inbox.unread_count(work)
    return {
        "Overdue alerts": _rows(work, unresolved.where(overdue)),
        "Open alerts": _rows(work, unresolved.where(~overdue)),
        "Inbox": [ListItem(counted(unread, "unread message"), "/inbox")] * bool(unread),
        "Booked today": _rows(work, booked.where(FollowUp.starts_at.between(start, end))),
        "Past follow-ups with no attendance recorded": _rows(
            work, booked.where(FollowUp.starts_at < start)
        ),
        "Sending problems": [ListItem(notice.text) for notice in operator_notices.active(work)],
    }


def _rows(work: Work, query: Select[Alert] | Select[FollowUp]) -> list[ListItem]:
    shown: Sequence[Alert | FollowUp] = work.session.scalars(query.limit(_MAX_ROWS)).all()
    rows = [_row(work, item) for item in shown]
    if len(rows) == _MAX_ROWS:
        total = work.session.scalar(
            select(func.count()).select_from(query.order_by(None).subquery())
        )
        if more := (total or 0) - _MAX_ROWS:
            rows.append(ListItem(f"and {more} more"))
    return rows


def _row(work: Work, item: Alert | FollowUp) -> ListItem:
    zone, who = work.settings.zone, _who(work, item.patient)
    if isinstance(item, Alert):
        raised = item.created_at.astimezone(zone)
        text = (
            f"{descriptions.headline(item)}{who}, {item.status} (raised {raised.day} {raised:%b})"
        )
        return ListItem(text, emails.path_to(item))
    start = item.starts_at.astimezone(zone)
    text = f"{start.day} {start:%b %H:%M}, {item.kind} with {item.staff_name}{who}"
    return ListItem(text, f"/patients/{item.patient_id}")


def _who(work: Work, patient: Patient | None) -> str:
    return f": {patient.name}" if patient and work.settings.alert_detail == "full" else ""
