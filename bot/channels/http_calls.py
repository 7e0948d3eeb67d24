"""One HTTP call, bounded in time and size."""

import time

import httpx

from bot.channels.messages import ChannelError, Failure


def fetch(
    client: httpx.Client, request: httpx.Request, timeout: float, max_bytes: int
) -> tuple[int, bytes]:
    """Return the status and body, or raise `ChannelError`. Redirects are not followed.

    `timeout` also bounds the whole body, which a server could otherwise trickle for ever.
    """
    request.extensions["timeout"] = httpx.Timeout(timeout).as_dict()
    deadline, body = time.monotonic() + timeout, b""
    try:
        response = client.send(request, stream=True)
        try:
            for piece in response.iter_bytes():
                body += piece
                if len(body) > max_bytes:
                    raise ChannelError(Failure.UNKNOWN, "too-large")
                if time.monotonic() > deadline:
                    raise ChannelError(Failure.UNKNOWN, "timeout")
        finally:
            response.close()
    except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError, UnicodeError) as error:
        if "CERTIFICATE_VERIFY" in str(error):
            raise ChannelError(Failure.SETUP, "certificate") from None
        raise ChannelError(Failure.RETRY, "no-connection") from None
    except httpx.TimeoutException:
        raise ChannelError(Failure.UNKNOWN, "timeout") from None
    except httpx.HTTPError:
        raise ChannelError(Failure.UNKNOWN, "dropped") from None
    return response.status_code, body
