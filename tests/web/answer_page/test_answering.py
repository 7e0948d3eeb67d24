import re
import tomllib
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from importlib.resources import files

import pytest

from bot.care.answer_page import notes
from bot.care.instruments import catalogue
from bot.care.screenings import enrolments, extra_questions
from bot.dialogue.reading import languages
from bot.dialogue.segments import segments
from bot.dialogue.texts import placeholders
from storage.models.messages import Message
from storage.models.patients import AnswerBy
from tests.web.answer_page.reading import Tab, link_in

BORN = date(1950, 3, 4)
MIXED = [0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2]
THERMOMETER = """
key = "thermometer"
name = "Thermometer"
owner = "An example clinic"
answers = { low = 0, high = 100 }
items = [{ topic = "Today", higher_is_better = true }]

[[scales]]
key = "total"
name = "Today"
method = "sum"
higher_is_better = true
worsening = 20

[wording.en]
instructions = "Think of today."
labels = { 0 = "Worst", 100 = "Best" }
questions = ["How is your arm?"]
"""


def by_link(world, *arguments, **options):
    return world.enrol(*arguments, answer_by=AnswerBy.LINK, **options)


def last(phone):
    return phone.record["screenings"][-1]


@pytest.mark.parametrize("cookies", [True, False])
def test_the_page_gives_the_result_that_the_same_answers_give_by_text(world, cookies):
    texter, tapper = world.enrol(), by_link(world)
    texter.complete(MIXED)
    page = Tab(tapper, cookies=cookies).complete(MIXED)

    assert "You have finished" in page.text
    assert not re.search(r"score|positive|\b23\b", page.text, re.I)
    same = ("status", "answers", "scores", "positive", "wording")
    assert [last(tapper)[key] for key in same] == [last(texter)[key] for key in same]
    assert (last(tapper)["mode"], last(texter)["mode"]) == ("link", "sms")
    assert tapper.alerts == texter.alerts == ["positive"]


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_whole_screening_costs_one_text_of_two_segments(world, language):
    phone = by_link(world, "ull27", language=language)
    Tab(phone).complete([1] * 27)

    assert last(phone)["status"] == "completed"
    assert [segments(text) for text in phone.texts] == [2]
    assert [each.segments for each in world.rows(Message, Message.channel == "sms")] == [2]


