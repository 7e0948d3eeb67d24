import csv
import io
import json
import re
import zipfile
from datetime import date, datetime

import pytest
from fhir.resources.R4B.bundle import Bundle

import scoring
from bot.care.instruments import catalogue
from bot.care.screenings import staff_entry
from bot.exchange import wording_import
from bot.exchange.answer_sheets import score_sheet
from bot.exchange.exports import download, query
from storage.models.staff import AuditEntry
from tests.exchange.rosters.lists import run
from tests.scoring.invented import filled_template
from tests.world import STAFF

LICENSED = [key for key, instrument in scoring.built_in().items() if not instrument.wordings]


@pytest.fixture
def clinic(world):
    """A patient with a texted screen and one of every instrument on paper, and one just invited."""
    for key in LICENSED:
        world.do(wording_import.load, key, filled_template(key))
    ana = world.enrol(name="=Ana Muñoz", record_id="MRN-0042", birth_date=date(1951, 3, 27))
    ana.say(1951, 2, "skip", *[1] * 11)
    world.wait(days=10)
    for key, instrument in scoring.built_in().items():
        answers = {i.number: i.low + i.number % (i.high - i.low + 1) for i in instrument.items}
        world.do(staff_entry.enter, ana.patient_id, key, answers | {7: None}, "paper")
    world.enrol("ull27", name="Joan Park", record_id="MRN-0043")
    return world.clinic


def export(clinic, kind, **options):
    return b"".join(download.begin(clinic, kind, by=STAFF, **options).chunks)


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return archive.read("data_dictionary.csv"), archive.read("records.csv")


def text(clinic, kind, **options):
    data = export(clinic, kind, **options)
    return (b"".join(unzipped(data)) if kind == "redcap" else data).decode()


def resources(clinic, kind, **options):
    entries = json.loads(export(clinic, "fhir", **options))["entry"]
    return [entry["resource"] for entry in entries if entry["resource"]["resourceType"] == kind]


def leaves(value, key=None):
    if isinstance(value, dict | list) and value:
        pairs = value.items() if isinstance(value, dict) else ((key, item) for item in value)
        for name, item in pairs:
            yield from leaves(item, name)
    else:
        yield key, value


def test_csv_has_a_row_for_each_screening_with_its_items_and_scores(clinic):
    table = rows(export(clinic, "csv"))
    expected = {
        **{"id": "MRN-0042", "name": "'=Ana Muñoz", "phone": "'+12025550101", "mode": "sms"},
        **{"wording": "unvalidated-en-1", "opened": "2027-01-04T10:00:00-05:00"},
        **{"lel_1": "2", "lel_2": "", "lel_total": str(13 * 13 / 12), "positive": "true"},
        "ull27_1": "",
    }
    assert {name: table[0][name] for name in expected} == expected
    assert [row["status"] for row in table] == ["completed"] * 11 + ["invited"]


@pytest.mark.parametrize("kind", ["csv", "redcap"])
def test_exported_answers_score_the_same_again(clinic, kind):
    data = export(clinic, kind)
    data = unzipped(data)[1] if kind == "redcap" else data
    for key, instrument in scoring.built_in().items():
        loaded = [scoring.parse_wording(instrument, filled_template(key)).wording]
        scored = score_sheet(instrument, data, loaded)
        stored = [
            {s.key: row[f"{key.replace('-', '_')}_{s.key}"] for s in instrument.scales}
            for row in rows(data)
            if row["instrument"] == key
        ]
        assert all(stored[0].values()) or key == "arm-check"
        assert [result.scores for _, result in scored.results] == [
            {scale: float(cell) if cell else None for scale, cell in row.items()} for row in stored
        ]


@pytest.mark.parametrize("kind", ["csv", "redcap"])
def test_each_exported_row_is_scored_by_the_table_it_was_asked_with(world, kind):
    key = "lymph-q-sleeve"
    for language, score in (("en", 40), ("es", 41), ("en", 39)):
        filled = filled_template(key, language).replace("30 = 40", f"30 = {score}")
        world.do(wording_import.load, key, filled)
        patient = world.enrol(key, language=language).patient_id
        world.do(staff_entry.enter, patient, key, dict.fromkeys(range(1, 11), 3), "paper")
    data = export(world.clinic, kind)
    data = unzipped(data)[1] if kind == "redcap" else data
    with world.clinic.read_only() as work:
        current = [catalogue.current_wording(work, key, "en")]
        named = catalogue.wordings_by_name(work, key)
    scored = score_sheet(scoring.load(key), data, current, named=named)
    assert [s for _, result in scored.results if (s := result.scores["score"])] == [40, 41, 39]


@pytest.mark.parametrize("kind", download.FORMATS)
def test_identifiers_can_be_left_out(clinic, kind):
    telling = ["MRN-0042", "Muñoz", "2025550101", "1951-03-27", "2027-01-04"]
    full, bare = text(clinic, kind), text(clinic, kind, identifiers=False)
    assert [word for word in telling if word in full] == telling
    assert [word for word in telling if word in bare] == []


def test_without_identifiers_the_days_between_screenings_remain(clinic):
    table = rows(export(clinic, "csv", identifiers=False))
    assert [(row["id"], row["opened"], row["day"]) for row in table[:2]] == [
        ("P1", "2027", "0"),
        ("P1", "2027", "10"),
    ]


@pytest.mark.parametrize("kind", ["redcap", "fhir"])
def test_licensed_wording_is_left_out_unless_asked_for(clinic, kind):
    words = ["Invented question 1?", "Invented instructions", "Awful"]
    usual, asked = text(clinic, kind), text(clinic, kind, licensed_wording=True)
    assert [word for word in words if word in usual] == []
    assert [word for word in words if word in asked] == words
    assert "How much heaviness have you noticed in your leg?" in usual


