from contextlib import closing

import pytest

from bot.channels.sms import SmsChannel
from tests.standins.twilio import TwilioStandIn


@pytest.fixture
def twilio():
    with TwilioStandIn() as twilio:
        yield twilio


@pytest.fixture
def wired(make_world, twilio):
    """A world whose SMS goes through the real client to the stand-in, on the same still clock."""
    world = make_world(**twilio.settings)
    twilio.clock = world.clock
    with closing(SmsChannel(world.clinic.settings)) as world.channels["sms"]:
        yield world
