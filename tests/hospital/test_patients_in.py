from contextlib import closing
from datetime import date

import pytest

from bot.care.alerts import lifecycle
from bot.care.hospital_records import reading
from bot.care.outbox import operator_notices
from bot.care.patients import registry
from bot.care.screenings import enrolments, staff_entry
from bot.channels.hl7.channel import Hl7Channel
from bot.hospital import json_calls
from bot.hospital.fhir import FhirClient
from storage.models.alerts import Alert, Outcome
from storage.models.hospital import HospitalRecord
from storage.models.patients import Patient, PatientStatus
from storage.models.staff import Role
from tests.processes import PATIENCE, Site
from tests.standins.faults import eventually
from tests.web.console.visiting import SWOLLEN, WELL, Visitor, app_of, hire
from tests.world import Phone

BORN = date(1956, 3, 27)
OLD, NEW = "+12025550101", "+12025550177"
MERGED = {
    "active": False,
    "link": [{"type": "replaced-by", "other": {"reference": "Patient/kept"}}],
}


@pytest.fixture
def world(make_world, fhir_settings):
    return make_world(**fhir_settings, operator_to="it@clinic.example")


@pytest.fixture
def work_a_while(world):
    """Lets time pass, and then runs the tick, the reader of records and the sender."""

    def run(**time):
        world.wait(**time)
        list(reading.read_due(world.clinic, client))
        world.send()

    with closing(FhirClient(world.clinic.settings)) as client:
        yield run


@pytest.fixture
def nurse(world):
    return Visitor(app_of(world)).become(hire(world))


@pytest.fixture
def ana(world, node, work_a_while):
    """Matched to her hospital record, and finished with her first screening."""
    node.put()
    phone = world.enrol(birth_date=BORN)
    work_a_while()
    phone.say("1956", *WELL)
    assert phone.record["screenings"][0]["status"] == "completed"
    world.channels["sms"].sent.clear()
    return phone


def notices(world):
    with world.clinic.read_only() as work:
        return [notice.text for notice in operator_notices.active(work)]


def open_alerts(world):
    return [alert.kind for alert in world.rows(Alert, Alert.resolved_at.is_(None))]


def as_nurse(world):
    return Visitor(app_of(world)).become(hire(world))


def test_enrolling_by_record_number_fills_in_the_form_for_staff_to_confirm(
    world, node, nurse, work_a_while
):
    node.put(communication=[{"language": {"coding": [{"code": "es"}]}, "preferred": True}])
    page = nurse.post("/patients/look-up", look_up=" 0001 ")
    names = ("record_id", "name", "birth_date", "phone", "given_name", "family_name")
    filled = {name: page.field(name) for name in (*names, "hospital_name", "hospital_phone")}
    assert [filled[name] for name in names] == [
        "0001",
        "Ana Ruiz",
        "1956-03-27",
        OLD,
        "Ana",
        "Ruiz",
    ]
    assert ("option", {"value": "es", "selected": None}) in page.elements
    assert not world.rows(Patient)

    chosen = {"channel": "sms", "language": "es", "instrument": "lel", "plan": "3m"}
    assert "enrolled" in nurse.post("/patients/new", **filled | chosen | {"phone": NEW})
    work_a_while()
    assert [text.to for text in world.channels["sms"].sent] == [NEW]  # staff's choice stands
    assert (open_alerts(world), world.rows(Patient)[0].family_name) == ([], "Ruiz")


def test_a_look_up_that_is_not_sure_fills_in_nothing_and_says_why(node, nurse):
    node.put("one", "twins")
    node.put("two", "twins")
    node.put("late", "late", deceasedDateTime="2026-11-02")
    for number, why in [("none", "no patient"), ("twins", "more than one"), ("late", "has died")]:
        page = nurse.post("/patients/look-up", look_up=number)
        assert why in page.error("look_up")
        assert not page.field("name")
    node.misbehave(status=503)
    assert "by hand" in nurse.post("/patients/look-up", look_up="late").error("look_up")


