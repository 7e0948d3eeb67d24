"""What a hospital's record can change: a death acts at once, and the rest waits for staff."""

from dataclasses import replace

from sqlalchemy import select

from bot.care.alerts import lifecycle
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.hospital_records.look_up import usable_phones
from bot.care.patients import deaths, registry
from bot.care.screenings import enrolments, record_gate
from bot.errors import Refused
from bot.hospital.fhir_patient import HospitalPatient
from storage.models.alerts import Alert, AlertKind, Cause, Outcome
from storage.models.hospital import HospitalRecord
from storage.models.patients import Patient

ACTOR = "hospital record"

_SETTLED = "That change has already been dealt with, or the hospital has changed it again."


def notice(
    work: Work,
    record: HospitalRecord,
    person: HospitalPatient,
    survivor: HospitalPatient | None,
    survivor_url: str | None,
) -> None:
    """Act on a record that has just been read. `survivor` is the one it was merged into."""
    if person.deceased:
        record.new_phone = record.merged_into = None
        _record_death(work, record.patient)
        return
    record.merged_into = None
    if survivor and survivor_url != record.declined_merge:
        numbers = [each for each in survivor.record_numbers if each != record.patient.record_id]
        record.merged_into = {
            "url": survivor_url,
            "record_id": next(iter(numbers), record.patient.record_id),
            "name": survivor.name,
            "birth_date": survivor.birth_date and survivor.birth_date.isoformat(),
            "deceased": survivor.deceased,
        }
    record.new_phone = None if survivor else _new_phone(work, record, person)
    remind(work, record)


def remind(work: Work, record: HospitalRecord) -> None:
    """Keep an alert open for as long as invitations wait, even if staff resolve it unanswered."""
    if record_gate.awaits_review(record):
        cause = Cause.RECORD_MERGED if record.merged_into else Cause.NEW_NUMBER
        lifecycle.raise_once(work, record.patient, AlertKind.RECORD_CHANGED, cause)
    else:
        _resolve_alert(work, record, "The hospital's record no longer differs.", by=ACTOR)


def settle_phone(
    work: Work, patient_id: int, shown: str, *, accept: bool, consented: bool = False, by: str
) -> None:
    """Take the hospital's new number, under the usual rules for consent, or keep ours."""
    record = record_gate.record_of(work, locks.patient(work, patient_id))
    if record.new_phone != shown or not record_gate.has_new_phone(record):
        raise Refused(_SETTLED)
    record.known_phone, record.new_phone = shown, None
    if accept:
        details = replace(registry.details_of(record.patient), phone=shown)
        registry.edit(work, patient_id, details, consented=consented, by=by)
    _settled(work, record, f"{'took' if accept else 'declined'} the hospital's number", by=by)


def settle_merge(work: Work, patient_id: int, shown: str, *, accept: bool, by: str) -> None:
    """Follow the patient to the surviving record and its number, or stay with the old one."""
    record = record_gate.record_of(work, locks.patient(work, patient_id))
    survivor = record.merged_into
    if survivor is None or survivor["record_id"] != shown:
        raise Refused(_SETTLED)
    record.merged_into = None
    if not accept:
        record.declined_merge = survivor["url"]
    elif registry.find(work, shown) not in (None, record.patient):
        raise Refused(
            "Another patient here has that ID, so this person is enrolled twice. "
            "Discharge one of the two, then choose to keep this ID."
        )
    else:
        details = replace(registry.details_of(record.patient), record_id=shown)
        registry.edit(work, patient_id, details, by=by)
        record.resource_url, record.record_id = survivor["url"], record.patient.record_id
        record.read_due_at = work.now
    _settled(work, record, f"{'followed' if accept else 'declined'} a merge of records", by=by)


def _record_death(work: Work, patient: Patient) -> None:
    """Replace the alerts that would have staff phone them with one that says why not."""
    if not deaths.record(work, patient.id, "the hospital's record", by=ACTOR):
        return
    # An urgent message may have come from someone else on their phone, so a person must read it.
    kept = (AlertKind.URGENT, AlertKind.DEATH_REPORTED)
    moot = select(Alert.id).filter_by(patient_id=patient.id, resolved_at=None)
    for alert_id in work.session.scalars(moot.where(Alert.kind.not_in(kept))).all():
        lifecycle.resolve(work, alert_id, Outcome.DISCHARGED, "The patient has died.", by=ACTOR)
    lifecycle.raise_once(work, patient, AlertKind.DEATH_REPORTED, Cause.DEATH_IN_RECORD)


def _new_phone(work: Work, record: HospitalRecord, person: HospitalPatient) -> str | None:
    phones, ours = usable_phones(person, work.settings.region), record.patient.phone
    if not phones or phones[0].number == record.known_phone:
        return None
    best = phones[0]
    # At first sight, a landline beside our mobile number is no sign that ours is out of date.
    is_only_a_landline = record.known_phone is None and best.is_home_or_work
    if ours is None or is_only_a_landline or any(each.number == ours for each in phones):
        record.known_phone = best.number
        return None
    return best.number


def _settled(work: Work, record: HospitalRecord, action: str, *, by: str) -> None:
    audit.record(work, by, action, record.patient_id)
    _resolve_alert(work, record, f"{action.capitalize()}.", by=by)
    enrolments.send_what_is_due(work, record.patient)


def _resolve_alert(work: Work, record: HospitalRecord, note: str, *, by: str) -> None:
    unresolved = select(Alert.id).filter_by(
        patient_id=record.patient_id, kind=AlertKind.RECORD_CHANGED, resolved_at=None
    )
    for alert_id in work.session.scalars(unresolved).all():
        lifecycle.resolve(work, alert_id, Outcome.OTHER, note, by=by)
