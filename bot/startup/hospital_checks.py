"""Whether the settings for sign-on, HL7 and FHIR are safe and whole."""

import re
from collections.abc import Iterator
from urllib.parse import urlsplit

from bot.channels.messages import ChannelError
from bot.channels.private_tls import tls_context
from bot.errors import Refused
from bot.hospital_settings import GOOGLE_ISSUER
from bot.settings import PREFIX, Settings
from bot.startup.loopback import is_loopback

_ANY_TENANT = re.compile(r"/(common|organizations|consumers)(/|$)", re.I)


def problems(settings: Settings) -> Iterator[str]:
    for check in (_encryption, _certificates, _fhir, _sign_on):
        try:
            yield from check(settings)
        except Refused as refusal:
            yield str(refusal).replace(PREFIX, "")  # the caller adds it to every name


def warnings(settings: Settings) -> Iterator[str]:
    hl7_url = _hl7_url(settings)
    if hl7_url.startswith("mllp:") and not is_loopback(hl7_url):
        yield "HL7_URL is not encrypted. Use mllps:// unless a VPN carries it."
    if settings.fhir_url and not settings.fhir_id_system:
        yield "FHIR_ID_SYSTEM is not set, so a record number may match another kind of identifier."


def _hl7_url(settings: Settings) -> str:
    return settings.hl7_url.get_secret_value() if settings.hl7_url else ""


def _encryption(settings: Settings) -> Iterator[str]:
    urls = {
        "HL7_URL": _hl7_url(settings),
        "FHIR_URL": settings.fhir_url,
        "FHIR_TOKEN_URL": settings.fhir_token_url,
        "OIDC_ISSUER": settings.oidc_issuer,
    }
    for name, url in urls.items():
        if url and urlsplit(url).scheme == "http" and not is_loopback(url):
            yield f"{name} must start with https://, not http://, unless it is on this machine."


def _certificates(settings: Settings) -> Iterator[str]:
    if not (settings.hospital_ca_file or settings.hl7_cert_file):
        return
    try:
        tls_context(settings.hospital_ca_file, settings.hl7_cert_file)
    except ChannelError as error:
        if error.code == "ca-file":
            yield "HOSPITAL_CA_FILE must be a readable certificate in PEM format."
        else:
            yield "HL7_CERT_FILE must be a PEM file with a certificate and its unencrypted key."


def _fhir(settings: Settings) -> Iterator[str]:
    if not (settings.fhir_client_id or settings.fhir_key_file):
        return
    # A key alone is allowed: a hospital asks for the JWKS address before it gives a client id.
    if settings.fhir_key_file is None:
        yield "FHIR_KEY_FILE is missing, though FHIR_CLIENT_ID is given."
        return
    if settings.fhir_url and not settings.fhir_client_id:
        yield "FHIR_CLIENT_ID is missing, though FHIR_URL and FHIR_KEY_FILE are given."
    from bot.hospital.signing_keys import SigningKeys

    SigningKeys(settings.fhir_key_file)


def _sign_on(settings: Settings) -> Iterator[str]:
    parts = {
        "OIDC_ISSUER": settings.oidc_issuer,
        "OIDC_CLIENT_ID": settings.oidc_client_id,
        "OIDC_CLIENT_SECRET": settings.oidc_client_secret,
    }
    if not any(parts.values()):
        return
    for name, value in parts.items():
        if not value:
            yield f"{name} is missing, though other single sign-on settings are given."
    issuer = settings.oidc_issuer or ""
    if _ANY_TENANT.search(urlsplit(issuer).path):
        yield "OIDC_ISSUER must name your own tenant: https://login.microsoftonline.com/ID/v2.0."
    if issuer == GOOGLE_ISSUER and not settings.oidc_domain:
        yield "OIDC_DOMAIN is needed with Google, to tell your staff's accounts from anyone's."
    if issuer and not settings.public_url and not is_loopback(issuer):
        yield "PUBLIC_URL is needed for single sign-on: the provider sends staff back there."
