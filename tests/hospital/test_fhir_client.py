from contextlib import closing
from datetime import date

import pytest
from joserfc.jwk import ECKey, RSAKey

from bot.channels.messages import ChannelError
from bot.errors import Refused
from bot.hospital import fhir_patient, json_calls
from bot.hospital.fhir import FhirClient
from bot.hospital.signing_keys import SigningKeys
from bot.settings import Settings
from tests.counterparts.node_server import MRN
from tests.web.console.visiting import Visitor, app_of

TODAY = date(2027, 1, 4)


@pytest.fixture
def client(fhir_settings):
    with closing(FhirClient(Settings.only(**fhir_settings))) as client:
        yield client


def ids(client, record_id="0001"):
    return sorted(each.id for each in client.find(record_id, TODAY))


def failure(client):
    with pytest.raises(ChannelError) as caught:
        ids(client)
    return caught.value.code


def test_a_search_finds_none_one_or_two_and_only_reads(client, node):
    node.put("insured", identifier=[{"system": "urn:oid:2.999.2", "value": "0001"}])
    assert ids(client) == []
    node.put("ana")
    assert (ids(client), ids(client, "1"), ids(client, "9,0001")) == (["ana"], [], [])
    node.put("twin")
    assert ids(client) == ["ana", "twin"]
    assert [each for each in node.requests if not each.startswith("GET")] == ["POST /auth/token"]


def test_a_second_match_is_found_on_a_later_page_of_a_server_that_ignores_the_search(client, node):
    for number, mrn in enumerate(["0001", "0002", "0003", "0004", "0001"]):
        node.put(f"p{number}", mrn)
    node.misbehave(pageSize=2, ignoreSearch=True)
    assert ids(client) == ["p0", "p4"]
    assert node.requests.count("GET /fhir/Patient") == 3


def test_our_token_does_not_follow_a_paging_link_to_another_server(client, node, listener):
    node.put("ana")
    node.put("twin")
    node.misbehave(pageSize=1, nextOrigin=f"http://127.0.0.1:{listener.port}")
    assert failure(client) == "foreign-page"


def test_a_token_is_replaced_when_it_is_refused_or_about_to_expire(
    client, node, register_key, key_file
):
    node.put()
    ids(client)
    node.revoke_token()
    assert ids(client) == ["ana"]
    assert node.requests.count("POST /auth/token") == 2
    with closing(FhirClient(Settings.only(**register_key(key_file, token_seconds=20)))) as brief:
        ids(brief)
        ids(brief)
    assert [node.requests.count(each) for each in ("POST /auth/token", "GET /fhir/Patient")] == [
        2,
        2,
    ]


def test_an_ec_key_signs_and_one_that_is_not_registered_is_refused(client, register_key, tmp_path):
    (tmp_path / "ec.pem").write_bytes(ECKey.generate_key("P-384").as_pem(private=True))
    with closing(FhirClient(Settings.only(**register_key(tmp_path / "ec.pem")))) as other:
        assert ids(other) == []
    assert failure(client) == "token-invalid_client"


def test_a_slow_or_failing_server_is_an_error(client, node, monkeypatch):
    node.misbehave(status=503)
    assert failure(client) == "search-503"
    node.misbehave(delay=1)
    monkeypatch.setattr(json_calls, "TIMEOUT", 0.1)
    assert failure(client) == "timeout"


def test_only_the_public_halves_of_the_keys_are_served(make_world, key_file, tmp_path):
    both = tmp_path / "both.pem"
    both.write_bytes(key_file.read_bytes() + ECKey.generate_key("P-384").as_pem(private=True))
    assert Visitor(app_of(make_world())).get("/.well-known/jwks.json").status == 404
    response = (
        Visitor(app_of(make_world(fhir_key_file=both))).get("/.well-known/jwks.json").response
    )
    assert [sorted(key) for key in response.json["keys"]] == [
        ["alg", "e", "kid", "kty", "n", "use"],
        ["alg", "crv", "kid", "kty", "use", "x", "y"],
    ]
    assert "Set-Cookie" not in response.headers


def test_an_unfit_key_file_is_refused_with_the_cure(key_file, tmp_path):
    public = RSAKey.import_key(key_file.read_bytes()).as_pem(private=False)
    locked = ECKey.generate_key("P-384").as_pem(private=True, password="x")
    for pem in (b"", public, locked, ECKey.generate_key("P-256").as_pem(private=True)):
        (tmp_path / "key").write_bytes(pem)
        with pytest.raises(Refused, match="openssl genrsa"):
            SigningKeys(tmp_path / "key")


def test_current_names_and_numbers_are_preferred_to_old_ones():
    resource = {
        "resourceType": "Patient",
        "id": "x",
        "birthDate": "1956",
        "deceasedBoolean": False,
        "identifier": [
            {"type": {"coding": [{"code": "SS"}]}, "value": "ssn"},
            {"use": "old", "value": "former"},
            {"type": {"coding": [{"code": "MR"}]}, "value": "0001"},
        ],
        "name": [
            {"use": "maiden", "family": "Vega"},
            {"use": "nickname", "given": ["Annie"]},
            {"use": "official", "given": ["Ana", None, "María"], "family": "Ruiz"},
        ],
        "telecom": [
            {"system": "email", "value": "ana@home.example"},
            {"system": "phone", "use": "home", "value": "home", "rank": 1},
            {"system": "phone", "use": "old", "value": "old"},
            {"system": "phone", "use": "mobile", "value": "ended", "period": {"end": "2026-12"}},
            {"system": "phone", "use": "mobile", "value": "mobile", "period": {"end": "2027"}},
        ],
        "communication": [
            {"language": {"coding": [{"code": "en"}]}},
            {"language": {"coding": [{"code": "es-MX"}]}, "preferred": True},
        ],
    }
    person = fhir_patient.parse(resource, None, TODAY)
    assert (person.name, person.birth_date, person.deceased) == ("Ana María Ruiz", None, False)
    assert [each.number for each in person.phones] == ["mobile", "home"]
    assert (person.record_numbers, person.languages) == (("0001", "former"), ("es", "en"))
    for broken in ({"name": "Ana"}, {"id": "../x"}, {"resourceType": "Group"}):
        with pytest.raises(ChannelError, match="not-a-patient"):
            fhir_patient.parse(resource | broken, MRN, TODAY)
