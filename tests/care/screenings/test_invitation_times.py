"""The clock starts on Monday 4 January 2027, at 10:00 in New York."""

from datetime import date, time

from bot.care.core import opening_hours
from bot.care.core.opening_hours import Closure, Hours
from bot.care.screenings import enrolments, invitation_times

AFTERNOONS = {weekday: Hours(time(13), time(17)) for weekday in range(5)}
MONDAY = date(2027, 1, 4)


def test_an_invitation_waits_for_the_clinic_to_open(world):
    world.do(opening_hours.set_week, AFTERNOONS)
    phones = world.enrol(), world.enrol(consented=False)
    world.wait(hours=2, minutes=59)
    assert [phone.texts for phone in phones] == [[], []]
    world.wait(minutes=1)
    assert [len(phone.texts) for phone in phones] == [1, 1]


def test_a_screening_due_on_a_closed_day_goes_on_the_next_open_one(world):
    world.do(opening_hours.add_closure, Closure(MONDAY, date(2027, 1, 5)))
    phone = world.enrol()
    assert "clinic next opens" in world.do(enrolments.screen_now, phone.patient_id, None)
    world.live(1)
    assert phone.texts == []
    world.live(1)
    assert len(phone.texts) == 1


def test_the_patients_own_window_still_holds(world):
    world.do(opening_hours.set_week, {0: Hours(time(8), time(17))})
    phone = world.enrol(timezone="America/Los_Angeles")
    assert phone.texts == []
    world.wait(hours=2)
    assert len(phone.texts) == 1


def test_a_patient_whose_day_is_the_clinics_night_is_still_invited(world):
    world.do(opening_hours.set_week, AFTERNOONS)
    phone = world.enrol(timezone="Asia/Tokyo")
    world.wait(hours=8)
    assert phone.texts == []
    world.wait(hours=1)
    assert len(phone.texts) == 1


def test_removing_a_closure_lets_waiting_invitations_go(world):
    closure = Closure(MONDAY, date(2027, 2, 1))
    world.do(opening_hours.add_closure, closure)
    phone = world.enrol()
    world.do(opening_hours.remove_closure, closure.first, closure.last)
    with world.clinic.transaction() as work:
        invitation_times.reconsider(work)
    world.wait(minutes=1)
    assert len(phone.texts) == 1


def test_an_invitation_still_queued_at_closing_time_waits_for_the_morning(world):
    world.do(opening_hours.set_week, dict.fromkeys(range(5), Hours(time(9), time(11))))
    phone = world.enrol(send=False)
    world.wait(hours=2)
    assert phone.texts == []
    world.wait(hours=21)
    assert len(phone.texts) == 1


def test_a_patient_is_answered_while_the_clinic_is_closed(world):
    phone = world.enrol()
    world.do(opening_hours.add_closure, Closure(MONDAY, MONDAY))
    phone.complete([0] * 13)
    assert phone.record["screenings"][0]["status"] == "completed"
