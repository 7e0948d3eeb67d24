"""Decides what each column of a roster is taken for, and what a person must decide first.

A choice made now comes first, then one remembered for files with these headers, then the header.
"""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from bot.care.core import audit, preferences
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.exchange.rosters import headers, values, warning_signs
from bot.exchange.rosters.fields import FIELDS, MATCHER, Permission, recognise
from bot.exchange.rosters.remarks import named_rows
from bot.exchange.tables import cells
from bot.exchange.tables.reader import Grid, plain
from bot.exchange.tables.workbooks.appearance import column_letters

IGNORE = "ignore"  # a person has looked at the column, and it does not matter
AUTO = "auto"  # forget any earlier choice
MAX_COLUMNS = 1000
_SAMPLES = 3

# A field's name, or IGNORE or AUTO, and its column's header, letter or place from 0.
Choice = tuple[str, str | int]


@dataclass(repr=False)
class Column:
    """`field` is None for a column that is not read. `question` is what stops the import."""

    place: int
    header: str
    label: str
    values: list[str]  # distinct, and in order
    field: str | None = None
    choice: str | None = None
    remembered: bool = False
    question: str | None = None

    @property
    def letter(self) -> str:
        return column_letters(self.place)

    @property
    def samples(self) -> list[str]:
        return [value if len(value) <= 40 else f"{value[:40]}…" for value in self.values[:_SAMPLES]]

    @property
    def signs(self) -> dict[str, str]:
        return warning_signs.in_values(self.header, self.values)


@dataclass
class Mapping:
    """`missing` names the fields that are needed and have no column."""

    columns: list[Column]
    missing: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def questions(self) -> list[Column]:
        return [column for column in self.columns if column.question]

    @property
    def is_settled(self) -> bool:
        return not self.missing and not self.questions

    def columns_for(self, name: str) -> list[Column]:
        """Return the columns that are read as this field, the likeliest first."""
        found = [column for column in self.columns if column.field == name]
        return sorted(found, key=_rank)

    def label(self, name: str) -> str | None:
        return next((column.label for column in self.columns_for(name)), None)


def field_named(text: str) -> str:
    """Read a field's name as typed. A usual header, such as dob, does as well."""
    name = text.strip().lower().replace("-", "_")
    if name in (*FIELDS, IGNORE, AUTO):
        return name
    if found := recognise(text):
        return found
    raise Refused(f"{text[:40]!r} is not a field. Use one of: {', '.join(FIELDS)}, or {IGNORE}.")


def decide(work: Work, grid: Grid, choices: Sequence[Choice], *, has_instrument: bool) -> Mapping:
    if len(grid.header) > MAX_COLUMNS and any(grid.header[MAX_COLUMNS:]):
        raise Refused(f"The file is over the limit of {MAX_COLUMNS:,} columns.")
    mapping = Mapping(list(_columns(grid)))
    dismissed_signs = _recall(work, mapping)
    for name, wanted in choices:
        for column in _find(mapping, wanted, several=name == IGNORE):
            column.choice, column.remembered = None if name == AUTO else name, False
    for column in mapping.columns:
        column.field = _field_of(column)
    for name, kind in FIELDS.items():
        if not isinstance(kind, Permission):
            _keep_one(mapping, name)
    for column in mapping.columns:
        if column.choice == IGNORE:
            _review_dismissal(mapping, grid, column, dismissed_signs.get(column.place, []))
        elif column.field is None and not column.question:
            column.question = _question(mapping, column)
    mapping.missing = _missing(mapping, has_instrument)
    return mapping


def remember(work: Work, mapping: Mapping, *, by: str) -> None:
    """Keep the choices for the next file with these headers, in any order."""
    kept = {
        key: {
            "field": column.choice,
            "signs": _digests(column) if column.choice == IGNORE else [],
        }
        for key, column in _keyed(mapping).items()
        if column.choice
    }
    if kept != preferences.get(work, _preference(mapping), {}):
        preferences.put(work, _preference(mapping), kept)
        chosen = (f"{each.letter}: {each.choice}" for each in mapping.columns if each.choice)
        audit.record(work, by, "chose a roster's columns", detail=", ".join(chosen))


def _columns(grid: Grid) -> Iterator[Column]:
    for place, header in enumerate(grid.header):
        distinct = [value for value in dict.fromkeys(r[place] for r in grid.rows.values()) if value]
        if header or distinct:
            yield Column(place, header, grid.label(place), distinct)


def _keyed(mapping: Mapping) -> dict[str, Column]:
    """Name each column apart from its place. A digest, in case a header holds a patient's name."""
    seen: Counter[str] = Counter()
    keyed = {}
    for column in mapping.columns:
        header = plain(column.header)
        seen[header] += 1
        keyed[_digest(f"{header} {seen[header]}")] = column
    return keyed


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _digests(column: Column) -> list[str]:
    return sorted(map(_digest, set(column.signs.values())))


