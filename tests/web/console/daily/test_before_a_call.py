"""What a nurse is told before contacting a patient, and after failing to."""

import re

import pytest

from bot.care.alerts import lifecycle
from storage.models.alerts import AlertKind, Cause
from storage.models.patients import Patient, PatientStatus
from storage.models.staff import Staff
from tests.care.alerts.working import book, patient

DIED = "She passed away last week"
VISIT = {"kind": "visit", "day": "2027-01-12", "time": "10:00", "minutes": "30"}


def steps(page):
    return re.findall(r'<td class="step">\s*<a href="([^"]+)"[^>]*>([^<]+)', page.html)


@pytest.mark.parametrize(
    ("text", "report", "where"),
    [
        (DIED, "A death has been reported", "/patients/1"),
        ("wrong number", "Reported as a wrong number", "/patients/1"),
        ("my husband passed away", "A reply mentions a death", "/inbox/"),
        ("Stoo", "May want the texts to stop", "/inbox/"),
    ],
)
def test_a_report_comes_before_any_invitation_to_contact(world, nurse, text, report, where):
    phone = patient(world, 30)
    book(world, phone, None, days=1)
    nurse.post("/alerts/1/call", reached="no")
    phone.say(text)
    today = nurse.get("/?kind=positive")
    ((address, label),) = steps(today)
    assert (label, address.startswith(where), report in today) == ("Check the report", True, True)
    for path in (
        "/alerts/1/call",
        "/patients/1/book",
        "/follow-ups/1/move",
        "/follow-ups/1/cancel",
    ):
        page = nurse.get(path)
        assert page.html.index(report) < page.html.index("<h1")
        assert "tell them yourself" not in page
    assert report in nurse.get("/follow-ups")
    booked = nurse.post("/patients/1/book", **VISIT, staff="other", staff_name="Lee", besides="1")
    assert "Follow-up booked" in booked
    assert "tell them yourself" not in booked


def test_a_death_report_is_listed_first_and_lifting_the_hold_restores_the_call(world, nurse):
    patient(world, 50).say(DIED)
    assert re.findall(r'<tr id="alert-(\d)', nurse.get("/").html) == ["2", "1"]
    nurse.post("/patients/1/hold", checked="yes")
    assert steps(nurse.get("/?kind=positive"))[0][1] == "Call"


def test_an_urgent_card_and_its_escalation_carry_the_report(world, nurse):
    patient(world).say("chest pain", DIED)
    card = re.search(r"<article.*?</article>", nurse.get("/").html, re.S)[0]
    assert card.index("A death has been reported") < card.index("tel:")
    world.wait(minutes=31)
    assert "A death has been reported" in world.emails("Not acknowledged")[0].body


def test_a_death_in_the_hospitals_record_is_a_report_too(world, nurse):
    patient(world, 30)
    with world.clinic.transaction() as work:
        died = work.session.get(Patient, 1)
        died.status = PatientStatus.DISCHARGED
        lifecycle.raise_once(work, died, AlertKind.DEATH_REPORTED, Cause.DEATH_IN_RECORD)
    assert steps(nurse.get("/?kind=positive"))[0][1] == "Check the report"


def test_an_unanswered_urgent_call_stays_loud_and_escalates_again(world, nurse):
    patient(world).say("my arm is red and hot and I have a fever")
    page = nurse.post("/alerts/1/call", reached="no")
    assert "Not reached" in page
    assert re.findall(r'class="button primary"[^>]*>([^<]+)', page.html) == ["Call again"]
    world.wait(minutes=20)
    nurse.become(world.rows(Staff)[0]).post("/alerts/1/call", reached="no")
    assert world.emails("Not reached") == []
    world.wait(minutes=11)
    assert len(world.emails("Not reached")) == 1
    assert "Overdue: not reached" in nurse.become(world.rows(Staff)[0]).get("/")
    nurse.post("/alerts/1/call", reached="no")
    world.wait(minutes=31)
    assert len(world.emails("Not reached")) == 2


@pytest.mark.parametrize(
    ("path", "sent", "escalations"),
    [
        ("/alerts/1/acknowledge", {}, 1),
        ("/alerts/1/call", {"reached": "yes"}, 0),
        ("/alerts/1/resolve", {"outcome": "other"}, 0),
        ("/follow-ups/1/attendance", {"attended": "yes"}, 0),
    ],
)
def test_only_reaching_them_or_resolving_ends_the_wait(world, nurse, path, sent, escalations):
    phone = patient(world)
    phone.say("chest pain")
    nurse.post("/alerts/1/call", reached="no")
    book(world, phone, 1)
    nurse.post(path, **sent)
    world.wait(minutes=31)
    assert len(world.emails("Not reached")) == escalations


def test_the_call_form_shows_that_patients_unread_messages(world, nurse):
    patient(world, 9).say("my sleeve has worn out")
    patient(world, 9).say("my stocking has worn out")
    page = nurse.get("/alerts/1/call")
    assert ("my sleeve" in page, "my stocking" in page) == (True, False)
