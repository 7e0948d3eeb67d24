"""The demo's clinic: a throwaway database, a clock that can be moved, and sandbox channels."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path
from threading import RLock
from typing import Any

from sqlalchemy import event

from bot.care.core.clinic import Clinic
from bot.channels.messages import Channel, Outgoing
from bot.channels.sandbox import SandboxChannel
from bot.clock import Clock, MovableClock
from bot.send_window import local_moment
from bot.settings import Settings
from bot.web.demo.cast import CAST, NEWCOMER, SHORT_CAST
from bot.web.demo.crowd import Crowd
from bot.web.demo.history import Story

# Too long for a real Telegram name, so that the demo's links lead to nobody's bot.
BOT_NAME = "fictional_limbcheck_demo_clinic_bot"
MID_MORNING = time(10)
_EMAILS_SHOWN = 6

Tick = Callable[[Clinic], None]
Drain = Callable[[Clinic, Mapping[str, Channel]], None]


def settings_for(folder: Path, address: str) -> Settings:
    return Settings.only(
        database_url=f"sqlite:///{folder / 'demo.sqlite3'}",
        public_url=address,
        clinic_name="Example Clinic",
        clinic_phone="202-555-0100",
        alert_to="coordinators@clinic.example",
        escalate_to="lead-nurse@clinic.example",
        alert_detail="full",
        telegram_bot_name=BOT_NAME,
        repeat_seconds=0,  # a click on the demo's phone is quicker than typing
        sms_rate=1e6,
        telegram_rate=1e6,
        log_level="ERROR",
    )


@dataclass(frozen=True)
class Letter:
    at: datetime
    email: Outgoing

    @property
    def subject(self) -> str:
        return self.email.subject.removeprefix("[limbcheck] ")


class Mailbox(SandboxChannel):
    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock
        self.letters: dict[int, Letter] = {}

    def send(self, message: Outgoing) -> str:
        self.letters[message.id] = Letter(self._clock(), message)
        return super().send(message)

    def newest(self) -> list[Letter]:
        """One digest is enough, however many mornings have gone by."""
        letters = list(self.letters.values())[::-1]
        digests = [letter.email.id for letter in letters if "digest" in letter.subject]
        return [each for each in letters if each.email.id not in digests[1:]][:_EMAILS_SHOWN]


class Stage:
    """Opens mid-morning on a working day, whatever the real time. Close its clinic after use.

    `tick` and `drain` are the worker's, which the web layer may not import.
    """

    def __init__(self, settings: Settings, tick: Tick, drain: Drain, *, busy: bool = False) -> None:
        self.clock = MovableClock()
        self.clinic = clinic = Clinic(settings, self.clock)
        _never_wait_for_the_disk(clinic)
        self.mailbox = Mailbox(self.clock)
        self.channels: dict[str, Channel] = {
            "sms": SandboxChannel(),
            "telegram": SandboxChannel(),
            "email": self.mailbox,
        }
        clinic.channels_on = set(self.channels)
        day = self.clock().astimezone(settings.zone).date()
        while day.weekday() > 4:
            day += timedelta(days=1)
        self.clock.move_to(self.morning_of(day))
        self.lock = RLock()  # nothing is sent or said while time is being moved
        self.story = Story(
            clinic, self.clock, lambda: tick(clinic), lambda: drain(clinic, self.channels)
        ).begin(SHORT_CAST if busy else CAST)
        self.newcomer_id = self.story.ids[NEWCOMER.name]
        if busy:
            self.story.crowd = Crowd(clinic)
            self.story.crowd.gather()
            self.work()

    def morning_of(self, day: date) -> datetime:
        return local_moment(day, MID_MORNING, self.clinic.settings.zone)

    def work(self) -> None:
        """Runs the worker once."""
        with self.lock:
            self.story.tick()
            self.story.send()

    def move_to(self, moment: datetime) -> None:
        with self.lock:
            self.story.live_until(moment)


def _never_wait_for_the_disk(clinic: Clinic) -> None:
    engine = clinic.database.engine
    engine.dispose()

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: Any) -> None:
        connection.execute("PRAGMA synchronous=OFF")
