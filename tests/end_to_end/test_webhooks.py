"""What a running server does with forged, repeated, odd and oversized webhooks."""

import json
from urllib.parse import parse_qs, urlsplit

import pytest

from bot.web.webhooks import LARGEST_WEBHOOK
from storage.models.messages import Message
from tests.processes import PATIENCE, PUBLIC_URL
from tests.standins.twilio import sign

SECRET = "X-Telegram-Bot-Api-Secret-Token"


def at_first_question(site, channel):
    phone = site.enrol("lel", channel)
    phone.hears("Hello Ana")
    phone.ask(1)
    site.settle()
    return phone


def state_of(site, sms):
    (message_id,) = parse_qs(urlsplit(sms.status_callback).query)["message"]
    with site.clinic.read_only() as work:
        return work.session.get_one(Message, int(message_id)).state


@pytest.mark.parametrize("path", ["/webhooks/twilio", "/webhooks/twilio/status?message=1"])
def test_twilio_webhooks_without_the_right_signature_get_403_and_change_nothing(site, path):
    phone = at_first_question(site, "sms")
    form = {"MessageSid": "SM1", "From": phone.address, "To": site.twilio.number, "Body": "3"}
    token, url = site.twilio.auth_token, PUBLIC_URL + path
    for signature in (
        None,
        "",
        "é",
        sign("another token", url, form),
        sign(token, site.web.url + path, form),
        sign(token, url, form | {"Body": "2"}),
    ):
        headers = {"X-Twilio-Signature": signature}
        assert site.post(path, data=form, headers=headers).status_code == 403
    assert phone.answers == {}
    headers = {"X-Twilio-Signature": sign(token, url, form)}
    assert site.post(path, data=form, headers=headers).status_code == 200


def test_a_telegram_webhook_without_the_secret_gets_403_and_changes_nothing(site):
    phone = at_first_question(site, "telegram")
    update = site.telegram.text_update(phone.address, "3")
    for secret in (None, "", "wrong", "é"):
        response = site.post("/webhooks/telegram", json=update, headers={SECRET: secret})
        assert response.status_code == 403
    assert phone.answers == {}


def test_a_flood_of_forgeries_neither_fills_the_log_nor_keeps_a_patient_out(site):
    phone = at_first_question(site, "sms")
    before = site.web.log.count("\n")
    assert {site.post("/webhooks/twilio").status_code for _ in range(150)} == {403}
    assert "2/13 " in phone.ask(3)
    assert site.web.log.count("\n") - before < 5
    assert "check LIMBCHECK_PUBLIC_URL" in site.web.log


def test_a_repeated_text_counts_once(site):
    phone = at_first_question(site, "sms")
    sms = phone.say(3)
    phone.hears("2/13 ")
    assert site.twilio.deliver(sms, via=site.web.url) == 200
    site.settle()
    assert (phone.answers, len(phone.texts)) == ({"1": 3}, 3)


def test_a_repeated_update_counts_once(site):
    phone = at_first_question(site, "telegram")
    update = phone.say(3)
    phone.hears("2/13 ")
    assert site.telegram.deliver(update) == 200
    site.settle()
    assert (phone.answers, len(phone.texts)) == ({"1": 3}, 3)


def test_a_status_only_moves_forward(site):
    sms = at_first_question(site, "sms").messages[-1]
    for status, stored in (("sent", "sent"), ("delivered", "delivered"), ("sent", "delivered")):
        assert site.twilio.report(sms, status, via=site.web.url) == 200
        assert state_of(site, sms) == stored


def test_a_landline_is_reported_to_the_clinic(site):
    phone = site.enrol("lel")
    phone.hears("Hello Ana")
    site.twilio.report(phone.messages[0], "undelivered", 30006, via=site.web.url)
    site.settle()
    assert state_of(site, phone.messages[0]) == "failed"
    assert [alert["kind"] for alert in phone.record["alerts"]] == ["unreachable"]
    assert phone.emails


def test_a_second_or_stale_tap_changes_nothing_and_the_choice_stays_on_show(site):
    phone, telegram = at_first_question(site, "telegram"), site.telegram
    question = phone.messages[-1]
    first, *later = [telegram.tap_update(question, label) for label in ("2", "2", "4")]
    assert telegram.deliver(first) == 200
    phone.hears("2/13 ")
    assert [telegram.deliver(update) for update in later] == [200, 200]

    stale = later[-1]["callback_query"]["id"]
    telegram.wait_until(lambda: stale in telegram.answers and not question.buttons, PATIENCE)
    site.settle()
    assert telegram.answers[stale] == "That question is no longer open."
    assert question.text.endswith("2 Somewhat")
    assert (phone.answers, len(phone.texts)) == ({"1": 2}, 3)


def test_a_group_chat_is_ignored_and_cannot_use_up_a_link(site):
    phone = site.enrol("lel", "telegram", link=False)
    update = site.telegram.text_update(-500, f"/start {phone.token}", chat_type="group")
    assert site.telegram.deliver(update) == 200
    site.settle()
    assert site.telegram.sent_to(-500) == []
    assert "Hello Ana" in phone.ask(f"/start {phone.token}")


@pytest.mark.parametrize(
    "body",
    [b"", b"\xff{", b"[]", b'{"update_id": 1, "message": 5}', b"[" * 100_000, b"9" * 9000],
    ids=["empty", "not JSON", "a list", "odd", "deep", "a long number"],
)
def test_an_update_that_can_never_succeed_is_acknowledged(site, body):
    headers = {SECRET: site.telegram.webhook_secret}
    assert site.post("/webhooks/telegram", data=body, headers=headers).status_code == 200


@pytest.mark.parametrize("path", ["twilio", "twilio/status", "telegram"])
def test_a_webhook_past_the_size_limit_gets_413(site, path):
    padding = {"Body": "x" * LARGEST_WEBHOOK}
    body = json.dumps(padding) if path == "telegram" else padding
    headers = {SECRET: site.telegram.webhook_secret}
    assert site.post(f"/webhooks/{path}", data=body, headers=headers).status_code == 413


def test_the_longest_message_that_a_provider_carries_is_kept_whole(site):
    phone, words = at_first_question(site, "telegram"), "my leg 🦵 aches. " * 255 + "Help"
    phone.ask(words)
    assert [item["text"] for item in phone.record["inbox"]] == [words]


@pytest.mark.parametrize("path", ["/demo", "/demo/", "/demo/say", "/demo/static/demo.css"])
def test_the_demo_does_not_exist_under_serve(site, path):
    assert (site.get(path).status_code, site.post(path).status_code) == (404, 404)


def test_metrics_need_their_token(site):
    assert site.get("/metrics").status_code == 401
    assert site.get("/metrics", headers={"Authorization": "Bearer wrong"}).status_code == 401
    response = site.get("/metrics", headers={"Authorization": "Bearer a-token-for-metrics"})
    assert 'limbcheck_outbox_waiting{channel="sms"}' in response.text
