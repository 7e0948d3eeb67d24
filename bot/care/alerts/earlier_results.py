"""A patient's earlier results."""

from sqlalchemy import select

import scoring
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import Screening


def result_of(screening: Screening) -> scoring.Result:
    return scoring.Result(screening.scores or {}, screening.positive, screening.borderline)


def before(work: Work, screening: Screening) -> list[Screening]:
    """The same instrument's results that came before this one, oldest first."""
    closed = work.session.scalars(
        select(Screening)
        .where(
            Screening.patient_id == screening.patient_id,
            Screening.instrument == screening.instrument,
            Screening.id != screening.id,
            Screening.closed_at <= screening.closed_at,
        )
        .order_by(Screening.closed_at, Screening.id)
    )
    return [earlier for earlier in closed if scoring.usable(result_of(earlier))]


def alerted(work: Work, screenings: list[Screening]) -> list[bool]:
    """Whether each raised an alert that stood."""
    raised = select(Alert.screening_id).where(
        Alert.screening_id.in_([screening.id for screening in screenings]),
        Alert.outcome.is_distinct_from(Outcome.WITHDRAWN),
    )
    ids = set(work.session.scalars(raised)) if screenings else set()
    return [screening.id in ids for screening in screenings]
