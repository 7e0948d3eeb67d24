"""Carries out what the dialogue decided."""

from dataclasses import dataclass

from sqlalchemy import select

from bot.care.alerts import lifecycle, results
from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import consent, opt_outs
from bot.care.replies import inbox, load_context, urgent
from bot.care.replies.load_context import Context
from bot.care.screenings import answer_links, conversations, extra_questions, reminders, scheduler
from bot.dialogue.state import Said, Stage
from bot.dialogue.turn import (
    Act,
    AddToInbox,
    AnswerAppointment,
    Choose,
    Effect,
    GoTo,
    Record,
    SwitchLanguage,
    Turn,
    Urgent,
)
from storage.models.alerts import Alert, AlertKind, Cause, FollowUpReply
from storage.models.messages import InboxReason, Message, Reply
from storage.models.patients import AnswerBy, Hold, OptOutRoute, Patient
from storage.models.screenings import Conversation, Screening, ScreeningStatus


@dataclass
class Effects:
    """Applies effects, keeping `context.conversation` and `.patient` current for our reply."""

    work: Work
    context: Context
    reply: Reply
    said: Said
    turn: Turn
    contact_freed: bool = False  # so someone's waiting screening may now be due
    alert: Alert | None = None  # the urgent one that the message raised
    judged: Screening | None = None  # finished or corrected by the message

    def apply(self, effect: Effect) -> None:
        """Make one effect's changes to the database."""
        match effect:
            case Record(position, code):
                self._record(position, code)
            case GoTo(position):
                conversations.go_to(self.work, self._conversation, position)
            case Choose(index):
                patient = conversations.menu(self.work, self._conversation)[index]
                assert patient is not None
                conversations.end(self.work, self._conversation)
                self._check(patient)
            case AnswerAppointment(follow_up_id, coming):
                follow_up = self.context.follow_ups[follow_up_id]
                follow_up.reply = FollowUpReply.CONFIRMED if coming else FollowUpReply.WANTS_TO_MOVE
                self.reply.patient_id = follow_up.patient_id
            case SwitchLanguage(language):
                self._switch_language(language)
            case AddToInbox(reason):
                self.reply.inbox = InboxReason(reason)
            case Urgent(flags) if not self.said.already_alerted:
                self.alert = urgent.raise_for(
                    self.work, self.context, self.reply, flags, warned=self.turn.speaks
                )
            case Act():
                self._act(effect)

    def begin_extra_questions(self) -> bool:
        """Open the follow-up questions if the result just judged calls for them, and say if so."""
        if self.judged is None or self.context.conversation is not None:
            return False
        self._enter(extra_questions.begin_if_due(self.work, self.judged))
        return self.context.conversation is not None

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
                patient = self._conversation.patient
                lifecycle.raise_once(work, patient, AlertKind.IDENTITY, Cause.IDENTITY)
            case Act.CHECK:
                first, *others = conversations.can_check(work, contact)
                if others:
                    self._enter(conversations.begin_menu(work, [first, *others]))
                else:
                    self._check(first)
            case Act.ASK_CONSENT:
                if unasked := load_context.without_consent(contact):
                    self._enter(scheduler.begin_consent(work, unasked))
            case Act.CONSENT | Act.DECLINE:
                self._consent(given=act is Act.CONSENT)
            case Act.OPT_OUT:
                opt_outs.opt_out(work, contact, OptOutRoute.REPLY, self.reply.received_at)
                inbox.close_answered(work, contact, InboxReason.MAYBE_OPT_OUT)
            case Act.OPT_IN:
                opt_outs.opt_in(work, contact, self.reply.received_at)
                self.contact_freed = True
            case Act.WRONG_NUMBER | Act.DEATH:
                why = Hold.WRONG_NUMBER if act is Act.WRONG_NUMBER else Hold.DEATH_REPORTED
                opt_outs.put_on_hold(work, contact, why, self.reply)
                inbox.close_answered(work, contact, InboxReason.MAYBE_WRONG_NUMBER)
                self._enter(None)
            case Act.MAYBE_STOP:
                contact.maybe_stop = True
            case Act.CARRY_ON:
                opt_outs.carry_on(work, contact)
                self.contact_freed = True
            case Act.MARK_ASSISTED if self.context.conversation:
                if screening := self.context.conversation.screening:
                    screening.assisted = True
            case Act.USE_LINK | Act.USE_TEXT:
                self._answer_by(AnswerBy.LINK if act is Act.USE_LINK else AnswerBy.TEXT)
            case Act.PRIORITISE:
                self.reply.priority = True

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
        self._follow_their_language()
        conversations.go_to(self.work, self._conversation, 1)

    def _record(self, position: int, code: int | None) -> None:
        conversation = self.context.conversation
        is_open = conversation is not None and conversation.stage == Stage.QUESTION
        screening = self._screening if is_open else self.context.finished
        assert screening is not None
        if conversations.form_of(self.work, screening).is_extra(position):
            extra_questions.record(self.work, screening, position, code)
            return
        if screening.status is not ScreeningStatus.COMPLETED:
            screening.mode = answer_links.mode(screening.patient, by_link=self.context.on_page)
        before, screening.answers = screening.answers, {**screening.answers, str(position): code}
        if screening.status is ScreeningStatus.COMPLETED and screening.answers != before:
            results.amend(self.work, screening)
            self.judged = screening

    def _finish(self) -> None:
        screening = self._screening
        if screening.status is not ScreeningStatus.COMPLETED:
            results.conclude(self.work, screening, ScreeningStatus.COMPLETED)
            if enrolment := conversations.enrolment_for(self.work, screening):
                enrolment.missed_in_a_row = 0
        conversations.end(self.work, self._conversation)
        self._enter(None)
        self.judged = screening

    def _reopen(self) -> None:
        screening = self.context.finished
        assert screening is not None
        if self.context.conversation:
            conversations.withdraw(self.work, self.context.conversation)
        self._enter(conversations.begin(self.work, screening.patient, Stage.QUESTION, screening))
        last = len(screening.answers) + len(screening.extra_answers or {})
        conversations.go_to(self.work, self._conversation, last)

    def _check(self, patient: Patient) -> None:
        for enrolment in patient.enrolments:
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

    def _answer_by(self, choice: AnswerBy) -> None:
        patient, conversation = self.context.patient, self.context.conversation
        assert patient is not None
        if patient.answer_by is not choice:
            patient.answer_by = choice
            audit.record(self.work, "the patient", "changed details", patient.id, "answer_by")
        if conversation:
            conversations.switch(self.work, conversation, choice)

    def _switch_language(self, language: str) -> None:
        patient, conversation = self.context.patient, self.context.conversation
        assert patient is not None
        if patient.language != language:
            patient.language = language
            audit.record(self.work, "the patient", "changed details", patient.id, "language")
        if conversation and conversation.screening and not conversation.screening.answers:
            self._follow_their_language()

    def _follow_their_language(self) -> None:
        """Reword a screening that has no answers, if the patient has changed language."""
        screening = self._screening
        language = screening.patient.language
        if catalogue.form(self.work, screening).wording.language != language:
            stored = catalogue.wording_in_use(self.work, screening.instrument, language)
            screening.wording_id = stored.id
