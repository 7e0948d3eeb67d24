"""Email over SMTP, one recipient at a time, so that each has an outcome of its own."""

import re
import smtplib
import socket
import ssl
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from email import policy
from email.headerregistry import Address
from email.message import EmailMessage
from email.utils import format_datetime
from functools import cached_property
from hashlib import sha256
from urllib.parse import urlsplit

from bot.channels.messages import TIMEOUT, ChannelError, Failure, Outgoing
from bot.channels.smtp_url import SmtpUrl
from bot.clock import system_clock
from bot.settings import Settings, email_address

_SEVEN_BIT = policy.SMTP.clone(cte_type="7bit")  # not every relay takes more
# A refusal at RCPT that is about us, not the recipient: relaying denied, or no login.
_POLICY_REFUSAL = re.compile(
    rb"\b5\.7\.\d|relay(ing| access| not)|(to|not) relay|authenticat", re.I
)
_SENDER_REFUSAL = re.compile(rb"sender|send ?as|not verified|authenticat", re.I)


class EmailChannel:
    def __init__(self, settings: Settings, timeout: float = TIMEOUT) -> None:
        self._settings = settings
        self._timeout = timeout

    def send(self, message: Outgoing) -> str:
        try:
            email_address(message.to)
        except ValueError:
            raise ChannelError(Failure.UNREACHABLE, "bad-address") from None
        sender = self.sender
        try:
            email = self._compose(message, sender)
            content = email.as_bytes()
        except Exception:
            raise ChannelError(Failure.REJECTED, "bad-message") from None
        with self._connection() as smtp:
            _expect(*smtp.mail(sender), Failure.SETUP, "sender")
            code, words = smtp.rcpt(message.to)
            _expect(code, words, _recipient_failure(code, words), "recipient")
            try:
                code, words = smtp.data(content)
            except smtplib.SMTPDataError as error:
                raise _refusal(error.smtp_code, Failure.REJECTED, "message") from None
            except OSError:
                raise ChannelError(Failure.UNKNOWN, "dropped") from None
            # Some servers wait until now to refuse the sender.
            failure = Failure.SETUP if _SENDER_REFUSAL.search(words) else Failure.REJECTED
            _expect(code, words, failure, "message")
        return str(email["Message-ID"]).strip()

    def check(self) -> None:
        """Connect, log in and offer the sender's address, but send nothing."""
        with self._connection() as smtp:
            _expect(*smtp.mail(self.sender), Failure.SETUP, "sender")

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Always empty: SMTP cannot say. A repeat has the same Message-ID."""
        return []

    def close(self) -> None:
        """Holds nothing open between emails."""

    @cached_property
    def sender(self) -> str:
        """ALERT_FROM, else the login if that is an address, else one at our own host."""
        host = urlsplit(self._settings.base_url).hostname
        for candidate in (self._settings.alert_from, self._server.user, f"limbcheck@{host}"):
            with suppress(ValueError):
                return email_address(candidate or "")
        return "limbcheck@localhost"

    @cached_property
    def _server(self) -> SmtpUrl:
        url = self._settings.smtp_url
        try:
            return SmtpUrl.parse(url.get_secret_value() if url else "")
        except ValueError:
            raise ChannelError(Failure.SETUP, "bad-url") from None

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        """smtplib's own default verifies nothing."""
        context = ssl.create_default_context()
        if self._settings.smtp_ca_file:
            try:
                context.load_verify_locations(self._settings.smtp_ca_file)
            except OSError:
                raise ChannelError(Failure.SETUP, "ca-file") from None
        return context

    def _compose(self, message: Outgoing, sender: str) -> EmailMessage:
        identity = sha256(f"{message.reference or message.id} {message.to}".encode()).hexdigest()
        email = EmailMessage(_SEVEN_BIT)
        email["From"] = Address(_one_line(self._settings.clinic_name), *sender.split("@"))
        email["To"] = message.to
        email["Subject"] = _one_line(message.subject)
        email["Date"] = format_datetime(system_clock())
        email["Message-ID"] = f"<{identity[:24]}@{sender.partition('@')[2]}>"
        email["Auto-Submitted"] = "auto-generated"
        email["X-Auto-Response-Suppress"] = "OOF, AutoReply"
        if message.urgent:
            email["Importance"], email["X-Priority"] = "high", "1"
        email.set_content(message.body)
        if message.html:
            email.add_alternative(message.html, subtype="html")
        if message.calendar:
            method = re.search(r"^METHOD:(\w+)", message.calendar, re.M)
            # As bytes, which keeps iCalendar's CRLF line ends.
            email.add_attachment(
                message.calendar.encode(),
                "text",
                "calendar",
                filename="invite.ics",
                params={"method": method[1] if method else "PUBLISH", "charset": "utf-8"},
            )
        return email

    @contextmanager
    def _connection(self) -> Iterator[smtplib.SMTP]:
        smtp = None
        try:
            smtp = self._connect()
            smtp.ehlo_or_helo_if_needed()
            if self._server.scheme == "smtp+starttls":
                if not smtp.has_extn("starttls"):
                    raise ChannelError(Failure.SETUP, "no-starttls")
                smtp.starttls(context=self._tls)
                smtp.ehlo_or_helo_if_needed()
            if self._server.user:
                _log_in(smtp, self._server)
            yield smtp
            with suppress(OSError):  # the message is already accepted
                smtp.quit()
        except OSError as error:
            raise _connection_failure(error) from None
        finally:
            if smtp:
                smtp.close()

    def _connect(self) -> smtplib.SMTP:
        server = self._server
        # Given a name, smtplib skips a reverse look-up that has no timeout.
        name = socket.gethostname().encode("ascii", "ignore").decode() or "localhost"
        if server.scheme == "smtps":
            return smtplib.SMTP_SSL(
                server.host, server.port, name, timeout=self._timeout, context=self._tls
            )
        return smtplib.SMTP(server.host, server.port, name, self._timeout)


