import random
from dataclasses import replace

import pytest

from scoring import Result, ScoringError, findings, load, verdicts

LEL, ULL27 = load("lel"), load("ull27")
# One result's error on `global` is 21 / (1.96 √2) = 7.576. From a baseline of one result, a fall
# of 7.50 is watched and 21.43 alerts, and a mean fall of 11.88 confirms.
# From four: 5.93, 16.94, 8.40.
FOUR = [70, 70, 70, 70]


def overall(*scores):
    return [s if isinstance(s, Result) else Result({"global": s}) for s in scores]


def outcomes(results, instrument=ULL27, **record):
    return [
        verdict.finding.kind if verdict.finding else "watch" if verdict.watching else "-"
        for verdict in verdicts(instrument, overall(*results), **record)
    ]


def with_noise(instrument, **noise):
    scales = tuple(replace(scale, noise=noise.get(scale.key)) for scale in instrument.scales)
    return replace(instrument, scales=scales)


@pytest.mark.parametrize(
    ("history", "last"),
    [
        ([70, 62.6], "-"),
        ([70, 62.4], "watch"),
        ([70, 48.6], "watch"),
        ([70, 48.5], "worsened"),
        ([70, 58, 58.3], "-"),
        ([70, 58, 58.2], "worsened"),
        ([*FOUR, 64.1], "-"),
        ([*FOUR, 64], "watch"),
        ([*FOUR, 53.1], "watch"),
        ([*FOUR, 53], "worsened"),
        ([*FOUR, 60, 63.3], "-"),
        ([*FOUR, 60, 63.1], "worsened"),
        ([*FOUR, 95, 95, 64.1], "-"),
        ([40, 90], "-"),
    ],
)
def test_each_limit_falls_where_the_formula_puts_it(history, last):
    assert outcomes(history)[-1] == last


@pytest.mark.parametrize(("physical", "last"), [(37.2, "-"), (37.1, "worsened")])
def test_a_domain_alerts_at_once_or_not_at_all(physical, last):
    assert outcomes([Result({"physical": 70}), Result({"physical": physical})])[-1] == last


def test_a_recheck_that_clears_is_not_itself_rechecked_and_both_join_the_baseline():
    *_, cleared, later = verdicts(ULL27, overall(70, 61, 61, 30))
    assert (cleared.is_recheck, cleared.confirmed, cleared.watching) == (True, False, False)
    [fall] = later.finding.reasons
    assert (fall.earlier, fall.baseline_results) == (64, 3)


def test_a_confirmed_fall_names_both_results_and_alerts_once():
    history = overall(70, 56, 54, 55, 55)
    assert outcomes(history) == ["-", "watch", "worsened", "-", "-"]
    [fall] = verdicts(ULL27, history)[2].finding.reasons
    assert (fall.earlier, fall.first, fall.score, fall.beyond_noise) == (70, 56, 54, False)


def test_a_recheck_that_is_far_lower_starts_the_baseline_alone():
    assert outcomes([70, 61, 20, 20]) == ["-", "watch", "worsened", "-"]


def test_a_fall_that_alerted_for_want_of_a_recheck_is_the_new_baseline():
    assert outcomes([70, 55, 55], alerted=[False, True])[-1] == "-"


def test_a_fall_that_nobody_watched_is_no_first_half_of_a_pair():
    assert outcomes([70, 58, 55], alerted=[False, False], watched=[False, False])[-1] == "watch"


def test_a_result_without_the_lead_score_settles_nothing():
    assert outcomes([70, 56, Result({"physical": 50}), 56]) == ["-", "watch", "-", "worsened"]


def test_a_scale_that_is_switched_off_is_not_watched_either():
    quiet = ULL27.with_thresholds({"global": {"worsening": None}})
    assert outcomes([90, 80, 10], quiet) == ["-"] * 3


def test_a_positive_screen_is_never_delayed():
    results = [Result({"total": 1}, False), Result({"total": 5}, True)]
    verdict = verdicts(with_noise(LEL, total=6), results)[-1]
    assert verdict.marginal
    assert (verdict.finding.kind, verdict.watching) == ("positive", False)


def test_a_rise_is_the_fall_where_higher_is_worse_and_may_count_only_while_positive():
    noisy = with_noise(LEL, total=6)
    results = [Result({"total": total}, total >= 5) for total in (0, 4, 4, 10, 14, 14)]
    assert outcomes(results, noisy) == ["-", "-", "-", "positive", "watch", "worsened"]


def test_a_scale_of_unknown_noise_keeps_its_threshold_and_the_first_known_one_leads():
    mixed = with_noise(ULL27, physical=23)
    assert outcomes([70, 60], mixed)[-1] == "worsened"
    assert outcomes([Result({"physical": 70}), Result({"physical": 58})], mixed)[-1] == "watch"


def test_the_simple_rule_gives_exactly_the_findings():
    chance = random.Random(16)
    for _ in range(100):
        results = overall(*(chance.choice([None, chance.uniform(30, 70)]) for _ in range(8)))
        judged = verdicts(ULL27, results, "simple")
        assert [verdict.finding for verdict in judged] == findings(ULL27, results)
        assert not any(verdict.watching for verdict in judged)


@pytest.mark.parametrize(
    ("instrument", "rule", "cause"), [(LEL, "confirm", "lel has none"), (ULL27, "cusum", "no rule")]
)
def test_a_rule_that_cannot_apply_is_refused(instrument, rule, cause):
    with pytest.raises(ScoringError, match=cause):
        verdicts(instrument, [], rule)
