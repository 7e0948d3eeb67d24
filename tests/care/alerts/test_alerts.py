from datetime import timedelta

import pytest

from bot.care.alerts import lifecycle, results
from bot.care.core import preferences
from bot.care.instruments import catalogue
from bot.care.replies import inbox
from bot.care.screenings import enrolments
from bot.errors import Refused
from storage.models.alerts import Alert, Outcome
from storage.models.messages import Reply


def lel(total):
    return [min(4, max(0, total - 4 * index)) for index in range(13)]


def ull(trouble):
    """Every item answered with the same degree of trouble, from 1 to 5."""
    return [6 - trouble if item in (20, 22) else trouble for item in range(1, 28)]


def screen(world, phone, *sheets):
    for answers in sheets:
        world.do(enrolments.screen_now, phone.patient_id, None)
        phone.complete(answers)
        world.clock.advance(timedelta(days=1))


@pytest.mark.parametrize(
    ("totals", "raised"),
    [
        ([4], []),
        ([5], ["positive"]),
        ([6, 8, 7], ["positive"]),
        ([6, 2, 6], ["positive", "positive"]),
        ([6, 11, 12], ["positive", "worsened"]),
        ([6, 8, 10, 11], ["positive", "worsened"]),
        ([0, 20], ["positive"]),
    ],
)
def test_leg_screens_alert_when_they_turn_positive_or_worsen(world, totals, raised):
    phone = world.enrol()
    screen(world, phone, *map(lel, totals))
    assert phone.alerts == raised
    assert len(world.emails()) == len(raised)


def test_a_clinics_threshold_replaces_the_default(world):
    world.do(catalogue.set_thresholds, "lel", {"total": {"cutoff": 8}})
    phone = world.enrol()
    screen(world, phone, lel(7), lel(8))
    assert [each["positive"] for each in phone.record["screenings"]] == [False, True]


def test_a_lowered_threshold_does_not_pretend_that_earlier_results_alerted(world):
    world.do(catalogue.set_thresholds, "lel", {"total": {"worsening": 20}})
    phone = world.enrol()
    screen(world, phone, lel(6), lel(14))
    world.do(catalogue.set_thresholds, "lel", {})
    screen(world, phone, lel(14))
    assert phone.alerts == ["positive", "worsened"]


