"""Records what a release stores and offers, for every later release to be tested against.

Run it once for each release, and never again: python tests/releases/record.py [CHECKOUT]

It runs the code in CHECKOUT, by default this one, and writes a folder named after its version.
"""

import gzip
import json
import sqlite3
import sys
import tempfile
import tomllib
from contextlib import chdir, closing
from pathlib import Path

HERE = Path(__file__).resolve().parent


def record(checkout):
    sys.path.insert(0, str(checkout))
    from tests.conftest import START
    from tests.releases.example_clinic import live_a_year
    from tests.releases.interface import limbcheck, offered, shown
    from tests.world import World

    project = tomllib.loads((checkout / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    folder = HERE / project["version"]
    if folder.exists():
        sys.exit(f"{folder} exists. A release is recorded only once.")
    world = World(START, database_url=f"sqlite:///{Path('clinic').resolve()}")
    url_values = live_a_year(world, checkout)
    limbcheck(world, "backup", "backup")
    with closing(sqlite3.connect("clinic")) as database:
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        for (table,) in tables:
            if not database.execute(f"SELECT 1 FROM {table}").fetchone():
                sys.exit(f"The table {table} is empty. Give it a row in example_clinic.py.")
        dump = "\n".join(["-- A fictional clinic.", *database.iterdump()])
    facts = {"now": world.clock().isoformat(), "url_values": url_values, "shown": shown(world)}
    texts = {
        # HL7 messages hold carriage returns, which a text file would turn into new lines.
        "clinic.sql": dump.replace("\r", "'||char(13)||'"),
        "clinic.json": json.dumps(facts, indent=1),
        "interface.txt": "\n".join(sorted(offered(world, url_values))),
    }
    folder.mkdir()
    for name, text in texts.items():
        (folder / name).write_text(text + "\n", encoding="utf-8")
    (folder / "backup.gz").write_bytes(gzip.compress(Path("backup").read_bytes(), mtime=0))
    print(f"Recorded {folder}.")


if __name__ == "__main__":
    source = Path(sys.argv[1]).resolve() if sys.argv[1:] else HERE.parents[1]
    with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
        record(source)
