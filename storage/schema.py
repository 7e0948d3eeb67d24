"""Brings a database up to this release's schema."""

import sqlite3
import time
from pathlib import Path
from typing import TYPE_CHECKING

from sqlalchemy import Connection, exc, inspect, text

from storage.database import BUSY_SECONDS, Database, DatabaseError

if TYPE_CHECKING:
    from alembic.config import Config

# The newest migration. Knowing it spares an up-to-date database the cost of loading Alembic.
REVISION = "0001"
_MIGRATION_LOCK = 0x6C696D62


def migrate(database: Database) -> None:
    """Safe when several processes start at once: one migrates while the others wait."""
    try:
        with database.engine.connect() as connection:
            if database.is_sqlite:
                _use_write_ahead_log(connection)
            if revision_of(connection) == REVISION:
                return
        with database.transaction() as connection:
            if not database.is_sqlite:
                connection.execute(text(f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})"))
            _upgrade(connection)
    except exc.DBAPIError as error:
        cause = str(error.orig).strip().splitlines()[0]
        raise DatabaseError(f"the database cannot be opened ({cause})") from None


def revision_of(connection: Connection) -> str | None:
    if not inspect(connection).has_table("alembic_version"):
        return None
    return connection.execute(text("SELECT version_num FROM alembic_version")).scalar()


def alembic_config(connection: Connection) -> "Config":
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    folder = str(Path(__file__).with_name("migrations"))
    config.set_main_option("script_location", folder.replace("%", "%%"))
    return config


def _upgrade(connection: Connection) -> None:
    from alembic import command
    from alembic.script import ScriptDirectory

    config = alembic_config(connection)
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if revision_of(connection) not in {None, *known}:
        raise DatabaseError("the database was written by a newer limbcheck; upgrade this one")
    command.upgrade(config, "head")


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
