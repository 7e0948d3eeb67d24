"""What staff enter about a patient: notes, questionnaires and measurements."""

from flask import abort, render_template
from flask.typing import ResponseReturnValue

import scoring
from bot.care.follow_ups import measurements
from bot.care.instruments import catalogue
from bot.care.patients import registry
from bot.care.reports import patient_record
from bot.care.screenings import staff_entry
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, id_given, reading, working
from storage.models.alerts import Alert, Measurement
from storage.models.screenings import Screening

pages = guarded("entries")

_USUAL_POINTS = 10


@pages.route("/patients/<id:patient_id>/note", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def note(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            registry.add_note(work, patient_id, form["text"], by=actor())
            return done("Note added.", address_of(patient_id))
    return form.page("patients/note.html", patient=patient)


@pages.get("/patients/<id:patient_id>/enter")
@allow(Level.COORDINATOR)
def choose(patient_id: int) -> str:
    patient, work = opened(patient_id), reading()
    theirs = [enrolment.instrument for enrolment in patient.enrolments]
    others = [key for key in catalogue.keys(work) if key not in theirs]
    return render_template("patients/choose.html", patient=patient, theirs=theirs, others=others)


@pages.route("/patients/<id:patient_id>/enter/<key>", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def questionnaire(patient_id: int, key: str) -> ResponseReturnValue:
    patient, view = opened(patient_id), reading()
    if key not in catalogue.keys(view):
        abort(404)
    instrument = catalogue.definition(view, key)
    wording = catalogue.current_wording(view, key, patient.language)
    codes = {item.number: scoring.answer_codes(item, wording) for item in instrument.items}
    form = Form(mode="phone", taken_on=view.today(patient))
    if form.sent and (answers := _answers(form, codes)):
        with form.checking(answers="q1"), working() as work:
            taken_on = form.day("taken_on")
            staff_entry.enter(work, patient_id, key, answers, form["mode"], taken_on, by=actor())
            return done("Questionnaire saved and scored.", address_of(patient_id))
    return form.page(
        "patients/questionnaire.html",
        patient=patient,
        instrument=instrument,
        wording=wording,
        codes=codes,
    )


@pages.route("/patients/<id:patient_id>/measure", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def measure(patient_id: int) -> ResponseReturnValue:
    patient = opened(patient_id)
    form, points = Form(spacing_cm=4), range(1, measurements.MAX_POINTS + 1)
    if earlier := patient_record.rows(reading(), patient, Measurement):
        last = earlier[-1]
        spacing = f"{last.spacing_cm:g}"
        form = Form(limb=last.limb, affected_side=last.affected_side, spacing_cm=spacing)
    if form.sent:
        with form.checking(left_cm="left1", right_cm="right1"), working() as work:
            left, right = _circumferences(form, points)
            measurements.record(
                work,
                patient_id,
                limb=form["limb"],
                affected_side=form["affected_side"],
                spacing_cm=form.number("spacing_cm") or 0,
                left_cm=left,
                right_cm=right,
                follow_up_id=id_given("visit"),
                by=actor(),
            )
            return done("Measurements saved.", address_of(patient_id))
    return form.page("patients/measure.html", patient=patient, points=points, usual=_USUAL_POINTS)


@pages.route("/screenings/<id:screening_id>/remove", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def remove_questionnaire(screening_id: int) -> ResponseReturnValue:
    screening = found(Screening, screening_id)
    if screening.mode not in staff_entry.MODES:
        abort(404)
    patient, form = opened(screening.patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            staff_entry.remove(work, screening_id, by=actor())
            return done("Questionnaire removed.", address_of(patient.id))
    alerts = patient_record.rows(reading(), patient, Alert)
    return form.page(
        "patients/remove_questionnaire.html",
        patient=patient,
        screening=screening,
        alerted=any(alert.screening_id == screening_id for alert in alerts),
    )


@pages.route("/measurements/<id:measurement_id>/remove", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def remove_measurement(measurement_id: int) -> ResponseReturnValue:
    measurement = found(Measurement, measurement_id)
    patient, form = opened(measurement.patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            measurements.remove(work, measurement_id, by=actor())
            return done("Measurements removed.", address_of(patient.id))
    return form.page("patients/remove_measurement.html", patient=patient, measurement=measurement)


def _answers(form: Form, codes: dict[int, range]) -> dict[int, int | None] | None:
    answers = {}
    for number, allowed in codes.items():
        with form.checking():
            skipped = form[f"q{number}"] == "skip"
            code = answers[number] = None if skipped else form.whole(f"q{number}")
            if code is not None and code not in allowed:
                limits = f"{allowed[0]} to {allowed[-1]}"
                raise Refused(f"Answer question {number} from {limits}.", field=f"q{number}")
    return None if form.errors else answers


def _circumferences(form: Form, points: range) -> tuple[list[float], list[float]]:
    """A gap is refused, since closing it up would move every later point along the limb."""
    typed = [point for point in points if form[f"left{point}"] or form[f"right{point}"]]
    sides: dict[str, list[float]] = {"left": [], "right": []}
    for point in range(1, max(typed, default=0) + 1):
        for side, lengths in sides.items():
            if (length := form.number(f"{side}{point}")) is None:
                raise Refused(f"Enter the {side} side at point {point}.", field=f"{side}{point}")
            lengths.append(length)
    return sides["left"], sides["right"]
