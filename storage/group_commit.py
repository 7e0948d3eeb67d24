"""Lets jobs that arrive together share one commit, and so one wait for the disk.

SQLite has one writer, so in a burst every job would otherwise queue behind each other's sync.
"""

from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from threading import Condition
from typing import Any, Generic, TypeVar

from sqlalchemy import Connection

T = TypeVar("T")


@dataclass
class _Ticket(Generic[T]):
    job: Callable[[Connection], T]
    tried: bool = False
    committed: tuple[T] | None = None  # the job's result, once it is durable


class GroupCommit:
    """One waiting thread at a time runs the jobs of all, in order of arrival."""

    def __init__(self, transaction: Callable[[], AbstractContextManager[Connection]]) -> None:
        self._transaction = transaction
        self._waiting: deque[_Ticket[Any]] = deque()
        self._changed = Condition()
        self._led = False

    def run(self, job: Callable[[Connection], T]) -> T:
        """Returns once the job is committed. If any job fails, each is run again by itself."""
        ticket = _Ticket(job)
        with self._changed:
            self._waiting.append(ticket)
            self._changed.wait_for(lambda: ticket.tried or not self._led)
            leading = not ticket.tried
            self._led |= leading
        if leading:
            self._lead()
        if ticket.committed:
            return ticket.committed[0]
        with self._transaction() as connection:
            return job(connection)

    def _take(self) -> list[_Ticket[Any]]:
        return [self._waiting.popleft() for _ in range(len(self._waiting))]

    def _lead(self) -> None:
        batch = self._take()
        try:
            # Whose fault it was shows when each runs alone, and is raised in its own thread.
            with suppress(Exception):
                results = []
                with self._transaction() as connection:
                    for ticket in batch:
                        results.append(ticket.job(connection))
                        # Latecomers join. Each thread has one job, so this ends.
                        batch += self._take()
                for ticket, result in zip(batch, results, strict=True):
                    ticket.committed = (result,)
        finally:
            with self._changed:
                for ticket in batch:
                    ticket.tried = True
                self._led = False
                self._changed.notify_all()
