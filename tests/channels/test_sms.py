from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from bot.channels.messages import Arrival, DeliveryReport, Failure, Outgoing
from bot.channels.sms import SmsChannel
from bot.clock import MovableClock
from tests.channels.outcomes import error_of, failure_of, patience
from tests.standins.faults import Fault
from tests.standins.http import Response
from tests.standins.mail import private_tls
from tests.standins.twilio import TwilioStandIn, error, sign

PHONE = "+12025550142"
PUBLIC = "https://checkin.clinic.example"
RETRIES = "rc=3&rp=ct,rt,5xx&rt=5000"
START = datetime(2026, 3, 2, 15, 0, 0, 700_000, UTC)
QUESTION = Outgoing(7, PHONE, "3/13 Does your leg feel tight? ñ €")


@pytest.fixture
def twilio():
    with TwilioStandIn(MovableClock(START)) as twilio:
        yield twilio


@pytest.fixture
def sms(connect, twilio):
    return connect(SmsChannel, twilio, public_url=PUBLIC)


def by_service(twilio):
    return {"twilio_from": None, "twilio_messaging_service_sid": twilio.service_sid}


def test_a_text_is_sent_with_our_own_id_in_its_callback(sms, twilio):
    sid = sms.send(QUESTION)
    (sent,) = twilio.sent_to(PHONE)
    assert (sent.sid, sent.body, sent.validity_period) == (sid, QUESTION.body, None)
    assert sent.status_callback == f"{PUBLIC}/webhooks/twilio/status?message=7#{RETRIES}"


@pytest.mark.parametrize(("asked", "given"), [(600, 600), (0, 1), (90_000, 36_000)])
def test_the_validity_period_is_kept_within_what_twilio_accepts(sms, twilio, asked, given):
    sms.send(Outgoing(1, PHONE, "Hello", valid_for=asked))
    assert twilio.sent_to(PHONE)[0].validity_period == given


def test_a_messaging_service_can_stand_in_for_the_number(connect, twilio):
    connect(SmsChannel, twilio, **by_service(twilio)).send(QUESTION)
    assert twilio.sent_to(PHONE)[0].service == twilio.service_sid


@pytest.mark.parametrize(
    ("typed", "used"), [("(202) 555-0100", "+12025550100"), ("55501", "55501")]
)
def test_our_number_is_written_as_twilio_writes_it(connect, twilio, typed, used):
    assert connect(SmsChannel, twilio, twilio_from=typed).number == used


def test_each_thread_keeps_one_connection_and_gets_its_own_answers(sms, twilio):
    with ThreadPoolExecutor(4) as pool:
        sids = list(pool.map(sms.send, [Outgoing(n, PHONE, str(n)) for n in range(1, 81)]))
    bodies = {sent.sid: sent.body for sent in twilio.sent_to(PHONE)}
    assert [bodies[sid] for sid in sids] == [str(n) for n in range(1, 81)]
    assert twilio.connections_made <= 4


def test_an_edge_in_the_environment_does_not_rewrite_an_overridden_url(sms, monkeypatch):
    monkeypatch.setenv("TWILIO_EDGE", "dublin")
    monkeypatch.setenv("TWILIO_REGION", "ie1")
    with sms.api.client() as client:
        asked, rewritten = client.api.base_url, client.get_hostname(client.api.base_url)
    assert rewritten == asked


@pytest.mark.parametrize(
    ("code", "failure"),
    [
        (21610, Failure.OPTED_OUT),
        (21211, Failure.UNREACHABLE),
        (21614, Failure.LANDLINE),
        (21635, Failure.LANDLINE),
        (30630, Failure.OPTED_OUT),
        (21702, Failure.RETRY),
        (21703, Failure.REJECTED),
        (21661, Failure.SETUP),
        (21711, Failure.SETUP),
        (90010, Failure.SETUP),
        (21408, Failure.REJECTED),
        (21608, Failure.SETUP),
        (21606, Failure.SETUP),
        (21617, Failure.REJECTED),
        (21999, Failure.UNRECOGNISED),
    ],
)
def test_a_refusal_is_told_by_its_code_alone(sms, twilio, code, failure):
    twilio.refuse[PHONE] = code
    assert str(error_of(sms.send, QUESTION)) == f"{failure}: {code}"


def test_stop_blocks_texts_until_start(sms, twilio):
    twilio.receive(PHONE, "Stop")
    assert failure_of(sms.send, QUESTION) is Failure.OPTED_OUT
    twilio.receive(PHONE, "START")
    assert sms.send(QUESTION) == twilio.sent_to(PHONE)[0].sid


def test_a_wrong_token_is_a_set_up_fault(connect, twilio):
    sms = connect(SmsChannel, twilio, twilio_auth_token="wrong")
    assert failure_of(sms.send, QUESTION) is Failure.SETUP


