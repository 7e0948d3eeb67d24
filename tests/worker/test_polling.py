from contextlib import closing
from datetime import timedelta

import pytest

from bot.channels.telegram import TelegramChannel
from bot.web.app import create_app
from bot.worker.running import run_in_background
from storage.models.messages import Message
from tests.processes import PATIENCE
from tests.standins.faults import Fault, eventually
from tests.standins.telegram import TelegramStandIn


class Allergic(TelegramChannel):
    def parse_update(self, data, now):
        if "poison" in str(data):
            raise RuntimeError
        return super().parse_update(data, now)


@pytest.fixture
def telegram():
    with TelegramStandIn() as telegram:
        yield telegram


@pytest.fixture
def polled(make_world, telegram):
    world = make_world(**telegram.settings)
    telegram.clock = world.clock
    telegram.chats |= {7001, 7002}
    with closing(Allergic(world.clinic.settings)) as world.channels["telegram"]:
        yield world


def test_a_stop_waiting_at_telegram_is_read_before_any_reminder_is_sent(polled, telegram):
    leaving, _ = polled.enrol(telegram=True), polled.enrol(telegram=True)
    polled.clock.advance(timedelta(days=1, hours=1))
    telegram.say(7001, "STOP")
    telegram.faults.script(Fault.SERVER_ERROR, on="getUpdates")  # so that the tick gets in first
    with run_in_background(polled.clinic, polled.channels):
        assert "a reminder" in telegram.wait_for(7002, 2, PATIENCE)[-1].text
        eventually(lambda: not polled.rows(Message, Message.due_at.is_not(None)), PATIENCE)
    assert leaving.record["opted_out"]
    assert [message.text[:20] for message in telegram.sent_to(7001)[1:]] == ["You will get no more"]


def test_by_webhook_too_an_update_that_keeps_failing_stops_holding_up_its_chat(
    make_world, telegram
):
    world = make_world(**telegram.settings, telegram_webhook_secret="a-secret")
    with closing(Allergic(world.clinic.settings)) as channel:
        client = create_app(world.clinic, {"telegram": channel}).test_client()
        request = {
            "json": {"update_id": 1, "message": "poison"},
            "headers": {"X-Telegram-Bot-Api-Secret-Token": "a-secret"},
        }
        statuses = [client.post("/webhooks/telegram", **request).status_code for _ in range(3)]
    world.send()
    assert (statuses, len(world.emails("not being sent"))) == ([500, 500, 200], 1)


def test_an_update_that_keeps_failing_is_reported_and_passed_over(polled, telegram):
    polled.enrol(telegram=True)
    telegram.say(7002, "poison")
    telegram.say(7001, "1")
    with run_in_background(polled.clinic, polled.channels):
        assert "1/13" in telegram.wait_for(7001, 2, PATIENCE)[-1].text
        eventually(lambda: polled.emails("not being sent") and not telegram.pending, PATIENCE)
