"""Reads one message in its context: what it answers, and what came before it."""

from dataclasses import replace
from datetime import timedelta
from enum import StrEnum, auto

from sqlalchemy import exists, select

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.replies import load_context, provider_keywords, sent_texts
from bot.care.replies.load_context import Context
from bot.channels.messages import Arrival, Inbound
from bot.dialogue.reading import (
    Answered,
    Awaited,
    Choices,
    Command,
    Expectation,
    Kind,
    Reading,
    read,
    read_year,
)
from bot.dialogue.reading.reply import is_code
from bot.dialogue.state import Clarify, QuestionSent, Said, Stage, Topic
from bot.dialogue.turn import Act, ForStaff, Record, Turn
from storage.models.alerts import Alert, AlertKind, AlertStatus
from storage.models.messages import InboxReason, Message, Reply
from storage.models.patients import Patient

_BRIEF_WORDS = 5
_JUST_NOW = timedelta(minutes=30)
_LATELY = timedelta(days=1)
_SAME_ALERT = timedelta(hours=1)


class ReadAs(StrEnum):
    """What became of a reply, where its kind or command would not say."""

    NOT_COUNTED = auto()
    REPEAT = auto()
    UNSURE = auto()
    NOT_PROCESSED = auto()


_COUNTED = (Kind.ANSWER, Kind.CORRECTION, Command.SKIP)
_ANSWERS = (*_COUNTED, ReadAs.REPEAT)


def interpret(work: Work, context: Context, inbound: Inbound, text: str) -> Said:
    """Return what a message says. This completes `context` as far as the message needs."""
    situation, contact = context.situation, context.contact
    topic, language = situation.topic, context.patient.language if context.patient else "en"
    plain = situation.awaited is Awaited.QUESTION and not (inbound.quoted_id or contact.opted_out)
    if topic and plain and is_code(text.strip(), topic.choices):
        expecting = Expectation(Awaited.QUESTION, topic.choices)
    else:
        load_context.load_command_context(work, context)
        expecting = _expectation(work, context, inbound)
    reading = read(text, language, expecting)
    if inbound.provider_opted_out and not reading.keyword:
        reading = Reading(Kind.OPT_OUT, red_flags=reading.red_flags, keyword=True)
    reading = provider_keywords.reread(reading, inbound.provider_keyword, contact.opted_out)
    wants_year = context.situation.invitation_expired or (topic and topic.stage is Stage.IDENTITY)
    sent_at = inbound.sent_at
    return Said(
        reading,
        year=read_year(text, language) if wants_year else None,
        brief=len(text.split()) <= _BRIEF_WORDS,
        media=inbound.arrival is Arrival.MEDIA,
        edit=inbound.arrival is Arrival.EDIT,
        outdated=bool(sent_at and contact.chose_at and sent_at < contact.chose_at),
        overtaken=inbound.overtaken,
        provider_confirms=reading.keyword and inbound.channel == "sms",
        provider_replied=inbound.provider_keyword is not None,
        already_alerted=bool(reading.red_flags) and already_urgent(work, contact.id, text),
        repeat=_is_repeat(work, context, inbound, text, reading),
        bare_yes=text.strip(" .!\n").lower() == "yes",
        language_ready=has_wordings(work, context.patient, reading.language),
    )


def read_as(said: Said, turn: Turn) -> str:
    """Return the word that is stored with a reply to say how it was taken."""
    reading = said.reading
    recorded = next((each for each in turn.effects if isinstance(each, Record)), None)
    if recorded and (reading.kind is Kind.CORRECTION or reading.kind is Kind.YES):
        # With the question's number, so that a second correction finds the same one.
        return f"{Kind.CORRECTION}:{recorded.position}"
    if said.repeat:
        return ReadAs.REPEAT
    if not reading.sure:
        return ReadAs.UNSURE
    if turn.inbox in (ForStaff.NOT_COUNTED, ForStaff.STUCK):
        return ReadAs.NOT_COUNTED
    if (recorded or Act.BEGIN in turn.effects) and reading.command is None:
        return Kind.ANSWER
    return reading.command or reading.kind


def previous_reply(work: Work, contact_id: int) -> Reply | None:
    """Return the last thing that this contact sent."""
    theirs = select(Reply).where(Reply.contact_id == contact_id)
    return work.session.scalar(theirs.order_by(Reply.id.desc()).limit(1))


