"""The programme's figures, and who is stuck on the way to an alert."""

from flask import render_template, request

from bot.care.reports import paging, programme_stats, stuck
from bot.web.console.base.access import Level, allow, guarded, looked_at
from bot.web.console.base.request import page_number, reading

pages = guarded("programme")

_STUCK_SHOWN = 50


@pages.get("/programme")
@allow(Level.VIEWER)
def show() -> str:
    period = request.args.get("period", "")
    period = period if period in programme_stats.PERIODS else "year"
    return render_template(
        "programme.html",
        period=period,
        periods=[(key, label) for key, (label, *_) in programme_stats.PERIODS.items()],
        monthly=programme_stats.PERIODS[period][2],
        figures=programme_stats.figures(reading(), period),
        stuck=stuck.counts(reading()),
    )


@pages.get("/programme/stuck")
@allow(Level.VIEWER)
def stuck_list() -> str:
    looked_at("the patients who are stuck")
    unanswered = request.args.get("step") == stuck.Before.UNANSWERED
    work, step = reading(), stuck.Before.UNANSWERED if unanswered else stuck.Before.UNSENT
    listed = paging.page(work, stuck.enrolments(work, step), page_number(), _STUCK_SHOWN)
    return render_template("stuck.html", step=step, listed=listed, total=stuck.count(work, step))
