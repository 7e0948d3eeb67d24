"""Puts a backup in a database's place, and keeps what was there."""

import os
import shutil
import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from sqlalchemy import Connection, exc, func, select, text, update

from storage.backup import back_up, is_part_of, open_file, plain_errors, verify
from storage.copy_rows import copy_rows, last_id, reserve_ids, tables_of
from storage.database import Database, DatabaseError
from storage.files import draft_beside, move_into_place, side_files
from storage.models import Base
from storage.models.messages import Delivery, Message, Purpose
from storage.schema import migrate, revision_of

# Ids given out after the backup live on in emailed links, buttons and status callbacks. Skipping
# this many keeps an old link from opening a different patient.
ID_GAP = 1_000_000
_HOUSEKEEPING_TABLES = ("marks", "notices")


class DatabaseNotEmpty(DatabaseError):
    """The database holds something, and replacing it was not asked for."""


def restore(database: Database, path: Path, now: datetime, *, replace: bool = False) -> Path | None:
    """Replace the database with the backup at `path`, upgraded to this release.

    Return the file in which the earlier contents were kept, if there were any.
    """
    with plain_errors("the backup could not be restored"):
        if is_part_of(database, path):
            raise DatabaseError(f"{path} is the database itself; name a backup")
        own = database.file
        with draft_beside(own) as draft:
            _prepare(path, draft)
            occupied = _holds_anything(database)
            if occupied and not replace:
                raise DatabaseNotEmpty("the database is not empty")
            database.close()
            _refuse_if_in_use(database, own)
            kept = _unused_path(f"{own or path}.replaced-{now:%Y%m%d-%H%M%S}") if occupied else None
            if own:
                _swap_files(draft, own, kept)
            else:
                _fill_postgres(draft, database, kept)
            return kept


def _prepare(path: Path, draft: Path) -> None:
    """Copy the backup, check it and bring the copy up to date. The backup itself is only read."""
    not_a_backup = DatabaseError(f"{path} is not a limbcheck backup, or is damaged")
    try:
        with (
            closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as source,
            closing(sqlite3.connect(draft)) as target,
        ):
            source.backup(target)
        verify(draft)
    except sqlite3.OperationalError:
        raise
    except sqlite3.DatabaseError:
        raise not_a_backup from None
    with closing(open_file(draft)) as copy:
        with copy.engine.connect() as connection:
            names = {each.name for each in tables_of(connection)}
            if revision_of(connection) is None or "screenings" not in names:
                raise not_a_backup
        migrate(copy, keep_copy=False)
        with copy.transaction() as connection:
            _mark_queued_sms_unknown(connection)
            for each in tables_of(connection):
                if "id" in each.c:
                    reserve_ids(connection, each.name, last_id(connection, each.name) + ID_GAP)


def _mark_queued_sms_unknown(connection: Connection) -> None:
    """Make the sender look up each waiting SMS first, since it has probably left meanwhile."""
    connection.execute(
        update(Message)
        .where(Message.due_at.is_not(None), Message.state == Delivery.QUEUED)
        # Only Twilio can be asked. A yes must never count as consent to words that were not sent.
        .where(Message.channel == "sms", Message.purpose != Purpose.CONSENT)
        .values(
            state=Delivery.UNKNOWN, handed_at=func.coalesce(Message.handed_at, Message.created_at)
        )
    )


def _holds_anything(database: Database) -> bool:
    try:
        with database.engine.connect() as connection:
            return any(
                connection.scalar(select(1).select_from(each).limit(1))
                for each in tables_of(connection)
                if each.name not in _HOUSEKEEPING_TABLES
                # On PostgreSQL, another program's tables are left alone.
                and (database.is_sqlite or each.name in Base.metadata.tables)
            )
    except exc.DBAPIError:
        if database.is_sqlite:
            return True  # damaged, which is when a restore is most needed
        raise


def _refuse_if_in_use(database: Database, own: Path | None) -> None:
    if _file_is_open(own) if own else _others_are_connected(database):
        raise DatabaseError("the database is in use; stop limbcheck serve and every worker first")


def _file_is_open(path: Path) -> bool:
    # With a write-ahead log, even an idle connection holds a lock that keeps this one out.
    with closing(sqlite3.connect(path, timeout=1, isolation_level=None)) as connection:
        try:
            connection.execute("PRAGMA locking_mode=EXCLUSIVE")
            connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.DatabaseError as error:
            return error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY
    return False


def _others_are_connected(database: Database) -> bool:
    others = text(
        "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
        "AND usename = current_user AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
    )
    for _ in range(10):  # a connection just closed lingers for a moment
        with database.engine.connect() as connection:
            if not connection.scalar(others):
                return False
            connection.execute(text("SELECT pg_sleep(0.1)"))
    return True


def _unused_path(name: str) -> Path:
    while Path(name).exists():
        name += "+"
    return Path(name)


def _swap_files(draft: Path, own: Path, kept: Path | None) -> None:
    """Replace the database file in one rename, so that at every moment there is one."""
    before = own.stat()
    if hasattr(os, "chown"):  # a restore run by root must not lock the service out
        with suppress(PermissionError):
            os.chown(draft, before.st_uid, before.st_gid)
    if kept:
        for old, aside in zip([own, *side_files(own)], [kept, *side_files(kept)], strict=True):
            if old.exists():
                _copy_file(old, aside)
    # An old write-ahead log left beside the new file would corrupt it.
    for old in side_files(own):
        old.unlink(missing_ok=True)
    move_into_place(draft, own)


def _copy_file(source: Path, target: Path) -> None:
    with draft_beside(target) as draft:
        shutil.copyfile(source, draft)
        move_into_place(draft, target)


def _fill_postgres(draft: Path, database: Database, kept: Path | None) -> None:
    if kept:
        back_up(database, kept)
    migrate(database)
    with (
        closing(open_file(draft)) as copy,
        copy.engine.connect() as source,
        database.transaction() as target,
    ):
        tables = tables_of(source)
        quote = target.dialect.identifier_preparer.quote
        target.execute(text(f"TRUNCATE {', '.join(quote(each.name) for each in tables)}"))
        copy_rows(source, target, tables)
        target.execute(text(f"ANALYZE {', '.join(quote(each.name) for each in tables)}"))
