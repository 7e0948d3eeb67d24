"""Whether anything slows down as the clinic grows: a large one against a tenth of it."""

import re
import time
from statistics import median

from bot.care.reports import programme_stats
from bot.care.reports.alert_filters import Sort, State
from bot.worker.tick import tick
from tests.benchmarks.files import run_measured
from tests.benchmarks.rig import Figure, deliver, sign_in_to, webhook
from tests.benchmarks.seed import seed

RESULTS_EACH, REPEATS = 10, 200
FORMATS = ["csv", "fhir"]
# The worklist's filters are a form, so no link leads to most of these.
WORKLISTS = [
    *(f"/?state={state}" for state in State),
    *(f"/?sort={sort}" for sort in Sort),
    *(
        "/?kind=positive&owner=nobody&site=North",
        "/?owner=2&sort=patient&reverse=1",
        "/?page=999",
        "/?state=unreached&sort=patient",
    ),
    *("/?state=resolved&site=South", "/?state=resolved&sort=patient"),
]


def growth(rig):
    with rig.site() as small, rig.site() as large:
        sites = {rig.patients // 10: small, rig.patients: large}
        for patients, site in sites.items():
            seed(site.clinic, patients, results=RESULTS_EACH, talking=REPEATS)
            site.serve("--no-worker")
            site.fetch = sign_in_to(site)
            tick(site.clinic)
            programme_stats.refresh(site.clinic)
        heading = f"{rig.patients:,} patients, {rig.patients * RESULTS_EACH:,} results"
        yield Figure(heading, "(a tenth of that)")
        jobs = {
            "A reply": lambda site, n: deliver(site.web, webhook(site, n)),
            "An idle tick": lambda site, n: _timed(tick, site.clinic),
            "The worklist": lambda site, n: _page(site, "/"),
            "A patient's page": lambda site, n: _page(site, f"/patients/{n * 5}"),
        }
        for name, job in jobs.items():
            # By turns, so that whatever else the machine does affects both alike.
            pairs = [(job(small, n), job(large, n)) for n in range(1, REPEATS + 1)]
            tenth, whole = (1000 * median(times) for times in zip(*pairs, strict=True))
            measured = f"{whole:.1f} ms ({tenth:.1f} ms), {whole / tenth:.2f} x"
            yield Figure(f"  {name}", measured, "1.5 x", whole <= 1.5 * tenth)
        times = {path: median(_page(large, path) for _ in range(3)) for path in _pages(large)}
        for path in ("/patients", "/worklist"):
            times[f"a search of {path}"] = median(_search(large, path) for _ in range(3))
        slowest = max(times, key=times.get)
        measured = f"{1000 * times[slowest]:.0f} ms, {slowest}"
        yield Figure(f"  Slowest of {len(times)} pages", measured, "300 ms", times[slowest] < 0.3)
        for kind in FORMATS:
            command = ("export", "--format", kind, "--output", "/dev/null")
            (tenth, little), (whole, much) = (run_measured(s, *command) for s in (small, large))
            measured = f"{whole:.0f} s ({tenth:.1f} s), {much:.0f} MB ({little:.0f} MB)"
            flat = whole <= 12 * tenth and much <= 1.25 * little
            yield Figure(f"  Export as {kind}", measured, "linear, flat", flat)


def _timed(action, *arguments, **options):
    started = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - started


def _page(site, path, **form):
    started = time.perf_counter()
    response = site.fetch(path, **form)
    while response.is_redirect and "sign-in" not in response.next.url:
        response = site.fetch(response.headers["Location"])
    assert response.status_code == 200, f"{path} gave {response.status_code}"
    return time.perf_counter() - started


def _pages(site):
    """One page of each kind that links lead to, from the worklist on."""
    found, waiting = {}, ["/"]
    while waiting:
        path = waiting.pop()
        kind = "/" if path.startswith("/?") else re.sub(r"\d+|next=[^&]*", "0", path)
        if kind not in found and not re.search("static|export|download|template", path):
            found[kind] = path
            links = re.findall(r'<a [^>]*href="(/[^"#]*)', site.fetch(path).text)
            waiting += [link.replace("&amp;", "&") for link in links]
    return [*found.values(), *WORKLISTS]


def _search(site, path):
    token = re.search(r'name="csrf_token"[^>]*value="([^"]+)"', site.fetch("/patients").text)[1]
    return _page(site, path, search="no such name", csrf_token=token)
