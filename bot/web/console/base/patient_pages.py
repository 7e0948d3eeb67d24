"""What every page about one patient needs."""

from flask import url_for

from bot.web.console.base.access import looked_at
from bot.web.console.base.request import found
from storage.models.patients import Patient


def opened(patient_id: int) -> Patient:
    """The patient, with a note in the audit log of who looked."""
    patient = found(Patient, patient_id)
    looked_at("a patient", patient_id)
    return patient


def address_of(patient_id: int) -> str:
    return url_for("patient.show", patient_id=patient_id)
