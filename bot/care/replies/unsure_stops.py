"""Lets staff settle a reply that may be an opt-out, a wrong number or the patient's death."""

from sqlalchemy import select

from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.patients import opt_outs
from bot.care.screenings import scheduler
from bot.errors import Refused
from storage.models.messages import UNSURE_STOPS, InboxReason, Reply
from storage.models.patients import Hold, OptOutRoute


def settle(work: Work, reply_id: int, *, stop: bool, by: str) -> None:
    """Do what the reply would have done had it been sure, or let the texts go on."""
    contact_id = work.session.scalar(select(Reply.contact_id).where(Reply.id == reply_id))
    contact = None if contact_id is None else locks.contact(work, contact_id)
    reply = work.session.get(Reply, reply_id, populate_existing=True)
    if contact is None or reply is None or reply.inbox not in UNSURE_STOPS:
        raise Refused("That message needs no decision.")
    if reply.handled_at:
        raise Refused("That message has already been dealt with.")
    reply.handled_at, reply.handled_by = work.now, by
    decision = f"message {reply.id}: {'stop' if stop else 'carry on'}"
    audit.record(work, by, "settled an unclear reply", reply.patient_id, decision)
    if not stop:
        if not opt_outs.has_unsure_stop(work, contact):
            opt_outs.carry_on(work, contact)
            scheduler.advance_contact(work, contact)
    elif reply.inbox is InboxReason.MAYBE_OPT_OUT:
        opt_outs.opt_out(work, contact, OptOutRoute.REPLY, work.now)
    elif contact.hold is None:
        died = reply.inbox is InboxReason.MAYBE_DEATH
        opt_outs.put_on_hold(
            work, contact, Hold.DEATH_REPORTED if died else Hold.WRONG_NUMBER, reply
        )
