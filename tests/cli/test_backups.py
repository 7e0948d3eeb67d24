import errno
import sqlite3
import stat
import threading
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import delete, select, text

from bot.care.core import preferences
from bot.channels.sms import SmsChannel
from bot.settings import Settings
from bot.worker.sender import drain
from storage import schema
from storage.database import Database
from storage.models import Base
from storage.models.messages import Receipt
from storage.models.patients import Contact, Patient
from tests.conftest import START
from tests.standins.twilio import TwilioStandIn
from tests.storage.future import add_migration
from tests.world import World

BACKUP = Path("Monday's copy #1 %20?.backup")
KINDS = ["sqlite", pytest.param("postgres", marks=pytest.mark.postgres)]


@pytest.fixture
def unused_url(request, tmp_path):
    def make(kind):
        if kind == "postgres":
            return request.getfixturevalue("postgres").new_database(migrated=False)
        return f"sqlite:///{tmp_path}/{len(list(tmp_path.iterdir()))}/clinic.sqlite3"

    return make


def live_a_little(world):
    """A finished screening with its alert, one half done, a remark and an opt-out."""
    world.enrol(name="Zoë O'Neill").complete([2] * 12 + ["skip"])
    halfway = world.enrol("ull27", telegram=True)
    halfway.say("1", "2", "Can I park nearby? 🚗")
    world.enrol().say("STOP")
    with world.clinic.transaction() as work:
        for key, value in {"none": None, "number": 6.5, "word": "7", "list": ["é"]}.items():
            preferences.put(work, key, value)
    return halfway


def contents(url):
    with closing(Database(url)) as database, database.engine.connect() as connection:
        return {
            table.name: sorted(map(repr, connection.execute(select(table))))
            for table in Base.metadata.sorted_tables
        }


def succeeds(result):
    assert result.exit_code == 0, result.output
    return result.output


def refusal(result):
    assert result.exit_code != 0
    return result.stderr


@pytest.mark.parametrize("target", KINDS)
@pytest.mark.parametrize("source", KINDS)
def test_a_clinic_moves_whole_and_carries_on(cli, unused_url, source, target):
    old_url = unused_url(source)
    old = World(START, database_url=old_url)
    halfway = live_a_little(old)
    succeeds(cli("backup", BACKUP, database_url=old_url))
    old.clinic.close()
    new_url = unused_url(target)
    succeeds(cli("restore", BACKUP, database_url=new_url))
    assert contents(new_url) == contents(old_url)

    halfway.world = new = World(old.clock(), database_url=new_url)
    assert "3/27" in halfway.say("3")
    assert new.enrol(record_id="new", phone="+12025550177").complete([0] * 13)
    new.clinic.close()


def test_a_backup_taken_during_writes_holds_only_whole_transactions(cli, world):
    stop = threading.Event()

    def write_pairs():
        for number in range(100_000):
            with world.clinic.transaction() as work:
                work.session.add(Contact(channel="telegram", address=str(number)))
                work.session.add(Receipt(channel="telegram", provider_id=str(number), at=START))
            writing.set()
            if stop.is_set():
                return

    writing, writer = threading.Event(), threading.Thread(target=write_pairs)
    writer.start()
    try:
        writing.wait(10)
        succeeds(cli("backup", BACKUP))
    finally:
        stop.set()
        writer.join()
    with closing(sqlite3.connect(BACKUP)) as copy:
        counts = "SELECT (SELECT count(*) FROM contacts), (SELECT count(*) FROM receipts)"
        contacts, receipts = copy.execute(counts).fetchone()
    assert contacts == receipts > 0


def test_a_backup_and_what_is_restored_from_it_are_private_single_files(cli, tmp_path):
    for folder in ("backups", "restored"):
        (tmp_path / folder).mkdir()
    succeeds(cli("backup", "backups/one"))
    succeeds(cli("restore", "backups/one", database_url="sqlite:///restored/one"))
    modes = {str(p): stat.S_IMODE(p.stat().st_mode) for p in Path().glob("[br][ae]*/*")}
    assert modes == {"backups/one": 0o600, "restored/one": 0o600}


def test_a_backup_overwrites_a_file_only_when_forced(cli):
    BACKUP.write_text("Last week's")
    assert "--force" in refusal(cli("backup", BACKUP))
    assert BACKUP.read_text() == "Last week's"
    succeeds(cli("backup", BACKUP, "--force"))
    assert BACKUP.read_bytes().startswith(b"SQLite")


