from dataclasses import replace

import pytest

from bot.dialogue.reading import Choices, Command, Kind, Reading, RedFlag, language
from tests.dialogue.reading.measure import choices_for
from tests.dialogue.reading.measure import read_on as read

AMOUNT = choices_for("en", "0-4")


def test_the_bare_code_is_the_only_answer_that_needs_no_leniency():
    assert read(" 2\n", "en", AMOUNT) == Reading(Kind.ANSWER, 2)


def test_a_bare_code_is_read_without_the_word_lists():
    before = language.load.cache_info()
    assert read("2", "en", AMOUNT).value == 2
    assert language.load.cache_info() == before
    assert read("two", "en", AMOUNT).value == 2
    assert language.load.cache_info() != before


def test_a_death_told_with_a_wish_to_die_does_not_stop_the_texts():
    reading = replace(read("He died in May and I want to die too", "en"), subject=None)
    assert reading == Reading(Kind.REMARK, red_flags=(RedFlag.SELF_HARM,))


@pytest.mark.parametrize("text", ["2.", "02", "two", "Somewhat", "２", "2 thanks", "2\n~Sam"])
def test_any_other_form_is_lenient_and_leaves_nothing_for_staff(text):
    assert read(text, "en", AMOUNT) == Reading(Kind.ANSWER, 2, lenient=True)


@pytest.mark.parametrize("text", ["2 but worse at night", "2\n~ my leg is sore"])
def test_words_beside_an_answer_are_marked_for_staff(text):
    assert read(text, "en", AMOUNT) == Reading(Kind.ANSWER, 2, lenient=True, remark=True)


def test_words_beside_a_command_are_marked_for_staff():
    expected = Reading(Kind.COMMAND, command=Command.LATER, lenient=True, remark=True)
    assert read("later, I'm at the dentist", "en", AMOUNT) == expected


@pytest.mark.parametrize(
    "text", ["STOP", "stopall", "Unsubscribe", "cancel", "END", "quit", "revoke", " optout "]
)
def test_twilios_bare_keywords_are_marked(text):
    assert read(text, "es") == Reading(Kind.OPT_OUT, keyword=True)


@pytest.mark.parametrize("text", ["Stop.", "opt out", "ALTO", "ＳＴＯＰ", "/stop", "please stop"])
def test_other_opt_outs_are_ours_to_confirm(text):
    assert replace(read(text, "en"), language=None) == Reading(Kind.OPT_OUT)


def test_an_opt_out_that_gives_a_reason_is_marked_for_staff():
    assert read("Stop texting, I have moved to Ohio", "en") == Reading(Kind.OPT_OUT, remark=True)


@pytest.mark.parametrize(
    ("text", "kind"),
    [("wrong number, stop texting", Kind.WRONG_NUMBER), ("She died. STOP", Kind.DEATH)],
)
def test_an_opt_out_is_not_lost_behind_other_news(text, kind):
    assert read(text, "en") == Reading(kind, also_opt_out=True)


def test_red_flags_come_most_serious_first():
    reading = read("fever, I want to die, chest pain", "en")
    assert reading.red_flags == (RedFlag.EMERGENCY, RedFlag.SELF_HARM, RedFlag.INFECTION)


@pytest.mark.parametrize("code", ["en", "es", "es-MX", "fr", ""])
def test_opt_outs_red_flags_and_english_commands_work_in_any_language(code):
    assert read("no me escriban más", code).kind is Kind.OPT_OUT
    assert read("me duele el pecho", code).red_flags == (RedFlag.EMERGENCY,)
    assert read("I have a fever", code).red_flags == (RedFlag.INFECTION,)
    assert read("back", code).command is Command.BACK


def test_a_clinics_own_labels_are_answers():
    choices = Choices(range(1, 4), {1: "No, never", 2: "1-2 days", 3: "Doesn't apply"})
    values = [read(text, "en", choices).value for text in ("no never", "1-2 days", "doesnt apply")]
    assert values == [1, 2, 3]


def test_a_label_that_is_also_a_word_for_stop_is_an_answer():
    choices = Choices(range(1, 4), {1: "Bajo", 2: "Medio", 3: "Alto"})
    assert read("alto", "es", choices).value == 3


@pytest.mark.parametrize(("text", "value"), [("yes", 1), ("No.", 0), ("yeah", 1), ("nope", 0)])
def test_yes_and_no_are_answers_where_they_are_labels(text, value):
    assert read(text, "en", Choices(range(2), {0: "No", 1: "Yes"})).value == value


def test_a_loose_form_needs_its_label_on_the_scale():
    anchors = Choices(range(101), {0: "None", 100: "Extreme"})
    assert read("not at all", "en", anchors).value == 0
    assert read("a little", "en", anchors).kind is Kind.UNCLEAR


def test_a_loose_form_that_fits_two_labels_is_no_answer():
    choices = Choices(range(3), {0: "None", 1: "A lot", 2: "Very much"})
    assert read("a great deal", "en", choices).kind is Kind.UNCLEAR


def test_a_label_given_to_two_codes_is_no_answer():
    assert read("mild", "en", Choices(range(3), {1: "Mild", 2: "Mild"})).kind is Kind.UNCLEAR


def test_a_slip_between_two_labels_is_no_answer():
    choices = Choices(range(2), {0: "Improved", 1: "Improves"})
    assert read("improve", "en", choices).value is None


def test_a_text_past_the_limit_is_never_an_answer():
    assert read("2" + " " * 5000 + "or 3", "en", AMOUNT).value is None


@pytest.mark.parametrize(
    "unit", ["no ", "2 ", "👍", "“", "9", "ﷺ", "\n~a", "no fever, ", "\ud800"], ids=ascii
)
def test_the_longest_message_of_one_repeated_thing_is_no_answer(unit):
    assert read((unit * 4096)[:4096], "en", AMOUNT).value is None


def test_a_red_flag_at_the_end_of_the_longest_message_is_raised():
    text = ("we had a nice day. " * 300)[:4080] + ". chest pain"
    assert read(text, "en").red_flags == (RedFlag.EMERGENCY,)
