"""Long polling, for a Telegram bot that has no webhook."""

import logging
from datetime import timedelta
from threading import Event
from typing import TYPE_CHECKING

from sqlalchemy.exc import OperationalError

from bot.care import notices
from bot.care.clinic import Clinic
from bot.care.receive import receive_update
from bot.channels.messages import ChannelError, Failure

if TYPE_CHECKING:
    from bot.channels.telegram import TelegramChannel

log = logging.getLogger(__name__)

_WAIT_SECONDS = 25
_TRIES_AN_UPDATE = 5
_FAILURES_BEFORE_NOTICE = 6


def poll(clinic: Clinic, telegram: "TelegramChannel", stop: Event) -> None:
    """An update is confirmed to Telegram only after it has been committed."""
    offset, failures = None, 0
    while not stop.is_set():
        try:
            updates = telegram.poll(offset, _WAIT_SECONDS)
            # Ids can start again from anywhere after a quiet week, so an offset is not kept.
            offset = None
            for update in updates:
                _handle(clinic, telegram, update, give_up=failures >= _TRIES_AN_UPDATE)
                offset = update["update_id"] + 1
            failures = 0
            if not updates:
                stop.wait(0.05)  # a server that answers at once must not set us spinning
        except Exception as error:
            failures += 1
            _complain(clinic, error, failures)
            asked = error.retry_after if isinstance(error, ChannelError) else None
            stop.wait(asked or min(2 ** min(failures - 1, 5), 30))


def _handle(clinic: Clinic, telegram: "TelegramChannel", update: object, *, give_up: bool) -> None:
    try:
        receive_update(clinic, telegram, update)
    except Exception as error:
        if isinstance(error, OperationalError) or not give_up:
            raise
        log.exception("a Telegram update keeps failing and is passed over")
        with clinic.work() as work:
            text = "A Telegram message could not be handled and was passed over. See the log."
            notices.raise_notice(work, "telegram:update", text, timedelta(days=1))


def _complain(clinic: Clinic, error: Exception, failures: int) -> None:
    if not isinstance(error, ChannelError):
        log.error("a Telegram update could not be handled", exc_info=error)
        return
    log.warning("Telegram polling failed: %s", error)
    if error.failure is Failure.SETUP and failures >= _FAILURES_BEFORE_NOTICE:
        text = f"Telegram replies cannot be fetched ({error.code})."
        try:
            with clinic.work() as work:
                notices.raise_notice(work, "telegram:polling", text, timedelta(minutes=2))
        except OperationalError:
            log.exception("the notice could not be stored")
