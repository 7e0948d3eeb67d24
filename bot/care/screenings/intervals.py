"""When screenings fall due, counted from a start date."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from dateutil.relativedelta import relativedelta

from bot.care.core.plurals import counted
from bot.errors import Refused

DEFAULT = "90d"
STEPPED = "3m:3y,6m"

_UNITS = {"d": ("day", 1), "w": ("week", 7), "m": ("month", 30), "y": ("year", 365)}
_MAX_DAYS = 20 * 365


@dataclass(frozen=True)
class Span:
    count: int
    unit: str

    @property
    def delta(self) -> relativedelta:
        months = {"m": 1, "y": 12}.get(self.unit)
        if months:
            return relativedelta(months=months * self.count)
        return relativedelta(days=self.rough.days)

    @property
    def rough(self) -> timedelta:
        return timedelta(days=self.count * _UNITS[self.unit][1])

    def __str__(self) -> str:
        return f"{self.count}{self.unit}"

    def in_words(self) -> str:
        return counted(self.count, _UNITS[self.unit][0])


@dataclass(frozen=True)
class Plan:
    """Steps of (interval, how long it applies). The last applies for ever."""

    steps: tuple[tuple[Span, Span | None], ...]

    def __str__(self) -> str:
        return ",".join(f"{every}:{lasts}" if lasts else str(every) for every, lasts in self.steps)

    def in_words(self) -> str:
        return ", then ".join(
            f"every {every.in_words().removeprefix('1 ')}"
            + (f" for {lasts.in_words()}" if lasts else "")
            for every, lasts in self.steps
        )

    @property
    def shortest(self) -> timedelta:
        return min(every.rough for every, _ in self.steps)

    def after(self, start: date, day: date) -> date:
        """Return the first due date later than `day`."""
        return next(due for due in self._dates(start) if due > day)

    def _dates(self, start: date) -> Iterator[date]:
        # Always counted from the start, so that 31 January does not drift to the 28th for good.
        offset = step_ends = relativedelta()
        yield start
        for every, lasts in self.steps:
            step_ends += lasts.delta if lasts else relativedelta()
            while lasts is None or start + (offset + every.delta) <= start + step_ends:
                offset += every.delta
                yield start + offset


@lru_cache(maxsize=256)
def parse(text: str) -> Plan:
    """Read a schedule as staff write it.

    `90d` is every 90 days. `3m:3y,6m`, or `stepped`, is every 3 months for 3 years, then every 6.
    """
    written = "".join(text.lower().split())
    steps = [step.split(":") for step in (STEPPED if written == "stepped" else written).split(",")]
    if [len(step) for step in steps] != [2] * (len(steps) - 1) + [1] or len(steps) > 10:
        raise _refusal(text)
    spans = [[_span(part, text) for part in step] for step in steps]
    return Plan(tuple((step[0], step[1] if len(step) > 1 else None) for step in spans))


def _span(part: str, text: str) -> Span:
    match = re.fullmatch(r"([0-9]{1,4})(d|days?|w|weeks?|m|months?|y|years?)", part)
    span = match and Span(int(match[1]), match[2][0])
    if not span or not 0 < span.rough.days <= _MAX_DAYS:
        raise _refusal(text)
    return span


def _refusal(text: str) -> Refused:
    return Refused(
        f"{text[:40]!r} is not a schedule. Write an interval of 1 day to 20 years, such as 90d, "
        f"12w or 6m, or steps such as {STEPPED} (every 3 months for 3 years, then every 6).",
        field="plan",
    )
