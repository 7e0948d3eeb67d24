import sqlite3
from datetime import date

import pytest

from bot.care.accounts import staff
from bot.care.patients import registry
from bot.errors import Refused
from bot.exchange.rosters import importer
from storage.models.patients import Consent, Patient
from storage.models.screenings import Enrolment
from storage.models.staff import AuditEntry, Role, Staff
from tests.exchange.rosters.lists import csv, many, preview, run
from tests.exchange.sheets import SAMPLES, workbook
from tests.world import STAFF

SAMPLE = (SAMPLES / "roster.csv").read_text("utf-8")


def test_the_sample_enrols_each_patient_as_written(world):
    run(world, SAMPLE)
    with world.clinic.read_only() as work:
        ana, joan = (registry.details_of(registry.require(work, id)) for id in ("0042", "0107"))
    born = date(1951, 3, 27)
    assert ana == registry.Details(
        "0042",
        "Ana Muñoz (fictional)",
        "+12025550142",
        born,
        "America/New_York",
        "es",
        answer_by="text",
    )
    assert joan.name == "Park, Joan (fictional)"
    assert [e.instrument for e in world.rows(Enrolment)] == ["lel", "ull27", "lel", "arm-check"]
    assert [p.consent for p in world.rows(Patient)] == ["given", "given", "needed", "given"]


def test_an_imported_patient_is_invited_by_the_next_tick(world):
    run(world, csv({"Consent": "yes"}))
    world.wait(seconds=5)
    assert "13 " in world.stranger("+12025550142").last


def test_a_patient_whose_consent_is_no_is_never_texted(world):
    run(world, csv({"Consent": "No"}))
    world.live(2)
    assert world.channels["sms"].sent == []


def test_a_preview_changes_nothing(world):
    assert preview(world, SAMPLE).summary() == "new patient: 4"
    assert world.rows(Patient) == []


def test_importing_twice_changes_nothing(world):
    def counts():
        return [len(world.rows(table)) for table in (Patient, Enrolment, Consent, AuditEntry)]

    run(world, SAMPLE)
    before = counts()
    assert run(world, SAMPLE) == 0
    assert counts() == before


def test_an_import_never_undoes_an_opt_out(world):
    phone = world.enrol(record_id="0042", phone="+12025550142")
    phone.say("STOP")
    sent = len(phone.texts)
    text = csv({"Consent": "yes", "Instrument": "ull27"})
    assert "opted out" in preview(world, text).notes[0]
    run(world, text)
    world.live(2)
    assert (phone.record["opted_out"], len(phone.texts)) == (True, sent)


def test_an_import_never_undoes_a_refusal(world):
    run(world, csv({"Consent": "no"}))
    assert run(world, csv({"Consent": "yes"})) == 0
    assert world.rows(Patient)[0].consent == "declined"


def test_a_later_roster_can_record_consent_that_was_missing(world):
    run(world, csv())
    run(world, csv({"Consent": "yes"}))
    assert world.rows(Patient)[0].consent == "given"


def test_one_bad_row_stops_them_all(world):
    with pytest.raises(Refused, match="Nothing was imported"):
        run(world, csv({}, {"MRN": "0043", "Phone": "555"}))
    assert world.rows(Patient) == []


def test_the_good_rows_can_be_taken_alone(world):
    run(world, csv({}, {"MRN": "0043", "Phone": "555"}), skip_bad=True)
    assert [patient.record_id for patient in world.rows(Patient)] == ["0042"]


def test_a_patient_may_have_a_row_for_each_instrument(world):
    roster = preview(world, csv({}, {"Instrument": "ULL-27"}, {}))
    assert roster.summary() == "new patient: 1, further instrument: 1, already enrolled: 1"
    importer.apply(world.clinic, roster, by=STAFF)
    assert [e.instrument for e in world.rows(Enrolment)] == ["lel", "ull27"]


@pytest.mark.parametrize(
    "phone", ["2025550142.0", "\u202a+1 (202) 555‑0142\u202c", "'+12025550142", "1.202.555.0142"]
)
def test_a_phone_is_read_through_any_punctuation(world, phone):
    assert preview(world, csv({"Phone": phone})).steps[0].line.patient.phone == "+12025550142"


