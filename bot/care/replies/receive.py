"""One message from a contact, in one transaction: stored, understood, acted on and answered."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import exists, select

from bot.care.core import locks
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import patient_texts, queue
from bot.care.patients import opt_outs, telegram_links
from bot.care.replies import buttons, load_context
from bot.care.replies.apply_effects import Effects
from bot.care.replies.load_context import Context
from bot.care.screenings import conversations, scheduler
from bot.channels.messages import Arrival, Inbound, storable
from bot.dialogue.engine import MAX_IDLE_REPLIES, decide
from bot.dialogue.reading import Kind, Reading, read, read_year
from bot.dialogue.state import Act, Record, Said, Stage, Turn, say
from storage.models.alerts import Alert, AlertKind, AlertStatus
from storage.models.messages import Message, Purpose, Receipt, Reply
from storage.models.patients import Contact, OptOutRoute

MAX_MESSAGE_LENGTH = 4096  # the longest that either provider carries
_PROGRESS = (Act.BEGIN, Act.CONSENT, Act.FINISH)


@dataclass(frozen=True)
class Received:
    """How to settle a button press: the choice to leave on show, or why it did nothing."""

    chosen: str | None = None
    notice: str | None = None


class QuestionInDoubt(Exception):
    """Nothing was stored: the provider must first say whether this message left."""

    def __init__(self, message_id: int) -> None:
        self.message_id = message_id


def receive(
    clinic: Clinic, inbound: Inbound, doubted: int | None = None, *, unless_in_doubt: bool = False
) -> Received:
    """When this returns, the message is durable and may be acknowledged. A repeat does nothing.

    `doubted` is a question that may not have left. It takes no answer, and is asked again.
    """
    return clinic.run_batched(lambda work: _receive(work, inbound, doubted, unless_in_doubt))


def _receive(work: Work, inbound: Inbound, doubted: int | None, unless_in_doubt: bool) -> Received:
    contact = locks.contact_at(work, inbound.channel, inbound.address)
    # The wait for the lock may have been long, and what was asked meanwhile counts.
    work.now = work.clinic.clock()
    if not _is_new(work, inbound):
        return Received()
    match inbound.arrival:
        case Arrival.BLOCKED:
            opt_outs.learn_of_opt_out(work, contact, OptOutRoute.BLOCKED)
        case Arrival.UNBLOCKED if contact.opted_out_by is OptOutRoute.BLOCKED:
            opt_outs.opt_in(work, contact, work.now)
            scheduler.advance_contact(work, contact)
        case Arrival.LINK:
            _open_link(work, contact, inbound)
        case Arrival.TAP:
            return _tap(work, load_context.gather(work, contact, inbound), inbound)
        case Arrival.TEXT | Arrival.MEDIA | Arrival.EDIT:
            context = load_context.gather(work, contact, inbound, doubted)
            if unless_in_doubt and context.in_doubt:
                raise QuestionInDoubt(context.in_doubt)
            _message(work, context, inbound)
    return Received()


def _is_new(work: Work, inbound: Inbound) -> bool:
    values = {"channel": inbound.channel, "provider_id": inbound.provider_id, "at": work.now}
    return work.clinic.database.insert_new(work.session, Receipt, values)


def _message(work: Work, context: Context, inbound: Inbound) -> None:
    text = storable(inbound.text[:MAX_MESSAGE_LENGTH])
    contact, topic = context.contact, context.situation.topic
    if inbound.arrival is Arrival.EDIT and text == _last_words(work, contact):
        return  # Telegram reports some reactions as edits
    language = context.patient.language if context.patient else "en"
    reading = read(text, language, topic.choices if topic else None)
    if inbound.provider_opted_out:
        reading = Reading(Kind.OPT_OUT, red_flags=reading.red_flags, keyword=True)
    sent_at = inbound.sent_at
    said = Said(
        reading,
        year=read_year(text, language) if topic and topic.stage is Stage.IDENTITY else None,
        brief=len(text.split()) <= 5,
        media=inbound.arrival is Arrival.MEDIA,
        edit=inbound.arrival is Arrival.EDIT,
        outdated=bool(sent_at and contact.chose_at and sent_at < contact.chose_at),
        provider_confirms=reading.keyword and inbound.channel == "sms",
        repeated=bool(reading.red_flags) and _already_urgent(work, contact, text),
        bare_yes=text.strip(" .!\n").lower() == "yes",
    )
    _take_turn(work, context, inbound, text, said)


def _tap(work: Work, context: Context, inbound: Inbound) -> Received:
    pressed = buttons.press(work, context, inbound.text)
    if pressed is None:
        return Received(
            notice=patient_texts.for_patient(work, context.patient).render("stale_button")
        )
    label, reading = pressed
    _take_turn(work, context, inbound, label, Said(reading))
    return Received(chosen=label)


def _open_link(work: Work, contact: Contact, inbound: Inbound) -> None:
    if telegram_links.redeem(work, contact, inbound.text):
        return
    context = load_context.gather(work, contact, inbound)
    most = MAX_IDLE_REPLIES if context.situation.known else 1
    if not (contact.opted_out or contact.hold) and context.situation.idle_replies < most:
        # Someone already linked has most likely just tapped their old link again.
        lines = say("nothing_open") if context.situation.known else say("bad_link")
        turn = Turn(lines=() if context.conversation else lines, ask=True, idle=True)
        _answer(work, context, turn)
        _count_idle(work, context, turn)


def _take_turn(work: Work, context: Context, inbound: Inbound, text: str, said: Said) -> None:
    load_context.load_command_context(work, context, said)
    turn = decide(context.situation, said)
    unheard = said.reading.kind is Kind.ANSWER and context.conversation and not turn.effects
    reply = Reply(
        contact_id=context.contact.id,
        patient_id=context.patient and context.patient.id,
        body=text,
        read_as="not_counted" if unheard else said.reading.command or said.reading.kind,
        received_at=min(inbound.sent_at or work.now, work.now),
    )
    work.session.add(reply)
    if said.reading.kind is Kind.OPT_IN and not (said.outdated or context.contact.opted_out):
        context.contact.chose_at = reply.received_at  # it may follow a STOP that we have yet to see
    was_snoozed = context.conversation is not None and context.conversation.snoozed
    effects = Effects(work, context, reply, said, turn)
    for effect in turn.effects:
        effects.apply(effect)
    _answer(work, context, turn, resuming=was_snoozed)
    _count_idle(work, context, turn)
    if effects.contact_freed:
        scheduler.advance_contact(work, context.contact)


def _answer(work: Work, context: Context, turn: Turn, *, resuming: bool = False) -> None:
    contact, conversation = context.contact, context.conversation
    texts = patient_texts.for_patient(work, context.patient)
    purpose = Purpose.OPT_OUT_CONFIRMATION if contact.opted_out else Purpose.REPLY
    stale = work.now + conversations.STALE_AFTER
    if turn.warning:
        warning = texts.render(turn.warning.key)
        queue.text(work, contact, context.patient, purpose, warning, expires_at=stale)
    lead = " ".join(texts.render(line.key, **line.values) for line in turn.lines)
    if turn.ask and conversation:
        if context.held:
            queue.cancel(work, Message.id.in_(context.held), why="replaced")
        if conversation.snoozed:
            conversations.touch(work, conversation)
        conversations.ask(work, conversation, purpose, lead, resuming=resuming)
    elif lead:
        queue.text(work, contact, context.patient, purpose, lead, expires_at=stale)


def _count_idle(work: Work, context: Context, turn: Turn) -> None:
    contact = context.contact
    if turn.idle:
        if not context.situation.idle_replies:
            contact.idle_since = work.now
        contact.idle_replies = context.situation.idle_replies + 1
    elif any(effect in _PROGRESS or isinstance(effect, Record) for effect in turn.effects):
        contact.idle_replies = 0


def _last_words(work: Work, contact: Contact) -> str | None:
    theirs = select(Reply.body).where(Reply.contact_id == contact.id)
    return work.session.scalar(theirs.order_by(Reply.id.desc()).limit(1))


def _already_urgent(work: Work, contact: Contact, text: str) -> bool:
    same = exists().where(
        Alert.contact_id == contact.id,
        Alert.kind == AlertKind.URGENT,
        Alert.status == AlertStatus.OPEN,
        Alert.created_at > work.now - timedelta(hours=1),
        Alert.reply_id == Reply.id,
        Reply.body == text,
    )
    return bool(work.session.scalar(select(same)))
