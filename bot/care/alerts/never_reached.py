"""Result alerts that were closed because nobody could reach the patient."""

from sqlalchemy import ColumnElement, and_, exists, literal_column
from sqlalchemy.orm import aliased

from bot.care.alerts import outcomes
from storage.models.alerts import Alert, Outcome
from storage.models.patients import Patient, PatientStatus
from storage.models.screenings import Screening

# Written out, since a database uses a partial index only for a value that it can see.
NOT_REACHED = Alert.outcome == literal_column(f"'{Outcome.COULD_NOT_REACH}'")


def still_listed() -> ColumnElement[bool]:
    """Return the condition for those that no later alert, result or discharge has settled."""
    later, raised_by = aliased(Alert), aliased(Screening)
    taken_up_since = exists().where(
        later.patient_id == Alert.patient_id,
        later.id != Alert.id,
        later.kind.in_(outcomes.RESULT_KINDS),
        later.outcome.is_distinct_from(Outcome.WITHDRAWN),
        (later.id > Alert.id)
        | (later.outcome.in_(outcomes.ASSESSED) & (later.resolved_at >= Alert.resolved_at)),
    )
    negative_since = exists().where(
        raised_by.id == Alert.screening_id,
        Screening.patient_id == Alert.patient_id,
        Screening.instrument == raised_by.instrument,
        Screening.closed_at > raised_by.closed_at,
        Screening.positive.is_(False),
    )
    still_ours = Alert.patient.has(Patient.status != PatientStatus.DISCHARGED)
    return and_(NOT_REACHED, outcomes.ABOUT_A_RESULT, ~negative_since, ~taken_up_since, still_ours)
