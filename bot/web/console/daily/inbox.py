"""What patients wrote, and staff's texts to them."""

from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.replies import inbox, unsure_stops
from bot.care.reports import paging, timeline, worklist
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, looked_at
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, page_number, reading, working
from storage.models.messages import Reply
from storage.models.patients import Patient

pages = guarded("inbox")

_SHOWN = 20


@pages.get("/inbox")
@allow(Level.VIEWER)
def index() -> str:
    looked_at("the inbox")
    unread = request.args.get("show") != "all"
    listed = paging.page(reading(), worklist.messages(unread=unread), page_number(), _SHOWN)
    return render_template(
        "inbox/index.html",
        listed=listed,
        unread=unread,
        needs_decision=inbox.needs_decision,
        asked=timeline.questions_before(reading(), listed.rows),
    )


@pages.get("/inbox/<id:reply_id>")
@allow(Level.VIEWER)
def show(reply_id: int) -> ResponseReturnValue:
    reply = found(Reply, reply_id)
    return _conversation(Form(), reply.patient, reply)


@pages.post("/inbox/<id:reply_id>")
@allow(Level.COORDINATOR)
def answer(reply_id: int) -> ResponseReturnValue:
    reply, form = found(Reply, reply_id), Form()
    with form.checking(), working() as work:
        at_once = inbox.answer(work, reply_id, form["text"], again=form.ticked("again"), by=actor())
        return done(_fate(at_once), url_for(".index"))
    return _conversation(form, reply.patient, reply)


@pages.post("/inbox/<id:reply_id>/done")
@allow(Level.COORDINATOR)
def mark_handled(reply_id: int) -> Response:
    if inbox.needs_decision(found(Reply, reply_id)):
        return redirect(url_for(".show", reply_id=reply_id))
    with working() as work:
        inbox.mark_handled(work, reply_id, by=actor())
    return done("Marked as dealt with.", url_for(".index"))


@pages.post("/inbox/<id:reply_id>/settle")
@allow(Level.COORDINATOR)
def settle(reply_id: int) -> ResponseReturnValue:
    reply, form = found(Reply, reply_id), Form()
    with form.checking(), working() as work:
        if form["stop"] not in ("yes", "no"):
            raise Refused("Say whether the texts should stop.")
        stop = form["stop"] == "yes"
        unsure_stops.settle(work, reply_id, stop=stop, by=actor())
        return done("Texts have stopped." if stop else "Texts will carry on.", url_for(".index"))
    return _conversation(form, reply.patient, reply)


@pages.route("/patients/<id:patient_id>/text", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def write(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            at_once = inbox.write_to(work, patient_id, form["text"], by=actor())
            return done(_fate(at_once), address_of(patient_id))
    return _conversation(form, patient, None)


def _fate(at_once: bool) -> str:
    if at_once:
        return "Your text is on its way."
    return "Your text will go as soon as it is within the patient's texting hours."


def _conversation(form: Form, patient: Patient | None, reply: Reply | None) -> tuple[str, int]:
    looked_at("a conversation", patient.id if patient else None)
    contact = reply.contact if reply else patient and patient.contact
    return form.page(
        "inbox/conversation.html",
        patient=patient,
        reply=reply,
        contact=contact,
        thread=timeline.thread(reading(), contact.id) if contact else [],
        asked=timeline.questions_before(reading(), [reply] if reply else []),
        waiting_on_it=reply is not None and inbox.needs_decision(reply),
        longest=inbox.MAX_REPLY_LENGTH,
    )
