"""What follows when a provider refuses a message, or later reports that it failed."""

from datetime import timedelta

import pytest

from bot.care.follow_ups import booking
from bot.care.outbox import operator_notices
from bot.care.patients import consent, registry
from bot.care.replies import inbox
from bot.care.sending import outcomes, retries
from bot.channels.messages import ChannelError, DeliveryReport, Failure
from storage.models.alerts import FollowUpKind
from storage.models.messages import Message

BUSY = ChannelError(Failure.RETRY, "busy")
POSITIVE = [1] * 13


def fail(world, error, times=1, channel="sms"):
    for _ in range(times):
        world.channels[channel].fail_next(error)


def texts(world):
    return world.rows(Message, Message.channel != "email")


def report(world, message, **fate):
    outcomes.record_report(world.clinic, DeliveryReport(message.id, message.provider_id, **fate))
    world.send()


def active_notices(world):
    with world.clinic.read_only() as work:
        return [notice.text for notice in operator_notices.active(work)]


def retry(world):
    """Moves on to the next try of the oldest waiting message, and returns how long that took."""
    wait = world.rows(Message, Message.due_at.is_not(None))[0].due_at - world.clock()
    world.clock.advance(wait)
    world.send()
    return wait.total_seconds()


def test_the_wait_between_tries_doubles_up_to_two_minutes(world):
    fail(world, BUSY, 9)
    phone = world.enrol()
    assert [retry(world) for _ in range(9)] == [1, 2, 4, 8, 16, 32, 64, 120, 120]
    assert len(phone.texts) == 1


def test_retry_after_holds_back_that_message_and_all_bulk_but_no_other_reply(world):
    talking = world.enrol()
    fail(world, ChannelError(Failure.RETRY, "429", 50))
    limited, next_in_line = world.enrol(), world.enrol()
    assert "1/13" in talking.say(1)
    world.wait(seconds=47)
    assert (limited.texts, next_in_line.texts) == ([], [])
    world.wait(seconds=5)
    assert (len(limited.texts), len(next_in_line.texts)) == (1, 1)


def test_an_absurd_retry_after_waits_a_day_at_most(world):
    fail(world, ChannelError(Failure.RETRY, "429", 1e30))
    world.enrol()
    assert retry(world) == 86_400


def test_a_contacts_later_text_waits_behind_one_that_is_being_retried(world):
    phone = world.enrol()
    phone.say(1)
    fail(world, BUSY, 2)
    for words in ("first", "second"):
        world.do(inbox.write_to, phone.patient_id, words)
    retry(world)
    assert len(phone.texts) == 2
    retry(world)
    assert phone.texts[2:] == ["Riverside Clinic: first", "Riverside Clinic: second"]


def test_an_answer_does_not_count_for_a_question_that_was_refused(world):
    phone = world.enrol()
    phone.say(1)
    fail(world, ChannelError(Failure.RETRY, "429", 60))
    phone.say(3, 3)
    retry(world)
    assert phone.answers == {"1": 3}
    assert phone.last.startswith("2/13")


def test_a_press_counts_even_if_telegram_said_that_its_question_had_failed(world):
    phone = world.enrol(telegram=True)
    phone.say(1)
    fail(world, ChannelError(Failure.RETRY, "5xx"), channel="telegram")
    phone.say(3)
    phone.tap(texts(world)[-1].extras["buttons"][2][0][1])
    assert phone.answers == {"1": 3, "2": 2}


def test_a_reply_that_cannot_leave_for_a_day_ends_as_failed(world):
    phone = world.enrol()
    fail(world, BUSY)
    phone.say("help")
    world.clock.advance(timedelta(days=1))
    world.send()
    assert (texts(world)[-1].state, texts(world)[-1].due_at) == ("failed", None)
    assert phone.alerts == ["unreachable"]


def test_a_text_is_given_up_after_its_last_attempt(world):
    fail(world, BUSY, 2)
    phone = world.enrol()
    with world.clinic.transaction() as work:
        work.session.get_one(Message, texts(world)[0].id).attempts = retries.MAX_TEXT_ATTEMPTS - 1
    retry(world)
    assert (texts(world)[0].state, texts(world)[0].due_at) == ("failed", None)
    assert phone.alerts == ["unreachable"]


def test_telegram_is_tried_blind_only_five_times_and_plain_refusals_do_not_count(world):
    fail(world, BUSY, 3, "telegram")
    fail(world, ChannelError(Failure.UNKNOWN, "timeout"), 5, "telegram")
    world.enrol(telegram=True)
    for _ in range(7):
        retry(world)
    (message,) = texts(world)
    assert (message.attempts, message.error, message.due_at) == (8, "unconfirmed", None)


def test_a_refusal_for_having_opted_out_is_recorded_as_an_opt_out(wired, twilio):
    phone = wired.enrol(send=False)
    twilio.opted_out.add(phone.address)
    wired.live(4)
    assert (phone.record["opted_out"], phone.alerts) == (True, [])
    assert twilio.calls["create"] == 1


