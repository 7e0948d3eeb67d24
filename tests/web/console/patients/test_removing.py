import pytest

from storage.models.alerts import Measurement
from storage.models.screenings import Screening
from tests.web.console.visiting import Visitor, furnish, hire


@pytest.mark.parametrize(
    ("table", "key"), [(Screening, "screening_id"), (Measurement, "measurement_id")]
)
def test_a_mistyped_entry_is_removed_only_once_confirmed(world, app, table, key):
    values = furnish(world)
    nurse = Visitor(app).become(hire(world))
    address = f"/{table.__tablename__}/{values[key]}/remove"
    assert address in nurse.get(f"/patients/{values['patient_id']}").html
    assert "This cannot be undone" in nurse.get(address)
    assert world.rows(table, table.id == values[key])
    assert "removed." in nurse.post(address)
    assert not world.rows(table, table.id == values[key])


def test_no_removal_is_offered_for_what_a_patient_texted(world, nurse):
    world.enrol().complete([0] * 13)
    assert "/remove" not in nurse.get("/patients/1").html
    assert nurse.post("/screenings/1/remove").status == 404
