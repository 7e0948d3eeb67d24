import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import scoring
from scoring import ScoringError, parse_instrument, score

SAMPLE = (Path(__file__).parents[2] / "docs/samples/sleeve-comfort.toml").read_text("utf-8")


def test_the_built_in_instruments_have_their_published_sizes():
    assert {key: len(one.items) for key, one in scoring.built_in().items()} == {
        "lel": 13,
        "ull27": 27,
        "arm-check": 7,
        "lymph-icf-ul": 29,
        "lymph-q-symptoms": 15,
        "lymph-q-function": 12,
        "lymph-q-psychological": 12,
        "lymph-q-appearance": 10,
        "lymph-q-information": 9,
        "lymph-q-sleeve": 10,
    }


def test_three_instruments_come_with_unofficial_wording_in_english_and_spanish():
    shipped = {
        (key, language, wording.official)
        for key, instrument in scoring.built_in().items()
        for language, wording in instrument.wordings.items()
    }
    keys = ("lel", "ull27", "arm-check")
    assert shipped == {(key, language, False) for key in keys for language in ("en", "es")}


def test_an_unknown_key_lists_the_choices():
    with pytest.raises(ScoringError, match="Choose from: lel"):
        scoring.load("LEL13")


def test_one_file_gives_a_questionnaire_that_scores_and_can_be_asked():
    own = parse_instrument(SAMPLE)
    result = score(own, {1: 2, 2: 1, 3: 2})
    assert (result.scores, result.positive) == ({"total": 4}, True)
    assert own.wordings["en"].labels(3)[2] == "Most days"


def test_a_mean_scale_stays_in_the_range_of_its_answers():
    own = parse_instrument(SAMPLE.replace('"sum"', '"mean"').replace("cutoff = 4", ""))
    assert score(own, {1: 2, 2: 1}).scores == {"total": 1.5}


def test_where_higher_is_better_a_screen_is_positive_at_the_cutoff_or_below():
    text = SAMPLE.replace("higher_is_better = false", "higher_is_better = true")
    own = parse_instrument(text)
    assert [score(own, {1: 2, 2: 2, 3: worn}).positive for worn in (2, 3)] == [True, False]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("cutoff =", "cutof =", "Did you mean 'cutoff'"),
        ("cutoff = 4", "cutoff = 10", "from 0 to 9"),
        ("cutoff = 4", 'cutoff = "4"', "must be a number"),
        ("cutoff = 4", "cutoff = nan", "must be a number"),
        ("cutoff = 4", "items = [1, 4]", "from 1 to 3"),
        ("cutoff = 4", "items = [1, 1]", "twice"),
        ("cutoff = 4", "min_answered = 0", "from 1 to 3"),
        ("cutoff = 4", 'needs = ["total"]', "may only need"),
        ("cutoff = 4", 'bands = [{ up_to = 3, name = "low" }]', "last must be 9"),
        ("cutoff = 4", "borderline_within = 1", "need a cutoff"),
        ('"sum"', '"median"', "must be one of"),
        ('"sum"', '"products"', "even item count"),
        ('"total"', '"positive"', "not id, positive"),
        ('"sleeve-comfort"', '"../x"', "'key' must be"),
        ('"sleeve-comfort"', "“sleeve”", "straight quotes"),
        ("high = 3", "high = 0", "below 'high'"),
        ("higher_is_better = false", "", "'higher_is_better' is missing"),
        ('    "Slipping",\n', "", "2 items, but this wording has 3"),
        (', 1 = "Some days"', "", "label every code"),
        ("Most days", "Some days", "same label"),
        ("wording.en", "wording.English", "not a language code"),
    ],
)
def test_a_fault_in_the_file_is_named(old, new, cause):
    with pytest.raises(ScoringError, match=cause):
        parse_instrument(SAMPLE.replace(old, new))


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.sampled_from(list(re.finditer(r'"[^"\n]*"|\b\d+\b|true|false|\{.*\}', SAMPLE))),
    st.sampled_from(["[]", "{}", "[[1]]", "-1", "1e999", "9" * 400, '""', "true", "2020-01-01"]),
)
def test_any_wrong_value_is_either_refused_or_harmless(place, value):
    try:
        own = parse_instrument(SAMPLE[: place.start()] + value + SAMPLE[place.end() :])
    except ScoringError:
        return
    assert score(own, {item.number: item.low for item in own.items}).scores["total"] is not None
