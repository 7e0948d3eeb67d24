"""Reads Excel and OpenDocument workbooks as rows of text."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, time
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bot.errors import Refused

MAX_UNPACKED_BYTES = 200_000_000
MAX_CELLS = 10_000_000

_CELL = re.compile(rb'<(?:\w+:)?c ([^>]*?\br="([A-Z]{1,3})(\d{1,7})"[^>]*?)(?<!/)>')
_STYLE = re.compile(rb'\bs="(\d+)"')
_ZERO_PADDED = re.compile(r"0{2,30}")


@dataclass
class _Appearance:
    """What a sheet shows that its values alone do not, by row and column from 0."""

    padded_to: dict[tuple[int, int], int] = field(default_factory=dict)
    errors: list[tuple[int, int]] = field(default_factory=list)

    def restore(self, rows: list[list[str]]) -> list[list[str]]:
        for (row, column), digits in self.padded_to.items():
            if row < len(rows) and column < len(rows[row]) and rows[row][column].isdigit():
                rows[row][column] = rows[row][column].zfill(digits)
        # The reader gives an error as an empty cell, which would pass for a missing answer.
        for row, column in self.errors:
            if row < len(rows) and column < len(rows[row]):
                rows[row][column] = "#ERROR!"
        return rows


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    """Each visible sheet's name and rows, with cells as their user sees them."""
    try:
        looks = _inspect(data) if data.startswith(b"PK") else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
                values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                rows = [[_text(value) for value in row] for row in values]
                yield sheet.name, looks.get(sheet.name, _Appearance()).restore(rows)
    except Refused:
        raise
    except Exception:
        # The zip, XML and workbook readers each fail in their own many ways on a damaged file.
        raise Refused(
            "The file cannot be opened as a workbook: it is damaged, protected by a password or "
            "another kind of document. Save it again as .xlsx or CSV."
        ) from None


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        # Excel keeps 15 digits, so a longer number has already lost some.
        return str(int(value)) if abs(value) < 1e15 else f"{value:E}"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def _inspect(data: bytes) -> dict[str, _Appearance]:
    """Refuse a workbook too large to unpack, and find ids stored as 42 but shown as 0042."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise Refused(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Save the one sheet you need as CSV."
            )
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        styles = _padded_styles(archive)
        return {name: _scan(archive.read(part), styles) for name, part in _sheet_parts(archive)}


def _sheet_parts(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets.get(next(v for name, v in sheet.items() if name.endswith("}id")))
        if target:
            yield sheet.attrib["name"], target[1:] if target.startswith("/") else f"xl/{target}"


def _padded_styles(archive: zipfile.ZipFile) -> dict[int, int]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    digits = {
        form.get("numFmtId"): len(form.attrib["formatCode"])
        for form in styles.iterfind("{*}numFmts/{*}numFmt")
        if _ZERO_PADDED.fullmatch(form.get("formatCode", ""))
    }
    formats = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {index: digits[form] for index, form in enumerate(formats) if form in digits}


def _scan(sheet: bytes, styles: dict[int, int]) -> _Appearance:
    looks, height, width = _Appearance(), 0, 0
    for cell in _CELL.finditer(sheet):
        row, column = int(cell[3]), 0
        for letter in cell[2]:
            column = 26 * column + letter - 64
        height, width = max(height, row), max(width, column)
        # The reader allocates the whole rectangle, so one stray cell could exhaust memory.
        if height * width > MAX_CELLS:
            raise Refused(
                f"A sheet reaches cell {cell[2].decode()}{row}, past the limit of {MAX_CELLS:,} "
                "cells. Clear any stray cells, or save the sheet as CSV."
            )
        if styles and (style := _STYLE.search(cell[1])) and int(style[1]) in styles:
            looks.padded_to[row - 1, column - 1] = styles[int(style[1])]
        if b't="e"' in cell[1]:
            looks.errors.append((row - 1, column - 1))
    return looks
