"""Keeps when, how and to which words a patient agreed to be texted."""

from bot.care.core import audit, locks, validation
from bot.care.core.clinic import Work
from bot.care.outbox import queue
from bot.care.screenings import conversations, enrolments
from bot.dialogue.state import Stage
from bot.errors import Refused
from storage.models.messages import Message, Reason
from storage.models.patients import Consent, ConsentState, Patient

BY_REPLY = "reply"

AT_ENROLMENT = "stated at enrolment"


def note(
    work: Work,
    patient: Patient,
    given: bool,
    method: str,
    words: str | None = None,
    *,
    by: str | None = None,
) -> None:
    """Store a yes or no to being texted. The caller holds the patient's lock."""
    was_asked = patient.consent is not ConsentState.NEEDED
    patient.consent = ConsentState.GIVEN if given else ConsentState.DECLINED
    work.session.add(
        Consent(
            patient_id=patient.id,
            given=given,
            at=work.now,
            method=method,
            words=words,
            recorded_by=by,
        )
    )
    asking = conversations.for_contact(work, patient.contact_id) if was_asked else None
    if asking and asking.patient is patient and asking.stage == Stage.CONSENT:
        conversations.end(work, asking)


def record(
    work: Work, patient_id: int, given: bool, method: str, words: str = "", *, by: str
) -> None:
    """Record a yes or no that was given to staff. It does not undo an opt-out."""
    method = validation.line(method, "method", "way it was given", 120)
    words = validation.paragraph(words, "words", "wording", required=False)
    patient = locks.patient(work, patient_id)
    if not given:
        enrolments.interrupt(work, patient)
        theirs = (Message.patient_id == patient.id, Message.contact_id.is_not(None))
        queue.cancel(work, *theirs, why=Reason.CONSENT_WITHDRAWN)
    note(work, patient, given, method, words or None, by=by)
    audit.record(work, by, "recorded consent" if given else "recorded a refusal", patient.id)
    enrolments.send_what_is_due(work, patient)


def ask_again(work: Work, patient_id: int, *, by: str) -> None:
    """Repeat a request that went unanswered. Someone who said no is not asked again."""
    patient = locks.patient(work, patient_id)
    if patient.consent is not ConsentState.ASKED:
        raise Refused("Only a request that has had no answer can be sent again.")
    enrolments.interrupt(work, patient)
    patient.consent = ConsentState.NEEDED
    audit.record(work, by, "asked for consent again", patient.id)
    enrolments.send_what_is_due(work, patient)
