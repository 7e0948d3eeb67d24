"""Which alerts the worklist shows, and in what order."""

from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import ColumnElement, Select, and_, exists, or_, select

from bot.care.alerts import never_reached, outcomes, severity
from bot.care.core.clinic import Work
from bot.care.reports import patient_search
from storage.models.alerts import Alert, AlertKind, AlertStatus, FollowUp, FollowUpStatus
from storage.models.patients import Patient
from storage.models.staff import Role, Staff

RESOLVED_DAYS = 90


class State(StrEnum):
    TO_DO = "todo"
    NEW = auto()
    ACKNOWLEDGED = auto()
    DUE = auto()  # its snooze has ended
    BOOKED = auto()
    SNOOZED = auto()
    UNCONTACTED = auto()
    UNASSESSED = auto()
    ALL = auto()  # every unresolved one
    UNREACHED = auto()  # closed as "could not reach", and nothing since has settled the matter
    RESOLVED = auto()  # lately; older ones are on the patient's timeline


class Sort(StrEnum):
    WORST = auto()
    PATIENT = auto()
    KIND = auto()
    SCORE = auto()
    CHANGE = auto()
    AGE = auto()
    OWNER = auto()


class Unowned(StrEnum):
    NOBODY = auto()


@dataclass(frozen=True)
class Filters:
    state: State = State.TO_DO
    kind: AlertKind | None = None
    owner: int | Unowned | None = None
    site: str = ""
    search: str = ""


IS_URGENT = Alert.kind == AlertKind.URGENT
UNRESOLVED = Alert.resolved_at.is_(None)
# Someone who has left or can no longer act does not count as an owner.
UNOWNED = or_(
    Alert.assignee_id.is_(None),
    Alert.assignee_id.in_(select(Staff.id).where(Staff.disabled | (Staff.role == Role.VIEWER))),
)


def in_state(work: Work, state: State) -> ColumnElement[bool]:
    """Return the condition for alerts in this state."""
    if state is State.RESOLVED:
        return Alert.resolved_at > work.now - timedelta(days=RESOLVED_DAYS)
    if state is State.UNREACHED:
        return never_reached.still_listed()
    booked = (FollowUp.alert_id == Alert.id) & (FollowUp.status == FollowUpStatus.BOOKED)
    return UNRESOLVED & {
        State.TO_DO: Alert.snoozed_until.is_(None) | (Alert.snoozed_until <= work.now),
        State.NEW: Alert.status == AlertStatus.OPEN,
        State.ACKNOWLEDGED: Alert.status == AlertStatus.ACKNOWLEDGED,
        State.DUE: Alert.snoozed_until <= work.now,
        State.BOOKED: exists().where(booked),
        State.SNOOZED: Alert.snoozed_until > work.now,
        State.UNCONTACTED: outcomes.ABOUT_A_RESULT & Alert.contacted_at.is_(None),
        State.UNASSESSED: outcomes.ABOUT_A_RESULT & Alert.contacted_at.is_not(None),
    }.get(state, UNRESOLVED)


def matching(work: Work, filters: Filters) -> ColumnElement[bool]:
    """Return the condition for alerts that pass every filter."""
    chosen = [in_state(work, filters.state)]
    if filters.kind:
        chosen.append(Alert.kind == filters.kind)
    if filters.owner is not None:
        nobody = filters.owner is Unowned.NOBODY
        chosen.append(UNOWNED if nobody else Alert.assignee_id == filters.owner)
    if filters.site:
        chosen.append(Alert.patient.has(Patient.site == filters.site))
    if filters.search:
        chosen.append(Alert.patient.has(patient_search.found_by(filters.search)))
    return and_(*chosen)


def ordered(query: Select[Any], sort: Sort, *, reverse: bool = False) -> Select[Any]:
    """Order alerts by a column of the worklist. Those with nothing in that column come last."""
    if sort is Sort.WORST:
        return query.order_by(*severity.WORST_FIRST)
    name = select(Patient.name_key).where(Patient.id == Alert.patient_id).scalar_subquery()
    owner = select(Staff.name).where(Staff.id == Alert.assignee_id).scalar_subquery()
    columns: dict[Sort, Any] = {
        Sort.PATIENT: name,
        Sort.KIND: Alert.rank,
        Sort.SCORE: Alert.severity,
        Sort.CHANGE: Alert.worsened_by,
        Sort.AGE: Alert.created_at,
        Sort.OWNER: owner,
    }
    column = columns[sort].desc() if is_descending(sort, reverse) else columns[sort].asc()
    return query.order_by(column.nulls_last(), *severity.WORST_FIRST)


def is_descending(sort: Sort, reverse: bool) -> bool:
    """Figures start with the worst, and the rest with the first name or the oldest."""
    return (sort in (Sort.SCORE, Sort.CHANGE)) != reverse
