"""The coordinators' console: server-rendered pages, one module for each part.

Every route says who may use it with `access.allow`; one that does not say is refused.

To build on it, as the demo does:

- `sign_in_as(staff_id)`, called in a route of your own and outside any transaction, signs that
  account in. `is_signed_in()` says whether that is needed.
- `app.config["DEMO_BAR"] = "demo/bar.html"` includes that template at the top of every page.
  `app.config["DEMO_STYLES"]` may give the address of a stylesheet for it.
- Your templates may extend "layout.html" (blocks `title`, `head` and `content`) and use
  `csrf_token()`. Call `check_csrf()` before acting on a form. Keep them in a folder of their own.
- Your responses get the console's security headers, except those that you set yourself.
"""

from flask import Flask

from bot.care.core.clinic import Clinic
from bot.web.console.base import access, charts, request, security, template_filters
from bot.web.console.base.access import check_csrf, is_signed_in, sign_in_as
from bot.web.console.daily import agenda, alerts, bulk_actions, follow_ups, inbox, programme, today
from bot.web.console.patients import (
    chart_and_record,
    data_entry,
    enrol,
    import_roster,
    measuring,
    overview,
    search,
    status_and_consent,
)
from bot.web.console.settings import (
    absence,
    audit,
    exports,
    hospital_status,
    hours,
    instruments,
    recipients_and_texts,
    single_sign_on,
    staff,
    thresholds,
)
from bot.web.console.sign_in import my_account, pages, work_account

__all__ = ["check_csrf", "install", "is_signed_in", "sign_in_as"]

_PARTS = (
    *(pages, my_account, today, alerts, bulk_actions, inbox, agenda, follow_ups, programme),
    *(search, overview, enrol, status_and_consent, data_entry, measuring, import_roster),
    *(staff, absence, recipients_and_texts, hours, thresholds, instruments, exports, audit),
    *(chart_and_record, hospital_status),
)


def install(app: Flask, clinic: Clinic) -> None:
    request.install(app, clinic)
    security.install(app, clinic)
    access.install(app)
    template_filters.install(app)
    charts.install(app)
    for part in _PARTS:
        app.register_blueprint(part.pages)
    if clinic.settings.oidc_issuer:
        work_account.install(app, clinic.settings)
        app.register_blueprint(single_sign_on.pages)
