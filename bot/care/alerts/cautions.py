"""What staff must check before they contact a patient: a reported death, or a doubtful number."""

from dataclasses import dataclass
from enum import StrEnum

from sqlalchemy import exists, select

from bot.care.core.clinic import Work
from storage.models.alerts import Alert, AlertKind
from storage.models.messages import InboxReason, Reply
from storage.models.patients import Hold, Patient, PatientStatus


class Report(StrEnum):
    """The value is what staff are told."""

    DEATH = "A death has been reported"
    WRONG_NUMBER = "Reported as a wrong number"
    MAYBE_DEATH = "A reply mentions a death"
    MAYBE_WRONG_NUMBER = "May be a wrong number"
    MAYBE_OPT_OUT = "May want the texts to stop"


_HOLDS = {Hold.DEATH_REPORTED: Report.DEATH, Hold.WRONG_NUMBER: Report.WRONG_NUMBER}
# The gravest first.
_UNCLEAR = {
    InboxReason.MAYBE_DEATH: Report.MAYBE_DEATH,
    InboxReason.MAYBE_WRONG_NUMBER: Report.MAYBE_WRONG_NUMBER,
    InboxReason.MAYBE_OPT_OUT: Report.MAYBE_OPT_OUT,
}


@dataclass(frozen=True)
class Caution:
    report: Report
    reply_id: int | None = None  # the message in the inbox that waits for a decision

    @property
    def sentence(self) -> str:
        return f"{self.report}. Check the report before you contact them."


def for_patient(work: Work, patient: Patient | None) -> Caution | None:
    """Return the gravest report that stands against contacting this patient, if any does."""
    if patient is None:
        return None
    if patient.status is PatientStatus.DISCHARGED and _has_open_death_report(work, patient):
        return Caution(Report.DEATH)  # the hospital's record discharges, and holds no phone
    contact = patient.contact
    if contact and contact.hold:
        return Caution(_HOLDS[contact.hold])
    if contact is None or not contact.maybe_stop:
        return None
    unread = select(Reply.inbox, Reply.id).where(
        Reply.contact_id == contact.id, Reply.inbox.in_(_UNCLEAR), Reply.handled_at.is_(None)
    )
    waiting = dict(work.session.execute(unread).all())
    gravest = next((reason for reason in _UNCLEAR if reason in waiting), InboxReason.MAYBE_OPT_OUT)
    return Caution(_UNCLEAR[gravest], waiting.get(gravest))


def _has_open_death_report(work: Work, patient: Patient) -> bool:
    theirs = (Alert.patient_id == patient.id, Alert.kind == AlertKind.DEATH_REPORTED)
    return bool(work.session.scalar(select(exists().where(*theirs, Alert.resolved_at.is_(None)))))
