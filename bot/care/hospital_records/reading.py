"""Reads the records that invitations are waiting for. The server is called outside transactions."""

import logging
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy import select

from bot.care.core import locks, validation
from bot.care.core.clinic import Clinic, Work
from bot.care.filing import wrong_chart
from bot.care.hospital_records import changes
from bot.care.outbox import operator_notices
from bot.care.screenings import enrolments, record_gate
from bot.channels.messages import ChannelError, Failure
from bot.hospital.fhir import FhirClient
from bot.hospital.fhir_patient import HospitalPatient
from storage.models.hospital import HospitalRecord, RecordMatch
from storage.models.patients import Patient, PatientStatus

log = logging.getLogger(__name__)

RETRY_AFTER = timedelta(minutes=10)
# An error may be one record's fault. This many in a row, or one silence, is the server's.
_ERRORS_IN_AN_OUTAGE = 3


@dataclass(frozen=True, repr=False)
class _Query:
    """Whom to look for."""

    record_id: str
    name: str
    birth_date: date | None
    resource_url: str | None


@dataclass(frozen=True, repr=False)
class _Answer:
    match: RecordMatch
    person: HospitalPatient | None = None
    survivor: HospitalPatient | None = None  # the record that theirs was merged into


def read_due(clinic: Clinic, client: FhirClient) -> Iterator[None]:
    """Read each record that is due, yielding between them. In an outage, let the rest go."""
    with clinic.read_only() as work:
        due = select(HospitalRecord.patient_id).where(HospitalRecord.read_due_at <= work.now)
        waiting_first = (HospitalRecord.waiting_since.is_(None), HospitalRecord.read_due_at)
        patient_ids = work.session.scalars(due.order_by(*waiting_first)).all()
    errors, code = 0, ""
    for patient_id in patient_ids:
        if errors < _ERRORS_IN_AN_OUTAGE:
            try:
                _read(clinic, client, patient_id)
                errors = 0
            except ChannelError as error:
                log.warning("the hospital record of patient %s was not read: %s", patient_id, error)
                is_silence = error.failure is Failure.UNKNOWN or error.code == "no-connection"
                errors, code = _ERRORS_IN_AN_OUTAGE if is_silence else errors + 1, error.code
            except Exception:
                log.exception("the hospital record of patient %s was not read", patient_id)
                errors, code = errors + 1, "internal error"
        if errors:
            with clinic.transaction() as work:
                _go_on_without(work, patient_id, code)
        yield


def _read(clinic: Clinic, client: FhirClient, patient_id: int) -> None:
    with clinic.read_only() as work:
        record, today = work.session.get(HospitalRecord, patient_id), work.today()
        if record is None or record.read_due_at is None:
            return
        query = _query(record)
    answer = _ask(client, query, today)
    with clinic.transaction() as work:
        record = _lock_if_due(work, patient_id)
        if record is None or _query(record) != query:  # changed meanwhile, so it is read again
            return
        record.match, record.read_at, record.read_due_at = answer.match, work.now, None
        if answer.person:
            record.resource_url, record.record_id = client.url_of(answer.person), query.record_id
            survivor_url = client.url_of(answer.survivor) if answer.survivor else None
            changes.notice(work, record, answer.person, answer.survivor, survivor_url)
            wrong_chart.release(work, patient_id, by=changes.ACTOR)
        else:
            changes.remind(work, record)
        _release(work, record)
        operator_notices.clear(work, record_gate.NOTICE)


def _query(record: HospitalRecord) -> _Query:
    patient = record.patient
    # If staff have changed the patient's ID, the record that it led to was someone else's.
    url = record.resource_url if record.record_id == patient.record_id else None
    return _Query(patient.record_id, patient.name, patient.birth_date, url)


def _ask(client: FhirClient, query: _Query, today: date) -> _Answer:
    try:
        resource_id = client.id_at(query.resource_url)
        person = client.read(resource_id, today) if resource_id else None
        if person is None:
            matches = client.find(query.record_id, today)
            if len(matches) != 1:
                return _Answer(RecordMatch.SEVERAL if matches else RecordMatch.NOT_FOUND)
            if not _is_same_person(query, matches[0]):
                return _Answer(RecordMatch.OTHER_PERSON)
            # Some servers show a merge only when the record is read by its id.
            person = client.read(matches[0].id, today) or matches[0]
        survivor = client.survivor(person, today) if person.replaced_by else None
    except ChannelError as error:
        if error.failure is Failure.REJECTED:
            return _Answer(RecordMatch.UNREADABLE)
        raise
    return _Answer(RecordMatch.FOUND, person, survivor)


def _is_same_person(query: _Query, person: HospitalPatient) -> bool:
    """A mistyped record number must not stop a living patient's texts."""
    if query.birth_date and person.birth_date:
        return query.birth_date == person.birth_date
    ours, theirs = _words(query.name), _words(person.name)
    return len(ours & theirs) > 1 and (ours <= theirs or theirs <= ours)


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", validation.folded(name)))


def _go_on_without(work: Work, patient_id: int, code: str) -> None:
    """Let the invitation go, and try again later: news of a death still stops its reminders."""
    if record := _lock_if_due(work, patient_id):
        record.read_due_at = work.now + RETRY_AFTER
        _release(work, record)
        record_gate.report_trouble(work, code)


def _release(work: Work, record: HospitalRecord) -> None:
    was_waiting, record.waiting_since = record.waiting_since is not None, None
    # Someone who has just been discharged as dead must be read again if staff resume them.
    may_go = record.patient.status is PatientStatus.ACTIVE and not record_gate.awaits_review(record)
    record.cleared_at = work.now if was_waiting and may_go else None
    enrolments.send_what_is_due(work, record.patient)


def _lock_if_due(work: Work, patient_id: int) -> HospitalRecord | None:
    """None if the patient has been erased, or another worker has read the record."""
    if work.session.scalar(select(Patient.id).filter_by(id=patient_id)) is None:
        return None
    locks.patient(work, patient_id)
    record = work.session.get_one(HospitalRecord, patient_id, populate_existing=True)
    return record if record.read_due_at and record.read_due_at <= work.now else None
