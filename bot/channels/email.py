"""Email over SMTP, one recipient at a time, so that each has an outcome of its own."""

import smtplib
import socket
import ssl
from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import cached_property

from bot.channels import smtp_replies
from bot.channels.email_format import compose, greeting_name, sender_address
from bot.channels.messages import ChannelError, Failure, Outgoing
from bot.channels.smtp_oauth import AccessTokens
from bot.channels.smtp_replies import Step
from bot.channels.smtp_url import SmtpUrl
from bot.settings import Settings, email_address

COMMAND_TIMEOUT = 30.0  # seconds; some servers delay their greeting on purpose
# RFC 5321, 4.5.3.2.6. The server has the message by now, so giving up early sends it twice.
ACCEPTANCE_TIMEOUT = 600.0


class EmailChannel:
    def __init__(
        self,
        settings: Settings,
        timeout: float = COMMAND_TIMEOUT,
        acceptance_timeout: float = ACCEPTANCE_TIMEOUT,
    ) -> None:
        self._settings = settings
        self._timeout, self._acceptance_timeout = timeout, acceptance_timeout
        self._tokens = AccessTokens(settings, timeout) if settings.smtp_oauth_client_id else None
        self._open: set[smtplib.SMTP] = set()
        self.sender = sender_address(settings)
        self.greeting = greeting_name(settings)

    def send(self, message: Outgoing) -> str:
        try:
            email_address(message.to)
        except ValueError:
            raise ChannelError(Failure.UNREACHABLE, "recipient-malformed") from None
        try:
            email = compose(message, self._settings.clinic_name, self.sender)
            content = email.as_bytes()
        except Exception:
            raise ChannelError(Failure.REJECTED, "bad-message") from None
        with self._connection() as smtp:
            smtp_replies.expect(Step.SENDER, *smtp.mail(self.sender))
            smtp_replies.expect(Step.RECIPIENT, *smtp.rcpt(message.to))
            _set_timeout(smtp, self._acceptance_timeout)
            try:
                reply = smtp.data(content)
            except smtplib.SMTPDataError as error:
                reply = error.smtp_code, b""
            except OSError:
                raise ChannelError(Failure.UNKNOWN, "dropped") from None
            smtp_replies.expect(Step.MESSAGE, *reply)
            _set_timeout(smtp, self._timeout)
        return str(email["Message-ID"]).strip()

    def check(self, recipients: Iterable[str] = ()) -> dict[str, ChannelError]:
        """Log in and offer the sender and each recipient, but send nothing. Return the refusals."""
        refusals = {}
        with self._connection() as smtp:
            smtp_replies.expect(Step.SENDER, *smtp.mail(self.sender))
            for address in recipients:
                try:
                    smtp_replies.expect(Step.RECIPIENT, *smtp.rcpt(address))
                except ChannelError as error:
                    refusals[address] = error
        return refusals

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Return nothing, since SMTP cannot say. A repeat has the same Message-ID."""
        return []

    def close(self) -> None:
        """Hang up on any server that is still being waited for, so that the process can exit."""
        for smtp in self._open.copy():
            with suppress(OSError):
                if connection := smtp.sock:
                    socket.socket.shutdown(connection, socket.SHUT_RDWR)

    @cached_property
    def _server(self) -> SmtpUrl:
        try:
            return SmtpUrl.of(self._settings)
        except ValueError:
            raise ChannelError(Failure.SETUP, "bad-url") from None

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        # smtplib's own default verifies nothing.
        context = ssl.create_default_context()
        if self._settings.smtp_ca_file:
            try:
                context.load_verify_locations(self._settings.smtp_ca_file)
            except OSError:
                raise ChannelError(Failure.SETUP, "ca-file") from None
        return context

    @contextmanager
    def _connection(self) -> Iterator[smtplib.SMTP]:
        """Connect, secure the line and log in. A failure in the block becomes `ChannelError`."""
        smtp = None
        try:
            smtp = self._connect()
            self._open.add(smtp)
            smtp.ehlo_or_helo_if_needed()
            if self._server.scheme == "smtp+starttls":
                if not smtp.has_extn("starttls"):
                    raise ChannelError(Failure.SETUP, "no-starttls")
                smtp.starttls(context=self._tls)
                smtp.ehlo_or_helo_if_needed()
            if self._server.user:
                self._log_in(smtp)
            yield smtp
            with suppress(OSError):  # the message is already accepted
                smtp.quit()
        except OSError as error:
            raise smtp_replies.connection_failure(error) from None
        finally:
            if smtp:
                self._open.discard(smtp)
                smtp.close()

    def _connect(self) -> smtplib.SMTP:
        server = self._server
        if server.scheme == "smtps":
            return smtplib.SMTP_SSL(
                server.host, server.port, self.greeting, timeout=self._timeout, context=self._tls
            )
        return smtplib.SMTP(server.host, server.port, self.greeting, self._timeout)

    def _log_in(self, smtp: smtplib.SMTP) -> None:
        user, password = self._server.user, self._server.password
        if not smtp.has_extn("auth"):
            raise ChannelError(Failure.SETUP, "no-login")
        if self._tokens:
            _log_in_with_token(smtp, user, self._tokens)
        elif (user + password).isascii():
            smtp.login(user, password)
        else:  # smtplib can only encode ASCII
            secret = b64encode(f"\0{user}\0{password}".encode()).decode()
            smtp_replies.expect(Step.LOGIN, *smtp.docmd("AUTH", f"PLAIN {secret}"))


def _log_in_with_token(smtp: smtplib.SMTP, user: str, tokens: AccessTokens) -> None:
    if "XOAUTH2" not in smtp.esmtp_features["auth"].upper().split():
        raise ChannelError(Failure.SETUP, "no-oauth")
    secret = b64encode(f"user={user}\x01auth=Bearer {tokens.current()}\x01\x01".encode()).decode()
    # In two steps, since a token is longer than SMTP allows a command to be.
    code, words = smtp.docmd("AUTH", "XOAUTH2")
    if code == 334:
        code, words = smtp.docmd(secret)
    if code == 334:  # the details of a refusal, which follows an empty line
        code, words = smtp.docmd("")
    if code != 235:
        tokens.forget()
        raise smtp_replies.refusal(Step.TOKEN, code, words)


def _set_timeout(smtp: smtplib.SMTP, seconds: float) -> None:
    if smtp.sock:
        smtp.sock.settimeout(seconds)
