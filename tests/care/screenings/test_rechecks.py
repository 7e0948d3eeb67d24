"""The confirming rule in a clinic. After a first score of 75, 62 is marginal and 50 alerts."""

from datetime import timedelta

import pytest

from bot.care.alerts import lifecycle
from bot.care.instruments import catalogue, threshold_preview, worsening_rules
from bot.care.patients import deaths, registry
from bot.care.screenings import enrolments, staff_entry
from bot.channels.messages import ChannelError, Failure
from bot.errors import Refused
from scoring import Rule
from storage.models.alerts import Alert, Outcome
from storage.models.patients import PatientStatus
from storage.models.screenings import Enrolment, Screening
from storage.models.watches import Watch
from tests.arm_answers import answers_for


def on_paper(world, ana, score, days_ago=0):
    day = world.clock().date() - timedelta(days=days_ago)
    answers = dict(enumerate(answers_for(score), 1))
    return world.do(staff_entry.enter, ana.patient_id, "ull27", answers, "paper", day)


def with_baseline(world, days=90, **options):
    world.do(worsening_rules.set_rule, "ull27", Rule.CONFIRM)
    ana = world.enrol("ull27", **options)
    on_paper(world, ana, 75)
    world.wait(days=days)
    return ana


@pytest.fixture
def ana(world):
    """A patient whose second result, taken today, is being watched."""
    ana = with_baseline(world)
    on_paper(world, ana, 62)
    return ana


def states(world):
    return [watch.state for watch in world.rows(Watch)]


def why(ana):
    [alert] = ana.record["alerts"]
    assert alert["kind"] == "worsened"
    return " ".join(alert["reasons"])


def test_the_simple_rule_is_the_default_and_watches_nobody(world):
    ana = world.enrol("ull27")
    on_paper(world, ana, 75)
    on_paper(world, ana, 62)
    assert (ana.alerts, states(world)) == (["worsened"], [])


def test_the_rule_needs_known_noise(world):
    with pytest.raises(Refused, match="lel has none"):
        world.do(worsening_rules.set_rule, "lel", Rule.CONFIRM)


def test_a_large_fall_alerts_at_once(world):
    ana = with_baseline(world)
    on_paper(world, ana, 50)
    assert "down 25 from 75 (their first result" in why(ana)
    assert states(world) == []


@pytest.mark.parametrize(("score", "state"), [(74, "cleared"), (60, "confirmed")])
def test_the_recheck_comes_after_the_recall_period_and_leaves_the_plan(world, ana, score, state):
    planned, texts = world.rows(Enrolment)[0].due_on, len(ana.texts)
    world.wait(days=27)
    assert (len(ana.texts), ana.alerts, world.emails("worsened")) == (texts, [], [])
    world.wait(days=1)
    ana.complete(answers_for(score))
    assert states(world) == [state]
    assert [each.is_recheck for each in world.rows(Screening)] == [False, False, True]
    if state == "confirmed":
        assert "62, then 60.2 when asked again: on average down 13.9 from 75" in why(ana)
        assert ana.record["alerts"][0]["beyond_noise"] is None
    assert len(world.emails("worsened")) == len(ana.alerts) == (state == "confirmed")
    texts = len(ana.texts)
    world.wait(days=30)
    assert (len(ana.texts), world.rows(Enrolment)[0].due_on) == (texts, planned)


@pytest.mark.parametrize("answered", [0, 10])
def test_a_recheck_that_expires_without_a_score_alerts_on_the_first_fall(world, ana, answered):
    world.wait(days=28)
    if answered:
        ana.complete(answers_for(75)[:answered])
    world.live(6)
    assert ana.alerts == []
    world.live(2)
    assert "62, down 13 from 75" in why(ana)
    assert "they did not answer" in why(ana)
    assert world.rows(Alert)[0].screening_id == world.rows(Watch)[0].screening_id
    assert len(world.emails("worsened")) == 1
    on_paper(world, ana, 62)
    assert (len(ana.alerts), states(world)) == (1, ["unchecked"])
    with world.clinic.read_only() as work:
        replayed = threshold_preview.compare_rules(work, "ull27").rules[Rule.CONFIRM]
    assert replayed == threshold_preview.RuleCounts(after_recheck=1, rechecks=1)


def test_a_partial_recheck_with_a_score_settles_the_fall(world, ana):
    world.wait(days=28)
    ana.complete(answers_for(75)[:26])
    world.wait(days=8)
    assert (ana.alerts, states(world)) == ([], ["cleared"])


