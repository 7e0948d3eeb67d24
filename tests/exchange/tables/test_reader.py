from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.errors import Refused
from bot.exchange.exports.csv_writer import csv_chunks
from bot.exchange.tables import reader
from bot.exchange.tables.reader import read_table
from tests.exchange.sheets import workbook

COLUMNS = {"id": ["MRN", "ID"], "name": ["Name"], "born": ["DOB"]}
CLEAN = "MRN,Name\n0042,María Muñoz\n0043,Renée\n"
CELLS = [{"id": "0042", "name": "María Muñoz"}, {"id": "0043", "name": "Renée"}]


def cells(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return [row.cells for row in read_table(data, COLUMNS, **options).rows]


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman", "cp850"]
)
def test_any_usual_encoding_gives_the_same_cells(encoding):
    assert cells(CLEAN.encode(encoding)) == CELLS


def test_an_inferred_code_page_is_announced_with_a_word_to_check():
    (note,) = read_table(CLEAN.encode("cp1252"), COLUMNS).notes
    assert "cp1252" in note
    assert "María" in note


def test_an_unclear_encoding_must_be_named():
    data = "MRN,Name\n1,Анна Иванова".encode("cp1251")
    with pytest.raises(Refused, match="--encoding"):
        cells(data)
    assert cells(data, encoding="cp1251")[0]["name"] == "Анна Иванова"


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        CLEAN.replace("\n", "\r"),
        "Clinic list, March, 2027\n\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("\n", "\n,\n\n"),
        CLEAN.replace("MRN,Name", " m.r.n. ,NAME (as on card)*"),
        CLEAN.replace("\n", ',"a, b\nc"\n'),
        CLEAN.replace("0042", '"=""0042"""').replace("0043", "'0043"),
        CLEAN.replace("0042", "\u202a0042\u200b\xa0").replace("é", "e\u0301"),
        CLEAN.replace("0042,", '"0042" , '),
        CLEAN.replace("0043", "MRN,Name\n0043"),
    ],
)
def test_the_ways_people_save_a_table_give_the_same_cells(text):
    assert cells(text) == CELLS


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    table = read_table(b'Title\n\nMRN,Name\n1,"A\nB"\n\n2,C\n', COLUMNS)
    assert [row.number for row in table.rows] == [4, 6]
    assert table.headers["name"] == "B (Name)"


def test_a_row_with_an_unquoted_comma_is_a_problem_and_is_not_read():
    table = read_table(b"Name,MRN\nRuiz, Ana,42\n", COLUMNS)
    assert table.rows == []
    assert str(table.problems[0]).startswith("Row 2: There are more cells")


def test_of_two_possible_columns_the_better_named_is_used_with_a_note():
    table = read_table(b"ID,MRN\n1,0042\n", COLUMNS)
    assert table.rows[0].cells == {"id": "0042"}
    assert table.notes == ["Column B (MRN) was used, and A (ID) ignored."]


def test_a_workbook_is_read_as_its_user_sees_it():
    rows = [["List"], [], [None, "MRN", "Name", "DOB"], [None, 42, "#REF!", date(1950, 3, 4)]]
    data = workbook({"B4": "0000"}, Notes=[["Nothing here"]], Patients=rows)
    assert cells(data) == [{"id": "0042", "name": "#ERROR!", "born": "1950-03-04"}]


def test_a_workbook_with_two_lists_needs_one_named():
    data = workbook(Legs=[["MRN", "Name"], [1, "A"]], Arms=[["MRN", "Name"], [2, "B"]])
    with pytest.raises(Refused, match="Legs, Arms"):
        cells(data)
    assert cells(data, sheet="Arms") == [{"id": "2", "name": "B"}]


def test_a_stray_far_cell_is_refused_before_it_exhausts_memory():
    rows = [["MRN", "Name"], *[[]] * 2000, {"XFD": "stray"}]
    with pytest.raises(Refused, match="XFD2002"):
        cells(workbook(Patients=rows))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\n \n", "is empty"),
        (b"a,b\n1,2\n", "No header"),
        (b"MRN,Name,name\n1,A,B\n", r"B \(Name\) and C \(name\)"),
        (b'MRN,Name,Notes\n1,A,"5 ft\n2,B,\n', "Row 2 has a quotation mark"),
        ("MRN,Name\n1,José Muñoz Díaz\n2,".encode() + b"\xe9", "line 3 has a damaged"),
        (b"%PDF-1.7", "not a plain text"),
        (b"PK\x03\x04 cut short", "cannot be opened"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be opened"),
        (b"<html><table>", "web page"),
    ],
)
def test_an_unreadable_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(Refused, match=cause):
        cells(data)


def test_a_file_past_the_size_limit_is_refused():
    with pytest.raises(Refused, match="25 MB"):
        cells(b"x" * (reader.MAX_BYTES + 1))


def test_a_file_past_the_row_limit_is_refused():
    with pytest.raises(Refused, match="200,000 rows"):
        cells("MRN\n" + "1\n" * (reader.MAX_ROWS + 1))


@given(st.sampled_from([b"", b"MRN,Name\n", b"\xff\xfe"]), st.binary(max_size=60))
def test_any_bytes_are_read_or_refused(start, rest):
    try:
        table = read_table(start + rest, COLUMNS)
    except Refused:
        return
    assert all(row.cells.keys() == table.headers.keys() for row in table.rows)


@pytest.mark.parametrize("text", ["=1+1", "+12025550142", "-A1", "@SUM(A1)"])
def test_text_that_looks_like_a_formula_is_written_safely_and_read_back(text):
    written = "".join(csv_chunks([["Name"], [text]]))
    assert written == f"Name\r\n'{text}\r\n"
    assert cells(written) == [{"name": text}]
