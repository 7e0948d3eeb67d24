"""The list of patients."""

from flask import redirect, render_template, request, url_for
from werkzeug import Response

from bot.care.accounts import sessions
from bot.care.instruments import catalogue
from bot.care.reports import paging, patient_search
from bot.web.console.base.access import Level, allow, guarded, looked_at, my_session
from bot.web.console.base.forms import Form
from bot.web.console.base.request import page_number, reading, working

pages = guarded("patients")

SHOWN = 25


@pages.get("/patients")
@allow(Level.VIEWER)
def index() -> str:
    looked_at("the list of patients")
    work, asked = reading(), request.args
    keys = catalogue.keys(work)
    filters = {
        "search": (my_session().search or "") if "searched" in asked else "",
        "group": asked.get("group", ""),
        "instrument": asked["instrument"] if asked.get("instrument") in keys else "",
    }
    listed = paging.page(work, patient_search.matching(**filters), page_number(), SHOWN)
    return render_template(
        "patients/index.html",
        form=Form(**filters),
        filtered=any(filters.values()),
        listed=listed,
        listings=patient_search.listings(work, listed.rows),
        groups=[(key, label) for key, (label, _) in patient_search.GROUPS.items()],
        instruments=[(key, catalogue.definition(work, key).name) for key in keys],
    )


@pages.post("/patients")
@allow(Level.VIEWER)
def search() -> Response:
    """What was searched for is kept with the session, so that no address holds a name."""
    form = Form()
    words = form["search"].strip()[: patient_search.MAX_SEARCH_LENGTH]
    with working() as work:
        sessions.keep(work, my_session(), search=words)
    group, key = form["group"], form["instrument"]
    address = url_for(
        ".index",
        searched=1 if words else None,
        group=group if group in patient_search.GROUPS else None,
        instrument=key if key in catalogue.keys(reading()) else None,
    )
    return redirect(address, 303)
