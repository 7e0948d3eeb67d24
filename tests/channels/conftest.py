from contextlib import ExitStack, closing

import pytest

from bot.channels.messages import TIMEOUT
from bot.settings import Settings


@pytest.fixture
def connect():
    """Opens a channel on a stand-in, with any settings changed, and closes it after the test."""
    with ExitStack() as stack:

        def connect(kind, server, timeout=TIMEOUT, **changes):
            settings = Settings.only(**(server.settings | changes))
            return stack.enter_context(closing(kind(settings, timeout)))

        yield connect
