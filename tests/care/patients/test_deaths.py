from bot.care.patients import deaths
from storage.models.patients import Note, Patient
from storage.models.staff import AuditEntry
from tests.web.console.visiting import Visitor, app_of, hire


def test_a_death_stops_even_a_waiting_text_and_says_why(world):
    phone = world.enrol(send=False)
    assert world.do(deaths.record, phone.patient_id, "a roster")
    world.live(3)
    world.wait(days=100)
    assert phone.texts == []
    assert world.rows(Patient)[0].status == "discharged"
    assert "has died, according to a roster" in world.rows(Note)[0].text
    assert world.rows(AuditEntry)[-1].action == "recorded a death"


def test_a_death_is_recorded_once(world):
    phone = world.enrol()
    world.do(deaths.record, phone.patient_id, "a roster")
    assert not world.do(deaths.record, phone.patient_id, "a roster")
    assert len(world.rows(Note)) == 1


def test_another_patient_on_the_phone_is_still_asked(world):
    first = world.enrol()
    world.enrol(name="Luis Ruiz", phone=first.address)
    world.do(deaths.record, first.patient_id, "a roster")
    assert "Luis" in first.last


def test_the_console_undoes_a_death_only_once_it_has_been_checked(world):
    phone, nurse = world.enrol(), Visitor(app_of(world)).become(hire(world))
    world.do(deaths.record, phone.patient_id, "a roster")
    address = f"/patients/{phone.patient_id}"
    assert "Recorded as having died" in nurse.get(address)
    assert "Resume screening" not in nurse.get(address)
    for status in ("active", "paused"):
        assert nurse.post(f"{address}/status", status=status).error("alive")
    assert phone.record["status"] == "discharged"
    assert "has resumed" in nurse.post(f"{address}/status", status="active", alive="yes")
