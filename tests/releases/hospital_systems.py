"""Connects a clinic to a hospital's systems for a while. Each is a stand-in on loopback."""

from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from joserfc.jwk import RSAKey

from bot.settings import Settings
from tests.counterparts.node_server import MRN
from tests.counterparts.openid_provider import OpenIdProvider
from tests.standins.http import HttpStandIn, Response

ON_FILE = {
    "resourceType": "Patient",
    "id": "on-file",
    "identifier": [{"system": MRN, "value": "on-file"}],
    "name": [{"use": "official", "given": ["On"], "family": "File"}],
    "birthDate": "1956-03-27",
    "telecom": [{"system": "phone", "use": "mobile", "value": "202-555-0177"}],
}


class _OnePatient(HttpStandIn):
    """A FHIR server that holds `ON_FILE`, so that a recording needs no Node."""

    def operation(self, request):
        return "search" if request.path.endswith("/Patient") else "read"

    def answer(self, operation, request):
        bundle = {"resourceType": "Bundle", "entry": [{"resource": ON_FILE}]}
        return Response(200, bundle if operation == "search" else ON_FILE)


@contextmanager
def single_sign_on(world):
    with closing(OpenIdProvider()) as provider, _configured(world, **provider.settings):
        yield provider


@contextmanager
def patient_records(world):
    with (
        _OnePatient() as server,
        _configured(world, fhir_url=f"{server.url}/fhir", fhir_id_system=MRN),
    ):
        yield


@contextmanager
def every_system(world):
    """Turns on all that adds a route or a form to the console."""
    with single_sign_on(world), patient_records(world), TemporaryDirectory() as folder:
        key = Path(folder, "fhir.pem")
        key.write_bytes(RSAKey.generate_key(2048).as_pem(private=True))
        with _configured(world, fhir_client_id="limbcheck", fhir_key_file=key):
            yield


@contextmanager
def _configured(world, **more):
    before = world.clinic.settings
    world.clinic.settings = Settings.only(**dict(before) | more)
    try:
        yield
    finally:
        world.clinic.settings = before
