"""Words for a person: replies to the nurse, questions, worries, and other languages."""

from datetime import date

import pytest

from bot.care.patients import registry
from bot.care.replies import inbox, receive
from bot.channels.messages import Arrival
from bot.dialogue.turn import ForStaff
from storage.models.alerts import Alert
from storage.models.messages import InboxReason, Reply
from storage.models.patients import PatientStatus
from tests.care.replies.test_appointments import booked

LATER = date(2027, 6, 1)


def test_every_reason_that_the_dialogue_gives_can_be_stored_and_shown():
    assert {InboxReason(reason) for reason in ForStaff} <= set(InboxReason) == set(inbox.REASONS)


@pytest.mark.parametrize("question_open", [True, False])
@pytest.mark.parametrize(
    ("language", "text"),
    [
        *[("en", t) for t in ("not yet", "tomorrow", "what should I do", "👍", "skip", "no", "2")],
        ("en", "Liked “Has the sleeve come?”"),
        *[("es", t) for t in ("mañana", "qué hago", "ahora no")],
    ],
)
def test_a_reply_to_the_nurse_always_reaches_her(world, question_open, language, text):
    phone = world.enrol(language=language, starts_on=None if question_open else LATER)
    if question_open:
        phone.say("1")
    world.do(inbox.write_to, phone.patient_id, "Has the sleeve come?")
    phone.say(text)

    assert phone.inbox == [("reply_to_staff", text)]
    if question_open:
        assert phone.answers == {}
        assert not phone.record["screenings"][0]["closed_at"]


def test_a_second_text_to_the_nurse_reaches_her_too(world):
    phone = world.enrol()
    phone.say("1")
    world.do(inbox.write_to, phone.patient_id, "Has the sleeve come?")
    phone.say("not yet", "maybe tomorrow")
    assert [text for _, text in phone.inbox] == ["not yet", "maybe tomorrow"]


def test_opt_outs_and_red_flags_act_in_a_reply_to_the_nurse(world):
    worried, leaving = world.enrol(), world.enrol()
    for phone, text in ((worried, "yes but I have a fever"), (leaving, "stop texting me")):
        world.do(inbox.write_to, phone.patient_id, "Has the sleeve come?")
        phone.say(text)
        assert len(phone.inbox) == 1
    assert (worried.alerts, leaving.record["opted_out"]) == (["urgent"], True)


@pytest.mark.parametrize(
    ("language", "text", "told"),
    [
        ("en", "which leg?", "answer for the worse one"),
        ("en", "what does that mean?", "about your lower body"),
        ("en", "who is this?", "Riverside Clinic"),
        ("es", "¿cuál pierna?", "responda por el peor"),
        ("es", "¿quién es?", "Riverside Clinic"),
    ],
)
def test_a_question_about_us_is_answered_before_ours_is_asked_again(world, language, text, told):
    phone = world.enrol(language=language)
    reply = phone.say("1", "2", text)
    assert reply.index(told) < reply.index("2/13")
    assert phone.inbox == [("remark", text)]


def test_a_remark_is_no_miss(world):
    phone = world.enrol()
    reply = phone.say("1", "which leg?", "my sleeve is too long", "is the car park open")
    assert "just one number" not in reply
    assert {reason for reason, _ in phone.inbox} == {"remark"}


@pytest.mark.parametrize("language", ["en", "es"])
def test_only_a_year_is_a_wrong_guess(world, language):
    phone = world.enrol(birth_date=date(1948, 3, 9), language=language)
    phone.say("1", "yes", "78", "48")
    assert (phone.alerts, phone.record["screenings"][0]["status"]) == ([], "invited")
    assert "1/13" in phone.say("1948")


def test_the_lock_gives_the_clinics_number(world):
    phone = world.enrol(birth_date=date(1948, 3, 9))
    assert "202-555-0100" in phone.say("1950", "1951", "1952")


