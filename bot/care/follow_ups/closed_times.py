"""Follow-ups that fall when the clinic is closed. They draw a warning, and are never refused."""

from datetime import timedelta

from sqlalchemy import select

from bot.care.core import opening_hours
from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from storage.models.alerts import FollowUp, FollowUpStatus


def warning(work: Work, slot: booking.Slot) -> str | None:
    """Say why the clinic is closed for any of a slot, if it is."""
    start = booking.checked(work, slot).starts_at
    return opening_hours.load(work).why_closed(start, start + timedelta(minutes=slot.minutes))


def already_booked(work: Work) -> list[FollowUp]:
    """List the coming follow-ups that fall outside the opening hours, soonest first."""
    hours = opening_hours.load(work)
    if not hours.is_set:
        return []
    coming = select(FollowUp).where(
        FollowUp.status == FollowUpStatus.BOOKED, FollowUp.starts_at > work.now
    )
    return [
        each
        for each in work.session.scalars(coming.order_by(FollowUp.starts_at))
        if hours.why_closed(each.starts_at, each.starts_at + timedelta(minutes=each.minutes))
    ]
