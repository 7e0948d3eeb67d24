"""Gathers what the dialogue needs to know about a contact."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Row, bindparam, select

from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from bot.care.outbox import patient_texts
from bot.care.screenings import conversations, scheduler
from bot.channels.messages import Inbound
from bot.dialogue.reading import Kind
from bot.dialogue.state import Aside, QuestionSent, Said, Situation, Stage
from storage.models.alerts import FollowUp
from storage.models.messages import Delivery, Message, Priority, Purpose
from storage.models.patients import Contact, Patient
from storage.models.screenings import Conversation, Screening, ScreeningStatus

IDLE_PERIOD = timedelta(days=1)
_RECENT = 16  # messages; more than the cap on idle replies can push a question back by
_ON_ITS_WAY = (Delivery.SENDING, Delivery.UNKNOWN, Delivery.SENT, Delivery.DELIVERED)
_ASIDES = {Purpose.FOLLOW_UP: Aside.APPOINTMENT, Purpose.STAFF: Aside.STAFF}

# A send that has taken longer than this may be hanging, or its sender dead.
_SLOW = timedelta(seconds=2)
_RECENTLY_SENT = (
    select(
        Message.id,
        Message.patient_id,
        Message.conversation_id,
        Message.turn,
        Message.purpose,
        Message.priority,
        Message.state,
        Message.handed_at,
    )
    .where(Message.contact_id == bindparam("contact"))
    .order_by(Message.id.desc())
    .limit(_RECENT)
)

_Sent = Row[*tuple[Any, ...]]


@dataclass
class Context:
    """The rows behind a situation, for the effects to act on."""

    contact: Contact
    conversation: Conversation | None
    patient: Patient | None  # whom the message is taken to be from
    situation: Situation
    held: list[int]  # messages that would ask this turn again, and are not about to leave
    in_doubt: int | None  # the question, if nobody knows whether it left
    finished: Screening | None = None
    follow_up: FollowUp | None = None


def gather(work: Work, contact: Contact, inbound: Inbound, doubted: int | None = None) -> Context:
    conversation = conversations.for_contact(work, contact.id)
    recent = work.session.connection().execute(_RECENTLY_SENT, {"contact": contact.id}).all()
    left = [row for row in recent if row.state in _ON_ITS_WAY and row.handed_at]
    last = max(left, key=lambda row: (row.handed_at, row.id), default=None)
    asking = [row for row in recent if conversation and _asks(row, conversation)]
    idle = contact.idle_since is not None and work.now - contact.idle_since < IDLE_PERIOD
    to_staff = last is not None and last.purpose is Purpose.STAFF and not inbound.tap
    patient = conversation.patient if conversation and not to_staff else _likeliest(contact, last)
    situation = Situation(
        topic=conversations.topic(work, conversation) if conversation else None,
        asked=_asked([row for row in asking if row.id != doubted], inbound),
        aside=_ASIDES.get(last.purpose) if last else None,
        known=patient is not None,
        opted_out=contact.opted_out,
        on_hold=contact.hold is not None,
        idle_replies=contact.idle_replies if idle else 0,
    )
    held = [r.id for r in asking if r.state is Delivery.QUEUED and r.priority > Priority.LIVE]
    held += [row.id for row in asking if row.id == doubted]
    # Accepting an invitation records nothing, so is not worth a second text.
    matters = conversation is not None and conversation.stage in (Stage.QUESTION, Stage.CONSENT)
    in_doubt = _in_doubt(work, asking) if matters else None
    return Context(contact, conversation, patient, situation, held, in_doubt)


def load_command_context(work: Work, context: Context, said: Said) -> None:
    """Adds the facts that an answer to an open question never needs."""
    situation, contact = context.situation, context.contact
    if not situation.known or (said.reading.kind is Kind.ANSWER and situation.topic):
        return
    context.follow_up = context.follow_up or booking.to_confirm(work, contact)
    context.finished = _just_finished(work, context)
    appointment = None
    if context.follow_up:
        local = context.follow_up.starts_at.astimezone(context.follow_up.patient.zone)
        appointment = patient_texts.for_patient(work, context.patient).when(local)
    context.situation = replace(
        situation,
        appointment=appointment,
        can_amend=context.finished is not None,
        can_check=bool(conversations.can_check(work, contact)),
        can_consent=without_consent(contact) is not None,
    )


def without_consent(contact: Contact) -> Patient | None:
    """A patient on this contact who could be screened if they agreed."""
    return next((each for each in contact.patients if scheduler.lacks_only_consent(each)), None)


def _asks(row: _Sent, conversation: Conversation) -> bool:
    # An invitation reads the same on every turn, so any copy of it will do.
    same_turn = row.turn == conversation.turn or conversation.stage != Stage.QUESTION
    return bool(row.conversation_id == conversation.id and same_turn)


def _asked(asking: Sequence[_Sent], inbound: Inbound) -> QuestionSent:
    left: list[datetime] = [row.handed_at for row in asking if row.state in _ON_ITS_WAY]
    if left:
        too_old = inbound.overtaken or (inbound.sent_at and inbound.sent_at <= min(left))
        return QuestionSent.AFTER_REPLY if too_old else QuestionSent.YES
    if any(row.state is Delivery.QUEUED and row.priority == Priority.LIVE for row in asking):
        return QuestionSent.SOON
    return QuestionSent.NO


def _in_doubt(work: Work, asking: Sequence[_Sent]) -> int | None:
    """Only the first copy of a question counts: a reminder's fate does not matter."""
    first = next((row for row in reversed(asking) if row.state in _ON_ITS_WAY), None)
    if first is None:
        return None
    slow = first.state is Delivery.SENDING and work.now - first.handed_at > _SLOW
    return int(first.id) if slow or first.state is Delivery.UNKNOWN else None


def _likeliest(contact: Contact, last: _Sent | None) -> Patient | None:
    """On a shared phone, the one we last wrote to."""
    written_to = (each for each in contact.patients if last and each.id == last.patient_id)
    return next(written_to, contact.patients[0] if contact.patients else None)


def _just_finished(work: Work, context: Context) -> Screening | None:
    """The screening that BACK would correct. The next one's invitation does not get in the way."""
    if context.conversation and context.conversation.stage in (Stage.QUESTION, Stage.LOCKED):
        return None
    return work.session.scalar(
        select(Screening)
        .where(
            Screening.patient_id.in_([patient.id for patient in context.contact.patients]),
            Screening.status == ScreeningStatus.COMPLETED,
            Screening.mode == context.contact.channel,
            Screening.closed_at > work.now - conversations.CORRECTION_TIME,
        )
        .order_by(Screening.closed_at.desc(), Screening.id.desc())
        .limit(1)
    )
