"""Today, the inbox and follow-ups."""

import re
from datetime import timedelta
from decimal import Decimal

import pytest

from bot.care.outbox import operator_notices
from storage.models.alerts import Alert, FollowUp
from storage.models.messages import Reply
from storage.models.staff import Staff
from tests.web.console.visiting import SWOLLEN, Visitor, app_of, hire

VISIT = {"kind": "visit", "day": "2027-01-06", "time": "10:00", "minutes": "30"}
WITH_ME = {**VISIT, "staff": "coordinator@clinic.example"}


def test_an_unknown_senders_alert_shows_their_number_and_can_be_resolved(world, nurse):
    world.stranger().say("chest pain and I cannot breathe")
    assert "(202) 555-0199" in nurse.get("/")
    assert nurse.post("/alerts/1/resolve").error("outcome") == "Choose an outcome."
    assert "No alerts are waiting" in nurse.post("/alerts/1/resolve", outcome="other")


def test_an_alert_moves_between_the_lists_as_it_is_assigned_and_acknowledged(world, nurse):
    world.enrol().complete(SWOLLEN)
    assert "Ana Ruiz" not in nurse.get("/?show=mine")
    nurse.post("/alerts/1/assign", assignee=world.rows(Staff)[0].id)
    assert "Ana Ruiz" in nurse.get("/?show=mine")
    assert "Ana Ruiz" in nurse.get("/?show=new")
    assert "Acknowledged by and assigned to Sam" in nurse.post(
        "/alerts/1/acknowledge", next="/patients/1"
    )
    assert "Ana Ruiz" not in nurse.get("/?show=new")


def test_a_banner_shows_while_the_worker_is_stopped_or_sending_fails(world, nurse):
    assert "The worker has stopped" in nurse.get("/patients")
    world.wait(seconds=1)
    assert "not be getting through" not in nurse.get("/")
    with world.clinic.transaction() as work:
        operator_notices.raise_notice(work, "sms:sending", "Twilio refuses us.", timedelta(hours=1))
    assert "Twilio refuses us." in nurse.get("/")


def test_a_reply_goes_through_the_patients_channel_and_clears_the_message(world, nurse):
    phone = world.enrol(telegram=True)
    phone.say("Could somebody ring me about my stockings?")
    (reply,) = world.rows(Reply, Reply.inbox.is_not(None))
    assert "Nothing to read" in nurse.post(f"/inbox/{reply.id}", text="We will ring at 3.")
    world.send()
    assert phone.last == "Riverside Clinic: We will ring at 3."
    assert "Dealt with by Sam Coordinator" in nurse.get("/inbox?show=all")


def test_someone_who_opted_out_is_not_texted(world, nurse):
    phone = world.enrol()
    phone.say("STOP")
    assert "Your text was not sent. Opted out" in nurse.post("/patients/1/text", text="Ring us")
    world.send()
    assert "Ring us" not in phone.last


def test_an_unknown_sender_cannot_be_texted_but_can_be_dealt_with(world, nurse):
    world.stranger().say("Who is this, please?")
    assert nurse.post("/inbox/1", text="Hello").status == 422
    assert "Nothing to read" in nurse.post("/inbox/1/done")


def test_the_booking_form_offers_the_first_free_slot_on_a_working_day(world, nurse):
    world.enrol()
    world.enrol()
    nurse.post(
        "/patients/1/book", **WITH_ME | {"day": "2027-01-05", "time": "09:00", "place": "R2"}
    )
    form = nurse.get("/patients/2/book")
    assert [form.field(name) for name in ("day", "time", "place")] == ["2027-01-05", "09:30", ""]


def test_a_double_booking_is_warned_of_before_it_is_saved(world, nurse):
    world.enrol(name="First Comer")
    world.enrol()
    nurse.post("/patients/1/book", **WITH_ME)
    warned = nurse.post("/patients/2/book", **WITH_ME)
    assert "Sam Coordinator has a visit with First Comer" in warned
    assert len(world.rows(FollowUp)) == 1
    nurse.post("/patients/2/book", **WITH_ME, despite=warned.field("despite"))
    assert len(world.rows(FollowUp)) == 2


def test_a_time_that_has_passed_is_refused_beside_the_date(world, nurse):
    world.enrol().complete(SWOLLEN)
    page = nurse.post("/patients/1/book?alert=1", **WITH_ME | {"day": "2027-01-01"})
    assert page.error("day") == "That time has passed."
    assert world.rows(Alert)[0].status == "open"


def test_staff_are_told_when_the_patient_gets_no_text(world, nurse):
    world.enrol().say("STOP")
    page = nurse.post("/patients/1/book", **VISIT, staff="other", staff_name="Dr Lee")
    assert "Please tell them yourself" in page


def test_a_follow_up_is_moved_then_cancelled_and_the_patient_hears_of_each(world, nurse):
    phone = world.enrol()
    nurse.post("/patients/1/book", **WITH_ME)
    world.send()
    nurse.post("/follow-ups/1/move", **WITH_ME | {"day": "2027-01-12"})
    world.send()
    assert "January 12" in phone.last
    assert "Ana Ruiz" not in nurse.get("/follow-ups")
    assert "Ana Ruiz" in nurse.get("/follow-ups?on=2027-01-17")
    nurse.post("/follow-ups/1/cancel")
    world.send()
    assert "is cancelled" in phone.last


def test_a_past_follow_up_is_brought_up_until_attendance_is_recorded(world, nurse):
    world.enrol()
    nurse.post("/patients/1/book", **WITH_ME)
    world.wait(days=3)
    nurse.become(world.rows(Staff)[0])
    assert "1 from earlier days" in nurse.get("/")
    nurse.post("/follow-ups/1/attendance", attended="no")
    assert "All recorded" in nurse.get("/follow-ups/unrecorded")
    assert world.rows(FollowUp)[0].status == "missed"


def test_the_banner_says_so_when_alerts_are_emailed_to_nobody(make_world):
    world = make_world(alert_to="")
    assert "No address is set" in Visitor(app_of(world)).become(hire(world)).get("/")


@pytest.mark.parametrize(
    ("window", "news"), [("09:00-19:00", "on its way"), ("14:00-19:00", "texting hours")]
)
def test_staff_are_told_of_a_wait_only_outside_texting_hours(make_world, window, news):
    world = make_world(send_window=window)
    world.enrol()
    nurse = Visitor(app_of(world)).become(hire(world))
    assert news in nurse.post("/patients/1/text", text="Please ring us.")


def test_the_figures_in_a_reason_add_up_as_they_are_shown(world, nurse):
    phone = world.enrol("ull27")
    phone.complete([3] + [2] * 26)
    world.wait(days=90)
    phone.complete([3] + [4] * 26)
    words = nurse.become(world.rows(Staff)[0]).get("/patients/1").words
    sums = re.findall(r"([\d.]+), down ([\d.]+) from ([\d.]+)", words)
    assert sums
    assert all(Decimal(now) + Decimal(fall) == Decimal(before) for now, fall, before in sums)
