"""Writes CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Iterator

Value = str | float | bool | None

_CHUNK = 64_000


def csv_chunks(rows: Iterable[Iterable[Value]], *, newline: str = "\r\n") -> Iterator[str]:
    """The rows as CSV, a piece at a time."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, lineterminator=newline)
    for row in rows:
        writer.writerow(["" if value is None else _cell(value) for value in row])
        if buffer.tell() >= _CHUNK:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()


def _cell(value: str | float | bool) -> str:
    if isinstance(value, str):
        # An apostrophe stops a spreadsheet from running the text as a formula.
        runs = value.startswith(("\t", "\r")) or value.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{value}" if runs else value
    return str(value).lower().removesuffix(".0")
