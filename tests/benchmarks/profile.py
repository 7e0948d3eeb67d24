"""Where the time of one answer goes, in one thread and without the HTTP server."""

import cProfile
import pstats
import re
from collections import Counter

from sqlalchemy import event
from werkzeug.test import EnvironBuilder

from bot.channels import open_channels
from bot.web.app import create_app
from tests.benchmarks.rig import Figure, webhook
from tests.benchmarks.seed import seed

WARM_UP, ANSWERS = 100, 1000
PARTS = {
    "SQLAlchemy": "sqlalchemy",
    "The database and its driver, commit included": "sqlite3|psycopg|select|wait",
    "Flask, and reading and checking the form": "flask|werkzeug|twilio|urllib|hmac",
    "limbcheck's own code": r"/(bot|storage|scoring)/",
}


def where_time_goes(rig):
    with rig.site() as site:
        seed(site.clinic, WARM_UP + ANSWERS, talking=WARM_UP + ANSWERS)
        app = create_app(site.clinic, open_channels(site.clinic.settings))
        requests = [_environ(*webhook(site, n)) for n in range(1, WARM_UP + ANSWERS + 1)]
        _post(app, requests[1:WARM_UP])
        statements = []

        def note(*details):
            statements.append(details)

        event.listen(site.clinic.database.engine, "before_cursor_execute", note)
        _post(app, requests[:1])
        event.remove(site.clinic.database.engine, "before_cursor_execute", note)
        profiler = cProfile.Profile()
        profiler.runcall(_post, app, requests[WARM_UP:])
    seconds = Counter()
    for (path, _, name), (_, _, own, *_) in pstats.Stats(profiler).stats.items():
        place = name if path == "~" else path
        part = next((part for part, mark in PARTS.items() if re.search(mark, place)), None)
        seconds[part or "Python's built-ins and standard library"] += own
    yield Figure("Profile of an answer", f"{len(statements)} statements")
    for part, spent in seconds.most_common():
        yield Figure(f"  {part}", f"{spent / seconds.total():.0%}")


def _environ(body, headers):
    builder = EnvironBuilder(method="POST", path="/webhooks/twilio", data=body, headers=headers)
    return builder.get_environ()


def _post(app, requests):
    def check(status, _):
        assert status.startswith("200"), status

    for environ in requests:
        list(app(environ, check))
