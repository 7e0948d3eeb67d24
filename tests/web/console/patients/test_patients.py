"""The list, one patient's page, and what is done from it."""

import json
import re

import pytest
from sqlalchemy import event

import scoring
from bot.care.screenings import staff_entry
from bot.care.sending import outcomes
from bot.channels.messages import Arrival, DeliveryReport, Failure
from storage.models.messages import Message
from storage.models.patients import Patient
from storage.models.screenings import Enrolment
from storage.models.staff import AuditEntry, Staff
from tests.web.console.visiting import SWOLLEN, WELL
from tests.world import Phone

ANA = {
    **{"name": "Ana Ruiz", "record_id": "0042", "channel": "sms", "phone": "202 555 0142"},
    **{"language": "en", "timezone": "America/New_York", "instrument": "lel", "plan": "90d"},
}


def months_later(world, nurse, days=90):
    world.wait(days=days)
    nurse.become(world.rows(Staff)[0])


def test_every_error_in_the_enrolment_form_is_shown_beside_its_field(world, nurse):
    bad = {"name": " ", "phone": "555", "birth_date": "1950-02-30", "instrument": ""}
    page = nurse.post("/patients/new", **ANA | bad, other_plan="")
    assert all(map(page.error, bad))
    assert (page.field("record_id"), world.rows(Patient)) == ("0042", [])


def test_a_questionnaire_with_no_wording_says_what_to_load(nurse):
    page = nurse.post("/patients/new", **ANA | {"instrument": "lymph-q-function"})
    assert "LYMPH-Q licence" in page.error("instrument")


def test_a_telegram_patient_gets_a_qr_code_whose_link_works(world, nurse):
    page = nurse.post("/patients/new", **ANA | {"channel": "telegram"}, consented="yes")
    assert 'class="segno"' in page.html
    phone = Phone(world, "telegram", "7001", 1)
    assert "check-in" in phone.say(
        re.search(r"start=([\w-]+)", page.words)[1], arrival=Arrival.LINK
    )


def test_a_new_number_needs_consent_anew(world, nurse):
    world.enrol()
    assert "Waiting for consent" in nurse.post("/patients/1/edit", **ANA)
    page = nurse.post("/patients/1/consent", given="yes", method="signed form")
    assert "Given on Jan 4, 2027 (signed form)" in page


def test_a_schedule_is_changed_with_a_warning_if_screenings_would_overlap(world, nurse):
    world.enrol()
    page = nurse.post("/patients/1/schedules/1", plan="other", other_plan="2w")
    assert "screenings will overlap" in page
    assert world.rows(Enrolment)[0].plan == "2w"
    assert nurse.post("/patients/1/schedules/1", plan="other", other_plan="x").error("other_plan")


def test_a_further_questionnaire_is_added_and_can_be_paused_alone(world, nurse):
    phone = world.enrol()
    phone.complete(WELL)
    nurse.post("/patients/1/schedules/new", instrument="arm-check", plan="6m")
    world.send()
    assert "7 short questions" in phone.last
    nurse.post("/patients/1/pause", instrument="arm-check", paused="yes")
    assert [enrolment.paused for enrolment in world.rows(Enrolment)] == [False, True]


def test_an_unanswered_request_for_consent_can_be_sent_again(world, nurse):
    phone = world.enrol(consented=False)
    nurse.post("/patients/1/consent/ask")
    world.send()
    assert ["May we text you" in text for text in phone.texts] == [True, True]


def test_a_note_goes_on_the_timeline_under_its_authors_name(world, nurse):
    world.enrol()
    page = nurse.post("/patients/1/note", text="Prefers mornings.")
    assert "Note by Sam Coordinator Jan 4, 2027, 10:00 AM Prefers mornings." in page


def test_screen_now_sends_an_invitation(world, nurse):
    phone = world.enrol()
    phone.complete(WELL)
    assert "on its way" in nurse.post("/patients/1/screen", instrument="lel")
    world.send()
    assert "time for your check-in" in phone.last


def test_screenings_missed_while_paused_are_shown_and_resuming_sends_one(world, nurse):
    phone = world.enrol()
    phone.complete(WELL)
    nurse.post("/patients/1/status", status="paused")
    months_later(world, nurse, 200)
    assert "1 screening missed Due Apr 4, 2027: paused." in nurse.get("/patients/1")
    nurse.post("/patients/1/status", status="active")
    world.send()
    assert "time for your check-in" in phone.last


