"""Handles one message from a contact in one transaction: stored, read, acted on and answered."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy.exc import OperationalError

from bot.care.core import locks
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import patient_texts
from bot.care.patients import opt_outs, telegram_links
from bot.care.replies import (
    buttons,
    inbox,
    inbox_emails,
    load_context,
    provider_keywords,
    receipts,
    send_reply,
    unprocessed,
)
from bot.care.replies.apply_effects import Effects
from bot.care.replies.interpret import interpret, previous_reply, read_as
from bot.care.replies.load_context import Context
from bot.care.screenings import answer_links, scheduler
from bot.channels.messages import Arrival, Inbound, storable
from bot.dialogue import extra_questions, reply_cap
from bot.dialogue.engine import decide
from bot.dialogue.reading import Kind
from bot.dialogue.reading.tokens import MAX_LENGTH
from bot.dialogue.state import Said
from bot.dialogue.turn import Turn, say
from storage.models.messages import InboxReason, Reply
from storage.models.patients import Contact, OptOutRoute

# Photos with no words that come this close together are one message.
_ALBUM = timedelta(minutes=1)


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
    """Handle a message. On return it is durable and may be acknowledged. A repeat does nothing.

    `doubted` is a question that may not have left. It takes no answer, and is asked again.
    If handling raises, the words still go to the inbox.
    """
    try:
        return clinic.run_batched(lambda work: _receive(work, inbound, doubted, unless_in_doubt))
    except (QuestionInDoubt, OperationalError):
        raise
    except Exception as error:
        unprocessed.keep(clinic, inbound, error)
        return Received()


def _receive(work: Work, inbound: Inbound, doubted: int | None, unless_in_doubt: bool) -> Received:
    contact = locks.contact_at(work, inbound.channel, inbound.address)
    # The wait for the lock may have been long, and what was asked meanwhile counts.
    work.now = work.clinic.clock()
    if not receipts.is_new(work, inbound):
        return Received()
    # After downtime, choices must be ordered by when they were made, not when we heard.
    sent_at = receipts.sent_at(work, inbound)
    outdated = contact.chose_at is not None and sent_at < contact.chose_at
    match inbound.arrival:
        case Arrival.BLOCKED if not outdated:
            opt_outs.learn_of_opt_out(work, contact, OptOutRoute.BLOCKED, sent_at)
        case Arrival.UNBLOCKED if contact.opted_out_by is OptOutRoute.BLOCKED and not outdated:
            opt_outs.opt_in(work, contact, sent_at)
            scheduler.advance_contact(work, contact)
        case Arrival.LINK:
            _open_link(work, contact, inbound, sent_at)
        case Arrival.TAP:
            return _tap(work, load_context.gather(work, contact, inbound), inbound)
        case Arrival.TEXT | Arrival.MEDIA | Arrival.EDIT:
            context = load_context.gather(work, contact, inbound, doubted)
            if unless_in_doubt and context.in_doubt:
                raise QuestionInDoubt(context.in_doubt)
            text = answer_links.mask(work.settings, storable(inbound.text[:MAX_LENGTH]))
            if not _adds_nothing(work, contact, inbound, text):
                take_turn(work, context, sent_at, text, interpret(work, context, inbound, text))
    return Received()


def take_turn(work: Work, context: Context, sent_at: datetime, text: str, said: Said) -> Turn:
    """Store what a contact said, apply what the dialogue decides, and queue our reply."""
    contact, turn = context.contact, decide(context.situation, said)
    if said.provider_replied:
        turn = provider_keywords.without_repeats(turn)
    reply = Reply(
        contact_id=contact.id,
        patient_id=context.patient and context.patient.id,
        body=text,
        read_as=read_as(said, turn),
        received_at=sent_at,
        by_link=context.on_page,
    )
    work.session.add(reply)
    if said.reading.kind is Kind.OPT_IN and not (said.outdated or contact.opted_out):
        contact.chose_at = sent_at  # it may follow a STOP that we have yet to see
    resuming = context.conversation is not None and context.conversation.snoozed
    effects = Effects(work, context, reply, said, turn)
    for effect in turn.effects:
        effects.apply(effect)
    if effects.begin_extra_questions():
        turn = extra_questions.introduced(turn)
    if turn.makes_progress:
        inbox.close_answered(work, contact, InboxReason.NOT_COUNTED)
    send_reply.send(work, context, turn, resuming=resuming, alert=effects.alert)
    if reply.priority:
        inbox_emails.announce_priority(work, reply)
    if effects.contact_freed:
        scheduler.advance_contact(work, contact)
    return turn


def _adds_nothing(work: Work, contact: Contact, inbound: Inbound, text: str) -> bool:
    """Say whether this is an edit that changes no word, or a further photo of one album."""
    if inbound.arrival is Arrival.TEXT or not (previous := previous_reply(work, contact.id)):
        return False
    if inbound.arrival is Arrival.EDIT:
        return text == previous.body  # Telegram reports some reactions as edits
    same_album = abs(receipts.sent_at(work, inbound) - previous.received_at) < _ALBUM
    return not text.strip() and previous.inbox is InboxReason.MEDIA and same_album


def _tap(work: Work, context: Context, inbound: Inbound) -> Received:
    load_context.load_command_context(work, context)
    pressed = buttons.press(work, context, inbound.text)
    if pressed is None:
        texts = patient_texts.for_patient(work, context.patient)
        return Received(notice=texts.render("stale_button"))
    label, reading = pressed
    take_turn(work, context, work.now, label, Said(reading))
    return Received(chosen=label)


def _open_link(work: Work, contact: Contact, inbound: Inbound, sent_at: datetime) -> None:
    if telegram_links.redeem(work, contact, inbound.text, sent_at):
        return
    context = load_context.gather(work, contact, inbound)
    situation = context.situation
    if contact.opted_out or contact.hold or situation.idle_replies >= reply_cap.limit(situation):
        return
    # Someone already linked has most likely just tapped their old link again.
    lines = say("nothing_open") if situation.known else say("bad_link")
    send_reply.send(
        work, context, Turn(lines=() if situation.topic else lines, ask=True, idle=True)
    )
