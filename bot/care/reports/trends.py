"""One patient's results for each instrument, laid out to be compared."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sqlalchemy import Select, or_, select

import scoring
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Instrument, Item, Scale, Wording
from storage.models.patients import Patient
from storage.models.screenings import Screening, ScreeningStatus

MAX_CHARTED = 40
_SHORT_INSTRUMENT = 13
_FEW_ITEMS = 8

Change = Literal["worse", "better", ""]


@dataclass(frozen=True)
class Cell:
    """An answer or a score. `change` and `rose` compare it with the last one given before it."""

    value: float | None
    label: str
    change: Change = ""
    rose: bool = False


@dataclass(frozen=True)
class Column:
    """One result. Answers are by item number, and scores by scale."""

    screening: Screening
    wording: Wording | None
    answers: dict[int, Cell]
    scores: dict[str, Cell]
    sparse: tuple[str, ...]
    reworded: bool  # its wording is not that of the result before


@dataclass(frozen=True)
class Trend:
    instrument: Instrument
    columns: list[Column]  # newest first

    @property
    def telling(self) -> list[int]:
        """The items to show where there is room for only a few: those behind the latest result."""
        if len(self.instrument.items) <= _SHORT_INSTRUMENT:
            return [item.number for item in self.instrument.items]
        latest, *earlier = (column.screening.coded_answers for column in self.columns[:2])
        before, wording = earlier[0] if earlier else None, self.columns[0].wording
        return scoring.drivers(self.instrument, latest, before, wording)[:_FEW_ITEMS]


def results(patient_id: int, key: str) -> Select[Screening]:
    """Finished and half-finished screenings, newest first."""
    answered = or_(Screening.status == ScreeningStatus.COMPLETED, Screening.partial)
    return (
        select(Screening)
        .where(Screening.patient_id == patient_id, Screening.instrument == key, answered)
        .order_by(Screening.closed_at.desc(), Screening.id.desc())
    )


def of_patient(work: Work, patient: Patient) -> list[Trend]:
    """A trend for each instrument that they are enrolled for or have answered."""
    taken = select(Screening.instrument).where(Screening.patient_id == patient.id)
    enrolled = (enrolment.instrument for enrolment in patient.enrolments)
    keys = dict.fromkeys([*enrolled, *sorted(set(work.session.scalars(taken)))])
    return [
        trend(work, key, work.session.scalars(results(patient.id, key).limit(MAX_CHARTED)).all())
        for key in keys
    ]


def trend(work: Work, key: str, newest_first: Sequence[Screening]) -> Trend:
    instrument = catalogue.instrument(work, key)
    wordings = {each.wording_id: each for each in newest_first}
    worded = {id_: catalogue.wording_of(work, each) for id_, each in wordings.items()}
    english = catalogue.current_wording(work, key, "en")
    last: dict[Item | Scale, float] = {}
    columns: list[Column] = []
    for screening in reversed(newest_first):
        wording, given = worded[screening.wording_id], screening.coded_answers
        answers = {
            item.number: _cell(
                item, given.get(item.number), _label(item, given, wording, english), last
            )
            for item in instrument.items
        }
        scores = {}
        for scale in instrument.scales:
            value = (screening.scores or {}).get(scale.key)
            scores[scale.key] = _cell(scale, value, scale.band(value) or "", last)
        sparse = scoring.score(instrument, given, wording).sparse
        reworded = bool(columns) and columns[-1].screening.wording_id != screening.wording_id
        columns.append(Column(screening, wording, answers, scores, sparse, reworded))
    return Trend(instrument, columns[::-1])


def _label(
    item: Item, given: dict[int, int | None], wording: Wording | None, english: Wording | None
) -> str:
    """In the console's language, where that wording numbers its answers the same way."""
    if item.number not in given:
        return "Not reached"
    if (code := given[item.number]) is None:
        return "Skipped"
    if wording is None:
        return ""
    label = wording.labels(item.number).get(code, "")
    if wording.language != "en" and english and english.codes(item) == wording.codes(item):
        return english.labels(item.number).get(code, label)
    return label


def _cell(
    what: Item | Scale, value: float | None, label: str, last: dict[Item | Scale, float]
) -> Cell:
    if value is None:
        return Cell(None, label)
    before, last[what] = last.get(what, value), value
    if round(before, 1) == round(value, 1):
        return Cell(value, label)
    rose = value > before
    return Cell(value, label, "better" if rose == what.higher_is_better else "worse", rose)
