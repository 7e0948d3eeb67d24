"""The programme's figures."""

from flask import render_template, request

from bot.care import programme
from bot.web.console.access import Level, allow, guarded
from bot.web.console.context import reading

pages = guarded("programme")


@pages.get("/programme")
@allow(Level.VIEWER)
def show() -> str:
    period = request.args.get("period", "")
    period = period if period in programme.PERIODS else "year"
    return render_template(
        "programme.html",
        period=period,
        periods=[(key, label) for key, (label, *_) in programme.PERIODS.items()],
        monthly=programme.PERIODS[period][2],
        figures=programme.figures(reading(), period),
    )
