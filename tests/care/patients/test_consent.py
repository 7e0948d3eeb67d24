from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from bot.care.follow_ups import booking
from bot.care.patients import consent, registry, telegram_links
from bot.care.screenings import enrolments
from bot.channels.messages import Arrival
from bot.errors import Refused
from storage.models.alerts import FollowUpKind
from tests.world import Phone


def test_nothing_but_the_request_is_sent_until_they_agree(world):
    phone = world.enrol(consented=False)
    slot = booking.Slot(FollowUpKind.CALL, datetime(2027, 1, 8, 10), "the nurse")
    world.do(booking.book, phone.patient_id, slot)
    world.do(enrolments.screen_now, phone.patient_id, None)
    world.live(8)
    world.wait(days=200)

    (request,) = phone.texts
    for part in (
        "Riverside",
        "health questions",
        "3 months",
        "rates",
        "not private",
        "HELP",
        "STOP",
    ):
        assert part in request
    assert (phone.record["screenings"], phone.alerts) == ([], ["no_response"])


def test_consent_is_kept_with_its_time_and_words(world):
    phone = world.enrol(consented=False)
    phone.say("yes")
    (kept,) = phone.record["consents"]
    assert (kept["given"], kept["method"], kept["words"]) == (True, "reply", phone.texts[0])
    assert kept["at"] == world.clock().isoformat()


def test_a_late_yes_is_asked_about_again_rather_than_taken_for_consent(world):
    phone = world.enrol(consented=False)
    world.wait(days=30)
    assert "May we text you" in phone.say("1")
    assert "time for your check-in" in phone.say("1")


def test_a_no_is_final_until_they_say_start(world):
    phone = world.enrol(consented=False)
    phone.say("2")
    world.wait(days=200)
    assert (len(phone.texts), phone.inbox) == (2, [("declined", "2")])
    with pytest.raises(Refused, match="no answer"):
        world.do(consent.ask_again, phone.patient_id)

    assert "May we text you" in phone.say("START")
    assert phone.record["consent"] == "declined"
    assert "time for your check-in" in phone.say("1")


def test_consent_recorded_by_staff_replaces_the_open_request(world):
    phone = world.enrol(consented=False)
    world.do(consent.record, phone.patient_id, True, "signed form")
    assert "1/13" in phone.say("1")


def test_each_patient_on_a_phone_is_asked_for_their_own_consent(world):
    ana = world.enrol(consented=False, phone="+12025550142", starts_on=date(2027, 3, 1))
    luis = world.enrol(consented=False, phone="+12025550142", name="Luis Ruiz")
    assert "Hello Luis. May we" in ana.say("1")
    assert (ana.record["consent"], luis.record["consent"]) == ("given", "asked")


def test_a_new_number_is_asked_for_consent_and_the_old_one_hears_no_more(world):
    old = world.enrol()
    old.say("1", "4", "4")
    moved = registry.Details("0001", "Ana Ruiz", "202 555 0177")
    world.do(registry.edit, old.patient_id, moved)
    sent = len(old.texts)
    world.live(4)

    assert "May we text you" in Phone(world, "sms", "+12025550177", old.patient_id).last
    assert (len(old.texts), old.alerts) == (sent, ["positive"])
    assert "automated number" in old.say("2")


def test_misses_at_the_year_of_birth_are_not_reset_by_a_break(world):
    phone = world.enrol(birth_date=date(1951, 3, 9))
    phone.say("1950", "later", "1952", "restart", "STOP", "START", "1953")
    assert phone.alerts == ["identity"]


def test_staff_can_reopen_a_screening_that_wrong_years_paused(world):
    phone = world.enrol(birth_date=date(1951, 3, 9))
    phone.say("1950", "1952", "1953")
    world.do(enrolments.screen_now, phone.patient_id, None)
    assert "1/13" in phone.say("51")


def test_check_asks_for_the_year_of_birth_too(world):
    phone = world.enrol(birth_date=date(1951, 3, 9), starts_on=date(2027, 3, 1))
    assert "year you were born" in phone.say("check")


def test_a_corrected_birth_date_takes_effect_at_once(world):
    phone = world.enrol(birth_date=date(1915, 3, 9))
    details = registry.Details("0001", "Ana Ruiz", phone.address)
    world.do(registry.edit, phone.patient_id, replace(details, birth_date=date(1951, 3, 9)))
    assert "1/13" in phone.say("1951")


def new_link(world, phone):
    return world.do(telegram_links.issue, phone.patient_id, "example_bot").partition("=")[2]


def test_a_link_works_once(world):
    phone = world.enrol(telegram=True)
    token = new_link(world, phone)
    second, third = (Phone(world, "telegram", chat, phone.patient_id) for chat in ("81", "82"))

    assert "Hello Ana" in second.say(token, arrival=Arrival.LINK)
    assert "expired or has been used" in third.say(token, arrival=Arrival.LINK)
    assert "1/13" in second.say("1")


def test_a_link_that_expires_unused_is_refused_and_staff_are_told(world):
    details = registry.Details("9", "Ana Ruiz", None)
    phone = Phone(world, "telegram", "81", world.do(registry.enrol, details, "lel").id)
    token = new_link(world, phone)
    world.clock.advance(timedelta(days=8))

    assert "expired" in phone.say(token, arrival=Arrival.LINK)
    world.wait(minutes=1)
    assert phone.alerts == ["unreachable"]
