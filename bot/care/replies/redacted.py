"""A missed text that Twilio's list shows without its words, or without its sender's number."""

from dataclasses import replace
from datetime import timedelta

from sqlalchemy import exists, func, select

from bot.care.alerts import lifecycle
from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices, patient_texts, queue
from bot.care.replies import receipts
from bot.care.screenings import conversations, scheduler
from bot.channels.messages import Inbound
from bot.dialogue.reading import read
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import InboxReason, Priority, Purpose, Reply
from storage.models.patients import Contact

# Twilio tries a webhook for this long. Until then the text itself may still come.
WEBHOOK_TIME = timedelta(seconds=15)
MAX_CANDIDATES = 20
_SAME_OUTAGE = timedelta(hours=1)


def receipt_id(inbound: Inbound) -> str:
    """Return an id apart from the text's own, so that its late webhook still counts."""
    return f"redacted:{inbound.provider_id}"


def keep(work: Work, inbound: Inbound) -> None:
    """Tell staff whose text was missed, or whose it may be, and ask for it again."""
    if not receipts.is_new(work, replace(inbound, provider_id=receipt_id(inbound))):
        return
    notice = (
        "A text that came while limbcheck was away cannot be read from Twilio's list. Message "
        "Redaction is probably on. See the inbox."
    )
    subject = "A missed text cannot be read"
    operator_notices.raise_notice(work, "sms:redacted", notice, timedelta(days=1), subject=subject)
    known_part = inbound.address.rstrip("X")
    if known_part == inbound.address:
        contact = locks.contact_at(work, inbound.channel, inbound.address)
        _follow_up(work, contact, inbound, InboxReason.MISSED, only_one=True)
        return
    candidates = _candidates(work, known_part, len(inbound.address))
    if inbound.text or len(candidates) != 1:
        _keep_unattributed(work, inbound)
    for contact_id in candidates if len(candidates) <= MAX_CANDIDATES else ():
        if candidate := locks.contact(work, contact_id):
            reason = InboxReason.MAYBE_MISSED
            _follow_up(work, candidate, inbound, reason, only_one=len(candidates) == 1)


def _candidates(work: Work, known_part: str, length: int) -> list[int]:
    could_be = select(Contact.id).where(
        Contact.channel == queue.SMS,
        Contact.address.startswith(known_part),
        func.length(Contact.address) == length,
        Contact.patients.any(),
    )
    return list(work.session.scalars(could_be.order_by(Contact.id).limit(MAX_CANDIDATES + 1)))


def _keep_unattributed(work: Work, inbound: Inbound) -> None:
    """Keep any words under the masked number, since they must go on nobody's record as a guess."""
    masked = locks.contact_at(work, inbound.channel, inbound.address)
    reply = _add_to_inbox(work, masked, inbound, InboxReason.MASKED_SENDER, inbound.text, True)
    if flags := read(inbound.text, "en").red_flags:
        causes = [*(Cause(flag.value) for flag in flags), Cause.NOT_ANSWERED]
        reasons = lifecycle.causes(*causes)
        lifecycle.raise_alert(work, None, AlertKind.URGENT, reasons, contact=masked, reply=reply)


def _follow_up(
    work: Work, contact: Contact, inbound: Inbound, reason: InboxReason, *, only_one: bool
) -> None:
    already = exists().where(
        Reply.contact_id == contact.id,
        Reply.inbox == reason,
        Reply.handled_at.is_(None),
        Reply.received_at > receipts.sent_at(work, inbound) - _SAME_OUTAGE,
    )
    if work.session.scalar(select(already)):
        return
    _add_to_inbox(work, contact, inbound, reason, "", only_one)
    patient = next(iter(contact.patients), None)
    if patient is None or scheduler.contact_obstacle(patient):
        return
    queue.text(
        work,
        contact,
        patient,
        Purpose.REPLY,
        patient_texts.for_patient(work, patient).render("please_resend"),
        expires_at=work.now + conversations.STALE_AFTER,
        # Someone who may not have written is not woken.
        priority=Priority.LIVE if only_one else Priority.UNPROMPTED,
    )


def _add_to_inbox(
    work: Work, contact: Contact, inbound: Inbound, reason: InboxReason, body: str, priority: bool
) -> Reply:
    reply = Reply(
        contact_id=contact.id,
        patient_id=contact.patients[0].id if contact.patients else None,
        body=body,
        read_as=reason.value,
        received_at=receipts.sent_at(work, inbound),
        inbox=reason,
        priority=priority,
    )
    work.session.add(reply)
    return reply
