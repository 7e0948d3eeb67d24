"""The morning email: what is open, overdue and booked."""

from datetime import datetime, time, timedelta

from sqlalchemy import ColumnElement, func, select, true
from sqlalchemy.orm import joinedload

from bot.care.alerts import recipients, summaries
from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.outbox import operator_notices, staff_emails
from bot.care.outbox.staff_emails import ListItem, StaffEmail
from bot.care.replies import inbox
from bot.care.reports import alert_filters
from bot.care.reports.alert_filters import State
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertStatus, FollowUp, FollowUpStatus
from storage.models.messages import Purpose
from storage.models.patients import Patient

_MAX_BOOKINGS = 25
# A digest that could not go by then is no longer the morning's.
_LATEST = timedelta(hours=5)


def is_due(work: Work) -> bool:
    """Say whether the digest's time has come and it has not yet been sent."""
    due = _due_at(work)
    return (
        due <= work.now and (checkpoints.get(work, checkpoints.DIGEST) or checkpoints.NEVER) < due
    )


def send(work: Work) -> None:
    """Email today's digest to the clinic's recipients, and each site's part to its own."""
    # A new installation starts with tomorrow's.
    last, due = checkpoints.lock(work, checkpoints.DIGEST, default=work.now), _due_at(work)
    if last.at >= due:
        return
    last.at = work.now
    if work.now - due > _LATEST:
        return
    everyone = preferences.recipients(work, "alert_to")
    _send(work, everyone, "")
    for site, addresses in recipients.by_site(work).items():
        _send(work, [address for address in addresses if address not in everyone], site)


def _due_at(work: Work) -> datetime:
    return local_moment(work.today(), work.settings.digest_time, work.settings.zone)


def _send(work: Work, addresses: list[str], site: str) -> None:
    """With no `site`, it covers the whole clinic."""
    sections = _sections(work, site)
    if not any(sections.values()):
        return
    subject = f"Morning digest: {site}" if site else "Morning digest"
    to_do = alert_filters.in_state(work, State.TO_DO) & _at(site, Alert)
    sections |= summaries.worst_by_name(work, to_do)
    email = StaffEmail(subject, [], "/", "Open the worklist", sections)
    expires_at = _due_at(work) + timedelta(days=1)
    staff_emails.send(work, addresses, Purpose.DIGEST, email, expires_at=expires_at)


def _sections(work: Work, site: str) -> dict[str, list[ListItem]]:
    def alerts(state: State, which: ColumnElement[bool]) -> list[ListItem]:
        chosen = alert_filters.in_state(work, state) & which & _at(site, Alert)
        link = {"state": state, "site": site} if site else {"state": state}
        return summaries.by_kind(work, chosen, **link)

    overdue = (Alert.status == AlertStatus.OPEN) & Alert.escalated_at.is_not(None)
    sections = {
        "Overdue alerts": alerts(State.NEW, overdue),
        "Open alerts": alerts(State.TO_DO, ~overdue),
        "Of those, due back today or earlier": alerts(State.DUE, true()),
        "Booked today": _bookings(work, site),
        "Also waiting": _reminders(work, site),
        "Sending problems": [ListItem(notice.text) for notice in operator_notices.active(work)],
    }
    if any(sections.values()):  # never the only reason for a digest, which would then never stop
        sections["Closed without reaching the patient"] = alerts(State.UNREACHED, true())
    return sections


def _bookings(work: Work, site: str) -> list[ListItem]:
    zone, named = work.settings.zone, work.settings.alert_detail == "full"
    start, end = (local_moment(work.today() + timedelta(days=n), time(), zone) for n in (0, 1))
    today = (FollowUp.starts_at >= start) & (FollowUp.starts_at < end)
    booked = select(FollowUp).where(_booked(site), today).order_by(FollowUp.starts_at)
    rows = [
        ListItem(
            f"{each.starts_at.astimezone(zone):%H:%M}, {each.kind} with {each.staff_name}"
            + (f": {each.patient.name}" if named else ""),
            f"/patients/{each.patient_id}",
        )
        for each in work.session.scalars(
            booked.options(joinedload(FollowUp.patient)).limit(_MAX_BOOKINGS)
        )
    ]
    if more := _count(work, _booked(site) & today) - len(rows):
        rows.append(ListItem(f"and {more} more", "/follow-ups"))
    return rows


def _reminders(work: Work, site: str) -> list[ListItem]:
    rows = []
    if unread := inbox.unread_count(work):
        rows.append(ListItem(counted(unread, "unread message"), "/inbox"))
    midnight = local_moment(work.today(), time(), work.settings.zone)
    if past := _count(work, _booked(site) & (FollowUp.starts_at < midnight)):
        text = f"{counted(past, 'past follow-up')} with no attendance recorded"
        rows.append(ListItem(text, "/follow-ups/unrecorded"))
    return rows


def _count(work: Work, which: ColumnElement[bool]) -> int:
    return work.session.scalar(select(func.count(FollowUp.id)).where(which)) or 0


def _booked(site: str) -> ColumnElement[bool]:
    return (FollowUp.status == FollowUpStatus.BOOKED) & _at(site, FollowUp)


def _at(site: str, table: type[Alert] | type[FollowUp]) -> ColumnElement[bool]:
    return table.patient.has(Patient.site == site) if site else true()
