"""Keeps invitations and reminders within `SMS_DAILY_SEGMENTS`, with room left for what follows."""

from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

from sqlalchemy import func, select
from sqlalchemy.orm import joinedload

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.outbox import patient_texts, queue
from bot.care.screenings import answer_links, conversations
from bot.dialogue.prompts import whole_screening
from bot.dialogue.segments import segments
from bot.dialogue.state import Form
from storage.models.messages import Message, Purpose
from storage.models.screenings import Conversation

_CARRIERS_ZONE = ZoneInfo("America/Los_Angeles")
# What is above these shares of the cap is for warnings, repeated questions and staff's texts.
INVITATION_SHARE = 0.85
REMINDER_SHARE = 0.95
# A conversation that has been silent since an earlier day will more likely than not stay so.
_SILENT_WEIGHT = 0.5
_LINK_SEGMENTS = 2  # an invitation by link, which is the whole of its screening
LOOK_AGAIN_AFTER = timedelta(hours=1)  # a conversation that ends early frees its room


def next_reset(now: datetime) -> datetime:
    """Return the next midnight in Pacific time, when carriers start counting again."""
    return _midnight(now, days_on=1)


class Budget:
    """Today's segments: those sent, and those that open conversations may still need.

    It is good for one transaction, which must hold the lock on the channel's pace.
    """

    def __init__(self, work: Work, cap: int) -> None:
        self._work, self._cap = work, cap
        self._today = _midnight(work.now)
        self._costs: dict[tuple[str, str], list[int]] = {}  # by instrument and language
        self._committed = self._sent() + self._reserved()

    def admit(self, message: Message) -> bool:
        """Count an invitation or reminder against the budget, or return False if it must wait."""
        cost: float = message.segments
        share = REMINDER_SHARE
        if message.purpose is not Purpose.REMINDER:
            share = INVITATION_SHARE
            conversation = conversations.for_contact(self._work, message.contact_id)
            if conversation and conversation.id == message.conversation_id:
                cost += self._still_to_send(conversation)
        # With a cap smaller than one screening, nobody would otherwise ever be asked.
        if self._committed and self._committed + cost > share * self._cap:
            return False
        self._committed += cost
        return True

    def _sent(self) -> float:
        today = select(func.sum(Message.segments)).where(
            Message.channel == queue.SMS, Message.handed_at >= self._today
        )
        return float(self._work.session.scalar(today) or 0)

    def _reserved(self) -> float:
        first_left = (
            select(func.min(Message.handed_at))
            .where(
                Message.contact_id == Conversation.contact_id,
                Message.conversation_id == Conversation.id,
                Message.channel == queue.SMS,
            )
            .scalar_subquery()
        )
        begun = (
            select(Conversation, first_left)
            .where(first_left.is_not(None))
            .options(joinedload(Conversation.patient), joinedload(Conversation.screening))
        )
        reserved = 0.0
        for conversation, began in self._work.session.execute(begun):
            silent = max(began or self._today, conversation.active_at) < self._today
            reserved += self._still_to_send(conversation) * (_SILENT_WEIGHT if silent else 1)
        return reserved

    def _still_to_send(self, conversation: Conversation) -> int:
        """Return the segments of the questions and closing text that are still to come."""
        work, patient, screening = self._work, conversation.patient, conversation.screening
        if conversations.is_by_link(work, conversation):
            return 0
        if screening:
            form = catalogue.form(work, screening)
            return sum(self._texts(form, conversation)[conversation.position + 1 :])
        # Agreeing to texts starts whatever is due.
        due = [e for e in patient.enrolments if e.is_due(work.today(patient))]
        if answer_links.is_wanted(work.settings, patient):
            return _LINK_SEGMENTS * len(due)
        total = 0
        for enrolment in due:
            wording = catalogue.require_wording(work, enrolment.instrument, patient.language)
            form = Form(catalogue.definition(work, enrolment.instrument), wording)
            total += sum(self._texts(form, conversation))
        return total

    def _texts(self, form: Form, conversation: Conversation) -> list[int]:
        """Return the segments of each text of a screening, from its invitation on."""
        key = (form.instrument.key, conversation.patient.language)
        if key not in self._costs:
            texts = patient_texts.for_patient(self._work, None, conversation.patient.language)
            self._costs[key] = [segments(text) for text in whole_screening(texts, form)]
        return self._costs[key]


def _midnight(now: datetime, days_on: int = 0) -> datetime:
    day = now.astimezone(_CARRIERS_ZONE).date() + timedelta(days=days_on)
    return datetime.combine(day, time(), _CARRIERS_ZONE).astimezone(UTC)
