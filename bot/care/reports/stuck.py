"""Who is stuck now at each step of the funnel, however long ago they got there."""

from dataclasses import dataclass
from enum import StrEnum, auto

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import selectinload

from bot.care.core.clinic import Work
from bot.care.reports import alert_filters, alert_rows
from bot.care.reports.alert_filters import State
from storage.models.patients import Patient, PatientStatus
from storage.models.screenings import Enrolment


class Before(StrEnum):
    """The steps before there is an alert. The later ones are lists on the worklist."""

    UNSENT = auto()  # due before today, and not yet asked
    UNANSWERED = auto()  # their last screening ran out with nothing to score


@dataclass(frozen=True)
class Counts:
    unsent: int
    unanswered: int
    uncontacted: int
    unreached: int
    unassessed: int


def counts(work: Work) -> Counts:
    """Count who is stuck at every step."""
    states = (State.UNCONTACTED, State.UNREACHED, State.UNASSESSED)
    return Counts(
        *(count(work, step) for step in Before),
        *(alert_rows.count(work, alert_filters.in_state(work, state)) for state in states),
    )


def count(work: Work, step: Before) -> int:
    """Count the schedules stuck at one step."""
    return work.session.scalar(select(func.count(Enrolment.id)).where(_at(work, step))) or 0


def enrolments(work: Work, step: Before) -> Select[Enrolment]:
    """Select the schedules stuck at a step, the longest stuck first."""
    longest = Enrolment.due_on if step is Before.UNSENT else Enrolment.missed_in_a_row.desc()
    query = select(Enrolment).where(_at(work, step)).order_by(longest, Enrolment.id)
    return query.options(selectinload(Enrolment.patient).selectinload(Patient.contact))


def _at(work: Work, step: Before) -> ColumnElement[bool]:
    overdue, silent = Enrolment.due_on < work.today(), Enrolment.missed_in_a_row > 0
    active = ~Enrolment.paused & Enrolment.patient.has(Patient.status == PatientStatus.ACTIVE)
    return (overdue if step is Before.UNSENT else silent) & active
