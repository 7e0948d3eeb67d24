"""Gives staff the link to show to a patient who is with them."""

from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.screenings import answer_links, conversations, scheduler
from bot.dialogue.state import Stage
from bot.errors import Refused
from storage.models.patients import AnswerBy, Patient
from storage.models.screenings import Conversation


def link_for(work: Work, patient_id: int, *, by: str) -> str:
    """Return the link to their open screening. If none is open, open one and text nothing."""
    answer_links.check_available(work.settings, AnswerBy.LINK)
    patient = locks.patient(work, patient_id)
    if obstacle := scheduler.obstacle(patient):
        raise Refused(
            f"This patient cannot be sent a questionnaire: {scheduler.OBSTACLES[obstacle]}. "
            "You can still take one on paper."
        )
    conversation = conversations.for_contact(work, patient.contact_id) or _begin(work, patient)
    if conversation.patient is not patient or conversation.screening is None:
        raise Refused("Their phone is in the middle of another conversation. Try again after it.")
    if conversation.stage == Stage.LOCKED:
        raise Refused(
            "The year of birth was given wrongly three times. Check their date of birth, "
            "and send the questionnaire again."
        )
    audit.record(work, by, "showed an answer link", patient.id)
    return answer_links.issue(work, conversation.screening)


def _begin(work: Work, patient: Patient) -> Conversation:
    if not any(each.is_due(work.today(patient)) for each in patient.enrolments):
        for enrolment in patient.enrolments:
            enrolment.requested = not enrolment.paused
    conversation = scheduler.begin_due(work, patient)
    if conversation is None:
        raise Refused("All of their questionnaires are paused. Resume one first.")
    scheduler.advance(work, patient)  # sets when to look again; the phone is now taken
    return conversation
