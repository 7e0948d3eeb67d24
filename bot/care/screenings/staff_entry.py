"""A questionnaire that staff took by phone or on paper."""

from collections.abc import Mapping
from datetime import date, time, timedelta

from sqlalchemy import select

import scoring
from bot.care.alerts import results, watches
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.filing import filings
from bot.care.instruments import catalogue
from bot.care.screenings import conversations, enrolments, scheduler
from bot.errors import Refused
from bot.send_window import local_moment
from storage.models.screenings import Screening, ScreeningStatus

MODES = ("phone", "paper")
# Time to type the right answers in, before a screening that is due again is texted.
_TIME_TO_RETYPE = timedelta(hours=1)


def check(answers: Mapping[int, int | None], mode: str, taken_on: date | None, today: date) -> None:
    """Refuse answers taken by staff if their mode, date or content will not do."""
    if mode not in MODES:
        raise Refused("Say whether it was taken by phone or on paper.", field="mode")
    if taken_on and not date(1990, 1, 1) <= taken_on <= today:
        raise Refused("The date must be between 1990 and today.", field="taken_on")
    if all(code is None for code in answers.values()):
        raise Refused("Enter at least one answer.", field="answers")


def enter(
    work: Work,
    patient_id: int,
    instrument: str,
    answers: Mapping[int, int | None],
    mode: str,
    taken_on: date | None = None,
    *,
    by: str,
) -> Screening:
    """Store and score a questionnaire. With a result, it stands in for one due by text."""
    patient = locks.patient(work, patient_id)
    definition, today = catalogue.definition(work, instrument), work.today(patient)
    check(answers, mode, taken_on, today)
    wording = catalogue.current_wording(work, instrument, patient.language)
    with catalogue.refusing("answers"):
        scoring.score(definition, answers, wording)
    taken_on = taken_on or today
    at = work.now if taken_on == today else local_moment(taken_on, time(12), patient.zone)
    screening = Screening(
        patient=patient,
        instrument=instrument,
        wording_id=wording and catalogue.wording_in_use(work, instrument, patient.language).id,
        mode=mode,
        status=ScreeningStatus.COMPLETED,
        opened_at=at,
        closed_at=at,
        answers={str(item.number): answers.get(item.number) for item in definition.items},
        entered_by=by,
    )
    work.session.add(screening)
    work.session.flush()
    result = results.conclude(work, screening, ScreeningStatus.COMPLETED)
    if scoring.usable(result) and today - taken_on <= scheduler.SKIP_NEXT_DUE_WITHIN:
        enrolments.interrupt(work, patient, instrument)
        if enrolment := conversations.enrolment_for(work, screening):
            screening.due_on = scheduler.take_due(work, enrolment)
            enrolment.missed_in_a_row = 0
    audit.record(work, by, "entered a questionnaire", patient.id, f"{instrument} by {mode}")
    enrolments.send_what_is_due(work, patient)
    return screening


def remove(work: Work, screening_id: int, *, by: str) -> None:
    """Delete a mistyped entry with its alert. What a patient texted can never be removed."""
    whose = select(Screening.patient_id).where(Screening.id == screening_id)
    patient_id = work.session.scalar(whose)
    patient = None if patient_id is None else locks.patient(work, patient_id)
    screening = work.session.get(Screening, screening_id, populate_existing=True)
    if patient is None or screening is None:
        raise Refused("That questionnaire has already been removed.")
    if screening.mode not in MODES:
        raise Refused("Only a questionnaire that staff entered can be removed.")
    since = select(Screening).where(
        Screening.patient_id == patient.id,
        Screening.instrument == screening.instrument,
        Screening.id != screening.id,
        Screening.closed_at.is_(None) | (Screening.closed_at >= screening.closed_at),
    )
    later = work.session.scalars(since.order_by(Screening.closed_at, Screening.id)).all()
    enrolment = conversations.enrolment_for(work, screening)
    if enrolment and screening.due_on and not later:
        enrolment.due_on, enrolment.wake_at = screening.due_on, work.now + _TIME_TO_RETYPE
    detail = f"screening {screening.id}: {screening.instrument} by {screening.mode}"
    audit.record(work, by, "removed a questionnaire", patient.id, detail)
    watches.forget(work, screening)
    filings.file_removal(work, screening.id)
    work.session.delete(screening)
    work.session.flush()
    for each in later:
        if each.scores is not None:
            results.raise_if_due(work, each)
