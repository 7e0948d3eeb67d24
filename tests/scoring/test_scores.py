import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import scoring
from scoring import Question, ScoringError, Wording, drivers, load, score

LEL, ULL27, ARM, ICF = map(load, ["lel", "ull27", "arm-check", "lymph-icf-ul"])
seeded = settings(derandomize=True, max_examples=40, deadline=None, database=None)


def numbered(*answers):
    return dict(enumerate(answers, 1))


def with_table(instrument, first_code=None):
    """An invented wording whose table is deliberately not a straight line."""
    count, first = len(instrument.items), 1 if first_code is None else first_code
    table = {count * first + n: round(100 * (n / (3 * count)) ** 2) for n in range(3 * count + 1)}
    questions = tuple(Question(f"Invented {item.number}?") for item in instrument.items)
    return Wording("en", True, "Invented.", questions, table=table, first_code=first_code)


@pytest.mark.parametrize(
    ("answers", "total", "positive", "borderline"),
    [
        ([0] * 13, 0, False, False),
        ([4] * 13, 52, True, False),
        ([4] + [0] * 12, 4, False, False),
        ([4, 1] + [0] * 11, 5, True, False),
        ([4] + [0] * 11, 52 / 12, False, True),
        ([4] + [0] * 9, 5.2, True, False),
        ([3] + [0] * 7, 4.875, False, True),
        ([3] + [0] * 6, 39 / 7, True, False),
        ([4] + [0] * 5, None, None, False),
        ([4, 1], None, True, False),
        ([], None, None, False),
    ],
)
def test_lel_agrees_with_hand_worked_values(answers, total, positive, borderline):
    assert score(LEL, numbered(*answers)) == scoring.Result({"total": total}, positive, borderline)


def test_ull27_answered_never_throughout_gives_the_check_values():
    result = score(ULL27, numbered(*[1] * 27))
    expected = {"physical": 100, "psychological": 71.43, "social": 100, "global": 92.59}
    assert result.scores == pytest.approx(expected, abs=0.005)
    assert result.positive is None


@pytest.mark.parametrize(
    ("usual", "others", "scale", "expected"),
    [
        (5, {1: 2}, "physical", 5),
        (5, {20: 1, 22: 2}, "psychological", 3.57),
        (5, {1: 1, 2: 1}, "global", 14.81),
        (1, {20: 5, 22: 4}, "global", 99.07),
    ],
)
def test_ull27_reaches_the_extremes_in_its_report(usual, others, scale, expected):
    result = score(ULL27, numbered(*[usual] * 27) | others)
    assert result.scores[scale] == pytest.approx(expected, abs=0.005)


def test_each_ull27_item_counts_in_its_published_domain_alone():
    best = numbered(*[1] * 27) | {20: 5, 22: 5}
    moved = {"physical": [], "psychological": [], "social": []}
    for number in best:
        scores = score(ULL27, best | {number: 3}).scores
        for domain, numbers in moved.items():
            if scores[domain] < 100:
                numbers.append(number)
    assert moved == {
        "physical": [*range(1, 13), 14, 17, 18],
        "psychological": [13, 15, 16, 19, 20, 22, 23],
        "social": [21, 24, 25, 26, 27],
    }


def test_ull27_global_needs_half_of_every_domain():
    answers = numbered(*[3] * 27) | {26: None, 27: None}
    assert score(ULL27, answers).scores["global"] == 50
    assert score(ULL27, answers | {25: None}).scores == {
        "global": None,
        "physical": 50,
        "psychological": 50,
        "social": None,
    }


def test_arm_check_multiplies_frequency_by_intensity():
    # (2×3 + 4×5 + 1×1 − 3) / 72 = 1/3
    result = score(ARM, numbered(2, 3, 4, 5, 1, 1, 35))
    assert result.scores == pytest.approx({"symptoms": 100 / 3, "comfort": 65})


def test_arm_symptoms_need_all_six_answers():
    assert score(ARM, numbered(2, 3, 4, 5, 1, None, 0)).scores == {"symptoms": None, "comfort": 100}


def test_lymph_icf_is_ten_times_the_mean_of_what_was_answered():
    answers = numbered(*[1] * 7, *[2] * 4, *[3] * 4, *[4] * 8, 10, 5)
    result = score(ICF, answers)
    assert result.scores == {
        "total": 29.6,  # 74 / 25
        "physical": 10,
        "mental": 20,
        "household": 30,
        "mobility": 40,
        "social": 75,
    }
    assert result.sparse == ("social",)


@pytest.mark.parametrize(
    ("value", "band"),
    [(4.49, "no"), (4.5, "small"), (24.5, "moderate"), (49.5, "severe"), (95.5, "very severe")],
)
def test_lymph_icf_rounds_half_up_before_banding(value, band):
    assert ICF.scale("total").band(value) == f"{band} problem"


