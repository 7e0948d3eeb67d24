"""What staff enter about a patient: notes and questionnaires."""

from collections.abc import Iterable, Sequence

from flask import abort, render_template
from flask.typing import ResponseReturnValue

import scoring
from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.follow_ups import measurements, unlikely_figures
from bot.care.follow_ups.measurements import Limb
from bot.care.instruments import catalogue
from bot.care.patients import registry
from bot.care.reports import patient_record, trends
from bot.care.screenings import staff_entry
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, id_given, reading, working
from bot.web.console.base.template_filters import day, local
from storage.models.alerts import Alert, FollowUp, Measurement
from storage.models.patients import Patient, Side
from storage.models.screenings import Screening

pages = guarded("entries")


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
            mode, taken_on = form["mode"], form.day("taken_on")
            staff_entry.check(answers, mode, taken_on, work.today(patient))
            if form.confirms(_queries(work, patient_id, key, form, codes)):
                staff_entry.enter(work, patient_id, key, answers, mode, taken_on, by=actor())
                return done("Questionnaire saved and scored.", address_of(patient_id))
    return form.page(
        "patients/questionnaire.html",
        patient=patient,
        instrument=instrument,
        wording=wording,
        codes=codes,
    )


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


def _queries(
    work: Work, patient_id: int, key: str, form: Form, numbers: Iterable[int]
) -> dict[str, str]:
    """Say what should be checked before saving, by the field that it concerns."""
    patient, queries = locks.patient(work, patient_id), {}
    if blank := [number for number in numbers if not form[f"q{number}"].strip()]:
        listed = ", ".join(map(str, blank))
        which = f"Questions {listed} are" if len(blank) > 1 else f"Question {listed} is"
        queries[f"q{blank[0]}"] = f"{which} blank, and will count as skipped."
    taken_on = form.day("taken_on") or work.today(patient)
    taken = work.session.scalars(trends.results(patient_id, key))
    if any(e.closed_at and e.closed_at.astimezone(patient.zone).date() == taken_on for e in taken):
        queries["taken_on"] = (
            f"They already have a result for this questionnaire on {day(taken_on)}. "
            "Saving adds a second."
        )
    return queries


_USUAL_POINTS = 10
_POINTS = range(1, measurements.MAX_POINTS + 1)


@pages.route("/patients/<id:patient_id>/measure", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def measure(patient_id: int) -> ResponseReturnValue:
    patient, visit_id = opened(patient_id), id_given("visit")
    visit = reading().session.get(FollowUp, visit_id) if visit_id else None
    form = _form(patient, visit)
    if form.sent:
        with form.checking(left_cm="left1", right_cm="right1"), working() as work:
            locks.patient(work, patient_id)
            left, right = _circumferences(form, Side.LEFT), _circumferences(form, Side.RIGHT)
            spacing, taken_on = form.number("spacing_cm") or 0, form.day("taken_on")
            measurements.check(form["limb"], form["affected_side"], spacing, left, right)
            if form.confirms(_tape_queries(work, patient_id, form, visit, left, right)):
                measurements.record(
                    work,
                    patient_id,
                    limb=form["limb"],
                    affected_side=form["affected_side"],
                    spacing_cm=spacing,
                    left_cm=left,
                    right_cm=right,
                    follow_up_id=visit_id,
                    taken_on=taken_on,
                    by=actor(),
                )
                return done("Measurements saved.", address_of(patient_id))
    return form.page("patients/measure.html", patient=patient, points=_POINTS, usual=_USUAL_POINTS)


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


def _form(patient: Patient, visit: FollowUp | None) -> Form:
    """Start from how they were measured last time, and the side in their details."""
    taken_on = local(measurements.taken_at(reading(), visit, None)).date()
    earlier = measurements.history(reading(), patient.id)
    if not earlier:
        return Form(affected_side=patient.affected_side, spacing_cm=4, taken_on=taken_on)
    last = earlier[-1].measurement
    return Form(
        limb=last.limb,
        affected_side=patient.affected_side or last.affected_side,
        spacing_cm=f"{last.spacing_cm:g}",
        taken_on=taken_on,
    )


def _circumferences(form: Form, side: Side) -> list[float]:
    """Read one limb's figures. A gap is refused: closing it would move every later point."""
    if not any(form[f"{side}{point}"].strip() for point in _POINTS):
        return []
    last = max(p for p in _POINTS if form[f"left{p}"].strip() or form[f"right{p}"].strip())
    lengths = []
    for point in range(1, last + 1):
        field = f"{side}{point}"
        if (length := form.number(field)) is None:
            raise Refused(f"Enter the {side} side at point {point}.", field=field)
        if not measurements.MIN_CM <= length <= measurements.MAX_CM:
            raise Refused(measurements.OUT_OF_RANGE, field=field)
        lengths.append(length)
    return lengths


def _tape_queries(
    work: Work,
    patient_id: int,
    form: Form,
    visit: FollowUp | None,
    left: Sequence[float],
    right: Sequence[float],
) -> dict[str, str]:
    """Say what should be checked before saving, by the field that it concerns."""
    limb, taken_at = Limb(form["limb"]), measurements.taken_at(work, visit, form.day("taken_on"))
    earlier = [each.measurement for each in measurements.history(work, patient_id)]
    same_way = (limb, form.number("spacing_cm"), len(left or right))
    last_time = None
    for each in earlier:
        if measurements.method(each) == same_way and each.taken_at <= taken_at:
            last_time = {Side.LEFT: each.left_cm, Side.RIGHT: each.right_cm}
    queries = {
        f"{each.side}{each.point}": each.why
        for each in unlikely_figures.find(limb, {Side.LEFT: left, Side.RIGHT: right}, last_time)
    }
    if any(each.limb == limb and day(each.taken_at) == day(taken_at) for each in earlier):
        queries["taken_on"] = f"Their {limb}s were already measured on {day(taken_at)}."
    return queries
