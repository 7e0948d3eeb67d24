"""Settings, and files in and out."""

from io import BytesIO
from pathlib import Path

import pytest

from bot.care.instruments import catalogue
from storage.models.screenings import StoredWording
from storage.models.staff import AuditEntry, Staff
from tests.scoring.invented import plain_list, with_boxes
from tests.web.console.visiting import SWOLLEN, WELL

SAMPLES = Path(__file__).parents[4] / "docs" / "samples"
THRESHOLDS = "/settings/thresholds/lel"
WORDING = "/settings/questionnaires/arm-check/wording"
ITEMS = "\r\n".join(f"Invented question {letter}?" for letter in "ABCDEFG")


def upload(data, name="file.csv"):
    return BytesIO(data), name


def thresholds(world):
    with world.clinic.read_only() as work:
        return catalogue.thresholds(work, "lel")


def test_a_threshold_is_replayed_on_the_clinics_history_before_it_is_saved(world, admin):
    world.enrol().complete(SWOLLEN)
    world.enrol().complete([3, *WELL[1:]])
    form = {"total-cutoff": "3", "total-worsening": "5"}
    preview = admin.post(THRESHOLDS, **form)
    assert "Replayed on 2 results from 2 patients" in preview
    assert "In all 1 2" in preview
    assert thresholds(world) == {}
    assert "3 or more (set by this clinic)" in admin.post(
        THRESHOLDS, **form, replayed=preview.field("replayed")
    )
    assert thresholds(world) == {"total": {"cutoff": 3}}


def test_a_number_changed_after_the_preview_is_previewed_again(world, admin):
    seen = admin.post(THRESHOLDS, **{"total-cutoff": "3"}).field("replayed")
    assert "Nothing has been saved" in admin.post(
        THRESHOLDS, **{"total-cutoff": "30"}, replayed=seen
    )
    assert thresholds(world) == {}


def test_a_threshold_off_the_scale_is_refused_beside_its_box(admin):
    assert "0 to 52" in admin.post(THRESHOLDS, **{"total-cutoff": "53"}).error("total-cutoff")


def test_the_alert_burden_is_beside_the_ull27_thresholds_and_marked_simulated(admin):
    assert "Alert burden Simulated" in admin.get("/settings/thresholds/ull27")


def test_alerts_go_to_the_recipients_that_an_admin_sets(world, admin):
    assert admin.post("/settings/recipients", alert_to="not-an-address").error("alert_to")
    admin.post("/settings/recipients", alert_to="a@clinic.example,\r\nb@clinic.example")
    world.enrol().complete(SWOLLEN)
    assert sorted(email.to for email in world.emails()) == ["a@clinic.example", "b@clinic.example"]


def test_an_edited_text_reaches_patients_unless_it_drops_what_it_must_keep(world, admin):
    assert "STOP" in admin.post("/settings/texts/en/help", text="Ring us.").error("text")
    admin.post("/settings/texts/en/help", text="Ring {phone}, or reply STOP.")
    assert "Ring 202-555-0100, or reply STOP." in world.enrol().say("HELP")


def test_the_only_admin_cannot_lock_the_clinic_out(world, admin):
    mine = f"/settings/staff/{world.rows(Staff)[0].id}"
    assert "only admin" in admin.post(mine, name="Sam", role="viewer").error("role")
    assert admin.post(f"{mine}/disable").status == 409


def test_wording_is_previewed_with_its_cost_and_then_loaded(world, admin):
    preview = admin.post(WORDING, language="en", file=upload(ITEMS.encode("utf-16")))
    assert "SMS segments" in preview
    assert world.rows(StoredWording) == []
    page = admin.post(WORDING, language="en", text=ITEMS, previewed=preview.field("previewed"))
    assert "English: official, version 1" in page
    assert "Invented question A?" in world.enrol("arm-check").say("1")


def test_fragments_are_loaded_only_if_the_admin_says_that_they_are_whole(admin):
    address, text = WORDING.replace("arm-check", "ull27"), plain_list("ull27")
    assert "no stem before" in admin.post(address, language="en", text=text).error("text")
    preview = admin.post(address, language="en", text=text, whole_questions="yes")
    assert "Worse end: 5 Always" in preview


def test_a_faulty_stored_wording_is_pointed_out_and_can_be_reset(world, admin):
    world.do(catalogue.load_wording, "lel", with_boxes())
    assert "Item 1 holds the form's answer boxes" in admin.get("/settings/questionnaires")
    assert "answer boxes" not in admin.post("/settings/questionnaires/lel/reset", language="en")


def test_wording_with_an_item_missing_is_refused_and_kept_in_the_box(admin):
    page = admin.post(WORDING, language="en", text=ITEMS.rpartition("\r\n")[0])
    assert "7 items" in page.error("text")
    assert "Invented question F?" in page


def test_a_clinics_own_questionnaire_is_added_and_offered(admin):
    assert admin.post("/settings/questionnaires/new", text="key =").error("text")
    admin.post("/settings/questionnaires/new", text=(SAMPLES / "sleeve-comfort.toml").read_text())
    assert "Sleeve comfort" in admin.get("/patients/new")


@pytest.mark.parametrize(("kind", "start"), [("csv", b"\xef"), ("redcap", b"PK"), ("fhir", b"{")])
def test_an_export_is_streamed_and_audited(world, admin, kind, start):
    world.enrol().complete(WELL)
    response = admin.post("/settings/export", format=kind).response
    assert "Content-Length" not in response.headers
    assert response.data.startswith(start)
    assert world.rows(AuditEntry)[-1].detail == f"{kind}, with identifiers"


def test_an_export_can_leave_out_identifiers(world, admin):
    world.enrol().complete(WELL)
    assert b"Ruiz" in admin.post("/settings/export", format="csv").response.data
    assert (
        b"Ruiz" not in admin.post("/settings/export", format="csv", anonymous="yes").response.data
    )
