"""The one reader of tables: CSV or a workbook, as clinics really save them.

`read_grid` finds the header and gives every column as cleaned text. `read_table` goes on to pick
out the columns that the caller names. Both raise `Refused` for a file that cannot be read at all.
A fault in one cell is a `Problem`, which names its row and column as a spreadsheet shows them.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from bot.errors import Refused
from bot.exchange.tables.encodings import decode
from bot.exchange.tables.workbooks import is_workbook, read_sheets
from bot.exchange.tables.workbooks.appearance import MAX_CELLS, column_letters

MAX_BYTES = 25_000_000
MAX_ROWS = 200_000
HEADER_WITHIN = 50

_SEPARATORS = ",;\t|"
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
# The two ways to make a spreadsheet keep a value as text: ="0042" and '0042.
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([-+=@\d].*)""")
_HINT = re.compile(r"(\([^()]*\)|\[[^][]*\]|\b[dmy]{1,4}([-/.][dmy]{1,4}){2})\W*$", re.I)
_DATA = re.compile(r"(\d\W{0,2}){7}")  # a phone number or a date, which no header holds
_OVERFULL = "There are more cells than headers. Put quotes round a value with a comma."

# For each field, the headers it may have. If a file has several of them, the earliest is used.
Columns = Mapping[str, Sequence[str]]
# Gives the field that a header names, if any.
Recogniser = Callable[[str], str | None]


@dataclass(frozen=True)
class Problem:
    """What is wrong with one row. `column` is the header as written, with its letter."""

    row: int
    column: str | None
    cause: str

    def __str__(self) -> str:
        return f"Row {self.row}{f', column {self.column}' if self.column else ''}: {self.cause}"


@dataclass(frozen=True, slots=True)
class Row:
    """Cells by field, for the fields that the file has."""

    number: int
    cells: dict[str, str]


@dataclass(frozen=True)
class Grid:
    """Every column of a file. `rows` are by row number, and as wide as the header.

    `overfull` holds the rows that have more cells than that, so cannot be split into columns.
    """

    header: list[str]
    rows: dict[int, list[str]]
    overfull: dict[int, list[str]]
    notes: list[str]

    @property
    def problems(self) -> list[Problem]:
        return [Problem(number, None, _OVERFULL) for number in self.overfull]

    def label(self, place: int) -> str:
        """Name a column by its letter and header, as in "B (Name)"."""
        return f"{column_letters(place)} ({self.header[place][:80] or 'no header'})"


@dataclass(frozen=True)
class Table:
    """`headers` names each field's column. `problems` are the rows that could not be split."""

    headers: dict[str, str]
    rows: list[Row]
    problems: list[Problem]
    notes: list[str]
    grid: Grid

    def problem(self, row: Row, field: str | None, cause: str) -> Problem:
        return Problem(row.number, self.headers.get(field or ""), cause)


def read_grid(
    data: bytes, recognise: Recogniser, *, encoding: str | None = None, sheet: str | None = None
) -> Grid:
    """Read the rows below the line that most looks like a header."""
    if len(data) > MAX_BYTES:
        raise Refused(f"The file is over the limit of {MAX_BYTES // 10**6} MB. Split it up.")
    if is_workbook(data):
        return _grid(_choose_sheet(data, recognise, sheet), recognise, [], padded=True)
    text, note = decode(data, encoding)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.I):
        raise Refused("The file is a web page, whatever its name. Open it and save it as CSV.")

    def fit(separator: str) -> tuple[int, int]:
        header = _find_header(_records(text[:200_000], separator, strict=False), recognise)
        return header.fields, header.width

    records = _records(text, max(_SEPARATORS, key=fit), strict=True)
    return _grid(records, recognise, [note] if note else [])


def read_table(
    data: bytes, columns: Columns, *, encoding: str | None = None, sheet: str | None = None
) -> Table:
    """Read the columns that `columns` names. Words in brackets after a header are passed over."""
    names = _Names(columns)
    grid = read_grid(data, names.field, encoding=encoding, sheet=sheet)
    places = _places(grid, names)
    if not places:
        examples = ", ".join(headers[0] for headers in islice(columns.values(), 3))
        raise Refused(
            f"No header was found in the first {HEADER_WITHIN} rows. "
            f"It should name columns such as: {examples}."
        )
    rows = [
        Row(number, {field: record[place] for field, place in places.items()})
        for number, record in grid.rows.items()
        if any(record[place] for place in places.values())
    ]
    headers = {field: grid.label(place) for field, place in places.items()}
    return Table(headers, rows, grid.problems, grid.notes, grid)


def clean(cell: str) -> str:
    """A cell without invisible marks, stray spaces or a spreadsheet's keep-as-text wrapping."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    cell = " ".join(cell.split())
    if cell.startswith(("=", "'")) and (kept := _KEPT_AS_TEXT.fullmatch(cell)):
        return kept[1] or kept[2] or ""
    return cell


def plain(text: str) -> str:
    """Text reduced to small letters and digits, for comparing names. 1_1 stays apart from 11."""
    text = unicodedata.normalize("NFKD", clean(text)).casefold().removesuffix(".0")
    return re.sub(r"[^\w.]|_|(?<!\d)\.|\.(?!\d)", "", re.sub(r"(?<=\d)[\W_]+(?=\d)", ".", text))


class _Names:
    def __init__(self, columns: Columns) -> None:
        self._known: dict[str, tuple[str, int]] = {}
        for field, headers in columns.items():
            for rank, header in enumerate(headers):
                self._known.setdefault(plain(header), (field, rank))

    def find(self, header: str) -> tuple[str, int] | None:
        if not header or len(header) > 1000:
            return None
        return self._known.get(plain(header)) or self._known.get(plain(_HINT.sub("", header)))

    def field(self, header: str) -> str | None:
        return found[0] if (found := self.find(header)) else None


@dataclass(frozen=True)
class _Header:
    """A row's index, how many fields it names, and how many of its cells are filled."""

    index: int = 0
    fields: int = 0
    width: int = 0


