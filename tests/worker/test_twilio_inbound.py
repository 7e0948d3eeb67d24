"""Texts to us that need more than their words: redacted ones, staff's, and Twilio's keywords."""

from datetime import timedelta

import pytest

from bot.care.replies.incoming_sms import receive_text
from bot.errors import Refused
from bot.worker.catch_up import catch_up
from storage.models.alerts import Alert
from storage.models.messages import Message, Reply
from storage.models.patients import Contact
from tests.standins.faults import Fault
from tests.worker.watching import CHEST_PAIN, ON_CALL, notices

FEVER = "my leg is red and hot and I have a fever"


def webhook(world, twilio, sms):
    channel = world.channels["sms"]
    receive_text(world.clinic, channel, channel.parse_inbound(twilio.inbound_form(sms)))
    world.send()


def says(world, twilio, address, words):
    """Returns what we sent back."""
    world.clock.advance(timedelta(seconds=5))
    before = len(twilio.sent_to(address))
    webhook(world, twilio, twilio.receive(address, words))
    return [sms.body for sms in twilio.sent_to(address)[before:]]


def recover(world, seconds=20):
    world.clock.advance(timedelta(seconds=seconds))
    count = catch_up(world.clinic, world.channels["sms"])
    world.wait(seconds=0)
    return count


@pytest.mark.parametrize(("masked", "reason"), [(False, "missed"), (True, "maybe_missed")])
def test_a_missed_text_with_no_words_reaches_staff_and_is_asked_for_again(
    wired, twilio, masked, reason
):
    twilio.redact_bodies, twilio.mask_numbers = True, masked
    phone, elsewhere = wired.enrol(), wired.enrol(phone="+13035550142")
    wired.wait(hours=12)
    for words in (FEVER, "hello?"):
        twilio.receive(phone.address, words)
    assert (recover(wired), recover(wired)) == (2, 0)
    assert (phone.inbox, elsewhere.inbox) == ([(reason, "")], [])
    assert ["send it again" in text for text in phone.texts] == [False, True]
    assert len(wired.emails("Priority message")) == len(wired.emails("cannot be read")) == 1
    assert len(wired.rows(Contact)) == 2


def test_a_stop_that_redaction_hid_is_learnt_from_twilios_refusal(wired, twilio):
    twilio.redact_bodies = True
    phone = wired.enrol()
    twilio.receive(phone.address, "STOP")
    recover(wired)
    assert (phone.record["opted_out"], len(phone.texts)) == (True, 1)


def test_words_from_a_masked_number_raise_an_alert_but_go_on_nobodys_record(wired, twilio):
    twilio.mask_numbers = True
    phones = [wired.enrol(), wired.enrol()]
    wired.wait(hours=12)
    twilio.receive(phones[0].address, FEVER)
    recover(wired)
    ((patient_id, kind),) = [(alert.patient_id, alert.kind) for alert in wired.rows(Alert)]
    assert (patient_id, kind) == (None, "urgent")
    assert [(phone.inbox, len(phone.texts)) for phone in phones] == [
        ([("maybe_missed", "")], 1)
    ] * 2
    wired.wait(hours=11)
    assert all("send it again" in phone.texts[1] for phone in phones)


@pytest.mark.parametrize("seconds", [2, 20])
def test_a_redacted_copy_never_takes_the_place_of_a_slow_webhook(wired, twilio, seconds):
    twilio.redact_bodies = True
    phone = wired.enrol()
    sms = twilio.receive(phone.address, FEVER)
    assert recover(wired, seconds) == (seconds > 15)
    webhook(wired, twilio, sms)
    assert (phone.alerts, recover(wired)) == (["urgent"], 0)


@pytest.mark.parametrize("masked", [False, True])
@pytest.mark.parametrize("fault", [Fault.DROP, Fault.DROP_AFTER])
def test_a_text_in_doubt_goes_exactly_once_under_redaction(wired, twilio, masked, fault):
    twilio.redact_bodies, twilio.mask_numbers = True, masked
    wired.enrol()  # whose text looks the same in a masked list
    twilio.faults.script(fault, on="create")
    phone = wired.enrol()
    wired.wait(seconds=5)
    assert len(twilio.sent_to(phone.address)) == 1
    assert wired.rows(Message)[-1].state == "sent"


def test_a_phone_on_call_is_answered_once_and_never_becomes_a_sender(wire, twilio):
    world = wire(urgent_sms_to=ON_CALL)
    (answer,) = says(world, twilio, ON_CALL, "ok, calling her about the chest pain")
    assert "Acknowledge alerts in the console" in answer
    assert says(world, twilio, ON_CALL, "ok") == []
    assert (world.rows(Contact), world.rows(Reply), world.rows(Alert)) == ([], [], [])
    says(world, twilio, ON_CALL, "Stop")
    assert "ending 0177" in notices(world)[0]


def test_a_phone_on_call_cannot_be_enrolled(make_world):
    with pytest.raises(Refused, match="staff phone"):
        make_world(urgent_sms_to=ON_CALL).enrol(phone="(202) 555-0177")


def test_a_patient_whose_phone_is_later_put_on_call_is_still_heard(wire, twilio):
    phone = wire().enrol(phone=ON_CALL)
    says(wire(urgent_sms_to=ON_CALL), twilio, ON_CALL, CHEST_PAIN)
    assert phone.alerts == ["urgent"]


@pytest.fixture
def talking(wired, twilio):
    """A patient at the first question, on an account with Advanced Opt-Out."""
    twilio.keywords = {"VOLVER": "START", "AIDE": "HELP"}
    phone = wired.enrol()
    says(wired, twilio, phone.address, "1")
    return phone, lambda words: says(wired, twilio, phone.address, words)


@pytest.mark.parametrize("word", ["HELP", "aide"])
def test_help_that_twilio_has_answered_is_not_answered_again(talking, word):
    phone, say = talking
    assert (say(word), phone.inbox) == ([], [])
    assert say("3")[0].startswith("2/13")


@pytest.mark.parametrize("word", ["START", "yes", "volver"])
def test_an_opt_in_that_twilio_has_answered_draws_only_the_open_question(talking, word):
    phone, say = talking
    say("STOP")
    (text,) = say(word)
    assert ("1/13" in text, "You will get" in text) == (True, False)
    assert not phone.record["opted_out"]


def test_yes_from_someone_who_never_left_is_still_an_answer(wired, twilio):
    twilio.keywords = {}
    phone = wired.enrol(consented=False)
    (text,) = says(wired, twilio, phone.address, "Yes")
    assert all(word in text for word in ("Riverside Clinic: Thank you", "HELP", "STOP"))


def test_staff_are_told_that_only_start_lifts_twilios_block(talking):
    phone, say = talking
    say("STOP")
    assert say("resume") == []
    assert (phone.record["opted_out"], phone.inbox[-1][0]) == (True, "must_text_start")
    assert "1/13" in say("START")[0]
