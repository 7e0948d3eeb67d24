"""The migration mechanism, tried with migrations that a later release might bring."""

import os
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import delete, text

from bot.care.patients import registry
from bot.care.replies import retention
from storage import schema, upgrade_copies
from storage.database import Database, DatabaseError
from storage.models import Base
from storage.models.patients import Patient
from tests.conftest import START
from tests.storage.future import REBUILD_EVERY_TABLE, add_migration, every_row
from tests.world import World


@pytest.fixture
def clinic(tmp_path):
    """A SQLite clinic with a positive result, whose newest patient has been erased."""
    world = World(START, database_url=f"sqlite:///{tmp_path}/data/clinic [1].sqlite3")
    world.enrol().complete([2] * 12 + ["skip"])
    world.erased = world.enrol().patient_id
    with world.clinic.transaction() as work:
        work.session.execute(delete(Patient).where(Patient.id == world.erased))
    yield world
    world.clinic.close()


def copies(database):
    return list(database.file.parent.glob("*.before-upgrade-*"))


def definitions(path):
    """What Alembic's own comparison overlooks: AUTOINCREMENT, WITHOUT ROWID and partial indexes."""
    with closing(sqlite3.connect(path)) as connection:
        rows = connection.execute(
            "SELECT type, name, sql FROM sqlite_master WHERE sql IS NOT NULL "
            "AND tbl_name NOT IN ('alembic_version', 'sqlite_sequence')"
        ).fetchall()
    return {
        name: sql if kind == "index" else ("AUTOINCREMENT" in sql, "WITHOUT ROWID" in sql)
        for kind, name, sql in rows
    }


def test_the_migrations_build_exactly_what_the_models_describe(database_url):
    with closing(Database(database_url)) as database, database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_the_migrations_build_the_models_partial_indexes_and_sqlite_options(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path}/migrated")) as migrated:
        schema.migrate(migrated)
    with closing(Database(f"sqlite:///{tmp_path}/described")) as described:
        Base.metadata.create_all(described.engine)
    assert definitions(migrated.file) == definitions(described.file)


def test_the_migrations_form_one_line_numbered_as_their_files_are():
    scripts = list(ScriptDirectory(schema.MIGRATIONS).walk_revisions())[::-1]
    numbers = [f"{n:04}" for n in range(1, int(schema.REVISION) + 1)]
    files = sorted(path.name[:4] for path in schema.MIGRATIONS.glob("versions/*.py"))
    assert [script.revision for script in scripts] == files == numbers
    assert [script.down_revision for script in scripts] == [None, *numbers[:-1]]


def test_a_database_from_a_newer_release_is_refused(database_url):
    with closing(Database(database_url)) as database:
        with database.transaction() as connection:
            connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
        with pytest.raises(DatabaseError, match="newer limbcheck"):
            schema.migrate(database)


def test_rebuilding_every_table_loses_no_row_index_or_id_counter(clinic, monkeypatch, tmp_path):
    database = clinic.clinic.database
    rows, defined = every_row(database), definitions(database.file)
    add_migration(monkeypatch, tmp_path, REBUILD_EVERY_TABLE)
    schema.migrate(database)
    assert (every_row(database), definitions(database.file)) == (rows, defined)
    assert clinic.enrol().patient_id == clinic.erased + 1
    clinic.do(registry.erase, 1)
    assert every_row(database)["screenings"] != rows["screenings"], "cascades must work again"
    with database.read() as session:
        assert session.execute(text("PRAGMA foreign_key_check")).all() == []


@pytest.mark.parametrize(
    ("last_step", "cause"),
    [
        ("DELETE FROM patients", "rows of alerts, .* pointing at rows that do not exist"),
        ("DELETE FROM nowhere", "no such table"),
    ],
)
def test_a_faulty_migration_changes_nothing(clinic, monkeypatch, tmp_path, last_step, cause):
    database = clinic.clinic.database
    rows, revision = every_row(database), schema.REVISION
    add_migration(monkeypatch, tmp_path, f"op.drop_table('receipts')\nop.execute({last_step!r})")
    with pytest.raises(DatabaseError, match=cause):
        schema.migrate(database)
    assert every_row(database) == rows
    with database.read() as session:
        assert schema.revision_of(session.connection()) == revision
        assert session.scalar(text("PRAGMA foreign_keys")) == 1


def test_simultaneous_starts_leave_one_private_copy_as_it_was(clinic, monkeypatch, tmp_path):
    database = clinic.clinic.database
    rows, revision = every_row(database), schema.REVISION
    assert copies(database) == []
    add_migration(monkeypatch, tmp_path, "op.drop_table('receipts')")

    def start(_):
        with closing(Database(str(database.url))) as another:
            schema.migrate(another)

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(start, range(3)))
    (copy,) = copies(database)
    assert (copy.name[-4:], stat.S_IMODE(copy.stat().st_mode)) == (revision, 0o600)
    with closing(Database(f"sqlite:///{copy}")) as kept:
        assert every_row(kept) == rows != every_row(database)


def test_nothing_is_upgraded_if_the_copy_cannot_be_written(clinic, monkeypatch, tmp_path):
    database = clinic.clinic.database
    database.file.with_name(f"{database.file.name}.before-upgrade-{schema.REVISION}").mkdir()
    add_migration(monkeypatch, tmp_path, "op.drop_table('receipts')")
    with pytest.raises(DatabaseError, match=r"not upgraded, because .* could not be written"):
        schema.migrate(database)
    assert every_row(database)["receipts"]


def test_erasing_a_patient_deletes_the_copy(clinic):
    copy = upgrade_copies.make(clinic.clinic.database, "0001")
    clinic.do(registry.erase, 1)
    assert not copy.exists()


@pytest.mark.parametrize(("days", "kept"), [(13, True), (15, False)])
def test_the_copy_is_deleted_after_two_weeks(clinic, days, kept):
    copy = upgrade_copies.make(clinic.clinic.database, "0001")
    made = (clinic.clock() - timedelta(days=days)).timestamp()
    os.utime(copy, (made, made))
    list(retention.sweep(clinic.clinic))
    assert copy.exists() == kept
