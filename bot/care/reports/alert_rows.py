"""The worklist's table: for each alert its score, trend, last note and next step."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from math import ceil

from sqlalchemy import ColumnElement, Select, func, select
from sqlalchemy.orm import joinedload, selectinload

from bot.care.alerts import calls, cautions, never_reached, outcomes, severity
from bot.care.alerts.cautions import Caution
from bot.care.core.clinic import Work
from bot.care.reports import alert_filters, paging, worklist
from bot.care.reports.alert_filters import State
from scoring import Scale
from storage.models.alerts import (
    Alert,
    AlertEventKind,
    AlertKind,
    FollowUp,
    FollowUpKind,
    FollowUpReply,
    FollowUpStatus,
    Outcome,
)
from storage.models.patients import Patient
from storage.models.screenings import Screening

_TREND_LENGTH = 6
_TELLING_EVENTS = (
    AlertEventKind.NO_ANSWER,
    AlertEventKind.REACHED,
    AlertEventKind.MISSED,
    AlertEventKind.CANCELLED,
)
_ABOUT_THE_PHONE = (
    AlertKind.UNREACHABLE,
    AlertKind.WRONG_NUMBER,
    AlertKind.DEATH_REPORTED,
    AlertKind.RECORD_CHANGED,
)
# By patient and instrument: each result's id and scores, oldest first.
_Histories = dict[tuple[int, str], list[tuple[int, dict[str, float | None]]]]


class Step(StrEnum):
    CALL = auto()
    CALL_AGAIN = auto()
    CHECK_PHONE = auto()
    CHECK_REPORT = auto()
    BOOK = auto()
    BOOK_AGAIN = auto()
    MOVE = auto()
    AWAIT_FOLLOW_UP = auto()
    RECORD_ATTENDANCE = auto()
    RECORD_OUTCOME = auto()
    SNOOZED = auto()
    REOPEN = auto()
    NONE = auto()


@dataclass(frozen=True)
class Score:
    """`trend` holds the latest few scores on the scale, oldest first."""

    scale: Scale
    value: float | None
    worse_by: float | None
    trend: list[float]
    since: float | None  # the newest score, if one has come since the alert


@dataclass(frozen=True)
class Row:
    alert: Alert
    score: Score | None
    follow_up: FollowUp | None
    step: Step
    note: str | None
    caution: Caution | None


@dataclass(frozen=True)
class Listing:
    """One page of alerts, and how many there are on all pages."""

    alerts: list[Alert]
    total: int
    number: int
    size: int

    @property
    def skipped(self) -> int:
        return (self.number - 1) * self.size

    @property
    def last_number(self) -> int:
        return max(1, ceil(self.total / self.size))


@dataclass(frozen=True)
class Totals:
    to_do: int
    new: int
    mine: int
    unowned: int
    snoozed: int
    unreached: int | None  # None if there is too much history to look through for every page


def totals(work: Work, staff_id: int) -> Totals:
    """Count the alerts on each of the worklist's tabs, as this member of staff sees them."""
    to_do = alert_filters.in_state(work, State.TO_DO)
    parts = {
        "to_do": to_do,
        "new": alert_filters.in_state(work, State.NEW),
        "mine": to_do & (Alert.assignee_id == staff_id),
        "unowned": to_do & alert_filters.UNOWNED,
        "snoozed": alert_filters.in_state(work, State.SNOOZED),
    }
    counts = select(*(func.count().filter(part).label(name) for name, part in parts.items()))
    found = work.session.execute(counts.where(alert_filters.UNRESOLVED)).one()
    unreached = None
    if paging.count(work, select(Alert.id).where(never_reached.NOT_REACHED)) <= paging.MAX_COUNTED:
        unreached = count(work, alert_filters.in_state(work, State.UNREACHED))
    return Totals(**found._asdict(), unreached=unreached)


def count(work: Work, which: ColumnElement[bool]) -> int:
    """Count the alerts that meet a condition."""
    return work.session.scalar(select(func.count(Alert.id)).where(which)) or 0


def page(work: Work, ids: Select[int], number: int, size: int) -> Listing:
    """Fetch one page of the alerts whose ids are selected. Past the end, fetch the last page.

    Sorting bare ids first spares the database from carrying whole rows through the sort.
    """
    counted = ids.add_columns(func.count().over())
    found = work.session.execute(counted.offset((number - 1) * size).limit(size)).all()
    if not found and number > 1:  # working through the last page empties it
        total = work.session.scalar(select(func.count()).select_from(ids.order_by(None).subquery()))
        return page(work, ids, min(number - 1, max(1, ceil((total or 0) / size))), size)
    total = found[0][1] if found else 0
    return Listing(_load(work, [row[0] for row in found]), total, number, size)