@pytest.mark.parametrize("language", ["en", "es"])
def test_one_starts_a_screening_whose_invitation_has_expired(world, language):
    phone = world.enrol(language=language)
    world.live(days=9)
    assert "1/13" in phone.say("1")
    assert phone.answers == {}


def test_a_menu_is_read_as_it_was_sent(world):
    names = ("Ana Ruiz", "Luis Ruiz", "Eva Ruiz")
    ana, luis, eva = (world.enrol(name=n, phone="+12025550142", starts_on=LATER) for n in names)
    assert "3 Eva" in ana.say("check")
    world.do(registry.set_status, luis.patient_id, PatientStatus.PAUSED)

    assert "cannot start" in ana.say("2")
    assert "Eva" in ana.say("3")
    assert [len(each.record["screenings"]) for each in (ana, luis, eva)] == [0, 0, 1]


@pytest.mark.parametrize(
    ("language", "quiet", "texts"),
    [
        ("en", "stop sending these automatic", ["HELP", "Please call me"]),
        ("es", "dejaremos de enviar", ["AYUDA", "Por favor llámeme"]),
    ],
)
def test_past_the_cap_some_texts_still_get_one_answer(world, language, quiet, texts):
    phone = world.enrol(language=language, starts_on=LATER)
    replies = [phone.say(f"{number} {number}") for number in range(7)]
    assert [quiet in reply for reply in replies[:6]] == [False] * 5 + [True]
    assert replies[6] == ""
    assert [bool(phone.say(text)) for text in texts * 2] == [True, True, False, False]


def test_confirm_is_answered_past_the_cap(world):
    phone = booked(world)
    phone.say(*["is the car park open"] * 7)
    assert "is confirmed" in phone.say("CONFIRM")


def test_an_album_of_photos_is_one_message(world):
    phone = world.enrol(telegram=True)
    before = len(phone.texts)
    phone.say(*[""] * 8, arrival=Arrival.MEDIA)
    assert (len(phone.texts) - before, len(phone.inbox)) == (1, 1)


@pytest.mark.parametrize("text", ["No hablo inglés", "AYUDA"])
def test_spanish_is_offered_and_the_patient_can_switch(world, text):
    phone = world.enrol()
    phone.say("1")
    assert "responda ESPAÑOL" in phone.say(text)
    assert "1/13 En las 4 semanas" in phone.say("español")
    assert phone.record["language"] == "es"
    assert "1/13 Over the past" in phone.say("English please")


def test_a_screening_with_answers_keeps_its_wording_after_a_change_of_language(world):
    phone = world.enrol()
    assert "2/13 And just above" in phone.say("1", "2", "ESPANOL")
    assert (phone.record["language"], phone.answers) == ("es", {"1": 2})


def test_a_warning_is_also_given_in_the_language_that_they_wrote(world):
    reply = world.enrol().say("me duele mucho el pecho")
    assert "Llame ahora al 911" in reply
    assert "call 911 now" in reply


@pytest.mark.parametrize("text", ["chest pain", "me duele el pecho"])
def test_an_unknown_sender_gets_one_warning_a_day_outside_the_cap(world, text):
    stranger = world.stranger()
    assert stranger.say("This is Ana, new phone")
    assert "911" in stranger.say(text)
    assert stranger.say(f"{text} again") == ""


def test_an_unknown_senders_urgent_texts_share_one_alert(world):
    world.stranger().say(*(f"chest pain, text {number}" for number in range(100)))
    (alert,) = world.rows(Alert)
    assert len(world.rows(Reply, Reply.added_to_alert_id == alert.id)) == 99
    assert len(world.emails("Urgent")) == 1


