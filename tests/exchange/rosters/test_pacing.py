from collections import Counter
from datetime import timedelta

import pytest

from bot.care.core import opening_hours
from bot.care.screenings import invitation_times
from bot.errors import Refused
from storage.models.screenings import Enrolment
from tests.exchange.rosters.lists import csv, many, preview, run, texted


def today(world):
    with world.clinic.read_only() as work:
        return work.today()


def starts(world):
    return Counter((each.starts_on - today(world)).days for each in world.rows(Enrolment))


@pytest.mark.parametrize("cells", [{"Consent": "yes"}, {}, {"Start": "2020-01-01"}])
def test_invitations_and_requests_for_consent_go_so_many_a_day(world, cells):
    run(world, many(7, **cells), per_day=3)
    reached = []
    for wait in (0, 1, 1):
        world.wait(days=wait, minutes=1)
        reached.append(len(texted(world)))
    assert reached == [3, 6, 7]


def test_a_change_of_hours_does_not_release_the_requests_that_wait(world):
    run(world, many(4), per_day=2)
    with world.clinic.transaction() as work:
        invitation_times.reconsider(work)
    world.wait(minutes=1)
    assert len(texted(world)) == 2
    world.wait(days=1)
    assert len(texted(world)) == 4


def test_closed_days_are_passed_over(world):
    tomorrow = today(world) + timedelta(days=1)
    world.do(opening_hours.add_closure, opening_hours.Closure(tomorrow, tomorrow))
    run(world, many(5), per_day=2)
    assert starts(world) == {0: 2, 2: 2, 3: 1}


def test_an_evening_import_does_not_double_the_next_morning(world):
    world.clock.advance(timedelta(hours=11))
    run(world, many(3), per_day=2)
    assert starts(world) == {1: 2, 2: 1}


def test_a_longer_list_carries_on_after_those_already_placed(world):
    run(world, many(3), per_day=2)
    run(world, many(6), per_day=2)
    assert starts(world) == {0: 2, 1: 2, 2: 2}


def test_a_refusal_takes_no_place_and_a_patient_takes_one(world):
    refusal = {"MRN": "7", "Phone": "202-555-0150", "Consent": "no"}
    text = csv(refusal, {"Consent": ""}, {"Instrument": "ull27", "Consent": ""})
    days = [step.first_on for step in preview(world, text, per_day=1).steps]
    assert days == [None, today(world), today(world)]


def test_the_preview_estimates_a_days_texts_and_alerts(world):
    estimate = preview(world, many(50, Consent="yes"), per_day=20).estimate
    assert (estimate.days, estimate.texts, estimate.alerts) == (3, 20 * 15, (5, 10))
    assert "Estimate" in str(estimate)


def test_a_pace_of_nobody_is_refused(world):
    with pytest.raises(Refused, match="at least 1"):
        preview(world, csv(), per_day=0)
