"""Twilio's account, where it posts patients' replies, and whether its list can be read."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urldefrag

from bot.channels.checks import sms_senders
from bot.channels.checks.findings import (
    SET_WEBHOOKS,
    Finding,
    Verdict,
    fail,
    failed,
    host_of,
    ok,
    warn,
)
from bot.channels.checks.sms_senders import Senders
from bot.channels.messages import ChannelError, Failure, Outgoing
from bot.channels.sms import SmsChannel
from bot.channels.twilio_api import RETRY_OPTIONS, error_code
from bot.channels.twilio_list import is_redacted
from bot.settings import Settings

RECEIPT_SECONDS = 15
_REDACTED = (
    "Message Redaction is on, so a text that arrives while this server is down cannot be read "
    "afterwards: staff are told, and the patient is asked to send it again. Turn redaction off in "
    "Twilio's messaging settings, then run this with --test-text."
)


@dataclass(frozen=True)
class _Hook:
    """The number or the messaging service whose webhook gets the replies."""

    name: str
    record: Any
    url_field: str
    method_field: str


def examine(sms: SmsChannel, settings: Settings, set_webhooks: bool) -> Iterator[Finding]:
    wanted = f"{settings.base_url}/webhooks/twilio"
    with sms.api.client() as client:
        account = client.api.v2010.accounts(client.account_sid).fetch()
    if account.status != "active":
        yield fail(f"The account is {account.status}. See Twilio's console.")
    elif account.type == "Trial":
        yield warn("This is a trial account, which texts only numbers verified with Twilio.")
    else:
        yield ok("Twilio accepts the account and token.")
    senders = sms_senders.find(sms)
    yield from sms_senders.examine(sms, senders, settings.region)
    for hook in _hooks(senders):
        if hook.record is senders.service and not sms.service:
            # It may serve other programs, so it is not ours to change unless the settings name it.
            yield _judge_unnamed_service(hook, wanted)
            continue
        with sms.api.client():
            yield _judge(_point(hook, wanted) if set_webhooks else hook, wanted)
    yield from _redaction(sms)


def send_test(sms: SmsChannel, phone: str, body: str) -> Finding:
    """Send a text and wait for its receipt, since a carrier refuses only after Twilio accepts."""
    sid = sms.send(Outgoing(0, phone, body))
    deadline = time.monotonic() + RECEIPT_SECONDS
    while time.monotonic() < deadline:
        try:
            with sms.api.client() as client:
                record = client.messages(sid).fetch()
        except ChannelError:
            break
        if record.status == "delivered" and is_redacted(record):
            return fail(f"The test text was delivered. {_REDACTED}")
        if record.status == "delivered":
            return ok("The test text was delivered.")
        if record.status in ("failed", "undelivered"):
            code = error_code(record.error_code) or record.status
            return failed("sms", ChannelError(Failure.REJECTED, code))
        time.sleep(1)
    return warn("Twilio took the test text, but has no receipt for it yet. Look at the phone.")


def _hooks(senders: Senders) -> list[_Hook]:
    """Return the webhooks that get the replies. A service's overrides those of its numbers."""
    service = senders.service
    if service and not service.use_inbound_webhook_on_number:
        return [_Hook("the messaging service", service, "inbound_request_url", "inbound_method")]
    return [_Hook(each.phone_number, each, "sms_url", "sms_method") for each in senders.numbers]


def _judge_unnamed_service(hook: _Hook, wanted: str) -> Finding:
    finding = _judge(hook, wanted)
    if finding.verdict is Verdict.OK:
        return finding
    return Finding(
        finding.verdict,
        f"TWILIO_FROM is in the messaging service {hook.record.sid}, whose webhook overrides the "
        f"number's. Give that as TWILIO_MESSAGING_SERVICE_SID. {finding.text}",
    )


def _redaction(sms: SmsChannel) -> Iterator[Finding]:
    try:
        with sms.api.client() as client:
            newest = client.messages.list(limit=5)
    except ChannelError as error:
        yield warn(f"The message list cannot be read ({error.code}), so downtime loses texts.")
        return
    # A patient can send an empty text, but we cannot.
    telling = newest[:1] if newest and newest[0].direction != "inbound" else newest
    if telling and all(map(is_redacted, telling)):
        yield fail(_REDACTED)


def _point(hook: _Hook, url: str) -> _Hook:
    changes = {hook.url_field: f"{url}#{RETRY_OPTIONS}", hook.method_field: "POST"}
    return _Hook(hook.name, hook.record.update(**changes), hook.url_field, hook.method_field)


def _judge(hook: _Hook, wanted: str) -> Finding:
    url, options = urldefrag(getattr(hook.record, hook.url_field) or "")
    replies = f"Replies to {hook.name}"
    if getattr(hook.record, "sms_application_sid", None):
        return fail(f"{replies} go to a TwiML app. Remove it from the number in Twilio's console.")
    if url != wanted:
        where = f"to another webhook, at {host_of(url)}" if url else "nowhere"
        return fail(f"{replies} go {where}. They should go to {wanted}. {SET_WEBHOOKS}")
    if getattr(hook.record, hook.method_field) != "POST":
        return fail(f"{replies} are not sent by POST. {SET_WEBHOOKS}")
    if "rp=" not in options or "rt=" not in options:
        return warn(f"{replies} are not retried if this server is slow. {SET_WEBHOOKS}")
    return ok(f"{replies} go to {wanted}, with retries.")
