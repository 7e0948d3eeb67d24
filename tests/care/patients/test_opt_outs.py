from datetime import timedelta

import pytest

from bot.care.patients import consent, registry
from bot.care.replies import inbox
from bot.care.screenings import enrolments
from bot.channels.messages import Arrival
from bot.errors import Refused
from storage.models.alerts import Alert
from storage.models.messages import Message, Reply
from storage.models.patients import Patient

SHARED = "+12025550142"


def test_a_keyword_gets_no_confirmation_from_us_by_sms_but_does_on_telegram(world):
    assert world.enrol().say("STOP") == ""
    assert "no more texts" in world.enrol(telegram=True).say("STOP")


def test_plain_words_are_confirmed_once_and_nothing_follows_for_a_year(world):
    phone = world.enrol()
    phone.say("1", "please quit texting me", "please quit texting me", "help", "2", "check")
    world.wait(days=2)
    world.wait(days=365)

    assert "no more texts" in phone.last
    assert len(phone.texts) == 3


def test_an_opt_out_covers_everyone_on_the_phone_and_cancels_what_is_queued(world):
    ana = world.enrol(phone=SHARED, send=False)
    luis = world.enrol(phone=SHARED, name="Luis Ruiz", send=False)
    ana.say("STOP")
    world.live(10)

    assert ana.texts == []
    assert ana.record["opted_out"]
    assert luis.record["opted_out"]


def test_a_number_that_opted_out_before_enrolment_stays_out(world):
    world.stranger(SHARED).say("STOP")
    assert world.enrol(phone=SHARED).texts == []


def test_staff_cannot_undo_an_opt_out(world):
    phone = world.enrol()
    phone.say("STOP")
    world.do(consent.record, phone.patient_id, True, "in person")
    for action, argument in ((inbox.write_to, "Hello"), (enrolments.screen_now, None)):
        with pytest.raises(Refused, match="opted out"):
            world.do(action, phone.patient_id, argument)
    assert phone.record["opted_out"]


@pytest.mark.parametrize(
    ("text", "back_in"),
    [("START", True), ("Yes", True), ("ok", False), ("1", False), ("my pain started again", False)],
)
def test_only_a_clear_word_opts_back_in(world, text, back_in):
    phone = world.enrol()
    assert bool(phone.say("STOP", text)) is back_in
    assert phone.record["opted_out"] is not back_in


