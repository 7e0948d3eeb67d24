"""The application factory."""

from collections.abc import Mapping

from flask import Flask

from bot.care.core.clinic import Clinic
from bot.channels.messages import Channel
from bot.web import answer_page, console, health, jwks, proxy, webhooks


def create_app(clinic: Clinic, channels: Mapping[str, Channel]) -> Flask:
    app = Flask(__name__, static_folder="console/static", template_folder="console/templates")
    app.register_blueprint(webhooks.blueprint(clinic, channels))
    app.register_blueprint(health.blueprint(clinic))
    app.register_blueprint(answer_page.blueprint())
    if key_file := clinic.settings.fhir_key_file:
        app.register_blueprint(jwks.blueprint(key_file))
    console.install(app, clinic)
    proxy.install(app, clinic)
    return app
