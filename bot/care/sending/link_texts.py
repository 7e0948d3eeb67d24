"""Puts the private link into a text as it leaves. The outbox holds only a mask."""

from bot.care.core.clinic import Work
from bot.care.screenings import answer_links, conversations
from bot.dialogue.segments import segments
from storage.models.messages import Message
from storage.models.screenings import Conversation


def prepare(work: Work, message: Message) -> None:
    """Make sure that a text's link will work, and that it holds no question if none may leave."""
    has_link = answer_links.has_link(message.body)
    conversation = _about(work, message) if has_link or work.settings.require_link else None
    if conversation is None or conversation.screening is None:
        return
    if has_link:
        answer_links.issue(work, conversation.screening)
    elif conversations.topic(work, conversation).is_asked_by_link:
        # It was queued before the clinic required links.
        message.body = conversations.worded(work, conversation, resuming=True).text
        message.extras = (message.extras or {}) | {"buttons": []}
        message.segments = segments(message.body) if message.segments else 0


def body_of(work: Work, message: Message) -> str:
    """Return the words to send, which are the same on every try."""
    body = message.body or ""
    conversation = _about(work, message) if answer_links.has_link(body) else None
    link = answer_links.of_screening(work, conversation.screening_id) if conversation else None
    return answer_links.unmask(work, link, body) if link else body


def _about(work: Work, message: Message) -> Conversation | None:
    if message.conversation_id is None:
        return None
    return work.session.get(Conversation, message.conversation_id)