def test_back_and_skip_work_as_by_text(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([1, 2])
    assert 'value="2" checked' in tab.send(command="back").source
    tab.send(command="skip")
    assert tab.send(command="skip").position == 4
    assert phone.answers == {"1": 1, "2": 2, "3": None}


def test_an_earlier_questions_address_shows_it_to_be_changed(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([1, 2, 3])
    earlier = tab.open("/page/1")
    assert (earlier.position, 'value="1" checked' in earlier.source) == (1, True)
    assert tab.open("/page").position == 4
    assert tab.send(earlier, answer="").position == 1
    assert tab.send(answer=4).position == 2
    assert tab.send(earlier, answer=4).position == 2
    assert phone.answers == {"1": 4, "2": 2, "3": 3}


@pytest.mark.parametrize(
    ("answered", "asked", "shown"),
    [(2, "7", "3"), (2, "0", "3"), (2, "end", "3"), (13, "13", "14")],
)
def test_a_closed_pages_address_leads_to_the_open_one_with_a_notice(world, answered, asked, shown):
    world.do(extra_questions.set_enabled, True)
    tab = Tab(by_link(world))
    tab.complete(MIXED[:answered])
    assert "That page is no longer open" in tab.open(f"/page/{asked}").text
    assert tab.response.request.path.endswith(f"/page/{shown}")


def test_without_cookies_a_form_sent_again_shows_no_question(world):
    phone = by_link(world)
    tab = Tab(phone, cookies=False)
    start, first = tab.page, tab.send()
    tab.answer(1, 2)
    assert tab.send(start).codes == tab.send(first, answer=1).codes == []
    assert tab.send(command="resume").position == 3
    assert phone.answers == {"1": 1, "2": 2}


def test_a_double_tap_counts_once_and_an_old_page_changes_nothing(world):
    phone = by_link(world)
    tab = Tab(phone)
    first = tab.send()
    tab.send(first, answer=1)
    again = tab.send(first, answer=1)
    assert (again.position, "out of date" in again.text) == (2, False)
    other = tab.send(first, answer=4)
    assert (other.position, "out of date" in other.text) == (2, True)
    third = tab.answer(3)
    tab.send(third, command="back")
    assert tab.send(third, command="back").position == 2
    assert phone.answers == {"1": 1, "2": 3}


def test_taps_at_the_same_moment_answer_one_question(world):
    phone = by_link(world)
    tab = Tab(phone)
    action, data = tab.send().form(answer=3)

    def tap(_):
        return world.app.test_client().post(action, data=data).status_code

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(tap, range(6))) == {200}
    assert phone.answers == {"1": 3}


def test_a_long_scale_has_a_box_for_the_number(world):
    world.do(catalogue.add_instrument, THERMOMETER)
    phone = by_link(world, "thermometer")
    tab = Tab(phone)
    assert "from 0 to 100. 0 = Worst 100 = Best" in tab.send().text
    assert "Enter one of the numbers" in tab.answer(101).text
    tab.answer(" 73 ")
    assert phone.answers == {"1": 73}


def test_starting_again_from_a_second_tab_forgets_nothing(world):
    phone = by_link(world)
    one, two = Tab(phone), Tab(phone)
    one.complete([1, 2])
    assert two.send().position == 3
    assert phone.answers == {"1": 1, "2": 2}


@pytest.mark.parametrize("value", ["", "5", "-1", "1.0", "٢", "restart", "9" * 5000, "\0"])
def test_only_what_the_page_offers_is_taken(world, value):
    phone = by_link(world)
    tab = Tab(phone)
    tab.send()
    page = tab.send(answer=value)
    assert (page.position, "Choose an answer" in page.text, phone.answers) == (1, True, {})


def test_a_finished_link_opened_again_says_that_it_is_finished(world):
    tab = Tab(by_link(world))
    tab.complete(MIXED)
    page = tab.open()
    assert ("You have finished" in page.text, "Continue" in page.text) == (True, False)


def test_the_last_answer_can_be_changed_for_an_hour(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([0] * 12 + [1])
    assert tab.send(command="back").position == 13
    end = tab.answer(2)
    assert (phone.answers["13"], bool(last(phone)["amended_at"])) == (2, True)
    world.wait(minutes=61)
    assert tab.send(end, command="back").status == 404


def test_follow_up_questions_come_on_the_page_even_hours_later(world):
    world.do(extra_questions.set_enabled, True)
    phone = by_link(world)
    tab = Tab(phone)
    assert "Extra question 1 of 3" in tab.complete(MIXED).text
    world.wait(hours=3)
    page = tab.answer(*[tab.page.codes[0]] * 3)
    assert "We have asked your care team to call you" in page.text
    assert (phone.alerts, len(phone.texts)) == (["positive", "call_requested"], 1)


def test_reminders_carry_the_same_link_and_expiry_scores_what_was_answered(world):
    phone = by_link(world)
    link, tab = link_in(phone.texts), Tab(phone)
    tab.complete([4, 4])
    world.live(8)
    assert [link_in([text]) for text in phone.texts] == [link] * 3
    assert (last(phone)["status"], phone.alerts) == ("expired", ["positive"])
    assert tab.send(answer=1).status == 404


def test_the_year_comes_first_and_shares_its_three_tries(world):
    phone = by_link(world, birth_date=BORN)
    tab = Tab(phone)
    assert tab.open("/page").position is None
    assert "4 digits" in tab.send(year="50").text
    form = tab.page
    for _ in range(2):  # a double tap costs one try
        assert "does not match" in tab.send(form, year=1951).text
    assert "does not match" in tab.send(year=1952).text
    assert "could not confirm" in tab.send(year=1953).text
    assert "could not confirm" in tab.send(form, year=1950).text
    assert phone.alerts == ["identity"]


def test_another_browser_must_give_the_year_and_a_lock_loses_no_answer(world):
    phone = by_link(world, birth_date=BORN)
    mine, other, third = Tab(phone), Tab(phone), Tab(phone)
    mine.send(year=1950)
    question = mine.answer(4, 4)
    assert other.send(year=1950).position == 3

    action, data = question.form(answer=1)
    third.client.post(action, data=data | {"pass": "guess"})
    for year in (1960, 1961, 1962):
        page = third.send(year=year)
    assert "could not confirm" in page.text
    assert "could not confirm" in mine.send(answer=1).text
    world.do(enrolments.screen_now, phone.patient_id, None)
    assert phone.record["screenings"][0]["answers"] == {"1": 4, "2": 4}
    assert phone.alerts == ["identity", "positive"]


def test_a_red_flag_in_the_box_warns_on_the_page_and_alerts_once(world):
    phone = by_link(world)
    tab = Tab(phone)
    end = tab.complete([0] * 13)
    world.wait(hours=2)
    for _ in range(2):
        page = tab.send(end, note="My leg is red and hot and I have a fever")
        assert "may need care today" in page.text
    assert phone.alerts == ["urgent"]
    assert sum("may need care today" in text for text in phone.texts) == 1


@pytest.mark.parametrize("note", ["My sleeve <b>pinches</b>", "2", "back", "check", "Q3 was 4"])
def test_other_words_in_the_box_go_to_staff_and_are_never_a_command(world, note):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([0] * 13)
    assert "passed your message" in tab.send(note=note).text
    assert phone.inbox == [("remark", note)]
    assert (len(phone.record["screenings"]), set(phone.answers.values())) == (1, {0})
    assert len(phone.texts) == 1


def test_the_box_takes_a_stop_and_turns_away_only_nothing_or_too_much(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([0] * 13)
    assert "Write your message" in tab.send(note=" ").text
    assert "x" * 5000 in tab.send(note="x" * 5000).source
    tab.send(note="Please stop texting me")
    assert phone.record["opted_out"]


@pytest.mark.keeps_unprocessed
def test_a_note_whose_handling_fails_still_reaches_the_inbox(world, monkeypatch):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([0] * 13)
    monkeypatch.setattr(notes, "read", None)
    page = tab.send(note="It hurts")
    assert (page.status, "202-555-0100" in page.text) == (500, True)
    assert phone.inbox == [("not_processed", "It hurts")]


def test_on_a_shared_phone_each_link_is_its_own_patients(world):
    ana = by_link(world, phone="+12025550150")
    tab = Tab(ana)
    bob = by_link(world, name="Bob Ruiz", phone="+12025550150")
    last_question = tab.complete([0] * 12)
    tab.answer(0)
    tab.send(last_question, answer=3)
    tab.send(note="My stocking has worn out")
    assert (len(ana.inbox), bob.inbox, last(bob)["status"]) == (1, [], "invited")
    assert Tab(bob).complete([1]).position == 2
    assert (ana.answers["13"], bob.answers) == (0, {"1": 1})


def test_after_stop_the_page_waits_until_start(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.complete([1])
    phone.say("STOP")
    assert "reply START" in tab.send(answer=2).text
    phone.say("START")
    assert (tab.open("/page").position, phone.answers) == (2, {"1": 1})


def test_the_first_question_offers_the_other_language(world):
    phone = by_link(world)
    tab = Tab(phone)
    tab.send()
    page = tab.send(command="es")
    assert '<html lang="es">' in page.source
    assert "Pregunta 1 de 13 " in page.text
    assert "English" not in tab.answer(1).text
    assert last(phone)["wording"]["language"] == "es"


@pytest.mark.parametrize("language", languages())
def test_every_language_has_every_sentence_of_the_page(language):
    def shape(code):
        source = (files("bot.web.answer_page") / "words" / f"{code}.toml").read_text("utf-8")
        return {key: placeholders(text) for key, text in tomllib.loads(source).items()}

    assert shape(language) == shape("en")
