"""The parts of the stand-ins that the channels' own tests do not reach."""

from contextlib import closing

import pytest

from bot.channels.messages import Outgoing
from bot.channels.sms import SmsChannel
from bot.channels.telegram import TelegramChannel
from bot.settings import Settings
from tests.standins.faults import Fault, Faults
from tests.standins.http import HttpStandIn, Response
from tests.standins.telegram import TelegramStandIn
from tests.standins.twilio import TwilioStandIn


class Webhook(HttpStandIn):
    def __init__(self):
        super().__init__()
        self.requests = []

    def operation(self, request):
        return request.path

    def answer(self, operation, request):
        self.requests.append(request)
        return Response(200, b"")


@pytest.fixture
def webhook():
    with Webhook() as webhook:
        yield webhook


def test_twilios_library_accepts_the_stand_ins_signature(webhook):
    with TwilioStandIn() as twilio:
        twilio.webhook_url = f"{webhook.url}/webhooks/twilio#rc=3"
        assert twilio.text("+12025550142", "sí + no & 1") == 200
    (request,) = webhook.requests
    sms = SmsChannel(Settings.only(**twilio.settings, public_url=webhook.url))
    headers = {"X-Twilio-Signature": request.headers["x-twilio-signature"]}
    assert sms.is_authentic(request.path, request.fields, headers)


def test_a_status_callback_goes_where_the_send_asked(webhook):
    with TwilioStandIn() as twilio:
        with closing(SmsChannel(Settings.only(**twilio.settings, public_url=webhook.url))) as sms:
            sms.send(Outgoing(7, "+12025550142", "Hello"))
        twilio.report(twilio.wait_for("+12025550142")[0], "undelivered", 30003)
    fields = webhook.requests[0].fields
    assert (fields["message"], sms.parse_status(fields, fields).code) == ("7", "30003")


def test_telegram_posts_an_update_with_the_secret_until_it_is_taken(webhook):
    with TelegramStandIn() as telegram:
        with closing(TelegramChannel(Settings.only(**telegram.settings))) as channel:
            channel.call(lambda bot: bot.set_webhook(f"{webhook.url}/hook", secret_token="s3"))
        webhook.faults.script(Fault.DROP)
        telegram.say(42, "Hello")
        telegram.wait_until(lambda: not telegram.pending)
    assert webhook.calls["/hook"] == 2
    assert webhook.requests[0].headers["x-telegram-bot-api-secret-token"] == "s3"


def test_random_faults_repeat_with_their_seed():
    def run():
        faults = Faults()
        faults.at_random(0.5, seed=1)
        return [faults.draw("create") for _ in range(200)]

    assert run() == run()
    assert set(run()) == {None, *Fault}
