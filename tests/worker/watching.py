"""What a test of sending looks at, and does in a carrier's place."""

from urllib.parse import parse_qsl, urlsplit

from flask import Flask

from bot.care.outbox import operator_notices
from bot.care.sending import outcomes
from bot.web import health

ON_CALL = "+12025550177"
CHEST_PAIN = "I have chest pain and can't breathe"


def notices(world):
    with world.clinic.read_only() as work:
        return [notice.text for notice in operator_notices.active(work)]


def get(world, path):
    app = Flask(__name__)
    app.register_blueprint(health.blueprint(world.clinic))
    return app.test_client().get(path)


def problems(world):
    """What /healthz/alerts says is wrong."""
    response = get(world, "/healthz/alerts")
    assert response.status_code == (503 if response.json["problems"] else 200)
    return response.json["problems"]


def report(world, sms, status, code=""):
    """Hands the clinic a text's status callback."""
    sms.status, sms.error_code = status, code or None
    arguments = dict(parse_qsl(urlsplit(sms.status_callback).query))
    form = {"MessageSid": sms.sid, "MessageStatus": status, "ErrorCode": str(code)}
    outcomes.record_report(world.clinic, world.channels["sms"].parse_status(arguments, form))
    world.send()


def keep_trying(world, times):
    """Lets the longest backoff pass so many times."""
    for _ in range(times):
        world.wait(minutes=2)
