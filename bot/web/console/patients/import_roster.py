"""Uploading a roster. The file is previewed first, and travels in the form, so none is kept."""

from base64 import b64decode, b64encode

from flask import request, url_for
from flask.typing import ResponseReturnValue

from bot.care.core.plurals import counted
from bot.care.instruments import catalogue
from bot.errors import Refused
from bot.exchange.rosters import importer
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at
from bot.web.console.base.forms import Form
from bot.web.console.base.request import clinic, done, reading

pages = guarded("rosters")

# Small enough to be imported while the page waits.
MAX_ROWS = 1000
MAX_BYTES = 1_000_000
_TOO_LONG = (
    f"The console takes up to {MAX_ROWS:,} rows and {MAX_BYTES // 10**6} MB. "
    "Split the file, or ask for it to be run with `limbcheck import`."
)


@pages.route("/patients/import", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def upload() -> ResponseReturnValue:
    form, roster, carried = Form(), None, ""
    if form.sent:
        with form.checking("file"):
            data = _file(form)
            roster = importer.preview(
                clinic(),
                data,
                instrument=form["instrument"] or None,
                sheet=form["sheet"].strip() or None,
                progress=_within_limit,
            )
            carried = b64encode(data).decode()
            looked_at("a roster")
    if roster and form["carried"]:
        with form.checking("skip_bad" if roster.problems else None):
            changed = importer.apply(clinic(), roster, by=actor(), skip_bad=form.ticked("skip_bad"))
            news = f"Imported {counted(changed, 'row')}."
            return done(news if changed else "Nothing to change.", url_for("patients.index"))
    if roster:
        return form.page("patients/roster_preview.html", roster=roster, carried=carried)
    work = reading()
    return form.page(
        "patients/roster.html",
        instruments=[(key, catalogue.definition(work, key).name) for key in catalogue.keys(work)],
        most_rows=MAX_ROWS,
    )


def _file(form: Form) -> bytes:
    upload = request.files.get("file")
    try:
        data = upload.read() if upload else b64decode(form["carried"])
    except ValueError:
        data = b""
    if not data:
        raise Refused("Choose a CSV or Excel file that is not empty.")
    if len(data) > MAX_BYTES:
        raise Refused(_TOO_LONG)
    return data


def _within_limit(_: int, rows: int) -> None:
    if rows > MAX_ROWS:
        raise Refused(_TOO_LONG)
