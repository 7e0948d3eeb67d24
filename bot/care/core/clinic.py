"""The clinic, and the unit of work that every rule runs in."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from threading import Event
from typing import TypeVar

from sqlalchemy.orm import Session

from bot.channels import configured
from bot.clock import Clock, system_clock
from bot.dialogue.state import Form
from bot.errors import Refused
from bot.settings import PREFIX, Settings
from scoring import Wording
from storage.database import Database, DatabaseError
from storage.models.patients import Patient
from storage.schema import migrate

T = TypeVar("T")


def open_database(settings: Settings) -> Database:
    """Open the database that the settings name, without migrating it."""
    url = settings.database_url.get_secret_value()
    return Database(url, prepare=settings.database_prepared_statements)


class Clinic:
    """Settings, database and clock. One serves every thread of a process."""

    def __init__(self, settings: Settings, clock: Clock = system_clock) -> None:
        """Open the database, creating or migrating it as needed."""
        self.settings = settings
        self.clock = clock
        self.channels_on = configured(settings)
        self.outbox_changed = Event()  # wakes this process's sender
        # By a stored wording's id. Neither it nor its instrument ever changes.
        self.wordings: dict[int, Wording] = {}
        self.forms: dict[int, Form] = {}
        try:
            self.database = open_database(settings)
            migrate(self.database)
        except DatabaseError as error:
            raise Refused(f"{PREFIX}DATABASE_URL: {error}") from None

    def transaction(self) -> AbstractContextManager["Work"]:
        """Begin a write transaction. It commits on leaving, and an exception undoes all of it."""
        return self._unit(self.database.write)

    def run_batched(self, job: Callable[["Work"], T]) -> T:
        """Run `job` as a write transaction that may share a group commit with others.

        If it raises, only its own changes are undone. It may run in another thread, and again if
        the commit fails, so it must change nothing but the database: use `Work.on_commit`.
        """

        def attempt(session: Session) -> tuple[Work, T]:
            work = Work(self, session, self.clock())
            return work, job(work)

        work, result = self.database.run_batched(attempt)
        work.committed()
        return result

    def read_only(self) -> AbstractContextManager["Work"]:
        """Begin a transaction that saves nothing and never waits for a writer."""
        return self._unit(self.database.read)

    def autocommit_read(self) -> AbstractContextManager["Work"]:
        """Open a cheaper `read_only`, for a single statement."""
        return self._unit(self.database.autocommit_read)

    def close(self) -> None:
        """Close the database's connections."""
        self.database.close()

    @contextmanager
    def _unit(self, begin: Callable[[], AbstractContextManager[Session]]) -> Iterator["Work"]:
        with begin() as session:
            work = Work(self, session, self.clock())
            yield work
        work.committed()


@dataclass
class Work:
    """A unit of work: one transaction, the time at which it began, and what follows its commit."""

    clinic: Clinic
    session: Session
    now: datetime
    on_commit: list[Callable[[], object]] = field(default_factory=list)

    @property
    def settings(self) -> Settings:
        """The clinic's settings."""
        return self.clinic.settings

    def committed(self) -> None:
        """Run the actions that were waiting for the commit."""
        for action in self.on_commit:
            action()

    def today(self, patient: Patient | None = None) -> date:
        """Return the date where the patient is, or else at the clinic."""
        return self.now.astimezone(patient.zone if patient else self.settings.zone).date()
