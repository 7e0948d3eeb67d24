"""Makes the files that clinics bring."""

import io
from pathlib import Path

import openpyxl

SAMPLES = Path(__file__).parents[2] / "docs" / "samples"


def workbook(formats=None, **sheets):
    """`formats` gives number formats by cell, as in {"A2": "0000"}."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell, form in (formats or {}).items():
            sheet[cell].number_format = form
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
