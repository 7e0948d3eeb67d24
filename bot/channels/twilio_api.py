"""Twilio's client, made safe to share: a timeout, one per thread, and failures in our terms."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from weakref import WeakSet

import requests
from twilio.http.http_client import TwilioHttpClient
from twilio.rest import Client
from urllib3.exceptions import MaxRetryError

from bot.channels.messages import ChannelError, DeliveryReport, Failure
from bot.settings import Settings

# Twilio's error codes, whether they come from a send or from a status callback.
_CODES = {
    Failure.OPTED_OUT: "21610 30630",
    Failure.UNREACHABLE: "21211 21214 21217 21265 21266 21268 21401 21612 30004 30005",
    Failure.LANDLINE: "21614 21635 30006",
    Failure.REJECTED: "21408 21602 21617 21703 30007 30019",
    Failure.RETRY: "20429 21611 21702 30001 30003 30008 30009 30017 30022 30036",
    Failure.DAILY_CAP: "30023",
    Failure.SETUP: (
        "20003 20005 20008 20404 21212 21603 21606 21608 21609 21659 21660 21661 21701 21704 "
        "21705 21711 30002 30010 30024 30027 30032 30033 30034 30035 30037 30044 90010"
    ),
}
FAILURES = {code: failure for failure, codes in _CODES.items() for code in codes.split()}
FAILED_STATUSES = ("failed", "undelivered", "canceled")
# Unless told to, Twilio retries a webhook only once, and only if it could not connect. It allows
# 15 seconds in all, so the wait for an answer must be shorter for a slow one to be retried.
RETRY_OPTIONS = "rc=3&rp=ct,rt,5xx&rt=5000"


def error_code(value: object) -> str:
    """Return Twilio's numeric code, or "" if `value` is anything else and so unsafe to log."""
    text = str(value)
    return text if text.isascii() and text.isdigit() and len(text) <= 6 else ""


def delivery_report(
    ours: int, sid: str, status: str | None, error: object
) -> DeliveryReport | None:
    """Return what a text's status says, or None if it is still on its way to the carrier."""
    if status in ("sent", "delivered", "read"):
        return DeliveryReport(ours, sid, delivered=status != "sent")
    if status is None or status not in FAILED_STATUSES:
        return None
    code = error_code(error)
    if status == "canceled":
        failure = Failure.REJECTED
    else:
        failure = FAILURES.get(code, Failure.UNRECOGNISED) if code else Failure.RETRY
    return DeliveryReport(ours, sid, failure=failure, code=code or status)


class TwilioApi:
    def __init__(self, settings: Settings, timeout: float) -> None:
        self._settings = settings
        self._timeout = timeout
        # The library hands each response back through an attribute, so threads cannot share one.
        self._local = threading.local()
        self._sessions: WeakSet[requests.Session] = WeakSet()
        self._lock = threading.Lock()

    @contextmanager
    def client(self, *, sending: bool = False) -> Iterator[Any]:
        """Yield this thread's client. Whatever goes wrong in the block becomes `ChannelError`."""
        in_doubt = Failure.UNKNOWN if sending else Failure.RETRY
        try:
            if not hasattr(self._local, "client"):
                self._local.client = self._new_client()
            yield self._local.client
        except _Declined as declined:
            raise _refusal(declined.response, sending) from None
        except requests.RequestException as error:
            raise _network_failure(error, in_doubt) from None
        except Exception:
            raise ChannelError(in_doubt, "bad-response") from None

    def close(self) -> None:
        with self._lock:
            for session in self._sessions:
                session.close()

    def _new_client(self) -> Any:
        settings = self._settings
        http = TwilioHttpClient(timeout=self._timeout, request_hooks={"response": [_check]})
        token = settings.twilio_auth_token.get_secret_value() if settings.twilio_auth_token else ""
        client = Client(settings.twilio_account_sid, token, http_client=http)
        if settings.twilio_api_url:
            # TWILIO_EDGE and TWILIO_REGION in the environment would rewrite even this host.
            client.edge = client.region = None
            client.api.base_url = client.messaging.base_url = settings.twilio_api_url
        # Read proxies and the CA bundle from the environment once, not on every call.
        session = http.session
        found = session.merge_environment_settings(
            client.get_hostname(client.api.base_url), {}, None, None, None
        )
        session.proxies, session.verify = found["proxies"], found["verify"]
        session.trust_env = False
        with self._lock:
            self._sessions.add(session)
        return client


class _Declined(Exception):
    def __init__(self, response: requests.Response) -> None:
        self.response = response


def _check(response: requests.Response, **_: object) -> None:
    """Raise on a refusal. The library's own errors drop Retry-After, and sometimes the status."""
    if response.status_code >= 300:
        response.content  # noqa: B018  (reading it frees the connection)
        raise _Declined(response)


def _refusal(response: requests.Response, sending: bool) -> ChannelError:
    status = response.status_code
    try:
        code = error_code(json.loads(response.content)["code"])
    except (ValueError, LookupError, TypeError):
        code = ""
    label = code or f"http-{status}"
    wait = response.headers.get("Retry-After", "")
    retry_after = float(wait) if wait.isascii() and wait.isdigit() else None
    if status in (408, 429):
        return ChannelError(Failure.RETRY, label, retry_after)
    if status >= 500 and status != 501:
        return ChannelError(Failure.UNKNOWN if sending else Failure.RETRY, label, retry_after)
    if sending and status == 400:
        return ChannelError(FAILURES.get(code, Failure.UNRECOGNISED), label)
    return ChannelError(FAILURES.get(code, Failure.SETUP) if sending else Failure.SETUP, label)


def _network_failure(error: requests.RequestException, in_doubt: Failure) -> ChannelError:
    if isinstance(error, requests.exceptions.SSLError) and "CERTIFICATE_VERIFY" in str(error):
        return ChannelError(Failure.SETUP, "certificate")
    if isinstance(error, requests.exceptions.SSLError):
        return ChannelError(in_doubt, "tls")
    # With retries off, urllib3 wraps a failure this way only if nothing was written.
    if error.args and isinstance(error.args[0], MaxRetryError):
        return ChannelError(Failure.RETRY, "no-connection")
    return ChannelError(in_doubt, "timeout" if isinstance(error, requests.Timeout) else "dropped")
