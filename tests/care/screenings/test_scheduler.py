from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.care.patients import registry
from bot.care.screenings import enrolments, intervals, staff_entry
from bot.errors import Refused
from bot.send_window import SendWindow
from storage.models.patients import PatientStatus


def invitations(phone):
    return sum("time for your check-in" in text for text in phone.texts)


def dates(plan, start, count):
    found = [start]
    while len(found) < count:
        found.append(intervals.parse(plan).after(start, found[-1]))
    return found


def test_the_stepped_plan_is_quarterly_for_three_years_then_twice_a_year():
    due = dates("stepped", date(2027, 1, 31), 15)
    assert due[:3] == [date(2027, 1, 31), date(2027, 4, 30), date(2027, 7, 31)]
    assert due[11:] == [date(2029, 10, 31), date(2030, 1, 31), date(2030, 7, 31), date(2031, 1, 31)]


@pytest.mark.parametrize("text", ["", "0d", "90", "ninety", "3m:3y", "3m,6m", "-1d", "99y", "1.5m"])
def test_a_plan_that_makes_no_sense_is_refused(text):
    with pytest.raises(Refused, match="not a schedule"):
        intervals.parse(text)


@given(
    st.datetimes(datetime(2027, 1, 1), datetime(2029, 1, 1), timezones=st.just(UTC)),
    st.sampled_from(["America/New_York", "Europe/London", "Australia/Lord_Howe", "America/Havana"]),
    st.sampled_from(["09:00-19:00", "02:00-02:30", "01:30-03:00", "22:00-06:00", "00:00-24:00"]),
)
def test_the_next_opening_is_open_and_never_far(moment, zone, hours):
    window = SendWindow.parse(hours)
    opening = window.next_open(moment, ZoneInfo(zone))
    assert window.is_open(opening, ZoneInfo(zone))
    assert timedelta() <= opening - moment < timedelta(hours=49)


def test_the_window_opens_at_nine_on_both_sides_of_a_clock_change():
    window, zone = SendWindow.parse("09:00-19:00"), ZoneInfo("America/New_York")
    assert [window.opening_on(date(2027, 3, day), zone).hour for day in (13, 14)] == [14, 13]


def test_the_next_invitation_comes_after_ninety_days_once_also_across_a_restart(make_world):
    world = make_world()
    phone = world.enrol()
    phone.complete([0] * 13)
    world.wait(days=89)
    assert invitations(phone) == 1

    world.wait(days=1)
    assert invitations(phone) == 2
    phone.world = make_world()
    phone.world.wait(minutes=5)
    assert phone.texts == []


def test_the_first_text_waits_for_the_patients_own_morning(world):
    phone = world.enrol(timezone="America/Los_Angeles")
    world.wait(hours=1, minutes=59)
    assert phone.texts == []
    world.wait(minutes=1)
    assert invitations(phone) == 1


def test_a_start_in_the_past_asks_now_and_then_keeps_to_its_dates(world):
    phone = world.enrol(plan="stepped", starts_on=date(2025, 11, 20))
    assert invitations(phone) == 1
    assert (phone.record["enrolments"][0]["due_on"], phone.record["missed"]) == ("2027-02-20", [])


def test_after_long_downtime_there_is_one_invitation_and_no_stale_reminder(world):
    phone = world.enrol(plan="30d")
    world.wait(days=125)
    world.wait(minutes=5)

    assert (invitations(phone), len(phone.texts)) == (2, 2)
    assert [missed["due_on"] for missed in phone.record["missed"]] == [
        "2027-02-03",
        "2027-03-05",
        "2027-04-04",
    ]


def test_two_overdue_nudges_become_one(world):
    phone = world.enrol()
    world.wait(days=4)
    world.live(2)
    assert len(phone.texts) == 2


def test_the_patients_week_starts_when_the_invitation_leaves(world):
    phone = world.enrol(send=False)
    world.wait(days=30)
    assert phone.record["screenings"][0]["status"] == "invited"

    world.live(6)
    assert len(phone.texts) == 3
    assert "1/13" in phone.say("1")


