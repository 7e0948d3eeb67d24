"""Brings a database up to this release's schema."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, exc, inspect, text

from storage import upgrade_copies
from storage.database import BUSY_SECONDS, Database, DatabaseError

if TYPE_CHECKING:
    from alembic.config import Config

MIGRATIONS = Path(__file__).with_name("migrations")
# The newest migration, read from the file names so that an up-to-date database is opened without
# loading Alembic.
REVISION = max(path.name[:4] for path in MIGRATIONS.glob("versions/[0-9][0-9][0-9][0-9]_*.py"))
_MIGRATION_LOCK = 0x6C696D62


def migrate(database: Database, *, keep_copy: bool = True) -> None:
    """Create or upgrade the tables, first copying a SQLite file that holds a clinic.

    Safe when several processes start at once: one migrates while the others wait.
    """
    try:
        with database.engine.connect() as connection:
            if database.is_sqlite:
                _use_write_ahead_log(connection)
            if revision_of(connection) == REVISION:
                return
        upgrade(database, REVISION, keep_copy=keep_copy)
    except exc.DBAPIError as error:
        cause = str(error.orig).strip().splitlines()[0]
        raise DatabaseError(f"the database cannot be opened ({cause})") from None


def upgrade(database: Database, target: str, *, keep_copy: bool = False) -> None:
    """Run the migrations up to `target` in one transaction, so that all apply or none does."""
    from alembic import command
    from alembic.script import ScriptDirectory

    with _migration_transaction(database) as connection:
        config = alembic_config(connection)
        known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
        current = revision_of(connection)
        if not {current, target} <= {None, *known}:
            raise DatabaseError("the database was written by a newer limbcheck; upgrade this one")
        if keep_copy and database.is_sqlite and current is not None and current != target:
            upgrade_copies.make(database, current)
        command.upgrade(config, target)


def revision_of(connection: Connection) -> str | None:
    """Return the number of the last migration applied, or None for an empty database."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.execute(text("SELECT version_num FROM alembic_version")).scalar()


def alembic_config(connection: Connection) -> "Config":
    """Configure Alembic to run our migrations on `connection`."""
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


@contextmanager
def _migration_transaction(database: Database) -> Iterator[Connection]:
    """Begin a transaction that keeps every other migrating process waiting."""
    from storage.sqlite_rebuilds import rebuilding_transaction

    if database.is_sqlite:
        with rebuilding_transaction(database) as connection:
            yield connection
    else:
        with database.transaction() as connection:
            connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
            yield connection


def _use_write_ahead_log(connection: Connection) -> None:
    # Changing the journal mode ignores the busy timeout, so simultaneous starts must retry.
    deadline = time.monotonic() + BUSY_SECONDS
    while True:
        try:
            connection.exec_driver_sql("PRAGMA journal_mode=WAL").close()
            return
        except exc.OperationalError as error:
            busy = getattr(error.orig, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY
            if not busy or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
