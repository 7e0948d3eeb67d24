import random
from dataclasses import replace

import pytest

import scoring
from bot.care.patients import registry
from bot.care.screenings import extra_questions
from bot.dialogue.texts import built_in_texts
from bot.errors import Refused
from bot.settings import Settings
from bot.startup.settings_checks import problems
from storage.models.patients import AnswerBy, Patient
from tests.web.answer_page.reading import LINK, Tab, link_in

TYPED = (
    *("1", "2", "4", "two", "a little bit", "yes", "no", "ok", "SKIP", "BACK", "HELP", "LATER"),
    *(
        "CHECK",
        "RESTART",
        "start over",
        "TEXT",
        "LINK",
        "sorry I meant 3",
        "change question 1 to 4",
    ),
    *("question 2 should be 3?", "what does that mean?", "3 but it aches", "ESPAÑOL", "ENGLISH"),
)


def health_words():
    """Everything of the questionnaire that must stay out of a text."""
    lel = scoring.load("lel")
    for language, wording in lel.wordings.items():
        yield wording.instructions
        for item in lel.items:
            yield wording.question(item.number)
            yield from wording.labels(item.number).values()
        texts = built_in_texts(language)
        yield from (texts[key] for key in ("extra_side", "extra_onset", "extra_side_left"))


def leaks(phone, since=0):
    sent = " ".join(f"{each.body} {each.buttons}" for each in phone.messages[since:])
    return {words for words in health_words() if words in sent}


def require_links(world):
    world.clinic.settings = world.clinic.settings.model_copy(update={"require_link": True})


@pytest.mark.parametrize("telegram", [False, True])
def test_where_links_are_required_nothing_typed_is_stored_or_draws_a_question(make_world, telegram):
    world, dice = make_world(require_link=True), random.Random(telegram)
    world.do(extra_questions.set_enabled, True)
    phone = world.enrol(telegram=telegram)
    phone.say("1")
    tab = Tab(phone)
    tab.send()
    tapped = {}
    while tab.open("/page").codes:
        if position := tab.page.position:
            tapped[str(position)] = 2
        tab.answer(2)
        phone.say(*dice.sample([each for each in TYPED if each not in ("RESTART", "BACK")], 3))
        if not tab.open("/page").codes:
            break
        assert phone.record["screenings"][0]["answers"] == tapped
        world.wait(hours=25 if position else 0)  # a reminder, and a fresh cap on replies
    phone.say(*TYPED)

    assert phone.record["screenings"][0]["answers"] == {str(n): 2 for n in range(1, 14)}
    assert len(phone.texts) > 30
    assert leaks(phone) == set()


def test_the_search_for_leaks_finds_them_in_a_screening_by_text(world):
    phone = world.enrol()
    phone.say("1", "two")
    assert len(leaks(phone)) >= 8


def test_requiring_links_holds_for_a_screening_under_way_and_its_queued_question(world):
    phone = world.enrol(telegram=True)
    phone.say("1", "3")
    button = phone.button("Skip")
    require_links(world)
    sent = len(phone.texts)
    assert phone.tap(button).chosen is None

    world.clinic.settings = world.clinic.settings.model_copy(update={"require_link": False})
    phone.deliver("two")
    require_links(world)
    world.send()
    phone.say("4")
    assert leaks(phone, sent) == set()
    assert (Tab(phone).send().position, phone.answers) == (3, {"1": 3, "2": 2})


def test_a_patient_who_cannot_use_the_link_reaches_staff(make_world):
    world = make_world(require_link=True)
    asks, tries = world.enrol(), world.enrol()
    assert "cannot send the questions by text" in asks.say("TEXT")
    assert asks.inbox == [("remark", "TEXT")]
    assert "will get in touch" in tries.say("1", "1", "1")
    assert tries.inbox[-1] == ("stuck", "1")


@pytest.mark.parametrize(
    ("language", "link", "text"), [("en", "LINK", "TEXT"), ("es", "enlace", "texto")]
)
def test_switching_midway_loses_no_answer(world, language, link, text):
    phone = world.enrol(language=language)
    phone.say("1", 0, 1, 2)
    assert LINK.search(phone.say(link))
    tab = Tab(phone)
    assert tab.send().position == 4
    left_open = tab.answer(3, 4)
    phone.say("2")
    assert "6/13" in phone.say(text)
    phone.say(0, 1)
    tab.send(left_open, answer=4)
    phone.say(2, 3, 4, 0, 1, 2)

    assert list(phone.answers.values()) == [0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2]
    assert phone.record["screenings"][-1]["mode"] == "sms"


def test_a_choice_holds_for_later_screenings(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    assert "will come as a private link" in phone.say("LINK")
    assert LINK.search(phone.say("CHECK"))
    assert phone.record["answer_by"] == "link"


def test_a_typed_correction_after_the_page_goes_to_staff_and_back_reopens_it(world):
    phone = world.enrol(answer_by=AnswerBy.LINK)
    link = link_in(phone.texts)
    Tab(phone).complete([0] * 13)
    assert "have not been changed" in phone.say("change question 2 to 4")
    assert (phone.answers["2"], len(phone.inbox)) == (0, 1)
    assert link in phone.say("BACK")
    assert Tab(phone).send().position == 13


def test_staff_can_move_an_open_screening(world):
    phone = world.enrol()
    phone.say("1", "3")
    with world.clinic.read_only() as work:
        details = registry.details_of(work.session.get_one(Patient, phone.patient_id))
    world.do(registry.edit, phone.patient_id, replace(details, answer_by=AnswerBy.LINK))
    assert Tab(phone).complete([1]).position == 3
    world.do(registry.edit, phone.patient_id, details)
    assert "3/13" in phone.last


def test_consent_later_and_red_flags_work_by_text_as_before(make_world):
    world = make_world(require_link=True)
    phone = world.enrol(consented=False)
    assert LINK.search(phone.say("1"))
    assert "tomorrow" in phone.say("LATER")
    assert "emergency" in phone.say("I have chest pain")
    world.wait(days=1, minutes=1)
    assert LINK.search(phone.last)
    assert phone.alerts == ["urgent"]


def test_links_need_a_public_address(make_world):
    world = make_world(public_url=None)
    with pytest.raises(Refused, match="PUBLIC_URL"):
        world.enrol(answer_by=AnswerBy.LINK)
    assert "cannot send a link" in world.enrol().say("LINK")
    assert "REQUIRE_LINK needs" in problems(Settings.only(require_link=True))[0]


def test_the_daily_cap_reserves_no_questions_for_a_link(make_world):
    world = make_world(sms_daily_segments=20)
    phones = [world.enrol(answer_by=AnswerBy.LINK) for _ in range(10)]
    assert [len(phone.texts) for phone in phones] == [1] * 8 + [0] * 2