def test_an_invalid_number_raises_one_alert_and_gets_no_reminder(wired, twilio):
    phone = wired.enrol(send=False)
    twilio.refuse[phone.address] = 21211
    wired.send()
    wired.live(4)
    assert (phone.alerts, twilio.calls["create"]) == (["unreachable"], 1)


def test_a_set_up_fault_makes_one_notice_and_the_texts_go_once_it_is_mended(world):
    fail(world, ChannelError(Failure.SETUP, "20003"), 10)
    phones = [world.enrol() for _ in range(5)]
    retry(world)
    assert len(active_notices(world)) == len(world.emails("not being sent")) == 1
    assert [phone.alerts for phone in phones] == [[]] * 5
    retry(world)
    assert [len(phone.texts) for phone in phones] == [1] * 5
    assert active_notices(world) == []


def test_a_long_outage_is_reported_once(world):
    fail(world, BUSY, 12)
    world.enrol()
    for _ in range(11):
        retry(world)
    assert len(world.emails("not being sent")) == 1


def test_each_recipient_of_an_alert_is_retried_alone_for_as_long_as_it_takes(make_world):
    world = make_world(alert_to="a@clinic.example,b@clinic.example")
    fail(world, BUSY, channel="email")
    world.enrol().complete(POSITIVE)
    assert [email.to for email in world.emails()] == ["b@clinic.example"]
    with world.clinic.transaction() as work:
        waiting = world.rows(Message, Message.due_at.is_not(None))[0]
        work.session.get_one(Message, waiting.id).attempts = 100_000
    fail(world, BUSY, channel="email")
    retry(world)
    retry(world)
    assert [email.to for email in world.emails()] == ["b@clinic.example", "a@clinic.example"]


def test_an_address_that_the_mail_server_refuses_is_shown_to_staff(world):
    fail(world, ChannelError(Failure.UNREACHABLE, "recipient-550"), channel="email")
    world.enrol().complete(POSITIVE)
    assert "refused an email to nurse@clinic.example" in active_notices(world)[0]


@pytest.mark.parametrize("order", [(False, True), (True, False)])
def test_delivered_stands_whichever_report_comes_first(world, order):
    world.enrol()
    for delivered in order:
        report(world, texts(world)[0], delivered=delivered)
    assert texts(world)[0].state == "delivered"


def test_a_late_report_of_sending_does_not_undo_a_failure(world):
    phone = world.enrol()
    (message,) = texts(world)
    report(world, message, failure=Failure.UNREACHABLE, code="30006")
    report(world, message)
    report(world, message, failure=Failure.UNREACHABLE, code="30006")
    assert (texts(world)[0].state, phone.alerts) == ("failed", ["unreachable"])


def test_a_phone_that_is_off_is_tried_a_few_more_times_and_then_reported(world):
    phone = world.enrol()
    for _ in range(len(retries.SLOW_WAITS)):
        (message,) = texts(world)
        for _ in range(2):  # reports repeat
            report(world, message, failure=Failure.RETRY, code="30003")
        assert retry(world) >= 3600
    report(world, texts(world)[0], failure=Failure.RETRY, code="30003")
    assert (len(phone.texts), phone.alerts) == (4, ["unreachable"])


def test_a_busy_provider_does_not_use_up_the_tries_for_a_phone_that_is_off(world):
    fail(world, BUSY, times=4)
    phone = world.enrol()
    for _ in range(4):
        retry(world)
    report(world, texts(world)[0], failure=Failure.RETRY, code="30003")
    assert (retry(world), phone.alerts) == (3600, [])


def test_a_text_filtered_as_spam_is_not_sent_again_and_both_staff_and_operator_are_told(world):
    phone = world.enrol()
    report(world, texts(world)[0], failure=Failure.REJECTED, code="30007")
    world.wait(hours=2)
    assert (len(phone.texts), phone.alerts) == (1, ["unreachable"])
    assert len(world.emails("not being sent")) == 1


def cancel_the_visit(world, phone, visit):
    world.do(booking.cancel, visit.id)


def change_their_number(world, phone, visit):
    details = registry.Details("0001", "Ana Ruiz", "+12025550188")
    world.do(registry.edit, phone.patient_id, details, consented=True)


def withdraw_consent(world, phone, visit):
    world.do(consent.record, phone.patient_id, False, "by phone")


@pytest.mark.parametrize("change", [cancel_the_visit, change_their_number, withdraw_consent])
def test_an_undelivered_text_is_not_sent_again_once_it_has_been_overtaken(world, change):
    phone = world.enrol()
    slot = booking.Slot(FollowUpKind.VISIT, world.clock() + timedelta(days=9), "Sam")
    visit = world.do(booking.book, phone.patient_id, slot)
    booked = texts(world)[-1]
    change(world, phone, visit)
    report(world, booked, failure=Failure.RETRY, code="30003")
    world.wait(hours=2)
    assert phone.texts.count(booked.body) == 1
