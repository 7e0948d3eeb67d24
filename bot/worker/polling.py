"""Long polling, for a Telegram bot that has no webhook."""

import logging
from datetime import timedelta
from threading import Event
from typing import TYPE_CHECKING

from sqlalchemy.exc import OperationalError

from bot.care.core.clinic import Clinic
from bot.care.outbox import operator_notices
from bot.care.replies.incoming_telegram import Updates
from bot.care.sending.leases import Lane
from bot.channels.messages import ChannelError, Failure
from storage.models.messages import Priority

if TYPE_CHECKING:
    from bot.channels.telegram import TelegramChannel

log = logging.getLogger(__name__)

_WAIT_SECONDS = 10
# Telegram lets one worker poll at a time. Another stands by for longer than a poll lasts.
_STANDBY_SECONDS = 25
_FAILURES_BEFORE_NOTICE = 6


class Polling:
    """Fetches updates, and confirms each to Telegram only after it has been committed."""

    def __init__(self, clinic: Clinic, telegram: "TelegramChannel") -> None:
        self._clinic, self._telegram = clinic, telegram
        self._behind = True
        self._updates = Updates(clinic, telegram)

    def may_send(self, lane: Lane) -> bool:
        """Say whether a lane may send. The bot does not speak first while a STOP may be unread."""
        return not self._behind or lane.channel != "telegram" or lane.priority is Priority.LIVE

    def run(self, stop: Event) -> None:
        offset, failures = None, 0
        while not stop.is_set():
            try:
                updates = self._telegram.poll(offset, 0 if self._behind else _WAIT_SECONDS)
                # Ids can start again from anywhere after a quiet week, so an offset is not kept.
                offset = None
                for update in updates:
                    self._updates.handle(update)
                    offset = update["update_id"] + 1
                failures = 0
                if not updates:
                    self._behind = False
                    stop.wait(0.05)  # a server that answers at once must not set us spinning
            except Exception as error:
                failures += 1
                self._report(error, failures)
                stop.wait(_pause(error, failures))

    def _report(self, error: Exception, failures: int) -> None:
        if not isinstance(error, ChannelError):
            log.error("a Telegram update could not be handled", exc_info=error)
            self._behind = True
            return
        log.warning("Telegram polling failed: %s", error)
        # After a refusal there is nothing to wait for: someone else is taking the updates.
        self._behind = error.failure is not Failure.SETUP
        if error.failure is Failure.SETUP and failures >= _FAILURES_BEFORE_NOTICE:
            text = f"Telegram replies cannot be fetched ({error.code})."
            try:
                with self._clinic.transaction() as work:
                    operator_notices.raise_notice(
                        work, "telegram:polling", text, timedelta(minutes=2)
                    )
            except OperationalError:
                log.exception("the notice could not be stored")


def _pause(error: Exception, failures: int) -> float:
    if isinstance(error, ChannelError) and error.retry_after:
        return error.retry_after
    if isinstance(error, ChannelError) and error.code == "409" and failures > 1:
        return _STANDBY_SECONDS
    return float(min(2 ** min(failures - 1, 5), _STANDBY_SECONDS))
