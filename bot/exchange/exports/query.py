"""Reads what an export holds, a page of patients at a time. What is withheld is decided here."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import case, func, select

from bot.care.core.answer_times import LAST_ANSWER
from bot.care.instruments.catalogue import wording_name
from bot.exchange.exports.period import Period
from scoring import Instrument, Item, Wording, answer_codes
from storage.database import Database
from storage.models.patients import Contact, Patient
from storage.models.screenings import Screening, ScreeningStatus, StoredWording

PAGE = 200

_SCREENING = (
    *(Screening.id, Screening.patient_id, Screening.instrument, Screening.wording_id),
    *(Screening.status, Screening.mode, Screening.opened_at, Screening.closed_at),
    *(Screening.answers, Screening.scores, Screening.positive, Screening.borderline),
    *(Screening.partial, Screening.amended_at),
    case((Screening.partial, LAST_ANSWER)).label("last_answered_at"),
)


@dataclass(frozen=True)
class Edition:
    """An instrument in one wording. Where its words are `withheld`, topics stand in for them."""

    instrument: Instrument
    wording: Wording | None = None
    version: int = 0
    withheld: bool = False

    @property
    def name(self) -> str:
        return wording_name(self.wording, self.version) if self.wording else ""

    @property
    def words(self) -> Wording | None:
        return None if self.withheld else self.wording

    def question(self, item: Item) -> str:
        return self.words.question(item.number) if self.words else item.topic

    def labels(self, item: Item) -> Mapping[int, str]:
        return self.words.labels(item.number) if self.words else {}

    def codes(self, item: Item) -> range:
        return answer_codes(item, self.wording)


@dataclass(frozen=True, slots=True)
class Entry:
    """One screening. Its times are ISO 8601 with a zone, or only the year without identifiers."""

    id: int
    edition: Edition
    status: ScreeningStatus
    mode: str
    opened: str
    closed: str | None
    day: int  # since the patient's first screening
    answers: Mapping[str, int | None]
    scores: Mapping[str, float | None]
    positive: bool | None
    borderline: bool
    partial: bool
    amended: bool
    last_answered: str | None = None  # of a partial one, which closed days later


@dataclass(frozen=True, slots=True)
class Subject:
    """One patient. Without identifiers, `id` is made from limbcheck's own `number` for them."""

    number: int
    id: str
    entries: list[Entry]
    name: str | None = None
    phone: str | None = None
    birth_date: date | None = None
    given_name: str | None = None
    family_name: str | None = None


class Extract:
    """The screenings that existed when it was made. It holds no transaction between pages."""

    def __init__(
        self,
        database: Database,
        instruments: Mapping[str, Instrument],
        *,
        identifiers: bool,
        licensed_wording: bool,
        period: Period,
    ) -> None:
        self.identifiers = identifiers
        self._database, self._period = database, period
        with database.read() as session:
            self._newest = session.scalar(select(func.max(Screening.id))) or 0
            used = set(session.scalars(select(Screening.instrument).distinct()))
            self.instruments = [one for key, one in instruments.items() if key in used]
            self._bare = {one.key: Edition(one) for one in self.instruments}
            self._editions = {}
            for stored in session.scalars(select(StoredWording).order_by(StoredWording.id)):
                if stored.instrument in used:
                    wording = Wording.from_data(stored.data)
                    self._editions[stored.id] = Edition(
                        instruments[stored.instrument],
                        wording,
                        stored.version,
                        withheld=wording.official and not licensed_wording,
                    )

    def editions(self, instrument: Instrument) -> list[Edition]:
        """Every stored wording of an instrument, oldest first."""
        stored = [one for one in self._editions.values() if one.instrument is instrument]
        return stored or [self._bare[instrument.key]]

    def subjects(self) -> Iterator[Subject]:
        after = 0
        while page := self._page(after):
            yield from (each for each in page if each.entries or not self._period.is_limited)
            after = page[-1].number

    def _page(self, after: int) -> list[Subject]:
        with self._database.read() as session:
            patients = session.execute(
                select(
                    *(Patient.id, Patient.record_id, Patient.name, Patient.birth_date),
                    *(Patient.given_name, Patient.family_name),
                    *(Patient.timezone, Patient.channel, Contact.address),
                )
                .outerjoin(Patient.contact)
                .where(Patient.id > after)
                .order_by(Patient.id)
                .limit(PAGE)
            ).all()
            if not patients:
                return []
            screenings = defaultdict(list)
            for screening in session.execute(
                select(*_SCREENING).where(Screening.patient_id.between(after + 1, patients[-1].id))
            ):
                if screening.id <= self._newest:
                    screenings[screening.patient_id].append(screening)
        return [self._subject(patient, screenings[patient.id]) for patient in patients]

    def _subject(self, patient: Any, screenings: list[Any]) -> Subject:
        screenings.sort(key=lambda screening: (screening.opened_at, screening.id))
        zone = ZoneInfo(patient.timezone)
        entries = [
            self._entry(one, zone, screenings[0].opened_at)
            for one in screenings
            if self._period.covers(one.opened_at)
        ]
        if not self.identifiers:
            return Subject(patient.id, f"P{patient.id}", entries)
        phone = patient.address if patient.channel == "sms" else None
        return Subject(
            patient.id,
            patient.record_id,
            entries,
            patient.name,
            phone,
            patient.birth_date,
            patient.given_name,
            patient.family_name,
        )

    def _entry(self, screening: Any, zone: ZoneInfo, first: datetime) -> Entry:
        def when(moment: datetime) -> str:
            local = moment.astimezone(zone)
            return local.isoformat(timespec="seconds") if self.identifiers else str(local.year)

        opened_on, first_on = (at.astimezone(zone).date() for at in (screening.opened_at, first))
        return Entry(
            id=screening.id,
            edition=self._editions.get(screening.wording_id) or self._bare[screening.instrument],
            status=screening.status,
            mode=screening.mode,
            opened=when(screening.opened_at),
            closed=screening.closed_at and when(screening.closed_at),
            day=(opened_on - first_on).days,
            answers=screening.answers,
            scores=screening.scores or {},
            positive=screening.positive,
            borderline=screening.borderline,
            partial=screening.partial,
            amended=screening.amended_at is not None,
            last_answered=screening.last_answered_at and when(screening.last_answered_at),
        )
