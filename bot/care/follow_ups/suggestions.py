"""A first guess at a follow-up, so that booking one can be a single click."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

from sqlalchemy import func, or_, select

from bot.care.core.clinic import Work
from bot.care.follow_ups.booking import Slot
from bot.send_window import local_moment
from storage.models.alerts import FollowUp, FollowUpKind, FollowUpStatus
from storage.models.staff import Staff

_LENGTH = timedelta(minutes=Slot.minutes)
_OPENS = time(9)
_SLOTS_A_DAY = 16
_DAYS_AHEAD = 14
_RECENT = 50


def suggest(work: Work, patient_id: int, person: Staff, *, urgent: bool = False) -> Slot:
    """A visit at their first free half hour from the next working day. If urgent, a call soon."""
    starts = list(_soon(work) if urgent else _working_hours(work))
    taken = work.session.execute(
        select(FollowUp.starts_at, FollowUp.minutes).where(
            FollowUp.starts_at.between(starts[0] - timedelta(days=1), starts[-1] + _LENGTH),
            FollowUp.status == FollowUpStatus.BOOKED,
            or_(
                FollowUp.patient_id == patient_id,
                FollowUp.staff_name == person.name,
                func.lower(FollowUp.staff_email) == person.email,
            ),
        )
    ).all()
    busy = [(at - _LENGTH, at + timedelta(minutes=minutes)) for at, minutes in taken]
    free = (start for start in starts if not any(after < start < until for after, until in busy))
    kind = FollowUpKind.CALL if urgent else FollowUpKind.VISIT
    return Slot(kind, next(free, starts[0]), person.name, person.email, _usual_place(work, person))


def _soon(work: Work) -> Iterator[datetime]:
    hour = work.now.replace(minute=0, second=0, microsecond=0)
    quarters = (hour + step * _LENGTH / 2 for step in range(_SLOTS_A_DAY))
    return (start for start in quarters if start > work.now + timedelta(minutes=5))


def _working_hours(work: Work) -> Iterator[datetime]:
    for ahead in range(1, _DAYS_AHEAD + 1):
        day = work.today() + timedelta(ahead)
        if day.weekday() < 5:
            opening = local_moment(day, _OPENS, work.settings.zone)
            yield from (opening + step * _LENGTH for step in range(_SLOTS_A_DAY))


def _usual_place(work: Work, person: Staff) -> str:
    recent = select(FollowUp.staff_email, FollowUp.place).order_by(FollowUp.id.desc())
    rows = work.session.execute(recent.limit(_RECENT)).all()
    return next((place for email, place in rows if place and email == person.email), "")