def _find_header(records: Iterable[list[str]], recognise: Recogniser) -> _Header:
    """Find the row that names most fields or, where few are known, the first that is full."""
    candidates, widest, below_data = [], 0, False
    for index, record in enumerate(islice(records, HEADER_WITHIN)):
        filled = [cell for cell in map(clean, record) if cell]
        fields = len({field for cell in filled if (field := recognise(cell))})
        holds_data = any(len(cell) <= 40 and _DATA.search(cell) for cell in filled)
        widest = max(widest, len(filled))
        if fields >= 3 or (filled and not holds_data and (fields >= 2 or not below_data)):
            candidates.append(_Header(index, fields, len(filled)))
        below_data = below_data or (holds_data and len(filled) >= 3 and bool(candidates))
    # A title above the table may be a field's name too, such as "Patient".
    full = [each for each in candidates if each.fields >= 2 or each.width >= 0.6 * widest]
    named = [each for each in candidates if each.fields]
    return max(full or named, key=lambda each: each.fields, default=_Header())


def _records(text: str, separator: str, *, strict: bool) -> Iterator[list[str]]:
    # Spaces after a closing quote are harmless, but a strict reader would stop at them.
    text = re.sub(rf'"[ \xa0]+(?=[{separator}\r\n]|$)', '"', text)
    lines = io.StringIO(text, newline="")
    count = 0
    try:
        for record in csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict):
            count += 1
            yield record
    except csv.Error:
        if strict:
            raise Refused(
                f'Row {count + 1} has a quotation mark (") that is out of place or never closed, '
                "or a cell too long to read."
            ) from None


def _choose_sheet(data: bytes, recognise: Recogniser, wanted: str | None) -> list[list[str]]:
    sheets = dict(read_sheets(data))
    if wanted is not None:
        if wanted not in sheets:
            raise Refused(f"There is no sheet {wanted!r}. The sheets are: {', '.join(sheets)}.")
        return sheets[wanted]
    headers = {name: _find_header(rows, recognise) for name, rows in sheets.items()}
    filled = {name: at.fields for name, at in headers.items() if len(sheets[name]) > at.index + 1}
    most = max(filled.values(), default=0)
    # A second list with a column or two fewer is still a list that must not be missed.
    alike = [name for name, count in filled.items() if count >= max(2, most * 0.6)]
    if len(alike) > 1:
        raise Refused(
            f"Several sheets could be meant: {', '.join(alike)}. Save the one you want as its "
            "own file, or name it with --sheet."
        )
    return max(sheets.items(), key=lambda s: (filled.get(s[0], 0), len(s[1])))[1] if sheets else []


def _grid(
    records: Iterable[list[str]], recognise: Recogniser, notes: list[str], *, padded: bool = False
) -> Grid:
    records = iter(records)
    top = list(islice(records, HEADER_WITHIN))
    if not any(cell.strip() for record in top for cell in record):
        raise Refused("The file is empty.")
    found = _find_header(top, recognise)
    if not found.width:
        raise Refused(
            f"No header was found in the first {HEADER_WITHIN} rows. "
            "Add a row at the top that names each column."
        )
    header = [clean(cell) for cell in top[found.index]]
    below: Iterable[list[str]] = chain(top[found.index + 1 :], records)
    if padded:
        below = list(below)
        header += [""] * (max(map(len, below), default=0) - len(header))
    grid, width = Grid(header, {}, {}, notes), len(header)
    for number, record in enumerate(below, found.index + 2):
        cells = [clean(cell) for cell in record] + [""] * (width - len(record))
        if not any(cells) or cells == header:
            continue
        count = len(grid.rows) + len(grid.overfull)
        if count >= MAX_ROWS:
            raise Refused(f"The file is over the limit of {MAX_ROWS:,} rows. Split it up.")
        if count * width > MAX_CELLS:
            raise Refused(f"The file is over the limit of {MAX_CELLS:,} cells. Split it up.")
        if any(cells[width:]):
            grid.overfull[number] = cells
        else:
            grid.rows[number] = cells[:width]
    return grid


def _places(grid: Grid, names: _Names) -> dict[str, int]:
    candidates: dict[str, list[tuple[int, int]]] = {}
    for place, title in enumerate(grid.header):
        if found := names.find(title):
            candidates.setdefault(found[0], []).append((found[1], place))
    places = {}
    for field, ranked in candidates.items():
        (rank, place), *others = sorted(ranked)
        places[field] = place
        if others:
            used, other = grid.label(place), grid.label(others[0][1])
            if others[0][0] == rank:
                raise Refused(f"Columns {used} and {other} mean the same. Remove or rename one.")
            grid.notes.append(f"Column {used} was used, and {other} ignored.")
    return places
