"""Reads a roster's rows as enrolments, without looking at who is already on file."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import facts
from bot.care.patients.registry import Details
from bot.care.screenings import intervals
from bot.errors import Refused
from bot.exchange.rosters import values, warning_signs
from bot.exchange.rosters.fields import DETAILS, PERMISSIONS, Field
from bot.exchange.rosters.mapping import Column, Mapping
from bot.exchange.rosters.permissions import Says
from bot.exchange.rosters.remarks import Remarks
from bot.exchange.tables import cells
from bot.exchange.tables.dates import DateColumn
from bot.exchange.tables.reader import Grid, Problem

_NAMES = ("name", "first_name", "last_name")
_DEFAULT_PLAN = str(intervals.parse(intervals.DEFAULT))


@dataclass(frozen=True, slots=True, repr=False)
class RosterRow:
    """One row. `consent` is None where the roster does not say.

    `stated` names the details that the row gives, so that a blank cell changes nothing on file.
    A row that is not `whole` has bad cells, and counts only for its refusal or its death.
    """

    row: int
    patient: Details
    stated: frozenset[str]
    instrument: str
    consent: bool | None
    died: bool
    plan: str
    starts_on: date | None
    whole: bool = True


@dataclass(slots=True)
class _Standing:
    """What all the rows of one id say about texting them. `unclear` is a row that may say no."""

    said: dict[Says, int] = field(default_factory=dict)  # with the first row to say it
    unclear: int | None = None


class RowReader:
    """Reads rows by a settled mapping, and collects every fault in `problems`."""

    def __init__(self, work: Work, grid: Grid, mapping: Mapping, instrument: str | None) -> None:
        self._work, self._grid, self._mapping, self._default = work, grid, mapping, instrument
        self._details = [(f, c) for f in DETAILS for c in mapping.columns_for(f.name)]
        self._permissions = [(p, c) for p in PERMISSIONS for c in mapping.columns_for(p.name)]
        self._columns = {kind.name: column for kind, column in self._details}
        self._dates: dict[str, DateColumn] = {}
        self._cells = values.CellReader(work, self._date_column)
        self._askable: set[tuple[str, str]] = set()
        self.problems: list[Problem] = []
        self.remarks = Remarks()
        # A no in any row counts for every row of that patient, above it or below.
        self._standings: dict[str, _Standing] = {}
        self._said: dict[int, set[Says]] = {}
        self._faulty: set[int] = set()
        self._ids = {number: self._id(row) for number, row in grid.rows.items()}
        for number, row in grid.rows.items():
            self._read_permissions(number, row)
        for number, row in grid.overfull.items():
            for record_id in self._standings.keys() & self._possible_ids(row):
                self._standings[record_id].unclear = number

    @property
    def notes(self) -> list[str]:
        return [*(column.note for column in self._dates.values() if column.note), *self.remarks]

    def read(self, number: int) -> RosterRow | None:
        """Return the row, or None if it is empty, or bad and tells of no refusal or death."""
        row = self._grid.rows[number]
        if not any(row[column.place] for _, column in (*self._details, *self._permissions)):
            return None
        standing = self._standings.get(self._ids[number] or "", _Standing())
        died, refused = Says.DIED in standing.said, Says.REFUSED in standing.said
        found, faults = self._read_details(number, row, quietly=died)
        if not died:  # nothing more is needed of a dead patient, whose number is often cleared
            faults += self._disagreements(number, standing)
            self.problems += faults
        whole = not faults and number not in self._faulty
        if not whole and not died and not refused:
            return None
        details = {f.detail: found[f.name] for f in DETAILS if f.detail and f.name in found}
        if whole and "phone" in found and not died:
            self._remark_on_phone(number, row, found)
        consented = True if Says.CONSENTED in self._said[number] else None
        return RosterRow(
            number,
            Details(**{"phone": None, "name": found.get("name", ""), **details}),
            frozenset([*details, "name"]),
            found.get("instrument", ""),
            False if refused else consented,
            died,
            found.get("every", _DEFAULT_PLAN),
            found.get("start"),
            whole,
        )

    def _id(self, row: list[str]) -> str | None:
        try:
            return self._cells.record_id(row[self._columns["id"].place])
        except Refused:
            return None

    def _possible_ids(self, row: list[str]) -> Iterable[str]:
        """A stray comma moves the id to the right, by as many cells as the row has too many."""
        first = self._columns["id"].place
        for cell in row[first : first + len(row) - len(self._grid.header) + 1]:
            with suppress(Refused):
                yield self._cells.record_id(cell)

    def _read_permissions(self, number: int, row: list[str]) -> None:
        said: set[Says] = set()
        faults = []
        for index, (kind, column) in enumerate(self._permissions):
            try:
                says = kind.read(row[column.place])
            except Refused as error:
                faults.append(Problem(number, column.label, str(error)))
                continue
            # Only the likeliest column gives consent, but any may take it away.
            if says and (says is not Says.CONSENTED or index == 0):
                said.add(says)
        if Says.DIED not in said:
            faults += self._stray_signs(number, row)
        if Says.REFUSED in said:
            said.discard(Says.CONSENTED)
        self._said[number] = said
        if faults and Says.DIED not in said:
            self.problems += faults
            self._faulty.add(number)
        if record_id := self._ids[number]:
            standing = self._standings.setdefault(record_id, _Standing())
            for says in said:
                standing.said.setdefault(says, number)
            if faults:
                standing.unclear = number

    def _stray_signs(self, number: int, row: list[str]) -> list[Problem]:
        """Staff often write "DECEASED" or "do not text" beside a name, or in a spare column."""
        cause = "may tell of a death or a refusal. Move that to a column of its own, or remove it."
        return [
            Problem(number, column.label, f"{cells.shown(cell)} {cause}")
            for kind, column in self._details
            if (cell := row[column.place]) and _has_sign(kind, cell)
        ]

    def _disagreements(self, number: int, standing: _Standing) -> list[Problem]:
        if standing.unclear and number not in self._faulty:
            cause = f"Row {standing.unclear} has the same id, and may hold a refusal or a death."
            return [Problem(number, self._mapping.label("id"), cause)]
        rows = [standing.said.get(says, number) for says in (Says.CONSENTED, Says.REFUSED)]
        both = {Says.CONSENTED, Says.REFUSED} <= standing.said.keys()
        if both and number == max(rows):
            cause = f"Row {min(rows)} has the same id with a different answer on consent."
            return [Problem(number, self._mapping.label("consent"), cause)]
        return []

    def _read_details(
        self, number: int, row: list[str], *, quietly: bool
    ) -> tuple[dict[str, Any], list[Problem]]:
        """Return the values by field, and the faults."""
        found: dict[str, Any] = {}
        faults: dict[str, str] = {}
        for kind, column in self._details:
            cell = row[column.place]
            if not _is_given(kind, cell):
                continue
            try:
                found[kind.name] = kind.read(self._cells, cell)
            except Refused as error:
                if not kind.fallback:
                    faults[kind.name] = str(error)
                elif not quietly:
                    self.remarks.add(number, f"{kind.label}: {error} {kind.fallback}")
        self._complete(number, found, faults)
        if number in self._faulty:  # its stray sign has been reported, and is the likely cause
            faults = {name: why for name, why in faults.items() if name not in ("phone", *_NAMES)}
        return found, [Problem(number, self._label(name), why) for name, why in faults.items()]

    def _complete(self, number: int, found: dict[str, Any], faults: dict[str, str]) -> None:
        """Check what needs several cells, and that nothing required is missing."""
        if found.get("channel") == "telegram":
            found.pop("phone", None)
            faults.pop("phone", None)
        elif "phone" not in found:
            faults.setdefault("phone", "Enter the mobile number.")
        if not faults.keys() & set(_NAMES):
            try:
                found["name"] = self._name(found)
            except Refused as error:
                faults["name"] = str(error)
        try:
            found["instrument"] = self._instrument(found)
        except Refused as error:
            faults["instrument"] = str(error)
        try:
            today = self._work.today()
            facts.surgery_date(found.get("surgery_date"), found.get("birth_date"), today)
        except Refused as error:
            del found["surgery_date"]
            self.remarks.add(number, f"{error} It is left out.")

    def _name(self, found: dict[str, Any]) -> str:
        full, first, last = (found.get(name, "") for name in _NAMES)
        if {"first_name", "last_name"} <= self._columns.keys():
            parts = [first, last] if first or last else [full]
        elif last and not full.endswith(f" {last}"):  # then "Name" holds the first name
            parts = [full, last]
        else:
            parts = [full]
        if all(map(cells.is_blank, parts)):
            raise Refused("The name is missing.")
        return validation.name(" ".join(parts))

    def _instrument(self, found: dict[str, Any]) -> str:
        key: str | None = found.get("instrument", self._default)
        if not key:
            raise Refused("The instrument is missing.")
        language = found.get("language", "en")
        if (key, language) not in self._askable:
            catalogue.require_wording(self._work, key, language)
            self._askable.add((key, language))
        return key

    def _remark_on_phone(self, number: int, row: list[str], found: dict[str, Any]) -> None:
        cell = row[self._columns["phone"].place]
        if values.may_be_a_landline(found["phone"], cell, found.get("phone_type", "")):
            self.remarks.add(number, "This seems to be a landline, which may not receive texts.")

    def _label(self, name: str) -> str | None:
        column = self._columns.get(name) or (name == "name" and self._columns.get("first_name"))
        return column.label if isinstance(column, Column) else None

    def _date_column(self, name: str) -> DateColumn:
        if name not in self._dates:
            column, region = self._columns[name], self._work.settings.region
            written = (row[column.place] for row in self._grid.rows.values())
            self._dates[name] = DateColumn(
                column.label, written, region, self._work.today(), births=name == "birth_date"
            )
        return self._dates[name]


def _is_given(kind: Field, cell: str) -> bool:
    if kind.name == "id":
        return True  # its reader says that it is missing
    # Na and Nan are names, and a placeholder for a schedule is not a choice of the default.
    is_literal = kind.name in (*_NAMES, "instrument", "every", "channel")
    return bool(cell) if is_literal else not cells.is_blank(cell)


def _has_sign(kind: Field, cell: str) -> bool:
    if cell[0] in "0123456789+(" and not any(map(str.isalpha, cell)):
        return False
    is_remark = kind.name in ("phone", "phone_type", "channel")
    return bool(warning_signs.in_text(cell) if is_remark else warning_signs.plainly_in(cell))
