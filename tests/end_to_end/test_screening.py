"""The main job, through the real `limbcheck serve` and commands."""

import re

import pytest

from bot.care.screenings import enrolments
from tests.processes import PATIENCE, PUBLIC_URL
from tests.standins.faults import eventually
from tests.world import STAFF

POSITIVE = [2, 1, 0, 0, 3, 0, 1, 0, 0, 0, 0, 0, 4]
NEGATIVE = [0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 2]
UNTROUBLED = [5 if item in (20, 22) else 1 for item in range(1, 28)]
TROUBLED = [2 if item in (20, 22) else 4 for item in range(1, 28)]
CHANNELS = pytest.mark.parametrize("channel", ["sms", "telegram"])


def numbered(codes):
    return {str(number): code for number, code in enumerate(codes, 1)}


def complete(phone, codes, *, tap=False):
    assert f"1/{len(codes)} " in phone.ask("Start" if tap else 1, tap=tap)
    assert "that is all" in phone.ask(*codes, tap=tap)
    phone.site.settle()


def enroll_by_command(site, channel, instrument):
    phone = site.handset(channel)
    how = ("--phone", phone.address) if channel == "sms" else ("--telegram",)
    who = (phone.record_id, "--name", "Ana Ruiz", "--instrument", instrument, "--consented")
    printed = site.run("enroll", *who, *how)
    if channel == "telegram":
        phone.say("/start " + re.search(r"https://t\.me/\w+\?start=(\S+)", printed)[1])
    phone.hears("Riverside Clinic: Hello Ana")
    return phone


@CHANNELS
def test_a_positive_screen_is_stored_and_emailed_exactly_once(site, channel):
    phone = enroll_by_command(site, channel, "lel")
    complete(phone, POSITIVE, tap=channel == "telegram")

    shown = site.show(phone.record_id)
    (screening,) = shown["screenings"]
    assert (screening["status"], screening["answers"]) == ("completed", numbered(POSITIVE))
    assert (screening["scores"], screening["positive"]) == ({"total": 11}, True)
    assert [(alert["kind"], alert["status"]) for alert in shown["alerts"]] == [("positive", "open")]
    (email,) = [mail for mail in phone.emails if "digest" not in mail.subject]
    assert "positive" in email.subject.lower()
    assert email.recipients == ["nurse@clinic.example"]
    assert f'href="{PUBLIC_URL}/patients/' in email.html
    assert "Ruiz" not in email.text + email.html + email.subject
    assert len(phone.texts) == 13 + 2


@CHANNELS
def test_a_negative_screen_emails_nobody(site, channel):
    phone = site.enrol("lel", channel)
    phone.hears("Hello Ana")
    complete(phone, NEGATIVE)

    assert phone.answers == numbered(NEGATIVE)
    assert (phone.record["screenings"][0]["positive"], phone.record["alerts"]) == (False, [])
    assert phone.emails == []


@CHANNELS
def test_a_ull27_that_worsens_at_the_next_screening_is_emailed_exactly_once(site, channel):
    phone = site.enrol("ull27", channel)
    phone.hears("27 short questions")
    complete(phone, UNTROUBLED)
    assert phone.emails == []

    heard = len(phone.texts)
    assert "on its way" in site.run("screen", phone.record_id)
    phone.hears("27 short questions", heard)
    complete(phone, TROUBLED, tap=channel == "telegram")

    assert [each["scores"]["global"] for each in phone.record["screenings"]] == [100, 25]
    (email,) = [mail for mail in phone.emails if "digest" not in mail.subject]
    assert "worsened" in email.subject.lower()


def test_the_tick_invites_a_patient_who_has_fallen_due(site):
    phone = site.enrol("lel", at_once=False)
    phone.hears("13 short questions")
    with site.clinic.transaction() as work:
        assert "already open" in enrolments.screen_now(work, phone.patient_id, None, by=STAFF)
    site.settle()
    assert len(phone.texts) == 1


def test_telegram_works_by_polling_and_keeps_what_was_sent_while_stopped(make_site):
    site = make_site(telegram_webhook_secret=None)
    server = site.serve()
    phone = site.enrol("lel", "telegram")
    phone.hears("Hello Ana")
    phone.ask("Start", *POSITIVE[:6], tap=True)
    assert server.terminate() == 0

    phone.say(POSITIVE[6])
    site.serve()
    phone.hears("8/13 ")
    assert "that is all" in phone.ask(*POSITIVE[7:])
    site.settle()

    assert phone.answers == numbered(POSITIVE)
    assert len([mail for mail in phone.emails if "digest" not in mail.subject]) == 1
    assert eventually(lambda: site.telegram.pending == [], PATIENCE)


def test_a_kill_mid_questionnaire_loses_nothing_and_repeats_nothing(make_site):
    site = make_site()
    server = site.serve()
    phones = [site.enrol("lel", channel) for channel in ("sms", "telegram", "sms")]
    for phone in phones:
        phone.hears("Hello Ana")
        phone.ask(1, *POSITIVE[:5])
    site.settle()
    server.kill()

    *steady, eager = phones
    site.twilio.receive(eager.address, str(POSITIVE[5]))  # its webhook finds nobody at home
    site.serve()
    eager.hears("7/13 ")
    eager.ask(*POSITIVE[6:])
    for phone in steady:
        phone.ask(*POSITIVE[5:])
    site.settle()

    for phone in phones:
        assert phone.answers == numbered(POSITIVE)
        assert len(phone.texts) == 13 + 2
