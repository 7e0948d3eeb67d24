"""A channel that keeps its messages in memory, for the demo and for tests."""

from collections import deque
from datetime import datetime
from threading import Lock
from uuid import uuid4

from bot.channels.messages import ChannelError, Outgoing


class SandboxChannel:
    def __init__(self) -> None:
        self.sent: list[Outgoing] = []
        self._failures: deque[ChannelError] = deque()
        self._lock = Lock()

    def fail_next(self, error: ChannelError) -> None:
        """Make one send raise `error` and deliver nothing. Calls queue up."""
        with self._lock:
            self._failures.append(error)

    def send(self, message: Outgoing) -> str:
        with self._lock:
            if self._failures:
                raise self._failures.popleft()
            self.sent.append(message)
        return f"sandbox-{uuid4().hex}"

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Always empty: a send that failed here was never delivered."""
        return []

    def close(self) -> None:
        """Holds nothing open."""
