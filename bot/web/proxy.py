"""Running behind a proxy: believing its headers, and noticing when it sets none."""

import logging
import time
from datetime import timedelta

from flask import Flask, Response, request
from sqlalchemy.exc import DBAPIError
from werkzeug.middleware.proxy_fix import ProxyFix

from bot.care.core.clinic import Clinic
from bot.care.outbox import operator_notices

log = logging.getLogger(__name__)

# On /healthz, for `limbcheck doctor`: how many addresses the proxies passed on.
FORWARDED_COUNT = "Limbcheck-Forwarded-Count"
MISSING_HEADER = (
    "The proxy does not pass on X-Forwarded-For, so everyone counts as one address, and a "
    "stranger's wrong passwords can lock a user out. Set that header in the proxy."
)
_WARN_EVERY = timedelta(hours=1)


def install(app: Flask, clinic: Clinic) -> None:
    proxies = clinic.settings.trusted_proxies
    next_warning = 0.0

    @app.after_request
    def count_forwarded(response: Response) -> Response:
        if request.path == "/healthz":
            response.headers[FORWARDED_COUNT] = str(_forwarded())
        return response

    if not proxies:
        return
    app.wsgi_app = ProxyFix(app.wsgi_app, x_for=proxies, x_proto=proxies)  # type: ignore[method-assign]

    @app.before_request
    def notice_missing_header() -> None:
        nonlocal next_warning
        # Monitors may come straight to the port, but staff's forms come through the proxy.
        by_staff = request.method == "POST" and not request.path.startswith("/webhooks/")
        if by_staff and _forwarded() < proxies and time.monotonic() >= next_warning:
            next_warning = time.monotonic() + _WARN_EVERY.total_seconds()
            _warn(clinic)


def _forwarded() -> int:
    addresses = request.headers.get("X-Forwarded-For", "").split(",")
    return len([address for address in addresses if address.strip()])


def _warn(clinic: Clinic) -> None:
    log.warning(MISSING_HEADER)
    try:
        with clinic.transaction() as work:
            operator_notices.raise_notice(
                work, "proxy:header", MISSING_HEADER, _WARN_EVERY, subject="The proxy needs mending"
            )
    except DBAPIError:
        log.exception("the notice could not be stored")
