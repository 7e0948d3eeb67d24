"""Whether a patient is asked and texted: status, consent, holds, and screening now."""

from flask import request
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.core import locks
from bot.care.patients import consent, deaths, registry
from bot.care.screenings import enrolments
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, reading, working
from bot.web.console.patients import discharge
from storage.models.patients import Patient, PatientStatus

pages = guarded("standing")

_NEWS = {
    PatientStatus.ACTIVE: "Screening has resumed.",
    PatientStatus.PAUSED: "Screening is paused.",
    PatientStatus.DISCHARGED: "Patient discharged.",
}


@pages.app_template_global()
def has_died(patient: Patient) -> bool:
    return deaths.is_recorded(reading(), patient)


@pages.route("/patients/<id:patient_id>/status", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def status(patient_id: int) -> ResponseReturnValue:
    patient = opened(patient_id)
    form = Form(status=patient.status, until=patient.paused_until)
    if form.sent:
        with form.checking(), working() as work:
            chosen = form.choice("status", PatientStatus, "a status")
            until = form.day("until") if chosen is PatientStatus.PAUSED else None
            leaves = chosen is PatientStatus.DISCHARGED
            died = deaths.is_recorded(work, locks.patient(work, patient_id))
            if died and not (leaves or form.ticked("alive")):
                raise Refused("Confirm that you have checked.", field="alive")
            registry.set_status(work, patient_id, chosen, until, by=actor())
            warning = discharge.settle_alerts(work, form, patient_id) if leaves else None
            return done(_NEWS[chosen], address_of(patient_id), warning)
    open_alerts = discharge.open_alerts(reading(), patient_id)
    return form.page("patients/status.html", patient=patient, open_alerts=open_alerts)


@pages.route("/patients/<id:patient_id>/pause", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def pause(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form(instrument=request.args.get("instrument"))
    if form.sent:
        with form.checking(), working() as work:
            paused, until = form.ticked("paused"), form.day("until")
            enrolments.set_paused(work, patient_id, form["instrument"], paused, until, by=actor())
            news = "Questionnaire paused." if paused else "Questionnaire resumed."
            return done(news, address_of(patient_id))
    return form.page("patients/pause.html", patient=patient)


@pages.post("/patients/<id:patient_id>/screen")
@allow(Level.COORDINATOR)
def screen_now(patient_id: int) -> Response:
    with working() as work:
        news = enrolments.screen_now(work, patient_id, Form()["instrument"] or None, by=actor())
    return done(news, address_of(patient_id))


@pages.route("/patients/<id:patient_id>/consent", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def record_consent(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            if form["given"] not in ("yes", "no"):
                raise Refused("Say whether they agreed.", field="given")
            given = form.ticked("given")
            consent.record(work, patient_id, given, form["method"], form["words"], by=actor())
            return done("Their choice is recorded.", address_of(patient_id))
    return form.page("patients/consent.html", patient=patient)


@pages.post("/patients/<id:patient_id>/consent/ask")
@allow(Level.COORDINATOR)
def ask_again(patient_id: int) -> Response:
    with working() as work:
        consent.ask_again(work, patient_id, by=actor())
    return done("They will be asked again, within their texting hours.", address_of(patient_id))


@pages.route("/patients/<id:patient_id>/hold", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def lift_hold(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            if not form.ticked("checked"):
                raise Refused("Confirm that you have checked.", field="checked")
            registry.lift_hold(work, patient_id, by=actor())
            return done("The hold is lifted.", address_of(patient_id))
    return form.page("patients/hold.html", patient=patient)
