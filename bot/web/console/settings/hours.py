"""Settings: the clinic's opening hours and closed days."""

from datetime import date, time

from flask import url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.core import opening_hours
from bot.care.core.opening_hours import WEEKDAYS, Closure, Hours
from bot.care.follow_ups import closed_times
from bot.care.screenings import invitation_times
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.request import done, reading, working

pages = guarded("hours")

_USUAL = Hours(time(9), time(17))
_MAX_LISTED = 20


@pages.route("/settings/hours", methods=["GET", "POST"])
@allow(Level.ADMIN)
def week() -> ResponseReturnValue:
    hours, today, form = opening_hours.load(reading()), reading().today(), Form()
    if not form.sent:
        for weekday in range(7):
            shown = hours.week.get(weekday, _USUAL)
            form[f"open_{weekday}"] = "yes" if weekday in hours.week else ""
            form[f"opens_{weekday}"] = f"{shown.opens:%H:%M}"
            form[f"closes_{weekday}"] = f"{shown.closes:%H:%M}"
    elif (chosen := _week(form)) is not None:
        with form.checking(), working() as work:
            opening_hours.set_week(work, chosen, by=actor())
            invitation_times.reconsider(work)
            news = "Opening hours saved." if chosen else "No opening hours are set."
            return done(news, url_for(".week"))
    return form.page(
        "settings/hours.html",
        weekdays=WEEKDAYS,
        hours=hours,
        closures=[each for each in hours.closures if each.yearly or each.last >= today],
        stranded=closed_times.already_booked(reading())[:_MAX_LISTED],
    )


@pages.route("/settings/hours/closed", methods=["GET", "POST"])
@allow(Level.ADMIN)
def close() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking(), working() as work:
            first = _required_day(form, "first")
            last = form.day("last") or first
            closure = Closure(first, last, form["reason"], form.ticked("yearly"))
            opening_hours.add_closure(work, closure, by=actor())
            return done("Closed days saved.", url_for(".week"))
    return form.page("settings/closure.html")


@pages.post("/settings/hours/closed/remove")
@allow(Level.ADMIN)
def reopen() -> Response:
    form = Form()
    first, last = _required_day(form, "first"), _required_day(form, "last")
    with working() as work:
        opening_hours.remove_closure(work, first, last, by=actor())
        invitation_times.reconsider(work)
    return done("Closed days removed.", url_for(".week"))


def _week(form: Form) -> dict[int, Hours] | None:
    chosen = {}
    for weekday in range(7):
        with form.checking():
            if form.ticked(f"open_{weekday}"):
                opens, closes = (form.time(f"{end}_{weekday}") for end in ("opens", "closes"))
                chosen[weekday] = Hours(opens, closes)
    return None if form.errors else chosen


def _required_day(form: Form, name: str) -> date:
    if day := form.day(name):
        return day
    raise Refused("Enter the date.", field=name)
