"""Short ways to raise and work alerts in a test."""

from datetime import timedelta

from sqlalchemy import select, update

from bot.care.follow_ups import booking
from bot.care.reports import alert_filters
from bot.care.reports.alert_filters import State
from bot.care.screenings import staff_entry
from storage.models.alerts import Alert, FollowUpKind
from storage.models.patients import Patient


def lel(total):
    return [min(4, max(0, total - 4 * index)) for index in range(13)]


def score(world, phone, total):
    """Enters a leg screen with this total, which is quicker than texting it."""
    world.clock.advance(timedelta(seconds=1))
    world.do(staff_entry.enter, phone.patient_id, "lel", dict(enumerate(lel(total), 1)), "phone")


def patient(world, total=None, name="Ana Ruiz", **facts):
    phone = world.enrol(name=name, send=False)
    if facts:
        with world.clinic.transaction() as work:
            work.session.execute(update(Patient).filter_by(id=phone.patient_id).values(**facts))
    if total is not None:
        score(world, phone, total)
    return phone


def book(world, phone, alert_id, days=2, person=None):
    who = (person.name, person.email) if person else ("Dr Lee",)
    slot = booking.Slot(FollowUpKind.VISIT, world.clock() + timedelta(days=days), *who)
    return world.do(booking.book, phone.patient_id, slot, alert_id)


def listed(world, state=State.TO_DO):
    with world.clinic.read_only() as work:
        which = alert_filters.in_state(work, state)
        return work.session.scalars(select(Alert.id).where(which).order_by(Alert.id)).all()


def in_days(world, days):
    return world.clock().date() + timedelta(days=days)
