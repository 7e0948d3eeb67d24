"""Reads single cells, undoing what spreadsheets do to them and refusing what they destroyed."""

import re

from bot.errors import Refused
from bot.exchange.tables.encodings import is_garbled
from bot.exchange.tables.workbooks.appearance import UNCALCULATED

ID_HEADERS = (
    *("MRN", "Medical record number", "Medical record no", "MRN no", "MRN number", "Patient MRN"),
    *("Patient ID", "Patient number", "Patient no", "Hospital number", "Record number", "ID"),
    *("Record ID", "Chart number", "Study ID", "Participant ID", "Subject ID", "NHS number"),
)

_ROUNDED = re.compile(r"\+?\d([.,]\d+E\+?|E\+)\d+", re.I)
_SPREADSHEET_ERROR = re.compile(
    r"#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|ERROR!|SPILL!|CALC!|#+)|Err:5\d\d"
)
_SUMMARY = re.compile(r"((grand |sub)?totals?|sum|mean|average|count)\b(?![-/.]\w).*|\W+", re.I)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_YES = frozenset(
    [
        "yes",
        "y",
        "true",
        "t",
        "1",
        "x",
        "✓",
        "✔",
        "si",
        "sí",
        "given",
        "consented",
        "checked",
        "agreed",
        "opted in",
    ]
)
_NO = frozenset(["no", "n", "false", "f", "0", "declined", "refused"])
_UNANSWERED = frozenset(
    ["", "-", "na", "n/a", "nan", "null", "none", "unknown", "pending", "unchecked", "not asked"]
)


def shown(cell: str) -> str:
    """A cell as a message quotes it."""
    return repr(cell if len(cell) <= 40 else f"{cell[:40]}…")


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or says so in one of the usual ways."""
    return cell.casefold() in _UNANSWERED


def intact(cell: str) -> str:
    if cell == UNCALCULATED:
        raise Refused(
            "Its formula has no saved result. Open the file in a spreadsheet and save it."
        )
    if _SPREADSHEET_ERROR.fullmatch(cell):
        raise Refused(f"{shown(cell)} is a spreadsheet error, not a value.")
    if _CONTROL.search(cell):
        raise Refused("It holds a control character. Retype it.")
    if is_garbled(cell):
        raise Refused("Its accented letters were damaged when the file was saved. Retype it.")
    return cell


def digits(cell: str) -> str:
    """An id or phone number, without the `.0` of a program that took it for a quantity."""
    if _ROUNDED.fullmatch(cell):
        raise Refused(
            f"A spreadsheet has rounded this to {cell}, and digits are lost. "
            "Format the column as text and enter it again."
        )
    whole = re.fullmatch(r"(\+?\d+)[.,]0{1,2}", cell)
    return whole[1] if whole and (cell[-2] != "0" or len(whole[1]) > 6) else intact(cell)


def record_id(cell: str) -> str:
    if is_blank(cell):
        raise Refused("The id is missing.")
    if _SUMMARY.fullmatch(cell):
        raise Refused(f"{shown(cell)} is not an id. Delete any totals or remarks below the table.")
    return digits(cell)


def yes_or_no(cell: str) -> bool | None:
    """None where the cell says neither."""
    word = cell.casefold().removesuffix(".0")
    if word in _YES | _NO:
        return word in _YES
    if is_blank(cell):
        return None
    raise Refused(f"{shown(cell)} is not yes or no.")
