"""Follow-ups by the week and by the day."""

from datetime import date, timedelta

from flask import abort, render_template, request

from bot.care.core import opening_hours
from bot.care.reports import paging, worklist
from bot.web.console.base.access import Level, allow, guarded, looked_at
from bot.web.console.base.request import page_number, reading

pages = guarded("agenda")

_IN_A_DAY = 12
_IN_A_LIST = 40


@pages.get("/follow-ups")
@allow(Level.VIEWER)
def week() -> str:
    looked_at("the agenda")
    work, chosen = reading(), _day()
    monday = chosen - timedelta(chosen.weekday())
    days = [monday + timedelta(offset) for offset in range(7)]
    return render_template(
        "follow_ups/week.html",
        days={day: paging.page(work, worklist.agenda(work, day), 1, _IN_A_DAY) for day in days},
        monday=monday,
        hours=opening_hours.load(work),
        week=timedelta(weeks=1),
        today=work.today(),
        unrecorded_count=paging.count(work, worklist.unrecorded(work)),
    )


@pages.get("/follow-ups/day")
@allow(Level.VIEWER)
def day() -> str:
    looked_at("the agenda")
    listed = paging.page(reading(), worklist.agenda(reading(), _day()), page_number(), _IN_A_LIST)
    return render_template("follow_ups/list.html", listed=listed, on=_day())


@pages.get("/follow-ups/unrecorded")
@allow(Level.VIEWER)
def unrecorded() -> str:
    looked_at("the agenda")
    listed = paging.page(reading(), worklist.unrecorded(reading()), page_number(), _IN_A_LIST)
    return render_template("follow_ups/list.html", listed=listed, on=None)


def _day() -> date:
    try:
        chosen = date.fromisoformat(request.args.get("on") or reading().today().isoformat())
    except ValueError:
        abort(404)
    return chosen if 1900 < chosen.year < 9000 else abort(404)
