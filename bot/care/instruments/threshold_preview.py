"""How many alerts other thresholds would have raised on the clinic's own results."""

from collections import Counter
from dataclasses import dataclass
from itertools import groupby

from sqlalchemy import select

import scoring
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from storage.models.screenings import Screening

MAX_RESULTS = 1500


@dataclass(frozen=True)
class Replay:
    """Alerts by kind. `sampled` says that only the longest-enrolled patients were replayed."""

    patients: int
    results: int
    sampled: bool
    current: Counter[str]
    proposed: Counter[str]


def compare(work: Work, key: str, overrides: catalogue.Overrides) -> Replay:
    """Runs the real alert rules over each patient's whole history, under both sets."""
    with catalogue.refusing():
        proposed = catalogue.definition(work, key).with_thresholds(overrides)
    histories, sampled = _histories(work, key)
    return Replay(
        len(histories),
        sum(map(len, histories)),
        sampled,
        _alerts(work, catalogue.instrument(work, key), histories),
        _alerts(work, proposed, histories),
    )


_History = list[tuple[dict[int, int | None], int | None, dict[str, float | None]]]


def _histories(work: Work, key: str) -> tuple[list[_History], bool]:
    rows = work.session.execute(
        select(
            *(Screening.patient_id, Screening.closed_at, Screening.id),
            *(Screening.answers, Screening.wording_id, Screening.scores),
        )
        .where(Screening.instrument == key, Screening.scores.is_not(None))
        .order_by(Screening.patient_id)
        .limit(MAX_RESULTS + 1)
    ).all()
    histories = [
        [
            (
                {int(number): code for number, code in row.answers.items()},
                row.wording_id,
                row.scores,
            )
            for row in sorted(theirs, key=lambda row: (row.closed_at, row.id))
        ]
        for _, theirs in groupby(rows, lambda row: row.patient_id)
    ]
    sampled = len(rows) > MAX_RESULTS
    return histories[:-1] if sampled else histories, sampled  # the last may be cut short


def _alerts(work: Work, instrument: scoring.Instrument, histories: list[_History]) -> Counter[str]:
    ids = {wording_id for history in histories for _, wording_id, _ in history}
    wordings = {id_: catalogue.wording(work, id_) if id_ else None for id_ in ids}
    found: Counter[str] = Counter()
    for history in histories:
        # Scores do not depend on thresholds, but whether a screen is positive does.
        results = [
            scoring.score(instrument, answers, wordings[wording_id])
            if instrument.has_cutoff
            else scoring.Result(scores)
            for answers, wording_id, scores in history
        ]
        findings = scoring.findings(instrument, list(filter(scoring.usable, results)))
        found.update(finding.kind for finding in findings if finding)
    return found
