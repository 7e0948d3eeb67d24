import subprocess
import sys

import pytest

from bot.channels import configured, open_channels
from bot.channels.messages import ChannelError, Failure, Outgoing
from bot.channels.sandbox import SandboxChannel
from bot.settings import Settings
from tests.channels.outcomes import error_of
from tests.standins.mail import MailStandIn
from tests.standins.telegram import TelegramStandIn
from tests.standins.twilio import TwilioStandIn


def test_opening_every_channel_calls_no_provider():
    with TwilioStandIn() as twilio, TelegramStandIn() as telegram, MailStandIn() as mail:
        settings = Settings.only(**twilio.settings, **telegram.settings, **mail.settings)
        assert set(open_channels(settings)) == {"sms", "telegram", "email"}
        assert twilio.connections_made == telegram.connections_made == mail.calls.total() == 0


@pytest.mark.parametrize("missing", ["twilio_account_sid", "twilio_auth_token", "twilio_from"])
def test_a_channel_with_half_its_settings_is_off(missing):
    assert configured(Settings.only(**TwilioStandIn().settings | {missing: None})) == set()


def test_the_libraries_of_channels_that_are_off_are_not_loaded():
    script = (
        "import sys; from bot.channels import open_channels, Settings;"
        "open_channels(Settings.only()); print({'twilio', 'telegram'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_the_sandbox_fails_once_for_each_time_it_is_told_to():
    sandbox, message = SandboxChannel(), Outgoing(1, "+12025550142", "Hello")
    sandbox.fail_next(ChannelError(Failure.RETRY, "429"))
    assert error_of(sandbox.send, message).code == "429"
    sandbox.send(message)
    assert sandbox.sent == [message]
