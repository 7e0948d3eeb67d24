"""How the programme is doing: counts over a period, from which the console works out rates."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from statistics import median

from dateutil.relativedelta import relativedelta
from pydantic import TypeAdapter
from sqlalchemy import func, select

from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Clinic, Work
from bot.care.reports import funnel
from bot.care.reports.funnel import Funnel
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertKind, Outcome
from storage.models.messages import Delivery, Message
from storage.models.patients import Patient
from storage.models.screenings import Screening, ScreeningStatus

# By key: what it is called, how many bars it has, and whether each is a month or a week.
PERIODS = {"year": ("12 months", 12, True), "quarter": ("12 weeks", 12, False)}
# Past any of these sizes, the worker counts, and the page shows its last count.
LARGE = {Patient: 20_000, Screening: 20_000, Alert: 5_000, Message: 200_000}
KEPT_FOR = timedelta(hours=1)
_BEGUN = "programme"  # the checkpoint of the last count
# Each is the upper end of a band of times to acknowledge.
WAITS = {
    "Within an hour": timedelta(hours=1),
    "1 to 4 hours": timedelta(hours=4),
    "4 to 24 hours": timedelta(days=1),
    "1 to 3 days": timedelta(days=3),
    "Over 3 days": timedelta.max,
}


@dataclass
class Tally:
    """Screenings. `judged` counts those that were found either positive or negative."""

    completed: int = 0
    expired: int = 0
    open: int = 0
    positive: int = 0
    judged: int = 0
    segments: int = 0
    gave_up_at: dict[int, int] = field(default_factory=dict)  # by item; 0 is the invitation

    @property
    def closed(self) -> int:
        return self.completed + self.expired


@dataclass
class Figures:
    at: datetime
    patients: dict[str, int]  # by status, now
    joined: int
    total: Tally = field(default_factory=Tally)
    by_start: dict[date, Tally] = field(default_factory=dict)
    by_instrument: dict[str, Tally] = field(default_factory=dict)
    alerts: int = 0
    waits: dict[str, int] = field(default_factory=dict)
    median_wait: timedelta | None = None
    outcomes: dict[str, int] = field(default_factory=dict)  # of positive screens; "" is still open
    funnel: Funnel = field(default_factory=Funnel)


_stored = TypeAdapter(Figures)


def figures(work: Work, period: str) -> Figures | None:
    """Count now, or for a large programme return the worker's last count, if it has made one."""
    if not _is_large(work):
        return count(work, period)
    kept = preferences.get(work, _key(period))
    return _stored.validate_python(kept) if kept else None


def refresh(clinic: Clinic) -> None:
    """Count a large programme again, unless that was begun recently. The worker calls it."""
    with clinic.read_only() as work:
        if not _is_large(work):
            return
    with clinic.transaction() as work:
        begun = checkpoints.lock(work, _BEGUN)
        if work.now - begun.at < KEPT_FOR:
            return
        begun.at = work.now
    for period in PERIODS:
        with clinic.read_only() as work:
            counted = count(work, period)
        with clinic.transaction() as work:
            preferences.put(work, _key(period), _stored.dump_python(counted, mode="json"))


def _is_large(work: Work) -> bool:
    return any(
        (work.session.scalar(select(func.max(table.__table__.c.id))) or 0) > most
        for table, most in LARGE.items()
    )


def count(work: Work, period: str) -> Figures:
    """Count the programme's figures for a period, as of now."""
    days = _starts(work.today(), period)
    edges = [local_moment(day, time(), work.settings.zone) for day in days]
    by_status = select(Patient.status, func.count()).group_by(Patient.status)
    joined = select(func.count()).where(Patient.created_at >= edges[0])
    found = Figures(
        work.now,
        {status.value: number for status, number in work.session.execute(by_status)},
        work.session.scalar(joined) or 0,
    )
    for day, (start, end) in zip(days, pairwise(edges), strict=False):
        found.by_start[day] = tally = Tally(segments=_segments(work, start, end))
        found.total.segments += tally.segments
        _count_screenings(work, found, tally, start, end)
    _count_alerts(work, found, edges[0])
    found.funnel = funnel.count(work, edges[0])
    return found


def _key(period: str) -> str:
    return f"programme:{period}"


def _starts(today: date, period: str) -> list[date]:
    """Return the first day of each bar, and of the one after the last."""
    _, bars, monthly = PERIODS[period]
    first = today.replace(day=1) if monthly else today - timedelta(today.weekday())
    step = relativedelta(months=1) if monthly else relativedelta(weeks=1)
    return [first + step * offset for offset in range(1 - bars, 2)]


def _segments(work: Work, start: datetime, end: datetime) -> int:
    used = select(func.sum(Message.segments)).where(
        Message.created_at >= start,
        Message.created_at < end,
        Message.state.in_((Delivery.SENT, Delivery.DELIVERED)),
    )
    return int(work.session.scalar(used) or 0)


def _count_screenings(
    work: Work, found: Figures, bar: Tally, start: datetime, end: datetime
) -> None:
    alike = (Screening.status, Screening.instrument, Screening.positive, Screening.stopped_at_item)
    query = select(*alike, func.count()).where(
        Screening.opened_at >= start, Screening.opened_at < end
    )
    for status, key, positive, item, number in work.session.execute(query.group_by(*alike)):
        for tally in (found.total, bar, found.by_instrument.setdefault(key, Tally())):
            if status is ScreeningStatus.COMPLETED:
                tally.completed += number
            elif status is ScreeningStatus.EXPIRED:
                tally.expired += number
            else:
                tally.open += number
            if positive is not None:
                tally.judged += number
            if positive:
                tally.positive += number
            if status is ScreeningStatus.EXPIRED and item is not None:
                tally.gave_up_at[item] = tally.gave_up_at.get(item, 0) + number


def _count_alerts(work: Work, found: Figures, start: datetime) -> None:
    raised = select(Alert.created_at, Alert.kind, Alert.outcome, Alert.acknowledged_at)
    outcomes: Counter[str] = Counter()
    waits = []
    for at, kind, outcome, acknowledged_at in work.session.execute(
        raised.where(Alert.created_at >= start)
    ):
        if outcome is Outcome.WITHDRAWN:
            continue
        found.alerts += 1
        if kind is AlertKind.POSITIVE:
            outcomes[outcome.value if outcome else ""] += 1
        if acknowledged_at:
            waits.append(acknowledged_at - at)
    bands = Counter(next(name for name, most in WAITS.items() if wait <= most) for wait in waits)
    found.outcomes, found.waits = dict(outcomes), {name: bands[name] for name in WAITS}
    if waits:
        found.median_wait = timedelta(seconds=median(wait.total_seconds() for wait in waits))
