"""Daily work must not read the clinic's history. SQLite's instructions are counted, not timed."""

from contextlib import closing
from datetime import timedelta

import pytest
from sqlalchemy import event, insert, select

from bot.worker.tick import tick
from storage.models.alerts import Alert, FollowUp
from storage.models.messages import Message, Reply
from storage.models.patients import Patient
from storage.models.screenings import Screening
from storage.models.staff import AuditEntry
from storage.schema import migrate
from tests.benchmarks.seed import number, seed
from tests.conftest import START
from tests.web.console.visiting import Visitor, app_of, hire
from tests.world import Phone, World

PATIENTS, ROWS_ADDED = 300, 1000
PAGES = (
    *("/", "/?state=all", "/?state=unreached", "/watching", "/inbox"),
    *("/follow-ups", "/follow-ups/day", "/follow-ups/unrecorded", "/patients", "/patients/5"),
)
LONG_AGO = START - timedelta(days=2000)
# By table, what makes a copy of one of its rows finished business.
FINISHED = {
    Screening: {"status": "completed", "opened_at": LONG_AGO, "closed_at": LONG_AGO},
    Alert: {
        **{"status": "resolved", "outcome": "confirmed", "screening_id": None},
        **{"created_at": LONG_AGO, "resolved_at": LONG_AGO},
    },
    FollowUp: {"status": "attended", "starts_at": LONG_AGO},
    Reply: {"inbox": "remark", "announced": True, "received_at": LONG_AGO, "handled_at": LONG_AGO},
    Message: {"created_at": LONG_AGO, "handed_at": LONG_AGO},
    AuditEntry: {"at": LONG_AGO},
}


@pytest.fixture(scope="module", params=["ASC", "DESC"])
def before_and_after(request, tmp_path_factory):
    """What each job costs, before and after another patient gains a long history."""
    folder = tmp_path_factory.mktemp("growth")
    world = World(START, database_url=f"sqlite:///{folder}/clinic.sqlite3")
    with closing(world.clinic):
        migrate(world.clinic.database)
        rebuild_indexes(world, request.param)
        seed(world.clinic, PATIENTS, results=4, talking=1)
        nurse = Visitor(app_of(world)).become(hire(world))
        costs(world, nurse)  # a first visit does more
        before = costs(world, nurse)
        add_history(world)
        return before, costs(world, nurse)


@pytest.mark.parametrize("job", ["an idle tick", "a reply", *PAGES])
def test_finished_business_adds_no_work(before_and_after, job):
    before, after = (each[job] for each in before_and_after)
    # Reading a row takes several instructions, even from an index.
    assert 0 < after < before + ROWS_ADDED


def costs(world, nurse):
    def open_page(path):
        assert nurse.get(path).status == 200

    phone = Phone(world, "sms", number(1), 1)
    return {
        "an idle tick": instructions(world, tick, world.clinic),
        "a reply": instructions(world, phone.say, "0"),
        **{path: instructions(world, open_page, path) for path in PAGES},
    }


def instructions(world, job, argument):
    steps = []

    def watch(connection, *_):
        connection.set_progress_handler(lambda: steps.append(1), 1)

    engine = world.clinic.database.engine
    event.listen(engine, "checkout", watch)
    job(argument)
    event.remove(engine, "checkout", watch)
    return len(steps)


def rebuild_indexes(world, order):
    """SQLite settles a tie between indexes by their age, which differs between installations."""
    listed = "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL"
    with world.clinic.database.transaction() as connection:
        for name, sql in connection.exec_driver_sql(f"{listed} ORDER BY name {order}").all():
            connection.exec_driver_sql(f"DROP INDEX {name}")
            connection.exec_driver_sql(sql)


def add_history(world):
    with world.clinic.database.transaction() as connection:
        # Contact and patient share an id. This one is on no first page.
        last = connection.scalar(select(Patient.id).order_by(Patient.name_key.desc()).limit(1))
        for model, finished in FINISHED.items():
            row = dict(connection.execute(select(model.__table__).limit(1)).mappings().one())
            del row["id"]
            row |= finished | dict.fromkeys(row.keys() & {"patient_id", "contact_id"}, last)
            copies = [row | {"uid": f"old-{n}"} if "uid" in row else row for n in range(ROWS_ADDED)]
            connection.execute(insert(model), copies)
