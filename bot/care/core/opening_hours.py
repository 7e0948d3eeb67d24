"""When the clinic is open: its weekly hours and its closed days, in the clinic's time zone.

Until an admin sets either, the clinic counts as always open, and works Monday to Friday.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from bot.care.core import audit, preferences, validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from bot.send_window import local_moment

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MAX_CLOSURE_DAYS = 60
MAX_CLOSURES = 200
_KEY = "opening_hours"
_DAY = timedelta(days=1)
_SEARCH_DAYS = 2 * 366


@dataclass(frozen=True)
class Hours:
    """One day's hours. `opens` is inside them and `closes` is not."""

    opens: time
    closes: time


ALL_DAY = Hours(time.min, time.max)


@dataclass(frozen=True)
class Closure:
    """A run of closed days, both ends included."""

    first: date
    last: date
    reason: str = ""
    yearly: bool = False

    def covers(self, day: date) -> bool:
        if not self.yearly:
            return self.first <= day <= self.last
        first, last, asked = ((each.month, each.day) for each in (self.first, self.last, day))
        if first <= last:
            return first <= asked <= last
        return asked >= first or asked <= last  # it runs over New Year


@dataclass(frozen=True)
class OpeningHours:
    zone: ZoneInfo
    week: Mapping[int, Hours] = field(default_factory=dict)  # by weekday; Monday is 0
    closures: Sequence[Closure] = ()

    @property
    def is_set(self) -> bool:
        return bool(self.week or self.closures)

    def closure_on(self, day: date) -> Closure | None:
        return next((closure for closure in self.closures if closure.covers(day)), None)

    def is_open_on(self, day: date) -> bool:
        """Whether the clinic opens at all that day. Invitations go out only on such days."""
        if self.week and day.weekday() not in self.week:
            return False
        return self.closure_on(day) is None

    def is_working_day(self, day: date) -> bool:
        """Whether staff are at work that day: Monday to Friday, unless hours are set."""
        return self.is_open_on(day) and (bool(self.week) or day.weekday() < 5)

    def is_open(self, moment: datetime) -> bool:
        local = moment.astimezone(self.zone)
        if not self.is_open_on(local.date()):
            return False
        hours = self.week.get(local.weekday())
        return hours is None or hours.opens <= local.time() < hours.closes

    def why_closed(self, start: datetime, end: datetime) -> str | None:
        """Say why the clinic is closed at some time from `start` to `end`, if it is."""
        local = start.astimezone(self.zone)
        name, hours = WEEKDAYS[local.weekday()], self.week.get(local.weekday())
        if closure := self.closure_on(local.date()):
            reason = f" ({closure.reason})" if closure.reason else ""
            return f"The clinic is closed that day{reason}."
        if not self.week:
            return None
        if hours is None:
            return f"The clinic is closed on {name}s."
        if not self.is_open(start) or end > local_moment(local.date(), hours.closes, self.zone):
            return (
                f"The clinic is closed for some or all of that time. On {name}s its opening hours "
                f"are {hours.opens:%H:%M} to {hours.closes:%H:%M}."
            )
        return None

    def next_opening(self, moment: datetime) -> datetime:
        """Return `moment` if the clinic is open then, or else when it next opens."""
        return next((opens for opens, _ in self.periods_from(moment)), moment)

    def periods_from(self, moment: datetime) -> Iterator[tuple[datetime, datetime]]:
        """Yield the start and end of each day's open time, from `moment` for two years."""
        first = moment.astimezone(self.zone).date()
        for ahead in range(_SEARCH_DAYS):
            day = first + timedelta(days=ahead)
            if not self.is_open_on(day):
                continue
            if hours := self.week.get(day.weekday()):
                opens = local_moment(day, hours.opens, self.zone)
                closes = local_moment(day, hours.closes, self.zone)
            else:
                opens = local_moment(day, time(), self.zone)
                closes = local_moment(day + _DAY, time(), self.zone)
            if closes > moment:
                yield max(opens, moment), closes

    def add_working_days(self, moment: datetime, days: int) -> datetime:
        """Return the same time of day, `days` working days on, or the first opening after it."""
        local = moment.astimezone(self.zone)
        while days:
            local += _DAY
            if self.is_working_day(local.date()):
                days -= 1
        return self.next_opening(local.astimezone(UTC))