def test_putting_the_recheck_off_for_ever_does_not_put_off_the_alert(world, ana):
    world.wait(days=28)
    for _ in range(5):
        ana.say("later")
        world.wait(days=3)
    assert "they did not answer" in why(ana)


def end_schedule(world, ana):
    today = world.clock().date()
    start = world.rows(Enrolment)[0].starts_on
    world.do(enrolments.change, ana.patient_id, None, "90d", start, today + timedelta(days=9))


@pytest.mark.parametrize(
    ("obstacle", "cause"),
    [
        (lambda world, ana: ana.say("STOP"), "opted out"),
        (lambda world, ana: ana.say("wrong number"), "on hold"),
        (
            lambda w, ana: w.do(registry.set_status, ana.patient_id, PatientStatus.DISCHARGED),
            "disch",
        ),
        (end_schedule, "no schedule"),
    ],
)
def test_a_lasting_obstacle_alerts_within_a_day(world, ana, obstacle, cause):
    obstacle(world, ana)
    world.wait(days=1)
    [alert] = [each for each in ana.record["alerts"] if each["kind"] == "worsened"]
    assert cause in alert["reasons"][-1]


def test_a_pause_alerts_only_if_it_lasts_until_the_recheck_and_none_is_sent_afterwards(world, ana):
    world.do(enrolments.set_paused, ana.patient_id, None, True)
    world.wait(days=27)
    assert ana.alerts == []
    world.do(enrolments.set_paused, ana.patient_id, None, False)
    world.wait(days=1)
    assert world.rows(Screening)[-1].is_recheck
    world.do(enrolments.set_paused, ana.patient_id, None, True)
    assert "paused" in why(ana)
    texts = len(ana.texts)
    world.do(enrolments.set_paused, ana.patient_id, None, False)
    assert len(ana.texts) == texts


def test_an_undeliverable_recheck_alerts_the_next_day(world, ana, monkeypatch):
    def refuse(*_):
        raise ChannelError(Failure.UNREACHABLE, "30005")

    monkeypatch.setattr(world.channels["sms"], "send", refuse)
    world.wait(days=28)
    world.wait(days=1)
    assert ana.alerts == ["unreachable", "worsened"]
    assert "could not be delivered" in ana.record["alerts"][1]["reasons"][-1]


def test_a_recheck_that_downtime_made_too_late_alerts_instead(world, ana):
    texts = len(ana.texts)
    world.wait(days=50)
    assert "could not be sent in time" in why(ana)
    assert len(ana.texts) == texts


@pytest.mark.parametrize("days", [14, 30])
def test_a_planned_screening_that_comes_first_or_soon_after_is_the_recheck(world, days):
    ana = with_baseline(world, days, plan=f"{days}d")
    on_paper(world, ana, 62)
    world.wait(days=days - 1)
    assert len(world.rows(Screening)) == 2
    world.wait(days=1)
    ana.complete(answers_for(62))
    assert (states(world), world.rows(Screening)[-1].is_recheck) == (["confirmed"], False)


def test_a_recheck_waits_its_turn_on_a_shared_phone(world, ana):
    world.wait(days=27)
    world.enrol("lel", name="Luis Ruiz", phone=ana.address)
    world.wait(days=1)
    assert not any(each.is_recheck for each in world.rows(Screening))
    ana.complete([0] * 13)
    assert world.rows(Screening)[-1].is_recheck


def correct_last_answer(ana, code):
    ana.say("BACK", code)


def test_a_correction_begins_or_ends_a_watch(world):
    ana = with_baseline(world)
    answers = answers_for(68)  # 67.6, and a fall of 7.5 is watched
    ana.complete(answers)
    assert states(world) == []
    correct_last_answer(ana, answers[-1] + 1)
    assert states(world) == ["waiting"]
    correct_last_answer(ana, answers[-1])
    assert (states(world), ana.alerts) == ([], [])


def test_a_correction_turns_an_alert_into_a_watch_which_can_raise_it_again(world):
    ana = with_baseline(world)
    answers = answers_for(53)  # 52.8, and a fall of 21.4 alerts
    ana.complete(answers)
    correct_last_answer(ana, answers[-1] - 1)
    assert (ana.record["alerts"][0]["outcome"], states(world)) == ("withdrawn", ["waiting"])
    world.wait(days=28)
    world.wait(days=8)
    assert "they did not answer" in why(ana)
    assert ana.record["alerts"][0]["status"] == "open"
    assert not world.emails("Corrected")


