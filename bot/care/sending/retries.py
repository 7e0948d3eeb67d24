"""Decides when a failed message is tried again, and when the failure is the operator's to mend."""

from datetime import datetime, timedelta
from enum import StrEnum, auto

from sqlalchemy import ColumnElement, String, cast, exists, func, select

from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices, queue
from bot.care.sending import daily_cap, leases, undelivered, warnings
from bot.channels import CARRIERS
from bot.channels.messages import ChannelError, Failure
from storage.models.messages import Delivery, Message, Priority, Purpose, Reason

MAX_BACKOFF = timedelta(minutes=2)
MAX_TEXT_ATTEMPTS = 720  # about a day at the longest backoff
# Telegram cannot say whether a text in doubt arrived, so each further try may repeat it.
MAX_BLIND_ATTEMPTS = 5
ATTEMPTS_BEFORE_NOTICE = 7  # about a minute
# A text that is refused this often while others are accepted has a fault of its own.
MAX_LONE_REFUSALS = 8
MAX_LONE_EMAIL_WAIT = timedelta(days=3)  # the same for an email, as mail servers themselves do

# The waits after a text was accepted and then reported undelivered.
URGENT_WAITS = tuple(timedelta(seconds=seconds) for seconds in (5, 10, 20, 60, 300))
REPLY_WAITS = tuple(timedelta(seconds=seconds) for seconds in (5, 20, 60))
SLOW_WAITS = tuple(timedelta(hours=hours) for hours in (1, 2, 3))
_URGENT_FOR = timedelta(hours=1)  # after this, "call now" would puzzle more than help

_MAX_RETRY_AFTER = 86_400  # seconds
_LIST_LAG = timedelta(seconds=3)  # for a request that timed out to show in the provider's list
_NOTICE_LASTS = 5 * MAX_BACKOFF
_FIRST_FAILED = "first_failed_at"


class Tally(StrEnum):
    """The attempts that have a limit of their own. Each is a key of `Message.extras`."""

    BLIND_ATTEMPTS = auto()
    LATE_ATTEMPTS = auto()
    QUICK_ATTEMPTS = auto()
    REFUSALS = auto()


def after_failed_send(work: Work, message: Message, error: ChannelError, in_doubt: bool) -> None:
    """Put a message back in the outbox with a backoff, unless it has had its last try."""
    message.state = Delivery.UNKNOWN if in_doubt else Delivery.QUEUED
    message.due_at = work.now + _backoff(work, message, error)
    if message.attempts > 2:
        warnings.mark_delayed(work, message)
    if error.failure is Failure.DAILY_CAP:
        _report_daily_cap(work, error.code)
        if not _is_urgent(message):
            _put_off(message, daily_cap.next_reset(work.now))
    elif error.failure is Failure.SETUP:
        _report_set_up(work, message, "sending", error.code, _NOTICE_LASTS)
    elif message.channel == "telegram" and error.failure is Failure.UNKNOWN:
        _report_if_lasting(work, message, error.code)
        if _count(message, Tally.BLIND_ATTEMPTS) >= MAX_BLIND_ATTEMPTS:
            warnings.mark_undelivered(work, message)
            message.finish(Delivery.SENT, Reason.UNCONFIRMED)
    elif message.channel == queue.EMAIL:
        _judge_email(work, message, error)
    else:
        _judge_text(work, message, error)


def after_failed_delivery(work: Work, message: Message, failure: Failure, code: str) -> None:
    """Send again a text that the provider took but could not deliver, or else give it up."""
    message.state, message.error, message.due_at = Delivery.QUEUED, code, work.now
    if failure is Failure.DAILY_CAP:
        _report_daily_cap(work, code)
    elif failure is Failure.SETUP or (
        failure is Failure.UNRECOGNISED and _is_shared(work, message)
    ):
        _report_set_up(work, message, "delivery", code, 2 * SLOW_WAITS[0])
    quick_waits = URGENT_WAITS if _is_urgent(message) else REPLY_WAITS
    quick_tries = _count(message, Tally.QUICK_ATTEMPTS)
    is_live = message.priority == Priority.LIVE and work.now - message.created_at < _URGENT_FOR
    if is_live and failure is not Failure.DAILY_CAP and quick_tries <= len(quick_waits):
        message.due_at = work.now + quick_waits[quick_tries - 1]
        warnings.mark_delayed(work, message)
    elif _is_urgent(message):
        _give_up_delivery(work, message, failure, code)
    elif failure is Failure.DAILY_CAP:
        _put_off(message, daily_cap.next_reset(work.now))
    elif failure is Failure.SETUP:
        _put_off(message, work.now + SLOW_WAITS[0])
    elif (slow_tries := _count(message, Tally.LATE_ATTEMPTS)) <= len(SLOW_WAITS):
        _put_off(message, work.now + SLOW_WAITS[slow_tries - 1])
    else:
        _give_up_delivery(work, message, failure, code)


def was_undelivered_before(message: Message) -> bool:
    """Say whether an earlier try at this message was reported as undelivered."""
    return Tally.QUICK_ATTEMPTS in (message.extras or {})


def _give_up_delivery(work: Work, message: Message, failure: Failure, code: str) -> None:
    # A phone that stays out of reach is as good as a wrong number.
    final = Failure.UNREACHABLE if failure is Failure.RETRY else failure
    undelivered.give_up(work, message, final, code)


