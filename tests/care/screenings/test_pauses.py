from datetime import date

import pytest

from bot.care.patients import registry
from bot.care.screenings import enrolments
from bot.errors import Refused
from storage.models.patients import PatientStatus

BACK = date(2027, 1, 7)


def pause_patient(world, phone, until):
    world.do(registry.set_status, phone.patient_id, PatientStatus.PAUSED, until)


def pause_questionnaire(world, phone, until):
    world.do(enrolments.set_paused, phone.patient_id, "lel", True, until)


@pytest.mark.parametrize("pause", [pause_patient, pause_questionnaire])
def test_a_pause_ends_on_its_day_and_what_is_due_is_sent(world, pause):
    phone = world.enrol(send=False)
    pause(world, phone, BACK)
    world.live(2)
    assert phone.texts == []
    world.live(1)
    record = phone.record
    assert len(phone.texts) == 1
    assert (record["status"], record["paused_until"]) == ("active", None)
    assert record["enrolments"][0]["paused"] is False


def test_a_pause_ends_even_when_nothing_is_due(world):
    phone = world.enrol(ends_on=date(2027, 1, 5))
    phone.complete([0] * 13)
    pause_patient(world, phone, BACK)
    world.live(3)
    assert phone.record["status"] == "active"


@pytest.mark.parametrize("status", [PatientStatus.DISCHARGED, PatientStatus.PAUSED])
def test_an_old_end_date_never_undoes_a_later_choice(world, status):
    phone = world.enrol(send=False)
    pause_patient(world, phone, BACK)
    world.do(registry.set_status, phone.patient_id, status)
    world.live(4)
    assert (phone.record["status"], phone.texts) == (status, [])


@pytest.mark.parametrize("until", [date(2027, 1, 4), date(2072, 1, 4)])
def test_an_unlikely_end_is_refused(world, until):
    with pytest.raises(Refused, match="from tomorrow"):
        pause_patient(world, world.enrol(), until)
