"""Finds a patient in the hospital's records, for staff to confirm. Call outside a transaction."""

from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import date

from bot.care.core import audit, validation
from bot.care.core.clinic import Clinic, Work
from bot.care.screenings import record_gate
from bot.channels.messages import ChannelError, Failure
from bot.dialogue.reading import languages
from bot.errors import Refused
from bot.hospital.fhir import FhirClient
from bot.hospital.fhir_patient import HospitalPatient, Phone
from bot.settings import PREFIX
from storage.models.patients import Patient


@dataclass(frozen=True, repr=False)
class Found:
    record_id: str
    name: str
    given_name: str
    family_name: str
    birth_date: date | None
    phone: str | None
    language: str
    cautions: list[str]  # what staff should check with particular care


def look_up(clinic: Clinic, record_id: str, *, by: str) -> Found:
    """Return the one living patient with this record number, or raise `Refused`."""
    if not clinic.settings.fhir_url:
        raise Refused(f"There is no hospital server to ask. Set {PREFIX}FHIR_URL first.")
    record_id = validation.record_id(record_id)
    with clinic.transaction() as work:
        audit.record(work, by, "looked up a hospital record")
        today = work.today()
    try:
        with closing(FhirClient(clinic.settings)) as client:
            match = _only(client.find(record_id, today))
            # Some servers show a merge only when the record is read by its id.
            person = client.survivor(client.read(match.id, today) or match, today)
    except ChannelError as error:
        if error.failure is not Failure.REJECTED:
            with clinic.transaction() as work:
                record_gate.report_trouble(work, error.code)
        raise _refusal(
            f"The hospital's record could not be read ({error.code}). "
            "Try again, or enter the details by hand."
        ) from None
    if person.deceased:
        raise _refusal("The hospital's record says that this patient has died.")
    return _describe(person, record_id, person.id != match.id, clinic.settings.region)


def remember_phone(work: Work, patient: Patient, hospital_phone: str | None) -> None:
    """Note the number that staff were shown, so that choosing another is not queried later."""
    with suppress(Refused):
        known = validation.phone(hospital_phone or "", work.settings.region)
        record_gate.record_of(work, patient).known_phone = known


def usable_phones(person: HospitalPatient, region: str) -> list[Phone]:
    """Return their numbers in international form, without any that could not take a text."""
    usable = []
    for phone in person.phones:
        with suppress(Refused):
            usable.append(Phone(validation.phone(phone.number, region), phone.is_home_or_work))
    return usable


def _only(matches: list[HospitalPatient]) -> HospitalPatient:
    if not matches:
        raise _refusal("The hospital has no patient with that number. Leading zeros count.")
    if len(matches) > 1:
        raise _refusal(
            "The hospital has more than one patient with that number, so nothing was filled in. "
            "Tell medical records, and enter the details by hand."
        )
    return matches[0]


def _describe(person: HospitalPatient, record_id: str, merged: bool, region: str) -> Found:
    cautions = []
    if merged:
        record_id = next(iter(person.record_numbers), record_id)
        cautions.append("That record was merged into another. These details are the other's.")
    phone = next(iter(usable_phones(person, region)), None)
    if phone is None:
        cautions.append("The hospital has no number that can take texts. Ask the patient for one.")
    elif phone.is_home_or_work:
        cautions.append("The hospital does not list this number as a mobile. Check it takes texts.")
    language = next((code for code in person.languages if code in languages()), "en")
    if person.languages and language != person.languages[0]:
        cautions.append("We have no texts in their preferred language. Check which they can read.")
    return Found(
        record_id,
        person.name,
        person.given_name,
        person.family_name,
        person.birth_date,
        phone.number if phone else None,
        language,
        cautions,
    )


def _refusal(message: str) -> Refused:
    return Refused(message, field="record_id")
