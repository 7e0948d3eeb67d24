"""Which alerts are worst: by kind, then by score on a measure that every scale shares."""

from sqlalchemy import case

from bot.care.alerts import earlier_results
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Scale
from storage.models.alerts import Alert, AlertKind
from storage.models.screenings import Screening

_RANKS = {
    AlertKind.URGENT: 0,
    AlertKind.POSITIVE: 10,
    AlertKind.CALL_REQUESTED: 15,
    AlertKind.WORSENED: 30,
    AlertKind.DEATH_REPORTED: 50,
    AlertKind.WRONG_NUMBER: 60,
    AlertKind.IDENTITY: 60,
    AlertKind.RECORD_CHANGED: 60,
    AlertKind.UNREACHABLE: 60,
    AlertKind.NO_RESPONSE: 70,
}
# A real worsening stands with the positive screens, so that the score decides between them.
_REAL_WORSENING = (Alert.kind == AlertKind.WORSENED) & Alert.beyond_noise.is_not(False)
WORST_FIRST = (
    case(
        # Ahead of every routine alert, so that nobody calls about one before seeing it.
        (Alert.kind == AlertKind.DEATH_REPORTED, _RANKS[AlertKind.URGENT] + 1),
        (_REAL_WORSENING, _RANKS[AlertKind.POSITIVE]),
        else_=Alert.rank,
    ),
    Alert.severity.desc().nulls_last(),
    Alert.created_at,
    Alert.id,
)


def rank(kind: AlertKind, beyond_noise: bool | None) -> int:
    """Return how pressing this kind of alert is, lowest first."""
    if kind is AlertKind.WORSENED:
        return _RANKS[kind] + {True: -10, None: 0, False: 10}[beyond_noise]
    return _RANKS[kind]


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
