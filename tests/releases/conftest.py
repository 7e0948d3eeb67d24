import json
import sqlite3
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

import pytest

from storage import schema
from storage.copy_rows import copy_rows, tables_of
from storage.database import Database
from storage.schema import revision_of
from tests.storage.future import every_row
from tests.world import World

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/clinic.sql"))
assert FOLDERS, "no release has been recorded"


@dataclass
class Release:
    """What record.py kept of one release. `url` is a SQLite database of it, not yet upgraded."""

    folder: Path
    url: str
    revision: str
    rows: dict
    facts: dict

    def open(self, url):
        return World(datetime.fromisoformat(self.facts["now"]), database_url=url)


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def release(request, tmp_path):
    folder, path = request.param, tmp_path / "released.sqlite3"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((folder / "clinic.sql").read_text(encoding="utf-8"))
    facts = json.loads((folder / "clinic.json").read_text(encoding="utf-8"))
    with closing(Database(f"sqlite:///{path}")) as database, database.engine.connect() as old:
        return Release(folder, f"sqlite:///{path}", revision_of(old), every_row(database), facts)


@pytest.fixture(params=["sqlite", pytest.param("postgres", marks=pytest.mark.postgres)])
def empty_url(request, tmp_path):
    if request.param == "postgres":
        return request.getfixturevalue("postgres").new_database(migrated=False)
    return f"sqlite:///{tmp_path}/new.sqlite3"


@pytest.fixture
def old_url(release, empty_url):
    """The release's clinic as it left it, in either kind of database."""
    if empty_url.startswith("sqlite"):
        return release.url
    with closing(Database(release.url)) as dump, closing(Database(empty_url)) as database:
        schema.upgrade(database, release.revision)
        with dump.engine.connect() as source, database.transaction() as target:
            copy_rows(source, target, tables_of(source))
    return empty_url
