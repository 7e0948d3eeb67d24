"""Fetches texts whose webhook never reached us, since Twilio does not deliver one again."""

import logging
import time
from dataclasses import replace
from datetime import datetime, timedelta
from threading import Event
from typing import TYPE_CHECKING

from sqlalchemy import select
from sqlalchemy.exc import OperationalError

from bot.care.core import checkpoints
from bot.care.core.clinic import Clinic, Work
from bot.care.outbox import operator_notices
from bot.care.replies import redacted
from bot.care.replies.incoming_sms import receive_text
from bot.care.sending.leases import Lane
from bot.channels.messages import ChannelError, Failure, Inbound
from bot.worker import receipts
from storage.models.messages import Priority, Receipt
from storage.models.patients import Patient

if TYPE_CHECKING:
    from bot.channels.sms import SmsChannel

log = logging.getLogger(__name__)

# A text can show in Twilio's list a little after the time it bears.
_OVERLAP = timedelta(minutes=5)
_MAX_FIRST_LOOK = timedelta(days=7)
_REPLIES_WAIT_SECONDS = 15
_NOTICE = "sms:catch-up"


def catch_up(clinic: Clinic, sms: "SmsChannel") -> int:
    """Apply what was missed, oldest first, and return how many. Raises `ChannelError`."""
    with clinic.read_only() as work:
        started, since = work.now, _since(work)
    listed = sms.received_since(since) if since else []
    with clinic.read_only() as work:
        missed = _missed(work, listed)
    failures = 0
    for inbound in missed:
        try:
            receive_text(clinic, sms, inbound)
        except OperationalError:
            raise  # the rest must wait too, to keep their order
        except Exception:
            log.exception("a recovered message could not be handled")
            failures += 1
    with clinic.transaction() as work:
        if failures:
            # The checkpoint stays behind it, so that the next look finds it again.
            text = "A text in Twilio's message list could not be handled. Read it there."
            operator_notices.raise_notice(work, "sms:unhandled", text, timedelta(days=1))
        else:
            checkpoint = checkpoints.lock(work, checkpoints.CAUGHT_UP)
            checkpoint.at = max(checkpoint.at, started)
            operator_notices.clear(work, _NOTICE)
    return len(missed) - failures


def _since(work: Work) -> datetime | None:
    """Return where to read from. Texts from before the first SMS patient were not for us."""
    by_sms = select(Patient.created_at).where(Patient.channel == "sms")
    first = work.session.scalar(by_sms.order_by(Patient.id).limit(1))
    last = checkpoints.get(work, checkpoints.CAUGHT_UP) or work.now - _MAX_FIRST_LOOK
    return first and max(first, last - _OVERLAP)


def _missed(work: Work, listed: list[Inbound]) -> list[Inbound]:
    """Return the texts that have no receipt, each marked if a later one has been handled."""
    handled: set[str] = set()
    for start in range(0, len(listed), 500):
        batch = listed[start : start + 500]
        ids = [inbound.provider_id for inbound in batch]
        ids += [redacted.receipt_id(inbound) for inbound in batch if inbound.redacted]
        known = (Receipt.channel == "sms", Receipt.provider_id.in_(ids))
        handled.update(work.session.scalars(select(Receipt.provider_id).where(*known)))
    missed, heard_later = [], set()
    for inbound in reversed(listed):
        if inbound.provider_id in handled:
            heard_later.add(inbound.address)
        elif not inbound.redacted:
            missed.append(replace(inbound, overtaken=inbound.address in heard_later))
        elif redacted.receipt_id(inbound) not in handled and _webhook_is_lost(work, inbound):
            missed.append(inbound)
    return missed[::-1]


def _webhook_is_lost(work: Work, inbound: Inbound) -> bool:
    return work.now - (inbound.sent_at or work.now) >= redacted.WEBHOOK_TIME


class CatchingUp:
    """Catches up at start and then regularly, and holds texts back while a STOP may be unread."""

    def __init__(self, clinic: Clinic, sms: "SmsChannel") -> None:
        self._clinic, self._sms = clinic, sms
        self._behind_since: float | None = time.monotonic()
        self._wake = Event()

    def may_send(self, lane: Lane) -> bool:
        since = self._behind_since
        if since is None or lane.channel != "sms":
            return True
        # Someone who has just written is not left without a reply for long.
        return lane.priority is Priority.LIVE and time.monotonic() - since > _REPLIES_WAIT_SECONDS

    def fall_behind(self) -> None:
        """Hold texts until the next look, since webhooks may have failed meanwhile."""
        self._behind_since = self._behind_since or time.monotonic()
        self.wake()

    def wake(self) -> None:
        self._wake.set()

    def run(self, stop: Event) -> None:
        failures = 0
        while not stop.is_set():
            self._wake.clear()
            try:
                failures = 0 if self._look(failures) else failures + 1
            except Exception:
                log.exception("catching up failed")
                failures += 1
            regular = self._clinic.settings.catch_up_seconds
            self._wake.wait(min(2 ** min(failures - 1, 6), regular) if failures else regular)

    def _look(self, failures: int) -> bool:
        """Read the list once. Return False if that is worth trying again soon."""
        try:
            if count := catch_up(self._clinic, self._sms):
                log.info("recovered %s missed messages", count)
        except ChannelError as error:
            log.warning("Twilio's message list could not be read: %s", error)
            passing = error.failure in (Failure.RETRY, Failure.UNKNOWN)
            if passing and failures >= 8:
                self._report(error)
            if passing:
                return False
            # Waiting will not mend a refusal, and Twilio still blocks a bare STOP by itself.
            self._report(error, by_email=False)
        self._behind_since = None
        self._clinic.outbox_changed.set()
        try:
            receipts.settle(self._clinic, self._sms)
        except ChannelError as error:
            log.warning("delivery reports could not be fetched: %s", error)
        return True

    def _report(self, error: ChannelError, *, by_email: bool = True) -> None:
        text = f"Missed texts cannot be fetched from Twilio's message list ({error.code})."
        lasts = timedelta(seconds=3 * self._clinic.settings.catch_up_seconds)
        with self._clinic.transaction() as work:
            operator_notices.raise_notice(work, _NOTICE, text, lasts, by_email=by_email)
