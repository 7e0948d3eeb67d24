"""Erasing one of two patients who share a phone."""

import pytest

from bot.care.alerts import lifecycle
from bot.care.patients import registry
from bot.care.replies import inbox
from storage.models.alerts import Alert, Outcome
from storage.models.messages import Message, Reply

URGENT = "I have chest pain"


@pytest.fixture
def couple(make_world):
    """Ana is being asked, so an urgent text from their phone is filed under her."""
    world = make_world(alert_detail="full")
    ana = world.enrol(name="Ana Ruiz")
    ben = world.enrol(name="Ben Cole", phone=ana.address)
    ana.deliver(URGENT)
    assert (ana.alerts, ben.alerts) == (["urgent"], [])
    return world, ana, ben


def test_an_open_urgent_alert_passes_to_the_other_and_is_emailed_and_escalated(couple):
    world, ana, ben = couple
    world.do(registry.erase, ana.patient_id)  # before the first email has left
    assert ben.alerts == ["urgent"]
    assert [reply.body for reply in world.rows(Reply)] == [URGENT]
    (email,) = world.emails()
    assert f"/patients/{ben.patient_id}" in email.body
    assert "Ana" not in str([(row.body, row.extras) for row in world.rows(Message)]) + email.body
    world.wait(hours=2)
    assert len(world.emails("Not acknowledged")) == 1


def test_it_follows_the_other_patient_to_a_new_number(couple):
    world, ana, ben = couple
    world.do(inbox.write_to, ben.patient_id, "We will call you.")
    world.do(registry.edit, ben.patient_id, registry.Details("0002", "Ben Cole", "202 555 0177"))
    world.do(registry.erase, ana.patient_id)
    assert ben.alerts == ["urgent"]


def test_a_resolved_one_is_erased(couple):
    world, ana, _ = couple
    world.do(lifecycle.resolve, world.rows(Alert)[0].id, Outcome.OTHER, "Phoned.")
    world.do(registry.erase, ana.patient_id)
    assert world.rows(Alert) == world.rows(Reply) == []


def test_erasing_both_leaves_nothing(couple):
    world, ana, ben = couple
    for phone in (ana, ben):
        world.do(registry.erase, phone.patient_id)
    assert world.rows(Alert) == world.rows(Reply) == []
