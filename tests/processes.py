"""Real `limbcheck` processes, with stand-ins for Twilio and Telegram and a real SMTP server.

with Site(folder, database_url) as site:
    site.serve()
    ana = site.enrol("lel")
    ana.hears("Reply 1")
    ana.ask("1")                  # the reply
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import cached_property
from itertools import count
from pathlib import Path
from threading import Event

import requests
from sqlalchemy import func, select, update

from bot.care.core.clinic import Clinic
from bot.care.patients import registry, telegram_links
from bot.care.reports import patient_record
from bot.settings import Settings
from storage.models.messages import Delivery, Message
from tests.standins.faults import eventually
from tests.standins.mail import MailStandIn
from tests.standins.telegram import TelegramStandIn
from tests.standins.twilio import TwilioStandIn
from tests.world import DEFAULTS, STAFF, fictional_number

PATIENCE = 180  # seconds, for a loaded machine; a test that passes waits only as long as it must
# Only ever signed and printed: webhooks go straight to the port, as from a TLS proxy.
PUBLIC_URL = "https://checkin.clinic.example"
# .ci/check-wheel names an installed command, which must see nothing of this checkout.
INSTALLED = os.environ.get("INSTALLED_LIMBCHECK")
LIMBCHECK = (INSTALLED,) if INSTALLED else (sys.executable, "-m", "bot.cli")


def environment(settings):
    """Ours, without a developer's own settings or proxies."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not re.match(r"LIMBCHECK_|TWILIO_|\w+_proxy$", name, re.I)
    }
    given = {f"LIMBCHECK_{n.upper()}": str(v) for n, v in settings.items() if v is not None}
    return inherited | given | {"PYTHONPATH": "" if INSTALLED else str(Path(__file__).parents[1])}


def browse():
    """An HTTP session that no proxy setting can lead away from loopback."""
    session = requests.Session()
    session.trust_env = False
    return session


class Process:
    """Its standard output and error go to one file, so no full pipe can block it."""

    def __init__(self, command, log_file, env):
        self.log_file = log_file
        with log_file.open("wb") as log:
            self.popen = subprocess.Popen(
                command, env=env, cwd=log_file.parent, stdout=log, stderr=subprocess.STDOUT
            )

    @property
    def log(self):
        return self.log_file.read_text()

    @cached_property
    def url(self):
        return self.prints(r"http://(127\.0\.0\.1|localhost):\d+")[0]

    def prints(self, pattern):
        try:
            eventually(
                lambda: re.search(pattern, self.log) or self.popen.poll() is not None, PATIENCE
            )
        finally:
            found = re.search(pattern, self.log)
            assert found, f"{pattern!r} is not in:\n{self.log}"
        return found

    def terminate(self):
        """SIGTERM. Returns the exit status."""
        self.popen.terminate()
        return self.popen.wait(PATIENCE)

    def kill(self):
        self.popen.kill()
        self.popen.wait()


