"""What `limbcheck doctor` asks of the hospital's systems, and how to mend each refusal."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from datetime import date

from bot.channels.checks.findings import Finding, fail, ok, warn
from bot.channels.hl7 import oru
from bot.channels.hl7.ack import Refusal
from bot.channels.hl7.channel import Hl7Channel
from bot.channels.messages import ChannelError, Outgoing
from bot.clock import system_clock
from bot.errors import Refused
from bot.hospital.fhir import FhirClient
from bot.hospital_settings import JWKS_PATH
from bot.settings import Settings
from scoring import Instrument

TEST_PATIENT = oru.Subject("LIMBCHECK-TEST", "Test", "Fictional", date(1950, 1, 1))

_NO_ANSWER = "No answer came. Check the address and the firewall, then try again."
_ANY = {
    "no-connection": "No connection could be made. Check the address, DNS and the firewall.",
    "timeout": _NO_ANSWER,
    "dropped": _NO_ANSWER,
    "certificate": "The certificate is not trusted, or is for another host. For a private "
    "authority, set HOSPITAL_CA_FILE.",
    "ca-file": "HOSPITAL_CA_FILE must be a readable certificate in PEM format.",
}
_HL7 = {
    "tls": "This port does not start with TLS, or wants a client certificate (HL7_CERT_FILE).",
    "cert-file": "HL7_CERT_FILE must hold a certificate and its unencrypted key, in PEM format.",
    "timeout": "The message was not acknowledged in time. Ask that the listener answers every "
    "message, or raise HL7_ACK_SECONDS.",
    "dropped": "The listener hung up. Check whether it expects mllps:// or a client certificate.",
    "not-an-ack": "The answer is not an HL7 acknowledgement. Ask that the listener returns one.",
    "wrong-ack": "The acknowledgement is for another message. MSA-2 must repeat our MSH-10.",
    "http": "The server refused the request. Check the path, user and password in HL7_URL.",
}
_NOT_FHIR = "That is not a FHIR R4 server's answer. FHIR_URL is the address before /Patient."
_FHIR = {
    "discovery": "The server does not say where its tokens come from. Check FHIR_URL, or set "
    "FHIR_TOKEN_URL.",
    "token-invalid_scope": "The scope was refused. Try FHIR_SCOPE=system/Patient.read.",
    "token": "No token was given. Check FHIR_CLIENT_ID, this machine's clock, and that the "
    "hospital has registered our public key. For it to fetch the key, limbcheck serve must be "
    "running.",
    "search-400": "The server refused the search. Check FHIR_ID_SYSTEM.",
    "search-401": "The server wants a token that it accepts. Check FHIR_CLIENT_ID and "
    "FHIR_KEY_FILE.",
    "search-403": "Our client may not search for patients. Ask for that right, and check "
    "FHIR_SCOPE.",
    "too-many-pages": "The server ignores searches by identifier. Check FHIR_ID_SYSTEM.",
    "foreign-page": "The server's paging links lead to another host. Use that one in FHIR_URL.",
    **dict.fromkeys(("search-404", "not-json", "not-a-bundle"), _NOT_FHIR),
}
_NOT_AN_ISSUER = "No OpenID provider is there. Copy OIDC_ISSUER from its discovery document."
_SIGN_ON = {
    "other-issuer": "The provider calls itself by another name. Copy OIDC_ISSUER from its "
    "discovery document.",
    "keys": "The provider's signing keys could not be read.",
    "token": "The provider refused OIDC_CLIENT_ID or OIDC_CLIENT_SECRET. A secret may expire.",
    **dict.fromkeys(("discovery", "not-json"), _NOT_AN_ISSUER),
}


def hl7(
    settings: Settings, instruments: Sequence[Instrument], send_test: bool
) -> Iterator[Finding]:
    """With `send_test`, send a fictional patient's result for an instrument that has a code."""
    if settings.hl7_url is None:
        yield fail("Not set up, so no test was sent.") if send_test else ok("Not in use.")
        return
    keys = {each.key for each in instruments}
    keys |= {f"{each.key}.{scale.key}" for each in instruments for scale in each.scales}
    for key in sorted(settings.hl7_codes.keys() - keys):
        yield fail(f"HL7_CODES names {key}, which is no instrument or instrument.scale.")
    if not settings.hl7_authority:
        yield warn("HL7_AUTHORITY is not set, so record numbers are sent without their issuer.")
    channel = Hl7Channel(settings)
    try:
        channel.check()
        yield ok("The listener can be reached.")
        if send_test:
            coded = {key.partition(".")[0] for key in settings.hl7_codes}
            instrument = next((each for each in instruments if each.key in coded), instruments[0])
            message = sample_message(settings, instrument)
            control_id = channel.send(Outgoing(0, "", message))
            yield ok(f"Test message {control_id} was accepted, for {TEST_PATIENT.record_id}.")
    except Refusal as refusal:
        why = refusal.reason or "it gave no reason"
        yield fail(f"The test message arrived and was refused: {why}. (code {refusal.code})")
    except ChannelError as error:
        yield _failed(error, _HL7)


def sample_message(settings: Settings, instrument: Instrument) -> str:
    """Write a result for a fictional patient, marked as a test in MSH-11."""
    now, final = system_clock(), oru.Status.FINAL
    scores = [
        oru.Observation(f"{instrument.key}.{s.key}", f"{instrument.name}: {s.name}", final, s.low)
        for s in instrument.scales
    ]
    notes = ["A test from limbcheck doctor. The patient is fictional."]
    report = oru.Report("TEST", instrument.key, instrument.name, final, now, scores, notes)
    testing = settings.model_copy(update={"hl7_processing_id": "T"})
    return oru.write(testing, TEST_PATIENT, report, oru.new_control_id(), now)


def fhir(settings: Settings, record_id: str | None) -> Iterator[Finding]:
    """Search for `record_id`, or else for a number that nobody has. No detail is shown."""
    if settings.fhir_key_file:
        yield ok(f"The address to register for our public key is {settings.base_url}{JWKS_PATH}")
    if settings.fhir_url is None:
        yield fail("Not set up, so nobody was looked up.") if record_id else ok("Not in use.")
        return
    try:
        with closing(FhirClient(settings)) as client:
            today = system_clock().date()
            found = client.find(record_id or TEST_PATIENT.record_id, today)
            yield ok("The server lets us search for patients.")
            if record_id and len(found) == 1 and client.read(found[0].id, today):
                yield ok("That record number finds one patient, whose record can be read.")
            elif record_id:
                yield fail(f"That record number finds {len(found)} patients. Check FHIR_ID_SYSTEM.")
    except ChannelError as error:
        yield _failed(error, _FHIR)
    except Refused:
        yield fail("Not checked, until the settings above are mended.")


def sign_on(settings: Settings) -> Iterator[Finding]:
    if settings.oidc_issuer is None:
        yield ok("Not in use.")
        return
    if not (settings.oidc_client_id and settings.oidc_client_secret):
        yield fail("Not checked, until the settings above are mended.")
        return
    from bot.hospital.oidc import Provider

    provider = Provider(settings)
    try:
        provider.check()
    except ChannelError as error:
        yield _failed(error, _SIGN_ON)
    else:
        yield ok("The provider answers, publishes its keys, and did not refuse our client.")
    yield ok(f"The redirect address to register with it is {provider.redirect_uri}")


def _failed(error: ChannelError, own_cures: Mapping[str, str]) -> Finding:
    cures, step = {**_ANY, **own_cures}, error.code.partition("-")[0]
    cure = cures.get(error.code) or cures.get(step) or "The server reported an error."
    return fail(f"{cure} (code {error.code})")