def _log_in(smtp: smtplib.SMTP, server: SmtpUrl) -> None:
    if not smtp.has_extn("auth"):
        raise ChannelError(Failure.SETUP, "no-login")
    if (server.user + server.password).isascii():
        smtp.login(server.user, server.password)
    else:  # smtplib can only encode ASCII
        secret = b64encode(f"\0{server.user}\0{server.password}".encode()).decode()
        _expect(*smtp.docmd("AUTH", f"PLAIN {secret}"), Failure.SETUP, "login")


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _expect(code: int, words: bytes, if_permanent: Failure, step: str) -> None:
    if not 200 <= code < 300:
        raise _refusal(code, if_permanent, step)


def _refusal(code: int, if_permanent: Failure, step: str) -> ChannelError:
    return ChannelError(if_permanent if code >= 500 else Failure.RETRY, f"{step}-{code}")


def _recipient_failure(code: int, words: bytes) -> Failure:
    if code == 552:  # a full mailbox
        return Failure.RETRY
    return Failure.SETUP if code == 530 or _POLICY_REFUSAL.search(words) else Failure.UNREACHABLE


def _connection_failure(error: OSError) -> ChannelError:
    """For failures before the message itself was written. All of these are kinds of OSError."""
    match error:
        case ssl.SSLCertVerificationError():
            return ChannelError(Failure.SETUP, "certificate")
        case ssl.SSLEOFError() | smtplib.SMTPServerDisconnected():
            return ChannelError(Failure.RETRY, "dropped")
        case ssl.SSLError():
            return ChannelError(Failure.SETUP, "tls")
        case smtplib.SMTPAuthenticationError():
            return _refusal(error.smtp_code, Failure.SETUP, "login")
        case smtplib.SMTPResponseException():
            return _refusal(error.smtp_code, Failure.SETUP, "greeting")
        case smtplib.SMTPException():
            return ChannelError(Failure.SETUP, "no-login")
    return ChannelError(Failure.RETRY, "no-connection")
