import json
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.channels.messages import Arrival, Failure, Outgoing
from bot.channels.telegram import TelegramChannel
from bot.channels.telegram_updates import KINDS, read_update
from bot.clock import MovableClock
from tests.channels.outcomes import error_of, failure_of, patience
from tests.standins.faults import Fault
from tests.standins.http import Response
from tests.standins.mail import private_tls
from tests.standins.telegram import TelegramStandIn, error

CHAT = 7_000_000_042
NOW = datetime(2026, 3, 2, 15, tzinfo=UTC)
QUESTION = Outgoing(1, str(CHAT), "3/13 <b>Tight</b> *leg*?", [[("None", "a:0"), ("Mild", "a:1")]])


@pytest.fixture
def telegram():
    with TelegramStandIn(MovableClock(NOW)) as telegram:
        telegram.chats.add(CHAT)
        yield telegram


@pytest.fixture
def channel(connect, telegram):
    return connect(TelegramChannel, telegram)


@pytest.fixture
def tapped(channel, telegram):
    """The update for a tap on a question that has been sent."""
    channel.send(QUESTION)
    return telegram.tap_update(telegram.sent_to(CHAT)[0], "Mild")


def test_a_question_is_sent_as_plain_text_with_buttons_and_no_preview(channel, telegram):
    message_id = channel.send(QUESTION)
    (sent,) = telegram.sent_to(CHAT)
    assert (str(sent.message_id), sent.text) == (message_id, QUESTION.body)
    assert sent.buttons == QUESTION.buttons
    assert "parse_mode" not in sent.fields
    assert json.loads(sent.fields["link_preview_options"]) == {"is_disabled": True}


def test_many_threads_can_send_at_once(channel, telegram):
    with ThreadPoolExecutor(8) as pool:
        ids = set(pool.map(channel.send, [QUESTION] * 40))
    assert ids == {str(sent.message_id) for sent in telegram.sent_to(CHAT)}
    assert len(ids) == 40


def test_no_thread_starts_before_the_first_call(connect, telegram):
    before = set(threading.enumerate())
    connect(TelegramChannel, telegram)
    assert set(threading.enumerate()) <= before


@pytest.mark.parametrize(
    ("response", "failure"),
    [
        (error(403, "Forbidden: bot was blocked by the user"), Failure.OPTED_OUT),
        (error(403, "Forbidden: user is deactivated"), Failure.UNREACHABLE),
        (error(400, "Bad Request: chat not found"), Failure.UNREACHABLE),
        (error(400, "Bad Request: message is too long"), Failure.REJECTED),
        (error(400, "Bad Request: FROZEN_METHOD_INVALID"), Failure.UNRECOGNISED),
        (error(401, "Unauthorized"), Failure.SETUP),
        (Response(403, b"<html>Blocked by the hospital's proxy</html>"), Failure.SETUP),
        (Response(429, b"<html>"), Failure.RETRY),
        (error(502, "Bad Gateway"), Failure.RETRY),
        (Response(200, b"<html>"), Failure.UNKNOWN),
    ],
)
def test_each_refusal_has_its_meaning(channel, telegram, response, failure):
    telegram.faults.script(response)
    assert failure_of(channel.send, QUESTION) is failure


@pytest.mark.parametrize("fault", [fault for fault in Fault if fault.silent])
def test_a_send_without_a_clear_answer_is_in_doubt(connect, telegram, fault):
    telegram.faults.script(fault)
    channel = connect(TelegramChannel, telegram, patience(fault))
    assert failure_of(channel.send, QUESTION) is Failure.UNKNOWN


@pytest.mark.filterwarnings("ignore::telegram.warnings.PTBDeprecationWarning")
def test_a_rate_limit_says_how_long_to_wait(channel, telegram):
    telegram.faults.retry_after = 7
    telegram.faults.script(Fault.RATE_LIMIT)
    refusal = error_of(channel.send, QUESTION)
    assert (refusal.failure, refusal.retry_after) == (Failure.RETRY, 7)


def test_a_refused_connection_is_certainly_not_sent(channel, telegram):
    telegram.stop()
    assert failure_of(channel.send, QUESTION) is Failure.RETRY


def test_an_untrusted_certificate_is_a_set_up_fault(connect):
    with TelegramStandIn(tls=private_tls()[0]) as telegram:
        refusal = error_of(connect(TelegramChannel, telegram).send, QUESTION)
    assert str(refusal) == "setup: certificate"


def test_the_bots_name_is_asked_for_once(channel, telegram):
    assert [channel.bot_name(), channel.bot_name()] == [telegram.username] * 2
    assert telegram.calls["getMe"] == 1


@pytest.mark.parametrize(
    ("secret", "given", "authentic"),
    [
        ("s3", "s3", True),
        ("s3", "s4", False),
        ("s3", "é", False),
        ("s3", None, False),
        (None, "", False),
    ],
)
def test_a_webhook_must_carry_the_secret(connect, telegram, secret, given, authentic):
    channel = connect(TelegramChannel, telegram, telegram_webhook_secret=secret)
    assert channel.is_authentic({"X-Telegram-Bot-Api-Secret-Token": given}) is authentic


@pytest.mark.filterwarnings("error::telegram.warnings.PTBUserWarning")
def test_polling_returns_even_odd_updates_until_the_offset_passes_them(channel, telegram):
    odd = telegram.push({"update_id": 1, "message": "not an object"})
    plain = telegram.say(CHAT, "2")
    assert channel.poll(None, 0) == [odd, plain]
    assert channel.poll(2, 0) == [plain]
    assert telegram.allowed_updates == list(KINDS)


