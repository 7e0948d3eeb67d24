"""Corrections, repeats, going back, and yes or no at a question."""

from datetime import timedelta

import pytest

from bot.care.sending import outcomes
from bot.channels.messages import DeliveryReport
from storage.models.messages import Message


def at_question_two(world, language="en", **options):
    phone = world.enrol(language=language, **options)
    phone.say("1", "1")
    return phone


def sent_id(world, beginning):
    return next(m for m in world.rows(Message) if beginning in (m.body or "")).provider_id


@pytest.mark.parametrize(
    ("language", "text"),
    [
        *[("en", text) for text in ("make that 3", "*3", "3*", "3 sorry", "sorry I meant 3")],
        *[("en", text) for text in ("oops, quite a bit", "3 not 1, my mistake", "actually 3")],
        *[("es", text) for text in ("digo 3", "*3", "3 perdón", "perdón, quise decir 3")],
    ],
)
def test_a_correction_changes_the_answer_it_is_about_and_says_which(world, language, text):
    phone = at_question_two(world, language)
    reply = phone.say(text)

    assert phone.answers == {"1": 3}
    assert reply.startswith("Question 1 is now: 3" if language == "en" else "La pregunta 1 queda")
    assert "2/13" in reply
    phone.say("3")
    assert phone.answers == {"1": 3, "2": 3}


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "question 2 should be 4"),
        ("en", "change #2 to very much"),
        ("en", "the second one was really a 4"),
        ("es", "la pregunta 2 era 4"),
    ],
)
def test_a_correction_can_name_any_earlier_question(world, language, text):
    phone = world.enrol(language=language)
    phone.say("1", "0", "1", "2", "3", text)
    assert phone.answers == {"1": 0, "2": 4, "3": 2, "4": 3}
    phone.say("no, make that 3" if language == "en" else "digo 3")
    assert phone.answers == {"1": 0, "2": 3, "3": 2, "4": 3}


@pytest.mark.parametrize(("word", "first"), [("ok", 3), ("no", 1), ("1", 1)])
def test_an_unsure_correction_changes_nothing_until_they_say_so(world, word, first):
    phone = at_question_two(world)
    assert "Change your answer to question 1 to 3" in phone.say("no 3")
    assert phone.answers == {"1": 1}
    assert "2/13" in phone.say(word)
    assert phone.answers == {"1": first}


def test_a_correction_after_an_unclear_try_answers_the_open_question(world):
    phone = at_question_two(world)
    phone.say("2 or 3", "I mean 3")
    assert phone.answers == {"1": 1, "2": 3}


def test_a_correction_is_read_on_its_own_questions_scale(world):
    phone = world.enrol("arm-check")
    phone.say("1", "2", "sorry, I meant always")
    assert phone.answers == {"1": 5}


def test_a_correction_after_the_last_answer_amends_the_result_and_alerts(world):
    phone = world.enrol()
    phone.complete([1] + [0] * 12)
    assert phone.say("make that 4") == "Question 13 is now: 4 Very much."
    assert (phone.record["screenings"][0]["scores"], phone.alerts) == ({"total": 5}, ["positive"])


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_number_that_quotes_an_earlier_question_corrects_it(world, language):
    phone = at_question_two(world, language, telegram=True)
    phone.say("2")
    assert "3/13" in phone.say("4", quoted_id=sent_id(world, "1/13"))
    assert phone.answers == {"1": 4, "2": 2}
    phone.say("0", quoted_id=sent_id(world, "3/13"))
    assert phone.answers == {"1": 4, "2": 2, "3": 0}


def test_a_number_that_quotes_something_unknown_answers_nothing(world):
    phone = at_question_two(world, telegram=True)
    assert "not recorded" in phone.say("4", quoted_id="their own message")
    assert phone.answers == {"1": 1}


@pytest.mark.parametrize("language", ["en", "es"])
def test_an_answer_sent_twice_counts_once_and_they_are_told(world, language):
    phone = at_question_two(world, language)
    phone.deliver("1")
    world.send()

    assert phone.answers == {"1": 1}
    assert ("counted it once" if language == "en" else "solo una") in phone.last
    phone.deliver("1")
    assert phone.answers == {"1": 1, "2": 1}


def test_the_one_that_starts_a_screening_is_no_answer_when_sent_twice(world):
    phone = world.enrol()
    phone.say("1")
    phone.deliver("1")
    assert phone.answers == {}


