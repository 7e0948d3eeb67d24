"""One row per screening: the layout that the CSV and REDCap exports share."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from bot.exchange.exports.csv_writer import Value
from bot.exchange.exports.query import Entry, Extract, Subject
from scoring import Instrument


class Column(NamedTuple):
    """`kind` is text, integer, date_ymd or yesno, as REDCap names them."""

    name: str
    label: str
    value: Callable[[Subject, Entry], Value]
    kind: str = "text"
    identifying: bool = False


def _if_screened(entry: Entry, value: bool) -> bool | None:
    return None if entry.positive is None else value


_COLUMNS = (
    Column("screening", "Screening number", lambda _, e: e.id, "integer"),
    Column("id", "Patient id", lambda s, _: s.id),
    Column("name", "Name", lambda s, _: s.name, identifying=True),
    Column("phone", "Phone, country code first", lambda s, _: s.phone, identifying=True),
    Column(
        "birth_date",
        "Date of birth",
        lambda s, _: s.birth_date.isoformat() if s.birth_date else None,
        "date_ymd",
        identifying=True,
    ),
    Column("instrument", "Instrument", lambda _, e: e.edition.instrument.key),
    Column("wording", "Wording: kind, language and version", lambda _, e: e.edition.name),
    Column("mode", "How it was answered", lambda _, e: e.mode),
    Column("status", "Status", lambda _, e: e.status.value),
    Column("opened", "Opened", lambda _, e: e.opened),
    Column("closed", "Closed", lambda _, e: e.closed),
    Column("day", "Days since the patient's first screening", lambda _, e: e.day, "integer"),
    Column("partial", "Scored although unfinished", lambda _, e: e.partial, "yesno"),
    Column("positive", "Positive screen", lambda _, e: e.positive, "yesno"),
    Column(
        "borderline",
        "Negative, but near the cut-off",
        lambda _, e: _if_screened(e, e.borderline),
        "yesno",
    ),
)
SHARED_NAMES = tuple(column.name for column in _COLUMNS)


def columns(extract: Extract) -> list[Column]:
    """The columns that every screening has."""
    return [column for column in _COLUMNS if extract.identifiers or not column.identifying]


def prefix(instrument: Instrument) -> str:
    return instrument.key.replace("-", "_")


def instrument_columns(instrument: Instrument) -> list[str]:
    """An instrument's own columns: each item, then each scale."""
    parts = [*(item.number for item in instrument.items), *(s.key for s in instrument.scales)]
    return [f"{prefix(instrument)}_{part}" for part in parts]


def rows(extract: Extract) -> Iterator[list[Value]]:
    """The header, then each screening, patient by patient and oldest first."""
    shared = columns(extract)
    header: list[Value] = [column.name for column in shared]
    starts = {}
    for instrument in extract.instruments:
        starts[instrument.key] = len(header)
        header += instrument_columns(instrument)
    blank: list[Value] = [None] * (len(header) - len(shared))
    yield header
    for subject in extract.subjects():
        for entry in subject.entries:
            instrument = entry.edition.instrument
            own: list[Value] = [entry.answers.get(str(item.number)) for item in instrument.items]
            own += [entry.scores.get(scale.key) for scale in instrument.scales]
            row = [column.value(subject, entry) for column in shared] + blank
            start = starts[instrument.key]
            row[start : start + len(own)] = own
            yield row
