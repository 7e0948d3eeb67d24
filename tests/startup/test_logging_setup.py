"""Logging is global, so each case runs in a process of its own."""

import subprocess
import sys
from pathlib import Path
from textwrap import dedent

ROOT = Path(__file__).parents[2]
PRELUDE = """
import logging, threading
from bot.startup.logging_setup import configure_logging
from bot.settings import Settings
log = logging.getLogger("bot.example")
def start(**values):
    configure_logging(Settings.only(log_level="DEBUG", **values))
def fail():
    try:
        raise KeyError("MARKER")
    except KeyError as error:
        raise ValueError("MARKER") from error
"""


def logged(script):
    command = [sys.executable, "-c", PRELUDE + dedent(script)]
    return subprocess.run(command, capture_output=True, text=True, timeout=60, cwd=ROOT).stderr


def test_exceptions_show_their_types_and_frames_but_never_their_messages():
    text = logged("""
        start()
        try:
            fail()
        except ValueError as error:
            log.exception("Caught %s", error)
            log.error(error)
            log.error("Too few %s %s", "MARKER")
        thread = threading.Thread(target=fail)
        thread.start()
        thread.join()
        fail()
    """)
    assert "MARKER" not in text
    assert text.count("in fail\nKeyError\nwhich led to:") == 3
    assert "Caught ValueError" in text
    assert "Unprintable log entry" in text


def test_secrets_numbers_and_addresses_are_hidden():
    text = logged("""
        start()
        start(twilio_auth_token="tok-MARKER", smtp_url="smtps://me:p%40ss-MARKER@mail.example")
        log.info("a tok-MARKER b p@ss-MARKER c +12025550142 d %s\\ne", "ana@home.example")
    """)
    assert text.endswith("bot.example: a [hidden] b [hidden] c [hidden] d [hidden]\\ne\n")
    assert text.count("\n") == 1


def test_the_providers_libraries_say_nothing_even_when_debugging():
    text = logged("""
        from datetime import UTC, datetime
        from bot.channels import open_channels
        from bot.channels.messages import ChannelError, Outgoing
        from tests.standins.http import Response
        from tests.standins.telegram import TelegramStandIn
        from tests.standins.twilio import TwilioStandIn
        start()
        with TwilioStandIn() as twilio, TelegramStandIn() as telegram:
            channels = open_channels(Settings.only(**twilio.settings, **telegram.settings))
            channels["sms"].find_sent(Outgoing(1, "+12025550142", "MARKER"), datetime.now(UTC))
            telegram.faults.script(Response(200, b"MARKER"))
            try:
                channels["telegram"].send(Outgoing(1, "42", "MARKER"))
            except ChannelError as error:
                log.warning("Not sent: %s", error.code)
    """)
    assert text.endswith("Not sent: bad-response\n")
    assert text.count("\n") == 1
