"""A first guess at a follow-up, so that booking one can be a single click."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import islice

from sqlalchemy import func, or_, select

from bot.care.core import opening_hours
from bot.care.core.clinic import Work
from bot.care.core.opening_hours import Hours
from bot.care.follow_ups.booking import Slot
from bot.send_window import local_moment
from storage.models.alerts import FollowUp, FollowUpKind, FollowUpStatus
from storage.models.staff import Staff

_LENGTH = timedelta(minutes=Slot.minutes)
_USUAL_HOURS = Hours(time(9), time(17))
_WORKING_DAYS_AHEAD = 10
_URGENT_QUARTERS = 16


def suggest(work: Work, patient_id: int, person: Staff, *, urgent: bool = False) -> Slot:
    """Suggest a visit at their first free half hour from the next working day.

    If urgent, suggest a call in the next minutes, whether or not the clinic is open.
    """
    starts = list(_soon(work) if urgent else _working_hours(work)) or list(_soon(work))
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
    place = _their_last_place(work, patient_id)
    return Slot(kind, next(free, starts[0]), person.name, person.email, place)


def _soon(work: Work) -> Iterator[datetime]:
    hour = work.now.replace(minute=0, second=0, microsecond=0)
    quarters = (hour + step * _LENGTH / 2 for step in range(_URGENT_QUARTERS))
    return (start for start in quarters if start > work.now + timedelta(minutes=5))


def _working_hours(work: Work) -> Iterator[datetime]:
    clinic = opening_hours.load(work)
    days = (work.today() + timedelta(ahead) for ahead in range(1, 367))
    for day in islice(filter(clinic.is_working_day, days), _WORKING_DAYS_AHEAD):
        hours = clinic.week.get(day.weekday(), _USUAL_HOURS)
        opens, closes = (local_moment(day, at, clinic.zone) for at in (hours.opens, hours.closes))
        yield from (opens + step * _LENGTH for step in range((closes - opens) // _LENGTH))


def _their_last_place(work: Work, patient_id: int) -> str:
    """Return where this patient was last booked. Another patient's place may be their home."""
    theirs = select(FollowUp.place).where(FollowUp.patient_id == patient_id, FollowUp.place != "")
    return work.session.scalar(theirs.order_by(FollowUp.id.desc()).limit(1)) or ""
