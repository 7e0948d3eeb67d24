"""Each of Twilio's refusals reaches the person who can act on it, and no other."""

from datetime import UTC, datetime

import pytest

from bot.care.replies import inbox
from bot.care.screenings import enrolments
from bot.care.sending import retries
from bot.channels.messages import ChannelError, Failure
from bot.worker import receipts
from storage.models.messages import Message
from tests.worker.watching import keep_trying, notices, problems, report


def reasons(phone):
    return " ".join(str(alert["reasons"]) for alert in phone.record["alerts"])


@pytest.mark.parametrize("code", [21408, 21703])
def test_a_refusal_of_one_recipient_alerts_on_that_patient(wired, twilio, code):
    phone, other = wired.enrol(send=False), wired.enrol(send=False)
    twilio.refuse[phone.address] = code
    wired.wait(seconds=1)
    assert (phone.alerts, other.alerts, problems(wired)) == (["unreachable"], [], [])


@pytest.mark.parametrize("code", [21661, 21711, 90010, 21999])
def test_a_refusal_of_everyone_is_the_operators_and_loses_no_text(wired, twilio, code):
    twilio.refuse_all = code
    phones = [wired.enrol() for _ in range(3)]
    keep_trying(wired, 12)
    assert (problems(wired), len(wired.emails("not being sent"))) == (["sms_down"], 1)
    twilio.refuse_all = None
    keep_trying(wired, 1)
    assert [(len(twilio.sent_to(each.address)), each.alerts) for each in phones] == [(1, [])] * 3
    assert problems(wired) == []


def test_a_400_from_telegram_for_every_chat_is_the_operators_too(world):
    phones = [world.enrol(telegram=True, send=False) for _ in range(2)]
    for _ in range(4):
        world.channels["telegram"].fail_next(ChannelError(Failure.UNRECOGNISED, "400"))
    world.wait(seconds=0)
    world.wait(seconds=1)
    assert problems(world) == ["telegram_down"]
    keep_trying(world, 1)
    assert [(bool(phone.texts), phone.alerts) for phone in phones] == [(True, [])] * 2


def test_an_unknown_refusal_is_one_patients_only_once_others_are_seen_to_work(wired, twilio):
    phone = wired.enrol(send=False)
    twilio.refuse[phone.address] = 21999
    keep_trying(wired, retries.MAX_LONE_REFUSALS + 2)
    assert (phone.alerts, problems(wired)) == ([], ["sms_down"])
    wired.enrol()
    keep_trying(wired, 6)
    assert (phone.alerts, problems(wired)) == (["unreachable"], [])


def test_a_service_that_asks_for_a_retry_gets_one(wired, twilio):
    twilio.refuse_all = 21702
    phone = wired.enrol()
    twilio.refuse_all = None
    wired.wait(seconds=1)
    assert (len(twilio.sent_to(phone.address)), phone.alerts, notices(wired)) == (1, [], [])


def test_texts_wait_for_a_registration_however_long_it_takes(wired, twilio):
    phone = wired.enrol()
    for _ in range(8):
        report(wired, twilio.sent_to(phone.address)[-1], "undelivered", 30034)
        assert "30034" in notices(wired)[0]
        wired.wait(days=1)
    report(wired, twilio.sent_to(phone.address)[-1], "delivered")
    assert (len(twilio.sent_to(phone.address)), phone.alerts, problems(wired)) == (9, [], [])


def test_an_opt_out_that_the_carrier_reports_stops_the_reminders(wired, twilio):
    phone = wired.enrol()
    report(wired, twilio.messages[0], "undelivered", 30630)
    wired.live(4)
    assert (phone.record["opted_out"], phone.alerts, len(twilio.messages)) == (True, [], 1)


def test_a_landline_is_not_texted_next_time_but_staff_are_told_again(wired, twilio):
    phone = wired.enrol(send=False)
    twilio.refuse[phone.address] = 21635
    wired.live(9)
    wired.do(enrolments.screen_now, phone.patient_id, None)
    wired.live(4)
    assert twilio.calls["create"] == 1
    assert "landline" in reasons(phone)
    assert [m.error for m in wired.rows(Message, Message.state == "failed")] == ["landline"] * 2


@pytest.mark.parametrize("proof", ["they write", "staff write"])
def test_a_landline_that_turns_out_to_take_texts_is_texted_again(wired, twilio, proof):
    phone = wired.enrol()
    report(wired, twilio.messages[0], "undelivered", 30006)
    wired.live(9)
    if proof == "they write":
        phone.say("thanks")
    else:
        wired.do(inbox.write_to, phone.patient_id, "Is this a mobile now?")
    wired.do(enrolments.screen_now, phone.patient_id, None)
    assert "check-in" in twilio.messages[-1].body
    assert twilio.messages[-1].status == "sent"


def test_a_text_past_the_carriers_cap_waits_for_its_reset_and_the_window(wired, twilio):
    phone = wired.enrol()
    report(wired, twilio.messages[0], "undelivered", 30023)
    (waiting,) = wired.rows(Message, Message.channel == "sms")
    assert waiting.due_at == datetime(2027, 1, 5, 8, tzinfo=UTC)
    assert "SMS_DAILY_SEGMENTS" in notices(wired)[0]
    wired.wait(hours=22)  # 08:00
    assert len(twilio.messages) == 1
    wired.wait(hours=1)
    assert (len(twilio.messages), phone.alerts) == (2, [])


@pytest.mark.parametrize("code", [30003, 30008, 30022])
def test_an_undelivered_question_goes_again_in_seconds_even_at_night(wired, twilio, code):
    phone = wired.enrol()
    wired.wait(hours=12)
    phone.say(1)
    for wait in retries.REPLY_WAITS:
        report(wired, twilio.messages[-1], "undelivered", code)
        wired.wait(seconds=wait.seconds)
    assert ["1/13" in sms.body for sms in twilio.messages[1:]] == [True] * 4
    report(wired, twilio.messages[-1], "undelivered", code)
    wired.wait(hours=2)
    assert len(twilio.messages) == 5


def test_a_late_report_about_an_earlier_attempt_changes_nothing(wired, twilio):
    wired.enrol().say(1)
    first = twilio.messages[-1]
    report(wired, first, "undelivered", 30003)
    wired.wait(seconds=5)
    report(wired, twilio.messages[-1], "undelivered", 30003)
    report(wired, first, "sent")
    assert wired.rows(Message)[-1].state == "queued"


@pytest.mark.parametrize("seconds", [20, 3600, 100_000])
def test_texts_whose_callbacks_were_lost_are_settled_from_the_list(wired, twilio, seconds):
    phones = [wired.enrol() for _ in range(3)]
    twilio.messages[0].status = "delivered"
    vars(twilio.messages[1]).update(status="undelivered", error_code=30005)
    wired.wait(seconds=seconds)
    assert receipts.settle(wired.clinic, wired.channels["sms"]) == 2
    invitations = wired.rows(Message, Message.purpose == "invitation")
    assert [message.state for message in invitations] == ["delivered", "failed", "sent"]
    assert [phone.alerts for phone in phones] == [[], ["unreachable"], []]


def test_a_text_that_never_gets_a_receipt_is_looked_up_only_a_few_times(wired, twilio):
    wired.enrol()
    for minutes in [0.5] * 40 + [60] * 30:
        wired.clock.advance(receipts.AGES[0] * 4 * minutes)
        receipts.settle(wired.clinic, wired.channels["sms"])
    assert twilio.calls["list"] == len(receipts.AGES)
