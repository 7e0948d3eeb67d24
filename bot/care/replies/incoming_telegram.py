"""Telegram's updates, whether they come by webhook or by polling."""

import logging
from collections import Counter
from datetime import timedelta
from typing import TYPE_CHECKING

from sqlalchemy.exc import OperationalError

from bot.care.core.clinic import Clinic
from bot.care.outbox import operator_notices
from bot.care.replies.receive import receive

if TYPE_CHECKING:
    from bot.channels.telegram import TelegramChannel

log = logging.getLogger(__name__)

MAX_TRIES = 3


class Updates:
    def __init__(self, clinic: Clinic, telegram: "TelegramChannel") -> None:
        self._clinic, self._telegram = clinic, telegram
        self._failures: Counter[str] = Counter()

    def handle(self, update: object) -> None:
        """Raises if Telegram should deliver it again."""
        key = str(update.get("update_id")) if isinstance(update, dict) else ""
        try:
            self._receive(update)
        except OperationalError:
            raise
        except Exception:
            self._failures[key] += 1
            if self._failures[key] < MAX_TRIES:
                raise
            self._pass_over()
        del self._failures[key]

    def _receive(self, update: object) -> None:
        """A button is settled only after the commit."""
        if inbound := self._telegram.parse_update(update, self._clinic.clock()):
            received = receive(self._clinic, inbound)
            if inbound.tap:
                self._telegram.settle_tap(inbound, received.chosen, received.notice)

    def _pass_over(self) -> None:
        """Telegram would otherwise hold back everything behind it, a STOP included."""
        log.exception("a Telegram update keeps failing and is passed over")
        with self._clinic.transaction() as work:
            text = "A Telegram message could not be handled and was passed over. See the log."
            operator_notices.raise_notice(work, "telegram:update", text, timedelta(days=1))
