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
from storage.models.messages import Priority, Reason

log = logging.getLogger(__name__)

Outcome = tuple[Lease, str | ChannelError]  # the provider's id, or why there is none

# Each channel has its own threads, so that a dead one holds up no other. Only replies and alerts
# may use the last half of them.
# Results are never urgent, so they get one connection, which is all that some listeners take.
_THREADS = defaultdict(lambda: 16, sms=24, email=leases.MAX_EMAILS_AT_ONCE, hl7=2)
# Another process's messages wake nobody here, so we look: often while busy, seldom when idle.
_BUSY_POLL_SECONDS, _IDLE_POLL_SECONDS, _BUSY_FOR_SECONDS = 0.02, 0.4, 5
_RENEW_SECONDS = 5
_SHUTDOWN_TIMEOUT = 25


def attempt(channel: Channel, lease: Lease) -> Outcome:
    """Send one message. If an earlier try is in doubt, ask the provider about that first."""
    try:
        if provider_id := leases.look_up(channel, lease):
            return lease, provider_id
        if lease.in_doubt_since and lease.channel == "sms":
            lease = replace(lease, in_doubt_since=None)  # only Twilio can say that it never left
        return lease, channel.send(lease.message)
    except ChannelError as error:
        return lease, error
    except Exception:
        log.exception("message %s could not be sent", lease.message.id)
        return lease, ChannelError(Failure.UNKNOWN, Reason.INTERNAL_ERROR)


def record(work: Work, *results: Outcome) -> None:
    """Record what came of each attempt."""
    for lease, result in results:
        if isinstance(result, ChannelError):
            outcomes.record_failure(work, lease, result)
        else:
            outcomes.record_sent(work, lease, result)


def drain(clinic: Clinic, channels: Mapping[str, Channel]) -> None:
    """Send all that may leave now, one by one in this thread. For the demo and for tests."""
    results: list[Outcome] = []
    while True:
        with clinic.transaction() as work:
            record(work, *results)
            lanes = [lane for lane in leases.due_lanes(work) if lane.channel in channels]
            taken = [lease for lane in lanes for lease in leases.take(work, lane, 1000)]
        if not taken:
            return
        results = [attempt(channels[lease.channel], lease) for lease in taken]


class Sender:
    """One thread leases and records in batches, while pools of others wait on the providers."""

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
        self._in_flight: dict[tuple[int, int], Lease] = {}
        self._outcomes: deque[Outcome] = deque()
        self._renewed = self._last_busy = time.monotonic()

    def run(self, stop: Event) -> None:
        """Send until `stop`, and then finish the sends that are in flight."""
        woken, deadline = self._clinic.outbox_changed, None
        while True:
            woken.clear()
            if stop.is_set():
                deadline = deadline or time.monotonic() + _SHUTDOWN_TIMEOUT
                if not self._in_flight or time.monotonic() > deadline:
                    break
            try:
                self._record()
                self._renew()
                if not stop.is_set():
                    self._start_sends()
            except Exception:
                log.exception("the sender could not use the database; trying again")
                self._on_trouble()
                time.sleep(1)
            busy = time.monotonic() - self._last_busy < _BUSY_FOR_SECONDS
            woken.wait(_BUSY_POLL_SECONDS if busy else _IDLE_POLL_SECONDS)
        for pool in self._pools.values():
            pool.shutdown(wait=False)

    def _start_sends(self) -> None:
        with self._clinic.autocommit_read() as work:
            waiting = leases.due_lanes(work)
        lanes = [lane for lane in waiting if self._room(lane) > 0 and self._may_send(lane)]
        if not lanes:
            return
        for lease in self._clinic.run_batched(partial(self._take, lanes)):
            self._last_busy = time.monotonic()
            self._in_flight[lease.message.id, lease.attempt] = lease
            self._pools[lease.channel].submit(self._send, lease)

    def _take(self, lanes: list[Lane], work: Work) -> list[Lease]:
        taken: list[Lease] = []
        for lane in lanes:
            room = self._room(lane) - sum(lease.channel == lane.channel for lease in taken)
            taken += leases.take(work, lane, room) if room > 0 else []
        return taken

    def _room(self, lane: Lane) -> int:
        """Return how many threads are free for this lane."""
        channel, priority = lane.channel, lane.priority
        if channel not in self._channels:
            return 0
        threads = _THREADS[channel] if priority is Priority.LIVE else _THREADS[channel] // 2
        return threads - sum(lease.channel == channel for lease in self._in_flight.values())

    def _send(self, lease: Lease) -> None:
        self._outcomes.append(attempt(self._channels[lease.channel], lease))
        self._clinic.outbox_changed.set()

    def _record(self) -> None:
        results = [self._outcomes.popleft() for _ in range(len(self._outcomes))]
        results.sort(key=lambda outcome: outcome[0].message.id)  # one order of locking for all
        sent = [outcome for outcome in results if isinstance(outcome[1], str)]
        # A failure locks its contact and may do much else, so each has its own transaction.
        batches = [[outcome] for outcome in results if not isinstance(outcome[1], str)]
        if sent:
            batches.insert(0, sent)
        while batches:
            try:
                self._clinic.run_batched(lambda work: record(work, *batches[0]))
            except OperationalError:
                self._outcomes.extend(outcome for batch in batches for outcome in batch)
                raise
            except Exception:
                log.exception("an outcome could not be recorded; its lease will run out")
            for lease, _ in batches.pop(0):
                del self._in_flight[lease.message.id, lease.attempt]

    def _renew(self) -> None:
        if time.monotonic() - self._renewed < _RENEW_SECONDS:
            return
        if self._in_flight:
            with self._clinic.transaction() as work:
                leases.renew(work, self._in_flight.values())
        self._renewed = time.monotonic()