def test_a_workbook_with_other_headers_and_no_instrument_column_is_read(world):
    rows = [
        ["Patient ID", "LAST", "First", "Home phone", "Cell", "Date of Birth", "Language", "TZ"],
        ["0042", "Ruiz", "Ana", 2025550100, 2025550142, date(1950, 3, 4), "Spanish", "CST"],
    ]
    (step,) = preview(world, workbook(List=rows), instrument="ull27").steps
    assert step.line.instrument == "ull27"
    assert step.line.patient == registry.Details(
        *("0042", "Ana Ruiz", "+12025550142", date(1950, 3, 4), "America/Chicago", "es"),
        given_name="Ana",
        family_name="Ruiz",
    )


@pytest.mark.parametrize(
    ("column", "cell", "cause"),
    [
        ("Phone", "1.20256E+10", "digits are lost"),
        ("Phone", "555-0142", "not a whole phone number"),
        ("Phone", "", "Enter the mobile number"),
        ("MRN", "4.2E+15", "digits are lost"),
        ("Phone", "000-000-0000", "placeholder"),
        ("Phone", "(999) 999-9999", "placeholder"),
        ("MRN", "", "id is missing"),
        ("MRN", "N/A", "id is missing"),
        ("MRN", "Total: 4", "not an id"),
        ("Name", "NULL", "name is missing"),
        ("Name", "JosÃ© Ruiz", "damaged"),
        ("Name", "Mu?oz", "question marks"),
        ("Name", "#REF!", "spreadsheet error"),
        ("DOB", "2050-01-01", "between 1900 and today"),
        ("Instrument", "lymph-q-sleeve", "Sign the LYMPH-Q licence"),
        ("Consent", "maybe", "not yes or no"),
        ("Phone", "123-456-7890", "No such phone number"),
        ("Phone", "202-155-0142", "No such phone number"),
        ("Name", "Ana Ruiz (DECEASED)", "may tell of a death"),
        ("Language", "do not text", "may tell of a death"),
        ("Deceased", "2", "not yes or no"),
        ("Date of death", "1900-01-01", "placeholder"),
        ("Time zone", "Mars", "not known"),
        ("Every", "often", "not a schedule"),
        ("Start", "1950-03-27", "more than 50 years"),
    ],
)
def test_a_bad_cell_is_named_by_row_column_and_cause(world, column, cell, cause):
    (problem,) = preview(world, csv({column: cell})).problems
    assert (problem.row, problem.column[2:]) == (2, f"({column})")
    assert cause in problem.cause


@pytest.mark.parametrize(
    "change", [{"Name": "Eva Ruiz"}, {"Phone": "202-555-0143"}, {"Consent": "no"}]
)
def test_rows_that_share_an_id_must_agree(world, change):
    (problem,) = preview(world, csv({"Consent": "yes"}, {"Consent": "yes"} | change)).problems
    assert "Row 2 has the same id" in problem.cause


@pytest.mark.parametrize("change", [{"Every": "30d"}, {"Start": "2027-06-01"}])
def test_two_schedules_for_one_instrument_are_not_settled_by_row_order(world, change):
    usual = {"Every": "90d", "Start": ""}
    (problem,) = preview(world, csv(usual, usual | change)).problems
    assert (problem.row, problem.column[3:-1]) == (3, *change)
    assert "Row 2 has the same id and instrument" in problem.cause


def test_an_id_may_begin_like_a_totals_row(world):
    assert preview(world, csv({"MRN": "SUM-001"})).steps[0].line.patient.record_id == "SUM-001"


@pytest.mark.parametrize("header", ["Consent given", "Consent to SMS", "Consent [Y/N]"])
def test_a_refusal_is_read_under_any_usual_header(world, header):
    assert preview(world, csv({header: "No"})).steps[0].line.consent is False


@pytest.mark.parametrize(
    ("columns", "consent"),
    [
        ({"Opted out": "Yes", "Consent": "Yes"}, False),
        ({"DO NOT TEXT": "x"}, False),
        ({"Opt out": "No", "Consent": "Yes"}, True),
        ({"Opt out": "No", "Consent": ""}, None),
    ],
)
def test_an_opt_out_is_a_refusal_and_the_lack_of_one_is_not_consent(world, columns, consent):
    assert preview(world, csv(columns)).steps[0].line.consent is consent


