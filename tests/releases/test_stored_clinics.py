"""Whatever a release stored opens whole, as a database and as a backup."""

import gzip
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from bot.care.alerts import severity
from storage import schema, sqlite_rebuilds
from storage.copy_rows import last_id, tables_of
from storage.database import Database
from storage.models.alerts import Alert
from storage.restore import ID_GAP
from tests.storage.future import REBUILD_EVERY_TABLE, add_migration, every_row
from tests.world import Phone


def damaged_tables(then, url):
    """The tables in which a row is missing or has changed. New rows and columns are allowed."""
    with closing(Database(url)) as database:
        now = every_row(database)
    return [
        name
        for name, rows in then.items()
        if not all(any(row.items() <= new.items() for new in now.get(name, ())) for row in rows)
    ]


def id_counters(url, names):
    with closing(Database(url)) as database, database.engine.connect() as connection:
        tables = [each.name for each in tables_of(connection) if "id" in each.c]
        return {name: last_id(connection, name) for name in tables if name in names}


def upgrade(url):
    with closing(Database(url)) as database:
        schema.migrate(database)


def test_the_stored_clinic_has_rows_in_every_table(release):
    assert [name for name, rows in release.rows.items() if not rows] == []


def test_an_upgrade_keeps_every_row_and_id_counter(release, old_url):
    counters = id_counters(old_url, release.rows)
    upgrade(old_url)
    assert damaged_tables(release.rows, old_url) == []
    after = id_counters(old_url, release.rows)
    assert [name for name in counters if after[name] < counters[name]] == []


def test_a_restore_keeps_every_row(release, empty_url, cli):
    Path("backup").write_bytes(gzip.decompress((release.folder / "backup.gz").read_bytes()))
    counters = id_counters(release.url, release.rows)
    assert cli("restore", "backup", database_url=empty_url).exit_code == 0
    # The one intended change: a waiting SMS may have left since, so it must be looked up.
    (waiting,) = (
        row
        for row in release.rows["messages"]
        if (row["channel"], row["state"], row["purpose"]) == ("sms", "queued", "invitation")
    )
    waiting.update(state="unknown", handed_at=waiting["created_at"])
    assert damaged_tables(release.rows, empty_url) == []
    after = id_counters(empty_url, release.rows)
    assert [name for name in counters if after[name] < counters[name] + ID_GAP] == []


def test_the_clinic_carries_on_after_an_upgrade(release, old_url):
    world = release.open(old_url)
    with closing(world.clinic):
        (row,) = (row for row in release.rows["patients"] if row["record_id"] == "halfway")
        (chat,) = (each for each in release.rows["contacts"] if each["id"] == row["contact_id"])
        halfway = Phone(world, "telegram", chat["address"], row["id"])
        assert "4/27" in halfway.say("3")
        assert halfway.answers == {"1": 2, "2": None, "3": 3}
        world.live(3)
    assert any("Riverside Clinic" in text.body for text in world.channels["sms"].sent)


def test_its_alerts_are_measured_as_new_ones_are_so_that_the_worst_come_first(release, old_url):
    world = release.open(old_url)
    with closing(world.clinic), world.clinic.transaction() as work:
        alerts = work.session.scalars(select(Alert).where(Alert.screening_id.is_not(None))).all()
        upgraded = [alert.severity for alert in alerts]
        for alert in alerts:
            severity.measure(work, alert)
        assert alerts
        assert upgraded == pytest.approx([alert.severity for alert in alerts])


def test_a_later_rebuild_of_every_table_keeps_every_row(release, monkeypatch, tmp_path):
    add_migration(monkeypatch, tmp_path, REBUILD_EVERY_TABLE)
    upgrade(release.url)
    assert damaged_tables(release.rows, release.url) == []


def test_the_comparison_catches_the_cascade_of_a_careless_rebuild(release, monkeypatch, tmp_path):
    upgrade(release.url)
    rebuild = 'with op.batch_alter_table("patients") as b: b.alter_column("name", nullable=True)'
    add_migration(monkeypatch, tmp_path, rebuild)
    monkeypatch.setattr(sqlite_rebuilds, "rebuilding_transaction", Database.transaction)
    upgrade(release.url)
    assert {"screenings", "alerts", "consents"} <= set(damaged_tables(release.rows, release.url))
