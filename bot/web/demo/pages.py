"""The phone and the mailbox, and the controls that move time."""

from datetime import timedelta
from uuid import uuid4

from flask import abort, current_app, make_response, redirect, render_template, request, url_for
from sqlalchemy import select
from werkzeug import Response

from bot.care.patients import telegram_links
from bot.care.replies.receive import receive
from bot.channels.messages import Arrival, Inbound
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.request import done, id_given, reading, working
from bot.web.demo import phone
from bot.web.demo.stage import BOT_NAME, Stage
from storage.models.patients import Patient
from storage.models.screenings import Conversation

pages = guarded("demo")

# An email styles itself inline, so it is shown in a frame that can run and fetch nothing.
_EMAIL_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; "
    "frame-ancestors 'self'"
)


def stage() -> Stage:
    found: Stage = current_app.extensions["demo"]
    return found


@pages.get("/demo")
@allow(Level.VIEWER)
def show() -> str:
    work, patient = reading(), _patient()
    letters = stage().mailbox.newest()
    screening, alert = phone.latest_result(work, patient) if patient else (None, None)
    return render_template(
        "demo/show.html",
        patient=patient,
        everyone=work.session.scalars(select(Patient).order_by(Patient.name_key)).all(),
        asked=set(work.session.scalars(select(Conversation.patient_id))),
        bubbles=phone.thread(work, patient) if patient else [],
        quick_replies=phone.quick_replies(work, patient) if patient else [],
        next_screening=patient and phone.next_screening(work, patient),
        screening=screening,
        alert=alert,
        letters=letters,
        opened=stage().mailbox.letters.get(id_given("email") or 0) or next(iter(letters), None),
    )


@pages.get("/demo/emails/<id:email_id>")
@allow(Level.VIEWER)
def email(email_id: int) -> Response:
    letter = stage().mailbox.letters.get(email_id) or abort(404)
    html = (letter.email.html or "").replace("<head>", '<head><base target="_top">', 1)
    return make_response(html, {"Content-Security-Policy": _EMAIL_POLICY})


@pages.post("/demo/say")
@allow(Level.VIEWER)
def say() -> Response:
    patient = _patient() or abort(404)
    address = patient.contact.address if patient.contact else f"demo-{patient.id}"
    text, arrival = request.form.get("text", "").strip(), Arrival.TEXT
    if patient.contact is None:
        with working() as work:
            link = telegram_links.issue(work, patient.id, BOT_NAME, by=actor())
        text, arrival = link.partition("=")[2], Arrival.LINK
    elif "button" in request.form:
        text, arrival = request.form["button"], Arrival.TAP
    if text:
        with stage().lock:
            stage().story.taken.add(address)
            receive(stage().clinic, Inbound(patient.channel, uuid4().hex, address, text, arrival))
    return redirect(url_for("demo.show", patient=patient.id), 303)


@pages.post("/demo/next-day")
@allow(Level.VIEWER)
def next_day() -> Response:
    stage().move_to(stage().morning_of(reading().today() + timedelta(days=1)))
    return done("It is now the next morning.", url_for("demo.show"))


@pages.post("/demo/next-screening")
@allow(Level.VIEWER)
def next_screening() -> Response:
    patient = _patient() or abort(404)
    if patient.contact:
        stage().story.taken.add(patient.contact.address)
    if moment := phone.next_screening(reading(), patient):
        stage().move_to(moment)
    news = "Time has moved on, and the other patients have gone on answering."
    return done(news, url_for("demo.show", patient=patient.id))


def _patient() -> Patient | None:
    """The one asked for, or the newcomer's own. Either may have been erased."""
    session = reading().session
    chosen = session.get(Patient, id_given("patient") or stage().newcomer_id)
    return chosen or session.scalar(select(Patient).order_by(Patient.id).limit(1))
