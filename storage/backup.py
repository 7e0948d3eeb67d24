"""Backups of a live database. Whatever the database, a backup is one SQLite file."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from sqlalchemy import URL, exc

from storage.copy_rows import copy_rows, tables_of
from storage.database import Database, DatabaseError, create_private
from storage.schema import REVISION, alembic_config, revision_of


def back_up(database: Database, path: Path, *, overwrite: bool = False) -> None:
    """Write one consistent moment to `path`, wholly or not at all. The database is only read."""
    with plain_errors("the backup could not be made"):
        if is_part_of(database, path):
            raise DatabaseError(f"{path} is the database itself; name another file")
        if not path.parent.is_dir():
            raise DatabaseError(f"the folder {path.parent} does not exist")
        if path.exists() and not overwrite:
            raise FileExistsError(path)
        with database.read() as session:
            if revision_of(session.connection()) is None:
                raise DatabaseError("the database holds no clinic, so there is nothing to back up")
        with draft_beside(path) as draft:
            if database.is_sqlite:
                with database.engine.connect() as connection:
                    # Unlike a copy of the pages, this leaves out what has been erased.
                    connection.exec_driver_sql("VACUUM INTO ?", (str(draft),))
            else:
                _from_postgres(database, draft)
            verify(draft)
            if path.exists() and not overwrite:  # it may have appeared meanwhile
                raise FileExistsError(path)
            move_into_place(draft, path)


def _from_postgres(database: Database, draft: Path) -> None:
    from alembic import command

    with (
        database.engine.connect().execution_options(isolation_level="REPEATABLE READ") as source,
        closing(open_file(draft)) as copy,
        copy.transaction() as target,
    ):
        revision = revision_of(source) or REVISION
        if revision > REVISION:
            raise DatabaseError("the database was written by a newer limbcheck; upgrade this one")
        command.upgrade(alembic_config(target), revision)
        copy_rows(source, target, tables_of(target))


def open_file(path: Path) -> Database:
    return Database(URL.create("sqlite", database=str(path)).render_as_string())


def is_part_of(database: Database, path: Path) -> bool:
    own = Path(database.url.database or "").resolve()
    return database.is_sqlite and path.resolve() in with_side_files(own)


def with_side_files(path: Path) -> list[Path]:
    return [Path(f"{path}{suffix}") for suffix in ("", "-wal", "-shm", "-journal")]


def verify(path: Path) -> None:
    with closing(sqlite3.connect(path)) as connection:
        sound = connection.execute("PRAGMA integrity_check(1)").fetchall() == [("ok",)]
        if not sound or connection.execute("PRAGMA foreign_key_check").fetchone():
            raise DatabaseError("the data is damaged; use an earlier backup")


@contextmanager
def draft_beside(path: Path | None) -> Iterator[Path]:
    """An empty private file, on the same disk as `path` if given. What is left of it is removed."""
    with tempfile.TemporaryDirectory(prefix=".limbcheck-", dir=path and path.parent) as folder:
        draft = Path(folder).resolve() / "draft.sqlite3"
        create_private(draft)
        yield draft


def move_into_place(draft: Path, path: Path) -> None:
    with draft.open("rb+") as file:
        os.fsync(file.fileno())
    draft.replace(path)
    with suppress(OSError):  # not every system can sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def plain_errors(what: str) -> Iterator[None]:
    try:
        yield
    except FileExistsError:
        raise
    except OSError as error:
        raise DatabaseError(f"{what} ({error.strerror})") from None
    except (exc.DBAPIError, sqlite3.Error) as error:
        # PostgreSQL quotes the row on its further lines.
        cause = str(getattr(error, "orig", error)).strip().partition("\n")[0]
        raise DatabaseError(f"{what} ({cause})") from None
