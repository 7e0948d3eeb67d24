"""OpenID Connect's authorisation code flow, with PKCE."""

import re
import secrets
import time
from dataclasses import dataclass, field
from urllib.parse import quote

import httpx
from authlib.oauth2.auth import ClientAuth
from authlib.oauth2.rfc6749.parameters import prepare_grant_uri, prepare_token_request
from authlib.oauth2.rfc7636 import create_s256_code_challenge
from authlib.oidc.core import CodeIDToken
from joserfc import jwt
from joserfc.errors import ClaimError, JoseError
from joserfc.jwk import KeySet
from joserfc.jws import JWSRegistry

from bot.channels.messages import ChannelError, Failure
from bot.channels.private_tls import tls_context
from bot.hospital import json_calls
from bot.hospital.json_calls import Json
from bot.hospital_settings import GOOGLE_ISSUER, SSO_CALLBACK_PATH
from bot.settings import Settings

_ENTRA_TENANT = re.compile(r"/([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})(?:/v2\.0)?/?$", re.I)
# Never "none", nor one that is keyed by a shared secret.
_ALGORITHMS = [family + bits for family in ("RS", "PS", "ES") for bits in ("256", "384", "512")]
_CLOCK_SKEW_SECONDS = 120
_DISCOVERY_KEPT_SECONDS = 3600
_TOKEN_ERRORS = ("invalid_client", "invalid_grant", "invalid_request", "unauthorized_client")


def _secret() -> str:
    return secrets.token_urlsafe(32)


@dataclass(frozen=True, repr=False)
class Attempt:
    """The single-use values that tie a provider's answer to the browser that asked for it."""

    state: str = field(default_factory=_secret)
    nonce: str = field(default_factory=_secret)
    verifier: str = field(default_factory=_secret)


