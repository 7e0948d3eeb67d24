from dataclasses import replace

import pytest

from bot.care.patients import registry
from bot.exchange.rosters import descriptions
from storage.models.patients import Contact, Hold, Patient
from storage.models.staff import AuditEntry
from tests.exchange.rosters.lists import NUMBER, csv, preview, run

NEW = "+12025550150"


@pytest.fixture
def ana(world):
    return world.enrol(record_id="0042", phone=NUMBER, language="es")


def test_an_update_shows_its_changes_then_makes_them_once(world, ana):
    text = csv({"Name": "Ana Ruiz Cole", "Language": "English", "Site": "North"})
    (step,) = preview(world, text, update=True).changes_on_file
    assert descriptions.changes(step, {}) == [
        "Name: Ana Ruiz → Ana Ruiz Cole",
        "Language: Español → English",
        "Site: not recorded → North",
    ]
    assert (run(world, text, update=True), run(world, text, update=True)) == (1, 0)
    (patient,) = world.rows(Patient)
    assert (patient.name, patient.language, patient.site) == ("Ana Ruiz Cole", "en", "North")
    actions = [entry.action for entry in world.rows(AuditEntry)]
    assert actions[-2:] == ["updated patients from a roster", "changed details"]


@pytest.mark.parametrize(
    "cells", [{}, {"Language": ""}, {"Language": "Thai"}, {"Name": "ANA RUIZ"}]
)
def test_what_a_list_does_not_say_changes_nothing(world, ana, cells):
    assert run(world, csv(cells), update=True) == 0


def test_absence_from_the_list_discharges_nobody(world, ana):
    run(world, csv({"MRN": "7", "Phone": NEW}), update=True)
    assert [patient.status for patient in world.rows(Patient)] == ["active", "active"]


@pytest.mark.parametrize(("cell", "state"), [("", "asked"), ("yes", "given"), ("no", "declined")])
def test_a_new_number_needs_consent_anew(world, ana, cell, state):
    run(world, csv({"Phone": NEW, "Consent": cell}), update=True)
    world.wait(minutes=1)
    assert (ana.record["phone"], world.rows(Patient)[0].consent) == (NEW, state)
    if state == "declined":
        assert world.stranger(NEW).texts == []


def test_an_opt_out_goes_with_the_patient_to_a_new_number(world, ana):
    ana.say("STOP")
    run(world, csv({"Phone": NEW, "Consent": "yes"}), update=True)
    world.wait(days=95)
    assert (ana.record["phone"], ana.record["opted_out"]) == (NEW, True)
    assert world.stranger(NEW).texts == []


def test_an_opt_out_is_not_passed_to_another_patients_number(world, ana):
    ana.say("STOP")
    other = world.enrol(name="Luis Ruiz", phone=NEW)
    run(world, csv({"Phone": NEW}), update=True)
    assert (ana.record["phone"], other.record["opted_out"]) == (NUMBER, False)


def test_a_new_number_does_not_lift_a_hold_for_a_reported_death(world, ana):
    with world.clinic.transaction() as work:
        work.session.get(Contact, 1).hold = Hold.DEATH_REPORTED
    assert run(world, csv({"Phone": NEW, "Consent": "yes"}), update=True) == 0


def test_a_stale_list_does_not_bring_back_a_number_that_staff_corrected(world, ana):
    with world.clinic.read_only() as work:
        details = registry.details_of(registry.require(work, "0042"))
    world.do(registry.edit, ana.patient_id, replace(details, phone=NEW))
    roster = preview(world, csv(), update=True)
    assert roster.changes == []
    assert "had before" in roster.notes[0]


def test_an_update_does_not_turn_one_patient_into_another(world, ana):
    roster = preview(world, csv({"Name": "Sam Cole", "Phone": NEW}), update=True)
    assert "someone else" in roster.problems[0].cause
