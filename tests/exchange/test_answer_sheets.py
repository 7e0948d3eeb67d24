import pytest

from bot.errors import Refused
from bot.exchange.answer_sheets import score_sheet
from scoring import load, parse_wording
from tests.exchange.sheets import workbook
from tests.scoring.invented import filled_template

LEL = load("lel")


def sheet(*rows, header="q{}", count=13, first="id"):
    lines = [",".join([first, *(header.format(n) for n in range(1, count + 1))]), *rows]
    return "\n".join(lines).encode()


def total(answer):
    scored = score_sheet(LEL, sheet(f'7,"{answer}"' + ",1" * 12))
    return [result.scores["total"] for _, result in scored.results] or scored.problems


@pytest.mark.parametrize("header", ["q{}", "{}", "lel_{}", "Q{:02}", "LEL q{}", "Item {}"])
def test_items_may_be_headed_in_any_usual_way(header):
    scored = score_sheet(LEL, sheet("0042" + ",1" * 13, header=header, first="record_id"))
    assert list(scored.rows()) == [["id", "total", "positive"], ["0042", 13, True]]


@pytest.mark.parametrize(
    "answer", ["3", "3.0", "3,0", "quite a BIT", "Bastante", "3, Quite a bit", "Quite a bit (3)"]
)
def test_an_answer_may_be_a_code_or_a_label(answer):
    assert total(answer) == [15]


@pytest.mark.parametrize("answer", ["", " ", "NA", "n/a", "skip"])
def test_a_blank_is_a_missing_answer(answer):
    assert total(answer) == [13]


@pytest.mark.parametrize(
    "answer", ["5", "-1", "2.5", "99", "1 or 2", "2 Very much", "None", "#N/A"]
)
def test_anything_else_names_its_cell(answer):
    (problem,) = total(answer)
    assert str(problem).startswith(f"Row 2, column B (q1): {answer!r}")


def test_a_workbook_with_numbers_for_headers_is_scored():
    data = workbook(Sheet=[["ID", *range(1, 14)], [7, *[2] * 13]])
    assert score_sheet(LEL, data).results[0][1].scores == {"total": 26}


def test_a_totals_row_is_not_taken_for_a_patient():
    assert "totals" in score_sheet(LEL, sheet("Total" + ",1" * 13)).problems[0].cause


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (sheet("1", count=12), "no column for: 13"),
        (sheet("1", count=27), "another questionnaire"),
        (sheet("1", first="who"), "no id column"),
        (sheet(), "no answers"),
    ],
)
def test_a_sheet_of_the_wrong_shape_is_refused(data, cause):
    with pytest.raises(Refused, match=cause):
        score_sheet(LEL, data)


def test_lymph_q_gives_a_raw_sum_at_once_and_says_what_is_missing():
    scored = score_sheet(load("lymph-q-sleeve"), sheet("1" + ",3" * 10, count=10))
    assert list(scored.rows()) == [["id", "score", "raw"], ["1", None, 30]]
    assert "No conversion table" in scored.notes[0]


def test_loaded_wording_lends_its_labels_and_its_table():
    sleeve = load("lymph-q-sleeve")
    wording = parse_wording(sleeve, filled_template(sleeve.key)).wording
    scored = score_sheet(sleeve, sheet("1" + ",Fair" * 10, count=10), [wording])
    assert scored.results[0][1].scores == {"score": 40, "raw": 30}


def test_a_score_from_few_answers_is_marked_as_sparse():
    data = sheet("7" + ",2" * 7 + "," * 22, "8" + ",2" * 29, count=29)
    header, few, full = score_sheet(load("lymph-icf-ul"), data).rows()
    assert (header[-1], few[-1], full[-1]) == ("sparse", "total", "")


@pytest.mark.parametrize(
    ("column", "last"),
    [("Visit date", ["Visit date", "a", "b"]), ("Date of birth", ["row", "2", "3"])],
)
def test_rows_that_share_an_id_can_be_told_apart(column, last):
    data = sheet("7,a" + ",0" * 13, "7,b" + ",1" * 13, first=f"id,{column}")
    rows = list(score_sheet(LEL, data).rows())
    assert [row[-1] for row in rows] == last
    assert rows[2][:3] == ["7", 13, True]
