"""Scores a screening and raises, amends or withdraws its alert, in the same transaction."""

from dataclasses import asdict
from typing import Any

from sqlalchemy import select

import scoring
from bot.care.alerts import earlier_results, emails, lifecycle, patient_rules, severity
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from storage.models.alerts import Alert, AlertKind, AlertStatus, Cause, Outcome
from storage.models.screenings import Screening, ScreeningStatus


def conclude(work: Work, screening: Screening, status: ScreeningStatus) -> scoring.Result:
    screening.status = status
    screening.closed_at = screening.closed_at or work.now
    screening.partial = status is ScreeningStatus.EXPIRED and bool(screening.answers)
    result, finding, reasons = _assess(work, screening)
    if finding:
        _raise(work, screening, finding, reasons)
    return result


def amend(work: Work, screening: Screening) -> None:
    """Scores a finished screening again after the patient changed an answer."""
    screening.amended_at = work.now
    _, finding, reasons = _assess(work, screening)
    find = select(Alert).where(Alert.screening_id == screening.id).with_for_update()
    alert = work.session.scalar(find)
    if alert is None:
        if finding:
            _raise(work, screening, finding, reasons)
    elif finding:
        _revise(work, alert, finding, reasons)
    elif alert.status is not AlertStatus.RESOLVED:
        alert.status, alert.outcome = AlertStatus.RESOLVED, Outcome.WITHDRAWN
        alert.resolved_at = work.now
        lifecycle.stop_escalation(work, alert)
        emails.announce_correction(work, alert)


def raise_if_due(work: Work, screening: Screening) -> None:
    """Judges a result again once an earlier one is gone, which may have kept it from alerting."""
    if work.session.scalar(select(Alert.id).where(Alert.screening_id == screening.id)) is None:
        _, finding, reasons = _assess(work, screening)
        if finding:
            _raise(work, screening, finding, reasons)


def _assess(
    work: Work, screening: Screening
) -> tuple[scoring.Result, scoring.Finding | None, list[dict[str, Any]]]:
    instrument = catalogue.instrument(work, screening.instrument)
    wording = catalogue.wording_of(work, screening)
    result = scoring.score(instrument, screening.coded_answers, wording)
    screening.scores = result.scores
    screening.positive, screening.borderline = result.positive, result.borderline
    if not scoring.usable(result):
        return result, None, []
    earlier = earlier_results.before(work, screening)
    in_order = [*map(earlier_results.result_of, earlier), result]
    finding = scoring.findings(instrument, in_order, earlier_results.alerted(work, earlier))[-1]
    verdict = patient_rules.apply(work, screening, instrument, result, finding)
    if (finding := verdict.finding) is None:
        return result, None, []
    compared = any(reason.against for reason in finding.reasons)
    caveats = {
        Cause.REPEAT: verdict.is_repeat,
        Cause.PARTIAL: screening.partial,
        Cause.AMENDED: screening.amended_at is not None,
        Cause.OTHER_WORDING: compared
        and any(e.wording_id != screening.wording_id for e in earlier),
    }
    notes = lifecycle.causes(*(name for name, applies in caveats.items() if applies))
    return result, finding, [*map(asdict, finding.reasons), *notes]


def _raise(
    work: Work, screening: Screening, finding: scoring.Finding, reasons: list[dict[str, Any]]
) -> None:
    kind = AlertKind(finding.kind)
    lifecycle.raise_alert(
        work, screening.patient, kind, reasons, finding.beyond_noise, screening=screening
    )


def _revise(
    work: Work, alert: Alert, finding: scoring.Finding, reasons: list[dict[str, Any]]
) -> None:
    kind, was_withdrawn = AlertKind(finding.kind), alert.outcome is Outcome.WITHDRAWN
    news = was_withdrawn or (kind is not alert.kind and alert.resolved_at is None)
    alert.kind, alert.reasons, alert.beyond_noise = kind, reasons, finding.beyond_noise
    alert.rank = severity.rank(kind, finding.beyond_noise)
    severity.measure(work, alert)
    if was_withdrawn:
        alert.status, alert.outcome, alert.resolved_at = AlertStatus.OPEN, None, None
        alert.escalate_at = lifecycle.deadline(work, kind)
    if news:
        emails.announce_correction(work, alert)
