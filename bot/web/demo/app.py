"""The console with the demo's pages added. Nothing else ever loads them."""

import re
from collections.abc import Iterable
from threading import Event
from typing import Any
from urllib.parse import urlsplit

from flask import Blueprint, Flask, request
from werkzeug import Response

from bot.web.app import create_app
from bot.web.demo.auto_sign_in import keep_signed_in
from bot.web.demo.pages import pages
from bot.web.demo.stage import Stage

_THIS_MACHINE = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?", re.I)


def create_demo(stage: Stage) -> Flask:
    app = create_app(stage.clinic, stage.channels)
    app.extensions["demo"] = stage
    app.jinja_env.globals["clinic_time"] = stage.clock
    app.config.update(
        DEMO_BAR="demo/bar.html",
        DEMO_STYLES="/demo/static/demo.css",
        # Cookies ignore the port, and a real console may be open on this machine.
        SESSION_COOKIE_NAME=f"limbcheck-demo-{urlsplit(stage.clinic.settings.base_url).port}",
    )
    app.register_blueprint(pages)
    app.register_blueprint(Blueprint("demo_files", __name__, "static", "/demo/static", "templates"))

    @app.before_request
    def let_in() -> None:
        """Everywhere but on the sign-in pages, which are there to be looked at too."""
        elsewhere = (None, "signing_in", "demo_files", "health", "webhooks", "answer_page")
        if request.blueprint not in elsewhere:
            keep_signed_in(stage.clinic)

    @app.after_request
    def send_what_came_of_it(response: Response) -> Response:
        if request.method == "POST":
            stage.work()
        return response

    def allow_the_email_frame(response: Response) -> Response:
        if request.endpoint == "demo.show":
            response.headers["Content-Security-Policy"] += "; frame-src 'self'"
        return response

    # These run last to first, and this one adds to what the console has set.
    app.after_request_funcs[None].insert(0, allow_the_email_frame)
    return app


class Door:
    """Holds the port while the demo is made, and then lets in this machine's own pages only.

    The demo asks for no password, so a site that points its name at 127.0.0.1 must be refused.
    """

    def __init__(self) -> None:
        self._app: Any = Response("The demo did not start.", 503)
        self._opened = Event()

    def open(self, app: Flask) -> None:
        self._app = app
        self._opened.set()

    def __call__(self, environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        host = environ.get("HTTP_HOST", "")
        app: Any = Response("The demo answers only at 127.0.0.1 and localhost.", 400)
        if _THIS_MACHINE.fullmatch(host):
            self._opened.wait(60)
            app = self._app
        answer: Iterable[bytes] = app(environ, start_response)
        return answer
