"""Enrolling a patient, and changing their details and schedules."""

from dataclasses import replace
from functools import cache
from hashlib import sha256
from importlib.resources import files
from typing import Any

from flask import abort, render_template, request
from flask.typing import ResponseReturnValue

from bot.care.answer_page import waiting_room
from bot.care.core import locks, validation
from bot.care.hospital_records import look_up
from bot.care.instruments import catalogue
from bot.care.patients import facts, new_numbers, registry, telegram_links
from bot.care.screenings import answer_links, enrolments, intervals
from bot.dialogue.reading import languages
from bot.dialogue.texts import built_in_texts
from bot.errors import Refused
from bot.startup import telegram_bot
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import clinic, done, found, reading, working
from storage.models.patients import AnswerBy, Patient, Side
from storage.models.screenings import Enrolment

pages = guarded("enrolling")

_USUAL_PLANS = ("1m", intervals.DEFAULT, "6m", "1y", intervals.STEPPED)
_OTHER = "other"
_YES_NO = {True: "yes", False: "no", None: ""}
# A form that leaves one of these out does not clear it.
_OPTIONAL = (*registry.FACTS, "given_name", "family_name", "answer_by")
_LOOKED_UP = ("record_id", "name", "given_name", "family_name", "birth_date", "phone", "language")
_CHANGED_MEANWHILE = (
    "Nothing was saved: their details were changed while this page was open. "
    "Go back to the patient, and make your change again."
)
_CONTINENTS = ("Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")


