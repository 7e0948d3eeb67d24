"""Finds the result that an alert compared a score with, and puts the comparison into words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import isclose
from typing import Any

from bot.care.alerts import earlier_results
from bot.care.core import dates
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Scale
from storage.models.screenings import Screening

# A `scoring.Reason` or `scoring.Fall` as JSON, or {"kind": cause}.
StoredReason = Mapping[str, Any]

_CHANCE = {
    True: " A change this large is unlikely to be chance.",
    False: " Scores can vary this much by chance.",
    None: "",
}


@dataclass(frozen=True)
class Comparison:
    """One scale's reason, and the earlier result that best shows how things were.

    `earlier` is None for a first result, and where that result has since been removed.
    """

    reason: StoredReason
    earlier: Screening | None
    described: str = ""  # which result, or results, the earlier score comes from


def number(score: float) -> str:
    """Write a score to at most one decimal place."""
    return f"{round(score, 1):g}"


def day_of(work: Work, screening: Screening) -> str:
    """Write the day of a result, with the month as a word."""
    local = (screening.closed_at or screening.opened_at).astimezone(work.settings.zone)
    return dates.written(local.date(), work.settings.region)


def of(work: Work, screening: Screening, reasons: Sequence[StoredReason]) -> list[Comparison]:
    """Pair each reason with the result that it looks back to."""
    earlier = earlier_results.before(work, screening)
    alerted = earlier_results.alerted(work, earlier)
    raised = {each.id for each, did in zip(earlier, alerted, strict=True) if did}
    return [_compare(work, reason, earlier, raised) for reason in reasons]


def sentences(work: Work, screening: Screening, comparisons: Sequence[Comparison]) -> list[str]:
    """Write a sentence for each comparison, naming its scale. The first names the instrument."""
    instrument = catalogue.definition(work, screening.instrument)
    written: list[str] = []
    for comparison in comparisons:
        scale = instrument.scale(comparison.reason["scale"])
        is_positive = comparison.reason["kind"] == "positive"
        text = _positive(scale, comparison.reason) if is_positive else _worsened(scale, comparison)
        subject = scale.name if written else f"{instrument.name}, {scale.name.lower()}"
        written.append(f"{subject}: {text}")
    return written


def _compare(
    work: Work, reason: StoredReason, earlier: list[Screening], raised: set[int]
) -> Comparison:
    if reason["against"] is None:
        return Comparison(reason, earlier[-1] if earlier else None)
    scored = [
        (each, score)
        for each in earlier
        if (score := (each.scores or {}).get(reason["scale"])) is not None
    ]
    last_alert = max((n for n, (each, _) in enumerate(scored) if each.id in raised), default=0)
    if (count := reason.get("baseline_results", 1)) > 1:
        baseline = scored[last_alert : last_alert + count]
        typical = min(baseline, key=lambda one: abs(one[1] - reason["earlier"]), default=None)
        which = f"their first {count} results"
        if raised:
            which = f"{count} results, starting with the one behind their last alert"
        return Comparison(reason, typical and typical[0], f"the average of {which}")
    index = len(scored) - 1 if reason["against"] == "previous" else last_alert
    if not scored or not isclose(scored[index][1], reason["earlier"]):
        return Comparison(reason, None, "an earlier result")
    found = scored[index][0]
    if reason["against"] == "previous":
        which = "their previous result"
    else:
        which = "the result behind their last alert" if found.id in raised else "their first result"
    return Comparison(reason, found, f"{which}, {day_of(work, found)}")


def _positive(scale: Scale, reason: StoredReason) -> str:
    limit = f"{number(reason['threshold'])} or {'less' if scale.higher_is_better else 'more'}"
    if reason["score"] is None:
        return (
            "positive. They left too many questions unanswered for a score, but the answers they "
            f"gave already add up to {limit}."
        )
    return (
        f"{number(reason['score'])} out of {scale.high:g} ({scale.direction}). "
        f"A score of {limit} is positive."
    )


def _worsened(scale: Scale, comparison: Comparison) -> str:
    reason = comparison.reason
    score, first = reason["score"], reason.get("first")
    now, chance = f"{number(score)},", _CHANCE[reason["beyond_noise"]]
    if first is not None:
        now, chance = f"{number(first)}, then {number(score)} when asked again: on average", ""
        score = (first + score) / 2
    change = round(score, 1) - round(reason["earlier"], 1)  # so the figures add up
    return (
        f"{now} {'up' if change > 0 else 'down'} {number(abs(change))} from "
        f"{number(reason['earlier'])} ({comparison.described}). "
        f"{scale.direction.capitalize()}.{chance}"
    )
