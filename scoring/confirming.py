"""The confirming rule: compare with an averaged baseline, and ask again after a marginal fall.

A "fall" is a change for the worse, whichever way the scale runs. The rule is limbcheck's own.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum, auto

from scoring.change import Finding, Reason, SimpleRule, finding_from
from scoring.errors import ScoringError
from scoring.instrument import TOLERANCE, Instrument, Scale
from scoring.scores import Result

DEFAULT_RECHECK_DAYS = 28

_Z_95 = 1.96


class Rule(StrEnum):
    """Which rule decides that a score has worsened."""

    SIMPLE = auto()
    CONFIRM = auto()


@dataclass(frozen=True)
class Limits:
    """The rule's constants. All but the last are falls, in standard errors."""

    lead_at_once: float = 2
    other_at_once: float = 2.8
    watch: float = 0.7
    confirm: float = 1.28
    baseline_results: int = 4


LIMITS = Limits()


@dataclass(frozen=True)
class Fall(Reason):
    """A change for the worse from `earlier`, the mean of `baseline_results` results.

    `threshold` is the limit that it reached, in points. Where a re-check confirmed the fall,
    `first` is the score that was being watched, and the limit applies to the mean of the two.
    """

    baseline_results: int
    first: float | None = None


@dataclass(frozen=True)
class Verdict:
    """What one result leads to.

    `marginal` is a fall too small to alert on yet. `is_recheck` says that this result settled
    such a fall, and `confirmed` that the lead scale was still down.
    """

    finding: Finding | None = None
    marginal: Fall | None = None
    is_recheck: bool = False
    confirmed: bool = False

    @property
    def watching(self) -> bool:
        """Whether to ask again. A result that alerts for another reason needs no re-check."""
        return self.marginal is not None and self.finding is None


def verdicts(
    instrument: Instrument,
    results: Sequence[Result],
    rule: Rule | str = Rule.CONFIRM,
    alerted: Sequence[bool] = (),
    watched: Sequence[bool] = (),
) -> list[Verdict]:
    """Judge each result of one patient, oldest first.

    After a marginal fall, the next result that has the lead scale's score is its re-check.
    `alerted` and `watched` say what really came of the first results: the rule may have been
    another then, and a marginal fall alerts after all if its re-check never comes.
    """
    judge, judged = Judge(instrument, rule), []
    for index, result in enumerate(results):
        verdict = judge.assess(result)
        judged.append(verdict)
        judge.record(
            result,
            alerted=alerted[index] if index < len(alerted) else verdict.finding is not None,
            watched=watched[index] if index < len(watched) else verdict.marginal is not None,
        )
    return judged


def lead_scale(instrument: Instrument) -> Scale | None:
    """Find the scale whose marginal falls are re-checked: the first with known retest noise."""
    return next((scale for scale in instrument.scales if scale.noise), None)


def check_rule(instrument: Instrument, rule: Rule | str) -> Rule:
    """Return the named rule, or raise `ScoringError` if the instrument cannot use it."""
    try:
        known = Rule(rule)
    except ValueError:
        raise ScoringError(f"There is no rule {rule!r}. Choose simple or confirm.") from None
    if known is Rule.CONFIRM and lead_scale(instrument) is None:
        raise ScoringError(
            f"The confirming rule needs a scale whose retest noise is known, and {instrument.key} "
            "has none."
        )
    return known


def recheck_days(instrument: Instrument) -> int:
    """Give the wait before a re-check: the recall period, so that the two do not overlap."""
    return instrument.recall_days or DEFAULT_RECHECK_DAYS


def standard_error(scale: Scale) -> float:
    """Derive one result's error from the retest noise, a 95% limit on the difference of two."""
    return (scale.noise or 0) / (_Z_95 * math.sqrt(2))


