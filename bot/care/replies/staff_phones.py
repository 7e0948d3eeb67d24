"""Texts from the phones on call, which are neither patients' nor strangers'."""

from sqlalchemy import exists, select

from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import on_call, queue
from bot.care.replies import receipts
from bot.care.sending import undelivered
from bot.channels.messages import Inbound
from bot.dialogue.reading.opt_outs import TWILIO_KEYWORDS
from storage.models.patients import Contact


def is_staff(clinic: Clinic, inbound: Inbound) -> bool:
    """Say whether a phone on call sent this. One that was a patient's first stays theirs."""
    if inbound.address not in clinic.settings.urgent_sms_to:
        return False
    enrolled = exists().where(
        Contact.channel == queue.SMS, Contact.address == inbound.address, Contact.patients.any()
    )
    with clinic.read_only() as work:
        return not work.session.scalar(select(enrolled))


def receive(work: Work, inbound: Inbound) -> None:
    """Answer a staff phone, or tell the operator if it has blocked us. Its words are not kept."""
    if not receipts.is_new(work, inbound) or inbound.provider_keyword:
        return
    if inbound.provider_opted_out or inbound.text.strip().lower() in TWILIO_KEYWORDS:
        undelivered.report_staff_phone(work, inbound.address, "it sent STOP")
    else:
        on_call.answer_reply(work, inbound.address)