def test_an_untrusted_certificate_is_a_set_up_fault(connect):
    with TwilioStandIn(tls=private_tls()[0]) as twilio:
        assert str(error_of(connect(SmsChannel, twilio).send, QUESTION)) == "setup: certificate"


def test_a_rate_limit_says_how_long_to_wait(sms, twilio):
    twilio.faults.retry_after = 7
    twilio.faults.script(Fault.RATE_LIMIT)
    refusal = error_of(sms.send, QUESTION)
    assert (refusal.failure, refusal.retry_after) == (Failure.RETRY, 7)


def test_a_refused_connection_is_certainly_not_sent(sms, twilio):
    sms.send(QUESTION)
    twilio.stop()
    assert failure_of(sms.send, QUESTION) is Failure.RETRY


@pytest.mark.parametrize("fault", [fault for fault in Fault if fault is not Fault.RATE_LIMIT])
def test_a_send_in_doubt_is_settled_by_looking_it_up(connect, twilio, fault):
    twilio.faults.script(fault)
    assert failure_of(connect(SmsChannel, twilio, patience(fault)).send, QUESTION) == "unknown"
    assert len(connect(SmsChannel, twilio).find_sent(QUESTION, START)) == fault.carried_out


@pytest.mark.parametrize("body", [b"<html>", {}, []])
def test_an_unreadable_acceptance_leaves_the_send_in_doubt(sms, twilio, body):
    twilio.faults.script(Response(201, body))
    assert failure_of(sms.send, QUESTION) is Failure.UNKNOWN


def test_a_message_still_in_twilios_queue_is_found(sms, twilio):
    twilio.stay_queued = True
    sid = sms.send(QUESTION)
    assert sms.find_sent(QUESTION, START) == [sid]


def test_older_failed_and_different_messages_are_not_found(sms, twilio):
    twilio.largest_page = 2
    sms.send(QUESTION)
    twilio.clock.advance(timedelta(seconds=1))
    wanted = sms.send(QUESTION)
    sms.send(QUESTION)
    twilio.messages[-1].status = "failed"
    sms.send(Outgoing(8, PHONE, "Another question"))
    sms.send(Outgoing(9, "+12025550143", QUESTION.body))
    assert sms.find_sent(QUESTION, twilio.clock()) == [wanted]


def test_a_look_up_that_fails_does_not_claim_that_nothing_was_sent(sms, twilio):
    twilio.faults.script(Fault.SERVER_ERROR)
    assert failure_of(sms.find_sent, QUESTION, START) is Failure.RETRY


def test_missed_texts_come_oldest_first_across_pages(sms, twilio):
    twilio.largest_page = 3
    for n in range(10):
        twilio.receive(PHONE, str(n))
        twilio.clock.advance(timedelta(seconds=0.4))
    assert [inbound.text for inbound in sms.received_since(START)] == list("0123456789")


def test_a_missed_text_is_dated_to_the_end_of_its_second(sms, twilio):
    text = twilio.receive(PHONE, "", media=1)
    (inbound,) = sms.received_since(START)
    assert (inbound.channel, inbound.provider_id, inbound.address) == ("sms", text.sid, PHONE)
    assert inbound.sent_at == datetime(2026, 3, 2, 15, 0, 1, tzinfo=UTC)
    assert inbound.arrival is Arrival.MEDIA


@pytest.mark.parametrize("through_service", [False, True])
def test_only_recent_texts_to_us_count_as_missed(connect, twilio, through_service):
    sms = connect(SmsChannel, twilio, **(by_service(twilio) if through_service else {}))
    twilio.receive(PHONE, "old")
    twilio.clock.advance(timedelta(seconds=1))
    twilio.receive(PHONE, "for another program", to="+12025550199")
    twilio.receive(PHONE, "ours")
    sms.send(QUESTION)
    assert [inbound.text for inbound in sms.received_since(twilio.clock())] == ["ours"]


@pytest.mark.parametrize(
    ("fault", "failure"),
    [
        (error(404, 20404), Failure.SETUP),
        (Response(501, b"Not implemented"), Failure.SETUP),
        (Fault.RATE_LIMIT, Failure.RETRY),
        (Fault.SERVER_ERROR, Failure.RETRY),
        (Fault.DROP, Failure.RETRY),
    ],
)
def test_a_failure_on_a_later_page_fails_the_whole_list(sms, twilio, fault, failure):
    twilio.largest_page = 1
    twilio.receive(PHONE, "1")
    twilio.receive(PHONE, "2")
    twilio.faults.script(None, fault)
    assert failure_of(sms.received_since, START) is failure


