"""Bookings against the opening hours, without texts, and across time zones."""

from dataclasses import replace
from datetime import date, datetime, time

import pytest

from bot.care.accounts import staff
from bot.care.core import opening_hours
from bot.care.core.opening_hours import Closure, Hours
from bot.care.follow_ups import booking, closed_times, suggestions
from bot.care.follow_ups.booking import Slot
from bot.care.patients import registry
from storage.models.alerts import FollowUpKind
from storage.models.staff import Role

FRIDAY = Slot(FollowUpKind.VISIT, datetime(2027, 1, 8, 10), "Dana", "dana@clinic.example")
LATER = replace(FRIDAY, starts_at=datetime(2027, 1, 15, 10))


def screened(world, **details):
    phone = world.enrol(**details)
    phone.complete([0] * 13)
    return phone


def suggested(world, phone, person):
    with world.clinic.read_only() as work:
        return suggestions.suggest(work, phone.patient_id, person)


def test_an_untexted_booking_stays_silent_through_reminder_move_new_number_and_cancel(world):
    phone = screened(world)
    before = len(world.channels["sms"].sent)
    visit = world.do(booking.book, phone.patient_id, FRIDAY, texted=False)
    world.live(3)
    world.do(booking.move, visit.id, LATER)
    moved = registry.Details("0001", "Ana Ruiz", "+12025550177")
    world.do(registry.edit, phone.patient_id, moved, consented=True)
    world.live(7)
    world.do(booking.cancel, visit.id)
    assert len(world.channels["sms"].sent) == before
    assert [email.to for email in world.emails()] == ["dana@clinic.example"] * 3


def test_texts_can_be_turned_on_and_off_later(world):
    phone = screened(world)
    visit = world.do(booking.book, phone.patient_id, FRIDAY, texted=False)
    world.do(booking.move, visit.id, FRIDAY, texted=True)
    assert "you have a visit" in phone.last
    told = len(phone.texts)
    world.do(booking.move, visit.id, LATER, texted=False)
    world.live(10)
    assert len(phone.texts) == told
    phone.say("CONFIRM")
    assert phone.record["follow_ups"][0]["reply"] is None  # it was the old time that they saw


@pytest.mark.parametrize(
    ("start", "warning"),
    [
        ("2027-12-25 03:00", "closed that day (Christmas)"),
        ("2027-01-09 10:00", "closed on Saturdays"),
        ("2027-01-08 07:45", "08:00 to 17:00"),
        ("2027-01-08 16:45", "08:00 to 17:00"),
        ("2027-01-08 16:30", None),
    ],
)
def test_a_booking_outside_hours_draws_a_warning_once_they_are_set(world, start, warning):
    def warned():
        with world.clinic.read_only() as work:
            slot = replace(FRIDAY, starts_at=datetime.fromisoformat(start))
            return closed_times.warning(work, slot)

    assert warned() is None
    world.do(opening_hours.set_week, dict.fromkeys(range(5), Hours(time(8), time(17))))
    christmas = date(2026, 12, 25)
    world.do(opening_hours.add_closure, Closure(christmas, christmas, "Christmas", yearly=True))
    assert warning in warned() if warning else warned() is None


def test_the_suggested_slot_is_the_next_opening_and_in_no_other_patients_place(world):
    ana, ben = screened(world), screened(world, name="Ben Cole")
    dana = world.do(staff.add, "dana@clinic.example", "Dana", Role.COORDINATOR)
    world.do(booking.book, ana.patient_id, replace(FRIDAY, place="12 Elm Street"))
    world.do(opening_hours.set_week, {5: Hours(time(8, 15), time(12))})
    world.do(opening_hours.add_closure, Closure(date(2027, 1, 5), date(2027, 2, 1)))
    slot = suggested(world, ben, dana)
    assert f"{slot.starts_at.astimezone(world.clinic.settings.zone):%F %R}" == "2027-02-06 08:15"
    assert (slot.place, suggested(world, ana, dana).place) == ("", "12 Elm Street")


@pytest.mark.parametrize(
    ("zone", "kind", "when"),
    [
        ("America/Detroit", "visit", "at 10:00 AM. "),
        ("America/Chicago", "call", "at 9:00 AM Central Time. "),
        ("America/Chicago", "visit", "at 9:00 AM Central Time (10:00 AM Eastern Time). "),
    ],
)
def test_a_text_names_the_zone_when_it_is_not_the_clinics(world, zone, kind, when):
    phone = screened(world, timezone=zone)
    world.do(booking.book, phone.patient_id, replace(FRIDAY, kind=FollowUpKind(kind)))
    assert when in phone.last
    assert when in phone.say("CONFIRM").replace(" is confirmed", ". ")
