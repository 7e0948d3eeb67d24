from datetime import timedelta

import pytest

from bot.care.follow_ups import booking, measurements
from bot.care.screenings import staff_entry
from bot.errors import Refused
from storage.models.alerts import Alert, FollowUp, FollowUpKind, Measurement
from storage.models.screenings import Screening
from storage.models.staff import AuditEntry
from tests.world import STAFF


def enter(world, phone, code):
    answers = dict.fromkeys(range(1, 14), code)
    return world.do(staff_entry.enter, phone.patient_id, "lel", answers, "phone")


def last_audited(world):
    entry = world.rows(AuditEntry)[-1]
    return entry.actor, entry.action, entry.patient_id


def test_an_entry_goes_with_its_alert_but_not_with_its_follow_up(world):
    ana = world.enrol()
    mistyped = enter(world, ana, 2)
    slot = booking.Slot(FollowUpKind.CALL, world.clock() + timedelta(days=1), "Nurse Lee")
    world.do(booking.book, ana.patient_id, slot, world.rows(Alert)[0].id)
    world.do(staff_entry.remove, mistyped.id)
    assert (world.rows(Screening), world.rows(Alert), len(world.rows(FollowUp))) == ([], [], 1)
    assert last_audited(world) == (STAFF, "removed a questionnaire", ana.patient_id)


def test_a_positive_that_the_mistyped_one_hid_raises_its_own_alert(world):
    ana = world.enrol()
    mistyped, right = enter(world, ana, 2), enter(world, ana, 1)
    assert [alert.screening_id for alert in world.rows(Alert)] == [mistyped.id]
    world.do(staff_entry.remove, mistyped.id)
    assert [alert.screening_id for alert in world.rows(Alert)] == [right.id]


@pytest.mark.parametrize(("retyped", "invitations"), [(False, 2), (True, 1)])
def test_the_screening_it_stood_in_for_is_sent_unless_it_is_retyped(world, retyped, invitations):
    ana = world.enrol()
    world.do(staff_entry.remove, enter(world, ana, 0).id)
    world.wait(minutes=30)
    if retyped:
        enter(world, ana, 0)
    world.wait(minutes=31)
    assert len(ana.texts) == invitations


def test_what_a_patient_texted_cannot_be_removed(world):
    world.enrol().complete([0] * 13)
    with pytest.raises(Refused, match="that staff entered"):
        world.do(staff_entry.remove, world.rows(Screening)[0].id)


def test_a_measurement_is_removed_and_audited(world):
    ana = world.enrol()
    tape = {"spacing_cm": 10, "left_cm": [20, 30], "right_cm": [20, 20]}
    taken = world.do(measurements.record, ana.patient_id, limb="arm", affected_side="left", **tape)
    world.do(measurements.remove, taken.id)
    assert world.rows(Measurement) == []
    assert last_audited(world) == (STAFF, "removed measurements", ana.patient_id)


@pytest.mark.parametrize("remove", [staff_entry.remove, measurements.remove])
def test_removing_what_is_gone_says_so(world, remove):
    with pytest.raises(Refused, match="already been removed"):
        world.do(remove, 1)
