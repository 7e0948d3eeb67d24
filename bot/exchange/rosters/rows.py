"""Reads a roster's rows as enrolments, without looking at who is already on file."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import TypeVar

from babel import Locale

from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients.registry import Details
from bot.care.screenings import enrolments, intervals
from bot.dialogue.reading import languages
from bot.errors import Refused
from bot.exchange.tables import cells
from bot.exchange.tables.dates import DateColumn
from bot.exchange.tables.reader import Columns, Problem, Row, Table, plain

T = TypeVar("T")

_KINDS_OF_PHONE = ("Mobile", "Cell", "SMS", "Phone", "Telephone", "Tel", "Contact")
_FIRST = ("First name", "First", "Given name", "Forename", "Patient first name", "FName", "Nombre")
_LAST = ("Last name", "Last", "Surname", "Family name", "Patient last name", "LName", "Apellidos")

COLUMNS: Columns = {
    "record_id": cells.ID_HEADERS,
    "name": ("Name", "Patient name", "Patient's name", "Full name", "Patient"),
    "phone": [
        form.format(kind)
        for kind in _KINDS_OF_PHONE
        for form in ("{}", "{} phone", "Phone {}", "{} number", "{} no", "{} phone number")
    ]
    + ["Patient phone", "Primary phone", "Celular", "Móvil", "Teléfono"],
    "first": _FIRST,
    "last": _LAST,
    "birth_date": ("DOB", "Date of birth", "Birth date", "Birthday", "Born", "Patient DOB"),
    "instrument": ("Instrument", "Questionnaire"),
    "consent": (
        *("SMS consent", "Text consent", "Consent to text", "Consent to SMS", "SMS opt-in"),
        *("OK to text", "Consent", "Consented", "Consent given", "Consent obtained"),
    ),
    "opted_out": (
        *("Opted out", "Opt-out", "SMS opt-out", "Text opt-out", "Unsubscribed"),
        *("Do not text", "Do not contact"),
    ),
    "language": ("Language", "Preferred language", "Primary language", "Lang", "Idioma"),
    "timezone": ("Time zone", "TZ"),
    "channel": ("Channel",),
    "plan": ("Every",),
    "starts_on": ("Start", "Start date"),
}


@dataclass(frozen=True, slots=True, repr=False)
class RosterRow:
    """One good row. `consent` is None where the roster does not say."""

    row: int
    patient: Details
    instrument: str
    consent: bool | None
    plan: str
    starts_on: date | None


class RowReader:
    """Reads each cell as `enroll` would check it, and collects every fault in `problems`."""

    def __init__(self, work: Work, table: Table, instrument: str | None) -> None:
        self._work, self._table = work, table
        self._default = instrument and catalogue.definition(work, instrument).key
        self._check_columns()
        self.problems: list[Problem] = []
        self._today = work.today()
        self._instruments = {
            plain(name): key
            for key in catalogue.keys(work)
            for name in (catalogue.definition(work, key).name, key)
        }
        self._askable: set[tuple[str, str]] = set()
        self._births, self._starts = self._dates("birth_date"), self._dates("starts_on")

    @property
    def notes(self) -> list[str]:
        return [column.note for column in (self._births, self._starts) if column.note]

    def read(self, row: Row) -> RosterRow | None:
        faults = len(self.problems)

        def cell(field: str, reader: Callable[[str], T], fallback: T) -> T:
            try:
                return reader(row.cells.get(field, ""))
            except Refused as error:
                self.problems.append(self._table.problem(row, field, str(error)))
                return fallback

        by_sms = cell("channel", _is_sms, True)
        patient = Details(
            cell("record_id", lambda text: validation.record_id(cells.record_id(text)), ""),
            cell(self._name_fields[0], lambda _: self._name(row), ""),
            cell("phone", self._phone, "") if by_sms else None,
            cell("birth_date", self._birth_date, None),
            cell("timezone", self._zone, None),
            cell("language", _language, "en"),
        )
        consent = cell("consent", cells.yes_or_no, None)
        line = RosterRow(
            row.number,
            patient,
            cell("instrument", lambda text: self._instrument(text, patient.language), ""),
            # An opt-out outweighs any consent. The lack of one is not consent.
            False if cell("opted_out", cells.yes_or_no, None) else consent,
            cell("plan", lambda text: str(intervals.parse(text or intervals.DEFAULT)), ""),
            cell("starts_on", self._start, None),
        )
        return line if len(self.problems) == faults else None

    def _check_columns(self) -> None:
        has = self._table.headers
        ways = (["first", "last"], ["name", "last"], ["name"])
        self._name_fields = next((way for way in ways if all(f in has for f in way)), [])
        needs = {
            "the patient's id (MRN or Patient ID)": "record_id" in has,
            "the name (Name, or First and Last)": self._name_fields,
            "the phone (Mobile, Cell or Phone)": "phone" in has or "channel" in has,
            "the instrument (Instrument; or choose one for every row, with --instrument)": (
                "instrument" in has or self._default
            ),
        }
        if missing := [what for what, found in needs.items() if not found]:
            raise Refused(f"There is no column for {', or for '.join(missing)}.")

    def _dates(self, field: str) -> DateColumn:
        return DateColumn(
            self._table.headers.get(field, ""),
            (row.cells[field] for row in self._table.rows if field in row.cells),
            self._work.settings.region,
            self._today,
            births=field == "birth_date",
        )

    def _name(self, row: Row) -> str:
        parts = [cells.intact(row.cells[field]) for field in self._name_fields]
        if all(map(cells.is_blank, parts)):
            raise Refused("The name is missing.")
        whole = self._name_fields[0] == "name" and parts[0].endswith(f" {parts[-1]}")
        name = validation.name(parts[0] if whole else " ".join(parts))
        if re.search(r"\w\?\w|\?\?", name):
            raise Refused("Some letters became question marks when the file was saved. Retype it.")
        return name

    def _phone(self, text: str) -> str:
        return validation.phone(cells.digits(text.removeprefix("tel:")), self._work.settings.region)

    def _birth_date(self, text: str) -> date | None:
        if cells.is_blank(text):
            return None
        return validation.birth_date(self._births.read(text), self._today)

    def _start(self, text: str) -> date | None:
        day = None if cells.is_blank(text) else self._starts.read(text)
        enrolments.check_dates(day or self._today, None, self._today)
        return day

    def _zone(self, text: str) -> str | None:
        return (
            None if cells.is_blank(text) else validation.timezone(text, self._work.settings.region)
        )

    def _instrument(self, text: str, language: str) -> str:
        key = self._instruments.get(plain(text), text[:40]) if text else self._default
        if not key:
            raise Refused("The instrument is missing.")
        if (key, language) not in self._askable:
            catalogue.require_wording(self._work, key, language)
            self._askable.add((key, language))
        return key


def _is_sms(text: str) -> bool:
    if text.casefold() not in ("", "sms", "text", "telegram"):
        raise Refused(f"{cells.shown(text)} is not a channel. Write sms or telegram.")
    return text.casefold() != "telegram"


def _language(text: str) -> str:
    if cells.is_blank(text):
        return "en"
    name = re.split(r"[-_(]", text)[0]
    return _language_names().get(plain(name)) or validation.language(text)


@cache
def _language_names() -> dict[str, str]:
    """Each language by its code, its English name and its own name, whole or in three letters."""
    names: dict[str, str] = {}
    for code in languages():
        for name in (plain(Locale(reader).languages.get(code, code)) for reader in ("en", code)):
            names |= {code: code, name: code, name[:3]: code}
    return names
