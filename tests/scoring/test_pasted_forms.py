"""Wording as it comes off a form. Every sentence here is invented."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import scoring
from scoring import Question, ScoringError, load, parse_wording, wording_faults
from tests.scoring.invented import filled_template, plain_list

LEL, ULL, ICF = load("lel"), load("ull27"), load("lymph-icf-ul")
SYMPTOMS = load("lymph-q-symptoms")
HEADING = "Not at all\tA little bit\tSomewhat\tQuite a bit\tVery much"


def texts(instrument, text, **options):
    wording = parse_wording(instrument, text, **options).wording
    return [wording.question(item.number) for item in instrument.items]


@pytest.mark.parametrize("start", ["{n}. ", "", "{n}\t"])
@pytest.mark.parametrize(
    "answers",
    [
        "\t0 ☐\t1 ☐\t2 ☐\t3 ☐\t4 ☐",
        " □0 □1 □2 □3 □4",
        " 0 1 2 3 4",
        " ........ (4) (3) (2) (1) (0)",
        " [ ] [ ] [ ] [ ] [ ]",
        " | _ | _ | _ | _ | _ |",
        " o o o o o",
        " ⓪ ① ② ③ ④",
        " 01234",
        " \uf0a8 " + HEADING.replace("\t", " \uf0a8 "),
        " 0 = Not at all, 1 = A little bit, 2 = Somewhat, 3 = Quite a bit, 4 = Very much",
        "\n☐ ☐ ☐ ☐ ☐",
        "\n0\n1\n2\n3\n4",
        "\n○ Not at all\n○ A little bit\n○ Somewhat\n○ Quite a bit\n○ Very much",
    ],
)
@pytest.mark.parametrize("item", ["Gate {n} creaks a lot", "It creaks at gate {n}"])
def test_answers_are_taken_off_with_a_note_and_the_words_stay(start, item, answers):
    text = plain_list("lel", start + item + answers)
    assert texts(LEL, text) == [item.format(n=n) for n in range(1, 14)]
    assert "removed" in parse_wording(LEL, text).notes[0]


def test_a_whole_page_is_sorted_into_its_parts():
    items = plain_list("lel", "| {n} | Gate {n} creaks | ☐ | ☐ | ☐ | ☐ | ☐ |").splitlines()
    page = [
        *("GARDEN QUESTIONNAIRE", "Name: ________", "Please answer for the past", "4 weeks."),
        *(f"Question\t{HEADING}", "|---|---|", *items[:7], "Page 1 of 2", HEADING, "SECTION B"),
        *(*items[7:], "Thank you for your time.", "© 2001 An invented owner"),
    ]
    wording = parse_wording(LEL, "\n".join(page)).wording
    assert [q.text for q in wording.questions] == [f"Gate {n} creaks" for n in range(1, 14)]
    assert wording.instructions == "Please answer for the past 4 weeks."
    assert wording.notice == "© 2001 An invented owner"


@pytest.mark.parametrize(
    "first",
    [
        HEADING,
        "Never Now and then Often All day long",
        "Garden Gate Check",
        "Over the last 4 weeks",
        "Garden survey",
        "Please circle one number.",
    ],
)
def test_a_heading_cannot_stand_in_for_a_missing_item(first):
    items = plain_list("lel", "Gate {n} creaks").splitlines()
    assert texts(LEL, "\n".join([first, *items])) == items
    with pytest.raises(ScoringError, match=r"the text has 12\. Line 1:"):
        parse_wording(LEL, "\n".join([first, *items[1:]]))


@pytest.mark.parametrize("form", ["{n}. Gate {n} creaks", "Gate {n} creaks"])
@pytest.mark.parametrize("rest", ["\nin the wind", " when\nI push it", " for\n2 hours"])
def test_a_wrapped_line_is_joined(form, rest):
    text = "DIRECTIONS: Be frank.\n" + plain_list("lel", form).replace(
        "5 creaks", f"5 creaks{rest}"
    )
    assert texts(LEL, text)[4] == " ".join(f"Gate 5 creaks{rest}".split())
    assert parse_wording(LEL, text).wording.instructions == "Be frank."


@pytest.mark.parametrize("line", ["Hinges and latches", "3. Gate ☐ Yep ☐ Nope"])
def test_a_line_that_is_unclear_is_named(line):
    lines = plain_list("lel").splitlines()
    with pytest.raises(ScoringError, match="Line 3 has"):
        parse_wording(LEL, "\n".join([*lines[:2], line, *lines[2:]]))


def test_marks_of_an_unknown_kind_are_refused_rather_than_sent():
    with pytest.raises(ScoringError, match="Item 1 and most others end in '☆ ☆ ☆'"):
        parse_wording(LEL, plain_list("lel", "{n}. Gate {n} creaks, I find ☆ ☆ ☆"))


def with_stems(stems, form="{n}. mowing lawn {n}?"):
    lines = ([stems.get(n), form.format(n=n)] for n in range(1, 28))
    return "\n".join(line for pair in lines for line in pair if line)


STEMS = {
    1: "Was it hard:",
    12: "Did you like",
    19: "Did you dread these items...",
    24: "Was it\nhard:",
}


def test_each_stem_goes_before_its_own_items():
    asked = texts(ULL, "Please tick one box.\n" + with_stems(STEMS))
    assert [asked[n - 1] for n in (11, 12, 23, 27)] == [
        "Was it hard: mowing lawn 11?",
        "Did you like mowing lawn 12?",
        "Did you dread these items... mowing lawn 23?",
        "Was it hard: mowing lawn 27?",
    ]


@pytest.mark.parametrize(
    ("stems", "missing"),
    [
        ({}, "items 1, 12, 19 and 24"),
        ({1: "stem: Was it hard:"}, "items 12, 19 and 24"),
        (STEMS | {24: "Social dimension:"}, "item 24"),
        (STEMS | {1: "Please tick one box:"}, "item 1\\."),
    ],
)
def test_a_missing_stem_is_refused_unless_the_items_are_whole(stems, missing):
    with pytest.raises(ScoringError, match=f"no stem before {missing}"):
        parse_wording(ULL, with_stems(stems))


def test_the_clinic_may_say_that_each_item_is_a_whole_question():
    text = with_stems({})
    assert texts(ULL, text, whole_questions=True) == texts(ULL, f"whole questions: yes\n{text}")
    assert wording_faults(ULL, parse_wording(ULL, text, whole_questions=True).wording) == []


def labelled(key, answers):
    return f"notice: © Invented\nanswers: {answers}\n{plain_list(key)}"


@pytest.mark.parametrize(
    ("key", "answers", "label"),
    [
        ("lel", "0 = Extremely | 4 = Not at all", "Extremely"),
        ("lel", "0 = Mucho | 4 = Nada", "Mucho"),
        ("lel", "0 = None | 1 = A lot | 2 = Some | 3 = A little | 4 = Extreme", "Some"),
        ("lymph-q-function", "1 = Not at all | 2 = A bit | 3 = Some | 4 = Extremely", "Extremely"),
        (
            "lymph-q-sleeve",
            "1 = Very satisfied | 2 = B | 3 = C | 4 = Very dissatisfied",
            "Very dis",
        ),
        ("lel", "0 = No trouble | 1 = Much trouble | 2 = Some trouble | 3 = C | 4 = D", "Some"),
        ("lymph-icf-ul", "0 = never | 10 = always", "Item 16 labels 10 as 'always"),
        ("lymph-icf-ul", "0 = zilch | 10 = heaps", "Item 16 keeps the label 'zilch"),
    ],
)
def test_a_reversed_scale_is_refused_by_its_label(key, answers, label):
    with pytest.raises(ScoringError, match=label):
        parse_wording(load(key), labelled(key, answers))


def test_anchors_that_change_where_the_form_changes_them_are_taken():
    text = labelled(ICF.key, "0 = not at all | 10 = a lot")
    text = text.replace("\n16.", "\nanswers: 0 = very well | 10 = not at all\n16.")
    assert parse_wording(ICF, text).wording.labels(29) == {0: "very well", 10: "not at all"}


def test_labels_that_are_not_understood_draw_a_note():
    notes = parse_wording(LEL, labelled("lel", "0 = zilch | 4 = heaps")).notes
    assert "Check that 4 (heaps) is the worst" in notes[-1]


@pytest.mark.parametrize("key", ["lel", "ull27", "arm-check"])
@pytest.mark.parametrize("language", ["en", "es"])
def test_our_own_words_pass_as_a_pasted_list_unchanged(key, language):
    instrument = load(key)
    ours = [question.text for question in instrument.wordings[language].questions]
    assert texts(instrument, "\n".join(ours), language=language, whole_questions=True) == ours


def test_lymph_q_needs_its_labels_and_its_notice_from_the_licensed_form():
    with pytest.raises(ScoringError, match=r"every label must come.*exact words"):
        parse_wording(SYMPTOMS, plain_list(SYMPTOMS.key))
    answers = "answers: 1 = Severe | 2 = Moderate | 3 = Mild | 4 = None"
    lettered = "\n".join(f"{letter}. Gate {letter}? 1 2 3 4" for letter in "abcdefghijklmno")
    wording = parse_wording(SYMPTOMS, f"{answers}\n{lettered}\nCopyright 2001 Invented").wording
    assert (wording.notice, wording.question(15)) == ("Copyright 2001 Invented", "Gate o?")


def test_the_template_has_a_line_wherever_a_stem_or_the_anchors_change():
    assert scoring.wording_template(ULL).count("\nstem:") == 4
    before, after = scoring.wording_template(ICF).split("\n15.")
    assert (before.count("\nanswers:"), after.count("\nanswers:")) == (1, 1)


@pytest.mark.parametrize(
    ("key", "first", "fault"),
    [
        ("lel", Question("Gate creaks 0 ☐ 1 ☐ 2 ☐ 3 ☐ 4 ☐"), "answer boxes"),
        ("lel", Question("Not at all A little bit Somewhat Quite a bit Very much"), "heading"),
        ("lel", Question("Gate?", "", {0: "Very much", 4: "Not at all"}), "Very much"),
        ("ull27", Question("Gate?"), "no stem"),
        ("lymph-q-sleeve", Question("Gate?", "", {1: "worst", 4: "best"}), "licensed form"),
    ],
)
def test_a_stored_wording_that_would_now_be_refused_is_found(key, first, fault):
    good = parse_wording(load(key), filled_template(key)).wording
    assert wording_faults(load(key), good) == []
    stored = replace(good, questions=(first, *good.questions[1:]), confirmed=())
    assert fault in wording_faults(load(key), stored)[0]


@given(st.lists(st.text("01. |\t☐:Aa(-©", max_size=12) | st.sampled_from(["stem:", HEADING])))
def test_any_lines_among_the_items_are_read_or_refused(lines):
    try:
        wording = parse_wording(LEL, "\n".join([*lines[:2], plain_list("lel"), *lines[2:]])).wording
    except ScoringError:
        return
    assert wording.questions[6].text == "Invented question 7?"
