"""What it costs to do nothing."""

import time
from statistics import median

import psutil

from tests.benchmarks.rig import Figure
from tests.benchmarks.seed import seed

WATCH_SECONDS = 60


def idling(rig):
    with rig.site() as site:
        seed(site.clinic, 1000, results=1)
        site.serve()
        for channel in ("sms", "telegram"):  # so that every library has been loaded and used
            site.enrol(channel=channel).hears("Reply 1")
        time.sleep(8)
        server = psutil.Process(site.web.popen.pid)
        server.cpu_percent()
        time.sleep(WATCH_SECONDS)
        load, memory = server.cpu_percent(), server.memory_info().rss / 1e6
        measured = f"{memory:.0f} MB, {load:.1f}% of a core"
        yield Figure("Idle serve", measured, "150 MB, 1%", memory < 150 and load < 1)
        seconds = median(_help(site) for _ in range(9))
        yield Figure("limbcheck --help", f"{seconds:.2f} s", "0.3 s", seconds < 0.3)


def _help(site):
    started = time.perf_counter()
    assert site.start("--help").popen.wait() == 0
    return time.perf_counter() - started
