"""Records what became of a message: the answer to a send, and later the delivery report."""

import logging

from sqlalchemy import select

from bot.care.core import locks
from bot.care.core.clinic import Clinic, Work
from bot.care.filing import refusals
from bot.care.outbox import operator_notices, queue
from bot.care.sending import leases, retries, undelivered, warnings
from bot.care.sending.leases import Lease
from bot.channels import HL7
from bot.channels.messages import ChannelError, DeliveryReport, Failure
from storage.models.messages import Delivery, Message

log = logging.getLogger(__name__)

_FAILED_IDS = "failed_ids"  # a key of `Message.extras`
_MAX_FAILED_IDS = 10


def record_sent(work: Work, lease: Lease, provider_id: str) -> None:
    """Record that the provider accepted a message."""
    leases.mark_sent(work, lease, provider_id)
    if lease.channel == queue.EMAIL:
        undelivered.clear_address(work, lease.message.to)
    if lease.attempt == 1:
        return
    operator_notices.clear(work, f"{lease.channel}:sending:")
    message = work.session.get(Message, lease.message.id)
    # Once a carrier has failed to deliver a warning, only a receipt shows that it arrived.
    if message and not retries.was_undelivered_before(message):
        warnings.mark_arrived(work, message)


def record_failure(work: Work, lease: Lease, error: ChannelError) -> None:
    """Record a failed send, and retry the message or give it up."""
    message = _lock(work, lease.message.id)
    if not message or (message.state, message.attempts) != (Delivery.SENDING, lease.attempt):
        return
    log.warning("message %s, attempt %s: %s", message.id, lease.attempt, error)
    in_doubt = error.failure is Failure.UNKNOWN or lease.in_doubt_since is not None
    message.error = error.code
    if not in_doubt:
        message.handed_at = None
    if error.failure.is_final and message.channel == HL7:
        refusals.record(work, message, error)
    elif error.failure.is_final:
        undelivered.give_up(work, message, error.failure, error.code)
    else:
        retries.after_failed_send(work, message, error, in_doubt)


def record_report(clinic: Clinic, report: DeliveryReport) -> None:
    """Record a delivery report. They repeat, come in any order, and can beat `record_sent`."""
    clinic.run_batched(lambda work: _record_report(work, report))


def _record_report(work: Work, report: DeliveryReport) -> None:
    message = _lock(work, report.message_id)
    if message is None or not _is_news(message, report):
        return
    message.provider_id = report.provider_id
    if report.failure is None:
        _record_progress(work, message, report.delivered)
        return
    log.warning("message %s was not delivered: %s", message.id, report.code)
    message.handed_at = None
    message.extras = (message.extras or {}) | {
        _FAILED_IDS: [*_failed_ids(message)[-_MAX_FAILED_IDS:], report.provider_id]
    }
    if message.state is Delivery.CANCELLED:
        return
    if report.failure.is_final:
        undelivered.give_up(work, message, report.failure, report.code)
    else:
        retries.after_failed_delivery(work, message, report.failure, report.code)


def _record_progress(work: Work, message: Message, delivered: bool) -> None:
    message.handed_at = message.handed_at or work.now
    message.delivered_at = work.now if delivered else None
    message.finish(Delivery.DELIVERED if delivered else Delivery.SENT)
    failed_before = retries.was_undelivered_before(message)
    if message.attempts > 1 and (delivered or not failed_before):
        warnings.mark_arrived(work, message)
    if delivered and failed_before:
        operator_notices.clear(work, f"{message.channel}:delivery:")


def _lock(work: Work, message_id: int) -> Message | None:
    contact_id = work.session.scalar(select(Message.contact_id).where(Message.id == message_id))
    if contact_id is not None:
        locks.contact(work, contact_id)
    return work.session.get(Message, message_id, with_for_update=True, populate_existing=True)


def _failed_ids(message: Message) -> list[str]:
    """Return the provider's ids for the earlier attempts that it could not deliver."""
    return list((message.extras or {}).get(_FAILED_IDS, ()))


def _is_news(message: Message, report: DeliveryReport) -> bool:
    if message.channel != queue.SMS or not message.attempts:
        return False
    if report.provider_id in _failed_ids(message):
        return False
    if message.state is Delivery.SENT:
        final = report.delivered or report.failure is not None
        return final and message.provider_id in (None, report.provider_id)
    # In any other state, an id that we hold belongs to an attempt that has already failed.
    unsettled = message.state not in (Delivery.DELIVERED, Delivery.FAILED)
    return unsettled and message.provider_id != report.provider_id
