"""A patient's other results on the same instrument, and what came of them."""

from collections.abc import Sequence

from sqlalchemy import and_, or_, select

import scoring
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import Screening
from storage.models.watches import Watch, WatchState


def result_of(screening: Screening) -> scoring.Result:
    """Return a screening's stored scores as a scoring result."""
    return scoring.Result(screening.scores or {}, screening.positive, screening.borderline)


def before(work: Work, screening: Screening) -> list[Screening]:
    """Return the usable results that came before this one, oldest first."""
    return _usable(work, screening, earlier=True)


def after(work: Work, screening: Screening) -> list[Screening]:
    """Return the usable results that came after this one, as when an old form is typed in."""
    return _usable(work, screening, earlier=False)


def alerted(work: Work, screenings: Sequence[Screening]) -> list[bool]:
    """Say of each whether it raised an alert that stood."""
    raised = select(Alert.screening_id).where(
        Alert.screening_id.in_([screening.id for screening in screenings]),
        Alert.outcome.is_distinct_from(Outcome.WITHDRAWN),
    )
    ids = set(work.session.scalars(raised)) if screenings else set()
    return [screening.id in ids for screening in screenings]


def watched(work: Work, screenings: Sequence[Screening]) -> list[bool]:
    """Say of each whether it is, or was, paired with a re-check."""
    paired = select(Watch.screening_id).where(
        Watch.screening_id.in_([screening.id for screening in screenings]),
        Watch.state.in_([WatchState.WAITING, WatchState.CLEARED, WatchState.CONFIRMED]),
    )
    ids = set(work.session.scalars(paired)) if screenings else set()
    return [screening.id in ids for screening in screenings]


def _usable(work: Work, screening: Screening, *, earlier: bool) -> list[Screening]:
    # Paper forms for one past day share a time, so the order of entry breaks the tie.
    is_earlier = or_(
        Screening.closed_at < screening.closed_at,
        and_(Screening.closed_at == screening.closed_at, Screening.id < screening.id),
    )
    closed = work.session.scalars(
        select(Screening)
        .where(
            Screening.patient_id == screening.patient_id,
            Screening.instrument == screening.instrument,
            Screening.id != screening.id,
            is_earlier if earlier else ~is_earlier,
        )
        .order_by(Screening.closed_at, Screening.id)
    )
    return [other for other in closed if scoring.usable(result_of(other))]
