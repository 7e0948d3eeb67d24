"""Twilio's account, and where it posts patients' replies."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urldefrag

from bot.channels.checks.findings import SET_WEBHOOKS, Finding, fail, failed, host_of, ok, warn
from bot.channels.messages import ChannelError, Failure, Outgoing
from bot.channels.sms import SmsChannel
from bot.channels.twilio_api import RETRY_OPTIONS, error_code

RECEIPT_SECONDS = 15


@dataclass(frozen=True)
class _Hook:
    """The number or the messaging service whose webhook gets the replies."""

    name: str
    record: Any
    url_field: str
    method_field: str


def examine(sms: SmsChannel, public_url: str, set_webhooks: bool) -> Iterator[Finding]:
    wanted = f"{public_url}/webhooks/twilio"
    with sms.api.client() as client:
        account = client.api.v2010.accounts(client.account_sid).fetch()
        if account.status != "active":
            yield fail(f"The account is {account.status}. See Twilio's console.")
        elif account.type == "Trial":
            yield warn("This is a trial account, which texts only numbers verified with Twilio.")
        else:
            yield ok("Twilio accepts the account and token.")
        hooks = _hooks(client, sms)
        if not hooks and sms.number:
            yield fail("TWILIO_FROM is not one of this account's phone numbers.")
        elif not hooks:
            yield fail("The messaging service has no phone number. Add one in Twilio's console.")
        for hook in hooks:
            yield _judge(_point(hook, wanted) if set_webhooks else hook, wanted)


def send_test(sms: SmsChannel, phone: str, body: str) -> Finding:
    """Waits for the receipt, because a missing registration shows only after the send."""
    sid = sms.send(Outgoing(0, phone, body))
    deadline = time.monotonic() + RECEIPT_SECONDS
    while time.monotonic() < deadline:
        try:
            with sms.api.client() as client:
                record = client.messages(sid).fetch()
        except ChannelError:
            break
        if record.status == "delivered":
            return ok("The test text was delivered.")
        if record.status in ("failed", "undelivered"):
            code = error_code(record.error_code) or record.status
            return failed("sms", ChannelError(Failure.REJECTED, code))
        time.sleep(1)
    return warn("Twilio took the test text, but has no receipt for it yet. Look at the phone.")


def _hooks(client: Any, sms: SmsChannel) -> list[_Hook]:
    numbers = [sms.number]
    if sms.service:
        service = client.messaging.v1.services(sms.service).fetch()
        if not service.use_inbound_webhook_on_number:
            return [
                _Hook("the messaging service", service, "inbound_request_url", "inbound_method")
            ]
        if not sms.number:
            numbers = [member.phone_number for member in service.phone_numbers.list()]
    return [
        _Hook(record.phone_number, record, "sms_url", "sms_method")
        for number in numbers
        for record in client.incoming_phone_numbers.list(phone_number=number)
        if record.phone_number == number
    ]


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
    if "rp=" not in options:
        return warn(f"{replies} are not retried if this server is slow. {SET_WEBHOOKS}")
    return ok(f"{replies} go to {wanted}, with retries.")