def test_a_hold_is_shown_and_lifted_only_once_someone_has_checked(world, nurse):
    world.enrol().say("wrong number")
    assert "Texts are on hold" in nurse.get("/patients/1")
    assert nurse.post("/patients/1/hold").error("checked")
    assert "Texts are on hold" not in nurse.post("/patients/1/hold", checked="yes")


@pytest.mark.parametrize(
    ("search", "found"),
    [("munoz ANA", "Muñoz"), ("b-7", "Cole"), ("(202) 555-0102", "Cole"), ("%", None), ("_", None)],
)
def test_patients_are_found_by_name_id_or_number(world, nurse, search, found):
    world.enrol(name="Ana Muñoz")
    world.enrol(name="Sam Cole", record_id="AB-77")
    page = nurse.post("/patients", search=search)
    assert [name for name in ("Muñoz", "Cole") if name in page] == [found] * bool(found)


def test_the_list_is_filtered(world, nurse):
    world.enrol(name="Has Alert").complete(SWOLLEN)
    world.enrol(name="Said Stop").say("STOP")
    world.enrol("ull27", name="Other Arm")
    names = {"group=alert": "Has Alert", "group=opted-out": "Said Stop"}
    names["instrument=ull27"] = "Other Arm"
    for query, name in names.items():
        page = nurse.get(f"/patients?{query}")
        assert [each for each in names.values() if each in page] == [name]


@pytest.mark.parametrize("path", ["/", "/patients", "/inbox"])
def test_a_longer_list_takes_no_more_queries(world, nurse, path):
    def queries_with(more):
        for _ in range(more):
            world.enrol().say("1", *SWOLLEN, "Could somebody ring me about my stockings?")
        nurse.get(path)
        made.clear()
        nurse.get(path)
        return len(made)

    made = []
    event.listen(world.clinic.database.engine, "before_cursor_execute", lambda *a: made.append(a))
    assert queries_with(1) == queries_with(3)


def test_the_page_charts_compares_and_maps_the_results(world, nurse):
    phone = world.enrol()
    phone.complete([0, 2, *WELL[2:]])
    months_later(world, nurse)
    phone.complete(SWOLLEN)
    page = nurse.get("/patients/1")
    assert "2 on Jan 4, 2027. 9 on Apr 4, 2027, which raised an alert." in page.html
    assert "Positive at 5 or more" in page
    assert "1. Tight skin, leg 0 Not at all 1 A little bit worse than before" in page
    assert "above the ankle 2 Somewhat 1 A little bit better than before" in page
    shades = {a["data-region"]: a["class"][-1] for _, a in page.elements if "data-region" in a}
    assert {region: n for region, n in shades.items() if n != "0"} == {"foot": "2", "ankle": "4"}


def test_an_unfinished_result_is_marked_unfinished(world, nurse):
    world.enrol().say(1, 3, 3)
    months_later(world, nurse, 8)
    page = nurse.get("/patients/1")
    assert "No score Total, Jan 12, 2027 (higher is worse) Positive Unfinished Wording" in page
    assert "No score on Jan 12, 2027, which raised an alert" in page.html


@pytest.mark.parametrize("key", scoring.built_in())
def test_every_instrument_can_be_entered_and_every_scale_is_charted(world, nurse, key):
    world.enrol(send=False)
    instrument = scoring.load(key)
    assert nurse.get(f"/patients/1/enter/{key}").status == 200
    answers = {f"q{item.number}": item.high for item in instrument.items}
    page = nurse.post(f"/patients/1/enter/{key}", mode="paper", **answers)
    for scale in instrument.scales:
        assert f'aria-label="{scale.name} over time, {scale.direction}:' in page.html
    assert "On paper" in nurse.get(f"/patients/1/results/{key}")


def test_an_answer_out_of_range_is_refused_beside_its_question(world, nurse):
    world.enrol("arm-check")
    page = nurse.post("/patients/1/enter/arm-check", mode="phone", q1="skip", q7="101")
    assert page.error("q7") == "Answer question 7 from 0 to 100."