def _load(work: Work, wanted: Sequence[int]) -> list[Alert]:
    """Fetch these alerts in this order, with all that a row or a card shows."""
    if not wanted:
        return []
    whole = select(Alert).options(
        joinedload(Alert.patient).joinedload(Patient.contact),
        *map(joinedload, (Alert.contact, Alert.screening, Alert.reply, Alert.assignee)),
        selectinload(Alert.events),
    )
    found = {alert.id: alert for alert in work.session.scalars(whole.where(Alert.id.in_(wanted)))}
    return [found[alert_id] for alert_id in wanted if alert_id in found]


def rows(work: Work, alerts: Sequence[Alert]) -> list[Row]:
    """Build the worklist's row for each alert, in the same order."""
    booked = worklist.booked_for(work, [alert.id for alert in alerts])
    histories = _histories(work, alerts)
    return [_row(work, alert, booked.get(alert.id), histories) for alert in alerts]


def _row(work: Work, alert: Alert, follow_up: FollowUp | None, histories: _Histories) -> Row:
    caution = None if alert.resolved_at else cautions.for_patient(work, alert.patient)
    step = Step.CHECK_REPORT if caution else next_step(work, alert, follow_up)
    return Row(alert, _score(work, alert, histories), follow_up, step, last_note(alert), caution)


def last_note(alert: Alert) -> str | None:
    """Return the note that an alert was resolved with, or else the latest in its history."""
    return alert.note or next((event.note for event in reversed(alert.events) if event.note), None)


def next_step(work: Work, alert: Alert, follow_up: FollowUp | None) -> Step:
    """Return what staff should do next. `follow_up` is the alert's latest, unless cancelled."""
    if alert.resolved_at:
        return Step.NONE if alert.outcome is Outcome.WITHDRAWN else Step.REOPEN
    if calls.is_snoozed(work, alert):
        return Step.SNOOZED
    if follow_up and follow_up.status is FollowUpStatus.BOOKED:
        if follow_up.starts_at <= work.now:
            return Step.RECORD_ATTENDANCE
        return Step.MOVE if follow_up.reply is FollowUpReply.WANTS_TO_MOVE else Step.AWAIT_FOLLOW_UP
    attended = follow_up if follow_up and follow_up.status is FollowUpStatus.ATTENDED else None
    if attended and attended.kind is FollowUpKind.VISIT:
        return Step.RECORD_OUTCOME
    last = next((e.kind for e in reversed(alert.events) if e.kind in _TELLING_EVENTS), None)
    if attended or last is AlertEventKind.REACHED:
        return Step.BOOK if alert.kind in outcomes.RESULT_KINDS else Step.RECORD_OUTCOME
    if last is AlertEventKind.NO_ANSWER:
        return Step.CALL_AGAIN
    if last or follow_up:
        return Step.BOOK_AGAIN
    return Step.CHECK_PHONE if alert.kind in _ABOUT_THE_PHONE else Step.CALL


def _histories(work: Work, alerts: Sequence[Alert]) -> _Histories:
    found: _Histories = defaultdict(list)
    results = select(Screening.patient_id, Screening.instrument, Screening.id, Screening.scores)
    results = results.where(
        Screening.patient_id.in_({alert.patient_id for alert in alerts if alert.screening_id})
    ).order_by(Screening.closed_at, Screening.id)
    for patient_id, instrument, screening_id, scores in work.session.execute(results):
        found[patient_id, instrument].append((screening_id, scores or {}))
    return found


def _score(work: Work, alert: Alert, histories: _Histories) -> Score | None:
    scale = severity.scale_of(work, alert)
    if scale is None or alert.screening is None:
        return None
    history = histories[alert.screening.patient_id, alert.screening.instrument]
    scored = [
        (id_, value) for id_, scores in history if (value := scores.get(scale.key)) is not None
    ]
    own = [id_ for id_, _ in history].index(alert.screening.id)
    is_newer = bool(scored) and scored[-1][0] in [id_ for id_, _ in history[own + 1 :]]
    return Score(
        scale,
        alert.reasons[0]["score"],
        None if alert.worsened_by is None else alert.worsened_by * (scale.high - scale.low),
        [value for _, value in scored[-_TREND_LENGTH:]],
        scored[-1][1] if is_newer else None,
    )
