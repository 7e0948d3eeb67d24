"""Connections and transactions, made to behave alike on SQLite and PostgreSQL."""

import sqlite3
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TypeVar

from sqlalchemy import URL, Connection, Engine, Executable, create_engine, event, make_url
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from storage.files import create_private
from storage.group_commit import GroupCommit
from storage.models import Base

T = TypeVar("T")

BUSY_SECONDS = 30


class DatabaseError(Exception):
    """The database cannot be used. The message is safe to show."""


class Database:
    """A SQLite file or a PostgreSQL database, opened from its URL. It runs no migration."""

    def __init__(self, url: str, *, prepare: bool = True) -> None:
        self.url = _parse(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        self.file = Path(self.url.database or "").resolve() if self.is_sqlite else None
        self.engine = (
            _sqlite_engine(self.url) if self.is_sqlite else _postgres_engine(self.url, prepare)
        )
        self._inserts: dict[type[Base], Executable] = {}
        # SQLite's own wait for its lock is a sleep and retry, so threads queue here instead.
        self._writer: AbstractContextManager[object] = (
            threading.RLock() if self.is_sqlite else nullcontext()
        )
        self._group_commit = GroupCommit(self.transaction)

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        """Begin a write transaction that commits durably on leaving. Make no network call in it."""
        with self._writer, self.engine.begin() as connection:
            if self.is_sqlite:
                # Taking the write lock first is what prevents lost updates.
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            yield connection

    @contextmanager
    def write(self) -> Iterator[Session]:
        """Begin a write transaction, as `transaction` does, with an ORM session."""
        with self.transaction() as connection, _session(connection) as session:
            yield session
            session.flush()

    def run_batched(self, job: Callable[[Session], T]) -> T:
        """Run `job` in a write transaction that, on SQLite, it may share with other jobs.

        The job may run in another thread, and again if the shared transaction fails.
        """

        def with_session(connection: Connection) -> T:
            with _session(connection) as session:
                result = job(session)
                session.flush()
            return result

        if self.is_sqlite:
            return self._group_commit.run(with_session)
        # PostgreSQL groups its own commits, and jobs that shared locks could deadlock.
        with self.transaction() as connection:
            return with_session(connection)

    @contextmanager
    def read(self) -> Iterator[Session]:
        """Begin a transaction that blocks no writer and saves nothing."""
        with self.engine.connect() as connection, _session(connection) as session:
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN")
            yield session

    @contextmanager
    def autocommit_read(self) -> Iterator[Session]:
        """Open a session outside any transaction, for a single read that is made often.

        Ending a transaction costs a round trip, and a rollback makes psycopg forget every
        statement it has prepared.
        """
        with self.engine.connect() as connection, _session(connection) as session:
            if not self.is_sqlite:
                connection.execution_options(isolation_level="AUTOCOMMIT")
            yield session

    def insert(self, model: type[Base]) -> sqlite.Insert | postgresql.Insert:
        """Build an INSERT that offers `on_conflict_do_nothing` and `on_conflict_do_update`."""
        table = Base.metadata.tables[model.__tablename__]
        return sqlite.insert(table) if self.is_sqlite else postgresql.insert(table)

    def insert_new(self, session: Session, model: type[Base], values: Mapping[str, object]) -> bool:
        """Insert a row unless a unique key already holds its values. Say whether it did."""
        if model not in self._inserts:
            insert = self.insert(model).on_conflict_do_nothing()
            self._inserts[model] = insert.execution_options(preserve_rowcount=True)
        return session.connection().execute(self._inserts[model], values).rowcount == 1

    def vacuum_into(self, path: Path) -> None:
        """Copy a SQLite database into an empty file, leaving out what has been erased."""
        with self.engine.connect() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(path),))

    def close(self) -> None:
        """Close every pooled connection."""
        self.engine.dispose()


def _session(connection: Connection) -> Session:
    # The caller owns the transaction or savepoint, so closing the session must not end it.
    return Session(connection, expire_on_commit=False, join_transaction_mode="rollback_only")


def _parse(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = None
    if url and url.drivername in ("postgres", "postgresql", "postgresql+psycopg"):
        return url.set(drivername="postgresql+psycopg")
    if url and url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise DatabaseError(
        "write it as sqlite:////path/to/file or postgresql://user:password@host/name"
    )


def _sqlite_engine(url: URL) -> Engine:
    try:
        create_private(Path(url.database or ""))
    except OSError as error:
        raise DatabaseError(f"the database file cannot be created ({error.strerror})") from None
    engine = create_engine(
        url,
        hide_parameters=True,
        pool_size=16,
        max_overflow=-1,
        # The most recently used connection has the warmest page cache.
        pool_use_lifo=True,
        connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        for pragma in ("synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
            connection.execute(f"PRAGMA {pragma}")

    return engine


def _postgres_engine(url: URL, prepare: bool) -> Engine:
    # A pooler may give each transaction another server session, which lacks our statements.
    options = {} if prepare else {"prepare_threshold": None}
    try:
        return create_engine(
            url,
            hide_parameters=True,
            pool_size=10,
            max_overflow=20,
            pool_pre_ping=True,
            connect_args={"connect_timeout": 10, **options},
        )
    except ImportError:
        raise DatabaseError(
            "PostgreSQL needs limbcheck installed with its [postgres] extra"
        ) from None