@pytest.mark.parametrize(
    ("scale", "answers", "raw", "converted"),
    [
        ("symptoms", [4] * 14 + [1], 57, 87),
        ("function", [2, 3] * 3, 33, 34),  # the mean, 2.5, rounds up to fill six gaps
        ("psychological", [2] * 10 + [3], 25, 13),
        ("appearance", [1] * 5, 10, 0),
        ("information", [4] * 5, 36, 100),
        ("information", [4] * 4, None, None),
        ("sleeve", [1, 2, 3, 4, 1, 2, 3, 4, 3, 2], 25, 25),
    ],
)
def test_lymph_q_fills_gaps_then_converts_by_the_table(scale, answers, raw, converted):
    instrument = load(f"lymph-q-{scale}")
    result = score(instrument, numbered(*answers), with_table(instrument))
    assert result.scores == {"score": converted, "raw": raw}


def test_lymph_q_without_its_table_has_only_the_raw_sum():
    assert score(load("lymph-q-sleeve"), numbered(*[3] * 10)).scores == {"score": None, "raw": 30}


def test_lymph_q_follows_the_codes_of_the_licensed_form():
    sleeve = load("lymph-q-sleeve")
    wording = with_table(sleeve, first_code=0)
    assert score(sleeve, numbered(*[0, 3] * 5), wording).scores == {"score": 25, "raw": 15}
    with pytest.raises(ScoringError, match="from 0 to 3"):
        score(sleeve, {1: 4}, wording)


@pytest.mark.parametrize(
    "answers", [{1: 5}, {1: -1}, {1: 1.5}, {1: "2"}, {1: True}, {1: math.nan}, {14: 1}, {"1": 1}]
)
def test_an_impossible_answer_is_refused(answers):
    with pytest.raises(ScoringError):
        score(LEL, answers)


@st.composite
def answered(draw):
    instrument = draw(st.sampled_from(list(scoring.built_in().values())))
    answers = {item.number: draw(st.integers(item.low, item.high)) for item in instrument.items}
    for number in draw(st.sets(st.sampled_from(list(answers)))):
        answers[number] = None
    return instrument, answers, with_table(instrument) if instrument.needs_table else None


@seeded
@given(answered())
def test_every_score_lies_in_its_range(case):
    scores = score(*case).scores
    assert list(scores) == [scale.key for scale in case[0].scales]
    for scale in case[0].scales:
        assert scores[scale.key] is None or scale.low <= scores[scale.key] <= scale.high


@seeded
@given(answered())
def test_a_worse_answer_never_improves_a_score_or_clears_a_positive(case):
    instrument, answers, wording = case
    before = score(*case)
    for item in instrument.items:
        if answers[item.number] is None:
            continue
        worst = item.low if item.higher_is_better else item.high
        after = score(instrument, answers | {item.number: worst}, wording)
        assert after.positive or not before.positive
        for scale in instrument.scales:
            if before.scores[scale.key] is not None:
                assert scale.worse_by(after.scores[scale.key], before.scores[scale.key]) >= 0


@seeded
@given(answered())
def test_a_skipped_answer_and_an_absent_one_score_alike(case):
    instrument, answers, wording = case
    present = {number: answer for number, answer in answers.items() if answer is not None}
    assert score(instrument, present, wording) == score(*case)


@seeded
@given(st.integers(0, 4), st.sets(st.integers(1, 13), min_size=7))
def test_gaps_do_not_move_the_score_of_even_answers(answer, numbers):
    assert score(LEL, dict.fromkeys(numbers, answer)).scores["total"] == 13 * answer


def test_drivers_are_the_worst_answers_first():
    assert drivers(LEL, numbered(0, 1, 4, None, 2), None) == [3, 5, 2]


def test_drivers_know_which_way_each_item_runs():
    assert drivers(ULL27, {1: 1, 2: 3, 20: 1, 22: 5}, None) == [20, 2]


def test_drivers_of_a_worsening_are_the_answers_that_changed_most():
    assert drivers(LEL, numbered(4, 2, 3, 0), numbered(4, 0, 2, 3)) == [2, 3]


def test_a_cylinder_has_the_volume_of_a_cylinder():
    assert scoring.limb_volume([10 * math.pi] * 3, 4) == pytest.approx(math.pi * 25 * 8)


def test_limb_volume_adds_up_truncated_cones():
    # 10 × (256 + 320 + 400 + 400 + 500 + 625) / 12π
    assert scoring.limb_volume([16, 20, 25], 10) == pytest.approx(663.41, abs=0.01)


@pytest.mark.parametrize(
    ("sizes", "step"), [([20], 4), ([20, 0], 4), ([20, math.nan], 4), ([9, 9], 0)]
)
def test_impossible_measurements_are_refused(sizes, step):
    with pytest.raises(ScoringError):
        scoring.limb_volume(sizes, step)


def test_volume_grades_change_at_the_published_limits():
    limits = [-400, 149, 150, 299, 300, 499, 500, 800, 801]
    grades = [None, None, "I", "I", "II", "II", "III", "III", "IV"]
    assert [scoring.volume_grade(ml) for ml in limits] == grades
