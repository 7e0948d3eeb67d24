"""Replies to appointment texts."""

from datetime import datetime

import pytest

from bot.care.follow_ups import booking
from storage.models.alerts import FollowUpKind


def book(world, phone, day):
    slot = booking.Slot(FollowUpKind.VISIT, datetime(2027, 1, day, 10), "Sam")
    return world.do(booking.book, phone.patient_id, slot)


def booked(world, language="en", days=(7,), **options):
    """A patient with nothing open, told of a visit on each day. The 7th is a Thursday."""
    phone = world.enrol(language=language, starts_on=datetime(2027, 6, 1).date(), **options)
    phone.visits = [book(world, phone, day) for day in days]
    return phone


def replies(phone):
    return [each["reply"] for each in phone.record["follow_ups"]]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        *[("en", text) for text in ("Yes", "CONFIRM", "I'll be there", "See you Thursday at 10")],
        *[("es", text) for text in ("Sí", "confirmo", "Ahí estaré el jueves, primero Dios")],
    ],
)
def test_a_plain_yes_confirms_and_the_reply_names_the_date(world, language, text):
    phone = booked(world, language)
    assert " 7" in phone.say(text)
    assert (replies(phone), phone.inbox) == (["confirmed"], [])


@pytest.mark.parametrize(
    ("language", "text"),
    [
        *[("en", text) for text in ("Another day please", "next week", "Please cancel", "No")],
        *[("es", text) for text in ("otro día", "la próxima semana", "cancelar")],
    ],
)
def test_asking_for_another_time_is_a_request_to_move(world, language, text):
    phone = booked(world, language)
    assert " 7" in phone.say(text)
    assert (replies(phone), phone.inbox) == (["wants_to_move"], [("move_request", text)])
    assert not phone.record["opted_out"]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "I don't think I'll be there"),
        ("en", "I'll be there Friday instead"),
        ("en", "See you Friday"),
        ("en", "I'll be there at 11"),
        ("en", "Yes if my son can drive me"),
        ("es", "no puedo confirmar"),
        ("es", "Ahí estaré el viernes"),
        ("es", "Sí, pero tal vez no tenga quien me lleve"),
    ],
)
def test_anything_less_than_a_plain_yes_confirms_nothing_and_reaches_staff(world, language, text):
    phone = booked(world, language)
    phone.say(text)
    assert replies(phone) != ["confirmed"]
    assert [words for _, words in phone.inbox] == [text]


@pytest.mark.parametrize(
    ("language", "texts"),
    [("en", ["MOVE", "Thank you, see you soon"]), ("es", ["CAMBIAR", "Gracias, ahí nos vemos"])],
)
def test_thanks_after_asking_to_move_confirms_nothing(world, language, texts):
    phone = booked(world, language)
    phone.say(*texts)
    assert replies(phone) == ["wants_to_move"]


@pytest.mark.parametrize(("language", "text"), [("en", "ok"), ("en", "CONFIRM"), ("es", "vale")])
def test_agreeing_to_a_cancellation_confirms_no_other_appointment(world, language, text):
    phone = booked(world, language, days=(7, 12))
    world.do(booking.cancel, phone.visits[1].id)
    phone.say(text)
    assert replies(phone) == [None, None]


def test_a_bare_cancel_by_sms_opts_out_and_staff_are_told_what_it_may_mean(world):
    phone = booked(world)
    assert phone.say("CANCEL") == ""
    assert phone.record["opted_out"]
    assert phone.inbox == [("opted_out_or_cancelling", "CANCEL")]


def test_a_bare_cancel_on_telegram_is_about_the_appointment(world):
    phone = booked(world, telegram=True)
    phone.say("cancel")
    assert (replies(phone), phone.record["opted_out"]) == (["wants_to_move"], False)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "Need to reschedule. I have a fever"),
        ("es", "Necesito cambiar la cita. Tengo fiebre"),
    ],
)
def test_a_move_and_a_red_flag_both_count(world, language, text):
    phone = booked(world, language)
    assert "911" in phone.say(text)
    assert (replies(phone), phone.alerts) == (["wants_to_move"], ["urgent"])
    assert phone.inbox == [("move_request", text)]


@pytest.mark.parametrize(
    ("language", "text"), [("en", "I can't make it on the 7th"), ("es", "No puedo ir el jueves")]
)
def test_with_two_appointments_a_reply_may_name_one(world, language, text):
    phone = booked(world, language, days=(7, 12))
    assert " 7" in phone.say(text)
    assert replies(phone) == ["wants_to_move", None]


@pytest.mark.parametrize(
    ("language", "move", "choice"),
    [("en", "MOVE", "1"), ("en", "MOVE", "Thursday"), ("es", "CAMBIAR", "el 7")],
)
def test_with_two_appointments_we_ask_which(world, language, move, choice):
    phone = booked(world, language, days=(7, 12))
    menu = phone.say(move)
    assert " 7" in menu
    assert " 12" in menu
    assert replies(phone) == [None, None]
    assert " 7" in phone.say(choice)
    assert replies(phone) == ["wants_to_move", None]


def test_choosing_an_appointment_answers_no_open_question(world):
    phone = world.enrol()
    phone.say("1")
    book(world, phone, 7), book(world, phone, 12)
    assert "1/13" in phone.say("CONFIRM", "2")
    assert (replies(phone), phone.answers) == ([None, "confirmed"], {})


@pytest.mark.parametrize(
    "text", ["No I cant do Christmas Eve", "I have the dentist then, could we make it Monday"]
)
def test_a_doubt_after_confirming_is_asked_about(world, text):
    phone = booked(world)
    phone.say("yes")
    phone.say("check")
    assert "Can you make your appointment" in phone.say(text)
    phone.say("no")
    assert replies(phone) == ["wants_to_move"]


def test_answering_appointments_does_not_use_up_the_days_replies(world):
    phone = booked(world)
    texts = [phone.say(text) for text in ["confirm", "move"] * 4]
    assert all(text and "automatic replies" not in text for text in texts)


def test_naming_the_visit_to_keep_does_not_choose_it_for_moving(world):
    phone = booked(world, days=(6, 27))
    assert "Which" in phone.say("move")
    phone.say("keep the 27th I'll be at that one")
    assert replies(phone) == [None, None]


def test_the_day_of_the_month_tells_two_wednesdays_apart(world):
    phone = booked(world, days=(6, 27))
    phone.say("I need a different day for this Wednesday the 6th")
    assert replies(phone) == ["wants_to_move", None]
