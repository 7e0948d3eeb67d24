"""The programme's figures."""

from flask import render_template, request

from bot.care.reports import programme_stats
from bot.web.console.base.access import Level, allow, guarded
from bot.web.console.base.request import reading

pages = guarded("programme")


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
    )
