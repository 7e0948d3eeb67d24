"""The one reader of tables: CSV or a workbook, as clinics really save them.

`read_table` finds the header by the column names that the caller knows, and gives rows of
cleaned text. It raises `Refused` for a file that cannot be read at all. A fault in one cell is a
`Problem`, which names its row and column as a spreadsheet shows them.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from bot.errors import Refused
from bot.exchange.tables.encodings import decode
from bot.exchange.tables.workbooks import is_workbook, read_sheets
from bot.exchange.tables.workbooks.appearance import column_letters

MAX_BYTES = 25_000_000
MAX_ROWS = 200_000
HEADER_WITHIN = 50

_SEPARATORS = ",;\t|"
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
# The two ways to make a spreadsheet keep a value as text: ="0042" and '0042.
_KEPT_AS_TEXT = re.compile(r"""="([^"]*)"|'([-+=@\d].*)""")
_HINT = re.compile(r"(\([^()]*\)|\[[^][]*\]|\b[dmy]{1,4}([-/.][dmy]{1,4}){2})\W*$", re.I)

# For each field, the headers it may have. If a file has several of them, the earliest is used.
Columns = Mapping[str, Sequence[str]]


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
class Table:
    """`headers` names each field's column, and `unknown` the columns that are no field's.

    `problems` are the rows that could not be split.
    """

    headers: dict[str, str]
    unknown: list[str]
    rows: list[Row]
    problems: list[Problem]
    notes: list[str]

    def problem(self, row: Row, field: str | None, cause: str) -> Problem:
        return Problem(row.number, self.headers.get(field or ""), cause)


def read_table(
    data: bytes, columns: Columns, *, encoding: str | None = None, sheet: str | None = None
) -> Table:
    """Read the rows below the first line that best matches `columns`."""
    if len(data) > MAX_BYTES:
        raise Refused(f"The file is over the limit of {MAX_BYTES // 10**6} MB. Split it up.")
    names = _Names(columns)
    if is_workbook(data):
        return _table(_choose_sheet(data, names, sheet), names, [], padded=True)
    text, note = decode(data, encoding)
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.I):
        raise Refused("The file is a web page, whatever its name. Open it and save it as CSV.")
    start = text[:200_000]
    separator = max(_SEPARATORS, key=lambda s: names.header(_records(start, s, strict=False))[1])
    return _table(_records(text, separator, strict=True), names, [note] if note else [])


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
        self.columns = columns
        self._known: dict[str, tuple[str, int]] = {}
        for field, headers in columns.items():
            for rank, header in enumerate(headers):
                self._known.setdefault(plain(header), (field, rank))

    def find(self, header: str) -> tuple[str, int] | None:
        if not header or len(header) > 1000:
            return None
        return self._known.get(plain(header)) or self._known.get(plain(_HINT.sub("", header)))

    def header(self, records: Iterable[list[str]]) -> tuple[int, int]:
        """The index of the likeliest header, and how many fields it names."""
        counts = [
            len({found[0] for cell in record if (found := self.find(cell))})
            for record in islice(records, HEADER_WITHIN)
        ]
        return max(enumerate(counts), key=lambda pair: pair[1], default=(0, 0))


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


def _choose_sheet(data: bytes, names: _Names, wanted: str | None) -> list[list[str]]:
    sheets = dict(read_sheets(data))
    if wanted is not None:
        if wanted not in sheets:
            raise Refused(f"There is no sheet {wanted!r}. The sheets are: {', '.join(sheets)}.")
        return sheets[wanted]
    headers = {name: names.header(rows) for name, rows in sheets.items()}
    filled = {name: count for name, (at, count) in headers.items() if len(sheets[name]) > at + 1}
    most = max(filled.values(), default=0)
    # A second list with a column or two fewer is still a list that must not be missed.
    alike = [name for name, count in filled.items() if count >= max(2, most * 0.6)]
    if len(alike) > 1:
        raise Refused(
            f"Several sheets could be meant: {', '.join(alike)}. Save the one you want as its "
            "own file, or name it with --sheet."
        )
    return sheets[max(headers, key=lambda name: filled.get(name, 0))] if sheets else []


def _table(
    records: Iterable[list[str]], names: _Names, notes: list[str], *, padded: bool = False
) -> Table:
    records = iter(records)
    top = list(islice(records, HEADER_WITHIN))
    at, count = names.header(top)
    if not count:
        if not any(cell.strip() for record in top for cell in record):
            raise Refused("The file is empty.")
        examples = ", ".join(headers[0] for headers in islice(names.columns.values(), 3))
        raise Refused(
            f"No header was found in the first {HEADER_WITHIN} rows. "
            f"It should name columns such as: {examples}."
        )
    header = [clean(cell) for cell in top[at]]
    places = _places(header, names, notes)
    titles = {field: header[place] for field, place in places.items()}
    unknown = [_column(header, n) for n, name in enumerate(header) if name and not names.find(name)]
    table = Table({f: _column(header, n) for f, n in places.items()}, unknown, [], [], notes)
    below = (record for part in (top[at + 1 :], records) for record in part)
    for number, record in enumerate(below, at + 2):
        record += [""] * (len(header) - len(record))
        cells = {field: clean(record[place]) for field, place in places.items()}
        if not any(cells.values()) or cells == titles:
            continue
        if len(table.rows) + len(table.problems) >= MAX_ROWS:
            raise Refused(f"The file is over the limit of {MAX_ROWS:,} rows. Split it up.")
        if not padded and any(map(clean, record[len(header) :])):
            cause = "There are more cells than headers. Put quotes round a value with a comma."
            table.problems.append(Problem(number, None, cause))
        else:
            table.rows.append(Row(number, cells))
    return table


def _places(header: list[str], names: _Names, notes: list[str]) -> dict[str, int]:
    candidates: dict[str, list[tuple[int, int]]] = {}
    for place, title in enumerate(header):
        if found := names.find(title):
            candidates.setdefault(found[0], []).append((found[1], place))
    places = {}
    for field, ranked in candidates.items():
        (rank, place), *others = sorted(ranked)
        places[field] = place
        if others:
            used, other = _column(header, place), _column(header, others[0][1])
            if others[0][0] == rank:
                raise Refused(f"Columns {used} and {other} mean the same. Remove or rename one.")
            notes.append(f"Column {used} was used, and {other} ignored.")
    return places


def _column(header: list[str], place: int) -> str:
    return f"{column_letters(place)} ({header[place]})"
