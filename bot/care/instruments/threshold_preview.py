"""What other thresholds, or the other rule, would have raised on the clinic's own results."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from sqlalchemy import select

import scoring
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue, worsening_rules
from scoring import Instrument, Result, Rule, Wording
from scoring.confirming import Judge
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import Screening
from storage.models.watches import Watch, WatchState

MAX_RESULTS = 1500

# Staff found something to act on.
_TRUE_ALERTS = (Outcome.CONFIRMED, Outcome.TREATMENT_CHANGED, Outcome.SENT_TO_URGENT_CARE)


@dataclass(frozen=True)
class Replay:
    """Alerts by kind. `sampled` says that only the longest-enrolled patients were replayed."""

    patients: int
    results: int
    sampled: bool
    current: Counter[str]
    proposed: Counter[str]


@dataclass
class RuleCounts:
    """What one rule does with a history. Where no re-check was sent, the next result stands in."""

    at_once: int = 0
    after_recheck: int = 0  # confirmed, or raised for want of an answer
    rechecks: int = 0
    undecided: int = 0  # watched, with no later result yet
    # Of the real alerts on which staff found something:
    true_at_once: int = 0
    true_watched: int = 0
    true_missed: int = 0


@dataclass(frozen=True)
class RuleReplay:
    patients: int
    results: int
    sampled: bool
    rules: dict[Rule, RuleCounts]


@dataclass(frozen=True)
class _Past:
    """One stored result, and how its real alert ended."""

    answers: dict[int, int | None]
    wording: Wording | None
    scores: dict[str, float | None]
    is_recheck: bool
    went_unchecked: bool  # it was really watched, and no re-check came
    outcome: Outcome | None


def compare(work: Work, key: str, overrides: catalogue.Overrides) -> Replay:
    """Run the clinic's rule over each patient's whole history, under both sets of thresholds."""
    with catalogue.refusing():
        proposed = catalogue.definition(work, key).with_thresholds(overrides)
    histories, sampled = _histories(work, key)
    rule = worsening_rules.rule_for(work, proposed)

    def alerts(instrument: Instrument) -> Counter[str]:
        return Counter(
            verdict.finding.kind
            for history in histories
            for verdict in scoring.verdicts(instrument, _results(instrument, history), rule)
            if verdict.finding
        )

    current = alerts(catalogue.instrument(work, key))
    return Replay(len(histories), sum(map(len, histories)), sampled, current, alerts(proposed))


def compare_rules(work: Work, key: str) -> RuleReplay:
    """Run both rules over each patient's whole history, with the clinic's thresholds."""
    instrument = catalogue.instrument(work, key)
    histories, sampled = _histories(work, key)
    rules = {rule: RuleCounts() for rule in Rule}
    for history in histories:
        for rule, counts in rules.items():
            # The simple rule would not have asked for the re-checks.
            asked = [past for past in history if rule is Rule.CONFIRM or not past.is_recheck]
            _count(counts, Judge(instrument, rule), asked, _results(instrument, asked))
    return RuleReplay(len(histories), sum(map(len, histories)), sampled, rules)


def _count(
    counts: RuleCounts, judge: Judge, history: Sequence[_Past], results: Sequence[Result]
) -> None:
    """Add one patient's history to the counts."""
    for past, result in zip(history, results, strict=True):
        verdict = judge.assess(result)
        unchecked = verdict.watching and past.went_unchecked
        judge.record(result, alerted=bool(verdict.finding) or unchecked, watched=verdict.watching)
        if verdict.watching:
            counts.rechecks += 1
            counts.undecided += 1
        if verdict.is_recheck or unchecked:
            counts.undecided -= 1
        if verdict.confirmed or unchecked:
            counts.after_recheck += 1
        elif verdict.finding:
            counts.at_once += 1
        if past.outcome in _TRUE_ALERTS:
            if verdict.finding:
                counts.true_at_once += 1
            elif verdict.watching:
                counts.true_watched += 1
            else:
                counts.true_missed += 1


def _histories(work: Work, key: str) -> tuple[list[list[_Past]], bool]:
    """Return each patient's results, oldest first, and whether there were too many to take all."""
    rows = work.session.execute(
        select(
            *(Screening.patient_id, Screening.closed_at, Screening.id, Screening.is_recheck),
            *(Screening.answers, Screening.wording_id, Screening.scores, Alert.outcome),
            Watch.state,
        )
        .outerjoin(Watch, Watch.screening_id == Screening.id)
        .outerjoin(Alert, Alert.screening_id == Screening.id)
        .where(Screening.instrument == key, Screening.scores.is_not(None))
        .order_by(Screening.patient_id)
        .limit(MAX_RESULTS + 1)
    ).all()
    wordings = {id_: catalogue.wording(work, id_) for id_ in {r.wording_id for r in rows} - {None}}
    histories = [
        [
            _Past(
                {int(number): code for number, code in row.answers.items()},
                wordings.get(row.wording_id),
                row.scores,
                row.is_recheck,
                row.state is WatchState.UNCHECKED,
                row.outcome,
            )
            for row in sorted(theirs, key=lambda row: (row.closed_at, row.id))
            if row.answers
        ]
        for _, theirs in groupby(rows, lambda row: row.patient_id)
    ]
    sampled = len(rows) > MAX_RESULTS
    whole = histories[:-1] if sampled else histories  # the last may be cut short
    return [history for history in whole if history], sampled


def _results(instrument: Instrument, history: Sequence[_Past]) -> list[Result]:
    """Give the results under these thresholds, which decide whether a screen is positive."""
    if not instrument.has_cutoff:
        return [Result(past.scores) for past in history]
    return [scoring.score(instrument, past.answers, past.wording) for past in history]
