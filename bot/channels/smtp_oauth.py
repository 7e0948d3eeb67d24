"""Access tokens for the mail server, by OAuth's client credentials grant."""

import threading
import time

import requests
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.requests_client import OAuth2Session

from bot.channels.messages import ChannelError, Failure
from bot.settings import Settings

_RENEW_BEFORE_SECONDS = 60
_ASSUMED_LIFE_SECONDS = 300
_PASSING_ERRORS = ("temporarily_unavailable", "server_error")


class AccessTokens:
    """Keeps one token for all threads, and fetches another shortly before it expires."""

    def __init__(self, settings: Settings, timeout: float) -> None:
        self._settings, self._timeout = settings, timeout
        self._token, self._good_until = "", 0.0
        self._lock = threading.Lock()

    def current(self) -> str:
        """Return a token that has not expired. Raises `ChannelError`."""
        with self._lock:
            if time.monotonic() >= self._good_until:
                self._token, seconds = self._fetch()
                self._good_until = time.monotonic() + seconds - _RENEW_BEFORE_SECONDS
            return self._token

    def forget(self) -> None:
        """Drop a token that the mail server refused."""
        self._good_until = 0.0

    def _fetch(self) -> tuple[str, float]:
        settings = self._settings
        secret = settings.smtp_oauth_client_secret
        try:
            with OAuth2Session(
                settings.smtp_oauth_client_id,
                secret.get_secret_value() if secret else "",
                scope=settings.smtp_oauth_scope,
                token_endpoint_auth_method="client_secret_post",
            ) as session:
                session.register_compliance_hook("access_token_response", _raise_if_passing)
                token = session.fetch_token(
                    settings.smtp_oauth_token_url,
                    grant_type="client_credentials",
                    timeout=self._timeout,
                    allow_redirects=False,
                )
            return str(token["access_token"]), float(token.get("expires_in", _ASSUMED_LIFE_SECONDS))
        except ChannelError:
            raise
        except AuthlibBaseError as error:
            failure = Failure.RETRY if error.error in _PASSING_ERRORS else Failure.SETUP
            raise ChannelError(failure, "oauth-refused") from None
        except requests.exceptions.SSLError:
            raise ChannelError(Failure.SETUP, "oauth-certificate") from None
        except (requests.ConnectionError, requests.Timeout):
            raise ChannelError(Failure.RETRY, "oauth-unreachable") from None
        except Exception:
            raise ChannelError(Failure.SETUP, "oauth-unreadable") from None


def _raise_if_passing(response: requests.Response) -> requests.Response:
    if response.status_code == 429 or response.status_code >= 500:
        raise ChannelError(Failure.RETRY, "oauth-unreachable")
    return response
