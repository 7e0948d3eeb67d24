"""Keeps a message whose handling raised an error, using as little code as it can."""

import logging
from datetime import timedelta

from sqlalchemy import select

from bot.care.core import locks
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import operator_notices, patient_texts, queue
from bot.care.replies import receipts
from bot.care.replies.interpret import ReadAs
from bot.care.screenings import answer_links
from bot.channels.messages import Arrival, Inbound, storable
from bot.dialogue.reading.opt_outs import TWILIO_KEYWORDS
from bot.dialogue.reading.tokens import MAX_LENGTH
from storage.models.messages import InboxReason, Purpose, Reply
from storage.models.patients import OptOutRoute

log = logging.getLogger(__name__)

_WITH_WORDS = (Arrival.TEXT, Arrival.MEDIA, Arrival.EDIT)


def keep(clinic: Clinic, inbound: Inbound, error: Exception) -> None:
    """Commit the words to the inbox as a priority, which the tick emails, and log the id."""
    log.error(
        "%s message %s could not be handled", inbound.channel, inbound.provider_id, exc_info=error
    )
    with clinic.transaction() as work:
        first_today = _store(work, inbound)
    try:
        with clinic.transaction() as work:
            _tell(work, inbound, acknowledge=first_today)
    except Exception:  # the fault may be in the very code that words a reply
        log.exception("message %s was kept, but not acknowledged", inbound.provider_id)


def _store(work: Work, inbound: Inbound) -> bool:
    """Store the message, and say whether it is the contact's first such today."""
    contact = locks.contact_at(work, inbound.channel, inbound.address)
    if not receipts.is_new(work, inbound):
        return False
    sent_at = receipts.sent_at(work, inbound)
    # A link's token is a secret, and a button's data is not the patient's words.
    text = storable(inbound.text[:MAX_LENGTH]) if inbound.arrival in _WITH_WORDS else ""
    text = answer_links.mask(work.settings, text)
    if inbound.provider_opted_out or text.strip().lower() in TWILIO_KEYWORDS:
        contact.opted_out_by, contact.chose_at = OptOutRoute.REPLY, sent_at
    earlier = select(Reply.id).where(
        Reply.contact_id == contact.id,
        Reply.inbox == InboxReason.NOT_PROCESSED,
        Reply.received_at > work.now - timedelta(days=1),
    )
    first_today = work.session.scalar(earlier.limit(1)) is None
    work.session.add(
        Reply(
            contact_id=contact.id,
            patient_id=contact.patients[0].id if contact.patients else None,
            body=text,
            read_as=ReadAs.NOT_PROCESSED,
            received_at=sent_at,
            inbox=InboxReason.NOT_PROCESSED,
            priority=True,
        )
    )
    return first_today


def _tell(work: Work, inbound: Inbound, *, acknowledge: bool) -> None:
    notice = "A message could not be processed. It is in the inbox, and the log has the error."
    operator_notices.raise_notice(work, f"{inbound.channel}:unprocessed", notice, timedelta(days=1))
    contact = locks.contact_at(work, inbound.channel, inbound.address)
    if acknowledge and contact.patients and not (contact.opted_out or contact.hold):
        patient = contact.patients[0]
        text = patient_texts.for_patient(work, patient).render("noted")
        queue.text(work, contact, patient, Purpose.REPLY, text)
