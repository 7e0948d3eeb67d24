"""Records what became of a message, and does what its failure calls for."""

import logging
from datetime import timedelta

from sqlalchemy import select

from bot.care.alerts import lifecycle
from bot.care.core import checkpoints, locks
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import operator_notices, queue
from bot.care.patients import opt_outs
from bot.care.screenings import conversations, reminders
from bot.care.sending import leases
from bot.care.sending.leases import Lease, finish
from bot.channels import CARRIERS
from bot.channels.messages import ChannelError, DeliveryReport, Failure
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import Delivery, Message, Priority, Purpose
from storage.models.patients import OptOutRoute

log = logging.getLogger(__name__)

MAX_BACKOFF = timedelta(minutes=2)
MAX_TEXT_ATTEMPTS = 720  # about a day at the longest backoff; emails have no limit
MAX_LATE_ATTEMPTS = 4  # for a text the provider took but could not deliver
# Telegram cannot say whether a text in doubt arrived, so each further try may repeat it.
MAX_BLIND_ATTEMPTS = 5
_MAX_RETRY_AFTER = 86_400  # seconds
_FILTERED = "30007"  # taken for spam, which sending it again would confirm
_ATTEMPTS_BEFORE_NOTICE = 8
_SETTLING = timedelta(seconds=3)  # for a request that timed out to show in the provider's list
_LATE_RETRY = timedelta(hours=1)


def record_sent(work: Work, claim: Lease, provider_id: str) -> None:
    values = {"state": Delivery.SENT, "due_at": None, "error": None, "provider_id": provider_id}
    if claim.channel == queue.EMAIL:
        values |= {"body": None, "extras": None}  # it may name patients who are later erased
    leases.update_if_held(work, claim, handed_at=claim.in_doubt_since or claim.at, **values)
    if claim.attempt > 1:
        operator_notices.clear(work, f"{claim.channel}:sending:")


def record_failure(work: Work, claim: Lease, error: ChannelError) -> None:
    message = _lock(work, claim.message.id)
    if not message or (message.state, message.attempts) != (Delivery.SENDING, claim.attempt):
        return
    log.warning("message %s, attempt %s: %s", message.id, claim.attempt, error)
    in_doubt = error.failure is Failure.UNKNOWN or claim.in_doubt_since is not None
    message.error = error.code
    if not in_doubt:
        message.handed_at = None
    if error.failure in (Failure.RETRY, Failure.UNKNOWN, Failure.SETUP):
        _retry(work, message, error, in_doubt)
    else:
        _give_up(work, message, error.failure, error.code)


def record_report(clinic: Clinic, report: DeliveryReport) -> None:
    """Reports repeat, arrive out of order, and can beat our own record of the send."""
    clinic.run_batched(lambda work: _record_report(work, report))


def _record_report(work: Work, report: DeliveryReport) -> None:
    message = _lock(work, report.message_id)
    if message is None or not _is_news(message, report):
        return
    message.provider_id = report.provider_id
    if report.failure is None:
        message.handed_at = message.handed_at or work.now
        message.delivered_at = work.now if report.delivered else None
        finish(message, Delivery.DELIVERED if report.delivered else Delivery.SENT)
        return
    log.warning("message %s was not delivered: %s", message.id, report.code)
    message.handed_at = None
    if message.state is Delivery.CANCELLED:
        return
    if report.failure is Failure.SETUP:
        _notice(work, message, "delivery", report.code, 2 * _LATE_RETRY)
    worth_retrying = report.failure in (Failure.RETRY, Failure.SETUP)
    undelivered = _count(message, "late_attempts")
    if worth_retrying and report.code != _FILTERED and undelivered < MAX_LATE_ATTEMPTS:
        message.state, message.error = Delivery.QUEUED, report.code
        message.due_at = work.now + _LATE_RETRY * undelivered
        # So much later it is no longer a reply, and must keep to the send window.
        message.priority = max(message.priority, int(Priority.UNPROMPTED))
    else:
        failure = Failure.UNREACHABLE if report.failure is Failure.RETRY else report.failure
        _give_up(work, message, failure, report.code)


