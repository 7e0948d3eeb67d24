"""The checks that `limbcheck doctor` makes, in order. One that fails does not stop the rest."""

import os
import stat
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from uuid import uuid4

import httpx
from sqlalchemy import exc, select
from sqlalchemy.orm import Session

import scoring
from bot.care.core import validation
from bot.care.core.clinic import open_database
from bot.care.instruments import catalogue
from bot.channels import configured
from bot.channels.checks import sms as sms_checks
from bot.channels.checks import telegram as telegram_checks
from bot.channels.checks.findings import Finding, fail, failed, ok, warn
from bot.channels.email import EmailChannel
from bot.channels.messages import TIMEOUT, ChannelError, Outgoing
from bot.channels.sms import SmsChannel
from bot.channels.telegram import TelegramChannel
from bot.clock import system_clock
from bot.errors import Refused
from bot.settings import Settings, email_address
from bot.startup import settings_checks
from storage.database import Database, DatabaseError
from storage.models.clinic import Notice
from storage.models.patients import Contact
from storage.models.staff import Role, Staff
from storage.schema import REVISION, revision_of


class Checkup:
    def __init__(
        self, settings: Settings, set_webhooks: bool, phone: str | None, address: str | None
    ) -> None:
        self._settings = settings
        self._channels = configured(settings)
        self._problems = settings_checks.problems(settings)
        self._set_webhooks = set_webhooks
        self._phone = phone and _phone(phone, settings.region)
        self._address = address and _address(address)
        self._opted_out = False
        if set_webhooks and self._problems:
            raise Refused("\n".join(["Mend the settings before the webhooks:", *self._problems]))

    def sections(self) -> Iterator[tuple[str, Iterator[Finding]]]:
        yield "Settings", self._given_settings()
        yield "Database", self._database()
        yield "SMS", self._channel("sms", self._sms(), asked=self._phone)
        yield "Telegram", self._channel("telegram", self._telegram(), asked=None)
        yield "Email", self._channel("email", self._email(), asked=self._address)
        if self._settings.public_url:
            yield "Server", _server(self._settings.public_url)

    def _given_settings(self) -> Iterator[Finding]:
        yield from map(fail, self._problems)
        if not self._problems:
            yield ok("Nothing stops limbcheck serve from starting.")
        yield from map(warn, settings_checks.warnings(self._settings))
        if _shared(Path(".env")):
            yield warn("Other users can read .env. Run: chmod 600 .env")

    def _database(self) -> Iterator[Finding]:
        try:
            with closing(open_database(self._settings)) as database:
                yield from self._contents(database)
                path = Path(database.url.database or "")
                if database.is_sqlite and not os.access(path, os.W_OK):
                    yield fail(f"This user cannot write to {path}.")
                if database.is_sqlite and _shared(path):
                    yield warn(f"Other users can read the database. Run: chmod 600 {path}*")
        except DatabaseError as error:
            yield fail(f"DATABASE_URL: {error}.")
        except exc.DBAPIError as error:
            cause = str(error.orig).strip().splitlines()[0]
            yield fail(f"The database cannot be read ({cause}). Check DATABASE_URL.")

    def _contents(self, database: Database) -> Iterator[Finding]:
        """Only reads, so that an older database can still be backed up before its upgrade."""
        place = f"SQLite at {database.url.database}" if database.is_sqlite else "PostgreSQL"
        with database.read() as session:
            revision = revision_of(session.connection())
            if revision is None:
                yield ok(f"{place} is empty, and will be set up on first use.")
            elif revision < REVISION:
                yield warn(f"{place} will be upgraded at the next start. Back it up first.")
            elif revision > REVISION:
                yield fail(f"{place} was written by a newer limbcheck. Upgrade this one.")
            if revision is not None and revision <= REVISION:
                yield from _wordings(session)
            if revision != REVISION:
                return
            yield ok(f"{place} is up to date.")
            if not session.scalar(select(Staff.id).filter_by(role=Role.ADMIN, disabled=False)):
                yield warn("There is no admin to sign in. Run limbcheck user add.")
            for text in session.scalars(select(Notice.text).where(Notice.until > system_clock())):
                yield warn(f"Seen lately: {text}")
            contact = session.scalar(select(Contact).filter_by(channel="sms", address=self._phone))
            self._opted_out = contact is not None and contact.opted_out

    def _channel(
        self, name: str, checks: Iterator[Finding], asked: str | None
    ) -> Iterator[Finding]:
        if name not in self._channels:
            yield fail("Not set up, so no test was sent.") if asked else ok("Not in use.")
            return
        try:
            yield from checks
        except ChannelError as error:
            yield failed(name, error)

    def _sms(self) -> Iterator[Finding]:
        settings = self._settings
        with closing(SmsChannel(settings)) as sms:
            yield from sms_checks.examine(sms, settings.base_url, self._set_webhooks)
            if self._opted_out:
                yield fail("That number has opted out, so no test was sent.")
            elif self._phone:
                body = f"{settings.clinic_name}: this is a test text. No reply is needed."
                yield sms_checks.send_test(sms, self._phone, body)

    def _telegram(self) -> Iterator[Finding]:
        with closing(TelegramChannel(self._settings)) as telegram:
            yield from telegram_checks.examine(telegram, self._settings, self._set_webhooks)

    def _email(self) -> Iterator[Finding]:
        email = EmailChannel(self._settings)
        email.check()
        yield ok(f"The mail server takes mail from {email.sender}.")
        if self._address:
            body = f"Alerts will arrive like this one, with links to {self._settings.base_url}"
            email.send(
                Outgoing(0, self._address, body, subject="limbcheck test", reference=uuid4().hex)
            )
            yield ok("The test email was accepted. Check that it is not filed as junk.")


def _wordings(session: Session) -> Iterator[Finding]:
    for (key, language), faults in catalogue.wording_faults(session).items():
        has_own = key in scoring.built_in() and language in scoring.load(key).wordings
        reset = f", or run limbcheck wording reset {key}" if has_own else ""
        yield warn(
            f"The {key} wording in {language!r} is still sent, but would now be refused. "
            f"{' '.join(faults)} Load it again{reset}."
        )


def _server(public_url: str) -> Iterator[Finding]:
    """Never a failure, because the doctor is also run before the first start."""
    url = f"{public_url}/healthz"
    try:
        status = httpx.get(url, timeout=TIMEOUT).status_code
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        if "CERTIFICATE_VERIFY" in str(error):
            yield warn(f"The certificate at {url} is not trusted. Providers will refuse it too.")
        else:
            yield warn(f"{url} does not answer. Start limbcheck serve and its TLS proxy.")
        return
    if status == httpx.codes.OK:
        yield ok(f"{url} says that all is running.")
    elif status == httpx.codes.SERVICE_UNAVAILABLE:
        yield warn(f"{url} answers 503. Check that the worker and the database are running.")
    else:
        yield warn(f"{url} answers {status}. Check that the proxy leads to limbcheck serve.")


def _shared(path: Path) -> bool:
    return os.name == "posix" and path.exists() and bool(path.stat().st_mode & stat.S_IROTH)


def _phone(text: str, region: str) -> str:
    try:
        return validation.phone(text, region)
    except Refused as error:
        raise Refused(f"--test-text: {error}") from None


def _address(text: str) -> str:
    try:
        return email_address(text)
    except ValueError as error:
        raise Refused(f"--test-email: {error}") from None