@pytest.mark.parametrize("command", ["backup", "restore"])
def test_the_database_is_never_its_own_backup(cli, command):
    succeeds(cli("backup", "own"))
    assert "database itself" in refusal(
        cli(command, "own", "--force", database_url="sqlite:///own")
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_mistyped_database_gives_no_empty_backup(cli, unused_url, kind):
    assert "no clinic" in refusal(cli("backup", BACKUP, database_url=unused_url(kind)))
    assert not BACKUP.exists()


def test_a_backup_says_what_it_holds_and_warns_if_that_is_nobody(cli, world):
    empty = cli("backup", BACKUP)
    assert "holds 0 patients" in empty.stdout
    assert "If that is not your clinic" in empty.stderr

    world.enrol()
    result = cli("backup", BACKUP, "--force")
    assert "holds 1 patient, from" in result.stdout
    assert Path(world.clinic.database.url.database).name in result.stdout
    assert result.stderr == ""


def test_a_missing_folder_is_named(cli):
    assert "folder nowhere does not exist" in refusal(cli("backup", "nowhere/backup"))


@pytest.mark.parametrize("kind", KINDS)
def test_a_clinic_is_replaced_only_when_stopped_and_forced_and_is_kept(cli, unused_url, kind):
    succeeds(cli("backup", BACKUP))
    url = unused_url(kind)
    world = World(START, database_url=url)
    live_a_little(world)
    before = contents(url)
    assert "--force" in refusal(cli("restore", BACKUP, database_url=url))
    assert "in use" in refusal(cli("restore", BACKUP, "--force", database_url=url))
    assert contents(url) == before

    world.clinic.close()
    output = succeeds(cli("restore", BACKUP, "--force", database_url=url))
    assert contents(url)["patients"] == []
    kept = output.partition(" is in ")[2].rstrip(".\n")
    succeeds(cli("restore", kept, "--force", database_url=url))
    assert contents(url) == before


def test_a_damaged_database_can_be_replaced_and_is_kept(cli, world):
    world.enrol()
    succeeds(cli("backup", BACKUP))
    Path("broken").write_text("Not a database. " * 100)
    assert "--force" in refusal(cli("restore", BACKUP, database_url="sqlite:///broken"))
    succeeds(cli("restore", BACKUP, "--force", database_url="sqlite:///broken"))
    assert len(contents("sqlite:///broken")["patients"]) == 1
    assert [p.read_text()[:3] for p in Path().glob("broken.replaced-*")] == ["Not"]


def test_a_restore_that_stops_at_its_last_step_leaves_the_clinic_in_place(
    cli, unused_url, monkeypatch
):
    succeeds(cli("backup", BACKUP))
    url = unused_url("sqlite")
    world = World(START, database_url=url)
    world.enrol()
    world.clinic.close()
    before, replace = contents(url), Path.replace

    def replace_any_other(draft, path):
        if path == world.clinic.database.file:
            raise OSError(errno.EIO, "Input/output error")
        return replace(draft, path)

    monkeypatch.setattr(Path, "replace", replace_any_other)
    assert "Input/output" in refusal(cli("restore", BACKUP, "--force", database_url=url))
    (kept,) = world.clinic.database.file.parent.glob("*.replaced-*")
    assert contents(f"sqlite:///{kept}") == contents(url) == before


def run_sql(statement):
    with closing(sqlite3.connect(BACKUP, isolation_level=None)) as connection:
        connection.execute(statement)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda: BACKUP.write_text("id,name\n" * 100), "not a limbcheck backup"),
        (lambda: BACKUP.write_bytes(b""), "not a limbcheck backup"),
        (lambda: BACKUP.write_bytes(BACKUP.read_bytes()[:-9000]), "damaged"),
        (lambda: run_sql("DELETE FROM contacts"), "damaged"),
        (lambda: run_sql("UPDATE alembic_version SET version_num = '9999'"), "newer limbcheck"),
    ],
)
def test_a_bad_backup_changes_nothing(cli, world, database_url, spoil, cause):
    world.enrol()
    world.clinic.close()
    before = contents(database_url)
    succeeds(cli("backup", BACKUP))
    spoil()
    assert cause in refusal(cli("restore", BACKUP, "--force"))
    assert contents(database_url) == before


ADD_WARDS = 'op.add_column("patients", sa.Column("ward", sa.Text, server_default="unknown"))'


@pytest.mark.parametrize("kind", KINDS)
def test_a_later_release_backs_up_without_upgrading_and_upgrades_what_it_restores(
    cli, unused_url, kind, tmp_path, monkeypatch
):
    old_url = unused_url(kind)
    world = World(START, database_url=old_url)
    world.enrol()
    add_migration(monkeypatch, tmp_path, ADD_WARDS)

    succeeds(cli("backup", BACKUP, database_url=old_url))
    with world.clinic.read_only() as work:
        assert schema.revision_of(work.session.connection()) != "9000"
    world.clinic.close()
    new_url = unused_url(kind)
    succeeds(cli("restore", BACKUP, database_url=new_url))
    with closing(Database(new_url)) as database, database.read() as session:
        assert session.scalar(text("SELECT ward FROM patients")) == "unknown"


def test_no_id_given_out_before_or_since_the_backup_is_given_again(cli, world, new_database):
    world.enrol()
    with world.clinic.transaction() as work:
        work.session.execute(delete(Patient))
    succeeds(cli("backup", BACKUP))
    since = world.enrol().patient_id
    url = new_database()
    succeeds(cli("restore", BACKUP, database_url=url))
    restored = World(START, database_url=url)
    assert restored.enrol().patient_id > since
    restored.clinic.close()


def test_a_text_that_left_after_the_backup_is_not_sent_again(cli, world, new_database):
    went, never_went = world.enrol(send=False), world.enrol(send=False)
    succeeds(cli("backup", BACKUP))
    url = new_database()
    succeeds(cli("restore", BACKUP, database_url=url))
    with (
        TwilioStandIn(world.clock) as twilio,
        closing(SmsChannel(Settings.only(**twilio.settings))) as sms,
    ):
        twilio.refuse[never_went.address] = 20429
        drain(world.clinic, {"sms": sms})
        twilio.refuse.clear()
        restored = World(world.clock(), database_url=url)
        drain(restored.clinic, {"sms": sms})
        restored.clinic.close()
    assert [len(twilio.sent_to(phone.address)) for phone in (went, never_went)] == [1, 1]
