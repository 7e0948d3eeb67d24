"""The copy of a SQLite database that is kept beside it before an upgrade.

It is an ordinary backup. It holds patients' details, so it is deleted after `KEPT_FOR`, or as soon
as any patient is erased.
"""

import glob
from datetime import datetime, timedelta
from pathlib import Path

from storage.database import Database, DatabaseError
from storage.files import draft_beside, move_into_place

KEPT_FOR = timedelta(days=14)
_SUFFIX = ".before-upgrade-"


def make(database: Database, revision: str) -> Path:
    """Copy the database, which is at `revision`, and return the copy's path."""
    path = Path(f"{database.file}{_SUFFIX}{revision}")
    try:
        with draft_beside(path) as draft:
            database.vacuum_into(draft)
            move_into_place(draft, path)
    except OSError as error:
        raise DatabaseError(
            f"the database was not upgraded, because {path} could not be written ({error.strerror})"
        ) from None
    return path


def delete_all(database: Database) -> None:
    """Delete every copy, so that an erased patient survives in none."""
    for path in _existing(database):
        path.unlink(missing_ok=True)


def delete_expired(database: Database, now: datetime) -> None:
    """Delete the copies that are older than `KEPT_FOR`."""
    for path in _existing(database):
        if path.stat().st_mtime < (now - KEPT_FOR).timestamp():
            path.unlink(missing_ok=True)


def _existing(database: Database) -> list[Path]:
    if database.file is None:
        return []
    return list(database.file.parent.glob(glob.escape(database.file.name) + _SUFFIX + "[0-9]" * 4))