@pytest.mark.parametrize(
    ("url", "token", "body", "authentic"),
    [
        (f"{PUBLIC}/hook?message=7", TwilioStandIn.auth_token, "sí", True),
        (f"{PUBLIC}:443/hook?message=7", TwilioStandIn.auth_token, "sí", True),
        (f"{PUBLIC}/hook?message=8", TwilioStandIn.auth_token, "sí", False),
        ("http://checkin.clinic.example/hook?message=7", TwilioStandIn.auth_token, "sí", False),
        (f"{PUBLIC}/hook?message=7", TwilioStandIn.auth_token, "no", False),
        (f"{PUBLIC}/hook?message=7", "", "sí", False),
    ],
)
def test_a_signature_covers_the_public_url_and_the_form(sms, url, token, body, authentic):
    headers = {"X-Twilio-Signature": sign(token, url, {"Body": body})}
    assert sms.is_authentic("/hook?message=7", {"Body": "sí"}, headers) is authentic


@pytest.mark.parametrize("headers", [{}, {"X-Twilio-Signature": "é" * 28}])
def test_a_missing_or_garbled_signature_is_not_authentic(sms, headers):
    assert not sms.is_authentic("/hook", {}, headers)


def test_nothing_is_authentic_without_a_token(connect, twilio):
    sms = connect(SmsChannel, twilio, public_url=PUBLIC, twilio_auth_token="")
    assert not sms.is_authentic("/", {}, {"X-Twilio-Signature": sign("", f"{PUBLIC}/", {})})


def test_a_webhook_is_read_with_its_opt_out_and_without_nul(sms, twilio):
    form = twilio.inbound_form(twilio.receive(PHONE, "AR\0RET")) | {"OptOutType": "STOP"}
    inbound = sms.parse_inbound(form)
    assert (inbound.address, inbound.text, inbound.provider_opted_out) == (PHONE, "AR RET", True)


@pytest.mark.parametrize(
    "change", [{"MessageSid": ""}, {"From": ""}, {"From": "1" * 65}, {"MessageStatus": "sent"}]
)
def test_a_webhook_that_is_no_message_is_ignored(sms, twilio, change):
    assert sms.parse_inbound(twilio.inbound_form(twilio.receive(PHONE, "1")) | change) is None


@pytest.mark.parametrize(
    ("status", "code", "outcome"),
    [
        ("sent", "", {}),
        ("delivered", "", {"delivered": True}),
        ("undelivered", "30003", {"failure": Failure.RETRY, "code": "30003"}),
        ("undelivered", "39999", {"failure": Failure.UNRECOGNISED, "code": "39999"}),
        ("undelivered", "30006", {"failure": Failure.LANDLINE, "code": "30006"}),
        ("undelivered", "30007", {"failure": Failure.REJECTED, "code": "30007"}),
        ("undelivered", "30023", {"failure": Failure.DAILY_CAP, "code": "30023"}),
        ("undelivered", "30034", {"failure": Failure.SETUP, "code": "30034"}),
        ("failed", "21610", {"failure": Failure.OPTED_OUT, "code": "21610"}),
        ("failed", PHONE, {"failure": Failure.RETRY, "code": "failed"}),
    ],
)
def test_a_status_callback_becomes_a_report(sms, status, code, outcome):
    form = {"MessageSid": "SM1", "MessageStatus": status, "ErrorCode": code}
    assert sms.parse_status({"message": "7"}, form) == DeliveryReport(7, "SM1", **outcome)


@pytest.mark.parametrize(
    ("ours", "status"),
    [
        ("7", "queued"),
        ("7", "sending"),
        ("7", "new"),
        ("", "sent"),
        ("²", "sent"),
        ("9" * 30, "sent"),
    ],
)
def test_a_callback_that_tells_nothing_is_ignored(sms, ours, status):
    form = {"MessageSid": "SM1", "MessageStatus": status}
    assert sms.parse_status({"message": ours}, form) is None


def test_a_callback_that_meets_a_502_is_posted_again(connect, twilio):
    with TwilioStandIn() as proxy:
        proxy.faults.script(Response(502, b""), Response(502, b""), Response(200, b""))
        connect(SmsChannel, twilio, public_url=proxy.url).send(QUESTION)
        assert twilio.report(twilio.messages[0], "delivered") == 200


def test_texts_to_and_from_another_number_of_the_service_are_not_ours(connect, twilio):
    twilio.pool.append(other := "+12025550199")
    sms = connect(SmsChannel, twilio, twilio_messaging_service_sid=twilio.service_sid)
    sms.send(QUESTION)
    twilio.messages[0].sender = other
    twilio.receive(PHONE, "for another program", to=other)
    assert (sms.find_sent(QUESTION, START), sms.received_since(START)) == ([], [])


def test_with_a_service_alone_every_number_in_its_pool_is_ours(connect, twilio):
    twilio.pool.append(other := "+12025550199")
    twilio.receive(PHONE, "first", to=other).service = None
    twilio.clock.advance(timedelta(seconds=1))
    twilio.receive(PHONE, "second")
    twilio.receive(PHONE, "for another program", to="+12025550198")
    received = connect(SmsChannel, twilio, **by_service(twilio)).received_since(START)
    assert [inbound.text for inbound in received] == ["first", "second"]
