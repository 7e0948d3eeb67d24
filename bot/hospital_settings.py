"""The settings for a hospital's systems. They are part of `Settings`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import SplitResult, urlsplit

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, SecretStr
from pydantic_settings import NoDecode

GOOGLE_ISSUER = "https://accounts.google.com"
# Addresses of ours that a hospital registers.
SSO_CALLBACK_PATH = "/sign-in/sso/callback"
JWKS_PATH = "/.well-known/jwks.json"


def _parts(text: str) -> SplitResult | None:
    """None unless this is an address with a host, and any port that it gives is one."""
    try:
        parts = urlsplit(text.strip())
        return parts if parts.hostname and parts.port != 0 and text.strip().isprintable() else None
    except ValueError:
        return None


def _server_address(text: str) -> str:
    parts = _parts(text)
    if not parts or parts.scheme not in ("http", "https") or parts.fragment or parts.username:
        raise ValueError("write an address as in https://server.hospital.example/path")
    return parts.geturl()


def _base_address(text: str) -> str:
    if "?" in text:
        raise ValueError("leave out the ? and what follows it")
    return _server_address(text).rstrip("/")


def _hl7_address(url: SecretStr) -> SecretStr:
    parts = _parts(url.get_secret_value())
    is_mllp = parts and parts.scheme in ("mllp", "mllps") and parts.port and not parts.username
    if not parts or not (is_mllp or parts.scheme in ("http", "https")):
        raise ValueError("write mllp://host:port, mllps://host:port or https://host/path")
    return SecretStr(parts.geturl())


def _hl7_codes(value: str | Mapping[str, str]) -> Mapping[str, str]:
    """Read "lel=LEG1,lel.total=30412^Leg score^99H": our keys, each with the site's code."""
    if not isinstance(value, str):
        return value
    codes = {}
    for entry in filter(str.strip, value.split(",")):
        key, _, code = (part.strip() for part in entry.partition("="))
        if not key or not code.partition("^")[0] or code.count("^") > 2 or key in codes:
            raise ValueError("write each key once, as in lel=1234,lel.total=5678^Name^System")
        codes[key] = code
    return codes


_BaseAddress = Annotated[str, AfterValidator(_base_address)]


class HospitalSettings(BaseModel):
    hospital_ca_file: Path | None = None

    hl7_url: Annotated[SecretStr, AfterValidator(_hl7_address)] | None = None
    hl7_cert_file: Path | None = None
    hl7_authority: str | None = None
    hl7_codes: Annotated[Mapping[str, str], NoDecode, BeforeValidator(_hl7_codes)] = {}
    hl7_sending_application: str = "LIMBCHECK"
    hl7_sending_facility: str | None = None
    hl7_receiving_application: str | None = None
    hl7_receiving_facility: str | None = None
    hl7_processing_id: Annotated[Literal["P", "T", "D"], BeforeValidator(str.upper)] = "P"
    hl7_ack_seconds: float = Field(default=10, gt=0, le=300)

    fhir_url: _BaseAddress | None = None
    fhir_id_system: str | None = None
    fhir_client_id: str | None = None
    fhir_key_file: Path | None = None
    fhir_scope: str = "system/Patient.rs"
    fhir_token_url: Annotated[str, AfterValidator(_server_address)] | None = None

    oidc_issuer: _BaseAddress | None = None
    oidc_client_id: str | None = None
    oidc_client_secret: SecretStr | None = None
    oidc_tenant: str | None = None
    oidc_domain: str | None = None
