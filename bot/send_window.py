"""The local hours in which the bot may speak first."""

import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

_DAY = 24 * 60


@dataclass(frozen=True)
class SendWindow:
    """Minutes after local midnight: `opens` is inside the window and `closes` is not."""

    opens: int
    closes: int

    @classmethod
    def parse(cls, text: str) -> "SendWindow":
        match = re.fullmatch(r"\s*(\d\d?):([0-5]\d)\s*-\s*(\d\d?):([0-5]\d)\s*", text)
        if match:
            opens, closes = (int(match[i]) * 60 + int(match[i + 1]) for i in (1, 3))
            if opens < _DAY and closes <= _DAY and opens != closes:
                return cls(opens, closes)
        raise ValueError("write two different times as in 09:00-19:00, or 00:00-24:00 for always")

    def is_open(self, moment: datetime, zone: ZoneInfo) -> bool:
        local = moment.astimezone(zone)
        minute = local.hour * 60 + local.minute
        if self.opens < self.closes:
            return self.opens <= minute < self.closes
        return minute >= self.opens or minute < self.closes

    def time_left(self, moment: datetime, zone: ZoneInfo) -> timedelta | None:
        """Until an open window closes. None if it never does."""
        if (self.opens, self.closes) == (0, _DAY):
            return None
        local = moment.astimezone(zone)
        return timedelta(minutes=(self.closes - local.hour * 60 - local.minute) % _DAY)

    def opening_on(self, day: date, zone: ZoneInfo) -> datetime:
        """The first open moment of a local day, or of the next if a clock change swallows it."""
        return self.next_open(local_moment(day, time(), zone), zone)

    def next_open(self, moment: datetime, zone: ZoneInfo) -> datetime:
        """`moment` if the window is open then, else its next opening."""
        if self.is_open(moment, zone):
            return moment
        day = moment.astimezone(zone).date()
        while True:
            opening = local_moment(day, time(*divmod(self.opens, 60)), zone)
            if opening > moment and self.is_open(opening, zone):
                return opening
            day += timedelta(days=1)


def local_moment(day: date, at: time, zone: ZoneInfo) -> datetime:
    """A wall-clock time as UTC, where arithmetic is safe across clock changes."""
    return datetime.combine(day, at, zone).astimezone(UTC)
