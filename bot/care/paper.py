"""A questionnaire that staff took by phone or on paper."""

from collections.abc import Mapping
from datetime import date, time

import scoring
from bot.care import audit, catalogue, conversations, enrolments, locks, results, schedule
from bot.care.clinic import Work
from bot.errors import Refused
from bot.window import local_moment
from storage.models.screenings import Screening, ScreeningStatus

MODES = ("phone", "paper")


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
    """Scored and alerted on like any other. It stands in for one that is due or open by text."""
    patient = locks.patient(work, patient_id)
    definition, today = catalogue.definition(work, instrument), work.today(patient)
    if mode not in MODES:
        raise Refused("Say whether it was taken by phone or on paper.", field="mode")
    if taken_on and not date(1990, 1, 1) <= taken_on <= today:
        raise Refused("The date must be between 1990 and today.", field="taken_on")
    if all(code is None for code in answers.values()):
        raise Refused("Enter at least one answer.", field="answers")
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
    results.conclude(work, screening, ScreeningStatus.COMPLETED)
    if today - taken_on <= schedule.COVERS:
        enrolments.interrupt(work, patient, instrument)
        if enrolment := conversations.enrolment_for(work, screening):
            screening.due_on = schedule.take_due(work, enrolment)
            enrolment.missed_in_a_row = 0
    audit.record(work, by, "entered a questionnaire", patient.id, f"{instrument} by {mode}")
    enrolments.carry_on(work, patient)
    return screening
