"""What staff enter about a patient: notes and questionnaires."""

from collections.abc import Iterable

from flask import abort, render_template
from flask.typing import ResponseReturnValue

import scoring
from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import registry
from bot.care.reports import patient_record, trends
from bot.care.screenings import staff_entry
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, reading, working
from bot.web.console.base.template_filters import day
from storage.models.alerts import Alert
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
