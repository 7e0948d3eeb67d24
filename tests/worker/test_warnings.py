"""A text that tells a patient to get help is retried at once, and its alert says how it fared."""

import pytest

from bot.care.alerts import descriptions
from bot.care.sending import retries
from bot.channels.messages import ChannelError, Failure
from storage.models.alerts import Alert, AlertKind
from tests.worker.watching import CHEST_PAIN, ON_CALL, report


@pytest.fixture
def evening(wire):
    """A patient with nothing open, at 18:30."""
    world = wire(urgent_sms_to=ON_CALL)
    phone = world.enrol()
    world.wait(days=8)
    world.wait(hours=8, minutes=30)
    return world, phone


def warnings(twilio):
    return [sms for sms in twilio.messages if "911 now" in sms.body]


def alert_says(world):
    with world.clinic.read_only() as work:
        (alert,) = work.session.query(Alert).filter_by(kind=AlertKind.URGENT)
        return " ".join(descriptions.reasons(work, alert))


def test_a_warning_that_arrives_at_the_second_try_leaves_no_trace_on_the_alert(evening, twilio):
    world, phone = evening
    phone.say(CHEST_PAIN)
    report(world, warnings(twilio)[0], "undelivered", 30003)
    world.wait(seconds=5)
    report(world, warnings(twilio)[1], "sent")
    assert "has not arrived yet" in alert_says(world)
    report(world, warnings(twilio)[1], "delivered")
    assert "arrived" not in alert_says(world)


@pytest.mark.parametrize("code", [30003, 30034, 39999])
def test_a_warning_that_never_arrives_is_told_to_staff_and_not_sent_next_morning(
    evening, twilio, mail, code
):
    world, phone = evening
    world.wait(hours=6)
    phone.say(CHEST_PAIN)
    for wait in (*retries.URGENT_WAITS, None):
        report(world, warnings(twilio)[-1], "undelivered", code)
        world.wait(seconds=wait.seconds if wait else 0)
    assert "never arrived" in alert_says(world)
    assert "did not arrive" in twilio.sent_to(ON_CALL)[-1].body
    assert sum("warning was not delivered" in each.subject for each in mail.received) == 1
    world.wait(hours=9)
    assert len(warnings(twilio)) == len(retries.URGENT_WAITS) + 1


@pytest.mark.parametrize("code", [30005, 30007, 30023, 30630])
def test_a_warning_that_cannot_arrive_today_is_given_up_at_once(evening, twilio, code):
    world, phone = evening
    phone.say(CHEST_PAIN)
    report(world, warnings(twilio)[0], "undelivered", code)
    assert "never arrived" in alert_says(world)


def test_a_warning_found_undelivered_hours_later_is_not_sent_again(evening, twilio):
    world, phone = evening
    phone.say(CHEST_PAIN)
    world.wait(hours=14)
    report(world, warnings(twilio)[0], "undelivered", 30003)
    world.wait(hours=2)
    assert (len(warnings(twilio)), "never arrived" in alert_says(world)) == (1, True)


def test_the_alert_says_that_a_warning_is_held_up_while_twilio_refuses(evening, twilio):
    world, phone = evening
    twilio.refuse_all = 20003
    phone.say(CHEST_PAIN)
    for seconds in (1, 2):
        world.wait(seconds=seconds)
    assert "has not arrived yet" in alert_says(world)
    twilio.refuse_all = None
    world.wait(seconds=4)
    assert (len(warnings(twilio)), "arrived" in alert_says(world)) == (1, False)


def test_a_warning_passes_a_question_that_is_waiting_to_be_retried(world):
    phone = world.enrol()
    world.channels["sms"].fail_next(ChannelError(Failure.RETRY, "429", 120))
    phone.say(1)
    assert "911 now" in phone.say(CHEST_PAIN)
