"""Whether the settings are safe and whole. Messages name a setting, never its value."""

import os
import re
from collections.abc import Iterator
from difflib import get_close_matches
from urllib.parse import urlsplit

from dotenv import dotenv_values

from bot.care.outbox.patient_texts import CRISIS_LINES, EMERGENCY_NUMBERS
from bot.channels import configured
from bot.channels.smtp_url import SmtpUrl
from bot.settings import PREFIX, Settings
from bot.startup import hospital_checks
from bot.startup.loopback import is_loopback

MIN_KEY_LENGTH = 16
_MAKE_ONE = 'Make one with: python3 -c "import secrets; print(secrets.token_urlsafe(32))"'
_PLACEHOLDER = re.compile(
    r"(change|replace)[\W_]*(me|this)|placeholder|your[\W_]*(secret|key)|^<.*>$", re.I
)
_TELEGRAM_PORTS = (None, 443, 80, 88, 8443)
_NAMES = [name.upper() for name in Settings.model_fields]
_SETTING = re.compile(rf"\b({'|'.join(_NAMES)})\b")


def problems(settings: Settings) -> list[str]:
    """Return why `serve` and `worker` will not start. No settings at all is fine, for a look."""
    checks = (_addresses, _secret_key, _twilio, _telegram, _oauth, _mail, hospital_checks.problems)
    return [in_full(text) for check in checks for text in check(settings)]


def warnings(settings: Settings) -> list[str]:
    """Return what will work, but probably not as the clinic wants."""
    gaps = [*_gaps(settings), *hospital_checks.warnings(settings)]
    return [in_full(text) for text in gaps] + list(_misspelt())


def in_full(text: str) -> str:
    """Give each setting in `text` the prefix that it has in the environment."""
    return _SETTING.sub(rf"{PREFIX}\1", text)


def _addresses(settings: Settings) -> Iterator[str]:
    if settings.require_link and not settings.public_url:
        yield "REQUIRE_LINK needs PUBLIC_URL, which is where patients' links lead."
    for name in ("public_url", "twilio_api_url", "telegram_api_url", "smtp_oauth_token_url"):
        url = getattr(settings, name)
        if url and urlsplit(url).scheme != "https" and not is_loopback(url):
            yield f"{name.upper()} must start with https:// unless it is on this machine."
        try:
            _ = urlsplit(url or "").port
        except ValueError:
            yield f"{name.upper()} has a port that is not a number from 0 to 65535."


def _secret_key(settings: Settings) -> Iterator[str]:
    if settings.secret_key is None:
        if settings.public_url and not is_loopback(settings.public_url):
            yield f"SECRET_KEY is needed once PUBLIC_URL is not on this machine. {_MAKE_ONE}"
        return
    key = settings.secret_key.get_secret_value()
    if len(key) < MIN_KEY_LENGTH:
        yield f"SECRET_KEY must have at least {MIN_KEY_LENGTH} characters. {_MAKE_ONE}"
    elif _PLACEHOLDER.search(key):
        yield f"SECRET_KEY is a placeholder that anyone could guess. {_MAKE_ONE}"


def _twilio(settings: Settings) -> Iterator[str]:
    parts = {
        "TWILIO_ACCOUNT_SID": settings.twilio_account_sid,
        "TWILIO_AUTH_TOKEN": settings.twilio_auth_token,
        "TWILIO_FROM or TWILIO_MESSAGING_SERVICE_SID": settings.twilio_from
        or settings.twilio_messaging_service_sid,
    }
    if not any(parts.values()):
        if settings.urgent_sms_to:
            yield "URGENT_SMS_TO needs the Twilio settings, or nobody on call could be texted."
        return
    for name, value in parts.items():
        if not value:
            yield f"{name} is missing, though other Twilio settings are given."
    if not settings.public_url:
        yield "PUBLIC_URL is needed for SMS: Twilio posts replies there, and signs them with it."
    elif "_" in (urlsplit(settings.public_url).hostname or ""):
        yield "PUBLIC_URL has an underscore in its host name, which Twilio refuses."


