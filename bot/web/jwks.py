"""The public half of the key with which the clinic signs in to the hospital's FHIR server."""

from pathlib import Path

from flask import Blueprint, Response, jsonify

from bot.hospital_settings import JWKS_PATH


def blueprint(key_file: Path) -> Blueprint:
    from bot.hospital.signing_keys import SigningKeys

    routes, published = Blueprint("jwks", __name__), SigningKeys(key_file).jwks()

    @routes.get(JWKS_PATH)
    def keys() -> Response:
        response = jsonify(published)
        response.headers["Cache-Control"] = "public, max-age=300"
        return response

    return routes
