"""Group commit: jobs that arrive together share one transaction, and so one wait for the disk.

SQLite has one writer, so in a burst every job would otherwise queue behind each other's sync.
"""

from collections import deque
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from threading import Condition
from typing import Any, Generic, TypeVar

from sqlalchemy import Connection

T = TypeVar("T")


class _Request(Generic[T]):
    """One thread's job, and what came of it."""

    def __init__(self, job: Callable[[Connection], T]) -> None:
        self._job = job
        self._result: T
        self._error: Exception | None = None
        self.batch_ended = False
        self.batch_committed = False

    def run_in_savepoint(self, connection: Connection) -> None:
        """Run the job. If it raises, undo only its own changes and keep the exception."""
        savepoint = connection.begin_nested()
        try:
            self._result = self._job(connection)
        except Exception as error:
            self._error = error
            if savepoint.is_active:  # a failed flush has already rolled it back
                savepoint.rollback()
            # After some faults SQLite undoes the whole transaction, and with it the earlier jobs.
            if not connection.connection.in_transaction:
                raise
        else:
            savepoint.commit()

    def outcome(self) -> T:
        """Return the job's result, or raise its exception."""
        if self._error is not None:
            raise self._error
        return self._result


class GroupCommit:
    """One waiting thread at a time, the leader, runs the jobs of all in order of arrival."""

    def __init__(self, transaction: Callable[[], AbstractContextManager[Connection]]) -> None:
        self._transaction = transaction
        self._waiting: deque[_Request[Any]] = deque()
        self._changed = Condition()
        self._has_leader = False

    def run(self, job: Callable[[Connection], T]) -> T:
        """Run `job`, and return its result or raise its exception once its batch has committed.

        A job runs twice only if the transaction itself fails, as on a full disk. Each job of that
        batch is then tried in a transaction of its own.
        """
        request = _Request(job)
        with self._changed:
            self._waiting.append(request)
            self._changed.wait_for(lambda: request.batch_ended or not self._has_leader)
            leading = not request.batch_ended
            if leading:
                self._has_leader = True
        if leading:
            self._run_batch()
        if request.batch_committed:
            return request.outcome()
        with self._transaction() as connection:
            return job(connection)

    def _take_waiting(self) -> list[_Request[Any]]:
        return [self._waiting.popleft() for _ in range(len(self._waiting))]

    def _run_batch(self) -> None:
        batch, committed = self._take_waiting(), False
        try:
            # A fault that lasts is raised when each job is tried alone, in its own thread.
            with suppress(Exception):
                with self._transaction() as connection:
                    for request in batch:
                        request.run_in_savepoint(connection)
                        # Latecomers join. Each thread has one job, so this ends.
                        batch += self._take_waiting()
                committed = True
        finally:
            with self._changed:
                for request in batch:
                    request.batch_ended, request.batch_committed = True, committed
                self._has_leader = False
                self._changed.notify_all()