@pytest.mark.parametrize("header", ["DOB dd/mm/yyyy", "DOB [DD.MM.YY]", "Birth date: d-m-yyyy"])
def test_a_header_may_show_the_order_of_its_dates_in_any_way(world, header):
    (step,) = preview(world, csv({header: "03/04/1950"})).steps
    assert step.line.patient.birth_date == date(1950, 4, 3)


def test_an_import_does_not_overwrite_a_patient_on_file(world):
    run(world, csv())
    assert "different phone" in preview(world, csv({"Phone": "202-555-0143"})).problems[0].cause


def test_an_id_that_lost_its_zeros_does_not_become_a_second_patient(world):
    run(world, csv())
    assert "leading zeros" in preview(world, csv({"MRN": "42"})).problems[0].cause


@pytest.mark.parametrize(
    ("phone", "fault", "is_landline"),
    [
        ("07700 900123", None, False),
        ("07700 90012", "number", False),
        ("020 7946 0123", None, True),
    ],
)
def test_a_british_number_is_judged_by_its_range(make_world, phone, fault, is_landline):
    roster = preview(make_world(region="GB", clinic_phone="020 7946 0000"), csv({"Phone": phone}))
    assert [fault in problem.cause for problem in roster.problems] == ([True] if fault else [])
    assert any("landline" in note for note in roster.notes) is is_landline


@pytest.mark.parametrize(
    ("cell", "is_landline"), [("202-555-0142 (M)", False), ("Home: 202-555-0142", True)]
)
def test_a_label_beside_a_number_is_understood(world, cell, is_landline):
    roster = preview(world, csv({"Phone": cell}))
    assert roster.steps[0].line.patient.phone == "+12025550142"
    assert any("landline" in note for note in roster.notes) is is_landline


@pytest.mark.parametrize(
    ("cell", "language", "is_noted"),
    [("Spanish, Castilian", "es", False), ("Tagalog", "en", True), ("Declined", "en", True)],
)
def test_a_language_that_we_lack_is_english_with_a_note(world, cell, language, is_noted):
    roster = preview(world, csv({"Language": cell}))
    assert roster.steps[0].line.patient.language == language
    assert any("English" in note for note in roster.notes) is is_noted


def test_the_facts_of_a_patients_care_are_imported(world):
    world.do(staff.add, "kim@clinic.example", "Kim Oh", Role.COORDINATOR)
    row = {"Laterality": "Lt arm", "Known lymphoedema": "Y", "Cancer type": "Breast"}
    run(world, csv(row | {"Date of surgery": "3/27/2024", "Site": "North", "Nurse": "Oh, Kim"}))
    (patient,) = world.rows(Patient)
    facts = [getattr(patient, name) for name in registry.FACTS]
    assert facts == ["left", True, "Breast", date(2024, 3, 27), "North", world.rows(Staff)[0].id]


def test_a_fact_that_cannot_be_read_is_left_out_with_a_note(world):
    roster = preview(world, csv({"Side": "inner", "Nurse": "Nobody Here"}))
    patient = roster.steps[0].line.patient
    assert (patient.affected_side, patient.nurse_id) == (None, None)
    assert [note.endswith("It is left out.") for note in roster.notes] == [True, True]


@pytest.fixture
def short_turns(monkeypatch):
    """Several transactions, however fast the machine."""
    monkeypatch.setattr(importer, "TURN_SECONDS", 0)


@pytest.mark.usefixtures("short_turns")
def test_an_interrupted_import_is_finished_by_importing_again(world):
    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(world, many(300), progress=interrupt)
    done = len(world.rows(Patient))
    assert 0 < done < 300
    assert run(world, many(300)) == 300 - done


def test_a_row_that_changed_since_its_preview_is_reported(world):
    roster = preview(world, csv())
    world.enrol(record_id="0042", name="Eva Ruiz")
    with pytest.raises(Refused, match="Row 2 changed on file"):
        importer.apply(world.clinic, roster, by=STAFF)


@pytest.mark.usefixtures("short_turns")
def test_another_connection_can_write_part_way_through_an_import(make_world, tmp_path):
    path = tmp_path / "shared.sqlite3"
    seen = []

    def write(done, total):
        other = sqlite3.connect(path, timeout=0, isolation_level=None)
        other.execute("BEGIN IMMEDIATE")
        seen.append(other.execute("SELECT count(*) FROM patients").fetchone()[0])
        other.close()

    run(make_world(database_url=f"sqlite:///{path}"), many(300), progress=write)
    assert seen[0] < seen[-1] == 300
