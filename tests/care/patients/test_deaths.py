from bot.care.patients import deaths
from storage.models.patients import Note, Patient
from storage.models.staff import AuditEntry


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
