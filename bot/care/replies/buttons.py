"""What a pressed button means. Its data is `subject:id:version:meaning`."""

import re
from dataclasses import replace

from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from bot.care.replies.load_context import Context
from bot.dialogue.reading import Command, Kind, Reading
from bot.dialogue.state import QuestionSent
from storage.models.messages import Message

# The subject is a conversation, whose version is its turn, or a follow-up and its sequence.
_DATA = re.compile(r"([cf]):([0-9]{1,18}):([0-9]{1,9}):([0-9]{1,3}|[a-z]{1,12})")


def press(work: Work, context: Context, data: str) -> tuple[str, Reading] | None:
    """The label and meaning of a button, if we sent it to this contact and it is still current."""
    match = _DATA.fullmatch(data)
    if match is None or context.situation.opted_out or context.situation.on_hold:
        return None
    subject, version, means = int(match[2]), int(match[3]), match[4]
    if match[1] == "c":
        conversation = context.conversation
        current = conversation and (conversation.id, conversation.turn) == (subject, version)
        if not current or context.situation.asked is QuestionSent.NO:
            return None
        # The press proves that the question arrived, even if Telegram told us that it had failed.
        context.situation = replace(context.situation, asked=QuestionSent.YES)
        about = Message.conversation_id == subject
    else:
        context.follow_up = booking.to_confirm(work, context.contact, subject)
        if not context.follow_up or context.follow_up.sequence != version:
            return None
        if context.follow_up.reply is booking.REPLIES.get(means):
            return None
        about = Message.follow_up_id == subject
    sent = select(Message.extras).where(Message.contact_id == context.contact.id, about)
    for extras in work.session.scalars(sent.order_by(Message.id.desc()).limit(3)):
        for label, offered in (pair for row in (extras or {}).get("buttons", []) for pair in row):
            if offered == data:
                # A button says what it answers, whatever else we have sent since.
                context.situation = replace(context.situation, aside=None)
                if means.isdigit():
                    return label, Reading(Kind.ANSWER, int(means))
                return label, Reading(Kind.COMMAND, command=Command(means))
    return None
