"""How bad the result behind an alert is, on a measure that every scale shares."""

from bot.care.alerts import earlier_results
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Scale
from storage.models.alerts import Alert
from storage.models.screenings import Screening


def scale_of(work: Work, alert: Alert) -> Scale | None:
    """Return the scale that the alert's first reason is about, if it is about a score."""
    if alert.screening is None or not alert.reasons or "scale" not in alert.reasons[0]:
        return None
    return catalogue.definition(work, alert.screening.instrument).scale(alert.reasons[0]["scale"])


def measure(work: Work, alert: Alert) -> None:
    """Store the alert's score and its change as shares of the scale's range, for sorting."""
    scale = scale_of(work, alert)
    if scale is None or alert.screening is None:
        return
    score, span = alert.reasons[0]["score"], scale.high - scale.low
    best = scale.high if scale.higher_is_better else scale.low
    if score is None:  # positive on too few answers to score, so at least at the cut-off
        alert.severity = scale.worse_by(alert.reasons[0]["threshold"], best) / span
        alert.worsened_by = None
        return
    earlier = _compared_with(work, alert, alert.screening, scale)
    alert.severity = scale.worse_by(score, best) / span
    alert.worsened_by = None if earlier is None else scale.worse_by(score, earlier) / span


def _compared_with(work: Work, alert: Alert, screening: Screening, scale: Scale) -> float | None:
    """Return the score that the alert's reasons compare with, or else the one before."""
    scores: list[float | None] = [
        reason["earlier"] for reason in alert.reasons if reason.get("scale") == scale.key
    ]
    before = reversed(earlier_results.before(work, screening))
    scores += [(each.scores or {}).get(scale.key) for each in before]
    return next((score for score in scores if score is not None), None)
