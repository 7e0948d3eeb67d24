"""One patient and the hospital: whether results were filed, and changes in their record."""

from flask import redirect
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.filing import filings, refusals
from bot.care.hospital_records import changes
from bot.care.reports import hospital
from bot.care.screenings import record_gate
from bot.web.console.base.access import Level, actor, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, reading, working
from storage.models.hospital import Filing, HospitalRecord
from storage.models.patients import Contact, Patient

pages = guarded("hospital")


@pages.app_template_global()
def latest_filings(patient: Patient) -> list[hospital.Standing]:
    return hospital.latest_filings(reading(), patient)


@pages.app_template_global()
def hospital_record(patient: Patient) -> HospitalRecord | None:
    work = reading()
    return work.session.get(HospitalRecord, patient.id) if work.settings.fhir_url else None


pages.add_app_template_global(record_gate.awaits_review)
pages.add_app_template_filter(hospital.MATCHES.__getitem__, "record_match")


@pages.post("/filings/<id:filing_id>/send-again")
@allow(Level.COORDINATOR)
def send_again(filing_id: int) -> Response:
    patient_id = found(Filing, filing_id).patient_id
    with working() as work:
        filings.send_again(work, filing_id, by=actor())
    return done("The result is on its way to the chart again.", address_of(patient_id))


@pages.post("/filings/<id:filing_id>/set-aside")
@allow(Level.COORDINATOR)
def set_aside(filing_id: int) -> Response:
    patient_id = found(Filing, filing_id).patient_id
    with working() as work:
        refusals.set_aside(work, filing_id, by=actor())
    return done("Set aside. It can still be sent from the patient’s page.", address_of(patient_id))


@pages.route("/patients/<id:patient_id>/hospital-change", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def review(patient_id: int) -> ResponseReturnValue:
    patient, form = opened(patient_id), Form()
    record = hospital_record(patient)
    if record is None or not record_gate.awaits_review(record):
        return redirect(address_of(patient_id), 303)
    if form.sent and form["choice"] not in ("theirs", "ours"):
        form.refuse("choice", "Choose which is right.")
    elif form.sent:
        accept, shown = form["choice"] == "theirs", form["shown"]
        with form.checking(), working() as work:
            if record.merged_into:
                changes.settle_merge(work, patient_id, shown, accept=accept, by=actor())
            else:
                consented = form.ticked("consented")
                changes.settle_phone(
                    work, patient_id, shown, accept=accept, consented=consented, by=actor()
                )
            return done("Saved. Screening goes on.", address_of(patient_id))
    offered = Contact(channel="sms", address=record.new_phone)  # only to be shown
    return form.page(
        "patients/hospital_change.html", patient=patient, record=record, offered=offered
    )
