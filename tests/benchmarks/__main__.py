"""`make bench`: the real server on loopback, beside a baseline from the same run."""

import os
import platform
import sqlite3
from contextlib import ExitStack

import click

from tests.benchmarks import files, idle, live, profile, size
from tests.benchmarks.rig import Rig
from tests.postgres import Postgres

PARTS = {
    "throughput": live.throughput,
    "profile": profile.where_time_goes,
    "latency": live.latency,
    "size": size.growth,
    "import": files.importing,
    "idle": idle.idling,
}


@click.command()
@click.option("--database", "databases", multiple=True, type=click.Choice(["sqlite", "postgres"]))
@click.option("--only", multiple=True, type=click.Choice(list(PARTS)))
@click.option("--patients", default=100_000, show_default=True, help="In the large clinic.")
def main(databases, only, patients):
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}, "
        f"SQLite {sqlite3.sqlite_version}"
    )
    for name in databases or ("sqlite", "postgres"):
        print(f"\n{name}")
        with ExitStack() as stack:
            postgres = stack.enter_context(Postgres()) if name == "postgres" else None
            for part in only or PARTS:
                for figure in PARTS[part](Rig(postgres, patients)):
                    print(figure, flush=True)


main()