def _telegram(settings: Settings) -> Iterator[str]:
    if not settings.telegram_webhook_secret:
        return
    if not settings.telegram_token:
        yield "TELEGRAM_TOKEN is missing, though TELEGRAM_WEBHOOK_SECRET is given."
    if not re.fullmatch(r"[\w-]{1,256}", settings.telegram_webhook_secret.get_secret_value(), re.A):
        yield "TELEGRAM_WEBHOOK_SECRET may hold only letters, digits, _ and -, at most 256."
    if not settings.public_url:
        yield "PUBLIC_URL is needed for a webhook. To poll instead, unset TELEGRAM_WEBHOOK_SECRET."


def _oauth(settings: Settings) -> Iterator[str]:
    names = ("smtp_oauth_token_url", "smtp_oauth_client_id", "smtp_oauth_client_secret")
    if any(getattr(settings, name) for name in names):
        for name in (*names, "smtp_url"):
            if not getattr(settings, name):
                yield f"{name.upper()} is missing, though other settings for OAuth are given."


def _mail(settings: Settings) -> Iterator[str]:
    if not settings.smtp_url:
        for name in ("alert_to", "escalate_to", "operator_to"):
            if getattr(settings, name):
                yield f"SMTP_URL is missing, so nothing could be emailed to {name.upper()}."
        return
    try:
        server = SmtpUrl.of(settings)
    except ValueError as error:
        yield f"SMTP_URL cannot be read: {error}."
        return
    if server.password and server.scheme == "smtp":
        yield "SMTP_URL would send its password unencrypted. Use smtp+starttls:// or smtps://."
    if settings.smtp_oauth_client_id and server.scheme == "smtp":
        yield "SMTP_URL would send its token unencrypted. Use smtp+starttls:// or smtps://."
    if settings.smtp_ca_file and not os.access(settings.smtp_ca_file, os.R_OK):
        yield "SMTP_CA_FILE names a file that is missing or cannot be read."


def _gaps(settings: Settings) -> Iterator[str]:
    channels = configured(settings)
    if not channels & {"sms", "telegram"}:
        yield "Neither TWILIO_ACCOUNT_SID nor TELEGRAM_TOKEN is in use, so nobody can be texted."
    if "email" not in channels:
        yield "SMTP_URL is not set, so alerts show only in the console."
    else:
        if not settings.alert_to:
            yield "ALERT_TO is not set, so alerts are emailed only to addresses set in the console."
        if not settings.alert_from:
            yield "ALERT_FROM is not set, so the mail server may refuse the sender's address."
        if not settings.public_url:
            yield "PUBLIC_URL is not set, so links in emails open only on this machine."
    if settings.clinic_name == Settings.model_fields["clinic_name"].default:
        yield "CLINIC_NAME is not set, so patients cannot tell who is texting them."
    if not settings.clinic_phone:
        yield "CLINIC_PHONE is not set, so texts cannot tell patients which number to ring."
    if not settings.emergency_number and settings.region not in EMERGENCY_NUMBERS:
        yield "EMERGENCY_NUMBER is not set, so replies to urgent texts give no number to ring."
    if not settings.crisis_line and settings.region not in CRISIS_LINES:
        yield "CRISIS_LINE is not set, so a patient in crisis is sent to emergency services."
    if urlsplit(settings.base_url).path:
        yield "PUBLIC_URL has a path. The console needs a host name to itself."
    if settings.telegram_webhook_secret and not _telegram_can_post(settings):
        yield "PUBLIC_URL must be https on port 443, 80, 88 or 8443 for Telegram to post to it."


def _telegram_can_post(settings: Settings) -> bool:
    if settings.telegram_api_url or any(_addresses(settings)):
        return True  # a server of one's own has no such rule; a bad address is already refused
    parts = urlsplit(settings.base_url)
    return parts.scheme == "https" and parts.port in _TELEGRAM_PORTS


def _misspelt() -> Iterator[str]:
    try:
        written = dotenv_values(".env", encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError):
        written = {}
    for given in sorted({name.upper() for name in (*os.environ, *written) if name.isidentifier()}):
        name = given.removeprefix(PREFIX)
        if given.startswith(PREFIX) and name not in _NAMES and not name.startswith("TEST_"):
            guesses = get_close_matches(name, _NAMES, 1)
            hint = f" Did you mean {PREFIX}{guesses[0]}?" if guesses else ""
            yield f"{given} is not a setting, and is ignored.{hint}"
        elif given in _NAMES and given in written and PREFIX + given not in written:
            yield f"{given} in .env is ignored. Did you mean {PREFIX}{given}?"
