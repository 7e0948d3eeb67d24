"""Notes that a provider's message has been handled, so that a second delivery is dropped."""

from datetime import datetime

from bot.care.core.clinic import Work
from bot.channels.messages import Inbound
from storage.models.messages import Receipt


def is_new(work: Work, inbound: Inbound) -> bool:
    """Store the message's id, and say whether this is the first time."""
    values = {"channel": inbound.channel, "provider_id": inbound.provider_id, "at": work.now}
    return work.clinic.database.insert_new(work.session, Receipt, values)


def sent_at(work: Work, inbound: Inbound) -> datetime:
    """Return when the message was sent, as far as we can tell."""
    return min(inbound.sent_at or work.now, work.now)