def test_a_screening_that_fell_due_while_they_were_out_is_sent_when_they_return(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    phone.say("STOP")
    world.wait(days=200)

    assert "time for your check-in" in phone.say("START")
    assert [missed["reason"] for missed in phone.record["missed"]] == ["opted_out"]


@pytest.mark.parametrize(("newer", "older"), [("STOP", "START"), ("START", "STOP")])
def test_a_choice_recovered_late_does_not_undo_a_newer_one(world, newer, older):
    phone = world.enrol()
    phone.say("STOP", newer)
    phone.say(older, sent_at=world.clock() - timedelta(minutes=1))
    assert phone.record["opted_out"] is (newer == "STOP")


def test_start_after_a_stop_that_we_missed_is_not_undone_when_the_stop_comes_to_light(world):
    phone = world.enrol()
    phone.say("START")
    phone.say("STOP", sent_at=world.clock() - timedelta(minutes=1))
    assert not phone.record["opted_out"]


def test_blocking_the_bot_is_an_opt_out_that_unblocking_ends(world):
    phone = world.enrol(telegram=True)
    phone.say("", arrival=Arrival.BLOCKED)
    assert phone.record["opted_out"]
    assert phone.inbox == [("opted_out", "")]

    phone.say("", arrival=Arrival.UNBLOCKED)
    assert not phone.record["opted_out"]


def test_unblocking_does_not_undo_a_stop(world):
    phone = world.enrol(telegram=True)
    phone.say("STOP")
    phone.say("", arrival=Arrival.BLOCKED)
    phone.say("", arrival=Arrival.UNBLOCKED)
    assert phone.record["opted_out"]


def test_an_opt_out_with_a_red_flag_does_both_in_one_text(world):
    phone = world.enrol()
    reply = phone.say("stop, I'm in hospital with chest pain")

    assert ("call 911" in reply, "no more texts" in reply, len(phone.texts)) == (True, True, 2)
    assert (phone.alerts, phone.record["opted_out"]) == (["urgent"], True)


def test_a_red_flag_from_someone_opted_out_tells_staff_that_nobody_replied(world):
    phone = world.enrol()
    assert phone.say("STOP", "coughing blood") == ""
    assert "not been told whom to call" in phone.record["alerts"][0]["reasons"][-1]


def test_an_opt_out_survives_erasure_and_nothing_else_does(world):
    phone = world.enrol(phone=SHARED)
    phone.complete([4] * 13)
    phone.say("my sleeve is too tight", "STOP")
    world.do(registry.erase, phone.patient_id)

    assert world.rows(Reply) == world.rows(Alert) == world.rows(Patient) == []
    assert world.rows(Message) == []
    assert world.enrol(phone=SHARED).record["opted_out"]


def test_erasing_one_patient_gives_the_other_on_the_phone_their_turn(world):
    ana = world.enrol(phone=SHARED)
    world.enrol(phone=SHARED, name="Luis Ruiz")
    world.do(registry.erase, ana.patient_id)
    assert "Hello Luis" in ana.last


@pytest.mark.parametrize(
    ("text", "kind"),
    [("wrong number", "wrong_number"), ("she passed away in May", "death_reported")],
)
def test_the_wrong_person_stops_all_sending_until_staff_lift_it(world, text, kind):
    phone = world.enrol()
    phone.say(text, text, "check")
    world.wait(days=100)
    assert (len(phone.texts), phone.alerts) == (2, [kind])

    world.do(registry.lift_hold, phone.patient_id)
    assert "time for your check-in" in phone.last


def test_a_wrong_number_that_also_asks_us_to_stop_is_an_opt_out_staff_cannot_lift(world):
    phone = world.enrol()
    assert "Sorry to have troubled you" in phone.say("wrong number, stop texting me")
    world.do(registry.lift_hold, phone.patient_id)
    assert (phone.record["opted_out"], phone.alerts, len(phone.texts)) == (
        True,
        ["wrong_number"],
        2,
    )


def test_answers_from_a_wrong_number_are_not_scored_as_the_patients(world):
    phone = world.enrol()
    phone.say("1", "4", "4", "wrong number")
    assert phone.alerts == ["wrong_number"]
    assert phone.record["screenings"][0]["positive"] is None


def test_an_unknown_sender_gets_one_neutral_reply_a_day(world):
    world.enrol()
    stranger = world.stranger()
    stranger.say("who is this?", "help", "1", "check", "take me off this list", "start")
    assert len(stranger.texts) == 1
    assert "Riverside" not in stranger.last

    world.wait(hours=25)
    assert stranger.say("anyone there?") == stranger.texts[0]


def test_a_red_flag_from_an_unknown_sender_still_reaches_staff(world):
    assert "call 911" in world.stranger().say("I can't breathe")
    assert len(world.emails("Urgent")) == 1


def test_two_auto_responders_fall_silent_but_what_matters_still_works(world):
    phone = world.enrol()
    phone.say("1", *["xqzzt vvv"] * 30)
    assert len(phone.texts) == 2 + 6

    assert "call 911" in phone.say("chest pain")
    assert "2/13" in phone.say("2")
    phone.say(*["help"] * 30, "please stop texting me")
    assert "no more texts" in phone.last


def test_an_echoed_red_flag_raises_one_alert_and_is_capped_too(world):
    phone = world.enrol()
    phone.say(*["chest pain"] * 20)
    assert phone.alerts == ["urgent"]
    assert len(phone.texts) == 1 + 1 + 6 + 1
    assert "stop sending these automatic replies" in phone.last
