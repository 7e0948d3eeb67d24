"""Every test gets its own real database: SQLite, or PostgreSQL with `--database postgres`."""

import gc
import os
import shutil
from datetime import UTC, datetime

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from bot.care.replies import unprocessed
from bot.cli import main
from storage.database import Database
from storage.schema import migrate
from tests.postgres import Postgres
from tests.selection import mark_and_order
from tests.world import World

hypothesis_settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("seeded")

# A Monday, 10:00 in New York.
START = datetime(2027, 1, 4, 15, tzinfo=UTC)


def pytest_addoption(parser):
    parser.addoption("--database", choices=("sqlite", "postgres"), default="sqlite")


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    mark_and_order(items)
    return (yield)


def pytest_collection_finish():
    # Scanning the imported libraries for garbage, over and over, took a fifth of a run.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since one worker is usually waiting out a lease or a retry."""
    return min((os.cpu_count() or 1) + 1, 8)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = (
            "failed",
            f"No test may be skipped in CI: {report.longrepr}",
        )
    return report


@pytest.fixture(autouse=True)
def _no_outside_settings(monkeypatch, tmp_path):
    """Neither a developer's own settings nor their data may reach a test."""
    for name in os.environ:
        if name.startswith(("LIMBCHECK_", "TWILIO_")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data-home"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def _no_fault_hides_in_the_inbox(request, monkeypatch):
    """A reply whose handling raises goes to the inbox, where a test would not notice it."""

    def fail(clinic, inbound, error):
        raise error

    if not request.node.get_closest_marker("keeps_unprocessed"):
        monkeypatch.setattr(unprocessed, "keep", fail)


@pytest.fixture(scope="session")
def postgres():
    with Postgres(durable=False) as server:
        yield server


@pytest.fixture(scope="session")
def _sqlite_template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "template.sqlite3"
    database = Database(f"sqlite:///{path}")
    migrate(database)
    database.close()
    return path


@pytest.fixture
def new_database(request, tmp_path, _sqlite_template):
    """Makes migrated, empty databases of this run's kind, and gives their URLs."""
    made = []

    def make():
        if request.config.getoption("--database") == "postgres":
            made.append(request.getfixturevalue("postgres").new_database())
        else:
            path = shutil.copy(_sqlite_template, tmp_path / f"clinic-{len(made)}.sqlite3")
            made.append(f"sqlite:///{path}")
        return made[-1]

    yield make
    for url in made:
        if url.startswith("postgres"):
            request.getfixturevalue("postgres").drop(url)


@pytest.fixture
def database_url(new_database):
    return new_database()


@pytest.fixture
def make_world(database_url):
    """A clinic with the given settings. A second call is a restart on the same database."""
    worlds = []

    def make(**settings):
        start = worlds[-1].clock() if worlds else START
        worlds.append(World(start, **{"database_url": database_url, **settings}))
        return worlds[-1]

    yield make
    for world in worlds:
        world.clinic.close()


@pytest.fixture
def world(make_world):
    return make_world()


@pytest.fixture
def cli(database_url):
    """Runs `limbcheck` in this process, on the test's database and the real clock."""

    def run(*arguments, input=None, **settings):
        settings = {"database_url": database_url, "send_window": "00:00-24:00", **settings}
        env = {f"LIMBCHECK_{name.upper()}": str(value) for name, value in settings.items()}
        words = [str(argument) for argument in arguments]
        return CliRunner().invoke(main, words, input=input, env=env, catch_exceptions=False)

    return run
