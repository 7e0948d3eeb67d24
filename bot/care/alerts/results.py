"""Scores a screening and acts on it, in the same transaction: an alert, a watch, or neither."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

import scoring
from bot.care.alerts import earlier_results, lifecycle, patient_rules, result_alerts, watches
from bot.care.alerts.score_comparisons import StoredReason
from bot.care.core.clinic import Work
from bot.care.filing import filings
from bot.care.instruments import catalogue, worsening_rules
from storage.models.alerts import Cause
from storage.models.screenings import Screening, ScreeningStatus
from storage.models.watches import NoRecheck, WatchState


@dataclass(frozen=True)
class _Judgement:
    """The rule's verdict, and the reasons to alert or else to watch. At most one is filled."""

    verdict: scoring.Verdict
    to_alert: Sequence[StoredReason] = ()
    to_watch: Sequence[StoredReason] = ()


def conclude(work: Work, screening: Screening, status: ScreeningStatus) -> scoring.Result:
    """Close a screening, score whatever was answered, and act on the result."""
    screening.status = status
    screening.closed_at = screening.closed_at or work.now
    screening.partial = status is ScreeningStatus.EXPIRED and bool(screening.answers)
    result = _score(work, screening)
    filings.file_result(work, screening)
    _act(work, screening, _judge(work, screening))
    if watch := watches.waiting_for(work, screening):
        if screening.entered_by is not None:
            # An old form may change the baseline of a watched fall, or have its re-check on file.
            for later in earlier_results.after(work, screening):
                raise_if_due(work, later)
        elif result.scores.get(watch.scale) is None and watches.is_due(work, watch):
            watches.alert_without_recheck(work, watch, NoRecheck.UNANSWERED)
    return result


def amend(work: Work, screening: Screening) -> None:
    """Score and judge a finished screening again, after the patient changed an answer."""
    screening.amended_at = work.now
    _score(work, screening)
    filings.file_result(work, screening)
    _act(work, screening, _judge(work, screening), corrected=True)


def raise_if_due(work: Work, screening: Screening) -> None:
    """Judge a result again after a change to what it is compared with. An alert it has stays."""
    if result_alerts.stands(work, screening):
        watches.settle(work, screening, _judge(work, screening).verdict)
    else:
        _score(work, screening)
        _act(work, screening, _judge(work, screening))


def _score(work: Work, screening: Screening) -> scoring.Result:
    instrument = catalogue.instrument(work, screening.instrument)
    wording = catalogue.wording_of(work, screening)
    result = scoring.score(instrument, screening.coded_answers, wording)
    screening.scores = result.scores
    screening.positive, screening.borderline = result.positive, result.borderline
    screening.cutoff = next((s.cutoff for s in instrument.scales if s.cutoff is not None), None)
    return result


def _judge(work: Work, screening: Screening) -> _Judgement:
    result = earlier_results.result_of(screening)
    if not scoring.usable(result):
        return _Judgement(scoring.Verdict())
    instrument = catalogue.instrument(work, screening.instrument)
    rule = worsening_rules.rule_for(work, instrument)
    earlier = earlier_results.before(work, screening)
    verdict = scoring.verdicts(
        instrument,
        [*map(earlier_results.result_of, earlier), result],
        rule,
        earlier_results.alerted(work, earlier),
        earlier_results.watched(work, earlier) if rule is scoring.Rule.CONFIRM else (),
    )[-1]
    for_patient = patient_rules.apply(work, screening, instrument, result, verdict.finding)
    if finding := for_patient.finding:
        stored = _stored(screening, earlier, finding.reasons, is_repeat=for_patient.is_repeat)
        return _Judgement(verdict, to_alert=stored)
    if verdict.marginal:
        return _Judgement(verdict, to_watch=_stored(screening, earlier, [verdict.marginal]))
    return _Judgement(verdict)


def _stored(
    screening: Screening,
    earlier: Sequence[Screening],
    reasons: Sequence[scoring.Reason],
    *,
    is_repeat: bool = False,
) -> list[StoredReason]:
    """Give the reasons as an alert stores them, followed by what to bear in mind."""
    compared = any(reason.against for reason in reasons)
    reworded = any(each.wording_id != screening.wording_id for each in earlier)
    caveats = {
        Cause.REPEAT: is_repeat,
        Cause.PARTIAL: screening.partial,
        Cause.AMENDED: screening.amended_at is not None,
        Cause.OTHER_WORDING: compared and reworded,
    }
    notes = lifecycle.causes(*(cause for cause, applies in caveats.items() if applies))
    return [*map(asdict, reasons), *notes]


def _act(
    work: Work, screening: Screening, judgement: _Judgement, *, corrected: bool = False
) -> None:
    """Bring the result's alert and watch, and the fall that it re-checks, into line with it."""
    watches.settle(work, screening, judgement.verdict)
    watch, to_alert = watches.of_result(work, screening), judgement.to_alert
    if watch and judgement.to_watch:
        watches.update(watch, judgement.to_watch)
        if watch.state is WatchState.UNCHECKED:
            to_alert = watch.reasons
    elif watch and watch.state is not WatchState.RULE_CHANGED:
        watches.drop(work, watch)
    if to_alert:
        result_alerts.raise_or_revise(work, screening, to_alert, corrected=corrected)
    elif corrected:
        result_alerts.withdraw(work, screening)
    if judgement.to_watch and watch is None and not result_alerts.stands(work, screening):
        watches.begin(work, screening, judgement.to_watch)