def test_a_long_poll_outlasts_the_ordinary_timeout(connect, telegram):
    assert connect(TelegramChannel, telegram, 0.7).poll(None, 1) == []


def test_closing_interrupts_a_long_poll(channel, telegram):
    with ThreadPoolExecutor(1) as pool:
        polling = pool.submit(channel.poll, None, 50)
        telegram.wait_until(lambda: telegram.calls["getUpdates"])
        channel.close()
        assert polling.result(5) == []


def test_polling_while_a_webhook_is_set_is_a_set_up_fault(channel, telegram):
    telegram.webhook_url = "https://checkin.clinic.example/webhooks/telegram"
    assert str(error_of(channel.poll, None, 0)) == "setup: webhook-set"


def test_a_settled_tap_shows_the_choice_and_loses_its_buttons(channel, telegram, tapped):
    telegram.faults.delay = 0.05
    telegram.faults.script(Fault.DROP, on="editMessageText")
    channel.settle_tap(read_update(tapped, NOW), "Mild", None)
    channel.close()
    (sent,) = telegram.sent_to(CHAT)
    assert (sent.text, sent.buttons) == (f"{QUESTION.body}\n\n✓ Mild", [])
    assert list(telegram.answers.values()) == [None]


def test_a_stale_tap_gets_a_notice_and_no_edit(channel, telegram, tapped):
    channel.settle_tap(read_update(tapped, NOW), None, "Already answered")
    channel.close()
    assert list(telegram.answers.values()) == ["Already answered"]
    assert telegram.sent_to(CHAT)[0].buttons == QUESTION.buttons


def test_a_tap_answered_too_late_still_shows_the_choice(channel, telegram, tapped):
    tapped["callback_query"]["id"] = "expired"
    channel.settle_tap(read_update(tapped, NOW), "Mild", None)
    channel.close()
    assert telegram.sent_to(CHAT)[0].text.endswith("✓ Mild")


def test_a_closed_channel_makes_no_call(channel, telegram, tapped):
    channel.close()
    channel.settle_tap(read_update(tapped, NOW), "Mild", None)
    assert failure_of(channel.send, QUESTION) is Failure.RETRY
    assert telegram.calls.total() == 1


@pytest.mark.parametrize(
    ("text", "details", "arrival", "read"),
    [
        ("2", {}, Arrival.TEXT, "2"),
        ("/start", {}, Arrival.TEXT, "/start"),
        ("/start aB_-9", {}, Arrival.LINK, "aB_-9"),
        ("/start I have a fever", {}, Arrival.TEXT, "/start I have a fever"),
        ("a\0\ud83d", {}, Arrival.TEXT, "a ?"),
        ("3", {"kind": "edited_message"}, Arrival.EDIT, "3"),
        (None, {"photo": [{}], "caption": "my arm"}, Arrival.MEDIA, "my arm"),
        (None, {"voice": {}}, Arrival.MEDIA, ""),
    ],
)
def test_a_message_is_read_as_what_it_is(telegram, text, details, arrival, read):
    update = telegram.text_update(CHAT, text, **details)
    inbound = read_update(update, NOW)
    assert (inbound.arrival, inbound.text) == (arrival, read)
    assert (inbound.provider_id, inbound.address) == (str(update["update_id"]), str(CHAT))


@pytest.mark.parametrize(
    ("text", "details"),
    [
        ("2", {"chat_type": "group"}),
        ("2", {"kind": "channel_post"}),
        (None, {"pinned_message": {}}),
        (None, {"kind": "edited_message", "location": {}}),
    ],
)
def test_what_no_patient_said_in_private_is_ignored(telegram, text, details):
    assert read_update(telegram.text_update(CHAT, text, **details), NOW) is None


def test_blocking_and_unblocking_are_read(telegram):
    updates = [telegram.block(CHAT), telegram.block(CHAT, False)]
    assert [read_update(u, NOW).arrival for u in updates] == [Arrival.BLOCKED, Arrival.UNBLOCKED]


def test_a_tap_without_its_message_is_read_from_its_sender(tapped):
    del tapped["callback_query"]["message"]
    inbound = read_update(tapped, NOW)
    assert (inbound.address, inbound.text, inbound.sent_at) == (str(CHAT), "a:1", None)


def test_a_tap_in_a_group_is_ignored(tapped):
    tapped["callback_query"]["message"]["chat"]["type"] = "group"
    assert read_update(tapped, NOW) is None


@pytest.mark.parametrize(
    ("age", "dated"), [(1, False), (60, True), (86_400, True), (93_600, False)]
)
def test_a_messages_date_is_used_only_where_the_clocks_can_agree(telegram, age, dated):
    inbound = read_update(telegram.text_update(CHAT, "2"), NOW + timedelta(seconds=age))
    assert inbound.sent_at == (NOW + timedelta(seconds=3) if dated else None)


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.just("id"), inner),
    max_leaves=3,
)
FIELDS = [
    "text",
    "caption",
    "date",
    "edit_date",
    "id",
    "data",
    "from",
    "message",
    "new_chat_member",
]


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.sampled_from(KINDS), st.dictionaries(st.sampled_from([*FIELDS, "chat"]), ANYTHING))
def test_no_malformed_update_raises(kind, damage):
    sound = {"chat": {"id": 1, "type": "private"}, "from": {"id": 1}, "text": "2", "id": "9"}
    inbound = read_update({"update_id": 5, kind: sound | {"data": "a"} | damage}, NOW)
    assert inbound is None or (inbound.provider_id == "5" and isinstance(inbound.text, str))
