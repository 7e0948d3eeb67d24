"""Holds an invitation until the worker has read the patient's hospital record.

The scheduler runs inside a transaction, so it only asks. `hospital_records.reading` answers.
"""

from datetime import datetime, timedelta

from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices
from storage.models.hospital import HospitalRecord
from storage.models.patients import Patient

NOTICE = "fhir:"
NOTICE_LASTS = timedelta(hours=1)
MAX_WAIT = timedelta(minutes=15)

_READ_LASTS = timedelta(hours=1)
_REVIEW_READ_EVERY = timedelta(days=1)


def holds_until(work: Work, patient: Patient) -> datetime | None:
    """Return when to look again, or None if an invitation may go now. That spends its clearance."""
    if not work.settings.fhir_url:
        return None
    record = record_of(work, patient)
    if awaits_review(record):
        # Read daily, so that a change which the hospital undoes stops holding them.
        if record.read_at is None or work.now >= record.read_at + _READ_LASTS:
            record.read_due_at = record.read_due_at or work.now
        return work.now + _REVIEW_READ_EVERY
    if record.cleared_at and work.now < record.cleared_at + _READ_LASTS:
        record.cleared_at = record.waiting_since = None
        return None
    # A wait that long ago ran out was for an invitation that something else then stopped.
    if record.waiting_since is None or work.now >= record.waiting_since + 2 * MAX_WAIT:
        record.waiting_since = record.read_due_at = work.now
    if work.now < record.waiting_since + MAX_WAIT:
        return record.waiting_since + MAX_WAIT
    record.waiting_since = None
    report_trouble(work, "too slow")
    return None


def read_again(work: Work, patient: Patient) -> None:
    """Have a record that has been read checked again, since what it is matched by has changed."""
    record = work.session.get(HospitalRecord, patient.id) if work.settings.fhir_url else None
    if record and record.match:
        record.read_due_at, record.cleared_at = work.now, None


def record_of(work: Work, patient: Patient) -> HospitalRecord:
    """Return the patient's row, making it if need be. The caller holds their lock."""
    record = work.session.get(HospitalRecord, patient.id)
    if record is None:
        record = HospitalRecord(patient=patient)
        work.session.add(record)
        work.session.flush()
    return record


def awaits_review(record: HospitalRecord) -> bool:
    """Say whether staff must check a merged record or a new number."""
    return record.merged_into is not None or has_new_phone(record)


def has_new_phone(record: HospitalRecord) -> bool:
    """Say whether the hospital's new number is still news: staff may have typed it in since."""
    return record.new_phone is not None and record.patient.phone not in (None, record.new_phone)


def report_trouble(work: Work, code: str) -> None:
    """Tell the operator that the hospital's records cannot be read."""
    text = (
        f"The hospital's patient records cannot be read ({code}). Screening goes on, "
        "but without the check for a death or a new number."
    )
    operator_notices.raise_notice(work, f"{NOTICE}reading", text, NOTICE_LASTS)
