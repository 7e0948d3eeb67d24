from datetime import timedelta

from bot.care.core import checkpoints
from storage.models.clinic import Mark
from storage.models.patients import Contact, Patient


def test_only_the_columns_that_changed_are_written(world):
    phone = world.enrol()
    with world.clinic.transaction() as work:
        patient = work.session.get_one(Patient, phone.patient_id)
        work.session.connection().execute(Patient.__table__.update().values(language="es"))
        patient.name, patient.language = "Ana Cole", "en"
    assert (phone.record["name"], phone.record["language"]) == ("Ana Cole", "es")


def test_a_changed_relationship_is_saved(world):
    phone, other = world.enrol(), world.enrol()
    with world.clinic.transaction() as work:
        contact = work.session.get_one(Contact, other.patient_id)
        work.session.get_one(Patient, phone.patient_id).contact = contact
    assert phone.record["phone"] == other.address


def test_a_deletion_is_saved_beside_a_change(world):
    with world.clinic.transaction() as work:
        kept, dropped = checkpoints.lock(work, "kept"), checkpoints.lock(work, "dropped")
        kept.at += timedelta(days=1)
        work.session.delete(dropped)
    with world.clinic.read_only() as work:
        assert work.session.get(Mark, "dropped") is None
        assert checkpoints.get(work, "kept") == checkpoints.NEVER + timedelta(days=1)
