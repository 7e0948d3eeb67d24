"""HL7 over HTTP: the message is the body of a POST, and its acknowledgement that of the answer."""

import ssl

import httpx

from bot.channels.hl7.ack import MAX_BYTES, Refusal
from bot.channels.http_calls import fetch
from bot.channels.messages import ChannelError, Failure

_MEDIA_TYPE = "application/hl7-v2"
# About this one message. Any other 4xx is about the address or the login, and so about them all.
_REFUSALS = (400, 409, 413, 422)
_PASSING = (408, 425, 429)


class HttpsTransport:
    def __init__(self, url: str, tls: ssl.SSLContext, timeout: float) -> None:
        """A user and password in `url` are sent as basic authentication."""
        self._url, self._tls, self._timeout = url, tls, timeout

    def exchange(self, message: bytes) -> bytes:
        """Post the message and return the answer's body."""
        headers = {"Content-Type": f"{_MEDIA_TYPE}; charset=utf-8"}
        status, body = self._request("POST", headers, message)
        # Some engines give a negative acknowledgement an error status as well.
        if httpx.codes.is_success(status) or body.lstrip().startswith(b"MSH"):
            return body
        if status in _REFUSALS:
            raise Refusal(f"http-{status}")
        passing = status in _PASSING or httpx.codes.is_server_error(status)
        raise ChannelError(Failure.UNKNOWN if passing else Failure.SETUP, f"http-{status}")

    def probe(self) -> None:
        """Reach the server with a request that an engine will not take for a message."""
        status, _ = self._request("OPTIONS", {}, b"")
        if status == httpx.codes.UNAUTHORIZED:
            raise ChannelError(Failure.SETUP, f"http-{status}")

    def _request(self, method: str, headers: dict[str, str], content: bytes) -> tuple[int, bytes]:
        with httpx.Client(verify=self._tls) as client:
            request = client.build_request(method, self._url, headers=headers, content=content)
            return fetch(client, request, self._timeout, MAX_BYTES)
