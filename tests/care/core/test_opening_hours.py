from datetime import date, datetime, time
from zoneinfo import ZoneInfo

import pytest

from bot.care.core import opening_hours
from bot.care.core.opening_hours import Closure, Hours, OpeningHours
from bot.errors import Refused

ZONE = ZoneInfo("America/New_York")
WEEK = {weekday: Hours(time(8), time(17)) for weekday in range(5)}
HOLIDAYS = Closure(date(2026, 12, 24), date(2027, 1, 1), "Holidays", yearly=True)


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=ZONE)


def test_with_nothing_set_the_clinic_is_always_open_and_works_monday_to_friday():
    hours, saturday_night = OpeningHours(ZONE), at("2027-12-25 03:00")
    assert not hours.is_set
    assert hours.is_open(saturday_night)
    assert hours.next_opening(saturday_night) == saturday_night
    assert hours.add_working_days(saturday_night, 2) == at("2027-12-28 03:00")


@pytest.mark.parametrize(
    ("moment", "opening"),
    [
        ("2027-01-04 08:00", "2027-01-04 08:00"),
        ("2027-01-04 07:59", "2027-01-04 08:00"),
        ("2027-01-04 17:00", "2027-01-05 08:00"),
        ("2027-03-12 18:00", "2027-03-15 08:00"),  # over the change of clocks
        ("2027-12-23 17:30", "2028-01-03 08:00"),
    ],
)
def test_the_next_opening(moment, opening):
    hours = OpeningHours(ZONE, WEEK, [HOLIDAYS])
    assert hours.next_opening(at(moment)) == at(opening)
    assert hours.is_open(at(moment)) == (moment == opening)


def test_working_days_leave_out_closed_days_and_end_in_opening_hours():
    hours = OpeningHours(ZONE, WEEK, [HOLIDAYS])
    assert hours.add_working_days(at("2027-12-22 10:00"), 2) == at("2028-01-03 10:00")
    assert hours.add_working_days(at("2027-01-08 22:00"), 2) == at("2027-01-13 08:00")


def test_hours_and_closures_are_stored_apart(world):
    world.do(opening_hours.add_closure, HOLIDAYS)
    world.do(opening_hours.set_week, WEEK)
    with world.clinic.read_only() as work:
        assert opening_hours.load(work) == OpeningHours(ZONE, WEEK, [HOLIDAYS])
    world.do(opening_hours.remove_closure, HOLIDAYS.first, HOLIDAYS.last)
    with world.clinic.read_only() as work:
        assert opening_hours.load(work) == OpeningHours(ZONE, WEEK, [])


@pytest.mark.parametrize(
    ("first", "last", "cause"),
    [
        ("2027-02-02", "2027-02-01", "before the first"),
        ("2027-02-02", "2028-02-03", "at most 60 days"),
        ("2026-02-02", "2026-02-02", "has passed"),
        ("2072-02-02", "2072-02-02", "Check the year"),
    ],
)
def test_an_unlikely_closure_is_refused(world, first, last, cause):
    with pytest.raises(Refused, match=cause):
        world.do(opening_hours.add_closure, Closure(*map(date.fromisoformat, (first, last))))
