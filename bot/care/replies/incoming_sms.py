"""A text that arrives while nobody knows whether our question left.

When Twilio is failing, a patient who hears nothing often sends their last answer again. It must
not be taken as the answer to a question that they have not seen.
"""

import logging
from dataclasses import replace

from bot.care.core.clinic import Clinic
from bot.care.replies.receive import QuestionInDoubt, receive
from bot.care.sending import leases
from bot.channels.messages import Channel, ChannelError, Inbound
from storage.models.messages import Message

log = logging.getLogger(__name__)


def receive_text(clinic: Clinic, sms: Channel, inbound: Inbound) -> None:
    """`receive`, after asking Twilio about the open question if its fate is in doubt."""
    try:
        receive(clinic, inbound, unless_in_doubt=True)
    except QuestionInDoubt as doubt:
        receive(clinic, *_settled(clinic, sms, inbound, doubt.message_id))


def _settled(
    clinic: Clinic, sms: Channel, inbound: Inbound, message_id: int
) -> tuple[Inbound, int | None]:
    """The text as it now stands, and the question's id if even Twilio cannot say."""
    with clinic.read_only() as work:
        message = work.session.get_one(Message, message_id)
        question = leases.describe(work, message, message.handed_at)
    try:
        if leases.look_up(sms, question) is None:
            return replace(inbound, overtaken=True), None  # the question is still to come
    except ChannelError as error:
        log.warning("message %s could not be looked up: %s", message_id, error)
        return inbound, message_id
    return inbound, None
