"""Twilio neither repeats a webhook nor takes an idempotency key, so its message list decides."""

from dataclasses import replace
from datetime import timedelta

import pytest

from bot.care.replies.incoming_sms import receive_text
from bot.care.sending import leases
from bot.channels.messages import ChannelError
from bot.worker.catch_up import catch_up
from bot.worker.running import run_in_background
from bot.worker.sender import attempt, record
from storage.models.messages import Message
from tests.processes import PATIENCE
from tests.standins.faults import Fault, eventually


class Line:
    """A patient at the first question, whose texts are in Twilio's list."""

    def __init__(self, world, twilio):
        self.world, self.twilio, self.phone = world, twilio, world.enrol()
        self.says(1)

    @property
    def texts(self):
        return [sms.body for sms in self.twilio.sent_to(self.phone.address)]

    def says_unheard(self, text):
        self.world.clock.advance(timedelta(seconds=2))
        return self.twilio.receive(self.phone.address, str(text))

    def says(self, text):
        self.webhook(self.says_unheard(text))

    def webhook(self, sms):
        channel = self.world.channels["sms"]
        inbound = channel.parse_inbound(self.twilio.inbound_form(sms))
        receive_text(self.world.clinic, channel, inbound)
        self.world.send()


@pytest.fixture
def line(wired, twilio):
    return Line(wired, twilio)


def recover(world):
    world.clock.advance(timedelta(seconds=10))
    count = catch_up(world.clinic, world.channels["sms"])
    world.send()
    return count


@pytest.mark.parametrize(
    "fault", [Fault.DROP, Fault.DROP_AFTER, Fault.SERVER_ERROR, Fault.SERVER_ERROR_AFTER]
)
def test_a_text_in_doubt_arrives_exactly_once(wired, twilio, fault):
    twilio.faults.script(fault, on="create")
    phone = wired.enrol()
    wired.wait(seconds=5)
    (sms,), (message,) = twilio.sent_to(phone.address), wired.rows(Message)
    assert (message.state, message.provider_id) == ("sent", sms.sid)


def test_a_text_in_doubt_waits_while_the_list_cannot_be_read(wired, twilio):
    twilio.faults.script(Fault.DROP_AFTER, on="create")
    twilio.faults.script(*[Fault.SERVER_ERROR] * 3, on="list")
    wired.enrol()
    for _ in range(4):
        wired.wait(minutes=1)
    assert (twilio.calls["create"], wired.rows(Message)[0].state) == (1, "sent")


def test_a_text_in_doubt_is_found_though_twilios_clock_is_behind_ours(wired, twilio):
    twilio.clock = lambda: wired.clock() - timedelta(seconds=10)
    twilio.faults.script(Fault.DROP_AFTER, on="create")
    wired.enrol()
    wired.wait(seconds=5)
    assert twilio.calls["create"] == 1


def test_an_earlier_text_with_the_same_words_is_not_mistaken_for_the_one_in_doubt(line):
    line.says("help")
    line.twilio.faults.script(Fault.DROP, on="create")
    line.says("help")
    line.world.wait(seconds=5)
    assert line.texts[-1] == line.texts[-2]


def test_a_sender_that_died_after_sending_is_not_repeated(wired, twilio):
    phone = wired.enrol(send=False)
    with wired.clinic.transaction() as work:
        (lease,) = leases.take(work, leases.due_lanes(work)[0], 1)
    attempt(wired.channels["sms"], lease)
    wired.wait(seconds=30)
    assert (len(twilio.sent_to(phone.address)), wired.rows(Message)[0].state) == (1, "sent")


def test_an_answer_sent_again_in_an_outage_does_not_answer_the_unseen_question(line):
    line.twilio.faults.script(Fault.SERVER_ERROR, on="create")
    line.says(3)
    line.says(3)
    line.world.wait(seconds=5)
    assert line.phone.answers == {"1": 3}
    assert [text[:4] for text in line.texts[2:]] == ["2/13"]


def test_an_answer_to_a_question_in_doubt_counts_if_twilio_did_send_it(line):
    line.twilio.faults.script(Fault.SERVER_ERROR_AFTER, on="create")
    line.says(3)
    line.says(1)
    line.world.wait(seconds=5)
    assert line.phone.answers == {"1": 3, "2": 1}
    assert [text[:4] for text in line.texts[2:]] == ["2/13", "3/13"]


def test_a_look_up_finds_a_text_whose_sender_records_it_meanwhile(wired):
    wired.enrol(send=False)
    with wired.clinic.transaction() as work:
        (lease,) = leases.take(work, leases.due_lanes(work)[0], 1)
    outcome = attempt(wired.channels["sms"], lease)
    with wired.clinic.read_only() as looking:
        message = looking.session.get_one(Message, lease.message.id)
        with wired.clinic.transaction() as work:
            record(work, outcome)
        doubt = leases.describe(looking, message, message.handed_at)
    assert leases.look_up(wired.channels["sms"], doubt) == outcome[1]


def test_a_look_up_finds_a_text_whose_sender_has_just_recorded_it(wired):
    wired.enrol()
    with wired.clinic.read_only() as work:
        message = work.session.get_one(Message, wired.rows(Message)[0].id)
        doubt = leases.describe(work, message, message.handed_at)
    assert leases.look_up(wired.channels["sms"], doubt) == message.provider_id


