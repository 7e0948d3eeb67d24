"""Settings, from the environment or a `.env` file, each prefixed `LIMBCHECK_`."""

import re
from datetime import time
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import phonenumbers
from platformdirs import user_data_path
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PositiveFloat,
    PositiveInt,
    SecretStr,
    ValidationError,
    ValidationInfo,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from bot.errors import Refused
from bot.hospital_settings import HospitalSettings
from bot.send_window import SendWindow

PREFIX = "LIMBCHECK_"


def email_address(text: str) -> str:
    if not re.fullmatch(r"[\w.!#$%&'*+/=?^`{|}~-]+@[\w-]+(\.[\w-]+)*", text, re.ASCII):
        raise ValueError("write an email address as in nurse@clinic.example")
    return text


def zone_name(text: str) -> str:
    if text in ("EST", "MST", "GMT"):
        raise ValueError("name a place, as in America/New_York, so that summer time is kept")
    try:
        return ZoneInfo(text).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError("name a time zone as in America/New_York") from None


def _region(text: str) -> str:
    if text.upper() not in phonenumbers.SUPPORTED_REGIONS:
        raise ValueError("give a two-letter country code such as US or GB")
    return text.upper()


def _web_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.query or parts.fragment:
        raise ValueError("write an address as in https://checkin.clinic.example")
    return text.rstrip("/")


def _phones(numbers: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
    advice = "write whole phone numbers, as in +12025550142, with commas between them"
    try:
        parsed = [phonenumbers.parse(text, info.data.get("region")) for text in numbers]
    except phonenumbers.NumberParseException:
        raise ValueError(advice) from None
    whole = phonenumbers.ValidationResult.IS_POSSIBLE
    if any(character.isalpha() for character in "".join(numbers)) or any(
        phonenumbers.is_possible_number_with_reason(number) != whole for number in parsed
    ):
        raise ValueError(advice)
    e164 = phonenumbers.PhoneNumberFormat.E164
    return tuple(dict.fromkeys(phonenumbers.format_number(number, e164) for number in parsed))


def _split(value: Any) -> Any:
    if isinstance(value, str):
        return tuple(dict.fromkeys(part.strip() for part in value.split(",") if part.strip()))
    return value


def _window(value: Any) -> Any:
    return SendWindow.parse(value) if isinstance(value, str) else value


def _default_database() -> SecretStr:
    return SecretStr(f"sqlite:///{user_data_path('limbcheck') / 'limbcheck.sqlite3'}")


Address = Annotated[str, AfterValidator(email_address)]
Addresses = Annotated[tuple[Address, ...], NoDecode, BeforeValidator(_split)]
Phones = Annotated[tuple[str, ...], NoDecode, BeforeValidator(_split), AfterValidator(_phones)]
WebAddress = Annotated[str, AfterValidator(_web_address)]


class Settings(BaseSettings, HospitalSettings):
    """docs/settings.md describes each."""

    model_config = SettingsConfigDict(
        env_prefix=PREFIX,
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        frozen=True,
        hide_input_in_errors=True,
    )

    database_url: SecretStr = Field(default_factory=_default_database)
    database_prepared_statements: bool = True
    public_url: WebAddress | None = None
    secret_key: SecretStr | None = None

    clinic_name: str = "Your clinic"
    clinic_phone: str | None = None
    timezone: Annotated[str, AfterValidator(zone_name)] = "America/New_York"
    region: Annotated[str, AfterValidator(_region)] = "US"
    emergency_number: str | None = None
    crisis_line: str | None = None

    send_window: Annotated[SendWindow, NoDecode, BeforeValidator(_window)] = SendWindow(540, 1140)
    reminder_days: Annotated[
        tuple[PositiveFloat, ...], NoDecode, BeforeValidator(_split), Field(max_length=2)
    ] = (1, 3)
    expire_days: PositiveFloat = 7
    link_days: PositiveFloat = 7
    require_link: bool = False
    repeat_seconds: float = Field(default=2, ge=0, le=60)

    twilio_account_sid: str | None = None
    twilio_auth_token: SecretStr | None = None
    twilio_from: str | None = None
    twilio_messaging_service_sid: str | None = None
    twilio_api_url: WebAddress | None = None
    sms_rate: PositiveFloat = 1
    sms_daily_segments: PositiveInt | None = None
    urgent_sms_to: Phones = ()

    telegram_token: SecretStr | None = None
    telegram_webhook_secret: SecretStr | None = None
    telegram_api_url: WebAddress | None = None
    telegram_bot_name: str | None = None
    telegram_rate: PositiveFloat = 20

    smtp_url: SecretStr | None = None
    smtp_ca_file: Path | None = None
    smtp_oauth_token_url: WebAddress | None = None
    smtp_oauth_client_id: str | None = None
    smtp_oauth_client_secret: SecretStr | None = None
    smtp_oauth_scope: str = "https://outlook.office365.com/.default"
    alert_from: Address | None = None
    alert_to: Addresses = ()
    escalate_to: Addresses = ()
    operator_to: Addresses = ()
    alert_detail: Literal["link", "full"] = "link"
    alert_emails_per_hour: int = Field(default=20, ge=0)
    escalate_urgent_minutes: PositiveFloat = 30
    escalate_working_days: PositiveInt = 2
    digest_time: time = time(7, 30)
    inbox_batch_minutes: float = Field(default=10, ge=0)

    idle_minutes: PositiveFloat = 30
    trusted_proxies: int = Field(default=0, ge=0)
    metrics_token: SecretStr | None = None
    retention_days: PositiveInt | None = None
    tick_seconds: float = Field(default=5, gt=0, le=30)
    catch_up_seconds: PositiveFloat = 60
    log_level: Annotated[
        Literal["DEBUG", "INFO", "WARNING", "ERROR"], BeforeValidator(str.upper)
    ] = "INFO"

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def base_url(self) -> str:
        """Where links in emails point."""
        return self.public_url or "http://localhost:8000"

    @classmethod
    def only(cls, **values: Any) -> "Settings":
        """Settings from `values` and the defaults, whatever the environment holds."""
        defaults = {
            name: field.get_default(call_default_factory=True)
            for name, field in cls.model_fields.items()
        }
        arguments: dict[str, Any] = {"_env_file": None, **defaults, **values}
        return cls(**arguments)


def load_settings() -> Settings:
    """Raises `Refused`, naming each bad setting but never its value."""
    try:
        return Settings()
    except UnicodeDecodeError:
        raise Refused("The .env file is not UTF-8 text. Save it again as UTF-8.") from None
    except ValidationError as error:
        raise Refused(
            "\n".join(
                f"{PREFIX}{str(fault['loc'][0]).upper()}: "
                + fault["msg"].removeprefix("Value error, ")
                for fault in error.errors()
            )
        ) from None
