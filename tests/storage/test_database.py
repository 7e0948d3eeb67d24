import stat
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from sqlalchemy import text

from bot.care.core import checkpoints
from storage.database import Database, DatabaseError
from storage.models.clinic import Checkpoint
from storage.schema import migrate


@pytest.fixture
def database(database_url):
    database = Database(database_url)
    yield database
    database.close()


def test_no_update_is_lost_between_processes_or_threads(make_world):
    clinics = [make_world().clinic for _ in range(2)]

    def add_a_second(index):
        with clinics[index % 2].transaction() as work:
            checkpoints.lock(work, "counter").at += timedelta(seconds=1)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(add_a_second, range(200)))
    with clinics[0].read_only() as work:
        assert checkpoints.get(work, "counter") == checkpoints.NEVER + timedelta(seconds=200)


def test_a_local_time_comes_back_as_the_same_moment(database):
    with database.write() as session:
        session.add(
            Checkpoint(key="k", at=datetime(2027, 1, 4, 9, tzinfo=ZoneInfo("America/New_York")))
        )
    with database.read() as session:
        assert session.get_one(Checkpoint, "k").at == datetime(2027, 1, 4, 14, tzinfo=UTC)


def test_reading_saves_nothing(database):
    with database.read() as session:
        session.add(Checkpoint(key="k", at=checkpoints.NEVER))
        session.flush()
    with database.read() as session:
        assert session.get(Checkpoint, "k") is None


def test_a_new_sqlite_database_is_durable_and_private(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/new/clinic.sqlite3")
    migrate(database)
    with database.transaction() as connection:
        pragmas = ("journal_mode", "synchronous", "foreign_keys")
        values = [connection.execute(text(f"PRAGMA {name}")).scalar() for name in pragmas]
        modes = [stat.S_IMODE(path.stat().st_mode) for path in (tmp_path / "new").iterdir()]
    database.close()
    assert (values, modes) == (["wal", 2, 1], [0o600] * 3)


@pytest.mark.parametrize("url", ["nonsense", "mysql://u:hunter2@localhost/x", "sqlite://"])
def test_an_unusable_url_is_refused_without_repeating_it(url):
    with pytest.raises(DatabaseError, match="write it as") as error:
        Database(url)
    assert "hunter2" not in str(error.value)


def test_a_file_that_is_no_database_is_refused_and_left_alone(tmp_path):
    path = tmp_path / "notes.txt"
    path.write_text("not a database " * 100)
    with pytest.raises(DatabaseError, match="not a database"):
        migrate(Database(f"sqlite:///{path}"))
    assert path.read_text() == "not a database " * 100