def test_a_correction_to_the_recheck_decides_it_again(world, ana):
    world.wait(days=28)
    answers = answers_for(65)  # the mean is down 11.6, and 11.9 confirms
    ana.complete(answers)
    assert states(world) == ["cleared"]
    correct_last_answer(ana, answers[-1] + 1)
    assert (states(world), ana.alerts) == (["confirmed"], ["worsened"])
    correct_last_answer(ana, answers[-1])
    assert (states(world), ana.record["alerts"][0]["outcome"]) == (["cleared"], "withdrawn")


@pytest.mark.parametrize("removed", [0, 1])
def test_removing_the_fall_or_its_baseline_ends_the_watch(world, ana, removed):
    world.do(staff_entry.remove, world.rows(Screening)[removed].id)
    assert (states(world), ana.alerts) == ([], [])


@pytest.mark.parametrize("score", [75, 60])
def test_removing_the_recheck_resumes_the_watch(world, ana, score):
    world.wait(days=28)
    world.do(staff_entry.remove, on_paper(world, ana, score).id)
    assert (states(world), ana.alerts) == (["waiting"], [])
    world.wait(hours=1)
    assert world.rows(Screening)[-1].is_recheck


def test_an_old_paper_form_is_rechecked_by_the_result_after_it(world):
    ana = with_baseline(world)
    on_paper(world, ana, 62)
    on_paper(world, ana, 62, days_ago=40)
    assert states(world) == ["confirmed"]
    assert "62, then 62 when asked again" in why(ana)


@pytest.mark.parametrize(("score", "alerts"), [(62, ["worsened"]), (66, [])])
def test_going_back_to_the_simple_rule_judges_watched_falls_by_it(world, score, alerts):
    ana = with_baseline(world)
    on_paper(world, ana, score)
    world.do(worsening_rules.set_rule, "ull27", Rule.SIMPLE)
    world.wait(minutes=1)
    assert (ana.alerts, states(world)) == (alerts, ["rule_changed"])
    world.wait(days=28)
    assert len(world.rows(Screening)) == 2


def test_a_threshold_matters_to_a_watch_only_when_it_is_switched_off(world, ana):
    world.do(catalogue.set_thresholds, "ull27", {"global": {"worsening": 40}})
    world.wait(days=1)
    assert states(world) == ["waiting"]
    world.do(catalogue.set_thresholds, "ull27", {"global": {"worsening": None}})
    world.wait(days=1)
    assert (states(world), ana.alerts) == (["rule_changed"], [])


def test_results_from_before_the_rule_make_the_baseline_but_are_not_rechecked(world):
    ana = world.enrol("ull27")
    on_paper(world, ana, 75)
    on_paper(world, ana, 66)
    world.do(worsening_rules.set_rule, "ull27", Rule.CONFIRM)
    on_paper(world, ana, 45)
    assert "from 70.4 (the average of their first 2 results)" in why(ana)
    assert states(world) == []


def test_a_recorded_death_ends_the_watch_with_no_alert_to_phone_them(world, ana):
    world.do(deaths.record, ana.patient_id, "a roster")
    world.wait(days=50)
    assert (states(world), ana.alerts) == (["died"], [])


def test_erasure_takes_the_watch(world, ana):
    world.do(registry.erase, ana.patient_id)
    assert states(world) == []


def test_both_rules_are_replayed_on_the_clinics_history(world):
    for scores in ([75, 62, 75], [75, 62, 60], [75, 50], [75, 62]):
        patient = world.enrol("ull27", send=False)
        for score in scores:
            on_paper(world, patient, score)
    for alert in world.rows(Alert)[1:3]:
        world.do(lifecycle.resolve, alert.id, Outcome.CONFIRMED)
    with world.clinic.read_only() as work:
        replay = threshold_preview.compare_rules(work, "ull27")
    assert (replay.patients, replay.results) == (4, 10)
    assert replay.rules == {
        Rule.SIMPLE: threshold_preview.RuleCounts(at_once=4, true_at_once=2),
        Rule.CONFIRM: threshold_preview.RuleCounts(
            at_once=1, after_recheck=1, rechecks=3, undecided=1, true_at_once=1, true_watched=1
        ),
    }
