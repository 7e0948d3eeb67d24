"""Loads what the dialogue needs to know about a contact: above all, what we are waiting for."""

from dataclasses import dataclass, field, replace
from datetime import timedelta

from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.care.follow_ups import times
from bot.care.outbox import patient_texts
from bot.care.replies import clarifications, sent_texts
from bot.care.replies.sent_texts import Sent
from bot.care.screenings import answer_links, conversations, scheduler
from bot.channels.messages import Inbound
from bot.dialogue.reading import Awaited
from bot.dialogue.state import Appointment, Clarification, Clarify, Situation, Stage
from storage.models.alerts import FollowUp, FollowUpReply, FollowUpStatus
from storage.models.messages import Delivery, Message, Priority, Purpose
from storage.models.patients import Contact, Patient
from storage.models.screenings import Conversation, Screening, ScreeningStatus

IDLE_PERIOD = timedelta(days=1)
# For this long after a nurse's text, a loose reply may still be for her.
_STAFF_EXCHANGE = timedelta(days=2)


@dataclass
class Context:
    """The rows behind a situation, for the effects to act on."""

    contact: Contact
    conversation: Conversation | None
    patient: Patient | None  # whom the message is taken to be from
    situation: Situation
    recent: list[Sent]
    answers: Sent | None  # the text that it quotes, or else our last
    held: list[int]  # messages that would ask this turn again, and are not about to leave
    in_doubt: int | None  # the question, if nobody knows whether it left
    finished: Screening | None = None
    follow_ups: dict[int, FollowUp] = field(default_factory=dict)
    on_page: bool = False  # it came from the answer page, and not from their phone


def gather(work: Work, contact: Contact, inbound: Inbound, doubted: int | None = None) -> Context:
    """Load what every message needs. `doubted` is a question to treat as never sent."""
    conversation = conversations.for_contact(work, contact.id)
    recent = sent_texts.recent(work, contact.id)
    quoted = sent_texts.quoted(work, contact.id, inbound.quoted_id) if inbound.quoted_id else None
    last = quoted or sent_texts.last_to_leave(recent)
    copies = sent_texts.asking(recent, conversation)
    clarification = clarifications.awaited(contact, last)
    awaited = _awaited(last, clarification, conversation)
    to_staff = awaited is Awaited.STAFF and not inbound.tap
    patient = conversation.patient if conversation and not to_staff else _likeliest(contact, last)
    idle = contact.idle_since is not None and work.now - contact.idle_since < IDLE_PERIOD
    situation = Situation(
        awaited=awaited,
        topic=conversations.topic(work, conversation) if conversation else None,
        sent=sent_texts.question_sent([each for each in copies if each.id != doubted], inbound),
        question_was_last=last in copies,
        clarification=clarification,
        staff_wrote=any(_is_recent_staff_text(work, each) for each in recent),
        known=patient is not None,
        opted_out=contact.opted_out,
        on_hold=contact.hold is not None,
        maybe_stop=contact.maybe_stop,
        idle_replies=contact.idle_replies if idle else 0,
        answered_past_cap=frozenset(contact.answered_past_cap or () if idle else ()),
        last_appointment_id=last.follow_up_id if last else None,
        is_quoted=quoted is not None,
        links=answer_links.policy(work.settings),
    )
    if clarification and clarification.kind is Clarify.APPOINTMENT:
        situation = replace(situation, last_appointment_id=clarification.appointment_ids[0])
    held = [
        each.id
        for each in copies
        if each.id == doubted or (each.state is Delivery.QUEUED and each.priority > Priority.LIVE)
    ]
    # Accepting an invitation records nothing, so is not worth a second text.
    matters = conversation is not None and conversation.stage in (Stage.QUESTION, Stage.CONSENT)
    in_doubt = sent_texts.in_doubt(work, copies) if matters else None
    return Context(contact, conversation, patient, situation, recent, last, held, in_doubt)


