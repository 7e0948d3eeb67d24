"""A real SMTP server on loopback.

with MailStandIn() as mail:       # or MailStandIn("smtp+starttls", login=("user", "password"))
    settings = Settings.only(**mail.settings, alert_to="nurse@clinic.example")
    mail.wait_for(1)[0].text
"""

import asyncio
import logging
import ssl
import tempfile
import threading
from base64 import b64decode
from dataclasses import dataclass
from email import message_from_bytes, policy
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

import trustme
from aiosmtpd.smtp import SMTP, AuthResult

from tests.standins.faults import StandIn

# It logs whole messages, which would spoil any search of the logs for what must not be there.
logging.getLogger("mail.log").disabled = True

# What a sending mailbox that is full, or past its daily limit, is told after the message.
OVER_QUOTA = (
    "554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException",
    "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException",
    "550 5.4.5 Daily user sending limit exceeded",
)
NO_SUCH_USER = "550 5.1.1 Recipient address rejected: User unknown"


@dataclass
class Mail:
    sender: str
    recipients: list
    raw: bytes
    encrypted: bool

    @cached_property
    def message(self):
        return message_from_bytes(self.raw, policy=policy.default)

    @property
    def subject(self):
        return str(self.message["Subject"])

    @property
    def text(self):
        return self.message.get_body(["plain"]).get_content().replace("\r\n", "\n")

    @property
    def html(self):
        return self.message.get_body(["html"]).get_content().replace("\r\n", "\n")


def private_tls(name="127.0.0.1"):
    """A server's TLS context, and the certificate of the private authority that vouches for it."""
    authority = trustme.CA()
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert(name).configure_cert(context)
    return context, authority.cert_pem.bytes()