def test_results_in_two_wordings_say_so(world, admin):
    world.enrol().complete(WELL)
    form = {"language": "en", "text": "\n".join(f"Invented {n}?" for n in "ABCDEFGHIJKLM")}
    path = "/settings/questionnaires/lel/wording"
    admin.post(path, **form, previewed=admin.post(path, **form).field("previewed"))
    world.do(staff_entry.enter, 1, "lel", dict(enumerate(WELL, 1)), "paper")
    page = admin.get("/patients/1")
    assert "Official wording" in page
    assert "different wordings" in page


def test_the_timeline_shows_a_text_that_was_not_delivered(world, nurse):
    world.enrol()
    sent = world.rows(Message)[0]
    report = DeliveryReport(sent.id, sent.provider_id, False, Failure.UNREACHABLE, "30006")
    outcomes.record_report(world.clinic, report)
    assert "Not delivered (30006)" in nurse.get("/patients/1")


def test_measurements_give_volume_difference_and_grade(world, nurse):
    world.enrol("ull27")
    form = {"limb": "arm", "affected_side": "left", "spacing_cm": "10"}
    form |= {"left1": "30", "left2": "30,0", "right1": "20"}
    assert nurse.post("/patients/1/measure", **form).error("right2")
    # Two cylinders 10 cm long: 10 × 30² / 4π and 10 × 20² / 4π.
    page = nurse.post("/patients/1/measure", **form, right2="20")
    assert "+398 ml (+125.0%) Grade II" in page
    assert "Left 716 ml, right 318 ml" in page


def test_looking_at_a_patient_is_audited_once_for_one_look(world, admin):
    world.enrol()
    admin.get("/patients/1")
    admin.get("/patients/1")
    assert admin.get("/settings/audit?patient=1").words.count("Sam Admin Viewed a patient") == 1


def test_an_admin_exports_one_patient(world, admin):
    world.enrol().complete(SWOLLEN)
    record = json.loads(admin.post("/patients/1/export").response.data)
    assert (record["name"], record["screenings"][0]["scores"]) == ("Ana Ruiz", {"total": 9})
    assert world.rows(AuditEntry)[-1].action == "exported a patient"


def test_erasure_needs_the_id_typed_and_an_opt_out_survives_it(world, admin):
    world.enrol(record_id="0042", phone="+12025550142").say("STOP")
    assert admin.post("/patients/1/erase", record_id="42").error("record_id")
    assert "No patients yet" in admin.post("/patients/1/erase", record_id="0042")
    assert "Ana" not in admin.get("/settings/audit")
    assert "Opted out of texts" in admin.post("/patients/new", **ANA, consented="yes")


def test_giving_a_patient_anothers_number_is_pointed_out(nurse):
    warning, ben = "Another patient has this number", ANA | {"name": "Ben Cole", "record_id": "7"}
    assert warning not in nurse.post("/patients/new", **ANA)
    assert warning in nurse.post("/patients/new", **ben)
    assert warning not in nurse.post("/patients/2/edit", **ben)
    assert warning not in nurse.post("/patients/2/edit", **ben | {"phone": "202 555 0177"})
    assert warning in nurse.post("/patients/2/edit", **ben)


def test_answers_given_in_spanish_are_shown_in_english(world, nurse):
    world.enrol(language="es").complete(SWOLLEN)
    page = nurse.get("/patients/1")
    assert "Swelling, ankle 4 Very much" in page
    assert "Ankle: very much" in page
    assert "In Spanish" in page


def test_a_swollen_part_of_an_arm_is_never_called_below_a_grade(world, nurse):
    world.enrol("ull27")
    form = {"limb": "arm", "affected_side": "left", "spacing_cm": "4"}
    for point in range(1, 6):
        form |= {f"left{point}": "22", f"right{point}": "20"}
    page = nurse.post("/patients/1/measure", **form)
    assert "+107 ml (+21.0%) Left arm" in page
    assert "cover 16 cm. Having no grade does not rule out swelling" in page


def test_a_number_that_cannot_exist_is_refused_unless_it_is_already_stored(world, nurse):
    impossible = {**ANA, "phone": "202-155-0142"}
    assert "No such phone number" in nurse.post("/patients/new", **impossible).error("phone")
    world.enrol()
    assert "No such phone number" in nurse.post("/patients/1/edit", **impossible).error("phone")
    with world.clinic.transaction() as work:
        work.session.get(Patient, 1).contact.address = "+12021550142"
    assert "Details saved" in nurse.post("/patients/1/edit", **impossible | {"name": "Ana Diaz"})
