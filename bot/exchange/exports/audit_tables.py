"""The tables for a clinical audit: alerts, outcomes, visits and limb volumes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum, auto

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload, selectinload

from bot.care.follow_ups import measurements
from bot.exchange.exports.csv_writer import Value
from bot.exchange.exports.period import Period
from storage.database import Database
from storage.models.alerts import Alert, AlertEventKind, FollowUp, Measurement
from storage.models.patients import Patient

PAGE = 500
_PATIENT = "id name site named_nurse"
# These could identify a patient, typed notes and places included.
_IDENTIFYING = ("name", "note", "place")
_CALLS = (AlertEventKind.NO_ANSWER, AlertEventKind.REACHED)

Cell = Value | datetime


class Table(StrEnum):
    ALERTS = auto()
    OUTCOMES = auto()
    VISITS = auto()
    VOLUMES = auto()


@dataclass(frozen=True)
class _Row:
    patient: Patient | None  # an urgent text may come from an unknown sender
    dated: datetime  # what the range of dates is applied to
    cells: Sequence[Cell]


# A reader is given the last id of the page before. It returns its own, or None at the end.
_Page = tuple[int | None, list[_Row]]


def rows(
    database: Database, table: Table, period: Period, *, identifiers: bool
) -> Iterator[list[Value]]:
    """Yield the header, then each row in the period. No transaction is held between pages."""
    names, read = _TABLES[table]
    header = f"{_PATIENT} {names}".split()
    kept = [identifiers or name not in _IDENTIFYING for name in header]

    def written(cells: Sequence[Cell]) -> list[Value]:
        return [value(cell) for cell, keep in zip(cells, kept, strict=True) if keep]

    def value(cell: Cell) -> Value:
        if not isinstance(cell, datetime):
            return cell
        local = cell.astimezone(period.zone)
        return local.isoformat(timespec="seconds") if identifiers else str(local.year)

    yield written(header)
    after: int | None = 0
    while after is not None:
        with database.read() as session:
            after, found = read(session, after)
            page = [
                written([*_about(row.patient, identifiers), *row.cells])
                for row in found
                if period.covers(row.dated)
            ]
        yield from page


def _about(patient: Patient | None, identifiers: bool) -> list[Cell]:
    if patient is None:
        return [None, None, None, None]
    known_as = patient.record_id if identifiers else f"P{patient.id}"
    return [known_as, patient.name, patient.site, patient.nurse.name if patient.nurse else None]


def _page_of_alerts(session: Session, after: int) -> Sequence[Alert]:
    page = select(Alert).where(Alert.id > after).order_by(Alert.id).limit(PAGE)
    related = (Alert.patient, Alert.screening, Alert.events)
    return session.scalars(page.options(*map(selectinload, related))).all()


def _hours(start: datetime, end: datetime | None) -> float | None:
    return None if end is None else round((end - start).total_seconds() / 3600, 1)


def _alerts(session: Session, after: int) -> _Page:
    alerts, found = _page_of_alerts(session, after), []
    for alert in alerts:
        reason = alert.reasons[0] if alert.reasons else {}
        cells = (
            *(alert.id, alert.kind, alert.created_at, alert.screening_id),
            alert.screening.instrument if alert.screening else None,
            *(reason.get("scale"), reason.get("score"), alert.status),
            alert.assignee.name if alert.assignee else None,
            *(alert.acknowledged_at, alert.acknowledged_by, alert.escalated_at is not None),
            sum(event.kind in _CALLS for event in alert.events),
            *(alert.contacted_at, _hours(alert.created_at, alert.contacted_at)),
            *(alert.resolved_at, alert.outcome),
        )
        found.append(_Row(alert.patient, alert.created_at, cells))
    return alerts[-1].id if alerts else None, found


def _outcomes(session: Session, after: int) -> _Page:
    """Read every resolution, including those that a reopening has since undone."""
    alerts, found = _page_of_alerts(session, after), []
    for alert in alerts:
        resolutions = [
            (event.at, event.outcome, event.author, event.note, True)
            for event in alert.events
            if event.kind is AlertEventKind.RESOLVED
        ]
        if alert.resolved_at:
            last = (alert.resolved_at, alert.outcome, alert.resolved_by, alert.note, False)
            resolutions.append(last)
        for at, outcome, by, note, reopened in resolutions:
            cells = (
                *(alert.id, alert.kind, alert.created_at, at, _hours(alert.created_at, at)),
                *(outcome, by, reopened, note),
            )
            found.append(_Row(alert.patient, at, cells))
    return alerts[-1].id if alerts else None, found


def _visits(session: Session, after: int) -> _Page:
    page = select(FollowUp).where(FollowUp.id > after).order_by(FollowUp.id).limit(PAGE)
    visits, found = session.scalars(page.options(joinedload(FollowUp.patient))).all(), []
    for visit in visits:
        cells = (
            *(visit.id, visit.alert_id, visit.kind, visit.starts_at, visit.minutes),
            *(visit.staff_name, visit.place, visit.status, visit.texted, visit.reply),
            *(visit.booked_at, visit.booked_by),
        )
        found.append(_Row(visit.patient, visit.starts_at, cells))
    return visits[-1].id if visits else None, found


def _volumes(session: Session, after: int) -> _Page:
    page = select(Measurement, Patient).join(Patient).where(Measurement.id > after)
    pairs, found = session.execute(page.order_by(Measurement.id).limit(PAGE)).all(), []
    for each, patient in pairs:
        volume = measurements.volumes(each)
        figures = (volume.left, volume.right, volume.difference, volume.percent)
        cells = (
            *(each.id, each.follow_up_id, each.taken_at, each.taken_by, each.limb),
            *(each.affected_side, each.spacing_cm),
            *(" ".join(f"{cm:g}" for cm in tape) for tape in (each.left_cm, each.right_cm)),
            *(None if figure is None else round(figure, 1) for figure in figures),
            volume.grade,
        )
        found.append(_Row(patient, each.taken_at, cells))
    return pairs[-1][0].id if pairs else None, found


_TABLES: dict[Table, tuple[str, Callable[[Session, int], _Page]]] = {
    Table.ALERTS: (
        "alert kind raised screening instrument scale score status owner acknowledged "
        "acknowledged_by escalated calls contacted hours_to_contact resolved outcome",
        _alerts,
    ),
    Table.OUTCOMES: (
        "alert kind raised resolved hours_to_resolve outcome resolved_by reopened note",
        _outcomes,
    ),
    Table.VISITS: (
        "visit alert kind starts minutes with place status texted reply booked booked_by",
        _visits,
    ),
    Table.VOLUMES: (
        "measurement visit taken taken_by limb affected_side spacing_cm left_cm right_cm "
        "left_ml right_ml difference_ml difference_percent grade",
        _volumes,
    ),
}
