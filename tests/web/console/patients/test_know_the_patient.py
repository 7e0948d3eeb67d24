"""The patient banner, measurements, queries on paper forms, and results by their own cut-off."""

import re
from datetime import date

from bot.care.instruments import catalogue
from bot.care.screenings import staff_entry
from storage.models.alerts import Measurement
from storage.models.patients import Patient
from storage.models.screenings import Screening
from storage.models.staff import Role
from tests.web.console.visiting import WELL, Visitor, furnish, hire, pages

ANA = {"name": "Ana Ruiz", "record_id": "0042", "channel": "sms", "phone": "202 555 0142"}
ANA |= {"language": "en", "timezone": "America/New_York", "instrument": "lel", "plan": "90d"}
FACTS = {"affected_side": "left", "known_lymphedema": "yes", "cancer": "Cervical", "site": "North"}
FACTS |= {"surgery_date": "2026-08-01", "nurse_id": "1"}
ARMS = {"limb": "arm", "affected_side": "left", "spacing_cm": "10"}
FIVE = dict(enumerate([1] * 5 + [0] * 8, 1))


def tape(left, right=()):
    sides = (("left", left), ("right", right))
    return {f"{side}{n}": str(cm) for side, all_cm in sides for n, cm in enumerate(all_cm, 1)}


def test_facts_given_at_enrolment_fill_the_banner(nurse):
    assert (
        "Affected side Left Lymphedema Known Cancer Cervical Surgery Aug 1, 2026 (5 months ago) "
        "Site North Named nurse Sam Coordinator"
    ) in nurse.post("/patients/new", **ANA | FACTS)


def test_a_form_without_the_facts_keeps_them_and_one_with_blanks_clears_them(world, nurse):
    nurse.post("/patients/new", **ANA | FACTS)
    nurse.post("/patients/1/edit", **ANA | {"name": "Ana Cole"})
    (ana,) = world.rows(Patient)
    assert (ana.name, ana.site, ana.nurse_id) == ("Ana Cole", "North", 1)
    assert "Affected side" not in nurse.post("/patients/1/edit", **ANA | dict.fromkeys(FACTS, ""))


def test_each_bad_fact_is_refused_beside_its_field(nurse):
    bad = {"affected_side": "up", "surgery_date": "2062-01-01", "site": "x" * 61}
    assert all(map(nurse.post("/patients/new", **ANA | bad).error, bad))
    assert nurse.post("/patients/new", **ANA, nurse_id="99").error("nurse_id")


def test_every_page_about_a_patient_has_their_banner(world, app):
    theirs = re.compile(r"/(patients|alerts|follow-ups|measurements|screenings|inbox)/\d")
    paths = list(filter(theirs.match, pages(app, furnish(world))))
    admin = Visitor(app).become(hire(world, Role.ADMIN))
    assert len(paths) > 20
    assert [path for path in paths if "patient-banner" not in admin.get(path).html] == []


def test_an_unlikely_figure_is_queried_until_those_very_figures_are_confirmed(world, nurse):
    world.enrol()
    form = ARMS | tape([20, 26, 83], [20, 25, 32])
    page = nurse.post("/patients/1/measure", **form)
    assert "Left, point 3: 83 cm is unusual for an arm." in page
    seen = page.field("queried")
    assert "88 cm" in nurse.post("/patients/1/measure", **form | {"left3": "88"}, queried=seen)
    assert world.rows(Measurement) == []
    assert "Measurements saved" in nurse.post("/patients/1/measure", **form, queried=seen)


def test_measurements_are_dated_and_charted_in_the_order_they_were_taken(world, nurse):
    world.enrol().complete(WELL)
    nurse.post("/patients/1/measure", **ARMS | tape([22, 22], [20, 20]))
    earlier = ARMS | tape([20, 20], [20, 20])
    assert nurse.post("/patients/1/measure", **earlier, taken_on="2027-01-05").error("taken_on")
    assert "already measured on Jan 4" in nurse.post("/patients/1/measure", **earlier)
    page = nurse.post("/patients/1/measure", **earlier, taken_on="2026-10-01")
    assert "+0.0% on Oct 1, 2026. +21.0% on Jan 4, 2027." in page.html


def test_with_both_limbs_affected_each_is_compared_with_its_own_first_measurement(world, nurse):
    world.enrol()
    both = ARMS | {"affected_side": "both"}
    assert nurse.post("/patients/1/measure", **both | tape([20, 20])).error("right1")
    nurse.post("/patients/1/measure", **both | tape([20, 20], [20, 20]), taken_on="2026-10-01")
    page = nurse.post("/patients/1/measure", **both | tape([22, 22], [24, 24]))
    assert "Left 385 ml (+21.0%) Right 458 ml (+44.0%) Both arms affected" in page
    assert "Grade" not in page


def test_the_affected_limb_can_be_measured_alone(world, nurse):
    world.enrol()
    page = nurse.post("/patients/1/measure", **ARMS | tape([20, 20]))
    assert "Left 318 ml One arm measured" in page


def test_a_paper_form_with_a_blank_item_or_on_the_same_day_is_queried(world, nurse):
    world.enrol(send=False)
    path, form = "/patients/1/enter/lel", {"mode": "paper"} | {f"q{n}": "0" for n in range(1, 14)}
    assert "Question 4 is blank" in nurse.post(path, **form | {"q4": ""})
    assert "saved and scored" in nurse.post(path, **form | {"q4": "skip"})
    page = nurse.post(path, **form)
    assert "already have a result for this questionnaire on Jan 4, 2027" in page
    assert len(world.rows(Screening)) == 1
    nurse.post(path, **form, queried=page.field("queried"))
    assert len(world.rows(Screening)) == 2


def test_a_result_is_shown_against_the_cut_off_of_its_own_day(world, nurse):
    world.enrol(send=False)
    world.do(staff_entry.enter, 1, "lel", FIVE, "paper", date(2026, 10, 1))
    world.do(catalogue.set_thresholds, "lel", {"total": {"cutoff": 10}})
    page = nurse.get("/patients/1")
    assert "Cutoff on the day: 5. It is now 10" in page
    assert "Positive at 10" not in page
    world.do(staff_entry.enter, 1, "lel", FIVE, "paper")
    page = nurse.get("/patients/1")
    assert "Total 5 Positive Cutoff then: 5 5 Negative" in page
    assert "Cutoff on the day: 5, then 10" in page


def test_two_results_on_one_day_stand_apart_under_one_date(world, nurse):
    world.enrol(send=False)
    for _ in range(2):
        world.do(staff_entry.enter, 1, "lel", FIVE, "paper")
    page = nurse.get("/patients/1")
    one, other = (float(a["x"][:-1]) for tag, a in page.elements if tag == "svg" and "x" in a)
    assert abs(one - other) >= 5
    assert page.html.count(">Jan 4, 2027</text>") == 1
    assert page.words.lower().count("not validated") == 1


def test_a_paged_list_gives_its_total(world, nurse):
    for _ in range(27):
        world.enrol(send=False)
    assert "1 to 25 of 27" in nurse.get("/patients")
    assert "26 to 27 of 27" in nurse.get("/patients?page=2")


def test_a_pause_is_given_an_end_date(world, nurse):
    world.enrol()
    assert nurse.post("/patients/1/status", status="paused", until="2027-01-01").error("until")
    page = nurse.post("/patients/1/status", status="paused", until="2027-02-01")
    assert "Screening is paused until Feb 1, 2027." in page
    page = nurse.post("/patients/1/pause", instrument="lel", paused="yes", until="2027-03-01")
    assert "Paused until Mar 1, 2027" in page
