import json

from bot.web.console.base.template_filters import qr
from storage.models.patients import AnswerBy, Patient
from storage.models.staff import AuditEntry
from tests.web.answer_page.reading import Tab, link_in
from tests.web.console.visiting import Visitor, app_of, hire


def nurse_of(world):
    return Visitor(app_of(world)).become(hire(world))


def test_the_command_line_and_a_roster_choose_it(cli, tmp_path):
    public = {"public_url": "http://localhost:8000"}
    details = ("--name", "Ana Ruiz", "--phone", "202-555-0101", "--instrument", "lel")
    cli("enroll", "1", *details, "--answer-by", "link", **public)
    roster = tmp_path / "roster.csv"
    roster.write_text(
        "id,name,phone,answer_by\n2,Bo Li,202-555-0102,Link\n3,Cy Ray,202-555-0103,\n"
    )
    cli("import", str(roster), "--instrument", "lel", **public)
    chosen = [json.loads(cli("show", each, "--json").stdout)["answer_by"] for each in "123"]
    assert chosen == ["link", "link", "text"]


def test_the_console_chooses_it_and_a_form_without_the_field_keeps_it(world):
    nurse = nurse_of(world)
    assert 'name="answer_by" value="text" checked' in nurse.get("/patients/new").html
    details = {"name": "Ana Ruiz", "record_id": "1", "channel": "sms", "phone": "202-555-0101"}
    details |= {"language": "en", "timezone": "America/New_York"}
    nurse.post("/patients/new", **details, instrument="lel", plan="3m", answer_by="link")
    (patient,) = world.rows(Patient)
    assert "Private link" in nurse.post(f"/patients/{patient.id}/edit", **details).words
    assert world.rows(Patient)[0].answer_by is AnswerBy.LINK


def test_the_qr_code_is_the_link_that_was_texted(world):
    phone = world.enrol(answer_by=AnswerBy.LINK)
    link = link_in(phone.texts)
    page = nurse_of(world).post(f"/patients/{phone.patient_id}/answer-link")
    assert qr(link) in page.html
    assert link[-22:] not in page.html
    assert world.rows(AuditEntry, AuditEntry.action == "showed an answer link")


def test_the_qr_code_opens_a_screening_if_there_is_none_and_texts_nothing(world):
    phone = world.enrol()
    phone.complete([0] * 13)
    world.wait(days=20)
    sent, nurse = len(phone.texts), nurse_of(world)
    page = nurse.post(f"/patients/{phone.patient_id}/answer-link")
    world.wait(minutes=1)
    assert len(phone.texts) == sent
    assert qr(link_in([phone.say("LINK")])) in page.html
    Tab(phone).complete([1] * 13)
    assert "By link" in nurse.get(f"/patients/{phone.patient_id}").words
    phone.say("STOP")
    assert "opted out" in nurse.post(f"/patients/{phone.patient_id}/answer-link").words


def test_the_carriers_are_shown_the_texts_that_a_clinic_with_links_sends(cli):
    drafts = cli("registration", public_url="https://checkin.clinic.example", require_link=True)
    assert "https://checkin.clinic.example/s/" in drafts.stdout
    assert "1/13" not in drafts.stdout
