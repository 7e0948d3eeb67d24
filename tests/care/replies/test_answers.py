from datetime import timedelta

import pytest

from bot.channels.messages import Arrival, ChannelError, Failure
from storage.models.messages import Reply


def test_a_restart_resumes_at_the_same_question(make_world):
    phone = make_world().enrol()
    phone.say("1", "2", "3")
    phone.world = make_world()

    assert phone.say("4").startswith("4/13")
    assert phone.answers == {"1": 2, "2": 3, "3": 4}


def test_a_repeated_webhook_counts_once(world):
    phone = world.enrol()
    phone.say("1")
    phone.say("2", "2", provider_id="SM1")
    assert phone.answers == {"1": 2}


def test_an_answer_does_not_count_for_a_question_still_in_the_outbox(world):
    phone = world.enrol()
    phone.say("1")
    phone.deliver("2")
    phone.deliver("3")
    world.send()

    assert phone.answers == {"1": 2}
    assert sum(text.startswith("2/13") for text in phone.texts) == 1
    assert world.rows(Reply)[-1].read_as == "not_counted"


def test_an_invitation_still_in_the_outbox_cannot_be_accepted(world):
    phone = world.enrol(send=False)
    phone.say("1")
    assert phone.record["screenings"][0]["status"] == "invited"
    assert len(phone.texts) == 1


@pytest.mark.parametrize("failure", [Failure.RETRY, Failure.REJECTED, Failure.SETUP])
def test_an_answer_does_not_count_for_a_question_the_provider_refused(world, failure):
    phone = world.enrol()
    phone.say("1")
    world.channels["sms"].fail_next(ChannelError(failure, "refused"))
    phone.say("2", "3")

    assert phone.answers == {"1": 2}
    assert "2/13" in phone.last


def test_an_answer_counts_for_a_question_whose_sending_is_in_doubt(world):
    phone = world.enrol()
    phone.say("1")
    world.channels["sms"].fail_next(ChannelError(Failure.UNKNOWN, "timeout"))
    phone.say("2", "3")
    world.wait(minutes=1)

    assert phone.answers == {"1": 2, "2": 3}
    assert phone.last.startswith("3/13")
    assert not any(text.startswith("2/13") for text in phone.texts)


def test_an_answer_counts_while_only_a_repeat_of_its_question_waits(world):
    phone = world.enrol()
    phone.say("1")
    phone.deliver("2 or 3")
    phone.deliver("3")
    world.send()

    assert phone.answers == {"1": 3}
    assert phone.texts[2].startswith("2/13")


def test_a_message_written_before_the_question_left_does_not_answer_it(world):
    phone = world.enrol()
    phone.say("1")
    earlier = world.clock() + timedelta(seconds=1)
    phone.say("2")

    assert phone.say("2", sent_at=earlier) == ""
    assert phone.answers == {"1": 2}


def test_skip_stores_a_missing_answer_and_the_score_is_prorated(world):
    phone = world.enrol()
    phone.complete(["skip"] * 5 + [1, 1, 1, 1, 0, 0, 0, 0])
    (screening,) = phone.record["screenings"]

    assert screening["answers"]["1"] is None
    assert (screening["scores"], screening["positive"]) == ({"total": 6.5}, True)


def test_restart_forgets_the_answers(world):
    phone = world.enrol()
    assert "1/13" in phone.say("1", "4", "4", "restart")
    assert phone.answers == {}


def test_back_at_the_first_question_stays_there(world):
    reply = world.enrol().say("1", "back")
    assert "first question" in reply
    assert "1/13" in reply


@pytest.mark.parametrize("arrival", [Arrival.EDIT, Arrival.MEDIA])
def test_an_edit_or_a_caption_is_never_an_answer(world, arrival):
    phone = world.enrol(telegram=True)
    phone.say("1", "2")

    assert "2/13" in phone.say("3", arrival=arrival)
    assert phone.answers == {"1": 2}
    assert phone.inbox == [(arrival.value, "3")]


def test_an_edit_that_changes_nothing_draws_no_reply(world):
    phone = world.enrol(telegram=True)
    phone.say("1", "2")
    assert phone.say("2", arrival=Arrival.EDIT) == ""


def test_a_double_or_stale_tap_changes_nothing(world):
    phone = world.enrol(telegram=True)
    phone.say("1")
    two, four = phone.button("2 Somewhat"), phone.button("4 Very much")

    assert phone.tap(two).chosen == "2 Somewhat"
    sent = len(phone.texts)
    assert [phone.tap(data).chosen for data in (two, four)] == [None, None]
    assert (phone.answers, len(phone.texts)) == ({"1": 2}, sent)


def test_a_button_works_only_in_its_own_chat_and_with_its_own_values(world):
    phone, other = world.enrol(telegram=True), world.enrol(telegram=True)
    phone.say("1")
    other.say("1")
    data = phone.button("2 Somewhat")

    assert other.tap(data).notice
    assert all(phone.tap(made_up).notice for made_up in (data[:-1] + "9", "c:x", "", data + "x"))
    assert phone.answers == other.answers == {}


def test_a_number_after_later_brings_back_the_question_and_is_not_stored(world):
    phone = world.enrol()
    assert "2/13" in phone.say("1", "2", "later", "1")
    assert phone.answers == {"1": 2}


def test_a_remark_after_later_does_not_end_the_break(world):
    phone = world.enrol()
    assert "/13" not in phone.say("1", "later", "I am away at my sister's this week")


def test_check_starts_a_screening_at_any_hour_and_leaves_the_schedule_alone(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    due = phone.record["enrolments"][0]["due_on"]
    world.wait(days=10, hours=13)

    assert "1/13" in phone.say("check")
    assert phone.record["enrolments"][0]["due_on"] == due


def test_back_corrects_the_last_answer_for_an_hour_only(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    world.wait(minutes=61)
    assert "No check-in is open" in phone.say("back")


def test_back_still_corrects_when_the_next_invitation_has_gone_out(world):
    phone = world.enrol(record_id="7", phone="+12025550142")
    world.enrol("ull27", record_id="7", phone="+12025550142")
    assert "27 short questions" in phone.complete([0] * 13)

    assert "13/13" in phone.say("back")
    assert "27 short questions" in phone.say("3")
    lel, ull = phone.record["screenings"]
    assert (lel["answers"]["13"], ull["status"]) == (3, "invited")


def test_an_abandoned_correction_leaves_the_result_and_frees_the_phone(world):
    phone = world.enrol()
    phone.complete([1] * 13)
    phone.say("back")
    world.wait(hours=2)

    assert phone.record["screenings"][0]["scores"] == {"total": 13}
    assert "1/13" in phone.say("check")


def test_text_that_a_database_cannot_hold_is_still_kept(world):
    phone = world.enrol()
    phone.say("please ring me about my sleeve \x00\ud800" + "x" * 9000)
    assert phone.inbox[0][1].startswith("please ring me about my sleeve")
