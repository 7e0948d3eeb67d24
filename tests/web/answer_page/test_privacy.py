import json
import logging
from dataclasses import replace
from datetime import date

import pytest
from sqlalchemy import select

from bot.care.answer_page import guessing
from bot.care.patients import registry
from bot.care.reports import patient_record
from bot.channels.messages import ChannelError, Failure
from bot.startup.logging_setup import _DiscreetFormatter
from storage.models import Base
from storage.models.patients import AnswerBy, Patient
from tests.web.answer_page.reading import Tab, link_in
from tests.web.console.visiting import Visitor, hire

UNKNOWN = "/s/" + "a" * 22


@pytest.fixture
def phone(world):
    return world.enrol(answer_by=AnswerBy.LINK, birth_date=date(1950, 3, 4))


def everything_stored(world):
    with world.clinic.read_only() as work:
        tables = Base.metadata.tables.values()
        return repr([work.session.execute(select(table)).all() for table in tables])


def change_number(world, phone, number):
    with world.clinic.read_only() as work:
        details = registry.details_of(work.session.get_one(Patient, phone.patient_id))
    world.do(registry.edit, phone.patient_id, replace(details, phone=number), consented=True)


def test_the_token_is_stored_and_shown_nowhere_even_if_the_patient_quotes_it(world, phone):
    invitation, link = phone.last, link_in(phone.texts)
    token, tab = link[-22:], Tab(phone)
    phone.say(f"Liked “{invitation}”", f"this will not open {link[:-6]}")
    world.wait(days=1, minutes=1)
    tab.send(year=1950)
    tab.answer(*[4] * 13)
    tab.send(note=f"chest pain, see {link}")

    nurse = Visitor(world.app).become(hire(world))
    with world.clinic.read_only() as work:
        export = patient_record.everything(work, work.session.get_one(Patient, phone.patient_id))
    places = [
        everything_stored(world),
        json.dumps(export),
        nurse.get(f"/patients/{phone.patient_id}").html,
        repr([(email.body, email.html) for email in world.emails()]),
    ]
    assert all("/s/****" in place for place in places[:3])
    assert not any(token[:12] in place for place in places)


def test_the_log_hides_a_link_that_a_server_quotes():
    record = logging.makeLogRecord({"msg": "Exception while serving %s", "args": (UNKNOWN,)})
    assert _DiscreetFormatter(set()).format(record).endswith("/s/[hidden]")


@pytest.mark.parametrize("secret_key", [None, "a key for tests, and for nothing else"])
def test_a_retried_invitation_has_the_same_working_link(make_world, monkeypatch, secret_key):
    world, tried = make_world(secret_key=secret_key), []

    def fail(message):
        tried.append(message.body)
        raise ChannelError(Failure.UNKNOWN, "timeout")

    with monkeypatch.context() as patch:
        patch.setattr(world.channels["sms"], "send", fail)
        phone = world.enrol(answer_by=AnswerBy.LINK)
    world.wait(minutes=10)
    assert phone.texts == tried[:1]
    assert Tab(phone).send().position == 1


def test_opening_the_link_changes_nothing_and_names_nothing_even_midway(world, phone):
    tab = Tab(phone)
    for _ in range(2):
        before = everything_stored(world)
        preview = Tab(phone, cookies=False)
        shown = preview.page.text + preview.open("/page").text
        assert everything_stored(world) == before
        assert not any(word in shown.lower() for word in ("ana", "ruiz", "leg", "lymph", "1950"))
        tab.send(year=1950) if tab.page.position is None else None
    headers = tab.response.headers
    assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")


def test_the_pages_cookie_is_its_own(world, phone):
    tab = Tab(phone)
    tab.send(year=1950)
    (cookie,) = tab.response.headers.getlist("Set-Cookie")
    assert cookie.startswith("limbcheck-answers=")
    assert f"Path={tab.path};" in cookie
    assert tab.client.get_cookie("limbcheck") is None
    assert tab.client.get("/").status_code == 303


@pytest.mark.parametrize("finished", [False, True])
@pytest.mark.parametrize("ending", ["new number", "wrong number", "erasure", "time"])
def test_a_dead_link_gets_the_page_of_an_unknown_one(world, phone, ending, finished):
    tab = Tab(phone)
    tab.send(year=1950)
    tab.answer(*[0] * (13 if finished else 2))
    if ending == "new number":
        change_number(world, phone, "+12025550177")
        change_number(world, phone, phone.address)
    elif ending == "wrong number":
        phone.say("wrong number")
        world.do(registry.lift_hold, phone.patient_id)
    elif ending == "erasure":
        world.do(registry.erase, phone.patient_id)
    else:
        world.wait(days=8)
    neutral = tab.client.get(UNKNOWN)
    assert "202-555-0100" in neutral.text
    for page in (tab.send(note="hello") if finished else tab.send(answer=1), tab.open()):
        assert (page.status, page.source) == (404, neutral.text)
    assert tab.client.get("/s/cut/short").text == neutral.text


def test_a_finished_screening_is_closed_to_any_other_browser(world):
    phone = world.enrol(answer_by=AnswerBy.LINK)
    Tab(phone).complete([0] * 13)
    assert Tab(phone).page.status == 404


def test_guessing_is_limited_and_shuts_out_no_one_who_is_answering(world, phone, monkeypatch):
    monkeypatch.setattr(guessing, "MISSES_TO_SHUT_OUT", 25)
    tab = Tab(phone)
    tab.send(year=1950)
    statuses = [tab.client.get(UNKNOWN).status_code for _ in range(22)]
    assert statuses == [404] * 20 + [429] * 2
    assert Tab(phone).page.status == 200
    for _ in range(3):
        tab.client.get(UNKNOWN)
    assert (Tab(phone).page.status, tab.answer(1).position) == (429, 2)
    world.wait(minutes=16)
    assert Tab(phone).page.status == 200