def test_a_look_up_follows_a_merge_and_says_what_to_check(node, nurse):
    node.put(
        "kept",
        "0002",
        telecom=[{"system": "phone", "use": "home", "value": NEW}],
        communication=[{"language": {"coding": [{"code": "vi"}]}}],
    )
    node.put(**MERGED)
    page = nurse.post("/patients/look-up", look_up="0001")
    assert page.field("record_id") == "0002"
    assert all(words in page for words in ("merged", "as a mobile", "preferred language"))


def test_the_command_shows_the_details_and_enrols_only_once_confirmed(node, cli, fhir_settings):
    node.put()
    enrol = ("enroll", "0001", "--instrument", "lel", "--from-hospital")
    assert "FHIR_URL" in cli(*enrol).output
    assert "Ana Ruiz" in cli(*enrol, input="n\n", **fhir_settings).output
    assert cli("show", "0001").exit_code == 1
    assert "Enrolled" in cli(*enrol, input="y\n", **fhir_settings).output
    assert "1956-03-27" in cli("show", "0001", "--json").output


def test_each_invitation_waits_for_a_fresh_read(world, node, ana, work_a_while):
    before = node.requests.count("GET /fhir/Patient/ana")
    world.wait(days=90)
    assert not ana.texts
    work_a_while()
    assert len(ana.texts) == 1
    work_a_while(minutes=20)
    assert node.requests.count("GET /fhir/Patient/ana") == before + 1


@pytest.mark.parametrize("death", [{"deceasedBoolean": True}, {"deceasedDateTime": "2027-02"}])
def test_a_death_stops_their_texts_and_alerts_staff_once(world, node, ana, work_a_while, death):
    node.put(**death)
    node.put("luis", "0002")
    world.enrol(name="Luis Ruiz", phone=OLD, birth_date=BORN, starts_on=date(2027, 4, 20))
    work_a_while(days=90)
    assert (ana.texts, ana.alerts, ana.record["status"]) == ([], ["death_reported"], "discharged")
    assert "hospital’s record" in as_nurse(world).get(f"/patients/{ana.patient_id}")
    work_a_while(days=30)
    assert ["Luis" in text for text in ana.texts] == [True]


def test_a_death_closes_their_other_alerts_but_not_an_urgent_one(world, node, ana, work_a_while):
    world.do(staff_entry.enter, ana.patient_id, "lel", dict(enumerate(SWOLLEN, 1)), "phone")
    ana.say("chest pain and I cannot breathe")
    assert open_alerts(world) == ["positive", "urgent"]
    node.put(deceasedBoolean=True)
    work_a_while(days=90)
    assert open_alerts(world) == ["urgent", "death_reported"]


def test_a_dead_patient_is_not_even_asked_for_consent(world, node, work_a_while):
    node.put(deceasedBoolean=True)
    phone = world.enrol(consented=False)  # with no birth date, so matched by name
    work_a_while()
    assert (phone.texts, phone.alerts) == ([], ["death_reported"])


def test_a_record_that_may_be_someone_elses_changes_nothing_and_is_listed(
    world, node, work_a_while
):
    node.put("a", "0001", deceasedBoolean=True, birthDate="1931-01-01")
    node.put("b", "0002", deceasedBoolean=True)
    node.put("c", "0003", deceasedBoolean=True)
    node.put("d", "0003", deceasedBoolean=True)
    phones = [
        world.enrol(birth_date=BORN),
        world.enrol(name="Luis Ruiz"),
        world.enrol(),
        world.enrol(),
    ]
    work_a_while()
    assert [len(phone.texts) for phone in phones] == [1, 1, 1, 1]
    matches = [phone.record["hospital_record"]["match"] for phone in phones]
    assert matches == ["other_person", "other_person", "several", "not_found"]
    admin = Visitor(app_of(world)).become(hire(world, Role.ADMIN))
    assert "more than one patient" in admin.get("/settings/hospital")
    assert "Record not matched" in admin.get(f"/patients/{phones[0].patient_id}")


