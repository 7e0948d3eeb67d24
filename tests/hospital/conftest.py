"""The hospital's three systems, each played by software that others wrote."""

from contextlib import closing

import pytest
from joserfc.jwk import RSAKey

from bot.hospital.signing_keys import SigningKeys
from tests.counterparts.hl7_listener import Hl7Listener
from tests.counterparts.node_server import MRN, NodeServer
from tests.counterparts.openid_provider import OpenIdProvider


@pytest.fixture
def listener():
    with Hl7Listener() as listener:
        yield listener


@pytest.fixture(scope="session")
def _provider():
    with closing(OpenIdProvider()) as provider:
        yield provider


@pytest.fixture
def provider(_provider):
    _provider.claims, _provider.forge = {}, None
    return _provider


@pytest.fixture(scope="session")
def node(tmp_path_factory):
    with closing(NodeServer(tmp_path_factory.mktemp("node") / "log")) as server:
        yield server


@pytest.fixture(scope="session")
def key_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("keys") / "fhir.pem"
    path.write_bytes(RSAKey.generate_key(2048).as_pem(private=True))
    return path


@pytest.fixture
def register_key(node):
    """Empties the FHIR server, lets in the holder of a key, and gives the settings for that."""

    def register(path, **options):
        client = {
            "client_id": "limbcheck",
            "grant_types": ["client_credentials"],
            "response_types": [],
            "token_endpoint_auth_method": "private_key_jwt",
            "jwks": SigningKeys(path).jwks(),
        }
        node.reset(client, **options)
        return {
            "fhir_url": f"{node.origin}/fhir",
            "fhir_id_system": MRN,
            "fhir_client_id": "limbcheck",
            "fhir_key_file": path,
        }

    return register


@pytest.fixture
def fhir_settings(register_key, key_file):
    return register_key(key_file)
