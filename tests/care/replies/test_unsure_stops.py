"""Replies that may be an opt-out, a wrong number or a death, and those that only look like one."""

from datetime import timedelta

import pytest

from bot.care.patients import registry, telegram_links
from bot.care.replies import inbox, unsure_stops
from bot.channels.messages import Arrival
from bot.errors import Refused
from storage.models.messages import Reply
from tests.world import Phone


def standing(phone):
    return phone.record["opted_out"], phone.record["halted"]


def last_reply(world):
    return world.rows(Reply, Reply.inbox.is_not(None))[-1].id


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "My wrap keeps sliding down, how do I stop this?"),
        ("en", "I'm not taking any water pills now"),
        ("en", "The bandages don't bother her at night"),
        ("en", "I'm dropping out of my swim class"),
        ("en", "No heart deceases in my history"),
        ("en", "Just the usual aches and pains"),
        ("en", "Sorry, hope I didn't wake you"),
        ("en", "We are in Colorado this week"),
        ("en", "There is no redness and fever"),
        ("en", "2 and half weeks since my last massage"),
        ("es", "La venda se me resbala, ¿cómo paro esto?"),
        ("es", "Las vendas no le molestan de noche"),
        ("es", "No hay rojez y fiebre"),
        ("es", "2 semanas y media desde mi último masaje"),
    ],
)
def test_a_look_alike_is_only_a_remark(world, language, text):
    phone = world.enrol(language=language)
    phone.say("1", text)
    assert (standing(phone), phone.alerts, phone.answers) == ((False, None), [], {})
    assert phone.inbox == [("remark", text)]


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "I just swallowed about 20 of my tablets"),
        ("en", "I nearly killed myself last night"),
        ("en", "I've nothing worth living for now"),
        ("en", "My note is on the kitchen table, goodbye"),
        ("en", "Strong pain deep in my rib cage since lunch"),
        ("en", "Bad pain in my calve since Monday"),
        ("en", "hope it's not a blood clot"),
        ("es", "Solo quiero dormirme y nunca más despertar"),
        ("es", "Me acabo de tomar como 20 pastillas"),
        ("es", "Dejé una carta en la mesa, adiós"),
        ("es", "Dolor fuerte en las costillas desde la comida"),
        ("es", "ojalá no sea un coágulo"),
    ],
)
def test_acts_farewells_other_places_and_hedged_worries_are_red_flags(world, language, text):
    phone = world.enrol(language=language)
    phone.say(text)
    assert (phone.alerts, standing(phone)) == (["urgent"], (False, None))


@pytest.mark.parametrize(
    ("language", "text"), [("en", "Leave me the hell alone"), ("es", "Déjenme en paz, carajo")]
)
def test_a_plain_opt_out_with_noise_acts_at_once(world, language, text):
    phone = world.enrol(language=language)
    phone.say(text)
    assert standing(phone) == (True, None)


@pytest.mark.parametrize("language", ["en", "es"])
def test_an_unsure_opt_out_asks_once_and_holds_scheduled_texts(world, language):
    phone = world.enrol(language=language)
    assert "STOP" in phone.say("Stoo")
    sent = len(phone.texts)
    world.live(days=5)
    world.wait(days=100)

    assert (standing(phone), len(phone.texts)) == ((False, None), sent)
    assert phone.inbox == [("maybe_opt_out", "Stoo")]


@pytest.mark.parametrize(
    ("word", "opted_out", "reminded"),
    [("yes", True, False), ("STOP", True, False), ("no", False, True), ("1", False, False)],
)
def test_the_patient_settles_an_unsure_opt_out(world, word, opted_out, reminded):
    phone = world.enrol()
    phone.say("1", "Stoo", word)
    sent = len(phone.texts)
    world.live(days=2)
    assert (phone.record["opted_out"], len(phone.texts) > sent) == (opted_out, reminded)
    assert phone.answers == {}
    assert bool(phone.record["inbox"][0]["handled_at"]) is opted_out


@pytest.mark.parametrize(
    ("text", "stopped"),
    [
        ("Stoo", (True, None)),
        ("This is not Ana, this is her daughter", (False, "wrong_number")),
        ("my father died yesterday", (False, "death_reported")),
    ],
)
@pytest.mark.parametrize("stop", [True, False])
def test_staff_settle_an_unsure_stop(world, text, stopped, stop):
    phone = world.enrol()
    phone.say(text)
    with pytest.raises(Refused, match="say what it means"):
        world.do(inbox.mark_handled, last_reply(world))
    world.do(inbox.answer, last_reply(world), "Shall we keep texting?")
    world.do(unsure_stops.settle, last_reply(world), stop=stop)
    sent = len(phone.texts)
    world.live(days=2)

    assert standing(phone) == (stopped if stop else (False, None))
    assert (len(phone.texts) == sent) is stop
    with pytest.raises(Refused, match="already"):
        world.do(unsure_stops.settle, last_reply(world), stop=not stop)