class Site:
    """One installation. Telegram is by webhook unless `telegram_webhook_secret` is None."""

    def __init__(self, folder, database_url, *, telegram=None, mail=None, **settings):
        self.folder, self.processes, self.web = folder, [], None
        self._stack, self._numbers = ExitStack(), count(1)
        self.twilio = self._stack.enter_context(TwilioStandIn())
        self.telegram = self._stack.enter_context(telegram or TelegramStandIn())
        self.mail = self._stack.enter_context(mail or MailStandIn())
        self.settings = {
            **DEFAULTS,
            **self.twilio.settings,
            **self.telegram.settings,
            **self.mail.settings,
            "database_url": database_url,
            "public_url": PUBLIC_URL,
            "telegram_webhook_secret": "a-secret-for-the-stand-in",
            "send_window": "00:00-24:00",
            "repeat_seconds": 0,  # these patients answer faster than any person
            "tick_seconds": 0.5,
            **settings,
        }
        self.twilio.webhook_url = f"{PUBLIC_URL}/webhooks/twilio"
        self.telegram.webhook_secret = self.settings["telegram_webhook_secret"]
        self.http = self._stack.enter_context(browse())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()
        self._stack.close()

    @cached_property
    def clinic(self):
        """For setting up and looking, which is quicker here than by a command."""
        clinic = Clinic(Settings.only(**self.settings))
        self._stack.callback(clinic.close)
        return clinic

    @property
    def logs(self):
        return "".join(process.log for process in self.processes)

    def start(self, *arguments, program=LIMBCHECK, **settings):
        """Returns at once."""
        log_file = self.folder / f"process-{len(self.processes)}.log"
        env = environment(self.settings | settings)
        self.processes.append(Process([*program, *map(str, arguments)], log_file, env))
        return self.processes[-1]

    def run(self, *arguments, status=0, **settings):
        """Runs a command to its end, and returns all that it printed."""
        process = self.start(*arguments, **settings)
        assert process.popen.wait(PATIENCE) == status, process.log
        return process.log

    def show(self, record_id):
        return json.loads(self.run("show", record_id, "--json"))

    def serve(self, *options, **settings):
        return self.route_to(self.start("serve", "--port", 0, *options, **settings))

    def work(self, **settings):
        worker = self.start("worker", **settings)
        worker.prints("is working")
        return worker

    def route_to(self, web):
        """Sends the webhooks to this process from now on."""
        self.web, url = web, f"{web.url}/webhooks/telegram"
        self.telegram.webhook_url = self.telegram.webhook_secret and url
        return web

    def get(self, path, **options):
        return self.http.get(self.web.url + path, allow_redirects=False, **options)

    def post(self, path, **options):
        return self.http.post(self.web.url + path, allow_redirects=False, **options)

    def handset(self, channel="sms"):
        """A phone that nobody has enrolled yet."""
        number = next(self._numbers)
        address = fictional_number(number) if channel == "sms" else 7000 + number
        return Handset(self, channel, address, f"{number:04}")

    def enrol(self, instrument="lel", channel="sms", *, name="Ana Ruiz", link=True, **options):
        """With `link`, a Telegram patient opens theirs."""
        phone = self.handset(channel)
        details = registry.Details(
            phone.record_id, name, phone.address if channel == "sms" else None
        )
        with self.clinic.transaction() as work:
            patient = registry.enrol(work, details, instrument, consented=True, by=STAFF, **options)
            phone.patient_id = patient.id
            if channel == "telegram":
                phone.token = telegram_links.issue(work, patient.id, "bot", by=STAFF).partition(
                    "="
                )[2]
        if channel == "telegram" and link:
            phone.say(f"/start {phone.token}")
        return phone

    @contextmanager
    def without_backoff(self):
        """Brings every retry forward to now, for a test that is not about the waits between."""
        done, retried = Event(), Message.state.in_([Delivery.QUEUED, Delivery.UNKNOWN])

        def hurry():
            while not done.wait(0.2):
                with self.clinic.transaction() as work:
                    waiting = (retried, Message.attempts > 0, Message.due_at > work.now)
                    work.session.execute(update(Message).where(*waiting).values(due_at=work.now))

        with ThreadPoolExecutor(1) as pool:
            hurrying = pool.submit(hurry)
            try:
                yield
            finally:
                done.set()
        hurrying.result()

    def unsent(self):
        with self.clinic.read_only() as work:
            return work.session.scalar(select(func.count(Message.due_at)))

    def settle(self, timeout=PATIENCE):
        """Waits for an empty outbox, after which what has not been sent never will be."""
        eventually(lambda: not self.unsent(), timeout)


class Handset:
    """A patient's end of the conversation, through the provider's stand-in."""

    def __init__(self, site, channel, address, record_id):
        self.site, self.channel, self.address, self.record_id = site, channel, address, record_id
        self.provider = site.twilio if channel == "sms" else site.telegram
        self.patient_id = self.token = None

    @property
    def messages(self):
        return self.provider.sent_to(self.address)

    @property
    def texts(self):
        return [m.body if self.channel == "sms" else m.fields["text"] for m in self.messages]

    def hears(self, words, after=0):
        """Waits for a text with these words, beyond the first `after`."""

        def found():
            return next((text for text in self.texts[after:] if words in text), None)

        return self.provider.wait_until(found, PATIENCE, about=self.address)

    def say(self, text):
        if self.channel == "sms":
            sms = self.provider.receive(self.address, str(text))
            assert self.provider.deliver(sms, via=self.site.web.url) == 200
            return sms
        return self.provider.say(self.address, str(text))

    def ask(self, *texts, tap=False):
        """Sends each once the last was answered, and returns the final reply."""
        for text in texts:
            before = len(self.texts)
            if tap:
                self.provider.tap(self.messages[-1], str(text))
            else:
                self.say(text)
            reply = self.hears("", before)
        return reply

    @property
    def record(self):
        with self.site.clinic.read_only() as work:
            return patient_record.summary(work, registry.require(work, self.record_id))

    @property
    def answers(self):
        return self.record["screenings"][-1]["answers"]

    @property
    def emails(self):
        """The emails that link to this patient."""
        with self.site.clinic.read_only() as work:
            link = rf"/patients/{registry.require(work, self.record_id).id}\b"
        return [mail for mail in self.site.mail.sent_to() if re.search(link, mail.text)]
