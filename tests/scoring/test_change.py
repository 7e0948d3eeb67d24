import json
from dataclasses import asdict

import pytest

from scoring import Reason, Result, ScoringError, findings, load, score, usable

LEL, ULL27, ARM = map(load, ["lel", "ull27", "arm-check"])
NO_SCORE = Result({"total": None})
POSITIVE_WITHOUT_SCORE = Result({"total": None}, positive=True)


def lel(*totals):
    return [t if isinstance(t, Result) else Result({"total": t}, t >= 5) for t in totals]


def overall(*scores):
    return [Result({"global": value}) for value in scores]


def kinds(instrument, results):
    return [finding and finding.kind for finding in findings(instrument, results)]


@pytest.mark.parametrize(
    ("history", "expected"),
    [
        ([5], ["positive"]),
        ([0, 4.9], [None, None]),
        ([6, 6, 10], ["positive", None, None]),
        ([6, 2, 6], ["positive", None, "positive"]),
        ([6, 11, 11], ["positive", "worsened", None]),
        ([6, 8, 10, 12, 14], ["positive", None, None, "worsened", None]),
        ([20, 8, 13], ["positive", None, "worsened"]),
        ([6, NO_SCORE, 6], ["positive", None, None]),
        ([NO_SCORE, 6, NO_SCORE, 11], [None, "positive", None, "worsened"]),
        ([POSITIVE_WITHOUT_SCORE, 6, 9, 11], ["positive", None, None, "worsened"]),
        ([6, POSITIVE_WITHOUT_SCORE, 11], ["positive", None, "worsened"]),
    ],
)
def test_a_lel_history_raises_the_alerts_the_rules_give(history, expected):
    assert kinds(LEL, lel(*history)) == expected


def test_a_lel_rise_counts_only_while_positive():
    lenient = LEL.with_thresholds({"total": {"cutoff": 20}})
    results = [score(lenient, dict.fromkeys(range(1, 14), answer)) for answer in (0, 1)]
    assert kinds(lenient, results) == [None, None]


def test_one_result_raises_one_alert_with_every_reason():
    finding = findings(LEL, lel(1, 9))[-1]
    assert finding.reasons == (
        Reason("positive", "total", 9, None, None, 5, None),
        Reason("worsened", "total", 9, 1, "previous", 5, None),
    )
    assert json.loads(json.dumps(asdict(finding)))["kind"] == "positive"


def test_a_slow_slide_is_caught_against_the_reference():
    *quiet, finding = findings(ULL27, overall(70, 66, 62, 58))
    assert quiet == [None] * 3
    assert finding.reasons == (Reason("worsened", "global", 58, 70, "reference", 10, False),)


def test_an_improvement_raises_nothing():
    assert kinds(ULL27, overall(40, 80)) == [None, None]


def test_a_change_of_exactly_the_threshold_survives_float_error():
    earlier, later = 100 * 14 / 60, 100 * 8 / 60
    assert earlier - later < 10
    assert kinds(ULL27, overall(earlier, later)) == [None, "worsened"]


def test_a_scale_missed_once_is_compared_with_its_last_known_score():
    results = [
        Result({"physical": 50, "social": None}),
        Result({"physical": 50, "social": 80}),
        Result({"physical": 20, "social": None}),
        Result({"physical": 20, "social": 45}),
    ]
    assert [(r.scale, r.earlier) for r in findings(ULL27, results)[-1].reasons] == [("social", 80)]


@pytest.mark.parametrize(("later", "beyond"), [(50, False), (49, True)])
def test_a_worsening_says_whether_it_is_beyond_retest_noise(later, beyond):
    assert findings(ULL27, overall(70, later))[-1].beyond_noise is beyond


@pytest.mark.parametrize(("discomfort", "kind"), [(25, None), (26, "worsened")])
def test_arm_comfort_must_fall_by_more_than_five(discomfort, kind):
    assert kinds(ARM, [score(ARM, {7: 20}), score(ARM, {7: discomfort})]) == [None, kind]


def test_only_a_result_that_says_nothing_is_unusable():
    results = [NO_SCORE, POSITIVE_WITHOUT_SCORE, Result({"total": 0})]
    assert [usable(result) for result in results] == [False, True, True]


def test_a_changed_threshold_is_no_longer_called_published():
    same, changed = (LEL.with_thresholds({"total": {"cutoff": c}}).scales[0] for c in (5, 6))
    assert (same.cutoff_published, changed.cutoff_published) == (True, False)


def test_a_rule_can_be_switched_off():
    quiet = ULL27.with_thresholds({"global": {"worsening": None}})
    assert kinds(quiet, overall(90, 10)) == [None, None]


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"sum": {"cutoff": 5}}, "no scale 'sum'"),
        ({"total": {"limit": 5}}, "not 'limit'"),
        ({"total": {"cutoff": 53}}, "from 0 to 52"),
        ({"total": {"cutoff": 0}}, "every screen"),
        ({"total": {"cutoff": float("nan")}}, "from 0 to 52"),
        ({"total": {"worsening": 0}}, "above 0"),
        ({"total": {"worsening": "4"}}, "must be a number"),
    ],
)
def test_a_senseless_threshold_is_refused(overrides, cause):
    with pytest.raises(ScoringError, match=cause):
        LEL.with_thresholds(overrides)