def test_a_corrected_id_lets_go_of_the_old_record(world, node, ana, work_a_while):
    node.put(deceasedBoolean=True)
    node.put("real", "0009")
    world.do(registry.edit, ana.patient_id, registry.Details("0009", "Ana Ruiz", OLD, BORN))
    work_a_while(days=90)
    assert (len(ana.texts), ana.alerts) == (1, [])


def test_a_new_number_waits_for_a_coordinator_and_then_for_consent(world, node, ana, work_a_while):
    node.put(phone=NEW)
    work_a_while(days=90)
    work_a_while(days=1)
    assert (world.channels["sms"].sent, open_alerts(world)) == ([], ["record_changed"])
    nurse, review = as_nurse(world), f"/patients/{ana.patient_id}/hospital-change"
    assert "different phone number" in nurse.get(f"/patients/{ana.patient_id}")
    assert "must be checked" in nurse.post(f"/patients/{ana.patient_id}/screen", instrument="lel")
    assert nurse.post(review, shown=NEW).error("choice")
    assert "changed it again" in nurse.post(review, choice="theirs", shown="+12025550150")
    assert "Saved" in nurse.post(review, choice="theirs", shown=nurse.get(review).field("shown"))
    work_a_while()
    assert (ana.texts, open_alerts(world), ana.record["consent"]) == ([], [], "asked")
    assert len(Phone(world, "sms", NEW, ana.patient_id).texts) == 1


def test_a_declined_number_is_not_asked_about_again(world, node, ana, work_a_while):
    node.put(phone=NEW)
    work_a_while(days=90)
    as_nurse(world).post(f"/patients/{ana.patient_id}/hospital-change", choice="ours", shown=NEW)
    work_a_while()
    ana.say("1956", *WELL)
    work_a_while(days=91)
    assert (len(ana.record["screenings"]), open_alerts(world)) == (3, [])


def test_a_waiting_patient_is_not_forgotten_and_is_freed_if_the_change_is_undone(
    world, node, ana, work_a_while
):
    node.put(phone=NEW)
    work_a_while(days=90)
    assert "Check the change" in as_nurse(world).get(f"/alerts/{world.rows(Alert)[0].id}/resolve")
    world.do(lifecycle.resolve, world.rows(Alert)[0].id, Outcome.OTHER, "later")
    work_a_while(days=1)
    assert (ana.texts, open_alerts(world)) == ([], ["record_changed"])
    node.put()
    work_a_while(days=1)
    work_a_while()
    assert (len(ana.texts), open_alerts(world)) == (1, [])


def test_a_landline_beside_our_mobile_number_is_not_a_new_number(world, node, work_a_while):
    node.put(telecom=[{"system": "phone", "use": "home", "value": NEW}])
    phone = world.enrol()
    work_a_while()
    assert (len(phone.texts), phone.alerts) == (1, [])


def test_a_merge_waits_for_a_coordinator_who_moves_to_the_surviving_record(
    world, node, ana, work_a_while
):
    node.put("kept", "0777")
    node.put(**MERGED)
    work_a_while(days=90)
    assert (ana.texts, ana.record["id"], open_alerts(world)) == ([], "0001", ["record_changed"])
    nurse, review = as_nurse(world), f"/patients/{ana.patient_id}/hospital-change"
    twin = world.enrol(record_id="0777", starts_on=date(2028, 1, 1))
    assert "enrolled twice" in nurse.post(review, choice="theirs", shown="0777")
    world.do(registry.erase, twin.patient_id)
    nurse.post(review, choice="theirs", shown="0777")
    work_a_while()
    assert (len(ana.texts), ana.record["id"], open_alerts(world)) == (1, "0777", [])
    assert node.requests[-1] == "GET /fhir/Patient/kept"


def test_screening_goes_on_in_an_outage_and_a_death_is_learnt_after_it(world, node, work_a_while):
    node.put(deceasedBoolean=True)
    node.misbehave(status=503)
    phones = [world.enrol() for _ in range(5)]
    work_a_while()
    assert [len(phone.texts) for phone in phones] == [1] * 5
    assert node.requests.count("GET /fhir/Patient") == 3
    (email,) = [each for each in world.emails() if each.to == "it@clinic.example"]
    assert "search-503" in email.body
    node.misbehave(status=None)
    work_a_while(minutes=10)
    assert (phones[0].alerts, notices(world)) == (["death_reported"], [])


