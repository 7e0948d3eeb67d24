from bot.care.instruments import worsening_rules
from bot.care.screenings import staff_entry
from scoring import Rule, burden
from storage.models.staff import AuditEntry
from tests.arm_answers import answers_for
from tests.web.console.visiting import SWOLLEN

RULE = "/settings/thresholds/ull27/rule"


def patient_with(world, *scores):
    ana = world.enrol("ull27", send=False)
    for score in scores:
        answers = dict(enumerate(answers_for(score), 1))
        world.do(staff_entry.enter, ana.patient_id, "ull27", answers, "paper")
    return ana


def test_the_page_states_the_delay_beside_the_gain_and_simulates_only_once(world, admin):
    patient_with(world, 75, 62, 75)
    page = admin.get(RULE)
    assert "alert at 6% of screenings, against 20%" in page
    assert "32% alert at once, against 71%. Another 34% alert 4 weeks later" in page
    assert "Alerts at once 1 0" in page
    assert "Re-checks asked for 0 1" in page
    simulations = burden.compare_rules.cache_info().misses
    admin.get(RULE)
    assert burden.compare_rules.cache_info().misses == simulations


def test_an_admin_chooses_the_rule_and_it_is_audited(world, admin):
    assert admin.post(RULE, rule="cusum").error("rule") == "Choose a rule."
    assert "Worsening follows the confirming rule" in admin.post(RULE, rule="confirm")
    assert "ull27 confirm" in [entry.detail for entry in world.rows(AuditEntry)]
    assert patient_with(world, 75, 62).alerts == []


def test_an_instrument_of_unknown_noise_cannot_be_given_the_rule(admin):
    refused = admin.post("/settings/thresholds/lel/rule", rule="confirm")
    assert (refused.status, "lel has none" in refused) == (422, True)


def test_a_watched_patient_is_listed_until_the_recheck(world, nurse):
    world.do(worsening_rules.set_rule, "ull27", Rule.CONFIRM)
    assert "being watched" not in nurse.get("/")
    ana = patient_with(world, 75, 62)
    assert "1 being watched" in nurse.get("/")
    assert "Ana Ruiz" in nurse.get("/watching")
    assert "We will ask again on" in nurse.get(f"/patients/{ana.patient_id}")
    ana.say("CHECK", *answers_for(75))
    assert "Nobody is being watched" in nurse.get("/watching")


def test_follow_up_questions_are_turned_on_and_show_on_the_alert_and_the_body(world, admin):
    assert admin.post("/settings/follow-up-questions").error("state")
    assert "questions are on" in admin.post("/settings/follow-up-questions", state="on")
    ana = world.enrol()
    ana.complete([*SWOLLEN, "left", "yes"])
    page = admin.get(f"/patients/{ana.patient_id}")
    assert "They say it is on the left and it is new." in page
    side, shaded = None, set()
    for _, attrs in page.elements:
        side = attrs.get("data-side", side)
        if "data-region" in attrs and "shade-0" not in attrs["class"]:
            shaded.add(side)
    assert shaded == {"left"}