def load_command_context(work: Work, context: Context) -> None:
    """Add the facts that a bare answer to an open question never needs."""
    situation, contact = context.situation, context.contact
    if not situation.known:
        return
    context.follow_ups = {each.id: each for each in told_of(work, contact)}
    context.finished = finished = _just_finished(work, context)
    texts = patient_texts.for_patient(work, context.patient)
    appointments = []
    for each in context.follow_ups.values():
        local = each.starts_at.astimezone(each.patient.zone)
        when = times.for_patient(work, texts, each)
        confirmed = each.reply is FollowUpReply.CONFIRMED
        appointments.append(Appointment(each.id, local, when, each.reply is not None, confirmed))
    awaited = situation.awaited
    if awaited is Awaited.APPOINTMENT and situation.last_appointment_id not in context.follow_ups:
        awaited = Awaited.QUESTION if situation.topic else Awaited.NOTHING  # cancelled, or past
    context.situation = replace(
        situation,
        awaited=awaited,
        appointments=tuple(appointments),
        finished=conversations.finished_topic(work, finished) if finished else None,
        invitation_expired=_invitation_expired(work, context),
        can_check=bool(conversations.can_check(work, contact)),
        can_consent=without_consent(contact) is not None,
    )


def without_consent(contact: Contact) -> Patient | None:
    """Return a patient on this contact who could be screened if they agreed."""
    return next((each for each in contact.patients if scheduler.lacks_only_consent(each)), None)


def _awaited(
    last: Sent | None, clarification: Clarification | None, conversation: Conversation | None
) -> Awaited:
    if clarification:
        about_appointment = clarification.kind is Clarify.APPOINTMENT
        return Awaited.APPOINTMENT if about_appointment else Awaited.CLARIFICATION
    if last and last.purpose is Purpose.STAFF:
        return Awaited.STAFF
    if last and last.purpose is Purpose.FOLLOW_UP:
        return Awaited.APPOINTMENT
    return Awaited.QUESTION if conversation else Awaited.NOTHING


def _is_recent_staff_text(work: Work, text: Sent) -> bool:
    left_at = text.left_at
    return text.purpose is Purpose.STAFF and bool(left_at and work.now - left_at < _STAFF_EXCHANGE)


def _likeliest(contact: Contact, last: Sent | None) -> Patient | None:
    """On a shared phone, the one we last wrote to."""
    written_to = (each for each in contact.patients if last and each.id == last.patient_id)
    return next(written_to, contact.patients[0] if contact.patients else None)


def told_of(work: Work, contact: Contact) -> list[FollowUp]:
    """Return the coming follow-ups whose latest news has left for this contact, soonest first."""
    about = select(Message.id).where(
        Message.follow_up_id == FollowUp.id, Message.contact_id == contact.id
    )
    unsent = about.where(
        Message.due_at.is_not(None),
        Message.handed_at.is_(None),
    )
    coming = select(FollowUp).where(
        FollowUp.patient_id.in_([patient.id for patient in contact.patients]),
        FollowUp.status == FollowUpStatus.BOOKED,
        FollowUp.texted,  # if not, any text that they have may give an old time
        FollowUp.starts_at > work.now,
        about.where(Message.handed_at.is_not(None)).exists(),
        ~unsent.exists(),
    )
    return list(work.session.scalars(coming.order_by(FollowUp.starts_at, FollowUp.id)))


def _just_finished(work: Work, context: Context) -> Screening | None:
    """Return the screening that may still be corrected. A new invitation is not in the way."""
    if context.conversation and context.conversation.stage in (Stage.QUESTION, Stage.LOCKED):
        return None
    return work.session.scalar(
        select(Screening)
        .where(
            Screening.patient_id.in_([patient.id for patient in context.contact.patients]),
            Screening.status == ScreeningStatus.COMPLETED,
            Screening.mode.in_([context.contact.channel, answer_links.MODE]),
            Screening.closed_at > work.now - conversations.CORRECTION_TIME,
        )
        .order_by(Screening.closed_at.desc(), Screening.id.desc())
        .limit(1)
    )


def _invitation_expired(work: Work, context: Context) -> bool:
    """Say whether our last text invited them to a screening that has since expired unbegun."""
    last = context.answers
    if context.conversation or last is None or last.conversation_id is None:
        return False
    latest = select(Screening.stopped_at_item).where(Screening.patient_id == last.patient_id)
    return work.session.scalar(latest.order_by(Screening.id.desc()).limit(1)) == 0
