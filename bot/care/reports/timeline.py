"""Everything that happened to one patient, and the texts with one phone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import groupby
from typing import cast

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import InstrumentedAttribute

from bot.care.core.clinic import Work
from bot.care.reports.paging import Page
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertEvent, FollowUp, Measurement
from storage.models.messages import Delivery, Message, Purpose, Reply
from storage.models.patients import Consent, Note, Patient
from storage.models.screenings import MissedCycle, Screening

PAGE = 160  # events, of which most are texts that fold into a few lines

_OfPatient = (
    Reply | Consent | Screening | Alert | FollowUp | Measurement | Note | MissedCycle | Message
)
_Row = _OfPatient | AlertEvent

# Each kind's table and the column that dates it, in the order that one moment's events happen.
_KINDS: dict[str, tuple[type[_Row], InstrumentedAttribute[date | None]]] = {
    "reply": (Reply, Reply.received_at),
    "consent": (Consent, Consent.at),
    "result": (Screening, Screening.closed_at),
    "alert": (Alert, Alert.created_at),
    "acknowledged": (Alert, Alert.acknowledged_at),
    "follow_up": (FollowUp, FollowUp.booked_at),
    "measurement": (Measurement, Measurement.taken_at),
    "alert_event": (AlertEvent, AlertEvent.at),
    "resolved": (Alert, Alert.resolved_at),
    "note": (Note, Note.at),
    "missed": (MissedCycle, MissedCycle.due_on),
    "text": (Message, Message.created_at),
}
_ORDER = {kind: place for place, kind in enumerate(_KINDS)}


@dataclass(frozen=True)
class Event:
    kind: str
    at: datetime
    row: _Row


@dataclass(frozen=True)
class Texts:
    """A run of routine texts, shown as one event. `row` holds them, oldest first."""

    at: datetime
    row: list[Event]
    kind: str = "texts"


def of_patient(work: Work, patient: Patient, number: int = 1) -> Page[Event | Texts]:
    """Read one page of a patient's events, newest first."""
    end = number * PAGE
    events = [
        event
        for kind, (table, _) in _KINDS.items()
        for event in _latest(work, kind, _about(table, patient), end + 1)
    ]
    events.sort(key=_when, reverse=True)
    return Page(list(_folded(events[end - PAGE : end])), number, len(events) > end)


def thread(work: Work, contact_id: int, length: int = 8) -> list[Event]:
    """List the last texts to and from a phone, oldest first."""
    events = [
        *_latest(work, "reply", Reply.contact_id == contact_id, length),
        *_latest(work, "text", Message.contact_id == contact_id, length),
    ]
    return sorted(events, key=_when)[-length:]


def questions_before(work: Work, replies: Sequence[Reply]) -> dict[int, str]:
    """Return, by reply id, our last text before each, where that text asked a question."""
    last_text = (
        select(Message.id)
        .where(
            Message.contact_id == Reply.contact_id,
            Message.created_at < Reply.received_at,
            Message.handed_at <= Reply.received_at,
            Message.state.not_in((Delivery.FAILED, Delivery.CANCELLED)),
        )
        .order_by(Message.id.desc())
        .limit(1)
        .correlate(Reply)
        .scalar_subquery()
    )
    texted = [reply.id for reply in replies if not reply.by_link]
    found = work.session.execute(
        select(Reply.id, Message.body)
        .select_from(Reply)
        .join(Message, Message.id == last_text)
        .where(Reply.id.in_(texted), Message.conversation_id.is_not(None))
    )
    return {reply_id: body for reply_id, body in found if body}


def alert_emails(work: Work, events: Sequence[Event | Texts]) -> Sequence[Message]:
    """Return what was sent to staff about the alerts among these events."""
    shown = [event.row.id for event in events if isinstance(event, Event) and event.kind == "alert"]
    about = select(Message).where(Message.alert_id.in_(shown), Message.contact_id.is_(None))
    return work.session.scalars(about.order_by(Message.id)).all()


def _about(table: type[_Row], patient: Patient) -> ColumnElement[bool]:
    if issubclass(table, AlertEvent):
        return AlertEvent.alert_id.in_(select(Alert.id).where(Alert.patient_id == patient.id))
    return table.patient_id == patient.id


def _latest(work: Work, kind: str, whose: ColumnElement[bool], most: int) -> Iterator[Event]:
    table, dated = _KINDS[kind]
    query = select(table).where(whose, dated.is_not(None))
    if table is Message:
        query = query.where(Message.contact_id.is_not(None))
    # Texts are stored as they happen, so their ids give their order without a sort.
    newest = (table.id.desc(),) if table in (Message, Reply) else (dated.desc(), table.id.desc())
    for row in work.session.scalars(query.order_by(*newest).limit(most)).all():
        at = getattr(row, dated.key)
        if not isinstance(at, datetime):
            at = local_moment(at, time(), work.settings.zone)
        yield Event(kind, at, cast("_Row", row))


def _when(event: Event) -> tuple[datetime, int, int]:
    return event.at, _ORDER[event.kind], event.row.id


def _is_routine(event: Event) -> bool:
    if isinstance(event.row, Message):
        return event.row.purpose is not Purpose.STAFF and event.row.state is not Delivery.FAILED
    return isinstance(event.row, Reply) and event.row.inbox is None


def _folded(events: Sequence[Event]) -> Iterator[Event | Texts]:
    """Fold each run of routine texts into one event, keeping a reply with its answer."""
    replied = {event.at for event in events if event.kind == "reply" and _is_routine(event)}

    def place(event: Event) -> tuple[datetime, bool]:
        return event.at, not (_is_routine(event) and event.at in replied)

    for routine, group in groupby(sorted(events, key=place, reverse=True), _is_routine):
        run = list(group)
        yield from [Texts(run[0].at, run[::-1])] if routine else run
