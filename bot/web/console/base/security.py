"""Cookies, response headers and error pages."""

import logging
import zlib
from pathlib import Path

from flask import Flask, Request, Response, render_template, request, url_for
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from flask.typing import ResponseReturnValue
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, InternalServerError

from bot.care.accounts import sessions
from bot.care.core.clinic import Clinic
from bot.care.screenings import answer_links
from bot.errors import Refused

log = logging.getLogger(__name__)

LARGEST_FORM = 2_000_000  # bytes

# Machines call these, often. They get no session, no headers and no pages.
_FOR_MACHINES = ("/webhooks/", "/healthz", "/metrics", "/.well-known/")
_SESSIONLESS = (*_FOR_MACHINES, "/static/", answer_links.PATH)
_HEADERS = {
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Opener-Policy": "same-origin",
}
_TROUBLES = {
    403: ("You cannot do that", "Your role does not allow it. An admin can change your role."),
    404: ("Page not found", "The address may be mistyped, or the record may have been erased."),
    413: ("That is too large", "Nothing was saved. Split it up, or use the command line."),
    500: (
        "Something went wrong",
        "Check whether your last change was saved, then try again. "
        "If it keeps happening, tell whoever looks after limbcheck.",
    ),
}
_BAD_REQUEST = ("That did not work", "Go back, reload the page and try again.")


class _PeopleOnly(SecureCookieSessionInterface):
    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        if request.path.startswith(_SESSIONLESS):
            return None
        return super().open_session(app, request)


def content_policy(form_action: str = "'self'") -> str:
    return (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; "
        f"connect-src 'self'; form-action {form_action}; base-uri 'none'; frame-ancestors 'none'"
    )


def install(app: Flask, clinic: Clinic) -> None:
    secure = clinic.settings.base_url.lower().startswith("https:")
    headers = _HEADERS | ({"Strict-Transport-Security": "max-age=31536000"} if secure else {})
    headers["Content-Security-Policy"] = content_policy()
    app.session_interface = _PeopleOnly()
    app.config.update(
        SECRET_KEY=sessions.cookie_key(clinic),
        SESSION_COOKIE_NAME="__Host-limbcheck" if secure else "limbcheck",
        SESSION_COOKIE_SECURE=secure,
        SESSION_COOKIE_SAMESITE="Lax",  # Strict would drop it on the link from an alert email
        MAX_CONTENT_LENGTH=LARGEST_FORM,
        MAX_FORM_MEMORY_SIZE=LARGEST_FORM,
    )

    # A style sheet's address changes with it, so a browser need never ask for it twice.
    files = sorted(Path(app.static_folder or "").glob("*.*"))
    edition = zlib.crc32(b"".join(file.read_bytes() for file in files))
    app.jinja_env.globals["asset"] = lambda name: url_for("static", filename=name, v=edition)

    @app.after_request
    def add_headers(response: Response) -> Response:
        if request.endpoint == "static" and "v" in request.args and response.status_code == 200:
            response.headers["Cache-Control"] = "max-age=31536000, immutable"
        if not request.path.startswith(_FOR_MACHINES):
            for name, value in headers.items():
                response.headers.setdefault(name, value)
        return response

    app.register_error_handler(Exception, _explain)


def _explain(error: Exception) -> ResponseReturnValue:
    if not isinstance(error, HTTPException | Refused):
        # The log's formatter keeps an exception's type and place, and drops its message.
        log.error("%s %s failed", request.method, request.endpoint, exc_info=error)
    failure = error if isinstance(error, HTTPException) else InternalServerError()
    if request.path.startswith(_SESSIONLESS):
        return failure
    status = failure.code or 500
    heading, advice = _TROUBLES.get(status, _BAD_REQUEST)
    if isinstance(error, Refused):
        status, heading, advice = 409, "That could not be done", str(error)
    elif isinstance(error, CSRFError):
        heading = "That page was out of date"
    return render_template("trouble.html", heading=heading, advice=advice), status
