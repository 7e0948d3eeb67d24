"""The coordinators' console: server-rendered pages, one module for each part.

Every route says who may use it with `access.allow`; one that does not say is refused.

To build on it, as the demo does:

- `sign_in_as(staff_id, lasting=True)`, called in a route of your own and outside any transaction,
  signs that account in (`bot.care.staff.add` makes one). A lasting session never times out,
  however far the clinic's clock is moved. `is_signed_in()` says whether that is needed.
- `app.config["DEMO_BAR"] = "demo/bar.html"` includes that template at the top of every page.
  `app.config["DEMO_STYLES"]` may give the address of a stylesheet for it.
- Your templates may extend "layout.html" (blocks `title`, `head` and `content`) and use
  `csrf_token()`. Call `check_csrf()` before acting on a form. Keep them in a folder of their own.
- Your responses get the console's security headers, except those that you set yourself.
"""

from flask import Flask

from bot.care.core.clinic import Clinic
from bot.web.console import (
    access,
    account,
    accounts,
    agenda,
    alerts,
    audit,
    charts,
    context,
    enrolling,
    entries,
    exports,
    follow_ups,
    inbox,
    instruments,
    patient,
    patients,
    preferences,
    programme,
    protection,
    rosters,
    signing_in,
    standing,
    thresholds,
    today,
    words,
)
from bot.web.console.access import check_csrf, is_signed_in, sign_in_as

__all__ = ["check_csrf", "install", "is_signed_in", "sign_in_as"]

_PARTS = (
    *(signing_in, account, today, alerts, inbox, agenda, follow_ups, programme),
    *(patients, patient, enrolling, standing, entries, rosters),
    *(accounts, preferences, thresholds, instruments, exports, audit),
)


def install(app: Flask, clinic: Clinic) -> None:
    context.install(app, clinic)
    protection.install(app, clinic)
    access.install(app)
    words.install(app)
    charts.install(app)
    for part in _PARTS:
        app.register_blueprint(part.pages)
