"""Access tokens by SMART Backend Services: a signed assertion for a short-lived bearer token."""

import re
import time
from threading import Lock
from uuid import uuid4

import httpx

from bot.channels.messages import ChannelError, Failure
from bot.hospital import json_calls
from bot.hospital.signing_keys import SigningKeys
from bot.settings import Settings

_ASSERTION_TYPE = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"
_ASSERTION_SECONDS = 240  # the limit is five minutes, and our clock may be ahead
_DEFAULT_TOKEN_SECONDS = 300
_RENEW_EARLY_SECONDS = 30
# An OAuth error is logged only if it is one of the standard's, since a server may write anything.
_ERRORS = ("invalid_client", "invalid_grant", "invalid_scope", "unauthorized_client")


class AccessTokens:
    """Keeps one token until it is about to expire. Safe to share between threads."""

    def __init__(self, settings: Settings, client: httpx.Client) -> None:
        assert settings.fhir_key_file is not None
        self._settings, self._client = settings, client
        self._keys = SigningKeys(settings.fhir_key_file)
        self._lock = Lock()
        self._token, self._renew_at = "", 0.0

    def current(self) -> str:
        with self._lock:
            if time.monotonic() < self._renew_at:
                return self._token
        token, seconds = self._fetch()
        with self._lock:
            self._token, self._renew_at = token, time.monotonic() + seconds - _RENEW_EARLY_SECONDS
        return token

    def discard(self) -> None:
        with self._lock:
            self._renew_at = 0.0

    def _fetch(self) -> tuple[str, float]:
        url, client_id = self._token_url(), self._settings.fhir_client_id
        claims = {"iss": client_id, "sub": client_id, "aud": url, "jti": uuid4().hex}
        now = int(time.time())
        form = {
            "grant_type": "client_credentials",
            "scope": self._settings.fhir_scope,
            "client_assertion_type": _ASSERTION_TYPE,
            "client_assertion": self._keys.sign(
                claims | {"iat": now, "exp": now + _ASSERTION_SECONDS}
            ),
        }
        request = self._client.build_request(
            "POST", url, data=form, headers={"Accept": "application/json"}
        )
        status, answer = json_calls.call(self._client, request)
        token = answer.get("access_token")
        if status != httpx.codes.OK or not (isinstance(token, str) and _fits_a_header(token)):
            cause = answer["error"] if answer.get("error") in _ERRORS else status
            raise ChannelError(Failure.SETUP, f"token-{cause}")
        seconds = str(answer.get("expires_in"))
        return token, int(seconds) if re.fullmatch(
            "[0-9]{1,9}", seconds
        ) else _DEFAULT_TOKEN_SECONDS

    def _token_url(self) -> str:
        if self._settings.fhir_token_url:
            return self._settings.fhir_token_url
        base = self._settings.fhir_url or ""
        found = json_calls.get(self._client, f"{base}/.well-known/smart-configuration", "discovery")
        return json_calls.endpoint(found, "token_endpoint", base)


def _fits_a_header(token: str) -> bool:
    return bool(re.fullmatch(r"[!-~]+", token))
