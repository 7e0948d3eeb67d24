"""Words a turn and queues it as our reply."""

from collections.abc import Iterable

from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts, queue
from bot.care.replies import buttons, clarifications
from bot.care.replies.load_context import Context
from bot.care.screenings import conversations
from bot.dialogue import by_link
from bot.dialogue.turn import Sentence, Turn
from storage.models.alerts import Alert
from storage.models.messages import Message, Purpose, Reason


def send(
    work: Work, context: Context, turn: Turn, *, resuming: bool = False, alert: Alert | None = None
) -> None:
    """Queue any warning, then the turn's sentences with whatever is open, and count the reply."""
    contact, patient, conversation = context.contact, context.patient, context.conversation
    if context.on_page:
        turn = by_link.still_texted(turn)
    elif conversation and conversations.is_by_link(work, conversation):
        turn = by_link.reworded(turn)
    purpose = Purpose.OPT_OUT_CONFIRMATION if contact.opted_out else Purpose.REPLY
    stale = work.now + conversations.STALE_AFTER
    if turn.warning:
        warning = worded(work, context, turn.warning)
        alert_id = alert.id if alert else None
        queue.text(
            work, contact, patient, Purpose.WARNING, warning, expires_at=stale, alert_id=alert_id
        )
    lead = worded(work, context, turn.lines)
    if turn.speaks:
        clarifications.remember(work, contact, turn.clarify)
    if turn.ask and conversation:
        if context.held:
            queue.cancel(work, Message.id.in_(context.held), why=Reason.REPLACED)
        if conversation.snoozed:
            conversations.touch(work, conversation)
        conversations.ask(work, conversation, purpose, lead, resuming=resuming)
    elif lead:
        rows = buttons.for_clarification(work, context, turn.clarify) if turn.clarify else None
        queue.text(work, contact, patient, purpose, lead, buttons=rows, expires_at=stale)
    _count(work, context, turn)


def worded(work: Work, context: Context, sentences: Iterable[Sentence]) -> str:
    """Return the sentences as one paragraph, each in its own language or else the patient's."""
    return " ".join(
        patient_texts.for_patient(work, context.patient, each.language).render(
            each.key, **each.values
        )
        for each in sentences
    )


def _count(work: Work, context: Context, turn: Turn) -> None:
    """Keep the count of replies that led nowhere, which `reply_cap` limits."""
    contact, situation = context.contact, context.situation
    if turn.idle:
        if not situation.idle_replies:
            contact.idle_since = work.now
        contact.idle_replies = situation.idle_replies + 1
        used = situation.answered_past_cap.union(filter(None, [turn.past_cap]))
        contact.answered_past_cap = sorted(used) or None
    elif turn.makes_progress:
        contact.idle_replies, contact.answered_past_cap = 0, None
