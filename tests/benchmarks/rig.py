"""What every measurement needs: an installation, load to put on it, and a way to report."""

import re
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlencode

from bot.care.accounts import sessions, staff
from storage.models.staff import Role
from tests.benchmarks.seed import number
from tests.processes import PUBLIC_URL, Site
from tests.standins.http import post
from tests.standins.twilio import sign

CLIENTS = 16
# The product's own defaults, where the tests use faster ones.
AS_SHIPPED = {"tick_seconds": None, "sms_rate": None, "telegram_rate": None}


@dataclass
class Figure:
    name: str
    measured: str
    target: str = ""
    met: bool = True

    def __str__(self):
        verdict = f"  [{self.target}: {'met' if self.met else 'MISSED'}]" if self.target else ""
        return f"  {self.name:<58}{self.measured}{verdict}"


@dataclass
class Rig:
    postgres: object
    patients: int

    @contextmanager
    def site(self, **settings):
        with TemporaryDirectory(prefix="limbcheck-bench-") as folder:
            url = f"sqlite:///{folder}/clinic.sqlite3"
            url = self.postgres.new_database() if self.postgres else url
            with Site(Path(folder), url) as site:
                merged = site.settings | AS_SHIPPED | settings
                site.settings = {name: value for name, value in merged.items() if value is not None}
                yield site
            if self.postgres:
                self.postgres.drop(url)


def webhook(site, patient, text="0"):
    """A signed text from a seeded patient, ready to post, so that signing is not timed."""
    form = site.twilio.inbound_form(site.twilio.receive(number(patient), text))
    with site.twilio.lock:
        site.twilio.messages.pop()  # or catching up would deliver it before we do
    headers = {
        "Content-Type": "application/x-www-form-urlencoded",
        "X-Twilio-Signature": sign(site.twilio.auth_token, f"{PUBLIC_URL}/webhooks/twilio", form),
    }
    return urlencode(form).encode(), headers


def deliver(process, request):
    """Posts one webhook and returns how long it took."""
    started = time.perf_counter()
    status = post(f"{process.url}/webhooks/twilio", *request)
    assert status == 200, f"the webhook got {status}"
    return time.perf_counter() - started


def in_parallel(job, items):
    """Shares the items between the clients. Returns the items a second, and the job's results."""
    shares = [items[client::CLIENTS] for client in range(CLIENTS)]
    with ThreadPoolExecutor(CLIENTS) as pool:
        started = time.perf_counter()
        results = [
            each for share in pool.map(lambda s: list(map(job, s)), shares) for each in share
        ]
        return len(items) / (time.perf_counter() - started), results


def sign_in_to(site):
    """Signs in through the real form. Returns a function that fetches a page."""
    password = "a long phrase for the benchmark"
    with site.clinic.transaction() as work:
        admin = staff.add(work, "admin@clinic.example", "Admin", Role.ADMIN, by="benchmark")
        staff.set_password(work, admin, sessions.passwords.hashed(password), by="benchmark")
    cookies = {}

    def fetch(path, **form):
        # The cookie is marked Secure, so the client would not send it over loopback by itself.
        send = site.post if form else site.get
        response = send(path, data=form, cookies=cookies, headers={"Referer": site.web.url})
        cookies.update(response.cookies)
        return response

    token = re.search(r'name="csrf_token"[^>]*value="([^"]+)"', fetch("/sign-in").text)[1]
    assert fetch("/sign-in", email=admin.email, password=password, csrf_token=token).is_redirect
    return fetch


def percentile(seconds, share):
    """In milliseconds."""
    return 1000 * sorted(seconds)[min(len(seconds) - 1, int(share * len(seconds)))]


def spread(seconds):
    return f"median {percentile(seconds, 0.5):.1f} ms, p99 {percentile(seconds, 0.99):.1f} ms"