class Provider:
    """The configured identity provider. Every call raises only `ChannelError`."""

    def __init__(self, settings: Settings) -> None:
        assert settings.oidc_issuer is not None
        self._settings, self._issuer = settings, settings.oidc_issuer
        self.redirect_uri = settings.base_url + SSO_CALLBACK_PATH
        self._discovered: tuple[float, Json] | None = None

    def sign_in_url(self, attempt: Attempt, *, afresh: bool) -> str:
        """Return where to send the browser. With `afresh`, the provider asks who they are again."""
        # Google has no "login" prompt.
        prompt = "select_account" if self._issuer == GOOGLE_ISSUER else "login"
        url: str = prepare_grant_uri(
            self._endpoint("authorization_endpoint"),
            self._settings.oidc_client_id,
            "code",
            self.redirect_uri,
            "openid email",
            attempt.state,
            nonce=attempt.nonce,
            code_challenge=create_s256_code_challenge(attempt.verifier),
            code_challenge_method="S256",
            prompt=prompt if afresh else None,
            hd=self._settings.oidc_domain,
        )
        return url

    def subject(self, code: str, attempt: Attempt) -> str:
        """Redeem the code, check the ID token, and return who it says has signed in."""
        tokens = self._redeem(code, attempt.verifier)
        claims = self._verified(tokens, attempt.nonce)
        self._check_organisation(claims)
        subject = claims["sub"]
        if not (isinstance(subject, str) and re.fullmatch(r"[^\0\ud800-\udfff]{1,255}", subject)):
            raise _bad_token("sub")
        return subject

    def check(self) -> None:
        """Check the provider's keys and our client's secret, without anyone signing in."""
        self._endpoint("authorization_endpoint")
        self._keys()
        try:
            self._redeem(_secret(), _secret())
        except ChannelError as error:
            # Only a client that was let in is told that its made-up code is wrong.
            if error.code not in ("token-invalid_grant", "token-invalid_request"):
                raise

    def _redeem(self, code: str, verifier: str) -> Json:
        settings = self._settings
        assert settings.oidc_client_secret is not None
        offered = self._discovery().get("token_endpoint_auth_methods_supported")
        credentials = settings.oidc_client_id or "", settings.oidc_client_secret.get_secret_value()
        if isinstance(offered, list) and "client_secret_basic" not in offered:
            login = ClientAuth(*credentials, "client_secret_post")
        else:
            # OAuth wants both parts percent-encoded, which Authlib leaves to its caller.
            login = ClientAuth(*(quote(part, safe="") for part in credentials))
        url, headers, body = login.prepare(
            "POST",
            self._endpoint("token_endpoint"),
            {"Accept": "application/json", "Content-Type": "application/x-www-form-urlencoded"},
            prepare_token_request(
                "authorization_code", "", self.redirect_uri, code=code, code_verifier=verifier
            ),
        )
        with self._client() as client:
            request = client.build_request("POST", url, headers=headers, content=body)
            status, answer = json_calls.call(client, request)
        if status != httpx.codes.OK or not isinstance(answer.get("id_token"), str):
            cause = answer["error"] if answer.get("error") in _TOKEN_ERRORS else status
            raise ChannelError(Failure.SETUP, f"token-{cause}")
        return answer

    def _verified(self, tokens: Json, nonce: str) -> Json:
        keys, client_id = self._keys(), self._settings.oidc_client_id
        registry = JWSRegistry(algorithms=_ALGORITHMS, strict_check_header=False)
        try:
            token = jwt.decode(tokens["id_token"], keys, registry=registry)
        except (JoseError, ValueError, TypeError):
            raise _bad_token("signature") from None
        issuers = [self._discovery()["issuer"]]
        if self._issuer == GOOGLE_ISSUER:
            issuers.append(GOOGLE_ISSUER.removeprefix("https://"))
        options = {
            "iss": {"essential": True, "values": issuers},
            "aud": {"essential": True, "value": client_id},
        }
        expected = {"nonce": nonce, "client_id": client_id}
        try:
            claims = CodeIDToken(token.claims, token.header, options, expected)
            claims.validate(leeway=_CLOCK_SKEW_SECONDS)
        except ClaimError as error:
            raise _bad_token(error.claim) from None
        except (JoseError, ValueError, TypeError):
            raise _bad_token("claims") from None
        return token.claims

    def _check_organisation(self, claims: Json) -> None:
        """Entra's keys sign for every tenant, and Google's issuer serves every account."""
        in_issuer = _ENTRA_TENANT.search(self._issuer)
        tenant = self._settings.oidc_tenant or (in_issuer and in_issuer[1])
        if tenant and str(claims.get("tid")).lower() != tenant.lower():
            raise _bad_token("tid")
        if domain := self._settings.oidc_domain:
            if str(claims.get("hd")).lower() != domain.lower():
                raise _bad_token("hd")
            if claims.get("email_verified") not in (True, "true"):
                raise _bad_token("email_verified")

    def _keys(self) -> KeySet:
        """Fetched for each sign-in, so that a new key works at once and a withdrawn one stops."""
        url = self._endpoint("jwks_uri")
        with self._client() as client:
            published = json_calls.get(client, url, "keys")
        try:
            return KeySet.import_key_set({"keys": published["keys"]})
        except (JoseError, LookupError, ValueError, TypeError):
            raise ChannelError(Failure.SETUP, "keys-unreadable") from None

    def _endpoint(self, name: str) -> str:
        return json_calls.endpoint(self._discovery(), name, self._issuer)

    def _discovery(self) -> Json:
        if self._discovered and time.monotonic() < self._discovered[0]:
            return self._discovered[1]
        with self._client() as client:
            url = f"{self._issuer}/.well-known/openid-configuration"
            document = json_calls.get(client, url, "discovery")
        if document.get("issuer") not in (self._issuer, f"{self._issuer}/"):
            raise ChannelError(Failure.SETUP, "other-issuer")
        self._discovered = time.monotonic() + _DISCOVERY_KEPT_SECONDS, document
        return document

    def _client(self) -> httpx.Client:
        return httpx.Client(verify=tls_context(self._settings.hospital_ca_file))


def _bad_token(claim: str) -> ChannelError:
    return ChannelError(Failure.REJECTED, f"id-token-{claim}")
