import pytest

from bot.settings import Settings
from bot.startup.settings_checks import problems, warnings
from tests.counterparts.hl7_listener import validate

CLIENT = {"oidc_client_id": "id", "oidc_client_secret": "secret"}


def section(output, title):
    return output.partition(f"\n{title}\n")[2].partition("\n\n")[0]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("hl7_url", "engine.example:2575"),
        ("hl7_url", "mllp://engine.example"),
        ("hl7_url", "https://user:hunter2@engine.example:port"),
        ("hl7_codes", "lel"),
        ("hl7_codes", "lel=1,lel=2"),
        ("hl7_processing_id", "live"),
        ("fhir_url", "fhir.example/R4"),
        ("oidc_issuer", "https://id.example/?tenant=1"),
    ],
)
def test_a_setting_that_cannot_be_read_is_named(cli, name, value):
    result = cli("user", "list", **{name: value})
    assert (result.exit_code, f"LIMBCHECK_{name.upper()}:" in result.output) == (1, True)
    assert "hunter2" not in result.output


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"hl7_url": "http://engine.example"}, "HL7_URL must start with https"),
        ({"fhir_url": "http://fhir.example"}, "FHIR_URL must start with https"),
        ({"fhir_client_id": "id"}, "FHIR_KEY_FILE is missing"),
        ({"fhir_key_file": "absent.pem"}, "FHIR_KEY_FILE must be"),
        ({"hospital_ca_file": "absent.pem"}, "HOSPITAL_CA_FILE must be"),
        ({"hl7_cert_file": "absent.pem"}, "HL7_CERT_FILE must be"),
        ({"oidc_issuer": "https://id.example"}, "OIDC_CLIENT_SECRET is missing"),
        ({"oidc_issuer": "https://id.example", **CLIENT}, "PUBLIC_URL is needed"),
        ({"oidc_issuer": "https://id.example/common/v2.0", **CLIENT}, "your own tenant"),
        ({"oidc_issuer": "https://accounts.google.com", **CLIENT}, "OIDC_DOMAIN is needed"),
    ],
)
def test_unsafe_or_half_given_settings_stop_the_server(settings, words):
    assert words in " ".join(problems(Settings.only(**settings)))


def test_hl7_needs_only_its_address_and_warns_if_that_is_not_encrypted():
    settings = Settings.only(hl7_url="mllp://engine.example:2575")
    assert problems(settings) == []
    assert "not encrypted" in " ".join(warnings(settings))


def test_doctor_passes_a_working_hospital_and_sends_only_when_asked(
    cli, listener, provider, node, fhir_settings
):
    node.put()
    settings = {"hl7_url": listener.url, **fhir_settings, **provider.settings}
    result = cli("doctor", **settings)
    assert (result.exit_code, listener.received) == (0, []), result.output
    assert "/sign-in/sso/callback" in section(result.output, "Single sign-on")
    result = cli("doctor", "--test-hl7", "--test-fhir", "0001", **settings)
    assert result.exit_code == 0, result.output
    assert "Ruiz" not in result.output
    (message,) = listener.received
    validate(message)
    assert (message["MSH.F11"], message["PID.F3"]) == ("T", "LIMBCHECK-TEST")


def test_doctor_fails_each_part_with_its_cure(cli, listener, provider, fhir_settings):
    listener.refuse_next("AR", "Unknown sender")
    settings = {
        "hl7_url": listener.url,
        "hl7_codes": "lel.totl=1",
        **fhir_settings,
        **provider.settings,
    }
    result = cli(
        "doctor",
        "--test-hl7",
        **settings | {"fhir_client_id": "other", "oidc_client_secret": "old"},
    )
    assert result.exit_code == 1
    assert "lel.totl" in section(result.output, "HL7")
    assert "Unknown sender" in section(result.output, "HL7")
    assert "FHIR_CLIENT_ID" in section(result.output, "FHIR")
    assert "OIDC_CLIENT_SECRET" in section(result.output, "Single sign-on")

    listener.stop()
    alias = provider.issuer + "/other"
    output = cli("doctor", "--test-fhir", "9", **settings | {"oidc_issuer": alias}).output
    assert "no-connection" in section(output, "HL7")
    assert "finds 0 patients" in section(output, "FHIR")
    assert "OIDC_ISSUER" in section(output, "Single sign-on")


def test_doctor_cannot_test_what_is_not_set_up(cli):
    assert "Not set up" in section(cli("doctor", "--test-hl7").output, "HL7")
