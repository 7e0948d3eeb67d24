"""How many patients got how far, from a screening falling due to a confirmed diagnosis."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from statistics import median

from sqlalchemy import select

from bot.care.alerts import outcomes
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, AlertKind, Outcome
from storage.models.patients import Patient, PatientStatus
from storage.models.screenings import Enrolment, MissedCycle, Screening, ScreeningStatus


@dataclass
class Funnel:
    """Patients, each step counted among those of the step before."""

    due: int = 0
    answered: int = 0
    positive: int = 0
    contacted: int = 0
    assessed: int = 0
    confirmed: int = 0
    already_known: int = 0  # positive, but known to have lymphedema, so followed no further
    set_aside: int = 0  # positive, and knowingly closed with no assessment
    median_to_contact: timedelta | None = None


@dataclass
class _Progress:
    """What came of a patient's latest positive-screen alert, and of their alerts since."""

    raised_at: datetime
    contacted_at: datetime | None = None
    assessed: bool = False
    confirmed: bool = False
    last_outcome: Outcome | None = None


def count(work: Work, start: datetime) -> Funnel:
    """Follow the patients who had a screening due since `start`."""
    opened = select(Screening.patient_id).where(Screening.opened_at >= start).distinct()
    answered = opened.where((Screening.status == ScreeningStatus.COMPLETED) | Screening.partial)
    missed = select(MissedCycle.patient_id).where(
        MissedCycle.due_on >= start.astimezone(work.settings.zone).date()
    )
    waiting = (
        select(Enrolment.patient_id)
        .join(Enrolment.patient)
        .where(Enrolment.due_on <= work.today(), ~Enrolment.paused)
        .where(Patient.status == PatientStatus.ACTIVE)
    )
    ids = work.session.scalars
    positive, progress = set(ids(answered.where(Screening.positive.is_(True)))), _progress(work)
    followed = [progress[patient_id] for patient_id in positive if patient_id in progress]
    waits = [each.contacted_at - each.raised_at for each in followed if each.contacted_at]
    unassessed = [each.last_outcome for each in followed if not each.assessed]
    return Funnel(
        due=len({*ids(opened), *ids(missed), *ids(waiting)}),
        answered=len(ids(answered).all()),
        positive=len(followed),
        contacted=len(waits),
        assessed=len(followed) - len(unassessed),
        confirmed=len([each for each in followed if each.confirmed]),
        already_known=len(positive) - len(followed),
        set_aside=len([o for o in unassessed if o not in (None, Outcome.COULD_NOT_REACH)]),
        median_to_contact=timedelta(seconds=median(wait.total_seconds() for wait in waits))
        if waits
        else None,
    )


def _progress(work: Work) -> dict[int | None, _Progress]:
    raised = select(
        Alert.patient_id, Alert.kind, Alert.created_at, Alert.contacted_at, Alert.outcome
    ).where(outcomes.ABOUT_A_RESULT, Alert.outcome.is_distinct_from(Outcome.WITHDRAWN))
    found: dict[int | None, _Progress] = {}
    for patient_id, kind, at, contacted_at, outcome in work.session.execute(
        raised.order_by(Alert.id)
    ):
        if kind is AlertKind.POSITIVE:
            found[patient_id] = _Progress(at)
        if progress := found.get(patient_id):
            progress.contacted_at = min(
                filter(None, (progress.contacted_at, contacted_at)), default=None
            )
            progress.assessed |= outcome in outcomes.ASSESSED
            progress.confirmed |= outcome is Outcome.CONFIRMED
            progress.last_outcome = outcome
    return found
