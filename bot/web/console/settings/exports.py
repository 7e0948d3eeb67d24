"""Data leaving the clinic: everyone's results, one patient's record, and erasure."""

import json
from functools import partial

from flask import url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.accounts import sessions
from bot.care.core import audit, locks
from bot.care.patients import registry
from bot.care.reports import patient_record
from bot.errors import Refused
from bot.exchange.exports import download
from bot.exchange.exports.audit_tables import Table
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import opened
from bot.web.console.base.request import attachment, clinic, done, working

pages = guarded("exports")


@pages.route("/settings/export", methods=["GET", "POST"])
@allow(Level.ADMIN)
def results() -> ResponseReturnValue:
    form = Form(table="screenings", format="csv")
    if form.sent:
        with form.checking():
            if form["table"] in ("", "screenings"):
                licensed = form.ticked("licensed")
                begin = partial(download.begin, clinic(), form["format"], licensed_wording=licensed)
            else:
                table = form.choice("table", Table, "what to export")
                begin = partial(download.begin_table, clinic(), table)
            file = begin(
                by=actor(),
                identifiers=not form.ticked("anonymous"),
                first_day=form.day("first_day"),
                last_day=form.day("last_day"),
            )
            return attachment(file.chunks, file.media_type, file.filename)
    return form.page("settings/export.html")


@pages.post("/patients/<id:patient_id>/export")
@allow(Level.ADMIN)
def one_patient(patient_id: int) -> Response:
    with working() as work:
        record = patient_record.everything(work, locks.patient(work, patient_id))
        audit.record(work, actor(), "exported a patient", patient_id)
    text = json.dumps(record, indent=2, ensure_ascii=False)
    return attachment([text.encode()], "application/json", f"limbcheck-patient-{patient_id}.json")


@pages.route("/patients/<id:patient_id>/erase", methods=["GET", "POST"])
@allow(Level.ADMIN)
def erase(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    if form.sent:
        with form.checking(), working() as work:
            if form["record_id"].strip() != patient.record_id:
                raise Refused("That is not this patient's ID.", field="record_id")
            registry.erase(work, patient_id, by=actor())
            sessions.forget_searches(work)
            return done("The patient has been erased.", url_for("patients.index"))
    return form.page("patients/erase.html", patient=patient)