def load(work: Work) -> OpeningHours:
    """Read the clinic's opening hours and closed days."""
    stored = preferences.get(work, _KEY, {})
    week = {
        int(weekday): Hours(time.fromisoformat(opens), time.fromisoformat(closes))
        for weekday, (opens, closes) in stored.get("week", {}).items()
    }
    closures = [
        Closure(date.fromisoformat(first), date.fromisoformat(last), reason, yearly)
        for first, last, reason, yearly in stored.get("closures", [])
    ]
    return OpeningHours(work.settings.zone, week, closures)


def set_week(work: Work, week: Mapping[int, Hours], *, by: str) -> None:
    """Store the hours of each day that the clinic opens. With no day, hours are unset."""
    for weekday, hours in week.items():
        if hours.closes <= hours.opens:
            raise Refused(
                f"{WEEKDAYS[weekday]}'s closing time must be after its opening time.",
                field=f"closes_{weekday}",
            )
    preferences.lock(work, _KEY)
    _store(work, replace(load(work), week=week))
    detail = ", ".join(
        f"{WEEKDAYS[weekday][:3]} {hours.opens:%H:%M}-{hours.closes:%H:%M}"
        for weekday, hours in sorted(week.items())
    )
    audit.record(work, by, "set opening hours", detail=detail or "none")


def add_closure(work: Work, closure: Closure, *, by: str) -> None:
    """Store a run of closed days, in place of any with the same dates. Past ones are dropped."""
    today = work.today()
    if closure.last < closure.first:
        raise Refused("The last closed day is before the first.", field="last")
    if (closure.last - closure.first).days >= MAX_CLOSURE_DAYS:
        raise Refused(f"Close for at most {MAX_CLOSURE_DAYS} days at a time.", field="last")
    if abs(closure.first.year - today.year) > 5:
        raise Refused("That date is more than five years away. Check the year.", field="first")
    if closure.last < today and not closure.yearly:
        raise Refused("That day has passed.", field="first")
    reason = validation.line(closure.reason, "reason", "reason", 60, required=False)
    preferences.lock(work, _KEY)
    current = load(work)
    kept = [
        each
        for each in current.closures
        if (each.yearly or each.last >= today)
        and (each.first, each.last) != (closure.first, closure.last)
    ]
    if len(kept) >= MAX_CLOSURES:
        raise Refused(f"There are already {MAX_CLOSURES} closures. Remove one first.")
    _store(work, replace(current, closures=[*kept, replace(closure, reason=reason)]))
    audit.record(work, by, "added closed days", detail=f"{closure.first} to {closure.last}")


def remove_closure(work: Work, first: date, last: date, *, by: str) -> None:
    """Remove a run of closed days. Refuse if it is already gone."""
    preferences.lock(work, _KEY)
    current = load(work)
    kept = [each for each in current.closures if (each.first, each.last) != (first, last)]
    if len(kept) == len(current.closures):
        raise Refused("Those closed days have already been removed.")
    _store(work, replace(current, closures=kept))
    audit.record(work, by, "removed closed days", detail=f"{first} to {last}")


def _store(work: Work, new: OpeningHours) -> None:
    today = work.today()
    if not any(new.is_working_day(today + timedelta(days=ahead)) for ahead in range(366)):
        raise Refused("That would leave the clinic closed for a whole year.")
    week = {
        str(weekday): [f"{hours.opens:%H:%M}", f"{hours.closes:%H:%M}"]
        for weekday, hours in new.week.items()
    }
    closures = [
        [each.first.isoformat(), each.last.isoformat(), each.reason, each.yearly]
        for each in sorted(new.closures, key=lambda each: each.first)
    ]
    preferences.put(work, _KEY, {"week": week, "closures": closures})
