import io
import re
from pathlib import Path
from zipfile import ZipFile

import pytest

from bot.errors import Refused
from bot.exchange.tables.cells import intact
from bot.exchange.tables.workbooks import read_sheets
from tests.exchange.sheets import open_document, workbook

HERE = Path(__file__).parent


def rows(data):
    ((_, found),) = read_sheets(data)
    return found


def row(*cells, repeated=1):
    opening = f'<table:table-row table:number-rows-repeated="{repeated}">'
    return f"{opening}{''.join(cells)}</table:table-row>"


def cell(shown, value=None, repeated=1):
    kind = '"string"' if value is None else f'"float" office:value="{value}"'
    return (
        f'<table:table-cell table:number-columns-repeated="{repeated}" office:value-type={kind}>'
        f"<text:p>{shown}</text:p></table:table-cell>"
    )


def gap(width):
    return f'<table:table-cell table:number-columns-repeated="{width}"/>'


@pytest.mark.parametrize(
    ("value", "form", "shown"),
    [
        (42, "0000", "0042"),
        (123456, "0000", "123456"),
        (123456, r"000\-00\-000", "001-23-456"),
        (42, '"H"00000', "H00042"),
        (42, "0.00", "42"),
        (1234, "#,##0", "1234"),
        ("42", "0000", "42"),
    ],
)
def test_an_id_is_read_as_its_number_format_shows_it(value, form, shown):
    assert rows(workbook({"A1": form}, List=[[value]])) == [[shown]]


def test_a_formula_with_no_saved_result_does_not_pass_for_an_empty_cell():
    ((_, uncalculated),) = rows(workbook(List=[[1, "=1+1"]]))
    with pytest.raises(Refused, match="no saved result"):
        intact(uncalculated)


def rewritten(data, change):
    copy = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as archive, ZipFile(copy, "w") as changed:
        for name in archive.namelist():
            changed.writestr(name, change(archive.read(name)))
    return copy.getvalue()


def without_places(part):
    return re.sub(rb' r="[A-Z]*\d+"', b"", part)


def as_strict(part):
    for name in (b"spreadsheetml/%smain", b"officeDocument/%srelationships"):
        usual = b"http://schemas.openxmlformats.org/" + name % b"2006/"
        part = part.replace(usual, b"http://purl.oclc.org/ooxml/" + name % b"")
    return part


@pytest.mark.parametrize("change", [without_places, as_strict])
def test_an_xlsx_file_from_another_writer_keeps_its_zeros_and_its_errors(change):
    data = workbook({"A2": "0000"}, List=[["MRN", "Name"], [42, "#N/A"]])
    assert rows(rewritten(data, change)) == [["MRN", "Name"], ["0042", "#ERROR!"]]


def test_a_formulas_saved_result_keeps_its_zeros():
    data = workbook({"A1": "0000"}, List=[["=6*7"]])
    saved = rewritten(data, lambda part: re.sub(rb"<v ?/>|<v></v>", b"<v>42</v>", part))
    assert rows(saved) == [["0042"]]


@pytest.mark.parametrize("name", ["list.xls", "list-in-small-sectors.xls"])
def test_an_xls_file_keeps_its_zeros_and_its_errors(name):
    assert rows((HERE / name).read_bytes()) == [
        ["MRN", "Name", "DOB"],
        ["0042", "#ERROR!", "1950-03-04"],
        ["000-043", "7", "8"],
        ["44.5", "Renée", "True"],
    ]


def test_an_xls_file_that_was_cut_short_is_refused():
    with pytest.raises(Refused, match="damaged"):
        rows((HERE / "list.xls").read_bytes()[:3000])


def test_an_ods_file_keeps_its_zeros_and_its_errors():
    data = open_document(
        row(cell("0042", 42, repeated=2), cell("#DIV/0!", 0), gap(1000), repeated=2),
        row(cell("03", 2.5), cell("1,234", 1234), cell("2.03E+09", 2025550142)),
        row(gap(1024), repeated=1_000_000),
    )
    padded = ["0042", "0042", "#ERROR!"]
    assert rows(data) == [padded, padded, ["2.5", "1234", "2025550142"]]


def test_a_stray_far_cell_in_an_ods_file_is_refused_before_it_exhausts_memory():
    data = open_document(row(cell("MRN")), row(gap(9), repeated=20_000), row(gap(701), cell("x")))
    with pytest.raises(Refused, match="ZZ20002"):
        rows(data)
