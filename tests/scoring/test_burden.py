import statistics
from dataclasses import replace
from pathlib import Path

import pytest

from scoring import burden, load, rule_simulation
from scoring.rule_simulation import Course
from scoring.simulated_patients import Answering

ULL27 = load("ull27")


def manual(page):
    return (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")


def scores(answering, screening=0, fall=0, recheck=False):
    patients = rule_simulation.cohort(ULL27, answering, 400, seed=1)
    return [each.result(screening, fall, recheck=recheck).scores["global"] for each in patients]


def test_a_higher_threshold_trades_caught_falls_for_fewer_false_alerts():
    low, *_, high = burden.table()
    assert low.stable > high.stable
    assert low.caught_20 > low.caught_15 > high.caught_15


def test_the_simulation_agrees_with_the_normal_curve():
    # The global rule alone catches P(z > (10 − 15) / (21.4 / 1.96)) = 68%. Domains add a little.
    assert 0.66 < burden.table()[0].caught_15 < 0.73


def test_the_manual_shows_the_table_that_the_simulation_gives():
    assert burden.markdown() in manual("instruments.md")


def test_confirming_raises_a_third_of_the_false_alerts_and_catches_falls_later():
    simple, confirm = burden.compare_rules(ULL27)
    assert burden.scenario_markdown({"Fall of 15": (simple, confirm)}) in manual("confirming.md")
    assert confirm.stable.alerts < simple.stable.alerts / 3
    assert confirm.caught.at_once < simple.caught.at_once / 2
    assert confirm.caught.by_recheck > simple.caught.by_recheck - 0.07


def test_simulated_errors_have_the_published_size_and_persist_only_when_asked():
    assert statistics.stdev(scores(Answering())) == pytest.approx(7.7, abs=0.7)
    for persistence in (0, 0.5):
        first, second = (scores(Answering(persistence=persistence), n) for n in (0, 1))
        assert statistics.correlation(first, second) == pytest.approx(persistence, abs=0.12)


def test_whole_answers_are_scored_as_real_ones_and_meet_the_ceiling():
    answering = Answering(whole_answers_around=0.95)
    well, fallen = scores(answering), scores(answering, fall=15)
    assert all(round(score * 1.08, 6).is_integer() for score in well)
    assert max(well) <= 100
    assert 5 < statistics.mean(well) - statistics.mean(fallen) < 14


def test_a_course_can_be_slow_or_follow_a_recovery():
    assert Course(12, steps=3).falls(start=2) == pytest.approx([0, 4, 8, 12, 12])
    assert Course(recovers_at=2).falls(start=4) == [0, -15, -15, 0, 0]


def test_every_scenario_runs_and_unanswered_rechecks_cost_false_alerts():
    rows = burden.scenario_table(patients=40)
    assert list(rows) == list(burden.SCENARIOS)
    assert rows["1 re-check in 4 unanswered"][1].stable.alerts > rows["Fall of 15"][1].stable.alerts


def test_any_instrument_with_known_noise_can_be_simulated():
    lel = load("lel")
    noisy = replace(lel, scales=(replace(lel.scales[0], noise=7),))
    _, confirm = burden.compare_rules(noisy, patients=300)
    assert confirm.fall == 5
    assert 0.03 < confirm.stable.alerts < 0.08
    assert 0.55 < confirm.caught.by_recheck < 0.78
