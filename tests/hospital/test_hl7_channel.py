import base64
import ssl
import threading
from datetime import UTC, datetime

import hl7
import pytest
import trustme
from hl7apy.exceptions import ValidationError
from hypothesis import given, settings
from hypothesis import strategies as st
from werkzeug import Request, Response
from werkzeug.serving import make_server

from bot.channels.hl7 import oru
from bot.channels.hl7.ack import Refusal
from bot.channels.hl7.channel import Hl7Channel
from bot.channels.messages import ChannelError, Failure, Outgoing
from bot.settings import Settings
from tests.counterparts.hl7_listener import Hl7Listener, frame, validate

NOW = datetime(2027, 1, 4, 15, tzinfo=UTC)
DEFAULTS = Settings.only()


def write(text="Ruiz"):
    score = oru.Observation("lel.total", text, oru.Status.FINAL, 9, True, [text])
    report = oru.Report("1", "lel", text, oru.Status.FINAL, NOW, [score], [text])
    return oru.write(DEFAULTS, oru.Subject(text, text, text, None), report, "OURS", NOW)


def send(url, **more):
    channel = Hl7Channel(Settings.only(**{"hl7_url": url, "hl7_ack_seconds": 30} | more))
    return channel.send(Outgoing(1, "", write()))


def failure(url, **more):
    with pytest.raises(ChannelError) as caught:
        send(url, **more)
    return caught.value.failure, caught.value.code


def ack(*segments):
    return "\r".join(["MSH|^~\\&|ENGINE||||20270104||ACK|1|P|2.5.1", *segments])


def test_the_validator_passes_our_message_and_catches_a_missing_status():
    validate(write())
    with pytest.raises(ValidationError):
        validate(write().replace("|A|||F|", "|A||||"))


@settings(max_examples=60)
@given(st.lists(st.sampled_from([*"|^~\\&\r\n\x0b\x1c\0é李'\"", "\\F\\", "\\.br\\", "OBX|"])))
def test_any_text_stays_in_its_own_field(pieces):
    text = f"a{''.join(pieces)}z"
    message = hl7.parse(write(text))
    assert [str(segment[0]) for segment in message] == ["MSH", "PID", "OBR", "NTE", "OBX", "NTE"]
    assert not set(write(text)) & set("\n\x0b\x1c\0")
    assert (message["PID.F3.R1.C5"], message["OBX.F11"], message["OBR.F25"]) == ("MR", "F", "F")
    if text.isprintable():
        fields = ("PID.F3.R1.C1", "PID.F5.R1.C1", "PID.F5.R1.C2", "NTE.F3", "OBX.F3.R1.C2")
        assert {message[field] for field in fields} == {text}


@pytest.mark.parametrize("code", ["AA", "CA"])
def test_an_acknowledgement_that_arrives_a_byte_at_a_time_is_read(listener, code):
    whole = b"\r\n" + frame(ack(f"MSA|{code}|OURS"))
    listener.answers.append(lambda _: [whole[:9], *(bytes([byte]) for byte in whole[9:])])
    assert send(listener.url) == "OURS"


@pytest.mark.parametrize(
    ("pieces", "code"),
    [
        ([None], "dropped"),
        ([frame(ack("MSA|AA|OURS"))[:-5], None], "dropped"),
        ([frame(ack("MSA|AA|THEIRS"))], "wrong-ack"),
        ([frame(ack("MSA|AR|THEIRS"))], "wrong-ack"),
        ([frame(ack("MSA|AA"))], "wrong-ack"),
        ([frame(ack("MSA|??|OURS"))], "not-an-ack"),
        ([frame("OK")], "not-an-ack"),
        ([b"x" * 1_100_000], "not-an-ack"),
    ],
    ids=range(8),
)
def test_anything_but_our_acknowledgement_leaves_the_message_in_doubt(listener, pieces, code):
    listener.answers.append(lambda _: pieces)
    assert failure(listener.url) == (Failure.UNKNOWN, code)


def test_silence_and_a_closed_port_are_tried_again(listener):
    listener.answers.append(lambda _: [])
    assert failure(listener.url, hl7_ack_seconds=0.1) == (Failure.UNKNOWN, "timeout")
    listener.stop()
    assert failure(listener.url) == (Failure.RETRY, "no-connection")


@pytest.mark.parametrize("msa", ["AE|OURS", "AR|OURS", "CE|OURS", "CR|OURS", "AR|"])
def test_a_refusal_keeps_its_reason_out_of_what_is_logged(listener, msa):
    answer = ack(f"MSA|{msa}|No Ruiz \\T\\ co", "ERR|||204^Unknown key^HL70357|E")
    listener.answers.append(lambda _: [frame(answer)])
    with pytest.raises(Refusal) as caught:
        send(listener.url)
    assert caught.value.reason == "No Ruiz & co; 204 Unknown key HL70357"
    assert "Ruiz" not in str(caught.value)


@pytest.fixture
def tls(tmp_path):
    authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.configure_trust(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    ours = authority.issue_cert("clinic.example").private_key_and_cert_chain_pem
    ours.write_to_path(tmp_path / "ours.pem")
    return context


def test_mllp_over_tls_checks_the_server_and_can_show_our_certificate(tls):
    tls.verify_mode = ssl.CERT_REQUIRED
    with Hl7Listener(tls) as listener:
        assert failure(listener.url) == (Failure.SETUP, "certificate")
        assert failure(listener.url, hospital_ca_file="ca.pem")[1] in ("dropped", "tls")
        assert not listener.received
        assert send(listener.url, hospital_ca_file="ca.pem", hl7_cert_file="ours.pem") == "OURS"


def test_https_posts_the_message_and_needs_an_acknowledgement_back(tls):
    seen, answers = [], []

    @Request.application
    def engine(request):
        seen.append(
            (request.path, request.headers["Authorization"], request.get_data(as_text=True))
        )
        return answers.pop() if answers else Response(str(hl7.parse(seen[-1][2]).create_ack()))

    server = make_server("127.0.0.1", 0, engine, ssl_context=tls)
    threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
    url = f"https://clinic:p%40ss@127.0.0.1:{server.server_port}/in"
    try:
        assert send(url, hospital_ca_file="ca.pem") == "OURS"
        assert seen == [("/in", f"Basic {base64.b64encode(b'clinic:p@ss').decode()}", write())]
        assert failure(url) == (Failure.SETUP, "certificate")
        for answer, expected in [
            (Response("<html>Sign in</html>"), (Failure.UNKNOWN, "not-an-ack")),
            (Response(status=503), (Failure.UNKNOWN, "http-503")),
            (Response(status=401), (Failure.SETUP, "http-401")),
            (Response(status=307, headers={"Location": "/out"}), (Failure.SETUP, "http-307")),
            (Response(status=422), (Failure.REJECTED, "http-422")),
            (Response(ack("MSA|AE|OURS"), 500), (Failure.REJECTED, "AE")),
        ]:
            answers.append(answer)
            assert failure(url, hospital_ca_file="ca.pem") == expected
    finally:
        server.shutdown()
        server.server_close()