def test_the_score_is_not_stored_without_its_alert(world, monkeypatch):
    phone = world.enrol()
    phone.complete([4] * 12)
    with monkeypatch.context() as patch:
        patch.setattr(results.lifecycle, "raise_alert", lambda *_, **__: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            phone.say("4", provider_id="SM1")
    assert phone.record["screenings"][0]["status"] == "in_progress"

    phone.say("4", provider_id="SM1")
    assert phone.alerts == ["positive"]


def test_the_default_email_identifies_nobody(world):
    phone = world.enrol(record_id="MRN4471")
    phone.complete(lel(23))
    (email,) = world.emails()

    for body in (email.body, email.html):
        assert f"http://localhost:8000/patients/{phone.patient_id}" in body
        assert not any(secret in body for secret in ("Ana", "Ruiz", "MRN4471", "555", "23"))


def test_the_full_email_gives_scores_direction_change_and_answers_as_text(make_world):
    world = make_world(alert_detail="full")
    phone = world.enrol("ull27", name="Ana <b>Ruiz</b>")
    screen(world, phone, ull(1), ull(2))
    (email,) = world.emails()

    for part in ("Ana <b>Ruiz</b>", "75", "down 25 from 100", "higher is better", "(was Never)"):
        assert part in email.body
    assert "Ana &lt;b&gt;Ruiz" in email.html
    assert "Ana" not in email.subject


def test_the_worklist_puts_real_change_before_change_within_retest_noise(world):
    slight, large, urgent = (world.enrol("ull27") for _ in range(3))
    screen(world, slight, ull(1), [*ull(2)[:12], *ull(1)[12:]])
    screen(world, large, ull(1), ull(3))
    urgent.say("chest pain")
    with world.clinic.read_only() as work:
        order = [(a.patient_id, a.beyond_noise) for a in work.session.scalars(lifecycle.worklist())]

    assert order == [
        (urgent.patient_id, None),
        (large.patient_id, True),
        (slight.patient_id, False),
    ]


def test_a_correction_can_raise_withdraw_and_restore_one_alert(world):
    phone = world.enrol()
    phone.complete(lel(4))
    states = []
    for code in ("1", "0", "2"):
        phone.say("back", code)
        states += [(alert["status"], alert["outcome"]) for alert in phone.record["alerts"]]

    assert states == [("open", None), ("resolved", "withdrawn"), ("open", None)]
    assert [email.subject.split()[1] for email in world.emails()] == [
        "Positive",
        "Withdrawn:",
        "Corrected:",
    ]


def test_an_answer_with_a_red_flag_is_stored_and_alerted_on(world):
    phone = world.enrol()
    phone.say("1", "4 and it's hot and red")
    assert (phone.answers, phone.alerts) == ({"1": 4}, ["urgent"])
    assert "call 202-555-0100 now" in phone.texts[-2]


def test_a_red_flag_is_emailed_and_answered_in_the_night(world):
    phone = world.enrol()
    world.clock.advance(timedelta(hours=17))
    assert "988" in phone.say("I don't want to live anymore")
    assert len(world.emails("Urgent")) == 1


def test_an_urgent_alert_escalates_once_after_thirty_minutes(make_world):
    world = make_world(escalate_to="lead@clinic.example")
    world.enrol().say("chest pain")
    world.wait(minutes=29)
    assert world.emails("Not acknowledged") == []

    world.wait(minutes=1)
    world.wait(hours=2)
    assert [email.to for email in world.emails("Not acknowledged")] == ["lead@clinic.example"]


def test_other_alerts_escalate_after_two_working_days(world):
    phone = world.enrol()
    world.clock.advance(timedelta(days=4))  # Friday
    phone.complete(lel(9))
    world.live(3)
    assert world.emails("Not acknowledged") == []
    world.live(1)
    assert len(world.emails("Not acknowledged")) == 1


def test_an_acknowledged_alert_does_not_escalate_and_keeps_who_was_first(world):
    world.enrol().say("chest pain")
    (alert,) = world.rows(Alert)
    with world.clinic.transaction() as work:
        lifecycle.acknowledge(work, alert.id, by="first")
    world.wait(hours=1)
    resolved = world.do(lifecycle.resolve, alert.id, Outcome.NOT_CONFIRMED, "Rang her.")

    assert world.emails("Not acknowledged") == []
    assert (resolved.acknowledged_by, resolved.status, resolved.note) == (
        "first",
        "resolved",
        "Rang her.",
    )
    with pytest.raises(Refused, match="already been resolved"):
        world.do(lifecycle.resolve, alert.id, Outcome.OTHER)


def test_recipients_chosen_in_the_console_each_get_their_own_email(world):
    world.do(preferences.set_recipients, "alert_to", ["a@clinic.example", "b@clinic.example"])
    world.enrol().say("chest pain")
    assert [email.to for email in world.emails()] == ["a@clinic.example", "b@clinic.example"]


def test_the_digest_comes_each_morning_only_while_there_is_something_in_it(world):
    phone = world.enrol()
    world.live(2)
    assert world.emails() == []

    phone.complete(lel(9))
    world.wait(hours=21)  # 07:00
    assert world.emails("digest") == []
    world.wait(minutes=30)
    world.wait(minutes=30)
    (digest,) = world.emails("digest")
    assert "Positive screen" in digest.body
    assert "Ana" not in digest.body

    world.do(lifecycle.resolve, world.rows(Alert)[0].id, Outcome.CONFIRMED)
    world.live(2)
    assert len(world.emails("digest")) == 1


def test_inbox_items_are_announced_in_one_email_without_their_words(world):
    for _ in range(3):
        world.enrol().say("my sleeve has worn out")
    world.do(inbox.mark_handled, world.rows(Reply)[0].id)
    world.wait(minutes=9)
    assert world.emails() == []

    world.wait(minutes=1)
    world.wait(minutes=30)
    (email,) = world.emails()
    assert "2 new messages" in email.subject
    assert "sleeve" not in email.body


def test_staff_texts_wait_for_morning_unless_the_patient_has_just_written(world):
    quiet, talking = world.enrol(), world.enrol()
    world.clock.advance(timedelta(hours=12))
    talking.say("can someone ring me about my sleeve")
    for phone in (quiet, talking):
        world.do(inbox.write_to, phone.patient_id, "We will ring you.")
    assert ["ring you" in phone.last for phone in (quiet, talking)] == [False, True]

    world.wait(hours=11)
    assert "Riverside Clinic: We will ring you." in quiet.texts
