"""Starts and stops everything that a worker does."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from threading import Event, Thread
from typing import TYPE_CHECKING, cast

from apscheduler.schedulers.background import BackgroundScheduler

from bot.care.core.clinic import Clinic
from bot.care.replies import retention
from bot.care.reports import programme_stats
from bot.care.sending.leases import Lane
from bot.channels.messages import Channel
from bot.worker import record_reader
from bot.worker.catch_up import CatchingUp
from bot.worker.polling import Polling
from bot.worker.sender import Sender
from bot.worker.tick import tick

if TYPE_CHECKING:
    from bot.channels.sms import SmsChannel
    from bot.channels.telegram import TelegramChannel


@contextmanager
def run_in_background(clinic: Clinic, channels: Mapping[str, Channel]) -> Iterator[None]:
    """Run the worker's threads. On leaving, finish the sends that are in flight."""
    settings, stop = clinic.settings, Event()
    gates: list[Callable[[Lane], bool]] = []
    catching_up = None
    if settings.twilio_account_sid and "sms" in channels:
        catching_up = CatchingUp(clinic, cast("SmsChannel", channels["sms"]))
        gates.append(catching_up.may_send)
        _start("catch-up", catching_up.run, stop)
    if settings.telegram_token and not settings.telegram_webhook_secret:
        polling = Polling(clinic, cast("TelegramChannel", channels["telegram"]))
        gates.append(polling.may_send)
        _start("polling", polling.run, stop)
    if settings.fhir_url:
        _start("records", partial(record_reader.run, clinic), stop)
    sender = Sender(
        clinic,
        channels,
        lambda lane: all(gate(lane) for gate in gates),
        catching_up.fall_behind if catching_up else lambda: None,
    )
    sending = _start("sender", sender.run, stop)
    scheduler = BackgroundScheduler(
        timezone=UTC, job_defaults={"misfire_grace_time": None, "coalesce": True}
    )
    jobs = ((tick, settings.tick_seconds), (_apply_retention, 3600), (_count_programme, 60))
    for job, seconds in jobs:
        # An interval job would otherwise first run a whole interval after each start.
        scheduler.add_job(
            job, "interval", (clinic, stop), seconds=seconds, next_run_time=datetime.now(UTC)
        )
    scheduler.start()
    try:
        yield
    finally:
        stop.set()
        clinic.outbox_changed.set()
        if catching_up:
            catching_up.wake()
        scheduler.shutdown()
        sending.join()


def _apply_retention(clinic: Clinic, stop: Event) -> None:
    with clinic.read_only() as work:
        due = retention.is_due(work)
    for _ in retention.sweep(clinic) if due else ():
        if stop.wait(0.05):
            return


def _count_programme(clinic: Clinic, stop: Event) -> None:
    # On a thread of its own, so that stopping does not wait for a long count.
    _start("programme", lambda _: programme_stats.refresh(clinic), stop)


def _start(name: str, run: Callable[[Event], None], stop: Event) -> Thread:
    thread = Thread(target=run, args=(stop,), name=name, daemon=True)
    thread.start()
    return thread
