"""The console without a browser: a visitor who reads pages and sends forms, and every address."""

import re
from dataclasses import dataclass
from datetime import timedelta
from functools import cache
from html import unescape
from html.parser import HTMLParser

from flask import session
from jinja2 import BytecodeCache

from bot.care.accounts import passwords, sessions, staff
from bot.care.alerts import lifecycle
from bot.care.follow_ups import booking, measurements
from bot.care.follow_ups.booking import Slot
from bot.care.patients import registry
from bot.care.replies import inbox
from bot.care.screenings import staff_entry
from bot.channels.hl7.ack import Refusal
from bot.channels.sandbox import SandboxChannel
from bot.web.app import create_app
from bot.web.console.base import access
from storage.models.alerts import Alert, FollowUpKind, Outcome
from storage.models.hospital import Filing
from storage.models.messages import Reply
from storage.models.screenings import Enrolment
from storage.models.staff import Role
from tests.world import STAFF

PASSWORD = "three unrelated words"
WELL, SWOLLEN = [0] * 13, [1, 1, 1, 0, 0, 2, 4, 0, 0, 0, 0, 0, 0]


@cache
def password_hash():
    return passwords.hashed(PASSWORD)


class _Compiled(BytecodeCache):
    """Every test makes an app of its own, and would otherwise compile each template again."""

    code = {}

    def load_bytecode(self, bucket):
        bucket.code = self.code.get(bucket.key)

    def dump_bytecode(self, bucket):
        self.code[bucket.key] = bucket.code


def app_of(world):
    app = create_app(world.clinic, world.channels)
    app.jinja_env.bytecode_cache = _Compiled()
    return app


def hire(world, role=Role.COORDINATOR, name=None, email=None):
    with world.clinic.transaction() as work:
        person = staff.add(
            work, email or f"{role}@clinic.example", name or f"Sam {role.title()}", role, by=STAFF
        )
        staff.set_password(work, person, password_hash(), by=STAFF)
    return person


class Page(HTMLParser):
    """A response, with its `words` as a person would read them and its `elements`."""

    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.location = (
            response,
            response.status_code,
            response.location,
        )
        self.path = response.request.path
        self.elements, self._parts = [], []
        self.html = response.text if response.mimetype == "text/html" else ""
        self.feed(self.html)
        self.words = " ".join("".join(self._parts).split())

    def handle_starttag(self, tag, attrs):
        self.elements.append((tag, dict(attrs)))
        self._parts.append(" " * (tag in ("td", "th", "li", "p", "dd", "dt", "small")))

    def handle_data(self, data):
        self._parts.append(data)

    def __contains__(self, words):
        return words in self.words

    def __repr__(self):
        return f"<{self.status} {self.words}>"

    def field(self, name):
        return next(attrs.get("value") for _, attrs in self.elements if attrs.get("name") == name)

    def error(self, field):
        found = re.search(rf'id="{field}-error">.*?</span>(.*?)</p>', self.html)
        return found and unescape(found[1])


class Visitor:
    def __init__(self, app, address="192.0.2.1"):
        self.app, self.client = app, app.test_client()
        self.client.environ_base["REMOTE_ADDR"] = address
        self.host = app.extensions["clinic"].settings.base_url

    def get(self, path, follow=True):
        return Page(self.client.get(path, base_url=self.host, follow_redirects=follow))

    def post(self, path, follow=True, **fields):
        fields.setdefault("csrf_token", self.token())
        sent = self.client.post(path, base_url=self.host, data=fields, follow_redirects=follow)
        return Page(sent)

    def token(self):
        return self.get("/welcome").field("csrf_token")

    def sign_in(self, email, password=PASSWORD, **fields):
        return self.post("/sign-in", email=email, password=password, **fields)

    def become(self, person):
        """Signed in without the cost of checking a password."""
        with self.app.extensions["clinic"].transaction() as work:
            token = sessions.begin(work, work.session.merge(person))
        with self.app.test_request_context():
            access.hold(token)
            signed_in = dict(session)
        with self.client.session_transaction(base_url=self.host) as cookie:
            cookie.update(signed_in)
        return self

    @property
    def is_in(self):
        return self.get("/", follow=False).status == 200


@dataclass
class Route:
    endpoint: str
    method: str
    path: str


def furnish(world, text="Ana Ruiz"):
    """One of everything, with `text` wherever someone could type. Gives values for the url map."""
    colleague = hire(world, name=text, email="colleague@clinic.example")
    ana = world.enrol(name=text, record_id=text)
    ana.complete(WELL)
    world.wait(days=90)
    ana.complete(SWOLLEN)
    ana.say(f"I would like a word about this {text}")
    given = registry.Details(text, text, ana.address)
    world.do(registry.enrol, given, "ull27")
    ana.complete([2] * 27)
    ana.say(f"My leg is red and hot and I have a fever {text}")
    world.stranger().say(f"chest pain and I cannot breathe {text}")
    world.stranger("+12025550198").say(f"who is this {text}")
    world.do(registry.enrol, registry.Details("unlinked", text, None), "lel")
    positive = world.rows(Alert)[0]
    slot = Slot(FollowUpKind.VISIT, world.clock() + timedelta(hours=2), text, None, text)
    visit = world.do(booking.book, ana.patient_id, slot, positive.id)
    world.do(lifecycle.assign, positive.id, colleague.id)
    world.do(lifecycle.resolve, world.rows(Alert)[1].id, Outcome.OTHER, text)
    world.do(registry.add_note, ana.patient_id, text)
    world.do(inbox.write_to, ana.patient_id, text)
    tape = {"spacing_cm": 10, "left_cm": [20, 30], "right_cm": [20, 20]}
    measured = world.do(
        measurements.record, ana.patient_id, limb="arm", affected_side="left", **tape
    )
    long_ago = world.clock().date() - timedelta(days=200)
    chart = world.channels["hl7"] = SandboxChannel()
    chart.fail_next(Refusal("AE", text))
    world.clinic.channels_on.add("hl7")
    typed = world.do(
        staff_entry.enter, ana.patient_id, "lel", dict(enumerate(WELL, 1)), "paper", long_ago
    )
    return {
        "measurement_id": measured.id,
        "screening_id": typed.id,
        "filing_id": world.rows(Filing)[0].id,
        "patient_id": ana.patient_id,
        "alert_id": positive.id,
        "follow_up_id": visit.id,
        "reply_id": world.rows(Reply, Reply.inbox.is_not(None))[0].id,
        "enrolment_id": world.rows(Enrolment)[0].id,
        "staff_id": colleague.id,
        "key": "lel",
        "language": "en",
        "name": "consent",
    }


def routes(app, values):
    """Every route for people, from the url map. With no values, those that need none."""
    addresses = app.url_map.bind("localhost")
    for rule in app.url_map.iter_rules():
        if rule.endpoint == "static" or rule.endpoint.startswith(
            ("webhooks.", "answer_page.", "health.")
        ):
            continue
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            if values or not rule.arguments:
                own = {name: values[name] for name in rule.arguments}
                yield Route(rule.endpoint, method, addresses.build(rule.endpoint, own, method))


def pages(app, values):
    return [route.path for route in routes(app, values) if route.method == "GET"]
