from dataclasses import replace
from datetime import date

import pytest

from bot.care.accounts import staff
from bot.care.patients import registry
from bot.errors import Refused
from storage.models.patients import Patient, Side
from storage.models.staff import Role

ANA = registry.Details("1", "Ana Ruiz", "+12025550101", date(1951, 3, 9))


def test_a_further_enrolment_adds_facts_and_keeps_the_others(world):
    world.do(registry.enrol, replace(ANA, affected_side=Side.LEFT, cancer=" Breast "), "lel")
    world.do(registry.enrol, replace(ANA, known_lymphedema=True), "ull27")
    (ana,) = world.rows(Patient)
    assert (ana.affected_side, ana.cancer, ana.known_lymphedema) == ("left", "Breast", True)


def test_a_site_keeps_its_first_spelling(world):
    world.do(registry.enrol, replace(ANA, site="North"), "lel")
    world.do(registry.enrol, replace(ANA, record_id="2", site="NORTH"), "lel")
    assert [patient.site for patient in world.rows(Patient)] == ["North", "North"]


def test_name_parts_go_when_only_the_whole_name_is_changed(world):
    given = replace(ANA, given_name="Ana", family_name="Ruiz")
    ana = world.do(registry.enrol, given, "lel")
    assert world.do(registry.edit, ana.id, replace(given, site="North")).family_name == "Ruiz"
    assert world.do(registry.edit, ana.id, replace(given, name="Ana Cole")).family_name is None


def test_a_viewer_cannot_be_a_named_nurse(world):
    viewer = world.do(staff.add, "vi@clinic.example", "Vi", Role.VIEWER)
    with pytest.raises(Refused, match="coordinator or admin"):
        world.do(registry.enrol, replace(ANA, nurse_id=viewer.id), "lel")


@pytest.mark.parametrize("day", [date(1950, 1, 1), date(2062, 1, 1)])
def test_an_impossible_date_of_surgery_is_refused(world, day):
    with pytest.raises(Refused, match="date of surgery"):
        world.do(registry.enrol, replace(ANA, surgery_date=day), "lel")
