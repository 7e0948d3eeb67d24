from datetime import date, timedelta

import pytest

from bot.care.alerts import calls, lifecycle, outcomes, reopening
from bot.care.core import opening_hours
from bot.care.follow_ups import booking
from bot.care.patients import diagnosis, registry
from bot.care.reports import patient_record
from bot.care.reports.alert_filters import State
from bot.care.screenings import staff_entry
from bot.errors import Refused
from storage.models.alerts import Alert, AlertEvent, AlertKind, Outcome
from storage.models.patients import Patient, PatientStatus
from tests.care.alerts.working import book, in_days, listed, patient, score


@pytest.mark.parametrize(
    ("outcome", "alerts"),
    [
        *((None, 1), ("confirmed", 1), ("not_confirmed", 1), ("treatment_changed", 1)),
        *(("already_known", 1), ("could_not_reach", 2), ("declined", 2), ("advice_given", 2)),
        *(("other", 2), ("sent_to_urgent_care", 2)),
    ],
)
def test_a_repeat_positive_alerts_unless_being_worked_or_assessed(world, outcome, alerts):
    phone = patient(world, 7)
    if outcome:
        world.do(lifecycle.resolve, 1, Outcome(outcome))
    score(world, phone, 9)
    score(world, phone, 8)
    assert phone.alerts == ["positive"] * alerts
    repeats = ["without an assessment" in each["reasons"][-1] for each in phone.record["alerts"]]
    assert repeats == [False, True][:alerts]


def test_an_old_paper_form_is_no_repeat_of_a_newer_alert(world):
    phone = patient(world)
    form = dict.fromkeys(range(1, 14), 1)
    for days in (-200, -10, -100):
        world.do(staff_entry.enter, phone.patient_id, "lel", form, "paper", in_days(world, days))
        for alert_id in listed(world):
            world.do(lifecycle.resolve, alert_id, Outcome.DECLINED)
    assert len(phone.alerts) == 2


@pytest.mark.parametrize(
    ("totals", "raised"),
    [([30], []), ([2, 6], []), ([2, 20], ["worsened"]), ([20, 22, 25, 25], ["worsened"])],
)
def test_known_lymphedema_alerts_only_on_worsening(world, totals, raised):
    phone = patient(world, known_lymphedema=True)
    for total in totals:
        score(world, phone, total)
    assert phone.alerts == raised


@pytest.mark.parametrize(("then", "alerts"), [(26, 2), (22, 1)])
def test_a_worsening_nobody_could_reach_them_about_alerts_while_it_lasts(world, then, alerts):
    phone = patient(world, 20, known_lymphedema=True)
    score(world, phone, 26)
    world.do(lifecycle.resolve, 1, Outcome.COULD_NOT_REACH)
    score(world, phone, then)
    assert phone.alerts == ["worsened"] * alerts


def test_lymphedema_is_recorded_only_with_an_outcome_that_says_so(world):
    patient(world, 9)
    with pytest.raises(Refused, match="only with these"):
        world.do(diagnosis.resolve_and_record, 1, Outcome.DECLINED, "")
    world.do(diagnosis.resolve_and_record, 1, Outcome.CONFIRMED, "")
    assert (world.rows(Patient)[0].known_lymphedema, listed(world)) == (True, [])


def test_an_outcome_must_fit_but_the_first_releases_fit_every_kind(world):
    patient(world, 9)
    with pytest.raises(Refused, match="fits this alert"):
        world.do(lifecycle.resolve, 1, Outcome.NUMBER_CORRECTED)
    old = ("confirmed", "not_confirmed", "treatment_changed", "could_not_reach", "other")
    for kind in AlertKind:
        assert all(outcomes.is_valid(kind, Outcome(each)) for each in old)
        assert not outcomes.is_valid(kind, Outcome.WITHDRAWN)


def test_a_reopened_alert_is_new_again_and_keeps_how_it_was_resolved(world):
    phone = patient(world, 9)
    world.do(lifecycle.resolve, 1, Outcome.DECLINED, "Too far to come.")
    world.do(reopening.reopen, 1, "She rang back.")
    (alert,) = phone.record["alerts"]
    assert (alert["status"], alert["outcome"], alert["note"]) == ("open", None, None)
    assert [(e["kind"], e["outcome"], e["note"]) for e in alert["history"]] == [
        ("resolved", "declined", "Too far to come."),
        ("reopened", None, "She rang back."),
    ]
    with pytest.raises(Refused, match="already open"):
        world.do(reopening.reopen, 1)
    world.live(3)
    assert len(world.emails("Not acknowledged")) == 1


