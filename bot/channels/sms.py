"""SMS through Twilio."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from typing import Any

import phonenumbers
from twilio.request_validator import RequestValidator

from bot.channels.messages import (
    TIMEOUT,
    Arrival,
    ChannelError,
    DeliveryReport,
    Failure,
    Headers,
    Inbound,
    Outgoing,
    storable,
)
from bot.channels.twilio_api import FAILURES, TwilioApi, error_code
from bot.settings import Settings

_SECOND = timedelta(seconds=1)
_MAX_VALIDITY = 36_000
_MAX_ID = 64
_FAILED = ("failed", "undelivered", "canceled")
_TRIAL_PREFIX = "Sent from your Twilio trial account - "


class SmsChannel:
    def __init__(self, settings: Settings, timeout: float = TIMEOUT) -> None:
        self.api = TwilioApi(settings, timeout)
        self.number = _as_twilio_writes(settings.twilio_from, settings.region)
        self.service = settings.twilio_messaging_service_sid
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
                f"{self._public_url}/webhooks/twilio/status?message={message.id}"
            )
        if message.valid_for is not None:
            fields["validity_period"] = min(max(int(message.valid_for), 1), _MAX_VALIDITY)
        with self.api.client(sending=True) as client:
            sid = client.messages.create(**fields).sid
        if not isinstance(sid, str) or not sid:
            raise ChannelError(Failure.UNKNOWN, "bad-response")
        return sid

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Oldest first. Raises if Twilio may be able to say later; empty if it never will."""
        earliest = since.replace(microsecond=0)
        try:
            with self.api.client() as client:
                # No date filter: Twilio filters on date_sent, which a queued message lacks.
                return [
                    record.sid
                    for record in client.messages.stream(to=message.to, page_size=1000, limit=2000)
                    if record.to == message.to
                    and record.direction != "inbound"
                    and record.status not in _FAILED
                    and _stamp(record) >= earliest
                    and (record.body or "").removeprefix(_TRIAL_PREFIX).strip()
                    == message.body.strip()
                ][::-1]
        except ChannelError as error:
            if error.failure is Failure.SETUP:
                return []
            raise

    def received_since(self, since: datetime) -> list[Inbound]:
        """What patients have sent us, oldest first, whether or not its webhook arrived."""
        earliest = since.astimezone(UTC).replace(microsecond=0)
        only_ours = {} if self.service else {"to": self.number}
        with self.api.client() as client:
            # A second early, so that it does not matter whether the filter is inclusive.
            listed = client.messages.stream(
                date_sent_after=earliest - _SECOND, page_size=1000, **only_ours
            )
            # Keyed, because new arrivals can push a message on to the next page as well.
            records = {
                record.sid: record
                for record in listed
                if record.direction == "inbound"
                and self._is_ours(record)
                and (record.date_sent or record.date_created) >= earliest
            }
            # Twilio lists the newest first, which is all that orders messages within a second.
            oldest_first = reversed(records.values())
            return [
                Inbound(
                    "sms",
                    record.sid,
                    record.from_,
                    storable(record.body or ""),
                    _arrival(record.num_media),
                    sent_at=_stamp(record) + _SECOND,
                )
                for record in sorted(oldest_first, key=_stamp)
            ]

    def is_authentic(self, path_and_query: str, form: Mapping[str, str], headers: Headers) -> bool:
        """Whether Twilio signed this request. Behind a proxy only PUBLIC_URL gives the real URL."""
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
        return Inbound(
            "sms",
            sid,
            sender,
            storable(form.get("Body", "")),
            _arrival(form.get("NumMedia")),
            provider_opted_out=form.get("OptOutType", "").upper() == "STOP",
        )

    def parse_status(
        self, args: Mapping[str, str], form: Mapping[str, str]
    ) -> DeliveryReport | None:
        ours, sid = args.get("message", ""), form.get("MessageSid", "")
        if not (ours.isascii() and ours.isdigit() and len(ours) <= 18 and _is_id(sid)):
            return None
        status = form.get("MessageStatus") or form.get("SmsStatus")
        if status in ("sent", "delivered", "read"):
            return DeliveryReport(int(ours), sid, delivered=status != "sent")
        if status not in _FAILED:
            return None
        code = error_code(form.get("ErrorCode"))
        # Twilio adds and changes codes, so an unknown one gets the benefit of the doubt.
        failure = Failure.REJECTED if status == "canceled" else FAILURES.get(code, Failure.RETRY)
        return DeliveryReport(int(ours), sid, failure=failure, code=code or status)

    def close(self) -> None:
        self.api.close()

    def _is_ours(self, record: Any) -> bool:
        """The account may serve other programs too."""
        by_service = self.service is not None and record.messaging_service_sid == self.service
        return by_service or bool(record.to == self.number)


def _as_twilio_writes(number: str | None, region: str) -> str | None:
    """E.164 for a phone number however it was typed. A short code stays as it is."""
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


def _stamp(record: Any) -> datetime:
    stamp: datetime = record.date_created or record.date_sent
    return stamp


def _arrival(media_count: object) -> Arrival:
    return Arrival.TEXT if media_count in (None, "", "0", 0) else Arrival.MEDIA


def _is_id(text: str) -> bool:
    return 0 < len(text) <= _MAX_ID and text.isprintable()
