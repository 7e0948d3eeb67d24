import pytest

from bot.errors import Refused
from bot.exchange.rosters import importer
from bot.exchange.rosters.fields import recognise
from storage.models.patients import Patient
from tests.exchange.rosters.lists import NUMBER, csv, preview, run
from tests.exchange.sheets import workbook


def asked_about(world, text, **options):
    return [column.header for column in preview(world, text, **options).mapping.questions]


@pytest.mark.parametrize(
    ("field", "headers"),
    [
        ("id", ["participant_id", "M.R.N.", "Patient #", "Medical Record No."]),
        ("first_name", ["name_first", "PatientFirstName", "Given name", "PAT_FIRST_NAME"]),
        ("name", ["Patient", "Name (Last, First)", "Patient's name*"]),
        ("phone", ["phone_1", "Pt Cell #", "Phone (mobile)", "cellphone", "Contact no"]),
        ("birth_date", ["D.O.B. (dd/mm/yyyy)", "birthdate", "Fecha de nacimiento"]),
        ("language", ["Pt. preferred language", "language_code", "Pref. Lang", "Lang pref"]),
        ("surgery_date", ["Surg. date", "Date of oper"]),
        ("consent", ["Consent (SMS)", "Consent (1=yes, 0=no)", "Opted in to texts"]),
        ("allowed", ["allowsms", "Texting allowed?", "OK to contact"]),
        ("opted_out", ["Opted out of texts", "DoNotContact", "Don't text", "No SMS"]),
        ("deceased", ["is_deceased", "DEATH_DATE", "Patient died?"]),
    ],
)
def test_a_header_is_read_by_its_words(field, headers):
    assert [recognise(header) for header in headers] == [field] * len(headers)


@pytest.mark.parametrize(
    "header",
    [
        *("Consent (biobank)", "Study consent", "Consent (0=yes, 1=no)", "No consent"),
        *("Cell [daughter]", "Emergency contact phone", "Spouse deceased", "Not deceased"),
        *("Phone pref", "Contact pref.", "SMS cons", "Clin", "Pref. Lang of carer"),
    ],
)
def test_a_qualified_header_is_not_the_plain_one(header):
    assert recognise(header) is None


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Consent (biobank)", "yes"),
        ("Mortality review", ""),
        ("Communication preference", "Letter"),
        ("SMS", "N"),
        ("Comments", "pt passed away in May"),
        ("Comments", "asked us not to text her"),
        ("Status", "Withdrawn"),
        ("", "DECEASED"),
        ("Verstorben", "ja"),
        ("flag_7", "1"),
        ("Reach out", "No - see notes"),
        ("Mobile (checked)", "202-555-0150"),
        ("Speaks", "Spanish"),
    ],
)
def test_an_unread_column_that_may_matter_stops_the_import(world, header, cell):
    text = csv({"Consent": "yes", header: cell})
    assert asked_about(world, text) == [header]
    with pytest.raises(Refused, match="Say what each column is"):
        run(world, text, skip_bad=True)
    run(world, text, columns=[("ignore", "F")])
    assert len(world.rows(Patient)) == 1


def test_the_usual_other_columns_are_only_named(world):
    others = {"Sex": "F", "Race": "Declined", "Smoker": "No", "Last contact": "2026-05-01"}
    roster = preview(world, csv(others | {"Emergency contact": "Luis", "Cell (kin)": "2025550177"}))
    assert roster.steps[0].line.patient.phone == NUMBER
    assert importer.unread_note(roster).startswith("Columns not read: E (Sex), F (Race), ")


def test_a_cell_beyond_a_workbooks_last_header_is_looked_at(world):
    rows = [["MRN", "Name", "Phone"], ["1", "Ana Ruiz", NUMBER, None, "died"]]
    assert asked_about(world, workbook(List=rows), instrument="lel") == [""]


def test_the_mobile_is_preferred_and_two_that_differ_are_asked_about(world):
    row = {"Phone": "202-555-0190", "Cell Tel": NUMBER, "Mobile": NUMBER}
    assert preview(world, csv(row)).steps[0].line.patient.phone == NUMBER
    assert asked_about(world, csv(row | {"Mobile": "202-555-0191"})) == ["Mobile"]


UNKNOWN = f"Weekly list\n\nRef,Who,Reach on\n7,Ana Ruiz,{NUMBER}\n"
CHOICES = [("id", "ref"), ("name", "B"), ("phone", "Reach on")]


def test_unknown_headers_are_mapped_once_and_remembered_in_any_order(world):
    assert preview(world, UNKNOWN).mapping.missing == ["id", "name", "phone", "instrument"]
    run(world, UNKNOWN, columns=CHOICES, instrument="lel")
    run(world, "WHO;Reach on;Ref\nSam Cole;2025550150;8\n", instrument="lel")
    assert [(p.record_id, p.name) for p in world.rows(Patient)] == [
        ("7", "Ana Ruiz"),
        ("8", "Sam Cole"),
    ]
    forgotten = preview(world, UNKNOWN, columns=[("auto", "Ref")], instrument="lel")
    assert forgotten.mapping.missing == ["id"]


def test_a_preview_remembers_nothing(world):
    preview(world, UNKNOWN, columns=CHOICES, instrument="lel")
    assert not preview(world, UNKNOWN, instrument="lel").mapping.is_settled


def test_a_dismissal_does_not_cover_a_new_kind_of_remark(world):
    run(world, csv({"Notes": "declined flu jab"}), columns=[("ignore", "Notes")])
    assert asked_about(world, csv({"Notes": "declined a visit"})) == []
    assert asked_about(world, csv({"Notes": "died on Friday"})) == ["Notes"]


def test_a_choice_of_a_column_that_is_not_there_lists_those_that_are(world):
    with pytest.raises(Refused, match=r"no column 'Cell'.* A \(MRN\), B \(Name\)"):
        preview(world, csv(), columns=[("phone", "Cell")])


def test_a_file_with_no_header_does_not_lose_its_first_patient(world):
    with pytest.raises(Refused, match="No header"):
        preview(world, f"1,Ana Ruiz,{NUMBER}\n2,Sam Cole,2025550150\n")
