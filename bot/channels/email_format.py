"""Builds an email, and chooses the names that we go by with a mail server."""

import re
from contextlib import suppress
from email import policy
from email.message import EmailMessage
from email.utils import format_datetime, formataddr
from hashlib import sha256
from ipaddress import ip_address
from urllib.parse import urlsplit

from bot.channels.messages import Outgoing
from bot.channels.smtp_url import SmtpUrl
from bot.clock import system_clock
from bot.settings import Settings, email_address

# Not every relay takes more than seven bits. A header that is set raw stays as it is.
_POLICY = policy.SMTP.clone(cte_type="7bit", refold_source="none")
_MAX_NAME_LENGTH = 150  # keeps the unfolded From header within SMTP's line limit


def sender_address(settings: Settings) -> str:
    """Return ALERT_FROM, else the login if that is an address, else one at our own host."""
    login = ""
    with suppress(ValueError):
        login = SmtpUrl.of(settings).user
    host = urlsplit(settings.base_url).hostname
    for candidate in (settings.alert_from, login, f"limbcheck@{host}"):
        with suppress(ValueError):
            return email_address(candidate or "")
    return "limbcheck@localhost"


def greeting_name(settings: Settings) -> str:
    """Return the name for EHLO, which must be a full domain name or an address in brackets."""
    for host in (urlsplit(settings.base_url).hostname, sender_address(settings).partition("@")[2]):
        if host and "." in host and not _is_ip_address(host):
            with suppress(UnicodeError):
                return host.encode("idna").decode()
    return "[127.0.0.1]"


def compose(message: Outgoing, clinic_name: str, sender: str) -> EmailMessage:
    """Return the email, with the same Date and Message-ID on every attempt."""
    identity = sha256(f"{message.reference or message.id} {message.to}".encode()).hexdigest()
    email = EmailMessage(_POLICY)
    # Raw, because some Pythons drop a long name's quotes in folding, and its commas then split it.
    email.set_raw("From", formataddr((_one_line(clinic_name)[:_MAX_NAME_LENGTH], sender)))
    email["To"] = message.to
    email["Subject"] = _one_line(message.subject)
    email["Date"] = format_datetime(message.written_at or system_clock())
    email["Message-ID"] = f"<{identity[:24]}@{sender.partition('@')[2]}>"
    email["Auto-Submitted"] = "auto-generated"
    email["X-Auto-Response-Suppress"] = "OOF, AutoReply"
    if message.urgent:
        email["Importance"], email["X-Priority"] = "high", "1"
    email.set_content(message.body)
    if message.html:
        email.add_alternative(message.html, subtype="html")
    if message.calendar:
        _add_invitation(email, message.calendar)
    return email


def _add_invitation(email: EmailMessage, calendar: str) -> None:
    """Add a calendar as the last alternative, which Outlook applies, and as a file for others."""
    method = re.search(r"^METHOD:(\w+)", calendar, re.M)
    params = {"method": method[1] if method else "PUBLISH", "charset": "utf-8"}
    content = calendar.encode()  # as bytes, which keeps iCalendar's CRLF line ends
    email.add_alternative(content, "text", "calendar", params=params)
    email.add_attachment(content, "application", "ics", filename="invite.ics")


def _is_ip_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _one_line(text: str) -> str:
    return " ".join(text.split())
