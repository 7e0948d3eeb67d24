"""Uploading a roster. The file is previewed first, and travels in the form, so none is kept."""

import hashlib
from base64 import b64decode, b64encode

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from bot.care.accounts import staff
from bot.care.core.plurals import counted
from bot.care.instruments import catalogue
from bot.errors import Refused
from bot.exchange.rosters import background, descriptions, importer, mapping
from bot.exchange.rosters.fields import FIELDS
from bot.exchange.rosters.importer import Roster
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at, me
from bot.web.console.base.forms import Form
from bot.web.console.base.request import clinic, done, reading

pages = guarded("rosters")

MAX_ROWS = 20_000
MAX_BYTES = 10_000_000
MAX_ROWS_WHILE_WAITING = 1000  # a longer import goes on in the background
_LARGEST_FORM = MAX_BYTES * 3 // 2  # base64 adds a third
_TOO_LONG = (
    f"The console takes up to {MAX_ROWS:,} rows and {MAX_BYTES // 10**6} MB. "
    "Split the file, or ask for it to be run with `limbcheck import`."
)
_MISSING = {
    "id": "Choose the column that holds the patient ID.",
    "name": "Choose the column that holds the name, or those for the first and last names.",
    "phone": "Choose the column that holds the mobile number.",
}


@pages.before_app_request
def _allow_a_large_form() -> None:
    """Raise the limits before the guard reads the form, which it does only for a coordinator."""
    if request.endpoint == "rosters.upload":
        request.max_content_length = request.max_form_memory_size = _LARGEST_FORM
        request.max_form_parts = 2 * mapping.MAX_COLUMNS + 100


@pages.route("/patients/import", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def upload() -> ResponseReturnValue:
    form, roster, data = Form(), None, b""
    if form.sent:
        with form.checking("file"):
            data = _file(form)
            roster = _preview(form, data)
            looked_at("a roster")
    if roster is None:
        running = background.status(reading(), me().id)
        return form.page(
            "patients/roster.html",
            instruments=_instruments(),
            most_rows=MAX_ROWS,
            most_megabytes=MAX_BYTES // 10**6,
            unfinished=running and running.state is not background.State.FINISHED,
        )
    # A change made on the page must be seen in a preview before it is imported.
    is_as_shown = form["shown"] in ("", _fingerprint(form, roster))
    confirmed = form["carried"] and not form["check"] and not form.errors
    if confirmed and is_as_shown and roster.mapping.is_settled:
        with form.checking("skip_bad" if roster.problems else None):
            return _import(roster, skip_bad=form.ticked("skip_bad"))
    return _preview_page(form, roster, data, changed=bool(confirmed) and not is_as_shown)


@pages.get("/patients/import/progress")
@allow(Level.COORDINATOR)
def progress() -> ResponseReturnValue:
    status = background.status(reading(), me().id)
    if status is None:
        return redirect(url_for("rosters.upload"), 303)
    reload = {"Refresh": "2"} if status.state is background.State.RUNNING else {}
    return render_template("patients/roster_progress.html", status=status), reload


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


def _preview(form: Form, data: bytes) -> Roster:
    def paced(per_day: int | None) -> Roster:
        return importer.preview(
            clinic(),
            data,
            instrument=form["instrument"] or None,
            columns=_choices(form),
            update=form.ticked("update"),
            per_day=per_day,
            sheet=form["sheet"].strip() or None,
            max_rows=MAX_ROWS,
        )

    try:
        return paced(form.whole("per_day"))
    except importer.TooManyRows:
        raise Refused(_TOO_LONG) from None
    except Refused as refusal:
        if refusal.field != "per_day":
            raise
        form.refuse("per_day", str(refusal))
        return paced(None)  # so that the file need not be chosen again


def _choices(form: Form) -> list[mapping.Choice]:
    """Read each column's list. One that was left as it was guessed sends no value."""
    lists = (name for name in request.form if name.startswith("column_") and form[name])
    return [(mapping.field_named(form[name]), _place(name)) for name in lists]


def _place(name: str) -> int:
    digits = name.removeprefix("column_")
    return int(digits) if digits.isdecimal() and len(digits) < 6 else -1


def _fingerprint(form: Form, roster: Roster) -> str:
    fields = [column.field for column in roster.mapping.columns]
    options = [form[name].strip() for name in ("instrument", "update", "per_day")]
    return hashlib.sha256(repr((fields, options)).encode()).hexdigest()


def _import(roster: Roster, *, skip_bad: bool) -> ResponseReturnValue:
    importer.check(roster, skip_bad=skip_bad)
    if len(roster.changes) > MAX_ROWS_WHILE_WAITING:
        background.start(clinic(), roster, me().id, by=actor())
        return redirect(url_for("rosters.progress"), 303)
    changed = importer.apply(clinic(), roster, by=actor(), skip_bad=skip_bad)
    news = f"Imported {counted(changed, 'row')}." if changed else "Nothing to change."
    return done(news, url_for("patients.index"))


def _preview_page(form: Form, roster: Roster, data: bytes, *, changed: bool) -> ResponseReturnValue:
    for name in roster.mapping.missing:
        if name == "instrument":
            form.refuse("instrument", "Choose a questionnaire, since the file names none.")
        else:
            form.refuse(f"missing_{name}", _MISSING[name])
    for column in roster.mapping.questions:
        form.refuse(f"column_{column.place}", f"Say what column {column.label} is.")
    nurses = {person.id: person.name for person in staff.everyone(reading())}
    page, status = form.page(
        "patients/roster_preview.html",
        roster=roster,
        outcomes=descriptions.outcomes(roster),
        changes=[(step, descriptions.changes(step, nurses)) for step in roster.changes_on_file],
        field_labels={name: field.label for name, field in FIELDS.items()},
        instruments=_instruments(),
        carried=b64encode(data).decode(),
        shown=_fingerprint(form, roster),
        changed=changed,
    )
    # Questions about a file that was just chosen are a step of the task, not a mistake.
    return page, status if form["carried"] else 200


def _instruments() -> list[tuple[str, str]]:
    work = reading()
    return [(key, catalogue.definition(work, key).name) for key in catalogue.keys(work)]
