"""Handles an inbound SMS. If our last question's delivery is unknown, it asks Twilio first.

When Twilio is failing, a patient who hears nothing often sends their last answer again. It must
not be taken as the answer to a question that they have not seen.
"""

import logging
from dataclasses import replace

from bot.care.core.clinic import Clinic
from bot.care.replies import redacted, staff_phones
from bot.care.replies.receive import QuestionInDoubt, receive
from bot.care.sending import leases
from bot.channels.messages import Channel, ChannelError, Inbound
from storage.models.messages import Message

log = logging.getLogger(__name__)


def receive_text(clinic: Clinic, sms: Channel, inbound: Inbound) -> None:
    """Handle a text, from a webhook or from Twilio's list. A repeat does nothing."""
    if staff_phones.is_staff(clinic, inbound):
        clinic.run_batched(lambda work: staff_phones.receive(work, inbound))
    elif inbound.redacted:
        clinic.run_batched(lambda work: redacted.keep(work, inbound))
    else:
        _receive_from_patient(clinic, sms, inbound)


def _receive_from_patient(clinic: Clinic, sms: Channel, inbound: Inbound) -> None:
    try:
        receive(clinic, inbound, unless_in_doubt=True)
    except QuestionInDoubt as doubt:
        receive(clinic, *_settled(clinic, sms, inbound, doubt.message_id))


def _settled(
    clinic: Clinic, sms: Channel, inbound: Inbound, message_id: int
) -> tuple[Inbound, int | None]:
    """Return the text as it now stands, and the question's id if even Twilio cannot say."""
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
