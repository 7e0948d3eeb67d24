"""Backups of a live database. Whatever the database, a backup is one SQLite file."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import URL, exc

from storage.copy_rows import copy_rows, tables_of
from storage.database import Database, DatabaseError
from storage.files import draft_beside, move_into_place, side_files
from storage.schema import REVISION, revision_of, upgrade


def back_up(database: Database, path: Path, *, overwrite: bool = False) -> None:
    """Write a consistent snapshot to `path`, wholly or not at all. The database is only read."""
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
                database.vacuum_into(draft)
            else:
                _from_postgres(database, draft)
            verify(draft)
            if path.exists() and not overwrite:  # it may have appeared meanwhile
                raise FileExistsError(path)
            move_into_place(draft, path)


def _from_postgres(database: Database, draft: Path) -> None:
    with (
        database.engine.connect().execution_options(isolation_level="REPEATABLE READ") as source,
        closing(open_file(draft)) as copy,
    ):
        upgrade(copy, revision_of(source) or REVISION)
        with copy.transaction() as target:
            copy_rows(source, target, tables_of(target))


def open_file(path: Path) -> Database:
    """Open a SQLite file as a database, whatever characters its path holds."""
    return Database(URL.create("sqlite", database=str(path)).render_as_string())


def is_part_of(database: Database, path: Path) -> bool:
    """Say whether `path` is the database's own file, or one of its side files."""
    own = database.file
    return own is not None and path.resolve() in (own, *side_files(own))


def patients_in(path: Path) -> int:
    """Count the patients in a backup."""
    with closing(sqlite3.connect(path)) as connection:
        return int(connection.execute("SELECT count(*) FROM patients").fetchone()[0])


def verify(path: Path) -> None:
    """Raise `DatabaseError` if a SQLite file is corrupt or breaks a foreign key."""
    with closing(sqlite3.connect(path)) as connection:
        sound = connection.execute("PRAGMA integrity_check(1)").fetchall() == [("ok",)]
        if not sound or connection.execute("PRAGMA foreign_key_check").fetchone():
            raise DatabaseError("the data is damaged; use an earlier backup")


@contextmanager
def plain_errors(what: str) -> Iterator[None]:
    """Turn file and database errors into a `DatabaseError` that quotes no stored data."""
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
