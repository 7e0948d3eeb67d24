"""Calls that expect a JSON object from a hospital's server."""

import json
from typing import Any

import httpx

from bot.channels.http_calls import fetch
from bot.channels.messages import TIMEOUT, ChannelError, Failure

Json = dict[str, Any]

MAX_BYTES = 5_000_000


def call(client: httpx.Client, request: httpx.Request) -> tuple[int, Json]:
    """Return the status and the object, which is empty for an error page of any other kind."""
    status, body = fetch(client, request, TIMEOUT, MAX_BYTES)
    try:
        answer = json.loads(body)
    except (ValueError, RecursionError):
        answer = None
    if isinstance(answer, dict):
        return status, answer
    if httpx.codes.is_success(status):
        raise ChannelError(Failure.SETUP, "not-json")
    return status, {}


def get(client: httpx.Client, url: str, step: str) -> Json:
    """Fetch a public document. A failure's code is `step` and the status."""
    request = client.build_request("GET", url, headers={"Accept": "application/json"})
    status, answer = call(client, request)
    if status != httpx.codes.OK:
        raise ChannelError(Failure.SETUP, f"{step}-{status}")
    return answer


def endpoint(document: Json, name: str, base_url: str) -> str:
    """Return an address from a discovery document. It is https unless `base_url` is not."""
    url = str(document.get(name))
    try:
        parsed = httpx.URL(url)
        if parsed.host and parsed.scheme in ("https", httpx.URL(base_url).scheme):
            return url
    except (httpx.InvalidURL, ValueError):
        pass
    raise ChannelError(Failure.SETUP, "discovery-endpoint")