def test_redcap_records_match_their_dictionary(clinic):
    dictionary, records = map(rows, unzipped(export(clinic, "redcap")))
    fields = {field["Variable / Field Name"]: field for field in dictionary}
    assert list(records[0]) == list(fields)
    assert all(re.fullmatch(r"[a-z][a-z0-9_]*", name) for name in fields)
    assert len({record["record_id"] for record in records}) == 12
    for name, field in fields.items():
        choices = re.findall(r"(\d+), ", field["Choices, Calculations, OR Slider Labels"])
        if allowed := {"yesno": ["0", "1"], "radio": choices}.get(field["Field Type"]):
            assert {record[name] for record in records} <= {"", *allowed}


@pytest.mark.parametrize("options", [{}, {"identifiers": False, "licensed_wording": True}])
def test_the_fhir_bundle_is_valid_and_every_reference_resolves(clinic, options):
    data = export(clinic, "fhir", **options)
    Bundle.model_validate_json(data)
    values = list(leaves(json.loads(data)))
    urls = [value for key, value in values if key == "fullUrl"]
    references = {value for key, value in values if key in ("reference", "questionnaire")}
    assert len(set(urls)) == len(urls)
    assert references
    assert references <= set(urls)
    assert [key for key, value in values if value in (None, "", [], {})] == []


def test_fhir_has_an_observation_for_each_score_derived_from_its_response(clinic):
    observations = resources(clinic, "Observation")
    first, response = observations[0], resources(clinic, "QuestionnaireResponse")[0]
    assert len(observations) == 1 + (1 + 1 + 4 + 6 + 6 * 2)  # arm-check's comfort was skipped
    assert first["valueQuantity"]["value"] == 13 * 13 / 12
    assert first["interpretation"][0]["coding"][0]["code"] == "POS"
    assert first["derivedFrom"] == [{"reference": f"urn:uuid:{response['id']}"}]
    assert first["effectiveDateTime"].endswith("-05:00")


def test_fhir_answers_are_among_the_questionnaires_options(clinic):
    options = resources(clinic, "Questionnaire")[0]["item"][1]["answerOption"]
    (answer,) = resources(clinic, "QuestionnaireResponse")[0]["item"][0]["answer"]
    assert [option["extension"][0]["valueDecimal"] for option in options] == [0, 1, 2, 3, 4]
    assert answer["valueCoding"] == options[2]["valueCoding"]


def test_a_screen_that_is_positive_without_a_score_is_not_lost_from_fhir(world):
    world.do(staff_entry.enter, world.enrol().patient_id, "lel", {1: 4, 2: 4}, "phone")
    Bundle.model_validate_json(export(world.clinic, "fhir"))
    (observation,) = resources(world.clinic, "Observation")
    assert "valueQuantity" not in observation
    assert observation["interpretation"][0]["coding"][0]["code"] == "POS"


def test_a_fhir_transaction_puts_the_same_resources_at_the_same_places_each_time(world, clinic):
    def places():
        data = export(clinic, "fhir-transaction")
        assert Bundle.model_validate_json(data).type == "transaction"
        entries = json.loads(data)["entry"]
        for entry in entries:
            address = "{resourceType}/{id}".format(**entry["resource"])
            assert entry["request"] == {"method": "PUT", "url": address}
        references = {value for key, value in leaves(entries) if key == "reference"}
        urls = [entry["request"]["url"] for entry in entries]
        assert references <= set(urls)
        return urls

    first = places()
    world.enrol(name="Sam Cole")
    assert len(set(first)) == len(first)
    assert {url.partition("/")[0] for url in set(places()) ^ set(first)} == {
        "Patient",
        "QuestionnaireResponse",
    }


def test_fhir_gives_a_names_parts_only_where_they_are_known(world):
    run(world, "MRN,First,Last,Cell\n1,Ana Sol,Ruiz,2025550150\n", instrument="lel")
    world.enrol(name="Sam Cole")
    assert [patient["name"] for patient in resources(world.clinic, "Patient")] == [
        [{"text": "Ana Sol Ruiz", "family": "Ruiz", "given": ["Ana", "Sol"]}],
        [{"text": "Sam Cole"}],
    ]
    assert b"Ruiz" not in export(world.clinic, "fhir-transaction", identifiers=False)


def test_a_partial_screenings_observation_says_so_and_is_dated_by_its_last_answer(world):
    phone = world.enrol()
    phone.complete([0, 1] * 4)
    answered_at = world.clock()
    world.live(1)
    phone.say("thanks")
    world.live(14)
    (observation,) = resources(world.clinic, "Observation")
    assert datetime.fromisoformat(observation["effectiveDateTime"]) == answered_at
    assert observation["status"] == "preliminary"
    assert "Partial: unfinished, with 8 of" in observation["note"][0]["text"]


def test_an_empty_clinic_gives_valid_empty_exports(world):
    assert Bundle.model_validate_json(export(world.clinic, "fhir")).entry is None
    assert rows(export(world.clinic, "csv")) == []


def test_an_export_is_audited_before_it_is_read(world):
    download.begin(world.clinic, "csv", by=STAFF, identifiers=False)
    (entry,) = world.rows(AuditEntry)
    assert (entry.actor, entry.detail) == (STAFF, "csv, without identifiers")


def test_no_patient_is_lost_between_pages_and_later_screenings_are_left_out(world):
    for _ in range(query.PAGE + 1):
        world.enrol(send=False)
    file = download.begin(world.clinic, "csv", by=STAFF)
    world.enrol("ull27")
    assert len(rows(b"".join(file.chunks))) == query.PAGE + 1
