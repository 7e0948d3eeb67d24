"""Puts simulated patients through a worsening rule, and counts false alerts and caught falls."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from scoring.confirming import Verdict
from scoring.instrument import Instrument
from scoring.scores import Result
from scoring.simulated_patients import Answering, SimulatedPatient

SCREENINGS = 12


class Judging(Protocol):
    """A rule's view of one patient, as `confirming.Judge` is."""

    def assess(self, result: Result) -> Verdict: ...

    def record(self, result: Result, *, alerted: bool, watched: bool = False) -> None: ...


@dataclass(frozen=True)
class Course:
    """A true fall of `size` points, which each patient begins at one of `starts`, in turn.

    Screenings count from 1. The fall is spread over `steps` screenings. With `recovers_at`, the
    patient first gets better by the same amount at that screening.
    """

    size: float = 15
    starts: tuple[int, ...] = (2, 3, 5, 9)
    steps: int = 1
    recovers_at: int | None = None

    def falls(self, start: int) -> list[float]:
        """List how far down the patient is at each screening, to the one after the fall ends."""
        falls = []
        for screening in range(1, start + self.steps + 1):
            share = min(max(screening - start + 1, 0) / self.steps, 1)
            if self.recovers_at is not None and screening >= self.recovers_at:
                share -= 1
            falls.append(self.size * share)
        return falls


@dataclass(frozen=True)
class FalseAlerts:
    """Shares of stable patients' scheduled screenings, after the first."""

    alerts: float
    rechecks: float


@dataclass(frozen=True)
class Caught:
    """Shares of true falls that have raised an alert by each moment, from when the fall ends."""

    at_once: float
    by_recheck: float
    by_next: float  # the next scheduled screening
    by_next_recheck: float


class _Outcome(Enum):
    QUIET = auto()
    ALERT = auto()
    CLEARED = auto()
    LATE_ALERT = auto()  # at the re-check, or for want of one


def cohort(
    instrument: Instrument, answering: Answering, patients: int, seed: int
) -> list[SimulatedPatient]:
    chance = random.Random(seed)
    return [SimulatedPatient(instrument, answering, SCREENINGS, chance) for _ in range(patients)]


def false_alerts(
    new_judge: Callable[[], Judging], patients: Sequence[SimulatedPatient]
) -> FalseAlerts:
    """Screen patients who never change."""
    outcomes = [
        outcome
        for patient in patients
        for outcome in list(_follow(new_judge(), patient, [0] * SCREENINGS))[1:]
    ]
    at_once, cleared, late = (
        outcomes.count(each) / len(outcomes)
        for each in (_Outcome.ALERT, _Outcome.CLEARED, _Outcome.LATE_ALERT)
    )
    return FalseAlerts(at_once + late, cleared + late)


def caught(
    new_judge: Callable[[], Judging], patients: Sequence[SimulatedPatient], course: Course
) -> Caught:
    """Screen patients who truly get worse. Any alert since the fall began counts."""
    alerts = {_Outcome.ALERT, _Outcome.LATE_ALERT}
    rows = []
    for index, patient in enumerate(patients):
        start = course.starts[index % len(course.starts)]
        outcomes = list(_follow(new_judge(), patient, course.falls(start)))
        *during, last, following = outcomes[start - 1 :]
        at_once = last is _Outcome.ALERT or not alerts.isdisjoint(during)
        by_recheck = at_once or last in alerts
        by_next = by_recheck or following is _Outcome.ALERT
        rows.append((at_once, by_recheck, by_next, by_next or following in alerts))
    return Caught(*(sum(column) / len(rows) for column in zip(*rows, strict=True)))


def _follow(
    judge: Judging, patient: SimulatedPatient, falls: Sequence[float]
) -> Iterator[_Outcome]:
    for screening, fall in enumerate(falls):
        result = patient.result(screening, fall)
        verdict = judge.assess(result)
        if not verdict.watching:
            judge.record(result, alerted=verdict.finding is not None)
            yield _Outcome.ALERT if verdict.finding else _Outcome.QUIET
        elif patient.misses_recheck[screening]:
            judge.record(result, alerted=True)
            yield _Outcome.LATE_ALERT
        else:
            judge.record(result, alerted=False, watched=True)
            recheck = patient.result(screening, fall, recheck=True)
            alerted = judge.assess(recheck).finding is not None
            judge.record(recheck, alerted=alerted)
            yield _Outcome.LATE_ALERT if alerted else _Outcome.CLEARED
