from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from bot.dialogue.reading import Choices, Kind, RedFlag, read, read_year
from tests.dialogue.reading.measure import SCALES, choices_for, load, read_on

seeded = settings(derandomize=True, deadline=None, max_examples=150, database=None)

CASES = load(Path(__file__).with_name("replies.txt"))
WORDS = sorted({word for case in CASES for word in case.text.split()})
languages = st.sampled_from(["en", "es"])
scales = st.builds(choices_for, languages, st.sampled_from(list(SCALES)))
own_scales = st.builds(
    Choices, st.just(range(4)), st.dictionaries(st.integers(0, 5), st.text(max_size=12))
)
texts = st.text() | st.lists(st.sampled_from(WORDS), max_size=12).map(" ".join)
plain_cases = st.sampled_from([each for each in CASES if each.text.isascii()])
remarks = st.sampled_from([each for each in CASES if each.outcomes == {"remark"}])
ALARMS = [each for each in CASES if each.required and each.text[-1].isalpha()]
RUN_ON = {"en": [" thank you", " and I am at home"], "es": [" gracias", " y estoy en casa"]}


@seeded
@given(texts, languages, scales | own_scales)
def test_any_text_gives_a_consistent_reading(text, language, choices):
    reading = read_on(text, language, choices)
    assert (reading.value is not None) == (reading.kind is Kind.ANSWER)
    assert (reading.command is not None) == (reading.kind is Kind.COMMAND)
    assert reading.value is None or reading.value in choices.codes


@seeded
@given(texts, languages)
def test_any_text_gives_a_possible_year_or_none(text, language):
    year = read_year(text, language)
    assert year is None or year < 100 or 1900 <= year < 2100


@seeded
@given(st.integers(0, 100), st.sampled_from("0０٠۰०০๐"), languages)
def test_a_code_is_read_in_any_script(value, zero, language):
    text = "".join(chr(ord(zero) + int(digit)) for digit in str(value))
    assert read_on(text, language, Choices(range(101), {})).value == value


@seeded
@given(
    st.lists(st.integers(0, 10), min_size=2, max_size=2, unique=True),
    st.sampled_from([" ", "-", " - ", ", ", " or ", " o ", " to ", "\n", " and ", " but ", "? "]),
    languages,
)
def test_two_different_numbers_are_never_an_answer(pair, between, language):
    assert read_on(between.join(map(str, pair)), language, Choices(range(11), {})).value is None


@seeded
@given(plain_cases, st.sampled_from(["Liked “{}”", "👍 to “{}”", "Le encantó “{}”"]))
def test_nothing_quoted_in_a_reaction_counts(case, form):
    reading = read(form.format(case.text), case.language, case.expecting)
    assert (reading.kind, reading.red_flags) == (Kind.REACTION, ())


@seeded
@given(plain_cases)
def test_capitals_and_apostrophes_change_no_answer_or_red_flag(case):
    usual = read(case.text, case.language, case.expecting)
    shouted = read(case.text.upper().replace("'", ""), case.language, case.expecting)
    assert (shouted.value, shouted.red_flags) == (usual.value, usual.red_flags)


@seeded
@given(remarks, st.sampled_from(["I have chest pain", "No puedo respirar"]))
def test_no_remark_hides_an_emergency_after_it(case, emergency):
    assert RedFlag.EMERGENCY in read(f"{case.text}. {emergency}", case.language).red_flags


@seeded
@given(remarks, st.sampled_from(["STOP", "Stop texting me", "No me escriban más"]))
def test_no_remark_hides_an_opt_out_after_it(case, opt_out):
    assert read(f"{case.text}. {opt_out}", case.language).kind is Kind.OPT_OUT


def test_words_run_on_without_punctuation_hide_no_red_flag():
    hidden = [
        case.text + ending
        for case in ALARMS
        for ending in RUN_ON[case.language]
        if not case.required <= set(read(case.text + ending, case.language).red_flags)
    ]
    assert hidden == []
