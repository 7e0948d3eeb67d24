"""Reads Excel and OpenDocument workbooks as rows of text."""

import io
import zipfile
from collections.abc import Iterator
from datetime import datetime, time

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bot.errors import Refused
from bot.exchange.tables.workbooks.appearance import Appearance

MAX_UNPACKED_BYTES = 200_000_000


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(data: bytes) -> Iterator[tuple[str, list[list[str]]]]:
    """Each visible sheet's name and rows, with cells as their user sees them."""
    try:
        looks = _inspect(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
                values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                rows = [[_text(value) for value in row] for row in values]
                yield sheet.name, looks.get(sheet.name, Appearance()).restore(rows)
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


def _inspect(data: bytes) -> dict[str, Appearance]:
    """Refuse a workbook too large to read, and find what the reader of values leaves out."""
    # Imported here to spare a server that never opens a workbook the memory of their libraries.
    from bot.exchange.tables.workbooks import ods, xls, xlsx

    if not data.startswith(b"PK"):
        return xls.appearances(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise Refused(
                f"The workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Save the one sheet you need as CSV."
            )
        if "xl/workbook.xml" in archive.namelist():
            return xlsx.appearances(data)
        return ods.appearances(archive) if "content.xml" in archive.namelist() else {}
