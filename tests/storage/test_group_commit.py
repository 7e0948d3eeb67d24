"""Jobs that share a commit on SQLite. PostgreSQL never shares one."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import pytest
from sqlalchemy import event, text
from sqlalchemy.exc import DBAPIError, IntegrityError

from bot.care.core.checkpoints import NEVER
from bot.errors import Refused
from storage.database import Database
from storage.models.clinic import Checkpoint
from tests.standins.faults import eventually


@pytest.fixture
def database(tmp_path):
    with closing(Database(f"sqlite:///{tmp_path}/shared.sqlite3")) as database:
        with database.transaction() as connection:
            connection.exec_driver_sql(
                "CREATE TABLE said (id INTEGER PRIMARY KEY, word TEXT, "
                "after REFERENCES said DEFERRABLE INITIALLY DEFERRED)"
            )
        yield database


def saying(word, after=None):
    def job(session):
        add = text("INSERT INTO said (word, after) VALUES (:word, :after)")
        session.execute(add, {"word": word, "after": after})
        return word

    return job


def stored(database):
    with database.read() as session:
        return list(session.scalars(text("SELECT word FROM said ORDER BY id")))


def in_a_burst(database, *jobs):
    """Each job arrives while one that says "first" is running. Gives their futures."""
    running, all_waiting = Event(), Event()

    def first(session):
        running.set()
        assert all_waiting.wait(30)
        return saying("first")(session)

    def acknowledge(job):
        word = database.run_batched(job)
        assert word in stored(database), "it returned before the commit"
        return word

    with ThreadPoolExecutor(1 + len(jobs)) as pool:
        futures = [pool.submit(acknowledge, first)]
        assert running.wait(30)
        for count, job in enumerate(jobs, 1):
            futures.append(pool.submit(acknowledge, job))
            eventually(lambda count=count: len(database._group_commit._waiting) == count)
        all_waiting.set()
    return futures


def test_jobs_that_arrive_together_run_in_order_under_one_commit(database):
    commits = []
    event.listen(database.engine, "commit", commits.append)
    futures = in_a_burst(database, saying("a"), saying("b"), saying("c"))
    assert [future.result() for future in futures] == stored(database) == ["first", "a", "b", "c"]
    assert len(commits) == 1


def refuse(session):
    raise Refused("No.")


def break_a_flush(session):
    session.add(Checkpoint(key="no time"))


def break_a_statement(session):
    session.execute(text("INSERT INTO said (id) VALUES (1)"))


@pytest.mark.parametrize(
    ("mistake", "error"),
    [(refuse, Refused), (break_a_flush, IntegrityError), (break_a_statement, IntegrityError)],
)
def test_a_job_that_raises_is_undone_alone_and_nothing_runs_twice(database, mistake, error):
    Checkpoint.__table__.create(database.engine)
    commits, statements = [], []
    event.listen(database.engine, "commit", commits.append)
    event.listen(database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    def fail(session):
        saying("bad")(session)
        mistake(session)

    first, before, failed, after = in_a_burst(database, saying("a"), fail, saying("b"))
    assert isinstance(failed.exception(), error)
    assert [first.result(), before.result(), after.result()] == ["first", "a", "b"]
    assert stored(database) == ["first", "a", "b"]
    assert (len(commits), sum("said (word" in each for each in statements)) == (1, 4)


@pytest.mark.parametrize("flushing", [False, True])
def test_no_job_is_acknowledged_from_a_transaction_that_sqlite_undid(database, flushing):
    Checkpoint.__table__.create(database.engine)
    with database.transaction() as connection:
        connection.exec_driver_sql(
            "CREATE TRIGGER fault BEFORE INSERT ON marks BEGIN SELECT RAISE(ROLLBACK, 'full'); END"
        )

    def undo_everything(session):
        if flushing:
            session.add(Checkpoint(key="k", at=NEVER))
        else:
            session.execute(text("INSERT INTO marks VALUES ('k', 'now')"))

    first, failed, other = in_a_burst(database, undo_everything, saying("a"))
    assert isinstance(failed.exception(), DBAPIError)
    assert [first.result(), other.result()] == ["first", "a"]
    assert sorted(stored(database)) == ["a", "first"]


def test_a_commit_that_fails_fails_only_the_job_that_caused_it(database):
    first, failed, other = in_a_burst(database, saying("bad", after=99), saying("a"))
    assert isinstance(failed.exception(), IntegrityError)
    assert [first.result(), other.result()] == ["first", "a"]
    assert sorted(stored(database)) == ["a", "first"]


def test_no_update_is_lost_or_made_twice_among_many_threads(database):
    def count_on(session):
        return saying(str(session.scalar(text("SELECT count(*) FROM said"))))(session)

    with ThreadPoolExecutor(8) as pool:
        words = list(pool.map(database.run_batched, [count_on] * 400))
    assert sorted(words, key=int) == stored(database) == [str(n) for n in range(400)]
