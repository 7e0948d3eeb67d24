"""A text that arrives while nobody knows whether our question left.

When Twilio is failing, a patient who hears nothing often sends their last answer again. It must
not be taken as the answer to a question that they have not seen.
"""

import logging
from dataclasses import replace
from datetime import timedelta
from functools import cache

from sqlalchemy import Select, bindparam, select

from bot.care import dispatch
from bot.care.clinic import Clinic
from bot.care.receive import receive
from bot.channels.messages import Channel, ChannelError, Inbound
from bot.dialogue.state import Stage
from storage.models.base import UtcDateTime
from storage.models.messages import Delivery, Message
from storage.models.patients import Contact
from storage.models.screenings import Conversation

log = logging.getLogger(__name__)

# A send that has taken longer than this may be hanging, or its sender dead.
_SLOW = timedelta(seconds=2)


def receive_text(clinic: Clinic, sms: Channel, inbound: Inbound) -> None:
    """`receive`, after asking Twilio about the open question if its fate is in doubt."""
    with clinic.view() as work:
        values = {"address": inbound.address, "slow": work.now - _SLOW}
        message = work.session.scalar(_question_in_doubt(), values)
        doubt = message and dispatch.describe(work, message, message.handed_at)
    doubted = None
    if doubt:
        try:
            if dispatch.look_up(sms, doubt) is None:
                inbound = replace(inbound, overtaken=True)  # the question is still to come
        except ChannelError as error:
            log.warning("message %s could not be looked up: %s", doubt.message.id, error)
            doubted = doubt.message.id
    receive(clinic, inbound, doubted)


@cache
def _question_in_doubt() -> Select[Message]:
    """Only the first copy of a question counts: a reminder's fate does not matter."""
    first_copy = (
        select(Message.id)
        .join(Contact, Contact.id == Message.contact_id)
        .join(Conversation, Conversation.contact_id == Contact.id)
        .where(
            Contact.channel == "sms",
            Contact.address == bindparam("address"),
            Message.conversation_id == Conversation.id,
            Message.turn == Conversation.turn,
            # Accepting an invitation records nothing, so is not worth a second text.
            Conversation.stage.in_((Stage.QUESTION, Stage.CONSENT)),
            Message.handed_at.is_not(None),
            Message.state != Delivery.CANCELLED,
        )
        .order_by(Message.id)
        .limit(1)
        .correlate(None)
    )
    slow = Message.handed_at < bindparam("slow", type_=UtcDateTime)
    return select(Message).where(
        Message.id == first_copy.scalar_subquery(),
        (Message.state == Delivery.UNKNOWN) | ((Message.state == Delivery.SENDING) & slow),
    )
