"""The range of dates that an export covers."""

from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from bot.errors import Refused


@dataclass(frozen=True)
class Period:
    """Days in the clinic's time zone, with both ends included. Either end may be left open."""

    zone: ZoneInfo
    first: date | None = None
    last: date | None = None

    def __post_init__(self) -> None:
        if self.first and self.last and self.last < self.first:
            raise Refused("The last day is before the first.", field="last_day")

    @property
    def is_limited(self) -> bool:
        return bool(self.first or self.last)

    def covers(self, moment: datetime) -> bool:
        day = moment.astimezone(self.zone).date()
        return (self.first or date.min) <= day <= (self.last or date.max)

    def in_words(self) -> str:
        """Describe the limits for the audit log, as in ", from 2027-01-01". Empty without any."""
        ends = (("from", self.first), ("to", self.last))
        return "".join(f", {word} {day}" for word, day in ends if day)