@pytest.mark.parametrize(
    ("language", "text", "number"),
    [
        ("en", "I have sorted my papers and found a home for the cat, nobody needs me now", "988"),
        ("en", "Something is wrong, I have gone all clammy and strange", "202-555-0100 today"),
        ("es", "Ya repartí mis cosas, pronto dejaré de ser un problema para todos", "988"),
    ],
)
def test_a_worry_with_no_red_flag_is_a_priority_and_is_emailed_at_once(
    world, language, text, number
):
    phone = world.enrol(language=language, starts_on=LATER)
    reply = phone.say(text)

    assert number in reply
    assert "911" in reply
    assert (phone.alerts, [item["priority"] for item in phone.record["inbox"]]) == ([], [True])
    (email,) = world.emails("Priority")
    assert text not in email.body


def test_an_ordinary_remark_is_no_priority(world):
    phone = world.enrol(starts_on=LATER)
    phone.say("Could you send the bill to my new address")
    assert ([item["priority"] for item in phone.record["inbox"]], world.emails()) == ([False], [])


@pytest.mark.keeps_unprocessed
@pytest.mark.parametrize(("text", "opted_out"), [("my leg worries me", False), ("STOP", True)])
def test_a_message_whose_handling_raises_is_kept(world, monkeypatch, caplog, text, opted_out):
    phone = world.enrol()
    monkeypatch.setattr(receive, "decide", lambda *_: 1 / 0)
    phone.say(text, text, provider_id="SM123")
    world.wait(seconds=5)

    (item,) = phone.record["inbox"]
    assert (item["text"], item["priority"], phone.record["opted_out"]) == (text, True, opted_out)
    assert len(world.emails("Priority")) == 1
    assert "SM123" in caplog.messages[0]
    assert ("911" in phone.last) is not opted_out


@pytest.mark.parametrize(
    ("text", "alerts"),
    [
        ("I keep the spare wraps in the cedar chest upstairs", []),
        ("the swelling is much worse and I can hardly walk, I am scared", []),
        ("something is going on in my chest this morning", ["urgent"]),
    ],
)
def test_a_sign_that_is_too_faint_for_an_alert_is_never_ordinary(world, text, alerts):
    phone = world.enrol(starts_on=LATER)
    phone.say(text)
    assert phone.alerts == alerts
    assert alerts or phone.record["inbox"][0]["priority"]


def test_an_answer_that_restates_the_open_question_is_stored(world):
    phone = world.enrol()
    for text in ("1", "0", "0", "not heavy at all", "hurts very much"):
        phone.say(text)
    assert phone.record["screenings"][0]["answers"] == {"1": 0, "2": 0, "3": 0, "4": 4}


@pytest.mark.parametrize("text", ["*a little bit", "A little bit*"])
def test_a_starred_label_corrects_the_last_answer(world, text):
    phone = world.enrol()
    for each in ("1", "3", text):
        phone.say(each)
    assert phone.record["screenings"][0]["answers"] == {"1": 1}


@pytest.mark.parametrize("text", ["hold on go back one", "sorry, back one", "oops go back 2"])
def test_a_count_of_questions_to_go_back_is_no_answer(world, text):
    phone = world.enrol()
    for each in ("1", "3", "4", text):
        phone.say(each)
    assert phone.record["screenings"][0]["answers"] == {"1": 3, "2": 4}


def test_another_day_after_a_question_reaches_staff_if_a_visit_is_to_come(world):
    phone = booked(world)
    phone.say("check")
    phone.say("Another day please")
    assert [text for _, text in phone.inbox] == ["Another day please"]


def test_a_correction_that_points_at_some_other_question_does_not_change_the_last(world):
    phone = world.enrol()
    for text in ("1", "3", "4", "for the morning question put a little bit instead"):
        phone.say(text)
    assert phone.record["screenings"][0]["answers"] == {"1": 3, "2": 4}
    assert len(phone.inbox) == 1


@pytest.mark.parametrize("text", ["cancel that order for the socks", "how much is it to cancel"])
def test_cancelling_something_else_moves_no_visit(world, text):
    phone = booked(world)
    phone.say(text)
    assert [each["reply"] for each in phone.record["follow_ups"]] == [None]
    assert [shown for _, shown in phone.inbox] == [text]