def test_a_silent_server_costs_one_time_out_for_everyone(
    world, node, ana, work_a_while, monkeypatch
):
    other = world.enrol()
    world.do(enrolments.screen_now, ana.patient_id, None)
    node.misbehave(delay=1)
    monkeypatch.setattr(json_calls, "TIMEOUT", 0.1)
    before = len(node.requests)
    work_a_while()
    assert (len(ana.texts), len(other.texts)) == (1, 1)
    assert len(node.requests) <= before + 1
    assert "timeout" in notices(world)[0]


def test_an_invitation_does_not_wait_long_for_a_reader_that_is_behind(world):
    phone = world.enrol()
    world.wait(minutes=14)
    assert not phone.texts
    world.wait(minutes=1)
    assert (len(phone.texts), len(notices(world))) == (1, 1)


def test_erasure_forgets_the_hospital_record(world, ana):
    world.do(registry.erase, ana.patient_id)
    with world.clinic.read_only() as work:
        assert work.session.get(HospitalRecord, ana.patient_id) is None


def test_the_real_worker_reads_records(tmp_path, database_url, node, fhir_settings):
    node.put(deceasedBoolean=True)
    with Site(tmp_path, database_url, **fhir_settings) as site:
        site.serve()
        late, living = site.enrol(), site.enrol()
        living.hears("")
        eventually(lambda: late.emails, PATIENCE)
        assert not late.texts


def test_resuming_someone_whom_the_record_has_as_dead_sends_nothing(world, node, ana, work_a_while):
    node.put(deceasedBoolean=True)
    world.do(enrolments.screen_now, ana.patient_id, None)
    work_a_while()
    world.do(registry.set_status, ana.patient_id, PatientStatus.ACTIVE)
    work_a_while()
    assert (ana.texts, ana.record["status"]) == ([], "discharged")


@pytest.mark.parametrize(
    ("record_id", "born"), [("typo", BORN), ("0001", date(1965, 3, 27))], ids=["id", "birth date"]
)
def test_mended_details_are_checked_at_once(world, node, work_a_while, record_id, born):
    node.put()
    phone = world.enrol(record_id=record_id, birth_date=born)
    work_a_while()
    assert phone.record["hospital_record"]["match"] != "found"
    world.do(registry.edit, phone.patient_id, registry.Details("0001", "Ana Ruiz", OLD, BORN))
    work_a_while()
    assert phone.record["hospital_record"]["match"] == "found"


def test_no_result_goes_to_a_chart_that_is_known_to_be_someone_elses(
    make_world, fhir_settings, node, listener
):
    world = make_world(**fhir_settings, hl7_url=listener.url, operator_to="it@clinic.example")
    world.channels["hl7"] = Hl7Channel(world.clinic.settings)
    world.clinic.channels_on.add("hl7")
    node.put()
    node.put("stranger", "0010", birthDate="1931-01-01")

    def read_records():
        with closing(FhirClient(world.clinic.settings)) as client:
            list(reading.read_due(world.clinic, client))
        world.send()

    ana, nurse = world.enrol(record_id="0010", birth_date=BORN), as_nurse(world)
    read_records()
    ana.say("1956", *SWOLLEN)
    (email,) = [each for each in world.emails() if each.to == "it@clinic.example"]
    assert "kept out of the chart" in email.body
    ana.say("back", 4)
    assert (listener.received, ana.alerts) == ([], ["positive"])
    page = nurse.get(f"/patients/{ana.patient_id}")
    assert ("Held" in page, "Send again" in page, "hospital said" in page) == (True, False, False)

    world.do(registry.edit, ana.patient_id, registry.Details("0001", "Ana Ruiz", OLD, BORN))
    assert listener.received == []
    read_records()
    assert [(each["PID.F3"], each["OBX.F5"]) for each in listener.received] == [("0001", "13")]
    assert notices(world) == []