@pages.route("/patients/new", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def enrol() -> ResponseReturnValue:
    zone = clinic().settings.timezone
    form = Form(
        channel="sms", answer_by=AnswerBy.TEXT, language="en", timezone=zone, plan=intervals.DEFAULT
    )
    if form.sent:
        given, schedule = _details(form), _schedule(form, choosing=True)
        with form.checking():
            if given and not form.errors:
                return _enrol(form, given, schedule)
    return form.page("patients/details.html", patient=None, **_choices(zone), **_care_choices(None))


@pages.post("/patients/look-up")
@allow(Level.COORDINATOR)
def look_up_record() -> ResponseReturnValue:
    """Show the enrolment form, filled in from the hospital's record. Nothing is saved yet."""
    form, zone, cautions = Form(), clinic().settings.timezone, []
    values = {"channel": "sms", "language": "en", "timezone": zone, "plan": intervals.DEFAULT}
    with form.checking(record_id="look_up"):
        person = look_up.look_up(clinic(), form["look_up"], by=actor())
        values |= {name: str(getattr(person, name) or "") for name in _LOOKED_UP}
        values |= {"hospital_name": person.name, "hospital_phone": person.phone or ""}
        cautions = person.cautions
    for name, value in values.items():
        form[name] = value
    choices = _choices(zone) | _care_choices(None)
    return form.page("patients/details.html", patient=None, cautions=cautions, **choices)


@pages.route("/patients/<id:patient_id>/edit", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def edit(patient_id: int) -> ResponseReturnValue:
    patient = opened(patient_id)
    held = vars(registry.details_of(patient)) | {
        "known_lymphedema": _YES_NO[patient.known_lymphedema]
    }
    form = Form(**held, channel=patient.channel, was=_digest(patient))
    if form.sent and (given := _details(form)):
        with form.checking(), working() as work:
            theirs = locks.patient(work, patient_id)
            # The form holds every detail, so an old one would undo a colleague's change.
            if form["was"] not in ("", _digest(theirs)):
                raise Refused(_CHANGED_MEANWHILE)
            unsent = {n: getattr(theirs, n) for n in _OPTIONAL if n not in request.form}
            given = replace(given, **unsent)
            old_contact_id = theirs.contact_id
            new_numbers.check(work, given.phone)
            registry.edit(work, patient_id, given, consented=form.ticked("consented"), by=actor())
            work.session.flush()
            warning = _shared_phone(theirs) if theirs.contact_id != old_contact_id else None
            return done("Details saved.", address_of(patient_id), warning)
    return form.page(
        "patients/details.html",
        patient=patient,
        **_choices(patient.timezone),
        **_care_choices(patient),
    )


@pages.post("/patients/<id:patient_id>/link")
@allow(Level.COORDINATOR)
def link(patient_id: int) -> str:
    bot = telegram_bot.bot_name(clinic())
    with working() as work:
        address = telegram_links.issue(work, patient_id, bot, by=actor())
    return _link_page(patient_id, address)


@pages.post("/patients/<id:patient_id>/answer-link")
@allow(Level.COORDINATOR)
def answer_link(patient_id: int) -> str:
    patient = opened(patient_id)
    with working() as work:
        address = waiting_room.link_for(work, patient_id, by=actor())
    return render_template("patients/answer_link.html", patient=patient, link=address)


@pages.route("/patients/<id:patient_id>/schedules/new", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def add_schedule(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form(plan=intervals.DEFAULT)
    if form.sent and (schedule := _schedule(form, choosing=True)) and not form.errors:
        with form.checking(), working() as work:
            theirs, key = locks.patient(work, patient_id), form["instrument"]
            enrolments.add(work, theirs, key, **schedule, by=actor())
            enrolments.send_what_is_due(work, theirs)
            warning = enrolments.warning(work, key, schedule["plan"])
            return done("Questionnaire added.", address_of(patient_id), warning)
    return form.page(
        "patients/schedule.html", patient=patient, enrolment=None, **_choices(patient.timezone)
    )


@pages.route("/patients/<id:patient_id>/schedules/<id:enrolment_id>", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def change_schedule(patient_id: int, enrolment_id: int) -> ResponseReturnValue:
    patient, enrolment = opened(patient_id), found(Enrolment, enrolment_id)
    if enrolment.patient_id != patient_id:
        abort(404)
    usual, key = enrolment.plan in _USUAL_PLANS, enrolment.instrument
    form = Form(
        plan=enrolment.plan if usual else _OTHER,
        other_plan="" if usual else enrolment.plan,
        starts_on=enrolment.starts_on,
        ends_on=enrolment.ends_on,
    )
    if form.sent and (schedule := _schedule(form)) and not form.errors:
        schedule["starts_on"] = schedule["starts_on"] or enrolment.starts_on
        with form.checking(), working() as work:
            enrolments.change(work, patient_id, key, **schedule, by=actor())
            warning = enrolments.warning(work, key, schedule["plan"])
            return done("Schedule saved.", address_of(patient_id), warning)
    return form.page(
        "patients/schedule.html", patient=patient, enrolment=enrolment, **_choices(patient.timezone)
    )


def _enrol(form: Form, given: registry.Details, schedule: dict[str, Any]) -> ResponseReturnValue:
    bot = telegram_bot.bot_name(clinic()) if given.phone is None else None
    key, consented = form["instrument"], form.ticked("consented")
    if form["name"] == form["hospital_name"]:  # otherwise its parts may no longer fit
        given = replace(given, given_name=form["given_name"], family_name=form["family_name"])
    with working() as work:
        new_numbers.check(work, given.phone)
        patient = registry.enrol(work, given, key, **schedule, consented=consented, by=actor())
        look_up.remember_phone(work, patient, form["hospital_phone"])
        warning = enrolments.warning(work, key, schedule["plan"])
        if not bot or patient.contact:
            shared = _shared_phone(patient)
            return done("Patient enrolled.", address_of(patient.id), warning, shared)
        address = telegram_links.issue(work, patient.id, bot, by=actor())
    return _link_page(patient.id, address, warning)


def _digest(patient: Patient) -> str:
    return sha256(repr(vars(registry.details_of(patient))).encode()).hexdigest()


def _shared_phone(patient: Patient) -> str | None:
    """A couple may share a phone, but a slip of the finger looks just the same."""
    if patient.contact is None or len(patient.contact.patients) < 2:
        return None
    return "Another patient has this number. If they do not share a phone, correct it now."


def _link_page(patient_id: int, address: str, warning: str | None = None) -> str:
    # A view of its own, since the request's may have begun before the patient was enrolled.
    with clinic().read_only() as work:
        patient = work.session.get(Patient, patient_id) or abort(404)
        return render_template("patients/link.html", patient=patient, link=address, warning=warning)


def _details(form: Form) -> registry.Details | None:
    """Read the details. Each field is checked alone, so that every error is shown at once."""
    phone, born = None if form["channel"] == "telegram" else form["phone"], None
    with form.checking():
        validation.name(form["name"])
    with form.checking():
        validation.record_id(form["record_id"])
    with form.checking():
        born = validation.birth_date(form.day("birth_date"), reading().today())
    with form.checking():
        if phone is not None:
            validation.phone(phone, clinic().settings.region)
    given = registry.Details(
        form["record_id"], form["name"], phone, born, form["timezone"], form["language"]
    )
    with form.checking():
        if form["answer_by"]:
            given = replace(given, answer_by=form.choice("answer_by", AnswerBy, "text or link"))
    given = _with_facts(form, given)
    return None if form.errors else given


def _with_facts(form: Form, given: registry.Details) -> registry.Details:
    with form.checking():
        if form["affected_side"]:
            side = form.choice("affected_side", Side, "left, right or both")
            given = replace(given, affected_side=side)
    if form["known_lymphedema"] not in _YES_NO.values():
        form.refuse("known_lymphedema", "Choose yes or no.")
    elif form["known_lymphedema"]:
        given = replace(given, known_lymphedema=form.ticked("known_lymphedema"))
    with form.checking():
        given = replace(given, cancer=facts.cancer(form["cancer"]))
    with form.checking():
        day = facts.surgery_date(form.day("surgery_date"), given.birth_date, reading().today())
        given = replace(given, surgery_date=day)
    with form.checking():
        given = replace(given, site=facts.site(form["site"]))
    with form.checking():
        return replace(given, nurse_id=form.whole("nurse_id"))
    return given


def _care_choices(patient: Patient | None) -> dict[str, object]:
    nurses = facts.nurses(reading())
    if patient and patient.nurse and patient.nurse not in nurses:
        nurses.append(patient.nurse)
    return {
        "nurses": [("", "Nobody"), *((person.id, person.name) for person in nurses)],
        "sites": facts.sites(reading()),
    }


def _schedule(form: Form, *, choosing: bool = False) -> dict[str, Any]:
    if choosing and not form["instrument"]:
        form.refuse("instrument", "Choose a questionnaire.")
    field = "other_plan" if form["plan"] == _OTHER else "plan"
    schedule: dict[str, Any] = {"plan": form[field]}
    with form.checking(plan=field):
        intervals.parse(form[field])
    for name in ("starts_on", "ends_on"):
        with form.checking():
            schedule[name] = form.day(name)
    return schedule


def _choices(zone: str) -> dict[str, Any]:
    work, instruments = reading(), []
    for key in catalogue.keys(work):
        ready = any(catalogue.current_wording(work, key, language) for language in languages())
        name = catalogue.definition(work, key).name
        instruments.append((key, name if ready else f"{name} (needs its wording)"))
    return {
        "links": answer_links.policy(work.settings),
        "instruments": [("", "Choose…"), *instruments],
        "plans": [
            *((plan, intervals.parse(plan).in_words().capitalize()) for plan in _USUAL_PLANS),
            (_OTHER, "Another schedule…"),
        ],
        "languages": [(code, built_in_texts(code)["language_name"]) for code in languages()],
        "zones": [(name, name.replace("_", " ")) for name in sorted({zone, *_zones()})],
    }


@cache
def _zones() -> list[str]:
    known = (files("tzdata") / "zones").read_text(encoding="utf-8").split()
    return [name for name in known if name.startswith(_CONTINENTS)]
