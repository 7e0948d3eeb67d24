"""What the providers call. Each authenticates, commits, and only then acknowledges."""

import logging
import time
from collections.abc import Mapping
from typing import TYPE_CHECKING, NoReturn, cast

from flask import Blueprint, Response, abort, request
from sqlalchemy.exc import OperationalError
from werkzeug.exceptions import HTTPException

from bot.care.core.clinic import Clinic
from bot.care.replies.incoming_sms import receive_text
from bot.care.replies.incoming_telegram import Updates
from bot.care.sending import outcomes
from bot.channels.messages import Channel

if TYPE_CHECKING:
    from bot.channels.sms import SmsChannel
    from bot.channels.telegram import TelegramChannel

log = logging.getLogger(__name__)

LARGEST_WEBHOOK = 256 * 1024  # bytes
_WARN_EVERY_SECONDS = 60
_NO_REPLY = '<?xml version="1.0" encoding="UTF-8"?><Response/>'


def blueprint(clinic: Clinic, channels: Mapping[str, Channel]) -> Blueprint:
    """A channel that is not set up has no secret to check against, so it refuses everyone."""
    webhooks = Blueprint("webhooks", __name__, url_prefix="/webhooks")
    settings = clinic.settings
    telegram = cast("TelegramChannel", channels.get("telegram"))
    updates = Updates(clinic, telegram)
    warned: dict[str, float] = {}

    @webhooks.before_request
    def limit_size() -> None:
        request.max_content_length = LARGEST_WEBHOOK

    @webhooks.errorhandler(HTTPException)
    def plainly(error: HTTPException) -> Response:
        return Response(error.name, error.code, mimetype="text/plain")

    @webhooks.errorhandler(OperationalError)
    def come_back(error: OperationalError) -> Response:
        log.error("a webhook was turned away: the database is unavailable", exc_info=error)
        return Response("Try again", 503, {"Retry-After": "5"}, mimetype="text/plain")

    def refuse(advice: str) -> NoReturn:
        """Costs no database work, and a flood writes one line of log a minute."""
        if time.monotonic() >= warned.get(advice, 0):
            warned[advice] = time.monotonic() + _WARN_EVERY_SECONDS
            log.warning("a webhook was refused. If it was genuine, check %s", advice)
        abort(403)

    def from_twilio() -> "SmsChannel":
        if not settings.twilio_auth_token or "sms" not in channels:
            refuse("the Twilio settings")
        sms = cast("SmsChannel", channels["sms"])
        query = request.query_string.decode("latin-1")
        path = f"{request.path}?{query}" if query else request.path
        if not sms.is_authentic(path, request.form, request.headers):
            refuse("LIMBCHECK_PUBLIC_URL and LIMBCHECK_TWILIO_AUTH_TOKEN")
        return sms

    @webhooks.post("/twilio")
    def twilio_message() -> Response:
        sms = from_twilio()
        inbound = sms.parse_inbound(request.form)
        if inbound is None:
            abort(400)
        receive_text(clinic, sms, inbound)
        return Response(_NO_REPLY, mimetype="text/xml")

    @webhooks.post("/twilio/status")
    def twilio_status() -> Response:
        if report := from_twilio().parse_status(request.args, request.form):
            outcomes.record_report(clinic, report)
        return Response(_NO_REPLY, mimetype="text/xml")

    @webhooks.post("/telegram")
    def telegram_update() -> Response:
        if not settings.telegram_token or not telegram.is_authentic(request.headers):
            refuse("LIMBCHECK_TELEGRAM_WEBHOOK_SECRET")
        # An update that can never succeed gets 200 too, or Telegram would hold up its chat.
        updates.handle(_json())
        return Response("ok", mimetype="text/plain")

    return webhooks


def _json() -> object:
    try:
        return request.get_json(force=True, silent=True)
    except RecursionError:
        return None
