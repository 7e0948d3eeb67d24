"""Rules that each hold alone, where two of them meet."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from bot.care.follow_ups import booking
from bot.care.follow_ups.booking import Slot
from bot.care.patients import registry, telegram_links
from bot.care.replies import inbox
from bot.care.screenings import enrolments, staff_entry
from bot.dialogue.engine import MAX_IDLE_REPLIES
from storage.models.alerts import Alert, FollowUp, FollowUpKind, FollowUpReply
from storage.models.messages import Reply
from storage.models.patients import PatientStatus
from storage.models.screenings import Conversation, Enrolment

NEW_NUMBER = "+12025550177"
REMARK = "I would like a word with the nurse about my sleeve"


def book(world, phone):
    slot = Slot(FollowUpKind.VISIT, world.clock() + timedelta(days=5), "Nurse Lee")
    return world.do(booking.book, phone.patient_id, slot), slot


def renumber(world, phone, name="Ana Ruiz"):
    details = registry.Details(f"{phone.patient_id:04}", name, NEW_NUMBER)
    world.do(registry.edit, phone.patient_id, details, consented=True)
    return world.stranger(NEW_NUMBER)


def test_erasing_a_patient_keeps_what_another_once_wrote_from_the_same_phone(world):
    ana = world.enrol()
    ana.say("My leg is red and hot and I have a fever", REMARK)
    ben = world.enrol(name="Ben Ruiz", phone=ana.address)
    renumber(world, ana)
    world.do(registry.erase, ben.patient_id)
    assert (ana.alerts, ana.inbox) == (["urgent"], [("remark", REMARK)])


def test_a_patient_discharged_after_a_death_is_not_reminded_of_a_visit(world):
    ana = world.enrol()
    book(world, ana)
    ana.say("she passed away in May")
    world.do(registry.set_status, ana.patient_id, PatientStatus.DISCHARGED)
    world.do(registry.lift_hold, ana.patient_id)
    world.live(6)
    assert "sorry for your loss" in ana.last


def test_discharge_recalls_a_booking_text_that_waits_for_morning(world):
    ana = world.enrol()
    world.wait(hours=12)
    book(world, ana)
    world.do(registry.set_status, ana.patient_id, PatientStatus.DISCHARGED)
    world.live(1)
    world.wait(hours=12)
    assert len(ana.texts) == 1


def test_a_screening_begun_by_a_wrong_number_is_offered_at_the_right_one(world):
    ana = world.enrol()
    ana.say("1", "2", "wrong number")
    assert "time for your check-in" in "".join(renumber(world, ana).texts)


def test_a_coming_visit_is_texted_to_a_corrected_number(world):
    ana = world.enrol()
    book(world, ana)
    assert "a visit with Nurse Lee" in "".join(renumber(world, ana).texts)


def test_answers_still_count_after_a_long_exchange_with_a_nurse(world):
    ana = world.enrol()
    ana.say("1", *[REMARK] * MAX_IDLE_REPLIES)
    world.do(inbox.write_to, ana.patient_id, "Please carry on with the questions.")
    assert "1/13" in ana.say("2")
    assert "2/13" in ana.say("2")


def test_a_question_promised_during_a_break_is_sent(world):
    ana = world.enrol()
    ana.say("1", "later")
    world.do(inbox.write_to, ana.patient_id, "Do carry on when you can.")
    assert "1/13" in ana.say("2")


def test_a_reply_to_a_nurse_is_filed_under_the_patient_she_wrote_to(world):
    ana = world.enrol()
    ben = world.enrol(name="Ben Ruiz", phone=ana.address)
    world.do(inbox.write_to, ben.patient_id, "How is the new sleeve?")
    ana.say(REMARK)
    assert world.rows(Reply)[-1].patient_id == ben.patient_id


def test_a_machine_that_always_says_later_is_not_answered_for_ever(world):
    ana = world.enrol()
    assert ana.say(*["later"] * (MAX_IDLE_REPLIES + 2)) == ""


def test_a_consent_request_that_the_cap_silences_is_not_opened(world):
    ana = world.enrol(consented=False)
    assert ana.say("2", *[REMARK] * MAX_IDLE_REPLIES, "start") == ""
    assert world.rows(Conversation) == []


def test_start_undoes_a_no_on_a_phone_shared_with_someone_who_agreed(world):
    ana = world.enrol(consented=False)
    ana.say("2")
    world.enrol(name="Ben Ruiz", phone=ana.address).complete([0] * 13)
    assert "Hello Ana. May we text you" in ana.say("start")


@pytest.mark.parametrize("second", [{"name": "Ben Ruiz"}, {"record_id": "0001"}])
def test_a_weekly_screening_that_goes_unanswered_does_not_keep_the_phone(world, second):
    ana = world.enrol(plan="7d")
    world.enrol("ull27", phone=ana.address, **second)
    world.live(8)
    assert "27 short questions" in ana.last


def test_a_phone_freed_in_the_night_goes_to_whoever_has_waited_longest(world):
    ana = world.enrol(plan="7d")
    world.enrol("ull27", name="Ben Ruiz", phone=ana.address)
    world.wait(days=7, hours=12)
    world.wait(hours=12)
    assert "Hello Ben" in ana.last


def test_consent_stated_at_a_second_enrolment_passes_the_phone_on(world):
    later = date(2027, 6, 1)
    ana = world.enrol(consented=False, starts_on=later)
    world.wait(minutes=1)
    world.enrol(name="Ben Ruiz", phone=ana.address)
    world.wait(minutes=1)
    world.enrol("ull27", record_id="0001", phone=ana.address, starts_on=later)
    assert "Hello Ben" in ana.last


def test_a_start_date_corrected_to_the_past_sends_the_first_screening(world):
    ana = world.enrol(starts_on=date(2027, 12, 1))
    world.do(enrolments.change, ana.patient_id, None, "90d", date(2026, 12, 1), None)
    assert "time for your check-in" in "".join(ana.texts)


def test_adding_an_end_date_does_not_bring_back_a_date_already_covered(world):
    start = date(2026, 10, 10)  # the plan's next date is four days after enrolment
    ana = world.enrol(starts_on=start)
    world.do(enrolments.change, ana.patient_id, None, "90d", start, date(2030, 1, 1))
    assert world.rows(Enrolment)[0].due_on == start + timedelta(days=180)


def test_a_schedule_that_ended_during_a_discharge_stays_ended(world):
    ana = world.enrol(ends_on=date(2027, 6, 1))
    world.do(registry.set_status, ana.patient_id, PatientStatus.DISCHARGED)
    world.wait(days=400)
    world.do(registry.set_status, ana.patient_id, PatientStatus.ACTIVE)
    assert len(ana.texts) == 1


def test_a_sheet_too_empty_to_score_does_not_stand_in_for_a_screening(world):
    ana = world.enrol()
    world.do(staff_entry.enter, ana.patient_id, "lel", {1: 0}, "phone")
    assert "1/13" in ana.say("1")


def test_a_change_that_the_patient_would_not_see_is_not_texted(world):
    ana = world.enrol()
    visit, slot = book(world, ana)
    ana.say("confirm")
    world.do(booking.move, visit.id, replace(slot, staff_email="lee@clinic.example"))
    assert "is confirmed" in ana.last
    assert world.rows(FollowUp)[0].reply is FollowUpReply.CONFIRMED


def test_a_new_time_cannot_be_confirmed_before_it_has_been_texted(world):
    ana = world.enrol()
    visit, slot = book(world, ana)
    world.wait(hours=12)
    world.do(booking.move, visit.id, replace(slot, starts_at=slot.starts_at + timedelta(days=1)))
    ana.say("confirm")
    assert (world.rows(FollowUp)[0].reply, ana.inbox) == (None, [("remark", "confirm")])


def test_a_link_that_expired_during_a_pause_is_brought_up_on_resuming(world):
    ana = world.do(registry.enrol, registry.Details("0001", "Ana Ruiz", None), "lel")
    world.do(telegram_links.issue, ana.id, "example_bot")
    world.do(registry.set_status, ana.id, PatientStatus.PAUSED)
    world.wait(days=60)
    world.do(registry.set_status, ana.id, PatientStatus.ACTIVE)
    assert [alert.kind for alert in world.rows(Alert)] == ["unreachable"]
