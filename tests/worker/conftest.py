from contextlib import ExitStack, closing

import pytest

from bot.channels.email import EmailChannel
from bot.channels.sms import SmsChannel
from tests.standins.mail import MailStandIn
from tests.standins.twilio import TwilioStandIn


class RecordingSms(SmsChannel):
    """Keeps what Twilio accepted, as the sandbox does, so that a world's phones can show it."""

    def __init__(self, settings):
        super().__init__(settings)
        self.sent = []

    def send(self, message):
        sid = super().send(message)
        self.sent.append(message)
        return sid


@pytest.fixture
def twilio():
    with TwilioStandIn() as twilio:
        yield twilio


@pytest.fixture
def wired(make_world, twilio):
    """A world whose SMS goes through the real client to the stand-in, on the same still clock."""
    world = make_world(**twilio.settings)
    twilio.clock = world.clock
    with closing(RecordingSms(world.clinic.settings)) as world.channels["sms"]:
        yield world


@pytest.fixture
def mail():
    with MailStandIn() as mail:
        yield mail


@pytest.fixture
def wire(make_world, twilio, mail):
    """Makes a world whose texts and emails go through the real clients to the stand-ins."""
    with ExitStack() as stack:

        def wire(**settings):
            world = make_world(**twilio.settings | mail.settings | settings)
            twilio.clock = world.clock
            for name, kind in (("sms", RecordingSms), ("email", EmailChannel)):
                world.channels[name] = stack.enter_context(closing(kind(world.clinic.settings)))
            return world

        yield wire