def _lock(work: Work, message_id: int) -> Message | None:
    contact_id = work.session.scalar(select(Message.contact_id).where(Message.id == message_id))
    if contact_id is not None:
        locks.contact(work, contact_id)
    return work.session.get(Message, message_id, with_for_update=True, populate_existing=True)


def _is_news(message: Message, report: DeliveryReport) -> bool:
    if message.channel != "sms" or not message.attempts:
        return False
    if message.state is Delivery.SENT:
        final = report.delivered or report.failure is not None
        return final and message.provider_id in (None, report.provider_id)
    # In any other state, an id that we hold belongs to an attempt that has already failed.
    unsettled = message.state not in (Delivery.DELIVERED, Delivery.FAILED)
    return unsettled and message.provider_id != report.provider_id


def _retry(work: Work, message: Message, error: ChannelError, in_doubt: bool) -> None:
    wait = min(timedelta(seconds=2 ** min(message.attempts - 1, 10)), MAX_BACKOFF)
    if error.failure is Failure.UNKNOWN:
        wait = max(wait, _SETTLING)
    if error.retry_after:
        asked = timedelta(seconds=min(error.retry_after, _MAX_RETRY_AFTER))
        wait = max(wait, asked)
        pace = checkpoints.lock(work, leases.pace_key(message.channel))
        pace.at = max(pace.at, work.now + asked + leases.BURST)
    message.state = Delivery.UNKNOWN if in_doubt else Delivery.QUEUED
    message.due_at = work.now + wait
    if error.failure is Failure.SETUP:
        _notice(work, message, "sending", error.code, 5 * MAX_BACKOFF)
    elif message.attempts >= _ATTEMPTS_BEFORE_NOTICE:
        text = f"{CARRIERS[message.channel]} keeps failing ({error.code}). Messages are waiting."
        operator_notices.raise_notice(
            work, f"{message.channel}:sending:outage", text, 5 * MAX_BACKOFF
        )
    blind = message.channel == "telegram" and error.failure is Failure.UNKNOWN
    if blind and _count(message, "blind_attempts") >= MAX_BLIND_ATTEMPTS:
        finish(message, Delivery.SENT, "unconfirmed")
    elif message.contact_id and message.attempts >= MAX_TEXT_ATTEMPTS:
        finish(message, Delivery.FAILED, error.code)


def _count(message: Message, kind: str) -> int:
    """Adds one to the attempts of a kind that has a limit of its own."""
    extras = message.extras or {}
    count: int = extras.get(kind, 0) + 1
    message.extras = extras | {kind: count}
    return count


def _give_up(work: Work, message: Message, failure: Failure, code: str) -> None:
    finish(message, Delivery.FAILED, code)
    contact = message.contact
    if contact is None:
        text = f"The mail server refused an email to {message.email_to} ({code})."
        key = f"{queue.EMAIL}:refused:{message.email_to}"
        operator_notices.raise_notice(work, key, text, timedelta(days=3))
    elif failure is Failure.OPTED_OUT:
        route = OptOutRoute.PROVIDER if contact.channel == "sms" else OptOutRoute.BLOCKED
        # A refusal of a text from before they opted back in says nothing about now.
        if (
            contact.chose_at is None
            or contact.chose_at <= message.created_at
            or message.attempts > 1
        ):
            opt_outs.learn_of_opt_out(work, contact, route)
    elif failure is not Failure.SETUP and message.purpose is not Purpose.OPT_OUT_CONFIRMATION:
        if message.patient:
            lifecycle.raise_once(work, message.patient, AlertKind.UNREACHABLE, Cause.UNDELIVERABLE)
        if failure is Failure.UNREACHABLE and (
            conversation := conversations.for_contact(work, contact.id)
        ):
            conversation.reminders_sent = reminders.MAX_REMINDERS


def _notice(work: Work, message: Message, step: str, code: str, lasts: timedelta) -> None:
    text = f"{CARRIERS[message.channel]} is refusing messages because of the set-up ({code})."
    operator_notices.raise_notice(work, f"{message.channel}:{step}:{code}", text, lasts)
