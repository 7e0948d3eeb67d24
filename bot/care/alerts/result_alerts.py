"""The one alert that a result can have: raised, revised when its figures change, or withdrawn."""

from collections.abc import Sequence

from sqlalchemy import select

from bot.care.alerts import emails, lifecycle, reopening, severity
from bot.care.alerts.score_comparisons import StoredReason
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, AlertEventKind, AlertKind, AlertStatus, Outcome
from storage.models.screenings import Screening


def stands(work: Work, screening: Screening) -> bool:
    """Whether the result has an alert that was not withdrawn."""
    alert = _lock(work, screening)
    return alert is not None and alert.outcome is not Outcome.WITHDRAWN


def raise_or_revise(
    work: Work, screening: Screening, reasons: Sequence[StoredReason], *, corrected: bool = False
) -> None:
    """Give the result an alert with these reasons. `corrected` says that the patient caused this.

    A closed alert opens again if it was withdrawn, or gains a reason that staff never saw.
    """
    kind, stored = AlertKind(reasons[0]["kind"]), [dict(reason) for reason in reasons]
    beyond_noise = _beyond_noise(reasons)
    alert = _lock(work, screening)
    if alert is None:
        patient = screening.patient
        lifecycle.raise_alert(work, patient, kind, stored, beyond_noise, screening=screening)
        return
    gains_a_reason = bool(_subjects(reasons) - _subjects(alert.reasons))
    is_closed = alert.status is AlertStatus.RESOLVED
    reopens = is_closed and (alert.outcome is Outcome.WITHDRAWN or gains_a_reason)
    is_news = reopens or (not is_closed and kind is not alert.kind)
    alert.kind, alert.reasons, alert.beyond_noise = kind, stored, beyond_noise
    alert.rank = severity.rank(kind, beyond_noise)
    severity.measure(work, alert)
    if reopens:
        note = "The patient corrected an answer." if corrected else ""
        reopening.restart(work, alert, AlertEventKind.REOPENED, note, "limbcheck")
    elif is_news:
        alert.snoozed_until = None
    if is_news and corrected:
        emails.announce_correction(work, alert)
    elif is_news:
        emails.announce(work, alert)


def withdraw(work: Work, screening: Screening) -> None:
    """Close the result's alert after a correction, unless staff have already resolved it."""
    alert = _lock(work, screening)
    if alert and alert.status is not AlertStatus.RESOLVED:
        close_as_withdrawn(work, alert)


def close_as_withdrawn(work: Work, alert: Alert) -> None:
    """Resolve a locked alert that the patient's correction has undone, and email the clinic."""
    alert.status, alert.outcome = AlertStatus.RESOLVED, Outcome.WITHDRAWN
    alert.resolved_at, alert.snoozed_until = work.now, None
    lifecycle.stop_escalation(work, alert)
    emails.announce_correction(work, alert)


def _lock(work: Work, screening: Screening) -> Alert | None:
    find = select(Alert).where(Alert.screening_id == screening.id).with_for_update()
    return work.session.scalar(find)


def _beyond_noise(reasons: Sequence[StoredReason]) -> bool | None:
    """Say whether any change is too large to be chance. None where that cannot be said."""
    known = [r["beyond_noise"] for r in reasons if r.get("beyond_noise") is not None]
    if any(known):
        return True
    # A fall that held at its re-check must not be listed last, as one that may be chance.
    was_confirmed = any(reason.get("first") is not None for reason in reasons)
    return False if known and not was_confirmed else None


def _subjects(reasons: Sequence[StoredReason]) -> set[tuple[str, str]]:
    return {(reason["kind"], reason["scale"]) for reason in reasons if "scale" in reason}
