"""The demo opens on a clinic with something of everything to look at."""

from datetime import timedelta

import pytest
from sqlalchemy import select

from bot.care.alerts import lifecycle
from bot.care.replies import inbox
from bot.web.demo.cast import CAST
from storage.models.alerts import Alert, FollowUp, Measurement
from storage.models.messages import Message
from storage.models.patients import Patient
from storage.models.screenings import Screening


@pytest.fixture
def work(stage):
    with stage.clinic.read_only() as work:
        yield work


def every(work, column):
    return work.session.scalars(select(column)).all()


def test_it_opens_inside_the_send_window_on_a_working_day(work):
    local = work.now.astimezone(work.settings.zone)
    assert (local.weekday() < 5, local.hour) == (True, 10)


def test_every_patient_is_marked_fictional_and_on_a_fictional_number(work):
    patients = every(work, Patient)
    assert len(patients) == len(CAST) >= 38
    assert all(patient.record_id.startswith("DEMO-") for patient in patients)
    assert all(patient.phone[5:10] == "55501" for patient in patients if patient.phone)


def test_the_worklist_is_short_and_starts_with_todays_urgent_message(work):
    worklist = work.session.scalars(lifecycle.worklist()).all()
    assert 6 <= len(worklist) <= 10
    assert (worklist[0].kind, worklist[0].created_at.date()) == ("urgent", work.now.date())
    assert {"positive", "worsened", "no_response", "unreachable"} < {a.kind for a in worklist}
    assert {alert.status for alert in worklist} == {"open", "acknowledged"}
    assert inbox.unread_count(work) == 2


def test_the_year_has_varied_screenings_and_outcomes(work):
    screenings = every(work, Screening)
    assert work.now - min(each.opened_at for each in screenings) > timedelta(days=360)
    assert {each.instrument for each in screenings} == {"lel", "ull27", "arm-check"}
    assert {each.status for each in screenings} == {
        "invited",
        "in_progress",
        "completed",
        "expired",
    }
    assert any(each.partial and each.positive for each in screenings)
    assert len(set(every(work, Alert.outcome)) - {None}) == 4
    assert {each.limb for each in every(work, Measurement)} == {"arm", "leg"}
    assert sum(patient.opted_out for patient in every(work, Patient)) == 1


def test_there_are_follow_ups_past_today_and_to_come(work):
    visits = every(work, FollowUp)
    assert {visit.status for visit in visits} == {"attended", "missed", "booked"}
    days = {visit.starts_at.date() for visit in visits if visit.status == "booked"}
    assert min(days) == work.now.date() < max(days)


def test_no_question_of_the_cast_was_misread(work):
    assert not [body for body in every(work, Message.body) if "did not understand" in (body or "")]
