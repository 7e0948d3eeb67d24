"""The follow-up questions: 14 to 16 after a leg screen."""

import pytest

from bot.care.instruments import worsening_rules
from bot.care.patients import registry
from bot.care.screenings import extra_questions
from bot.dialogue.segments import is_gsm7, segments
from scoring import Rule
from storage.models.patients import PatientStatus
from storage.models.screenings import Conversation
from tests.arm_answers import answers_for

JUST_POSITIVE = [0] * 6 + [4] + [0] * 5 + [1]


@pytest.fixture(autouse=True)
def _turned_on(world):
    world.do(extra_questions.set_enabled, True)


def asked(world, **options):
    ana = world.enrol(**options)
    ana.complete(JUST_POSITIVE)
    return ana


@pytest.fixture
def ana(world):
    return asked(world)


def told(ana):
    return ana.record["screenings"][0]["follow_up_answers"]


def test_nobody_is_asked_after_a_quiet_result_or_while_they_are_off(world):
    assert "that is all" in world.enrol().complete([0] * 13)
    world.do(extra_questions.set_enabled, False)
    assert "that is all" in world.enrol().complete(JUST_POSITIVE)


def test_the_alert_does_not_wait_and_the_answers_join_it_but_no_score(world, ana):
    assert "14/16 Which side" in ana.last
    assert "that is all" not in ana.last
    assert len(world.emails("Positive screen")) == 1
    before = ana.record["screenings"][0]
    assert "that is all" in ana.say(1, 1, 4)
    answers = {"side": "left", "onset": "new", "call": "no"}
    assert ana.record["screenings"] == [before | {"follow_up_answers": answers}]
    [alert] = ana.record["alerts"]
    assert (
        alert["reasons"][1] == "They say it is on the left, it is new and they do not want a call."
    )


@pytest.mark.parametrize(
    ("language", "replies", "expected"),
    [
        ("en", ["my left leg", "Yes", "yes please"], ["left", "new", "any_time"]),
        ("en", ["right", "no", "No"], ["right", "not_new", "no"]),
        ("en", ["both", "I don't know", "afternoon"], ["both", "unsure", "afternoon"]),
        ("en", ["not sure", "not new", "Yes, morning"], ["unsure", "not_new", "morning"]),
        ("en", ["skip", "skip", "please call me"], [None, None, "any_time"]),
        ("en", ["yes", "2", "ok", "it's new", "don't call me"], ["right", "new", "no"]),
        ("es", ["la izquierda", "sí", "por la mañana"], ["left", "new", "morning"]),
        ("es", ["los dos", "no sé", "no gracias"], ["both", "unsure", "no"]),
        ("es", ["derecho", "no", "sí por favor"], ["right", "not_new", "any_time"]),
    ],
)
def test_they_can_be_answered_in_words(world, language, replies, expected):
    ana = asked(world, language=language)
    ana.say(*replies)
    assert list(told(ana).values()) == expected
    assert ana.alerts == ["positive"] + ["call_requested"] * (expected[-1] != "no")
    assert not ana.record["opted_out"]
    assert all(map(is_gsm7, ana.texts))
    assert segments(next(text for text in ana.texts if "16/16" in text)) <= 2


def test_they_can_be_answered_by_button(world):
    ana = asked(world, telegram=True)
    first = ana.button("2 Right")
    ana.tap(first)
    assert ana.tap(first).notice
    for label in ("Skip", "3 Yes, in the afternoon"):
        ana.tap(ana.button(label))
    assert told(ana) == {"side": "right", "onset": None, "call": "afternoon"}


def test_a_watched_patient_who_wants_a_call_is_on_the_worklist_at_once(world):
    world.do(worsening_rules.set_rule, "ull27", Rule.CONFIRM)
    ana = world.enrol("ull27")
    ana.complete(answers_for(75))
    assert "28/30" in ana.say("CHECK", *answers_for(62))
    assert "asked your care team to call" in ana.say(1, 1, 2)
    assert (ana.alerts, len(world.emails("Asked for a call"))) == (["call_requested"], 1)
    assert ana.record["watches"][0]["state"] == "waiting"


def test_a_changed_wish_changes_or_withdraws_its_item(ana):
    ana.say(1, 1, 2, "BACK", 3)
    assert [each["reasons"] for each in ana.record["alerts"][1:]] == [
        ["They would like a call in the afternoon."]
    ]
    ana.say("make that 4")
    assert [each["outcome"] for each in ana.record["alerts"]] == [None, "withdrawn"]
    ana.say("BACK", 1)
    assert [each["status"] for each in ana.record["alerts"]] == ["open", "resolved", "open"]


@pytest.mark.parametrize("replies", [["BACK", 0], ["make that 0"], ["question 13 should be 0"]])
def test_the_questionnaire_can_still_be_corrected(ana, replies):
    assert "14/16" in ana.say(*replies)
    assert (ana.answers["13"], told(ana)) == (0, {})
    assert ana.record["alerts"][0]["outcome"] == "withdrawn"


@pytest.mark.parametrize("replies", [["BACK", 1], ["make that 1"]])
def test_a_correction_that_raises_an_alert_brings_them_on(world, replies):
    ana = world.enrol()
    ana.complete([*JUST_POSITIVE[:-1], 0])
    assert "14/16" in ana.say(*replies)


def test_the_last_answer_sent_twice_is_not_taken_for_a_side(world, ana):
    ana.deliver("1")
    world.send()
    assert ("counted it once" in ana.last, told(ana)) == (True, {})


def test_remarks_red_flags_and_stop_work_as_at_any_question(world, ana):
    assert "14/16" in ana.say("my daughter drives me to the clinic on Tuesdays")
    assert [reason for reason, _ in ana.inbox] == ["remark"]
    ana.say("I have chest pain and can't breathe")
    assert ana.alerts == ["positive", "urgent"]
    ana.say("STOP")
    assert (ana.say(1), ana.record["opted_out"], told(ana)) == ("", True, {})


def test_unanswered_they_lapse_after_a_day_in_silence_and_free_the_phone(world, ana):
    luis = world.enrol(name="Luis Ruiz", phone=ana.address)
    world.wait(hours=5)
    ana.say(1)
    texts = len(ana.texts)
    world.wait(hours=25)
    assert ["Hello Luis" in text for text in luis.texts[texts:]] == [True]
    assert (ana.record["screenings"][0]["status"], told(ana)) == ("completed", {"side": "left"})


def test_later_asks_once_more_tomorrow(world, ana):
    ana.say("LATER")
    world.wait(days=1)
    assert "14/16" in ana.last
    texts = len(ana.texts)
    world.live(9)
    assert (len(ana.texts), world.rows(Conversation)) == (texts, [])


@pytest.mark.parametrize("how", ["paused", "opted out after LATER"])
def test_ending_them_early_leaves_the_result_complete(world, ana, how):
    if how == "paused":
        world.do(registry.set_status, ana.patient_id, PatientStatus.PAUSED)
    else:
        ana.say("LATER", "STOP")
        world.live(9)
    [screening] = ana.record["screenings"]
    assert (screening["status"], screening["partial"]) == ("completed", False)
    assert (ana.alerts, world.rows(Conversation)) == (["positive"], [])