def test_a_quick_different_answer_is_no_repeat(world):
    phone = at_question_two(world)
    phone.deliver("2")
    assert phone.answers == {"1": 1, "2": 2}


def test_repeats_can_be_turned_off(make_world):
    phone = at_question_two(make_world(repeat_seconds=0))
    phone.deliver("1")
    assert phone.answers == {"1": 1, "2": 1}


def delivered(world, beginning):
    message = next(m for m in world.rows(Message) if beginning in (m.body or ""))
    outcomes.record_report(world.clinic, DeliveryReport(message.id, message.provider_id, True))


@pytest.mark.parametrize(("read_for", "counted"), [(None, 1), (1, 1), (5, 2)])
def test_delivery_receipts_show_that_a_question_cannot_have_been_read(world, read_for, counted):
    phone = world.enrol()
    phone.say("1")
    delivered(world, "1/13")
    phone.say("2")
    world.clock.advance(timedelta(seconds=30))
    if read_for:
        delivered(world, "2/13")
        world.clock.advance(timedelta(seconds=read_for))
    phone.deliver("2")
    assert len(phone.answers) == counted


@pytest.mark.parametrize(
    ("language", "instrument", "no", "shown"),
    [
        ("en", "lel", "No", "0 Not at all"),
        ("es", "lel", "no", "0 Nada"),
        ("en", "ull27", "nope", "1 Never"),
    ],
)
def test_no_is_the_lowest_label_and_is_shown_back(world, language, instrument, no, shown):
    phone = world.enrol(instrument, language=language)
    assert shown in phone.say("1", no).splitlines()[0]
    assert phone.answers == {"1": int(shown[0])}


@pytest.mark.parametrize(
    ("language", "yes", "asked"), [("en", "Yes", "How much?"), ("es", "Sí", "¿Qué tanto?")]
)
def test_yes_draws_how_much_and_is_no_miss(world, language, yes, asked):
    phone = world.enrol(language=language)
    assert phone.say("1", yes, yes, yes).startswith(asked)
    assert phone.answers == {}
    assert "stuck" not in dict(phone.inbox)


def test_a_no_to_a_warning_answers_no_question(world):
    phone = at_question_two(world)
    assert "2/13" in phone.say("I have a fever", "no")
    assert phone.answers == {"1": 1}


@pytest.mark.parametrize(
    ("language", "back", "onward"), [("en", "back", "next"), ("es", "atrás", "siguiente")]
)
def test_going_back_shows_and_keeps_the_earlier_answer(world, language, back, onward):
    phone = world.enrol(language=language)
    phone.say("1", "2", "3")
    assert "3 " in phone.say(back).splitlines()[-1]
    assert "3/13" in phone.say(onward)
    assert phone.answers == {"1": 2, "2": 3}


def test_the_skip_button_keeps_an_earlier_answer(world):
    phone = at_question_two(world, telegram=True)
    phone.tap(phone.button("Back"))
    phone.tap(phone.button("Skip"))
    assert phone.answers == {"1": 1}


@pytest.mark.parametrize(
    ("language", "redo", "word", "left"),
    [
        ("en", "redo", "yes", 0),
        ("en", "redo", "RESTART", 0),
        ("en", "redo", "no", 11),
        ("en", "start over", "1", 11),
        ("es", "empezar de nuevo", "sí", 0),
        ("es", "empezar de nuevo", "no", 11),
    ],
)
def test_a_loose_restart_is_confirmed_before_answers_are_erased(world, language, redo, word, left):
    phone = world.enrol(language=language)
    phone.complete([2] * 11)
    assert "(11)" in phone.say(redo)
    assert len(phone.answers) == 11
    phone.say(word)
    assert len(phone.answers) == left


def test_a_closed_question_can_be_answered_by_button_once(world):
    phone = at_question_two(world, telegram=True)
    phone.say("redo")
    yes = phone.button("Yes")
    assert phone.tap(yes).chosen == "Yes"
    phone.say("3")
    assert phone.tap(yes).notice
    assert phone.answers == {"1": 3}


def test_a_failed_try_is_in_the_inbox_until_they_answer(world):
    phone = at_question_two(world)
    phone.say("2 or 3")
    assert [item["handled_at"] for item in phone.record["inbox"]] == [None]
    phone.say("3")
    world.wait(hours=1)
    assert phone.record["inbox"][0]["handled_at"]
    assert world.emails("inbox") == []
