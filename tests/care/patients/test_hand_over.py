import pytest

from bot.care.alerts import lifecycle
from bot.care.patients import hand_over
from bot.errors import Refused
from storage.models.alerts import Alert, FollowUp, Outcome
from storage.models.patients import Patient
from tests.care.alerts.working import book, in_days, patient, score
from tests.web.console.visiting import hire


@pytest.fixture
def team(world):
    return [hire(world, name=name, email=f"{name}@clinic.example") for name in "abc"]


def holders(world):
    return (
        [alert.assignee_id for alert in world.rows(Alert)],
        [each.nurse_id for each in world.rows(Patient)],
        [follow_up.staff_name for follow_up in world.rows(FollowUp)],
    )


def test_a_leavers_work_is_shared_evenly_with_each_patient_kept_together(world, team):
    a, b, c = team
    phones = [patient(world, 9, nurse_id=a.id) for _ in range(4)]
    book(world, phones[1], 2, person=a)
    phones[1].say("MOVE")
    handed = world.do(hand_over.disable, a.id)
    assert holders(world) == ([b.id, c.id] * 2, [b.id, c.id] * 2, ["c"])
    assert world.rows(FollowUp)[0].reply == "wants_to_move"
    assert handed.news == "Handed over 4 alerts, 4 patients and 1 booking."
    assert [email.to for email in world.emails("handed over")] == [b.email, c.email]
    assert [email.to for email in world.emails("cancelled")] == [a.email]


def test_a_patient_who_was_never_reached_gets_a_new_owner_too(world, team):
    a, b, _ = team
    for outcome in (Outcome.COULD_NOT_REACH, Outcome.NOT_CONFIRMED):
        patient(world, 9, nurse_id=a.id)
        world.do(lifecycle.resolve, world.rows(Alert)[-1].id, outcome)
    handed = world.do(hand_over.disable, a.id, b.id)
    assert holders(world)[0] == [b.id, a.id]
    assert handed.news.startswith("Handed over 1 alert,")


def test_with_nobody_left_the_work_is_unowned_and_the_clinic_is_told(world):
    only = hire(world)
    book(world, patient(world, 9, nurse_id=only.id), 1, person=only)
    assert "Move or cancel the bookings" in world.do(hand_over.disable, only.id).warning
    assert holders(world) == ([None], [None], [only.name])
    assert [email.to for email in world.emails("handed over")] == ["nurse@clinic.example"]


def test_cover_takes_the_work_and_the_patients_return_on_the_day_back(world, team):
    a, b, c = team
    phone, quiet = patient(world, 9, nurse_id=a.id), patient(world, nurse_id=a.id)
    book(world, phone, 1, days=2, person=a)
    book(world, phone, None, days=20, person=a)
    world.do(hand_over.mark_away, a.id, in_days(world, 7), b.id)
    assert holders(world) == ([b.id], [b.id, b.id], ["b", "a"])
    with pytest.raises(Refused, match="away"):
        world.do(lifecycle.assign, 1, a.id)

    world.do(hand_over.mark_away, b.id, None, c.id)
    patient(world, 9, nurse_id=a.id)  # enrolled under her name while she is away
    assert holders(world) == ([c.id, c.id], [c.id, c.id, a.id], ["c", "a"])

    world.wait(days=7)
    world.do(hand_over.mark_back, b.id)
    score(world, quiet, 9)
    assert holders(world)[:2] == ([c.id, c.id, a.id], [a.id] * 3)


def test_a_hand_over_to_someone_who_cannot_take_it_changes_nothing(world, team):
    a, b, _ = team
    patient(world, 9, nurse_id=a.id)
    world.do(hand_over.disable, b.id)
    for to_id in (a.id, b.id, 404):
        with pytest.raises(Refused, match="Choose"):
            world.do(hand_over.disable, a.id, to_id)
    assert world.do(lifecycle.assign, 1, a.id).assignee_id == a.id