def _preference(mapping: Mapping) -> str:
    return f"roster_columns:{_digest(' '.join(sorted(_keyed(mapping))))}"


def _recall(work: Work, mapping: Mapping) -> dict[int, list[str]]:
    """Apply remembered choices. Return, by place, the signs that were in a dismissed column."""
    stored = preferences.get(work, _preference(mapping), {})
    signs = {}
    for key, column in _keyed(mapping).items():
        if key in stored and stored[key]["field"] in (*FIELDS, IGNORE):
            column.choice, column.remembered = stored[key]["field"], True
            signs[column.place] = stored[key]["signs"]
    return signs


def _find(mapping: Mapping, wanted: str | int, *, several: bool) -> list[Column]:
    columns = mapping.columns
    if isinstance(wanted, int):
        return [each for each in columns if each.place == wanted]
    found = (
        [each for each in columns if each.header and each.header == wanted.strip()]
        or [each for each in columns if plain(wanted) and plain(each.header) == plain(wanted)]
        or [each for each in columns if each.letter == wanted.strip().upper()]
    )
    if not found:
        seen = ", ".join(each.label for each in columns)
        raise Refused(f"There is no column {wanted[:80]!r}. The columns are: {seen}.")
    if len(found) > 1 and not several:
        letters = " and ".join(each.letter for each in found)
        raise Refused(f"Columns {letters} are both headed {wanted[:80]!r}. Give the letter.")
    return found


def _field_of(column: Column) -> str | None:
    if column.choice:
        return None if column.choice == IGNORE else column.choice
    name = recognise(column.header)
    # "SMS" and "Contact" head a yes or no as often as a number.
    if name == "phone" and column.values and not _holds_numbers(column):
        return None if {"text", "contact"} & set(headers.words(column.header)) else name
    return name


def _holds_numbers(column: Column) -> bool:
    return any(re.search(r"(\d\W{0,2}){7}", value) for value in column.values)


def _rank(column: Column) -> tuple[int, int]:
    if column.choice:
        return -1, int(column.remembered)
    found = MATCHER.match(column.header)
    return found[1] if found else (0, 0)


def _keep_one(mapping: Mapping, name: str) -> None:
    """Read a detail from its likeliest column. Where two are as likely, ask."""
    if len(rivals := mapping.columns_for(name)) < 2:
        return
    best, *others = rivals
    for other in others:
        other.field = None
        if _rank(other) == _rank(best) and other.values != best.values:
            other.question = f"Column {best.label} is also taken for this. Read only one of them."
        elif other.remembered:
            other.choice, other.remembered = None, False
        elif other.values != best.values:
            mapping.notes.append(f"Column {best.label} was used, and {other.label} ignored.")


def _question(mapping: Mapping, column: Column) -> str | None:
    if doubt := warning_signs.doubt(column.header, column.values):
        return doubt
    if warning_signs.is_about_another_person(column.header) or recognise(column.header):
        return None
    words = headers.words(column.header)
    phones = mapping.columns_for("phone")
    unsure = phones and not phones[0].choice and "mobile" not in headers.words(phones[0].header)
    if unsure and "mobile" in words and _holds_numbers(column):
        return f"It may be a better number to text than {phones[0].label}."
    if not mapping.columns_for("language") and column.values:
        named = {values.language_code(value) for value in column.values[:200] if len(value) > 3}
        about_descent = re.search("ethnic|race|nation|origin|name", column.header, re.I)
        if "language" in words or (named - {None, "en"} and not about_descent):
            return "It may be the language to text in."
    return None


def _review_dismissal(mapping: Mapping, grid: Grid, column: Column, earlier: list[str]) -> None:
    """A dismissal stands for the signs that were in the column then, and no others."""
    if not (signs := column.signs):
        return
    new = [value for value, sign in signs.items() if _digest(sign) not in earlier]
    if column.remembered and new:
        column.choice, column.remembered = None, False
        column.question = f"It was set aside before, but now holds {cells.shown(new[0])}."
        return
    rows = [number for number, row in grid.rows.items() if row[column.place] in signs]
    mapping.notes.append(
        f"{named_rows(rows)}: Column {column.label} may tell of a refusal or a death, "
        "but is set aside."
    )


def _missing(mapping: Mapping, has_instrument: bool) -> list[str]:
    read = {column.field for column in mapping.columns}
    found = {
        "id": "id" in read,
        "name": "name" in read or {"first_name", "last_name"} <= read,
        "phone": bool({"phone", "channel"} & read),
        "instrument": "instrument" in read or has_instrument,
    }
    return [name for name, is_there in found.items() if not is_there]
