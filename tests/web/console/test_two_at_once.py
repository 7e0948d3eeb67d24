"""A form that is out of date when it is sent: a colleague was first, or the back button."""

import pytest

from storage.models.alerts import Alert, FollowUp
from storage.models.messages import Message, Purpose, Reply
from storage.models.patients import Patient
from tests.web.console.daily.test_daily_work import WITH_ME
from tests.web.console.patients.test_patients import ANA
from tests.web.console.visiting import SWOLLEN

LATER = WITH_ME | {"time": "15:00"}


def test_the_second_to_book_is_shown_the_first_booking_and_may_go_ahead(world, nurse, admin):
    world.enrol().complete(SWOLLEN)
    path = "/patients/1/book?alert=1"
    opened = nurse.get(path)
    assert "already booked" not in opened
    admin.post(path, **WITH_ME)
    stopped = nurse.post(path, **LATER, besides=opened.field("besides"))
    assert "Nothing was saved" in stopped
    assert "Visit with Sam Coordinator on Jan 6, 2027" in stopped
    assert len(world.rows(FollowUp)) == 1
    nurse.post(path, **LATER, besides=stopped.field("besides"))
    assert len(world.rows(FollowUp)) == 2


def test_the_booking_form_says_what_is_still_to_come(world, nurse):
    world.enrol()
    nurse.post("/patients/1/book", **WITH_ME)
    assert "Book another follow-up" in nurse.get("/patients/1/book")
    nurse.post("/follow-ups/1/cancel")
    assert "already booked" not in nurse.get("/patients/1/book")


@pytest.mark.parametrize("path", ["/follow-ups/1/move", "/follow-ups/1/cancel"])
def test_a_cancelled_follow_up_is_not_offered_as_booked(world, nurse, path):
    world.enrol()
    nurse.post("/patients/1/book", **WITH_ME)
    nurse.post("/follow-ups/1/cancel")
    page = nurse.get(path)
    assert "is already cancelled" in page
    assert 'id="sheet"' not in page.html
    assert "Nothing was changed" in nurse.post(path, **LATER)


def test_the_second_to_resolve_is_told_so_and_can_keep_their_note(world, nurse, admin):
    world.enrol().complete(SWOLLEN)
    admin.post("/alerts/1/resolve", outcome="confirmed")
    late = nurse.post("/alerts/1/resolve", outcome="other", note="Rang her twice")
    assert "was not saved" in late
    assert world.rows(Alert)[0].outcome == "confirmed"
    assert "Rang her twice" in nurse.post("/patients/1/note", text=late.field("text"))


def test_the_second_to_reply_reads_the_first_reply_before_theirs_goes(world, nurse, admin):
    world.enrol().say("Should I wear my stockings on the plane?")
    (reply,) = world.rows(Reply, Reply.inbox.is_not(None))
    admin.post(f"/inbox/{reply.id}", text="Yes, please do.")
    stopped = nurse.post(f"/inbox/{reply.id}", text="No need.")
    assert "Your reply was not sent" in stopped
    assert "Yes, please do." in stopped
    assert len(world.rows(Message, Message.purpose == Purpose.STAFF)) == 1
    nurse.post(f"/inbox/{reply.id}", text="Ring us if unsure.", again=stopped.field("again"))
    assert len(world.rows(Message, Message.purpose == Purpose.STAFF)) == 2


def test_an_old_form_does_not_undo_a_colleagues_change_of_number(world, nurse, admin):
    nurse.post("/patients/new", **ANA)
    path = "/patients/1/edit"
    was = nurse.get(path).field("was")
    assert "Details saved" in admin.post(path, **ANA | {"phone": "202 555 0177"}, was=was)
    assert "Nothing was saved" in nurse.post(path, **ANA | {"name": "Anna Ruiz"}, was=was)
    assert world.rows(Patient)[0].name == "Ana Ruiz"
    assert "(202) 555-0177" in nurse.get("/patients/1")
