"""Begins and ends the watch on a marginal fall. `screenings.rechecks` sends its re-check."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import Select, func, select

from bot.care.alerts import result_alerts
from bot.care.alerts.score_comparisons import StoredReason
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Verdict, confirming
from storage.models.alerts import Cause
from storage.models.screenings import Enrolment, Screening
from storage.models.watches import NoRecheck, Watch, WatchState

# A planned screening this soon after the re-check's day takes its place.
PLANNED_STANDS_IN_WITHIN = timedelta(days=7)


def waiting() -> Select[Watch]:
    """Select the falls that wait for a re-check, the soonest due first."""
    return select(Watch).where(Watch.wake_at.is_not(None)).order_by(Watch.due_on, Watch.id)


def count_waiting(work: Work, instrument: str | None = None) -> int:
    """Count the falls that wait for a re-check, on one instrument or on all."""
    count = select(func.count()).select_from(Watch).where(Watch.wake_at.is_not(None))
    if instrument is not None:
        count = count.where(Watch.instrument == instrument)
    return work.session.scalar(count) or 0


def of_patient(work: Work, patient_id: int) -> Sequence[Watch]:
    """Return the patient's falls that wait for a re-check."""
    return work.session.scalars(waiting().where(Watch.patient_id == patient_id)).all()


def waiting_for(work: Work, screening: Screening) -> Watch | None:
    """Return the waiting fall of this screening's patient and instrument, if there is one."""
    theirs = of_patient(work, screening.patient_id)
    return next((watch for watch in theirs if watch.instrument == screening.instrument), None)


def of_result(work: Work, screening: Screening) -> Watch | None:
    """Return the watch that this result began, whatever became of it."""
    return work.session.scalar(select(Watch).where(Watch.screening_id == screening.id))


def is_due(work: Work, watch: Watch) -> bool:
    """Say whether the day of the re-check has come where the patient is."""
    return watch.due_on <= work.today(watch.patient)


def begin(work: Work, screening: Screening, reasons: Sequence[StoredReason]) -> None:
    """Watch a result's fall until the instrument's recall period has passed."""
    patient = screening.patient
    days = confirming.recheck_days(catalogue.definition(work, screening.instrument))
    taken_on = (screening.closed_at or work.now).astimezone(patient.zone).date()
    due_on = max(taken_on + timedelta(days=days), work.today(patient))
    enrolment = _enrolment(work, screening)
    planned = enrolment.due_on if enrolment else None
    if planned and due_on < planned <= due_on + PLANNED_STANDS_IN_WITHIN:
        due_on = planned
    watch = Watch(
        patient=patient,
        instrument=screening.instrument,
        screening=screening,
        reasons=list(reasons),
        state=WatchState.WAITING,
        started_at=work.now,
        due_on=due_on,
        wake_at=work.now,
    )
    work.session.add(watch)
    work.session.flush()


def settle(work: Work, screening: Screening, verdict: Verdict) -> None:
    """Record what this result says of the fall before it. A correction may undo that."""
    settled = _settled_by(work, screening)
    if not verdict.is_recheck:
        if settled:
            _resume(work, settled)
        return
    unsettled = (
        waiting()
        .join(Watch.screening)
        .where(
            Watch.patient_id == screening.patient_id,
            Watch.instrument == screening.instrument,
            Screening.id != screening.id,
            Screening.closed_at <= screening.closed_at,
        )
    )
    if watch := settled or work.session.scalar(unsettled):
        end(work, watch, WatchState.CONFIRMED if verdict.confirmed else WatchState.CLEARED)
        watch.recheck_id = screening.id


def forget(work: Work, screening: Screening) -> None:
    """Undo what a result that is about to be deleted began or settled."""
    if watch := of_result(work, screening):
        drop(work, watch)
    if watch := _settled_by(work, screening):
        _resume(work, watch)


def drop(work: Work, watch: Watch) -> None:
    """Delete a watch whose result turns out to hold no marginal fall."""
    _cancel_recheck(work, watch)
    work.session.delete(watch)
    work.session.flush()


def end(work: Work, watch: Watch, state: WatchState) -> None:
    """Close a watch in this state, and take back any re-check that is yet to be sent."""
    _cancel_recheck(work, watch)
    watch.state, watch.wake_at, watch.ended_at = state, None, watch.ended_at or work.now


def alert_without_recheck(work: Work, watch: Watch, why: NoRecheck) -> None:
    """End the watch, and alert on the first fall."""
    end(work, watch, WatchState.UNCHECKED)
    watch.reasons = [*watch.reasons, {"kind": Cause.NO_RECHECK.value, "why": why.value}]
    result_alerts.raise_or_revise(work, watch.screening, watch.reasons)


def update(watch: Watch, reasons: Sequence[StoredReason]) -> None:
    """Replace the fall's figures, keeping any reason why it had no re-check."""
    kept = [reason for reason in watch.reasons if reason["kind"] == Cause.NO_RECHECK]
    watch.reasons = [*reasons, *kept]


def _resume(work: Work, watch: Watch) -> None:
    watch.state, watch.wake_at = WatchState.WAITING, work.now
    watch.ended_at = watch.recheck_id = None


def _cancel_recheck(work: Work, watch: Watch) -> None:
    """Take back the request for a re-check that has yet to be sent."""
    if watch.state is WatchState.WAITING and is_due(work, watch):
        enrolment = _enrolment(work, watch.screening)
        if enrolment:
            enrolment.requested = False


def _settled_by(work: Work, screening: Screening) -> Watch | None:
    return work.session.scalar(select(Watch).where(Watch.recheck_id == screening.id))


def _enrolment(work: Work, screening: Screening) -> Enrolment | None:
    return work.session.scalar(
        select(Enrolment).where(
            Enrolment.patient_id == screening.patient_id,
            Enrolment.instrument == screening.instrument,
        )
    )
