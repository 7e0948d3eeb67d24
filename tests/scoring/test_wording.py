import json

import pytest

import scoring
from scoring import ScoringError, Wording, load, parse_wording
from tests.scoring.invented import filled_template, plain_list

LEL, SLEEVE = load("lel"), load("lymph-q-sleeve")


@pytest.mark.parametrize(
    "form",
    ["Item text {n}?", "{n}. Item text {n}?", "({n})\tItem text {n}?\r\n", "• Item text {n}?"],
)
def test_a_plain_list_is_read_numbered_or_not(form):
    wording = parse_wording(LEL, "\ufeff" + plain_list("lel", form)).wording
    assert [wording.question(n) for n in (1, 13)] == ["Item text 1?", "Item text 13?"]
    assert wording.official


def test_a_plain_list_borrows_instructions_and_labels_and_says_so():
    parsed = parse_wording(LEL, plain_list("lel"), "es")
    assert parsed.wording.labels(1)[3] == "Bastante"
    assert len(parsed.notes) == 2


def test_the_words_are_kept_as_given():
    text = plain_list("lel").replace("Invented question 2?", "2 “odd” words — it’s #2 | a: b")
    assert parse_wording(LEL, text).wording.question(2) == "2 “odd” words — it’s #2 | a: b"


def test_a_title_above_a_numbered_list_is_left_out_with_a_note():
    parsed = parse_wording(LEL, "Our leg form\n" + plain_list("lel"))
    assert parsed.wording.question(1) == "Invented question 1?"
    assert "Line 1" in parsed.notes[0]


def test_a_template_without_its_conversion_table_says_what_is_lost():
    text = filled_template(SLEEVE.key).split("conversion table:")[0]
    assert "no conversion table" in parse_wording(SLEEVE, text).notes[-1]


@pytest.mark.parametrize("key", scoring.built_in())
def test_a_filled_template_loads_and_survives_storage(key):
    wording = parse_wording(load(key), filled_template(key)).wording
    assert wording.instructions == "Invented instructions."
    assert Wording.from_data(json.loads(json.dumps(wording.to_data()))) == wording


def test_a_stem_holds_until_the_next_one():
    text = filled_template("lel").replace("\n2. ", "\nstem: Lately:\n2. ")
    wording = parse_wording(LEL, text.replace("\n4. ", "\nstem:\n4. ")).wording
    assert [wording.question(n)[:7] for n in (1, 2, 3, 4)] == [
        "Invente",
        *["Lately:"] * 2,
        "Invente",
    ]


def test_a_licensed_form_may_number_its_answers_from_zero():
    text = filled_template(SLEEVE.key).split("conversion table:")[0]
    text = text.replace("4 = Grand", "0 = Dire") + "conversion table:\n"
    text += "\n".join(f"{raw}\t{3 * raw}" for raw in range(31))
    wording = parse_wording(SLEEVE, text).wording
    assert wording.codes(SLEEVE.item(1)) == range(4)
    assert scoring.score(SLEEVE, dict.fromkeys(range(1, 11), 2), wording).scores["score"] == 60


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\n20 = 20", "", "lacks 20"),
        ("\n20 = 20", "\n20 = 2", "must never fall"),
        ("\n20 = 20", "\n20 = 20\n20 = 21", "second score"),
        ("\n20 = 20", "\n20 = twenty", "a sum and then its score"),
        ("40 = 100", "40 = 101", "from 0 to 100"),
        ("40 = 100", "40 = 100\n41 = 100", "has one for 41"),
        ("10. Invented question 10?", "", "10 items, but the text has 9"),
        ("3. Invented question 3?", "", "item 3 comes next"),
        ("Invented question 3?", "", "Item 3: the text is missing"),
        ("question 3?", "\nQuestion three?", "no item number"),
        ("question 3?", "question 2?", "Items 2 and 3 are the same"),
        ("question 3?", "x" * 600, "over the limit"),
        ("question 3?", "questi\ufffdn", "damaged"),
        ("2 = Poor", "2 = ", "answer 2: the text is missing"),
        (" | 2 = Poor", ", 2 = Poor", "each code once"),
        ("instrument: lymph-q-sleeve", "instrument: lymph-q-appearance", "template for"),
    ],
)
def test_a_fault_in_the_template_is_named(old, new, cause):
    with pytest.raises(ScoringError, match=cause):
        parse_wording(SLEEVE, filled_template(SLEEVE.key).replace(old, new))


def test_a_template_cannot_be_loaded_under_another_language():
    with pytest.raises(ScoringError, match="language is es"):
        parse_wording(LEL, filled_template("lel", "es"), "en")


def test_a_plain_list_in_a_language_without_labels_asks_for_the_template():
    with pytest.raises(ScoringError, match="using the template"):
        parse_wording(LEL, plain_list("lel"), "fr")


def test_wording_stored_by_the_first_release_can_be_read():
    stored = """{"format": 1, "language": "en", "official": true, "instructions": "Go.",
        "notice": "", "first_code": 0, "table": [[0, 0], [1, 100]],
        "questions": [{"text": "well?", "stem": "Are you", "labels": [[0, "No"], [1, "Yes"]]}]}"""
    wording = Wording.from_data(json.loads(stored))
    assert (wording.question(1), wording.labels(1)[1], wording.table[1]) == (
        "Are you well?",
        "Yes",
        100,
    )


def test_wording_from_a_later_release_is_refused():
    with pytest.raises(ScoringError, match="Upgrade"):
        Wording.from_data({"format": 2})
