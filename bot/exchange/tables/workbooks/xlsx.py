"""The appearance of each sheet of an .xlsx file."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing
from zipfile import ZipFile

import openpyxl
from openpyxl.cell.read_only import ReadOnlyCell

from bot.exchange.tables.workbooks.appearance import ERROR, UNCALCULATED, Appearance, is_mask

# Its warnings are about features that we do not read, and can quote a cell.
warnings.filterwarnings("ignore", module="openpyxl")

# Excel's "Strict Open XML" is the same format under other namespaces, which openpyxl does not know.
_STRICT = b"http://purl.oclc.org/ooxml/"
_USUAL = b"http://schemas.openxmlformats.org/"
_NAMESPACES = {
    _STRICT + b"spreadsheetml/main": _USUAL + b"spreadsheetml/2006/main",
    _STRICT + b"officeDocument/relationships": _USUAL + b"officeDocument/2006/relationships",
    b' conformance="strict"': b"",
}

Place = tuple[int, int]


def appearances(data: bytes) -> dict[str, Appearance]:
    data = _with_usual_namespaces(data)
    sheets: dict[str, Appearance] = {}
    formulas: set[tuple[str, Place]] = set()
    for name, place, cell in _cells(data, results=False):
        if cell.value is None:
            continue
        looks = sheets.setdefault(name, Appearance())
        looks.reach(*place)
        if cell.data_type == "f":
            formulas.add((name, place))
        else:
            _note(looks, place, cell)
    # openpyxl gives either a cell's formula or its saved result, so results take a second pass.
    for name, place, cell in _cells(data, results=True) if formulas else ():
        if (name, place) not in formulas:
            continue
        if cell.value is None and cell.data_type not in ("s", "str"):
            # Programs that write a workbook often leave its formulas for a spreadsheet to work out.
            sheets[name].faults[place] = UNCALCULATED
        else:
            _note(sheets[name], place, cell)
    return sheets


def _cells(data: bytes, *, results: bool) -> Iterator[tuple[str, Place, ReadOnlyCell]]:
    book = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=results, keep_links=False
    )
    with closing(book):
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # the size that a file states is often wrong
            for row in sheet.iter_rows():
                for cell in row:
                    if isinstance(cell, ReadOnlyCell):
                        yield sheet.title, (cell.row - 1, cell.column - 1), cell


def _note(looks: Appearance, place: Place, cell: ReadOnlyCell) -> None:
    if cell.data_type == "e":
        looks.faults[place] = ERROR
    elif cell.data_type == "n" and cell.has_style and is_mask(cell.number_format):
        looks.masks[place] = cell.number_format


def _with_usual_namespaces(data: bytes) -> bytes:
    with ZipFile(io.BytesIO(data)) as archive:
        if _STRICT not in archive.read("xl/workbook.xml"):
            return data
        converted = io.BytesIO()
        with ZipFile(converted, "w") as copy:
            for name in archive.namelist():
                part = archive.read(name)
                for strict, usual in _NAMESPACES.items():
                    part = part.replace(strict, usual)
                copy.writestr(name, part)
    return converted.getvalue()