def test_erasing_the_patient_whose_reply_was_unsure_frees_a_shared_phone(world):
    ana = world.enrol(phone="+12025550142")
    luis = world.enrol(name="Luis Ruiz", phone="+12025550142")
    ana.say("Stoo")
    world.do(registry.erase, ana.patient_id)
    assert "Hello Luis" in luis.last


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "my father died yesterday"),
        ("en", "My wife passed away last month"),
        ("en", "my husband passed away last week"),
        ("es", "mi esposa falleció el mes pasado"),
    ],
)
def test_a_death_that_may_be_anyones_draws_no_prompt_and_a_pause(world, language, text):
    phone = world.enrol(language=language)
    reply = phone.say("1", text)
    sent = len(phone.texts)
    world.live(days=5)

    assert ("sorry for your loss" if language == "en" else "Sentimos mucho") in reply
    assert "/13" not in reply
    assert (standing(phone), phone.alerts, len(phone.texts)) == ((False, None), [], sent)
    assert [(i["reason"], i["priority"]) for i in phone.record["inbox"]] == [("maybe_death", True)]


@pytest.mark.parametrize(
    ("language", "text"),
    [("en", "My wife Marjorie passed away last month"), ("es", "Mi mamá Marjorie falleció ayer")],
)
def test_a_death_told_with_the_patients_name_is_sure(world, language, text):
    phone = world.enrol(name="Marjorie Hale", language=language)
    phone.say(text)
    assert (standing(phone), phone.alerts) == ((False, "death_reported"), ["death_reported"])


def test_a_second_death_report_alerts_though_the_first_alert_is_open(world):
    phone = world.enrol()
    phone.say("She passed away")
    world.do(registry.lift_hold, phone.patient_id)
    phone.say("She has died")
    assert len(world.emails("Death reported")) == 2


@pytest.mark.parametrize(
    ("language", "text"),
    [("en", "Not Marjorie"), ("en", "I AM NOT MARJORIE"), ("es", "NO SOY MARJORIE")],
)
def test_denying_the_patients_name_is_a_wrong_number(world, language, text):
    phone = world.enrol(name="Marjorie Hale", language=language)
    phone.say(text)
    assert standing(phone) == (False, "wrong_number")


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "This is not Ana, this is her daughter. I am helping her"),
        ("es", "No soy Ana, soy su hija. Le estoy ayudando"),
    ],
)
def test_a_relative_who_helps_is_no_wrong_number_and_the_answers_are_marked(world, language, text):
    phone = world.enrol(language=language)
    phone.say(text)
    phone.complete([0] * 13)
    assert (standing(phone), phone.inbox) == ((False, None), [("remark", text)])
    assert phone.record["screenings"][0]["assisted"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "arrivals",
    [
        [Arrival.LINK, Arrival.TEXT],
        [Arrival.BLOCKED, Arrival.UNBLOCKED, Arrival.TEXT],
    ],
)
def test_after_downtime_choices_count_in_the_order_that_they_were_made(world, arrivals, order):
    patient_id = world.enrol(telegram=True).patient_id
    phone = Phone(world, "telegram", "7001", patient_id)
    token = world.do(telegram_links.issue, patient_id, "example_bot").partition("=")[2]
    began = world.clock()
    world.clock.advance(timedelta(hours=2))
    sent = len(phone.texts)
    for minute, arrival in list(enumerate(arrivals, 1))[::order]:
        text = token if arrival is Arrival.LINK else "STOP"
        phone.deliver(text, arrival=arrival, sent_at=began + timedelta(minutes=minute))
    world.live(days=2)

    assert phone.record["opted_out"]
    assert all("no more texts" in text for text in phone.texts[sent:])


def test_he_died_may_be_about_whoever_was_last_spoken_of(world):
    phone = world.enrol()
    phone.say("sorry I am slow, the dog is at the vet")
    phone.say("he died this morning")
    assert standing(phone) == (False, None)
    assert phone.inbox[-1] == ("maybe_death", "he died this morning")


def test_words_that_may_be_despair_do_not_cut_the_nurse_off(world):
    phone = world.enrol()
    phone.say("I think I have had enough of all this now")
    assert standing(phone) == (False, None)
    assert [item["priority"] for item in phone.record["inbox"]] == [True]
