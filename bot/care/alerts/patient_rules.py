"""What a result raises for this patient, given their diagnosis and how their last alert ended."""

from dataclasses import dataclass

from sqlalchemy import select

import scoring
from bot.care.alerts import outcomes
from bot.care.core.clinic import Work
from scoring import Finding, Instrument, Result
from scoring.change import finding_from
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import Screening


@dataclass(frozen=True)
class Verdict:
    finding: Finding | None
    is_repeat: bool = False  # raised only because the last alert ended with no assessment


def apply(
    work: Work,
    screening: Screening,
    instrument: Instrument,
    result: Result,
    finding: Finding | None,
) -> Verdict:
    """Adjust what the scores alone found.

    Known lymphedema alerts on worsening, never on being positive. Otherwise a positive result
    alerts again, unless an alert is still being worked or the last one ended in an assessment.
    A worsening that nobody could reach the patient about alerts again while it lasts.
    """
    known = bool(screening.patient.known_lymphedema)
    if finding and known:
        finding = finding_from([reason for reason in finding.reasons if reason.kind != "positive"])
    if finding:
        return Verdict(finding)
    others = _other_alerts(work, screening)
    if any(alert.resolved_at is None or _is_later(alert, screening) for alert in others):
        return Verdict(None)
    last = others[-1] if others else None
    if last and last.outcome in outcomes.ASSESSED:
        return Verdict(None)
    if result.positive and not known:
        return Verdict(scoring.assess(instrument, result), is_repeat=last is not None)
    if last and last.outcome is Outcome.COULD_NOT_REACH:
        return Verdict(_still_worse(instrument, result, last), is_repeat=True)
    return Verdict(None)


def _other_alerts(work: Work, screening: Screening) -> list[Alert]:
    """Return the alerts that stood for the patient's other results on this instrument, in order."""
    theirs = (
        select(Alert)
        .join(Alert.screening)
        .where(
            Alert.patient_id == screening.patient_id,
            Screening.instrument == screening.instrument,
            Screening.id != screening.id,
            Alert.outcome.is_distinct_from(Outcome.WITHDRAWN),
        )
    )
    return list(work.session.scalars(theirs.order_by(Screening.closed_at, Screening.id)))


def _is_later(alert: Alert, screening: Screening) -> bool:
    """Whether the alert is for a newer result, as when an old paper form is typed in."""
    theirs = alert.screening and alert.screening.closed_at
    return bool(theirs and screening.closed_at and theirs > screening.closed_at)


def _still_worse(instrument: Instrument, result: Result, alert: Alert) -> Finding | None:
    """Judge the result against the scores that the alert was compared with."""
    before = {r["scale"]: r["earlier"] for r in alert.reasons if r["kind"] == "worsened"}
    found = scoring.assess(instrument, result, reference=Result(before))
    return finding_from([r for r in found.reasons if r.kind == "worsened"]) if found else None
