"""Keeps results out of a chart that the hospital's own records show to be someone else's."""

from sqlalchemy import exists, select

from bot.care.core.clinic import Work
from bot.care.filing import filings, refusals
from bot.channels import HL7
from storage.models.hospital import Filing, FilingKind, HospitalRecord, RecordMatch
from storage.models.messages import Message, Reason


def would_reach(work: Work, message: Message) -> bool:
    """Say whether this would file a score under such an ID. A withdrawal may always go."""
    if message.channel != HL7 or not work.settings.fhir_url:
        return False
    mismatched = exists().where(
        Filing.message_id == message.id,
        Filing.kind != FilingKind.REMOVAL,
        HospitalRecord.patient_id == Filing.patient_id,
        HospitalRecord.match == RecordMatch.OTHER_PERSON,
    )
    return bool(work.session.scalar(select(mismatched)))


def hold(work: Work, message: Message) -> None:
    """Take a message out of the queue, and tell the operator."""
    notice = "A result was kept out of the chart, because its ID may be another patient's."
    refusals.fail(work, message, Reason.OTHER_PERSON, notice)


def release(work: Work, patient_id: int, *, by: str) -> None:
    """Send a patient's held results from today's details, now that their record has been found."""
    if HL7 not in work.clinic.channels_on:
        return
    theirs = (Filing.patient_id == patient_id, Message.error == Reason.OTHER_PERSON)
    for filing in work.session.scalars(refusals.refused().where(*theirs)).all():
        filings.send_again(work, filing.id, by=by)