def _expectation(work: Work, context: Context, inbound: Inbound) -> Expectation:
    situation = context.situation
    topic, asked = situation.topic, situation.clarification
    previous = previous_reply(work, context.contact.id)
    expecting = Expectation(
        situation.awaited,
        topic.choices if topic else None,
        topic.position if topic else 0,
        topic.questions.question(topic.position) if topic and topic.stage is Stage.QUESTION else "",
        remarked_lately=_is_recent_remark(work, previous),
        appointments=tuple(each.starts_at for each in situation.appointments),
        names=tuple(patient.name for patient in context.contact.patients),
    )
    if asked and asked.kind is Clarify.WHICH_APPOINTMENT:
        return replace(expecting, choices=Choices(range(1, len(asked.appointment_ids) + 1), {}))
    if situation.invitation_expired:
        return replace(expecting, choices=Topic(Stage.INVITATION).choices)
    if situation.correctable:
        expecting = _with_answers(work, context, situation.correctable, previous, expecting)
    if inbound.quoted_id and situation.awaited in (Awaited.QUESTION, Awaited.NOTHING):
        return _with_quotation(work, context, expecting)
    return expecting


def _is_recent_remark(work: Work, reply: Reply | None) -> bool:
    if reply is None or reply.inbox not in (InboxReason.REMARK, InboxReason.REPLY_TO_STAFF):
        return False
    return work.now - reply.received_at < _LATELY


def _with_answers(
    work: Work, context: Context, topic: Topic, previous: Reply | None, expecting: Expectation
) -> Expectation:
    """Add the answers given, and work out which of them "make that 3" would be about."""
    form = topic.questions
    answered = {
        position: Answered(form.question(position), form.choices(position), code)
        for position, code in topic.answers.items()
    }
    is_open = topic is context.situation.topic
    last = topic.position - 1 if is_open else max(answered, default=0)
    was, _, position = previous.read_as.partition(":") if previous else ("", "", "")
    if position:
        last = int(position)
    elif is_open and was in (Command.BACK, ReadAs.NOT_COUNTED):
        last = topic.position  # their last try was at the open question itself
    recent = previous is not None and work.now - previous.received_at < _JUST_NOW
    return replace(
        expecting,
        position=topic.position if is_open else 0,
        answered=answered,
        last_answered=last if answered else None,
        just_answered=recent and was in _ANSWERS,
    )


def _with_quotation(work: Work, context: Context, expecting: Expectation) -> Expectation:
    """A number that quotes an earlier question answers that one, and never the open one."""
    situation, quoted = context.situation, context.answers
    topic = situation.correctable
    screening = context.finished or (context.conversation and context.conversation.screening)
    if quoted and topic and screening and situation.is_quoted:
        body = work.session.scalar(select(Message.body).where(Message.id == quoted.id)) or ""
        positions = filter(None, [*expecting.answered, expecting.position])
        asks = next((at for at in positions if topic.questions.question(at) in body), None)
        if asks and quoted.created_at >= screening.opened_at:
            return expecting if asks == expecting.position else replace(expecting, quoted=asks)
    if situation.topic and situation.topic.stage is Stage.QUESTION:
        context.situation = replace(situation, sent=QuestionSent.NO)
    return expecting


def _is_repeat(work: Work, context: Context, inbound: Inbound, text: str, reading: Reading) -> bool:
    """Say whether this is their last answer again, before they can have read our next text."""
    situation, last = context.situation, context.answers
    at_question = situation.topic is not None and situation.topic.stage is Stage.QUESTION
    if last is None or inbound.quoted_id or reading.red_flags:
        return False
    seen = situation.sent is QuestionSent.YES
    if not ((at_question and seen) or context.finished):
        return False
    sent_at = inbound.sent_at or work.now
    if not sent_texts.too_soon_to_have_read(work, context.recent, last, sent_at):
        return False
    previous = previous_reply(work, context.contact.id)
    # Once told that it counted once, they mean it.
    moved_on = previous is not None and previous.read_as.partition(":")[0] in _COUNTED
    return bool(previous and moved_on and _same_words(previous.body or "", text))


def _same_words(first: str, second: str) -> bool:
    return first.casefold().split() == second.casefold().split()


def has_wordings(work: Work, patient: Patient | None, language: str | None) -> bool:
    """Say whether all of a patient's questionnaires exist in a language."""
    if patient is None or language is None:
        return False
    instruments = (enrolment.instrument for enrolment in patient.enrolments)
    return all(catalogue.current_wording(work, key, language) for key in instruments)


def already_urgent(work: Work, contact_id: int, text: str) -> bool:
    """Say whether these very words have just raised an urgent alert that is still open."""
    same = exists().where(
        Alert.contact_id == contact_id,
        Alert.kind == AlertKind.URGENT,
        Alert.status == AlertStatus.OPEN,
        Alert.created_at > work.now - _SAME_ALERT,
        Alert.reply_id == Reply.id,
        Reply.body == text,
    )
    return bool(work.session.scalar(select(same)))
