"""Settings: the questionnaires, their official wording, and a clinic's own."""

import hashlib

from flask import abort, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.instruments import catalogue
from bot.dialogue.reading import languages
from bot.dialogue.texts import built_in_texts
from bot.exchange import wording_import
from bot.exchange.tables.encodings import decode
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.request import attachment, done, reading, working
from scoring import Instrument

pages = guarded("instruments")


@pages.get("/settings/questionnaires")
@allow(Level.ADMIN)
def index() -> str:
    work = reading()
    states = {
        key: {
            language: (wording, catalogue.loaded_wording(work, key, language))
            for language in languages()
            if (wording := catalogue.current_wording(work, key, language))
        }
        for key in catalogue.keys(work)
    }
    return render_template(
        "settings/instruments.html", states=states, faults=catalogue.wording_faults(work.session)
    )


@pages.route("/settings/questionnaires/new", methods=["GET", "POST"])
@allow(Level.ADMIN)
def add() -> ResponseReturnValue:
    form = Form()
    if form.sent:
        with form.checking("text"), working() as work:
            wording_import.add_instrument(work, _pasted_or_uploaded(form), by=actor())
            return done("Questionnaire added.", url_for(".index"))
    return form.page("settings/own_instrument.html")


@pages.route("/settings/questionnaires/<key>/wording", methods=["GET", "POST"])
@allow(Level.ADMIN)
def wording(key: str) -> ResponseReturnValue:
    instrument, form = _known(key), Form(language="en")
    preview = seen = None
    if form.sent:
        with form.checking("text"):
            text, language = _pasted_or_uploaded(form), form["language"]
            whole = form.ticked("whole_questions")
            preview = wording_import.preview(reading(), key, text, language, whole_questions=whole)
            seen = hashlib.sha256(repr(preview.wording.to_data()).encode()).hexdigest()
            if form["previewed"] == seen:
                with working() as work:
                    _, version = wording_import.load(
                        work, key, text, language, whole_questions=whole, by=actor()
                    )
                news = f"Wording loaded as version {version}. Open screenings finish as they began."
                return done(news, url_for(".index"))
    return form.page(
        "settings/wording.html",
        instrument=instrument,
        preview=preview,
        seen=seen,
        languages=[(code, built_in_texts(code)["language_name"]) for code in languages()],
    )


@pages.post("/settings/questionnaires/<key>/reset")
@allow(Level.ADMIN)
def reset(key: str) -> Response:
    instrument, language = _known(key), Form()["language"] or None
    with working() as work:
        changed = catalogue.reset_wording(work, instrument.key, language, by=actor())
    news = "New screenings use the built-in wording." if changed else "Nothing to change."
    return done(news, url_for(".index"))


@pages.get("/settings/questionnaires/<key>/template")
@allow(Level.ADMIN)
def template(key: str) -> Response:
    language = request.args.get("language", "en")
    text = wording_import.template(reading(), _known(key).key, language)
    return attachment([text.encode()], "text/plain; charset=utf-8", f"{key}-wording.txt")


def _known(key: str) -> Instrument:
    return catalogue.definition(reading(), key) if key in catalogue.keys(reading()) else abort(404)


def _pasted_or_uploaded(form: Form) -> str:
    """A file's text takes the place of what was pasted, so that it can be mended in the page."""
    if upload := request.files.get("file"):
        form["text"] = decode(upload.read()).text
    return form["text"].replace("\r\n", "\n")
