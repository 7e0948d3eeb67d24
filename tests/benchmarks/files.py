"""How a roster's import grows with its length."""

import contextlib
import time

import psutil
from sqlalchemy import func, select

from storage.models.patients import Patient
from tests.benchmarks.rig import Figure
from tests.benchmarks.seed import number


def importing(rig):
    tenth, whole = (_import(rig, rows) for rows in (rig.patients // 10, rig.patients))
    measured = f"{whole:.0f} s ({tenth:.1f} s), {whole / tenth:.1f} x"
    yield Figure(
        f"Import of {rig.patients:,} rows (a tenth)", measured, "linear", whole <= 12 * tenth
    )


def run_measured(site, *arguments):
    """Runs a command. Returns its seconds, and the most memory it held in MB."""
    started, process = time.perf_counter(), site.start(*arguments)
    watched, most = psutil.Process(process.popen.pid), 0
    while process.popen.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess):
            most = max(most, watched.memory_info().rss)
        time.sleep(0.05)
    assert process.popen.returncode == 0, process.log
    return time.perf_counter() - started, most / 1e6


def _import(rig, rows):
    with rig.site() as site:
        roster = site.folder / "roster.csv"
        lines = (f"{n:07},Fictional Patient{n},{number(n)},lel,yes\n" for n in range(rows))
        roster.write_text("MRN,Name,Phone,Instrument,Consent\n" + "".join(lines))
        seconds, _ = run_measured(site, "import", roster)
        with site.clinic.read_only() as work:
            assert work.session.scalar(select(func.count(Patient.id))) == rows
    return seconds