def _backoff(work: Work, message: Message, error: ChannelError) -> timedelta:
    wait = min(timedelta(seconds=2 ** min(message.attempts - 1, 10)), MAX_BACKOFF)
    if error.failure is Failure.UNKNOWN:
        wait = max(wait, _LIST_LAG)
    if error.retry_after:
        asked = timedelta(seconds=min(error.retry_after, _MAX_RETRY_AFTER))
        wait = max(wait, asked)
        pace = checkpoints.lock(work, leases.pace_key(message.channel))
        pace.at = max(pace.at, work.now + asked + leases.BURST)
    return wait


def _judge_text(work: Work, message: Message, error: ChannelError) -> None:
    """Work out whether a failure is this text's own or the whole channel's, and say so."""
    since = _failing_since(work, message)
    unrecognised = error.failure is Failure.UNRECOGNISED
    refused_often = unrecognised and _count(message, Tally.REFUSALS) >= MAX_LONE_REFUSALS
    is_text = message.contact_id is not None or message.staff_phone is not None
    if (refused_often and _others_left(work, message, since)) or (
        is_text and message.attempts >= MAX_TEXT_ATTEMPTS
    ):
        undelivered.give_up(work, message, error.failure, error.code)
    elif unrecognised and _is_shared(work, message):
        _report_set_up(work, message, "sending", error.code, _NOTICE_LASTS)
    elif not (unrecognised and _others_left(work, message, since)):
        _report_if_lasting(work, message, error.code)


def _judge_email(work: Work, message: Message, error: ChannelError) -> None:
    """Work out whether a failure is this address's own or the mail server's, and say so."""
    since = _failing_since(work, message)
    refused = error.failure is Failure.UNRECOGNISED
    only_theirs = error.names_recipient and _others_left(work, message, since)
    if only_theirs and work.now - since > MAX_LONE_EMAIL_WAIT:
        undelivered.give_up(work, message, error.failure, error.code)
        return
    if only_theirs:
        operator_notices.clear(work, f"{queue.EMAIL}:sending:{error.code}")
    elif refused:
        _report_set_up(work, message, "sending", error.code, _NOTICE_LASTS)
    else:
        _report_if_lasting(work, message, error.code)
    if error.names_recipient and (refused or message.attempts >= ATTEMPTS_BEFORE_NOTICE):
        # The email about this also shows whether the server takes anyone else's.
        undelivered.report_delayed_email(work, message, error.code, _NOTICE_LASTS)


def _is_urgent(message: Message) -> bool:
    return message.purpose is Purpose.WARNING or message.staff_phone is not None


def _put_off(message: Message, until: datetime) -> None:
    message.due_at = until
    # So much later it is no longer a reply, and must keep to the send window.
    message.priority = max(message.priority, int(Priority.UNPROMPTED))


def _count(message: Message, tally: Tally) -> int:
    """Add one to a tally, and return it."""
    extras = message.extras or {}
    count: int = extras.get(tally, 0) + 1
    message.extras = extras | {tally.value: count}
    return count


def _failing_since(work: Work, message: Message) -> datetime:
    """Return when the message first failed, noting it if that is now."""
    message.extras = {_FIRST_FAILED: work.now.isoformat()} | (message.extras or {})
    return datetime.fromisoformat(message.extras[_FIRST_FAILED])


def _for_someone_else(message: Message) -> ColumnElement[bool]:
    recipient = func.coalesce(
        cast(Message.contact_id, String), Message.email_to, Message.staff_phone
    )
    theirs = message.contact_id or message.email_to or message.staff_phone
    return (Message.channel == message.channel) & (recipient != str(theirs))


def _others_left(work: Work, message: Message, since: datetime) -> bool:
    """Say whether the provider has accepted anyone else's message since then."""
    accepted = exists().where(
        _for_someone_else(message),
        Message.handed_at >= since,
        Message.state.in_((Delivery.SENT, Delivery.DELIVERED)),
    )
    return bool(work.session.scalar(select(accepted)))


def _is_shared(work: Work, message: Message) -> bool:
    """Say whether someone else's message is waiting after the same error."""
    waiting = exists().where(
        _for_someone_else(message), Message.due_at.is_not(None), Message.error == message.error
    )
    return bool(work.session.scalar(select(waiting)))


def _report_if_lasting(work: Work, message: Message, code: str) -> None:
    if message.attempts >= ATTEMPTS_BEFORE_NOTICE:
        text = f"{CARRIERS[message.channel]} keeps failing ({code}). Messages are waiting."
        key = f"{message.channel}:sending:outage"
        operator_notices.raise_notice(work, key, text, _NOTICE_LASTS)


def _report_set_up(work: Work, message: Message, step: str, code: str, lasts: timedelta) -> None:
    text = f"{CARRIERS[message.channel]} is refusing messages because of the set-up ({code})."
    operator_notices.raise_notice(work, f"{message.channel}:{step}:{code}", text, lasts)


def _report_daily_cap(work: Work, code: str) -> None:
    text = (
        f"A carrier's daily cap on texts has been reached ({code}). Texts to its customers wait "
        "until midnight Pacific time. Set or lower LIMBCHECK_SMS_DAILY_SEGMENTS."
    )
    lasts = daily_cap.next_reset(work.now) - work.now
    operator_notices.raise_notice(work, f"{queue.SMS}:delivery:{code}", text, lasts)
