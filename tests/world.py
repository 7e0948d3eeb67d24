"""A clinic to test with: the real code and a real database, a still clock and sandbox channels."""

from datetime import timedelta
from itertools import count
from uuid import uuid4

from sqlalchemy import select

from bot.care.core.clinic import Clinic
from bot.care.patients import registry, telegram_links
from bot.care.replies.receive import receive
from bot.care.reports import patient_record
from bot.channels.messages import Arrival, Inbound
from bot.channels.sandbox import SandboxChannel
from bot.clock import MovableClock
from bot.settings import Settings
from bot.worker.sender import drain
from bot.worker.tick import tick
from storage.models.patients import Patient

DEFAULTS = {
    "clinic_name": "Riverside Clinic",
    "clinic_phone": "202-555-0100",
    "public_url": "http://localhost:8000",
    "secret_key": "a key for tests, and for nothing else",
    "alert_from": "limbcheck@clinic.example",
    "alert_to": "nurse@clinic.example",
    "telegram_bot_name": "example_bot",
    "sms_rate": 1e6,
    "telegram_rate": 1e6,
}
STAFF = "a coordinator"


class World:
    def __init__(self, start, **settings):
        self.clock = MovableClock(start)
        self.clinic = Clinic(Settings.only(**(DEFAULTS | settings)), self.clock)
        self.channels = {name: SandboxChannel() for name in ("sms", "telegram", "email")}
        self.clinic.channels_on = set(self.channels)
        self._numbers = count(1)

    def enrol(self, instrument="lel", *, name="Ana Ruiz", telegram=False, send=True, **options):
        """Enrols a consenting patient on a number of their own, unless told otherwise."""
        number = next(self._numbers)
        details = registry.Details(
            options.pop("record_id", f"{number:04}"),
            name,
            None if telegram else options.pop("phone", fictional_number(number)),
            *(options.pop(key, None) for key in ("birth_date", "timezone")),
            options.pop("language", "en"),
            answer_by=options.pop("answer_by", None),
        )
        options.setdefault("consented", True)
        with self.clinic.transaction() as work:
            patient = registry.enrol(work, details, instrument, by=STAFF, **options)
            link = telegram and telegram_links.issue(work, patient.id, "example_bot", by=STAFF)
            phone = Phone(self, patient.channel, patient.phone or str(7000 + number), patient.id)
        if link:
            phone.deliver(link.partition("=")[2], arrival=Arrival.LINK)
        if send:
            self.send()
        return phone

    def stranger(self, number="+12025550199"):
        return Phone(self, "sms", number, None)

    def do(self, action, *arguments, **options):
        """Runs one of the clinic's actions as a coordinator, and sends what comes of it."""
        with self.clinic.transaction() as work:
            result = action(work, *arguments, by=STAFF, **options)
        self.send()
        return result

    def send(self):
        drain(self.clinic, self.channels)

    def wait(self, **time):
        """Jumps ahead, as after downtime, and lets the worker run once."""
        self.clock.advance(timedelta(**time))
        tick(self.clinic)
        self.send()

    def live(self, days):
        """Lets whole days pass with the worker running once in each."""
        for _ in range(days):
            self.wait(days=1)

    def rows(self, table, *where):
        with self.clinic.read_only() as work:
            return work.session.scalars(select(table).where(*where).order_by(table.id)).all()

    def emails(self, subject=""):
        return [email for email in self.channels["email"].sent if subject in email.subject]


class Phone:
    """A patient's end of the conversation."""

    def __init__(self, world, channel, address, patient_id):
        self.world, self.channel, self.address, self.patient_id = (
            world,
            channel,
            address,
            patient_id,
        )

    @property
    def messages(self):
        return [sent for sent in self.world.channels[self.channel].sent if sent.to == self.address]

    @property
    def texts(self):
        return [message.body for message in self.messages]

    @property
    def last(self):
        return self.texts[-1]

    def deliver(self, text, **details):
        """Hands a message to the clinic, and leaves any reply in the outbox."""
        details.setdefault("provider_id", uuid4().hex)
        inbound = Inbound(channel=self.channel, address=self.address, text=text, **details)
        return receive(self.world.clinic, inbound)

    def say(self, *texts, **details):
        """Sends each in turn, a moment apart. Returns what came back to the last, joined."""
        for text in texts:
            before = len(self.messages)
            self.world.clock.advance(timedelta(seconds=2))
            self.deliver(str(text), **details)
            self.world.send()
        return "\n".join(self.texts[before:])

    def button(self, label):
        """The data of the newest button with this label."""
        rows = (row for message in reversed(self.messages) for row in message.buttons)
        return next(data for row in rows for text, data in row if text == label)

    def tap(self, data):
        received = self.deliver(data, arrival=Arrival.TAP)
        self.world.send()
        return received

    def complete(self, answers):
        """Accepts the open invitation and answers every question."""
        return self.say("1", *answers)

    @property
    def record(self):
        with self.world.clinic.read_only() as work:
            return patient_record.summary(work, work.session.get_one(Patient, self.patient_id))

    @property
    def answers(self):
        return self.record["screenings"][-1]["answers"]

    @property
    def alerts(self):
        return [alert["kind"] for alert in self.record["alerts"]]

    @property
    def inbox(self):
        return [(item["reason"], item["text"]) for item in self.record["inbox"]]


def fictional_number(index):
    """555-01xx is reserved for fiction in every area code."""
    return f"+1{202 + index // 100}55501{index % 100:02}"
