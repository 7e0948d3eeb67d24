"""An alert in a nurse's words."""

import pytest

from bot.care.alerts import lifecycle
from bot.care.instruments import catalogue
from bot.care.screenings import staff_entry
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import Screening
from tests.arm_answers import answers_for


def lel(**answers):
    return {n: answers.get(f"q{n}", 0) for n in range(1, 14)}


def enter(world, ana, instrument, answers):
    world.do(staff_entry.enter, ana.patient_id, instrument, answers, "paper")
    day = world.clock().astimezone(world.clinic.settings.zone)
    world.wait(days=1)
    return f"{day:%b} {day.day}, {day.year}"


def arm(score):
    return dict(enumerate(answers_for(score), 1))


def last_reasons(ana):
    return ana.record["alerts"][-1]["reasons"]


@pytest.mark.parametrize("language", ["en", "es"])
def test_an_alert_leads_with_the_answers_that_moved_most(world, language):
    ana = world.enrol(language=language)
    day = enter(world, ana, "lel", lel(q3=1, q7=1))
    enter(world, ana, "lel", lel(q3=1, q6=2, q7=4))
    assert last_reasons(ana)[:2] == [
        f"Answers that are worse than on {day}. Swelling, ankle: Very much (was A little bit); "
        "Swelling, foot: Somewhat (was Not at all).",
        "Lower-extremity lymphedema screen, total: 7 out of 52 (higher is worse). "
        "A score of 5 or more is positive.",
    ]


def test_a_first_result_gives_its_worst_answers_and_may_have_no_score(world):
    ana = world.enrol()
    enter(world, ana, "lel", {6: 2, 7: 4})
    answers, score = last_reasons(ana)
    assert answers == "Worst answers. Swelling, ankle: Very much; Swelling, foot: Somewhat."
    assert "the answers they gave already add up to 5 or more" in score


def test_a_slide_names_the_result_it_is_measured_from_and_compares_answers_with_that(world):
    ana = world.enrol("ull27")
    days = [enter(world, ana, "ull27", arm(score)) for score in (75, 69, 63)]
    assert last_reasons(ana)[0].startswith(f"Answers that are worse than on {days[0]}.")
    assert "Falling asleep: Sometimes a problem (was Rarely)" in last_reasons(ana)[0]
    assert last_reasons(ana)[0].endswith("; and 8 others.")
    assert f"from 75 (their first result, {days[0]})" in last_reasons(ana)[1]
    for score in (57, 51):
        enter(world, ana, "ull27", arm(score))
    assert f"(the result behind their last alert, {days[2]})" in last_reasons(ana)[1]
    assert last_reasons(ana)[1].endswith("Scores can vary this much by chance.")


def test_an_alert_whose_earlier_result_was_removed_claims_no_date(world):
    ana = world.enrol("ull27")
    for score in (90, 50):
        enter(world, ana, "ull27", arm(score))
    world.do(staff_entry.remove, world.rows(Screening)[0].id)
    answers, score, *_ = last_reasons(ana)
    assert answers.startswith("Worst answers.")
    assert "(an earlier result)" in score
    assert score.endswith("unlikely to be chance.")


def test_a_correction_that_makes_a_resolved_alert_positive_reopens_and_emails_it(world):
    world.do(catalogue.set_thresholds, "ull27", {"global": {"cutoff": 49.5}})
    ana = world.enrol("ull27")
    enter(world, ana, "ull27", arm(75))
    ana.say("CHECK", *answers_for(50))
    world.do(lifecycle.resolve, world.rows(Alert)[0].id, Outcome.NOT_CONFIRMED)
    ana.say("BACK", 2)
    assert ([each.status for each in world.rows(Alert)], world.emails("Corr")) == (["resolved"], [])
    ana.say("BACK", 5)
    assert [(each.kind, each.status) for each in world.rows(Alert)] == [("positive", "open")]
    assert len(world.emails("Corrected: Positive screen")) == 1
