"""The one source of the current time."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta

Clock = Callable[[], datetime]


def system_clock() -> datetime:
    return datetime.now(UTC)


class MovableClock:
    """A clock for the demo and for tests. It stands still if given a start, else it runs."""

    def __init__(self, start: datetime | None = None) -> None:
        self._start = start
        self._offset = timedelta()

    def __call__(self) -> datetime:
        return (self._start or system_clock()).astimezone(UTC) + self._offset

    def advance(self, by: timedelta) -> None:
        self._offset += by

    def move_to(self, moment: datetime) -> None:
        self.advance(moment - self())