class MailStandIn(StandIn):
    """Faults strike at the end of DATA. A rate limit or server error is a 451.

    Like a strict relay, it refuses every recipient after a greeting that is no full domain name.
    """

    def __init__(self, scheme="smtp", *, login=None, certificate_for="127.0.0.1"):
        super().__init__()
        self.scheme, self.login = scheme, login
        self.received = []
        self.refuse = {}  # a sender's or recipient's address -> the reply, as "550 No such user"
        self.over_quota = None  # the reply to every message, while it is set
        self.greetings = []
        self.known_greeting = None  # the only name it relays for, as Google's relay can be set
        self.passwords_off = False  # as Microsoft 365 has them
        self.tokens = None  # a TokenStandIn, whose tokens then log in
        self.max_connections = None
        self.peak_connections = 0
        self.ca_file = self._tls = self._loop = None
        if scheme != "smtp":
            self._tls, authority = private_tls(certificate_for)
            self._folder = tempfile.TemporaryDirectory()
            self.ca_file = Path(self._folder.name) / "authority.pem"
            self.ca_file.write_bytes(authority)

    def __exit__(self, *_):
        self.stop()
        if self.ca_file:
            self._folder.cleanup()

    @property
    def url(self):
        login = ":".join(quote(part, safe="") for part in self.login) + "@" if self.login else ""
        return f"{self.scheme}://{login}127.0.0.1:{self.port}"

    @property
    def settings(self):
        authority = {"smtp_ca_file": str(self.ca_file)} if self.ca_file else {}
        return {"smtp_url": self.url, "alert_from": "limbcheck@clinic.example", **authority}

    def sent_to(self, address=None):
        return [mail for mail in self.received if address in (None, *mail.recipients)]

    def wait_for(self, count=1, timeout=10, *, to=None):
        """Every email, or every one `to` an address, once there are at least `count`."""
        self.wait_until(lambda: len(self.sent_to(to)) >= count, timeout)
        return self.sent_to(to)

    def start(self):
        self._loop = loop = asyncio.new_event_loop()
        self._sessions = []
        tls = self._tls if self.scheme == "smtps" else None
        self._thread = threading.Thread(target=loop.run_forever, daemon=True)
        self._thread.start()
        listening = loop.create_server(self._session, "127.0.0.1", self.port, ssl=tls)
        self._server = asyncio.run_coroutine_threadsafe(listening, loop).result()
        self.port = self._server.sockets[0].getsockname()[1]

    def stop(self):
        if loop := self._loop:
            asyncio.run_coroutine_threadsafe(self._hang_up(), loop).result()
            loop.call_soon_threadsafe(loop.stop)
            self._thread.join()
            loop.close()
            self._loop = None

    async def _hang_up(self):
        self._server.close()
        for session in self._sessions:
            if session.transport:
                session.transport.abort()
        others = asyncio.all_tasks() - {asyncio.current_task()}
        for task in others:
            task.cancel()
        await asyncio.gather(*others, return_exceptions=True)
        await asyncio.sleep(0)  # lets the aborted sockets close

    def _session(self):
        starttls = self.scheme == "smtp+starttls"
        session = SMTP(
            self,
            hostname="mail.clinic.example",
            tls_context=self._tls if starttls else None,
            require_starttls=starttls,
            authenticator=self._authenticate,
            auth_require_tls=starttls,  # aiosmtpd does not notice TLS from the first byte
            auth_exclude_mechanism=() if self.tokens else ["XOAUTH2"],
            loop=self._loop,
        )
        session.command_size_limit = 12_288  # RFC 4954's limit for the lines of a login
        self._sessions = [*(old for old in self._sessions if old.transport), session]
        return session

    def _authenticate(self, server, session, envelope, mechanism, given):
        self.calls["login"] += 1
        if self.passwords_off:
            refusal = "535 5.7.139 Authentication unsuccessful, basic authentication is disabled"
            return AuthResult(success=False, handled=False, message=refusal)
        success = (given.login.decode(), given.password.decode()) == self.login
        return AuthResult(success=success, handled=False)

    async def auth_XOAUTH2(self, server, args):
        given = b64decode(args[1]) if len(args) > 1 else await server.challenge_auth("")
        valid = [f"user={self.login[0]}\1auth=Bearer {token}\1\1" for token in self.tokens.issued]
        if given.decode() in valid:
            return AuthResult(success=True)
        await server.challenge_auth('{"status":"401"}')
        return AuthResult(success=False, handled=False, message="535 5.7.3 Unsuccessful")

    async def handle_MAIL(self, server, session, envelope, address, options):
        self.greetings.append(session.host_name)
        connections = sum(1 for each in self._sessions if each.envelope and each.transport)
        self.peak_connections = max(self.peak_connections, connections)
        if self.max_connections and connections > self.max_connections:
            return "432 4.3.2 Concurrent connections limit exceeded"
        if self.login and not session.authenticated:
            return "530 5.7.0 Authentication required"
        if refusal := self.refuse.get(address):
            return refusal
        envelope.mail_from = address
        return "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        if "." not in session.host_name:
            return "504 5.5.2 Helo command rejected: need fully-qualified hostname"
        if self.known_greeting not in (None, session.host_name):
            return "550 5.7.1 Invalid credentials for relay"
        if refusal := self.refuse.get(address):
            return refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.calls["data"] += 1
        fault = self.faults.draw("data")
        await asyncio.sleep(self.faults.delay)
        if self.over_quota or isinstance(fault, str):  # a scripted reply
            return self.over_quota or fault
        if fault is None or fault.carried_out:
            encrypted = server.transport.get_extra_info("ssl_object") is not None
            mail = Mail(envelope.mail_from, envelope.rcpt_tos, envelope.content, encrypted)
            with self.lock:
                self.received.append(mail)
                self.changed()
        if fault is None:
            return "250 OK"
        if fault.hangs:
            await asyncio.sleep(self.faults.hang)
        if fault.silent:
            server.transport.abort()
        return "451 4.3.0 Try again later"