def test_if_twilio_cannot_say_whether_a_question_left_it_is_asked_again_once(line):
    line.twilio.faults.script(Fault.SERVER_ERROR, on="create")
    line.twilio.faults.script(Fault.SERVER_ERROR, on="list")
    line.says(3)
    line.says(3)
    line.world.wait(seconds=5)
    (again,) = line.texts[2:]
    assert line.phone.answers == {"1": 3}
    assert again.startswith("We have not recorded that")
    line.says(1)
    assert line.phone.answers == {"1": 3, "2": 1}


def test_an_invitation_in_doubt_is_accepted_without_a_second_copy(wired, twilio):
    twilio.faults.script(Fault.DROP_AFTER, on="create")
    twilio.faults.script(Fault.SERVER_ERROR, on="list")
    line = Line(wired, twilio)
    for _ in range(2):
        wired.wait(seconds=5)
    assert ["1/13" in text for text in line.texts] == [False, True]


def test_a_text_from_before_a_question_finally_left_does_not_answer_it(line):
    line.twilio.faults.script(Fault.DROP, on="create")
    line.says(3)
    line.says_unheard(3)
    line.world.wait(seconds=5)
    recover(line.world)
    assert line.phone.answers == {"1": 3}


def test_a_missed_answer_is_recovered_once_even_if_its_webhook_follows(line):
    sms = line.says_unheard(3)
    assert (recover(line.world), recover(line.world)) == (1, 0)
    line.webhook(sms)
    assert (line.phone.answers, len(line.texts)) == ({"1": 3}, 3)


def test_of_several_missed_texts_only_the_first_answers_the_question(line):
    for text in (3, 3, 4):
        line.says_unheard(text)
    recover(line.world)
    assert (line.phone.answers, len(line.texts)) == ({"1": 3}, 3)


def test_an_old_text_never_answers_a_newer_question(line):
    line.says_unheard(4)
    line.says(3)
    recover(line.world)
    assert (line.phone.answers, len(line.texts)) == ({"1": 3}, 3)


@pytest.mark.parametrize(("words", "out"), [(["STOP", "START"], False), (["START", "STOP"], True)])
def test_missed_texts_are_applied_in_order(line, words, out):
    for word in words:
        line.says_unheard(word)
    recover(line.world)
    assert line.phone.record["opted_out"] is out


def test_a_missed_stop_does_not_undo_the_start_that_followed_it(line):
    line.says_unheard("STOP")
    line.says("START")
    recover(line.world)
    assert not line.phone.record["opted_out"]


def test_a_missed_urgent_text_raises_its_alert_even_if_overtaken(line):
    line.says_unheard("my leg is red and hot and I have a fever")
    line.says(3)
    recover(line.world)
    assert line.phone.alerts == ["urgent"]


def test_every_page_of_the_list_is_read(wired, twilio):
    twilio.largest_page = 2
    lines = [Line(wired, twilio) for _ in range(5)]
    for code, each in enumerate(lines):
        each.says_unheard(code)
    assert recover(wired) == 5
    assert [each.phone.answers for each in lines] == [{"1": code} for code in range(5)]


def test_a_look_that_fails_half_way_is_made_again_from_the_same_place(line):
    recover(line.world)
    line.says_unheard(3)
    line.world.clock.advance(timedelta(hours=3))
    line.twilio.faults.script(Fault.DROP, on="list")
    with pytest.raises(ChannelError):
        recover(line.world)
    recover(line.world)
    assert line.phone.answers == {"1": 3}


def test_texts_from_before_the_first_patient_are_left_alone(wired, twilio):
    twilio.receive("+12025550101", "meant for the number's last owner")
    wired.clock.advance(timedelta(hours=1))
    wired.enrol()
    assert recover(wired) == 0


def test_a_text_that_cannot_be_handled_is_reported_and_holds_up_no_other(line):
    sms = line.world.channels["sms"]

    class Spoiling:
        def received_since(self, since):
            listed = sms.received_since(since)
            return [replace(listed[-1], provider_id="SM1", text=None), *listed]

    line.says_unheard(3)
    assert catch_up(line.world.clinic, Spoiling()) == 1
    line.world.send()
    assert line.phone.answers == {"1": 3}
    assert len(line.world.emails("not being sent")) == 1


def test_after_downtime_a_missed_opt_out_is_read_before_any_reminder_is_sent(wired, twilio):
    leaving, staying = Line(wired, twilio), Line(wired, twilio)
    leaving.says_unheard("please stop texting me")  # Twilio itself would not block this
    wired.clock.advance(timedelta(days=1, hours=1))
    twilio.faults.script(Fault.SERVER_ERROR, on="list")  # so that the tick gets in first
    with run_in_background(wired.clinic, wired.channels):
        eventually(lambda: "still open" in staying.texts[-1], PATIENCE)
        eventually(lambda: not wired.rows(Message, Message.due_at.is_not(None)), PATIENCE)
    assert leaving.phone.record["opted_out"]
    assert [text[:20] for text in leaving.texts[2:]] == ["You will get no more"]