def error_of_fall(scale: Scale, baseline_results: int, later_results: int = 1) -> float:
    """Give the standard error of a fall from one mean to another, in points."""
    return standard_error(scale) * math.sqrt(1 / later_results + 1 / baseline_results)


class Judge:
    """Applies a rule to one patient's results: `assess` each, then `record` what came of it.

    Cut-offs, and scales whose noise is not known, follow the simple rule under either.
    """

    def __init__(self, instrument: Instrument, rule: Rule | str, limits: Limits = LIMITS) -> None:
        confirming = check_rule(instrument, rule) is Rule.CONFIRM
        self._limits = limits
        self._lead = lead_scale(instrument) if confirming else None
        self._scales = [scale for scale in instrument.scales if confirming and scale.noise]
        self._baselines: dict[str, list[float]] = {scale.key: [] for scale in self._scales}
        self._watched: Result | None = None
        others = tuple(
            replace(scale, worsening=None) if scale.key in self._baselines else scale
            for scale in instrument.scales
        )
        self._simple = SimpleRule(replace(instrument, scales=others))

    def assess(self, result: Result) -> Verdict:
        """Judge the next result, changing nothing."""
        simple = self._simple.assess(result)
        lead = self._lead
        if lead is None:
            return Verdict(simple)
        first = self._score_being_rechecked(result)
        lead_fall, marginal = self._fall(lead, result, self._limits.lead_at_once), None
        if lead_fall is None and first is not None:
            lead_fall = self._fall(lead, result, self._limits.confirm, first)
        elif lead_fall is None:
            marginal = self._fall(lead, result, self._limits.watch)
        others = (self._fall(each, result, self._limits.other_at_once) for each in self._scales[1:])
        reasons = [*(simple.reasons if simple else ()), *filter(None, (lead_fall, *others))]
        is_recheck = first is not None
        confirmed = is_recheck and lead_fall is not None
        return Verdict(finding_from(reasons), marginal, is_recheck, confirmed)

    def record(self, result: Result, *, alerted: bool, watched: bool = False) -> None:
        """Add a result to the history. An alert starts the baseline afresh."""
        self._simple.record(result, alerted)
        if self._lead is None:
            return
        results = [result]
        if self._watched and self._score_being_rechecked(result) is not None:
            # A re-check that is far down by itself marks a further step, not the same level.
            if not (alerted and self._fall(self._lead, result, self._limits.lead_at_once)):
                results.insert(0, self._watched)
            self._watched = None
        elif watched and not alerted and result.scores.get(self._lead.key) is not None:
            self._watched = result
            return
        for key, baseline in self._baselines.items():
            scores = [score for each in results if (score := each.scores.get(key)) is not None]
            if alerted and scores:
                baseline.clear()
            baseline += scores[: self._limits.baseline_results - len(baseline)]

    def _score_being_rechecked(self, result: Result) -> float | None:
        if self._lead and self._watched and result.scores.get(self._lead.key) is not None:
            return self._watched.scores[self._lead.key]
        return None

    def _fall(
        self, scale: Scale, result: Result, limit: float, first: float | None = None
    ) -> Fall | None:
        """Describe the scale's fall from its baseline, if that reaches `limit` standard errors."""
        score, baseline = result.scores.get(scale.key), self._baselines[scale.key]
        if score is None or not baseline or scale.worsening is None:
            return None
        if scale.worsens_only_while_positive and result.positive is False:
            return None
        later = [score] if first is None else [first, score]
        usual = sum(baseline) / len(baseline)
        fall = scale.worse_by(sum(later) / len(later), usual)
        error = error_of_fall(scale, len(baseline), len(later))
        if fall < limit * error - TOLERANCE:
            return None
        return Fall(
            kind="worsened",
            scale=scale.key,
            score=score,
            earlier=usual,
            against="baseline",
            threshold=limit * error,
            beyond_noise=fall >= _Z_95 * error - TOLERANCE,
            baseline_results=len(baseline),
            first=first,
        )
