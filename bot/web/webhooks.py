"""What the providers call. Each authenticates, commits, and only then acknowledges."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

from flask import Blueprint, Response, abort, request

from bot.care import delivery
from bot.care.clinic import Clinic
from bot.care.receive import receive, receive_update
from bot.channels.messages import Channel

if TYPE_CHECKING:
    from bot.channels.sms import SmsChannel
    from bot.channels.telegram import TelegramChannel

LARGEST_WEBHOOK = 256 * 1024  # bytes
_NO_REPLY = '<?xml version="1.0" encoding="UTF-8"?><Response/>'


def blueprint(clinic: Clinic, channels: Mapping[str, Channel]) -> Blueprint:
    """A channel that is not set up has no secret to check against, so it refuses everyone."""
    webhooks = Blueprint("webhooks", __name__, url_prefix="/webhooks")
    settings = clinic.settings

    @webhooks.before_request
    def limit_size() -> None:
        request.max_content_length = LARGEST_WEBHOOK

    def from_twilio() -> "SmsChannel":
        if not settings.twilio_auth_token or "sms" not in channels:
            abort(403)
        sms = cast("SmsChannel", channels["sms"])
        query = request.query_string.decode("latin-1")
        path = f"{request.path}?{query}" if query else request.path
        if not sms.is_authentic(path, request.form, request.headers):
            abort(403)
        return sms

    @webhooks.post("/twilio")
    def twilio_message() -> Response:
        inbound = from_twilio().parse_inbound(request.form)
        if inbound is None:
            abort(400)
        receive(clinic, inbound)
        return Response(_NO_REPLY, mimetype="text/xml")

    @webhooks.post("/twilio/status")
    def twilio_status() -> Response:
        if report := from_twilio().parse_status(request.args, request.form):
            delivery.record_report(clinic, report)
        return Response(_NO_REPLY, mimetype="text/xml")

    @webhooks.post("/telegram")
    def telegram_update() -> Response:
        telegram = cast("TelegramChannel", channels.get("telegram"))
        if not settings.telegram_token or not telegram.is_authentic(request.headers):
            abort(403)
        # An update that can never succeed gets 200 too, or Telegram would hold up its chat.
        receive_update(clinic, telegram, request.get_json(force=True, silent=True))
        return Response("ok", mimetype="text/plain")

    return webhooks
