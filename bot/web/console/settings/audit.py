"""Settings: the audit log."""

from flask import render_template
from sqlalchemy import select

from bot.care.accounts import staff
from bot.care.reports import audit_log, paging
from bot.web.console.base.access import Level, allow, guarded, looked_at
from bot.web.console.base.forms import Form
from bot.web.console.base.request import found, id_given, page_number, reading
from storage.models.patients import Patient
from storage.models.staff import Staff

pages = guarded("audit")

_SHOWN = 50


@pages.get("/settings/audit")
@allow(Level.ADMIN)
def show() -> str:
    looked_at("the audit log")
    work, staff_id, patient_id = reading(), id_given("staff"), id_given("patient")
    by = found(Staff, staff_id).email if staff_id else None
    listed = paging.page(work, audit_log.entries(by, patient_id), page_number(), _SHOWN)
    named = select(Patient).where(Patient.id.in_({each.patient_id for each in listed.rows}))
    return render_template(
        "settings/audit.html",
        form=Form(staff=staff_id),
        people=[(person.id, person.name) for person in staff.everyone(work)],
        patient_id=patient_id,
        listed=listed,
        patients={patient.id: patient for patient in work.session.scalars(named)},
    )