@pytest.mark.parametrize("resolved", [False, True])
@pytest.mark.parametrize("missed", [False, True])
def test_a_missed_or_cancelled_visit_reopens_its_alert_once(world, missed, resolved):
    visit = book(world, patient(world, 9), 1)
    if resolved:
        world.do(lifecycle.resolve, 1, Outcome.OTHER)
    if missed:
        world.clock.advance(timedelta(days=3))
        for _ in range(2):
            world.do(booking.record_attendance, visit.id, False)
    else:
        world.do(booking.cancel, visit.id)
    assert listed(world, State.NEW) == [1]
    assert len(world.emails("Reopened: Positive screen")) == 1


def test_cancelling_reopens_nothing_once_rebooked_declined_or_discharged(world):
    phones = [patient(world, 9) for _ in range(3)]
    visits = [book(world, phone, number) for number, phone in enumerate(phones, 1)]
    book(world, phones[0], 1, days=5)
    world.do(lifecycle.resolve, 2, Outcome.DECLINED)
    world.do(lifecycle.resolve, 3, Outcome.OTHER)
    world.do(registry.set_status, phones[2].patient_id, PatientStatus.DISCHARGED)
    for visit in visits:
        world.do(booking.cancel, visit.id)
    assert [alert.status for alert in world.rows(Alert)] == ["acknowledged", "resolved", "resolved"]


def test_a_failed_call_sleeps_until_its_day_and_only_a_call_that_connects_is_contact(world):
    patient(world, 9)
    world.do(calls.record, 1, reached=False, note="Voicemail", until=in_days(world, 3))
    world.live(2)
    assert (listed(world), listed(world, State.SNOOZED), world.emails("digest")) == ([], [1], [])
    world.wait(hours=22)
    assert listed(world) == listed(world, State.DUE) == listed(world, State.UNCONTACTED) == [1]
    assert "due back today" in world.emails("digest")[0].body
    assert world.emails("Not acknowledged") == []
    world.do(calls.record, 1, reached=True, until=None)
    assert (listed(world, State.UNASSESSED), listed(world, State.DUE)) == ([1], [])


def test_booking_a_visit_ends_a_snooze_but_a_call_that_connects_may_set_one(world):
    phone = patient(world, 9)
    world.do(calls.record, 1, reached=True, until=in_days(world, 30))
    assert listed(world, State.SNOOZED) == [1]
    book(world, phone, 1)
    assert listed(world) == [1]


@pytest.mark.parametrize("days", [-1, 0, calls.MAX_SNOOZE_DAYS + 1])
def test_a_snooze_needs_a_day_ahead_and_in_sight(world, days):
    patient(world, 9)
    with pytest.raises(Refused, match="from tomorrow"):
        world.do(calls.snooze, 1, in_days(world, days))


def test_an_urgent_alert_takes_a_call_but_never_sleeps(world):
    world.enrol().say("chest pain")
    with pytest.raises(Refused, match="cannot be snoozed"):
        world.do(calls.record, 1, reached=False, until=in_days(world, 1))
    world.do(calls.record, 1, reached=False, until=None)
    assert listed(world) == [1]


def test_someone_never_reached_stays_on_a_list_until_something_settles_it(world):
    silent, negative, again, gone = phones = [patient(world, 9) for _ in range(4)]
    for number in range(1, len(phones) + 1):
        world.do(lifecycle.resolve, number, Outcome.COULD_NOT_REACH)
    assert listed(world, State.UNREACHED) == [1, 2, 3, 4]
    score(world, negative, 0)
    score(world, again, 9)
    world.do(registry.set_status, gone.patient_id, PatientStatus.DISCHARGED)
    assert (listed(world, State.UNREACHED), listed(world)) == ([silent.patient_id], [5])


def test_closed_days_delay_a_routine_escalation_but_not_an_urgent_one(world):
    world.do(opening_hours.add_closure, opening_hours.Closure(date(2027, 1, 4), date(2027, 1, 8)))
    patient(world, 9).say("chest pain")
    routine, urgent = world.rows(Alert)
    assert routine.escalate_at.date() == date(2027, 1, 12)
    assert urgent.escalate_at - urgent.created_at == timedelta(minutes=30)


def test_notes_on_calls_are_exported_to_the_patient_and_erased_with_them(world):
    phone = patient(world, 9)
    world.do(calls.record, 1, reached=False, note="Daughter answered", until=None)
    with world.clinic.read_only() as work:
        exported = patient_record.everything(work, work.session.get(Patient, phone.patient_id))
    assert "Daughter answered" in str(exported)
    world.do(registry.erase, phone.patient_id)
    assert world.rows(AlertEvent) == []
