"""Settings: results that have not reached the chart, and records that cannot be checked."""

from flask import render_template, url_for
from werkzeug import Response

from bot.care.filing import filings, refusals
from bot.care.outbox import operator_notices
from bot.care.reports import hospital, paging
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at
from bot.web.console.base.request import done, page_number, reading, working

pages = guarded("hospital_status")

_PAGE = 50


@pages.app_template_global()
def hospital_troubles() -> list[str]:
    """Return the notices that get a milder banner, since they hold up no text or alert."""
    notices = operator_notices.active(reading())
    return [each.text for each in notices if operator_notices.is_about_hospital(each)]


@pages.get("/settings/hospital")
@allow(Level.ADMIN)
def show() -> str:
    looked_at("the hospital's connections")
    work, number = reading(), page_number()
    refused = paging.page(work, refusals.refused(), number, _PAGE)
    unmatched = paging.page(work, hospital.unmatched(), number, _PAGE)
    return render_template(
        "settings/hospital.html",
        waiting_count=paging.count(work, refusals.waiting()),
        longest_waiting=work.session.scalar(refusals.waiting().limit(1)),
        refused=[hospital.standing(each) for each in refused.rows],
        unmatched=unmatched.rows,
        listed=paging.Page((), number, refused.has_more or unmatched.has_more),
    )


@pages.post("/settings/hospital/send-again")
@allow(Level.ADMIN)
def send_all_again() -> Response:
    for filing in reading().session.scalars(refusals.refused()).all():
        with working() as work:
            filings.send_again(work, filing.id, by=actor())
    return done("The refused results are on their way again.", url_for(".show"))
