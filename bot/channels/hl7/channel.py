"""The outbox's channel to the hospital's interface engine."""

from datetime import datetime
from urllib.parse import urlsplit

from bot.channels.hl7 import ack, oru
from bot.channels.hl7.https import HttpsTransport
from bot.channels.hl7.mllp import MllpTransport
from bot.channels.messages import Outgoing
from bot.channels.private_tls import tls_context
from bot.settings import Settings


class Hl7Channel:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    def send(self, message: Outgoing) -> str:
        """Send one message, and return its control id once the hospital has accepted it."""
        control_id = oru.control_id_of(message.body)
        ack.check(self._transport().exchange(message.body.encode()), control_id)
        return control_id

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Always empty: a message in doubt goes again, and its control id marks it a repeat."""
        return []

    def check(self) -> None:
        """Reach the listener without sending a message."""
        self._transport().probe()

    def close(self) -> None:
        """Holds nothing open."""

    def _transport(self) -> MllpTransport | HttpsTransport:
        """Made for each message, so that a renewed certificate needs no restart."""
        settings = self._settings
        assert settings.hl7_url is not None
        url, timeout = settings.hl7_url.get_secret_value(), settings.hl7_ack_seconds
        parts = urlsplit(url)
        if parts.scheme == "mllp":
            return MllpTransport(parts.hostname or "", parts.port or 0, None, timeout)
        tls = tls_context(settings.hospital_ca_file, settings.hl7_cert_file)
        if parts.scheme == "mllps":
            return MllpTransport(parts.hostname or "", parts.port or 0, tls, timeout)
        return HttpsTransport(url, tls, timeout)
