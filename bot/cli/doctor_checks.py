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
from bot.care.accounts import password_policy, work_accounts
from bot.care.core import preferences, validation
from bot.care.core.clinic import Clinic, Work, open_database
from bot.care.instruments import catalogue
from bot.care.outbox import operator_notices
from bot.care.sending import alert_health
from bot.care.sending.alert_health import Problem
from bot.channels import configured
from bot.channels.checks import sms as sms_checks
from bot.channels.checks import telegram as telegram_checks
from bot.channels.checks.findings import Finding, cure_for, fail, failed, ok, warn
from bot.channels.email import EmailChannel
from bot.channels.messages import TIMEOUT, ChannelError, Failure, Outgoing
from bot.channels.sms import SmsChannel
from bot.channels.telegram import TelegramChannel
from bot.errors import Refused
from bot.hospital import checks as hospital_checks
from bot.settings import Settings, email_address
from bot.startup import env_file, settings_checks
from bot.web import proxy
from storage.database import Database, DatabaseError
from storage.models.patients import Contact, Patient
from storage.models.staff import Role, Staff
from storage.schema import REVISION, revision_of

_MIN_DAILY_SEGMENTS = 300  # a few screenings, and the room that is kept for replies
_PROBLEMS = {
    Problem.ALERT_WAITING: "An alert has waited over 15 minutes to be emailed.",
    Problem.ALERT_UNDELIVERABLE: "An open alert could not be emailed to anyone. Correct the "
    "recipients, and have it acknowledged in the console.",
    Problem.ESCALATION_OVERDUE: "An escalation is overdue. Check that the worker is running.",
}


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
        self._instruments = list(scoring.built_in().values())
        # The database, if it can be read, adds those that were set in the console.
        self._recipients = [*settings.alert_to, *settings.escalate_to, *settings.operator_to]
        if set_webhooks and self._problems:
            raise Refused("\n".join(["Mend the settings before the webhooks:", *self._problems]))

    def sections(self) -> Iterator[tuple[str, Iterator[Finding]]]:
        yield "Settings", self._given_settings()
        yield "Database", self._database()
        yield "SMS", self._channel("sms", self._sms(), asked=self._phone)
        yield "Telegram", self._channel("telegram", self._telegram(), asked=None)
        yield "Email", self._channel("email", self._email(), asked=self._address)
        if self._settings.public_url:
            yield "Server", _server(self._settings)

    def hospital(
        self, test_hl7: bool, record_id: str | None
    ) -> Iterator[tuple[str, Iterator[Finding]]]:
        """Yield the sections for a hospital's systems. Call it after `sections`."""
        yield "HL7", hospital_checks.hl7(self._settings, self._instruments, test_hl7)
        yield "FHIR", hospital_checks.fhir(self._settings, record_id)
        yield "Single sign-on", hospital_checks.sign_on(self._settings)

    def _given_settings(self) -> Iterator[Finding]:
        yield from map(fail, self._problems)
        if not self._problems:
            yield ok("Nothing stops limbcheck serve from starting.")
        yield from map(fail, env_file.faults())
        yield from map(warn, settings_checks.warnings(self._settings))
        if self._set_webhooks and not {"sms", "telegram"} & set(self._channels):
            yield warn("No webhook was set, since neither SMS nor Telegram is set up.")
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
            contact = session.scalar(select(Contact).filter_by(channel="sms", address=self._phone))
            self._opted_out = contact is not None and contact.opted_out
        with closing(Clinic(self._settings)) as clinic, clinic.read_only() as work:
            yield from _recent_trouble(work)
            yield from _emergency_admin(work)
            self._instruments = [catalogue.definition(work, key) for key in catalogue.keys(work)]
            self._recipients = [
                *preferences.recipients(work, "alert_to"),
                *preferences.recipients(work, "escalate_to"),
                *self._settings.operator_to,
            ]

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
            yield from sms_checks.examine(sms, settings, self._set_webhooks)
            if not settings.urgent_sms_to:
                yield warn("URGENT_SMS_TO is not set, so nobody is told if email stops working.")
            if settings.sms_daily_segments and settings.sms_daily_segments < _MIN_DAILY_SEGMENTS:
                yield warn("SMS_DAILY_SEGMENTS leaves room for very few screenings a day.")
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
        recipients = list(dict.fromkeys(self._recipients))
        refusals = email.check(recipients)
        if not refusals:
            to_whom = f" to {', '.join(recipients)}" if recipients else ""
            yield ok(f"The mail server takes mail from {email.sender}{to_whom}.")
        for address, error in refusals.items():
            if error.failure is Failure.RETRY:
                yield warn(f"Mail to {address} is being put off for now (code {error.code}).")
            else:
                yield fail(f"Mail to {address} is refused. {failed('email', error).text}")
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


def _emergency_admin(work: Work) -> Iterator[Finding]:
    staff_id = password_policy.emergency_admin_id(work)
    if staff_id and not work_accounts.may_be_emergency_admin(work.session.get_one(Staff, staff_id)):
        yield warn("The emergency admin cannot sign in. Run limbcheck user reset for them.")


def _recent_trouble(work: Work) -> Iterator[Finding]:
    """Report what the running clinic has met, some of which shows only when a message is sent."""
    for notice in operator_notices.active(work):
        source, _, rest = notice.key.partition(":")
        cure = cure_for(source, rest.partition(":")[2])
        text = " ".join(filter(None, ("Seen lately:", notice.text, cure)))
        if operator_notices.is_outage(notice):
            yield fail(f"{text} This clears once it works again.")
        else:
            yield warn(text)
    for problem in alert_health.problems(work):
        yield fail(_PROBLEMS[problem])
    enrolled = select(Patient.record_id).where(
        Patient.contact.has(Contact.address.in_(work.settings.urgent_sms_to))
    )
    for record_id in work.session.scalars(enrolled):
        yield fail(f"A phone in URGENT_SMS_TO is patient {record_id}'s. Change one of the two.")


def _server(settings: Settings) -> Iterator[Finding]:
    """Check the way in. A server that is away draws only a warning: it may not have started."""
    url = f"{settings.public_url}/healthz"
    try:
        response = httpx.get(url, timeout=TIMEOUT)
    except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
        if "CERTIFICATE_VERIFY" in str(error):
            yield warn(f"The certificate at {url} is not trusted. Providers will refuse it too.")
        else:
            yield warn(f"{url} does not answer. Start limbcheck serve and its TLS proxy.")
        return
    status, forwarded = response.status_code, response.headers.get(proxy.FORWARDED_COUNT, "")
    if forwarded.isdecimal() and int(forwarded) < settings.trusted_proxies:
        yield warn(f"{proxy.MISSING_HEADER} Or else TRUSTED_PROXIES is too high.")
    elif forwarded.isdecimal() and int(forwarded) and not settings.trusted_proxies:
        yield warn("A proxy is in front, so set TRUSTED_PROXIES, or all count as one address.")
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
