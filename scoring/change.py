"""When a result is worth an alert. These rules are limbcheck's own, not the instruments'."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from scoring.instrument import TOLERANCE, Instrument, Scale
from scoring.scores import Result

Kind = Literal["positive", "worsened"]
Against = Literal["previous", "reference", "baseline"]


@dataclass(frozen=True)
class Reason:
    """One scale's part in a finding. `score` is None for a screen positive on too few answers.

    `beyond_noise` is None where the scale's retest noise is not known.
    """

    kind: Kind
    scale: str
    score: float | None
    earlier: float | None
    against: Against | None
    threshold: float
    beyond_noise: bool | None


@dataclass(frozen=True)
class Finding:
    """The one alert that a result raises, with every reason for it."""

    kind: Kind
    reasons: tuple[Reason, ...]
    beyond_noise: bool | None


def usable(result: Result) -> bool:
    """False for a result that says nothing, and so is passed over when comparing."""
    return result.positive is not None or any(s is not None for s in result.scores.values())


def assess(
    instrument: Instrument,
    result: Result,
    previous: Result | None = None,
    reference: Result | None = None,
) -> Finding | None:
    """What a result raises, given the one before it and the patient's reference result."""
    turned_positive = result.positive and not (previous and previous.positive)
    reasons = _positives(instrument, result) if turned_positive else []
    for scale in instrument.scales:
        if reason := _worsening(scale, result, previous, reference):
            reasons.append(reason)
    return finding_from(reasons)


def finding_from(reasons: Sequence[Reason]) -> Finding | None:
    """Combine reasons into one finding, of the first one's kind."""
    if not reasons:
        return None
    known = [reason.beyond_noise for reason in reasons if reason.beyond_noise is not None]
    return Finding(reasons[0].kind, tuple(reasons), any(known) if known else None)


def findings(
    instrument: Instrument, results: Sequence[Result], alerted: Sequence[bool] = ()
) -> list[Finding | None]:
    """What each result of one patient raises, oldest first.

    The reference is the first result and, after an alert, the result that raised it. So a slow
    slide is caught, and one step down alerts once. A scale without a score is passed over: its
    last known value stands in. `alerted` says which of the first results really raised an alert,
    for when the thresholds have changed since.
    """
    found = []
    rule = SimpleRule(instrument)
    for index, result in enumerate(results):
        finding = rule.assess(result)
        found.append(finding)
        rule.record(result, alerted[index] if index < len(alerted) else finding is not None)
    return found


class SimpleRule:
    """One patient's previous and reference results, kept up to date as results arrive."""

    def __init__(self, instrument: Instrument) -> None:
        self._instrument = instrument
        self._previous = self._reference = Result({})

    def assess(self, result: Result) -> Finding | None:
        return assess(self._instrument, result, self._previous, self._reference)

    def record(self, result: Result, alerted: bool) -> None:
        self._previous = _filled(result, self._previous)
        if alerted:
            self._reference = _filled(result, self._reference)
        else:
            self._reference = _filled(self._reference, result)


def _filled(result: Result, fallback: Result) -> Result:
    known = {key: value for key, value in result.scores.items() if value is not None}
    positive = fallback.positive if result.positive is None else result.positive
    return Result({**fallback.scores, **known}, positive)


def _positives(instrument: Instrument, result: Result) -> list[Reason]:
    reached, unscored = [], []
    for scale in instrument.scales:
        if scale.cutoff is not None:
            value = result.scores.get(scale.key)
            reason = Reason("positive", scale.key, value, None, None, scale.cutoff, None)
            if value is None:
                unscored.append(reason)
            elif scale.reaches_cutoff(value):
                reached.append(reason)
    return reached or unscored


def _worsening(
    scale: Scale, result: Result, previous: Result | None, reference: Result | None
) -> Reason | None:
    """The larger of the scale's two changes, if it reaches the threshold."""
    value = result.scores.get(scale.key)
    if value is None or scale.worsening is None:
        return None
    if scale.worsens_only_while_positive and result.positive is False:
        return None
    others: dict[Against, Result | None] = {"previous": previous, "reference": reference}
    changes = [
        (scale.worse_by(value, earlier), earlier, against)
        for against, other in others.items()
        if other and (earlier := other.scores.get(scale.key)) is not None
    ]
    if not changes:
        return None
    change, earlier, against = max(changes, key=lambda candidate: candidate[0])
    if change < scale.worsening - TOLERANCE:
        return None
    beyond_noise = None if scale.noise is None else change >= scale.noise - TOLERANCE
    return Reason("worsened", scale.key, value, earlier, against, scale.worsening, beyond_noise)
