"""Sends what is in the outbox. Providers are called outside any transaction."""

import logging
import time
from collections import defaultdict, deque
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from threading import Event

from sqlalchemy.exc import OperationalError

from bot.care.core.clinic import Clinic, Work
from bot.care.sending import leases, outcomes
from bot.care.sending.leases import Lane, Lease
from bot.channels.messages import Channel, ChannelError, Failure
from storage.models.messages import Priority

log = logging.getLogger(__name__)

Outcome = tuple[Lease, str | ChannelError]  # the provider's id, or why there is none

# Each channel has its own threads, so that a dead one holds up no other. Only replies and alerts
# may use the last half of them.
_THREADS = defaultdict(lambda: 16, sms=24, email=4)
# Another process's messages wake nobody here, so we look: often while busy, seldom when idle.
_BUSY_POLL_SECONDS, _IDLE_POLL_SECONDS, _BUSY_FOR_SECONDS = 0.02, 0.4, 5
_RENEW_SECONDS = 5
_SHUTDOWN_TIMEOUT = 25


def attempt(channel: Channel, claim: Lease) -> Outcome:
    """When an earlier try is in doubt, asks the provider before sending again."""
    try:
        if provider_id := leases.look_up(channel, claim):
            return claim, provider_id
        if claim.in_doubt_since and claim.channel == "sms":
            claim = replace(claim, in_doubt_since=None)  # only Twilio can say that it never left
        return claim, channel.send(claim.message)
    except ChannelError as error:
        return claim, error
    except Exception:
        log.exception("message %s could not be sent", claim.message.id)
        return claim, ChannelError(Failure.UNKNOWN, "internal error")


def record(work: Work, *results: Outcome) -> None:
    for claim, result in results:
        if isinstance(result, ChannelError):
            outcomes.record_failure(work, claim, result)
        else:
            outcomes.record_sent(work, claim, result)


def drain(clinic: Clinic, channels: Mapping[str, Channel]) -> None:
    """Sends all that may leave now, one by one in this thread. For the demo and for tests."""
    results: list[Outcome] = []
    while True:
        with clinic.transaction() as work:
            record(work, *results)
            lanes = [lane for lane in leases.due_lanes(work) if lane.channel in channels]
            claims = [claim for lane in lanes for claim in leases.take(work, lane, 1000)]
        if not claims:
            return
        results = [attempt(channels[claim.channel], claim) for claim in claims]


class Sender:
    """One thread claims and records in batches, while pools of others wait on the providers."""

    def __init__(
        self,
        clinic: Clinic,
        channels: Mapping[str, Channel],
        may_send: Callable[[Lane], bool] = lambda lane: True,
        on_trouble: Callable[[], None] = lambda: None,
    ) -> None:
        self._clinic, self._channels = clinic, channels
        self._may_send, self._on_trouble = may_send, on_trouble
        self._pools = {
            name: ThreadPoolExecutor(_THREADS[name], f"send-{name}") for name in channels
        }
        self._in_hand: dict[tuple[int, int], Lease] = {}
        self._outcomes: deque[Outcome] = deque()
        self._renewed = self._last_busy = time.monotonic()

    def run(self, stop: Event) -> None:
        """After `stop`, claims nothing new and finishes what is in hand."""
        woken, deadline = self._clinic.outbox_changed, None
        while True:
            woken.clear()
            if stop.is_set():
                deadline = deadline or time.monotonic() + _SHUTDOWN_TIMEOUT
                if not self._in_hand or time.monotonic() > deadline:
                    break
            try:
                self._record()
                self._renew()
                if not stop.is_set():
                    self._claim()
            except Exception:
                log.exception("the sender could not use the database; trying again")
                self._on_trouble()
                time.sleep(1)
            busy = time.monotonic() - self._last_busy < _BUSY_FOR_SECONDS
            woken.wait(_BUSY_POLL_SECONDS if busy else _IDLE_POLL_SECONDS)
        for pool in self._pools.values():
            pool.shutdown(wait=False)

    def _claim(self) -> None:
        with self._clinic.autocommit_read() as work:
            waiting = leases.due_lanes(work)
        lanes = [lane for lane in waiting if self._room(lane) > 0 and self._may_send(lane)]
        if not lanes:
            return
        for claim in self._clinic.run_batched(partial(self._lease, lanes)):
            self._last_busy = time.monotonic()
            self._in_hand[claim.message.id, claim.attempt] = claim
            self._pools[claim.channel].submit(self._send, claim)

    def _lease(self, lanes: list[Lane], work: Work) -> list[Lease]:
        claims: list[Lease] = []
        for lane in lanes:
            room = self._room(lane) - sum(claim.channel == lane.channel for claim in claims)
            claims += leases.take(work, lane, room) if room > 0 else []
        return claims

    def _room(self, lane: Lane) -> int:
        channel, priority = lane.channel, lane.priority
        if channel not in self._channels:
            return 0
        threads = _THREADS[channel] if priority is Priority.LIVE else _THREADS[channel] // 2
        return threads - sum(claim.channel == channel for claim in self._in_hand.values())

    def _send(self, claim: Lease) -> None:
        self._outcomes.append(attempt(self._channels[claim.channel], claim))
        self._clinic.outbox_changed.set()

    def _record(self) -> None:
        results = [self._outcomes.popleft() for _ in range(len(self._outcomes))]
        results.sort(key=lambda outcome: outcome[0].message.id)  # one order of locking for all
        sent = [outcome for outcome in results if isinstance(outcome[1], str)]
        # A failure locks its contact and may do much else, so each has its own transaction.
        batches = [sent] * bool(sent) + [[o] for o in results if not isinstance(o[1], str)]
        while batches:
            try:
                self._clinic.run_batched(lambda work: record(work, *batches[0]))
            except OperationalError:
                self._outcomes.extend(outcome for batch in batches for outcome in batch)
                raise
            except Exception:
                log.exception("an outcome could not be recorded; its lease will run out")
            for claim, _ in batches.pop(0):
                del self._in_hand[claim.message.id, claim.attempt]

    def _renew(self) -> None:
        if time.monotonic() - self._renewed < _RENEW_SECONDS:
            return
        if self._in_hand:
            with self._clinic.transaction() as work:
                leases.renew(work, self._in_hand.values())
        self._renewed = time.monotonic()
