from contextlib import suppress
from itertools import count

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bot.care.patients import consent
from bot.errors import Refused
from storage.models.patients import Note, Patient
from tests.exchange.rosters.lists import NUMBER, csv, preview, run, texted
from tests.world import fictional_number


@pytest.mark.parametrize(
    "cells",
    [
        {"Do not text": "", "Do not contact": "Y"},
        {"OK to text": "yes", "Consent": "no"},
        {"Consent": "yes", "Opted out of texts": "2026-04-01"},
        {"allow_sms": "NO"},
        {"Consent": "yes", "Do not contact": "Refused"},
    ],
)
def test_any_no_wins(world, cells):
    run(world, csv(cells))
    assert world.rows(Patient)[0].consent == "declined"


def test_a_record_systems_leave_to_text_is_not_consent(world):
    assert preview(world, csv({"allow_sms": "YES"})).steps[0].consent is None


@pytest.mark.parametrize(
    "cells",
    [
        {"Deceased": "Yes", "Phone": ""},
        {"Deceased": "No", "Date of death": "3 May 2026"},
        {"Alive": "no"},
        {"Consent": "Deceased"},
    ],
)
def test_a_dead_patient_is_never_enrolled(world, cells):
    living = dict.fromkeys(cells, "") | {"MRN": "7", "Phone": "202-555-0150"}
    run(world, csv(cells, living))
    assert [patient.record_id for patient in world.rows(Patient)] == ["7"]


def test_a_status_column_gives_deaths_and_refusals_and_queries_hints(world):
    statuses = ["Active", "Deceased", "Opted out", "husband died"]
    rows = (
        {"MRN": str(n), "Phone": fictional_number(n), "State": s} for n, s in enumerate(statuses)
    )
    run(world, csv(*rows), columns=[("status", "State")], skip_bad=True)
    assert [(p.record_id, p.consent) for p in world.rows(Patient)] == [
        ("0", "needed"),
        ("2", "declined"),
    ]


@pytest.mark.parametrize("update", [False, True])
def test_a_death_stops_a_patient_on_file_for_good(world, update):
    phone = world.enrol(record_id="0042", phone=NUMBER)
    run(world, csv({"Deceased": "yes", "Phone": ""}), update=update)
    assert run(world, csv({"Instrument": "ull27", "Phone": "202-555-0150"}), update=True) == 0
    world.wait(days=95)
    assert len(world.channels["sms"].sent) == len(phone.texts) == 1
    assert "has died" in world.rows(Note)[0].text


def test_a_death_under_another_patients_id_is_a_bad_row(world):
    world.enrol(record_id="0042", name="Sam Cole")
    assert "someone else" in preview(world, csv({"Deceased": "yes"})).problems[0].cause


def test_a_refusal_counts_although_its_row_is_bad(world):
    world.enrol(record_id="0042", phone=NUMBER)
    run(world, csv({"Consent": "no", "Phone": "12"}), skip_bad=True)
    assert world.rows(Patient)[0].consent == "declined"


def test_importing_an_old_list_again_does_not_undo_consent_given_since(world):
    run(world, csv({"Consent": "no"}))
    world.do(consent.record, world.rows(Patient)[0].id, True, "in person")
    assert run(world, csv({"Consent": "no"})) == 0
    assert run(world, csv({"Consent": "no"}), update=True) == 1


def test_a_row_that_cannot_be_split_holds_back_its_patients_other_rows(world):
    text = csv({"Consent": "yes"}, {"Name": "Ruiz;Ana", "Consent": "no"})
    assert run(world, text, skip_bad=True) == 0


NO = st.sampled_from(["no", "N", "FALSE", "0"])
YES = st.sampled_from(["yes", "Y", "TRUE", "1", "x", "2026-03-01"])
PERMITS = st.sampled_from(["Consent", "SMS ok", "Texting approved", "May we contact", "Living"])
FORBIDS = st.sampled_from(["Deceased", "DNC", "Opt-out", "No texts", "Died", "Suppress", "Décédé"])
AFFIXES = st.sampled_from(["{}", "{}?", "pt_{}", "{} (verified)", "{} 2", "Legacy {} flag"])
ANY_HEADER = st.text("abcxyz _", max_size=8) | st.sampled_from(
    ["Name", "Phone", "Language", "Site", "Nurse", "DOB", "Consent", "Opted out", "Race", "Notes"]
)
REMARKS = st.sampled_from(
    ["DECEASED", "pt died 3/1", "Do not contact", "opted out", "no texts pls"]
)
BAD_NEWS = st.one_of(
    st.tuples(st.builds(str.format, AFFIXES, PERMITS), NO),
    st.tuples(st.builds(str.format, AFFIXES, FORBIDS), YES),
    st.tuples(st.text("qxz", min_size=1, max_size=5), NO | st.just("Y")),
    st.tuples(ANY_HEADER, REMARKS),
)


def test_no_refusal_or_death_in_any_column_leads_to_a_text(world):
    numbers, controls, silent = count(), set(), set()

    @settings(max_examples=120, derandomize=True, suppress_health_check=list(HealthCheck))
    @given(BAD_NEWS, st.integers(0, 70), st.booleans(), st.booleans(), st.booleans())
    def import_one(news, padding, twice, first, update):
        header, cell = news
        control, patient = (
            {"MRN": str(n), "Phone": fictional_number(n), "Consent": "yes"}
            | {f"extra{column}": "" for column in range(padding)}
            for n in (next(numbers), next(numbers))
        )
        controls.add(control["Phone"])
        silent.add(patient["Phone"])
        usual = {"Name": "Ana Ruiz", header: ""} if header != "Name" else {}
        rows = [usual | patient | {header: cell}]
        if twice:
            rows.insert(int(first), usual | patient | {"Instrument": "ull27"})
        with suppress(Refused):
            run(world, csv(*rows, usual | control), skip_bad=True, update=update)

    import_one()
    world.wait(minutes=1)
    assert texted(world) & controls
    assert texted(world) & silent == set()