def test_no_to_an_invitation_stops_the_nudges(world):
    phone = world.enrol()
    phone.say("no")
    world.live(8)
    assert len(phone.texts) == 2


def test_later_in_the_evening_comes_back_the_next_day(world):
    phone = world.enrol()
    world.clock.advance(timedelta(hours=11))
    phone.say("1", "later")
    world.wait(hours=12)
    assert "1/13" in phone.last


def test_an_expired_screening_is_scored_by_the_instruments_rules_and_marked_partial(world):
    phone = world.enrol()
    phone.complete([0, 0, 0, 1, 0, 0, 1, 0])
    world.live(7)
    (screening,) = phone.record["screenings"]

    assert (screening["status"], screening["partial"]) == ("expired", True)
    assert (screening["scores"], phone.alerts) == ({"total": 3.25}, [])


def test_two_missed_in_a_row_raise_no_response_but_two_apart_do_not(world):
    phone = world.enrol()
    world.wait(days=90)
    phone.complete([0] * 13)
    world.wait(days=90)
    world.wait(days=90)
    assert phone.alerts == []
    world.wait(days=7)
    assert phone.alerts == ["no_response"]


def test_nothing_falls_due_after_the_end_date(world):
    phone = world.enrol(ends_on=date(2027, 4, 4))
    for _ in range(4):
        world.wait(days=90)
    assert invitations(phone) == 2


def test_a_pause_holds_invitations_and_resuming_sends_one(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    world.do(enrolments.set_paused, phone.patient_id, "lel", True)
    world.wait(days=200)
    assert invitations(phone) == 1

    world.do(enrolments.set_paused, phone.patient_id, "lel", False)
    assert invitations(phone) == 2
    assert [missed["reason"] for missed in phone.record["missed"]] == ["paused"]


def test_discharge_ends_the_screening_but_not_what_it_already_showed(world):
    phone = world.enrol()
    phone.say("1", "4", "4")
    world.do(registry.set_status, phone.patient_id, PatientStatus.DISCHARGED)
    sent = len(phone.texts)
    world.wait(days=400)
    assert (len(phone.texts), phone.alerts, phone.record["missed"]) == (sent, ["positive"], [])


def test_a_new_plan_sets_the_next_date(world):
    phone = world.enrol()
    world.do(enrolments.change, phone.patient_id, "lel", "6w", date(2027, 1, 4), None)
    assert phone.record["enrolments"][0]["due_on"] == "2027-02-15"


def test_screen_now_does_not_double_an_open_screening(world):
    phone = world.enrol()
    assert "already open" in world.do(enrolments.screen_now, phone.patient_id, None)
    phone.complete([0] * 13)
    assert invitations(phone) == 1


def test_a_waiting_instrument_gets_its_turn_when_the_first_expires(world):
    phone = world.enrol(record_id="7", phone="+12025550142")
    world.enrol("ull27", record_id="7", phone="+12025550142")
    world.live(6)
    assert "27 short" not in "".join(phone.texts)
    world.live(1)
    assert "27 short" in phone.last


def test_namesakes_on_one_phone_are_told_apart(world):
    world.enrol(phone="+12025550142", name="Ana Ruiz", starts_on=date(2027, 6, 1))
    assert "Hello Ana Cole," in world.enrol(phone="+12025550142", name="Ana Cole").last


def test_a_paper_questionnaire_is_scored_and_stands_in_for_the_open_one(world):
    phone = world.enrol()
    world.do(staff_entry.enter, phone.patient_id, "lel", dict.fromkeys(range(1, 14), 1), "paper")
    world.live(8)

    assert [(each["mode"], each["scores"]) for each in phone.record["screenings"]] == [
        ("paper", {"total": 13})
    ]
    assert (len(phone.texts), phone.alerts) == (1, ["positive"])
