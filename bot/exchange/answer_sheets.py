"""Scores answers that were collected elsewhere, on paper or in REDCap. Nothing is stored."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import scoring
from bot.care.core.plurals import counted
from bot.errors import Refused
from bot.exchange.exports.csv_writer import Value
from bot.exchange.tables import cells
from bot.exchange.tables.reader import Columns, Grid, Problem, Row, Table, plain, read_table
from scoring import Instrument, Item, Result, Wording

_CODE = r"(\d{1,4})(?:[.,]0+)?(?:[eE][+-]?0+)?"
_CODE_AND_LABEL = re.compile(rf"{_CODE}\W+?([^\W\d].*)")
_LABEL_AND_CODE = re.compile(rf"(.*?) ?\({_CODE}\)")
# A word in the header of a column that may say when, or at which visit, a sheet was filled in.
_OCCASION = re.compile(
    r"event|visit|occasion|time|instance|session|wave|cycle|round|week|month|follow.?up|screening"
    r"|date|fecha|(?<![a-z])(day|dt|opened|closed|completed|when)(?![a-z])",
    re.I,
)
_NOT_AN_OCCASION = re.compile(r"birth|nacim|dob|surg|operat|diagnos|death|zone", re.I)


@dataclass(frozen=True)
class ScoredSheet:
    """A result for each good row, by its id, and what is wrong with the others."""

    instrument: Instrument
    results: list[tuple[str, Result]]
    problems: list[Problem]
    notes: list[str]
    # By name, the cells of each column that tells one id's rows apart, in the order of `results`.
    carried: dict[str, list[str]] = field(default_factory=dict)

    def rows(self) -> Iterator[list[Value]]:
        """Yield the header, then a row for each result. Optional columns come last."""
        keys = [scale.key for scale in self.instrument.scales]
        extras: dict[str, Sequence[Value]] = {}
        if self.instrument.has_cutoff:
            extras["positive"] = [result.positive for _, result in self.results]
        if any(result.sparse for _, result in self.results):
            extras["sparse"] = [" ".join(result.sparse) for _, result in self.results]
        extras |= self.carried
        yield ["id", *keys, *extras]
        for index, (record_id, result) in enumerate(self.results):
            scores = (result.scores[key] for key in keys)
            yield [record_id, *scores, *(column[index] for column in extras.values())]


def score_sheet(
    instrument: Instrument,
    data: bytes,
    wordings: Sequence[Wording] = (),
    *,
    named: Mapping[str, Wording] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> ScoredSheet:
    """`wordings` are the clinic's. All lend their labels; the first with a table converts.

    A row of an export names its wording. If that is one of `named`, its codes and table apply.
    """
    known = [*wordings, *instrument.wordings.values()]
    wording = next((one for one in known if one.table), known[0] if known else None)
    table = read_table(data, _columns(instrument, known), encoding=encoding, sheet=sheet)
    _check_columns(instrument, table)
    if not table.rows and not table.problems:
        raise Refused("There are no answers below the header.")
    usual = wording, [_AnswerReader(item, wording, known) for item in instrument.items]
    by_name = {
        name: (one, [_AnswerReader(item, one, [one]) for item in instrument.items])
        for name, one in (named or {}).items()
    }
    scored = ScoredSheet(instrument, [], list(table.problems), list(table.notes))
    others, numbers = 0, []
    for row in table.rows:
        if _is_for_another(instrument, table, row):
            others += 1
            continue
        asked_in, readers = by_name.get(row.cells.get("wording", ""), usual)
        faults, record_id, answers = [], "", {}
        try:
            record_id = cells.record_id(row.cells["id"])
        except Refused as error:
            faults.append(table.problem(row, "id", str(error)))
        for number, reader in enumerate(readers, 1):
            try:
                answers[number] = reader.read(row.cells[str(number)])
            except Refused as error:
                faults.append(table.problem(row, str(number), str(error)))
        scored.problems.extend(faults)
        if not faults:
            scored.results.append((record_id, scoring.score(instrument, answers, asked_in)))
            numbers.append(row.number)
    scored.problems.sort(key=lambda problem: problem.row)
    _tell_rows_apart(scored, table, numbers)
    if sparse := [n for n, (_, one) in zip(numbers, scored.results, strict=True) if one.sparse]:
        scored.notes.append(
            f"{counted(len(sparse), 'row')}, from row {sparse[0]}: a score rests on under half of "
            "its items. The column 'sparse' names those scales."
        )
    if others:
        scored.notes.append(f"Rows left out because they are for another instrument: {others}.")
    if instrument.needs_table and not (wording and wording.table):
        scored.notes.append(
            f"No conversion table is loaded, so there is only a raw sum. {instrument.permission}"
        )
    return scored


def _tell_rows_apart(scored: ScoredSheet, table: Table, numbers: Sequence[int]) -> None:
    """Where an id has several rows, carry its event or date columns through, or else its row."""
    ids = [record_id for record_id, _ in scored.results]
    if len(set(ids)) == len(ids):
        return
    for place in _occasion_columns(table.grid, set(table.headers.values())):
        cells_below = [table.grid.rows[number][place] for number in numbers]
        scored.carried.setdefault(table.grid.header[place], cells_below)
    if len(set(zip(ids, *scored.carried.values(), strict=True))) < len(ids):
        scored.carried["row"] = [str(number) for number in numbers]
        scored.notes.append(
            "Some rows share an id, and no event or date tells them apart. "
            "The column 'row' gives each one's place in the file."
        )


def _occasion_columns(grid: Grid, read: set[str]) -> Iterator[int]:
    for place, header in enumerate(grid.header):
        is_spare = grid.label(place) not in read and not _NOT_AN_OCCASION.search(header)
        if is_spare and len(header) <= 40 and _OCCASION.search(header):
            yield place


def _columns(instrument: Instrument, wordings: Sequence[Wording]) -> Columns:
    columns = {"id": ["id", *cells.ID_HEADERS, "Record", "Patient", "Participant", "Subject"]}
    key = instrument.key
    prefixes = (f"{key}_", f"{key}_q", f"{key}_item", "q", "item", "question", "")
    for number in range(1, len(instrument.items) + 1):
        names = [f"{prefix}{n}" for prefix in prefixes for n in (number, f"{number:02}")]
        columns[str(number)] = names + [wording.question(number) for wording in wordings]
    # One column too many suggests another questionnaire, or another version of this one.
    columns["surplus"] = [f"{prefix}{len(instrument.items) + 1}" for prefix in prefixes]
    return columns | {
        "instrument": ["instrument", "redcap_repeat_instrument"],
        "wording": ["wording"],
    }


def _check_columns(instrument: Instrument, table: Table) -> None:
    count = len(instrument.items)
    if "id" not in table.headers:
        raise Refused("There is no id column. Head it id, MRN, Patient ID or record_id.")
    missing = [str(n) for n in range(1, count + 1) if str(n) not in table.headers]
    if len(missing) == count and "wording" in table.headers:
        raise Refused(f"This export holds no {instrument.key} screenings.")
    if missing:
        raise Refused(
            f"{instrument.key} has {count} items, and there is no column for: "
            f"{', '.join(missing)}. Head them as in q{missing[0]}, {missing[0]} or "
            f"{instrument.key.replace('-', '_')}_{missing[0]}, even if they are empty."
        )
    if "surplus" in table.headers:
        raise Refused(
            f"{instrument.key} has {count} items, but there is a column "
            f"{table.headers['surplus']}. Is this sheet for another questionnaire?"
        )


def _is_for_another(instrument: Instrument, table: Table, row: Row) -> bool:
    """Exports hold every instrument. A row with answers here is never passed over."""
    if "instrument" not in table.headers:
        return False
    answered = any(row.cells[str(item.number)] for item in instrument.items)
    return not answered and plain(row.cells["instrument"]) != plain(instrument.key)


class _AnswerReader:
    """Reads one item's cells: a code, a label, or both."""

    def __init__(self, item: Item, wording: Wording | None, wordings: Sequence[Wording]) -> None:
        self._codes = scoring.answer_codes(item, wording)
        self._labels: dict[str, set[int]] = {}
        for one in wordings:
            shift = self._codes[0] - one.codes(item)[0]
            for code, label in one.labels(item.number).items():
                self._labels.setdefault(plain(label) or label, set()).add(code + shift)
        self._read: dict[str, int | None] = {"": None}

    def read(self, cell: str) -> int | None:
        if cell not in self._read:
            self._read[cell] = self._code(cell)
        return self._read[cell]

    def _code(self, cell: str) -> int | None:
        if (number := re.fullmatch(_CODE, cell)) and int(number[1]) in self._codes:
            return int(number[1])
        if code := self._labelled(cells.intact(cell)):
            if len(code) > 1:
                raise Refused(f"{cells.shown(cell)} has different codes in different wordings.")
            return min(code)
        # "None" is a common answer label, so it must not pass for a missing answer.
        if cell.casefold() in ("skip", "skipped", ".") or (
            cells.is_blank(cell) and cell.casefold() != "none"
        ):
            return None
        if both := _CODE_AND_LABEL.fullmatch(cell):
            return self._agreed(cell, int(both[1]), both[2])
        if both := _LABEL_AND_CODE.fullmatch(cell):
            return self._agreed(cell, int(both[2]), both[1])
        raise self._refusal(cell)

    def _labelled(self, label: str) -> set[int]:
        return self._labels.get(plain(label) or label, set())

    def _agreed(self, cell: str, code: int, label: str) -> int:
        if code not in self._labelled(label):
            raise self._refusal(cell)
        return code

    def _refusal(self, cell: str) -> Refused:
        return Refused(
            f"{cells.shown(cell)} is not an answer. Use a whole number from {self._codes[0]} to "
            f"{self._codes[-1]}{', its label' if self._labels else ''}, or leave it empty."
        )
