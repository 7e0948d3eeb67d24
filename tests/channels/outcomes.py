import traceback

import pytest

from bot.channels.messages import ChannelError, Failure


def error_of(call, *arguments):
    """The `ChannelError` a call raises, having checked that no library's error trails it."""
    with pytest.raises(ChannelError) as caught:
        call(*arguments)
    assert "".join(traceback.format_exception(caught.value)).count("Traceback") == 1
    return caught.value


def failure_of(call, *arguments) -> Failure:
    return error_of(call, *arguments).failure


def patience(fault):
    return 0.3 if fault.hangs else 10
