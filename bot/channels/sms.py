"""SMS through Twilio."""

from collections.abc import Mapping
from datetime import datetime

import phonenumbers
from twilio.request_validator import RequestValidator

from bot.channels.messages import (
    TIMEOUT,
    ChannelError,
    DeliveryReport,
    Failure,
    Headers,
    Inbound,
    Keyword,
    Outgoing,
    storable,
)
from bot.channels.twilio_api import RETRY_OPTIONS, TwilioApi, delivery_report
from bot.channels.twilio_list import MessageList, arrival
from bot.settings import Settings

_MAX_VALIDITY = 36_000
_MAX_ID = 64
_KEYWORDS = {"START": Keyword.START, "HELP": Keyword.HELP}


class SmsChannel:
    def __init__(self, settings: Settings, timeout: float = TIMEOUT) -> None:
        self.api = TwilioApi(settings, timeout)
        self.number = _as_twilio_writes(settings.twilio_from, settings.region)
        self.service = settings.twilio_messaging_service_sid
        self.message_list = MessageList(self.api, self.number, self.service)
        self._public_url = settings.public_url
        token = settings.twilio_auth_token
        # Anyone could sign with an empty key.
        self._validator = RequestValidator(token.get_secret_value()) if token else None

    def send(self, message: Outgoing) -> str:
        fields: dict[str, object] = {"to": message.to, "body": message.body}
        if self.number:
            fields["from_"] = self.number
        if self.service:
            fields["messaging_service_sid"] = self.service
        if self._public_url and message.id:
            # Our own id, because a callback can arrive before we have stored Twilio's.
            fields["status_callback"] = (
                f"{self._public_url}/webhooks/twilio/status?message={message.id}#{RETRY_OPTIONS}"
            )
        if message.valid_for is not None:
            fields["validity_period"] = min(max(int(message.valid_for), 1), _MAX_VALIDITY)
        with self.api.client(sending=True) as client:
            sid = client.messages.create(**fields).sid
        if not isinstance(sid, str) or not sid:
            raise ChannelError(Failure.UNKNOWN, "bad-response")
        return sid

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        return self.message_list.find_sent(message, since)

    def received_since(self, since: datetime) -> list[Inbound]:
        return self.message_list.received_since(since)

    def is_authentic(self, path_and_query: str, form: Mapping[str, str], headers: Headers) -> bool:
        """Say whether Twilio signed this request, as made to PUBLIC_URL and not to a proxy."""
        if not self._validator or not self._public_url:
            return False
        signature = headers.get("X-Twilio-Signature") or ""
        try:
            return bool(
                self._validator.validate(self._public_url + path_and_query, form, signature)
            )
        except ValueError:
            return False

    def parse_inbound(self, form: Mapping[str, str]) -> Inbound | None:
        sid, sender = form.get("MessageSid", ""), form.get("From", "")
        # A status callback sent to the wrong URL has our own number as its sender.
        status = form.get("MessageStatus") or form.get("SmsStatus") or "received"
        if not _is_id(sid) or not _is_id(sender) or status not in ("received", "receiving"):
            return None
        keyword = form.get("OptOutType", "").upper()
        return Inbound(
            "sms",
            sid,
            sender,
            storable(form.get("Body", "")),
            arrival(form.get("NumMedia")),
            provider_opted_out=keyword == "STOP",
            provider_keyword=_KEYWORDS.get(keyword),
        )

    def parse_status(
        self, args: Mapping[str, str], form: Mapping[str, str]
    ) -> DeliveryReport | None:
        ours, sid = args.get("message", ""), form.get("MessageSid", "")
        if not (ours.isascii() and ours.isdigit() and len(ours) <= 18 and _is_id(sid)):
            return None
        status = form.get("MessageStatus") or form.get("SmsStatus")
        return delivery_report(int(ours), sid, status, form.get("ErrorCode"))

    def close(self) -> None:
        self.api.close()


def _as_twilio_writes(number: str | None, region: str) -> str | None:
    """Return a phone number in E.164, however it was typed. A short code stays as it is."""
    try:
        parsed = phonenumbers.parse(number or "", region)
    except phonenumbers.NumberParseException:
        return number
    if (
        phonenumbers.is_possible_number_with_reason(parsed)
        != phonenumbers.ValidationResult.IS_POSSIBLE
    ):
        return number
    return phonenumbers.format_number(parsed, phonenumbers.PhoneNumberFormat.E164)


def _is_id(text: str) -> bool:
    return 0 < len(text) <= _MAX_ID and text.isprintable()
