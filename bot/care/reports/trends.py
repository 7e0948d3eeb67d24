"""One patient's results for each instrument, laid out to be compared."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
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
    """An answer or a score. `change` and `rise` compare it with the last one given before it."""

    value: float | None
    label: str
    change: Change = ""
    rise: float = 0


@dataclass(frozen=True)
class Column:
    """One result. Answers are by item number, and scores by scale."""

    screening: Screening
    wording: Wording | None
    answers: dict[int, Cell]
    scores: dict[str, Cell]
    sparse: tuple[str, ...]
    reworded: bool  # its wording is not that of the result before
    cutoff: float | None  # the one that it was judged by, if that is known

    @property
    def at(self) -> datetime:
        return self.screening.closed_at or self.screening.opened_at


@dataclass(frozen=True)
class Trend:
    instrument: Instrument
    columns: list[Column]  # newest first

    @property
    def telling(self) -> list[int]:
        """Choose the items to print: all of a short form, or those behind the latest result."""
        if len(self.instrument.items) <= _SHORT_INSTRUMENT:
            return [item.number for item in self.instrument.items]
        latest, *earlier = (column.screening.coded_answers for column in self.columns[:2])
        before, wording = earlier[0] if earlier else None, self.columns[0].wording
        return scoring.drivers(self.instrument, latest, before, wording)[:_FEW_ITEMS]


def results(patient_id: int, key: str) -> Select[Screening]:
    """Select the finished and half-finished screenings, newest first."""
    answered = or_(Screening.status == ScreeningStatus.COMPLETED, Screening.partial)
    return (
        select(Screening)
        .where(Screening.patient_id == patient_id, Screening.instrument == key, answered)
        .order_by(Screening.closed_at.desc(), Screening.id.desc())
    )


def of_patient(work: Work, patient: Patient) -> list[Trend]:
    """Build a trend for each instrument that they are enrolled for or have answered."""
    taken = select(Screening.instrument).where(Screening.patient_id == patient.id)
    enrolled = (enrolment.instrument for enrolment in patient.enrolments)
    keys = dict.fromkeys([*enrolled, *sorted(set(work.session.scalars(taken)))])
    return [
        trend(work, key, work.session.scalars(results(patient.id, key).limit(MAX_CHARTED)).all())
        for key in keys
    ]


def trend(work: Work, key: str, newest_first: Sequence[Screening]) -> Trend:
    """Lay out one instrument's results side by side, with what changed in each."""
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
        cutoff = _cutoff(instrument, screening)
        columns.append(Column(screening, wording, answers, scores, sparse, reworded, cutoff))
    return Trend(instrument, columns[::-1])


def _cutoff(instrument: Instrument, screening: Screening) -> float | None:
    """Return the stored cut-off, or else today's, unless the result's verdict contradicts it."""
    scale = next((each for each in instrument.scales if each.cutoff is not None), None)
    if scale is None or scale.cutoff is None:
        return None
    cutoff = scale.cutoff if screening.cutoff is None else screening.cutoff
    value = (screening.scores or {}).get(scale.key)
    if value is None or screening.positive is None:
        return cutoff
    reached = round(scale.worse_by(value, cutoff), 6) >= 0
    return cutoff if reached == screening.positive else None


def _label(
    item: Item, given: dict[int, int | None], wording: Wording | None, english: Wording | None
) -> str:
    """Name an answer, in English if the English wording numbers its answers the same way."""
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
    return Cell(
        value, label, "better" if rose == what.higher_is_better else "worse", value - before
    )
