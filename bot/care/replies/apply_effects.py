"""Carries out what the dialogue decided."""

from dataclasses import dataclass

from sqlalchemy import select

from bot.care.alerts import lifecycle, results
from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from bot.care.patients import consent, opt_outs
from bot.care.replies import load_context
from bot.care.replies.load_context import Context
from bot.care.screenings import conversations, reminders, scheduler
from bot.dialogue.state import (
    Act,
    AddToInbox,
    Choose,
    Effect,
    GoTo,
    Record,
    Said,
    Stage,
    Turn,
    Urgent,
)
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import InboxReason, Message, Reply
from storage.models.patients import Hold, OptOutRoute, Patient
from storage.models.screenings import Conversation, Screening, ScreeningStatus


@dataclass
class Effects:
    """Keeps `context.conversation` and `context.patient` current, for the reply that follows."""

    work: Work
    context: Context
    reply: Reply
    said: Said
    turn: Turn
    contact_freed: bool = False  # so someone's waiting screening may now be due

    def apply(self, effect: Effect) -> None:
        match effect:
            case Record(position, code):
                self._record(position, code)
            case GoTo(position):
                conversations.go_to(self.work, self._conversation, position)
            case Choose(index):
                patient = conversations.can_check(self.work, self.context.contact)[index]
                conversations.end(self.work, self._conversation)
                self._check(patient)
            case AddToInbox(reason):
                self.reply.inbox = InboxReason(reason)
            case Urgent(flags):
                self._urgent([flag.value for flag in flags])
            case Act():
                self._act(effect)

    def _act(self, act: Act) -> None:
        work, contact = self.work, self.context.contact
        match act:
            case Act.BEGIN:
                self._begin()
            case Act.FINISH:
                self._finish()
            case Act.REOPEN:
                self._reopen()
            case Act.SNOOZE:
                reminders.snooze(work, self._conversation)
            case Act.STOP_REMINDERS:
                self._conversation.reminders_sent = reminders.MAX_REMINDERS
                self._conversation.snoozed = False
            case Act.MISS:
                self._conversation.misses += 1
            case Act.LOCK:
                self._conversation.stage = Stage.LOCKED
                self._conversation.turn += 1
                lifecycle.raise_once(
                    work, self._conversation.patient, AlertKind.IDENTITY, Cause.IDENTITY
                )
            case Act.CHECK:
                first, *others = conversations.can_check(work, contact)
                if others:
                    self._enter(conversations.begin(work, first, Stage.CHOICE))
                else:
                    self._check(first)
            case Act.ASK_CONSENT:
                if patient := load_context.without_consent(contact):
                    self._enter(scheduler.begin_consent(work, patient))
            case Act.CONSENT | Act.DECLINE:
                self._consent(given=act is Act.CONSENT)
            case Act.OPT_OUT:
                opt_outs.opt_out(work, contact, OptOutRoute.REPLY, self.reply.received_at)
            case Act.OPT_IN:
                opt_outs.opt_in(work, contact, self.reply.received_at)
                self.contact_freed = True
            case Act.WRONG_NUMBER | Act.DEATH:
                why = Hold.WRONG_NUMBER if act is Act.WRONG_NUMBER else Hold.DEATH_REPORTED
                opt_outs.put_on_hold(work, contact, why, self.reply)
                self._enter(None)
            case Act.CONFIRM | Act.MOVE:
                assert self.context.follow_up is not None
                self.reply.patient_id = self.context.follow_up.patient_id
                self.context.follow_up.reply = booking.REPLIES[act.name.lower()]

    @property
    def _conversation(self) -> Conversation:
        assert self.context.conversation is not None
        return self.context.conversation

    @property
    def _screening(self) -> Screening:
        assert self._conversation.screening is not None
        return self._conversation.screening

    def _enter(self, conversation: Conversation | None) -> None:
        self.context.conversation = conversation
        self.context.patient = conversation.patient if conversation else self.context.patient
        self.contact_freed = True

    def _begin(self) -> None:
        self._screening.status, self._screening.answers = ScreeningStatus.IN_PROGRESS, {}
        conversations.go_to(self.work, self._conversation, 1)

    def _record(self, position: int, code: int | None) -> None:
        screening = self._screening
        before, screening.answers = screening.answers, {**screening.answers, str(position): code}
        if screening.status is ScreeningStatus.COMPLETED and screening.answers != before:
            results.amend(self.work, screening)

    def _finish(self) -> None:
        screening = self._screening
        if screening.status is not ScreeningStatus.COMPLETED:
            results.conclude(self.work, screening, ScreeningStatus.COMPLETED)
            if enrolment := conversations.enrolment_for(self.work, screening):
                enrolment.missed_in_a_row = 0
        conversations.end(self.work, self._conversation)
        self._enter(None)

    def _reopen(self) -> None:
        screening = self.context.finished
        assert screening is not None
        if self.context.conversation:
            conversations.withdraw(self.work, self.context.conversation)
        self._enter(conversations.begin(self.work, screening.patient, Stage.QUESTION, screening))
        conversations.go_to(self.work, self._conversation, len(screening.answers))

    def _check(self, patient: Patient) -> None:
        for enrolment in conversations.enrolments(self.work, patient):
            enrolment.requested = not enrolment.paused
        self._enter(scheduler.begin_due(self.work, patient))
        # They have just asked for it, so an invitation is needed only to say which one this is.
        alone = len(self.context.contact.patients) == 1
        if alone and self._conversation.stage == Stage.INVITATION:
            self._begin()

    def _consent(self, *, given: bool) -> None:
        conversation = self._conversation
        words = self.work.session.scalar(
            select(Message.body)
            .where(
                Message.contact_id == conversation.contact_id,
                Message.conversation_id == conversation.id,
                Message.handed_at.is_not(None),
            )
            .order_by(Message.id.desc())
            .limit(1)
        )
        consent.note(self.work, conversation.patient, given, consent.BY_REPLY, words)
        self._enter(scheduler.begin_due(self.work, conversation.patient))

    def _urgent(self, flags: list[str]) -> None:
        if self.said.repeated:
            return
        contact = self.context.contact
        context = {
            Cause.UNKNOWN_SENDER: not contact.patients,
            Cause.SHARED_CONTACT: len(contact.patients) > 1,
            Cause.NOT_ANSWERED: not self.turn.speaks,
        }
        reasons = lifecycle.causes(
            *map(Cause, flags), *(cause for cause, holds in context.items() if holds)
        )
        lifecycle.raise_alert(
            self.work,
            self.context.patient,
            AlertKind.URGENT,
            reasons,
            contact=contact,
            reply=self.reply,
        )
