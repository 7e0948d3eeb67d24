"""The phone, the mailbox and the clock. Each test plays a different patient."""

import re
from datetime import timedelta

from sqlalchemy import select

from bot.care.patients import registry
from bot.care.replies import inbox
from storage.models.alerts import Alert
from storage.models.messages import Reply
from storage.models.screenings import Screening


def last_text(page):
    return re.findall(r'<p lang="\w+">([^<]*)</p>', page)[-1]


def enrol(stage, record_id, name, phone):
    with stage.clinic.transaction() as work:
        details = registry.Details(record_id, name, phone)
        return registry.enrol(work, details, "lel", by="a visitor").id


def test_a_newcomer_is_signed_in_and_has_an_invitation_waiting(visitor):
    page = visitor.page()
    assert "Hello Alex, it is time for your check-in" in last_text(page)
    assert 'value="1">1 Start</button>' in page
    assert "Phone and mailbox" in visitor.client.get("/").text


def test_a_form_without_its_token_is_refused(visitor):
    before = visitor.stage.clock()
    for path in ("/demo/say", "/demo/next-day", "/demo/next-screening"):
        assert visitor.client.post(path, data={"text": "1"}).status_code == 400
    assert visitor.stage.clock() - before < timedelta(hours=1)


def test_only_an_email_may_style_itself_and_it_can_run_nothing(visitor):
    page = visitor.client.get("/demo")
    email = visitor.client.get(re.search(r'<iframe [^>]*src="([^"]+)"', page.text)[1])
    assert "unsafe" not in page.headers["Content-Security-Policy"]
    assert "default-src 'none'" in email.headers["Content-Security-Policy"]
    assert "script-src" not in email.headers["Content-Security-Policy"]
    assert visitor.client.get("/demo/emails/999999").status_code == 404


def test_markup_in_a_name_or_a_text_stays_text_on_the_phone_and_in_the_email(visitor, stage):
    patient = enrol(stage, "M1", "<i>Mark</i> Up", "+12025550198")
    page = visitor.say(patient, "<i>my leg is red and hot and I have a fever")
    email = visitor.client.get(re.search(r'<iframe [^>]*src="([^"]+)"', page)[1]).text
    for html in (page, email):
        assert "&lt;i&gt;my leg" in html
        assert "<i>" not in html


def test_someone_enrolled_for_telegram_opens_their_link_and_presses_buttons(visitor, stage):
    patient = enrol(stage, "T1", "Tess Example", None)
    assert "Open their Telegram link" in visitor.page(patient=patient)
    page = visitor.post(f"/demo/say?patient={patient}")
    for label in ("1 I agree", "Start", "2 Somewhat"):
        data = re.search(rf'name="button" value="([^"]+)">{label}<', page)[1]
        page = visitor.post(f"/demo/say?patient={patient}", button=data)
    assert last_text(page).startswith("2/13")


def test_the_quick_replies_follow_the_conversation(visitor, stage):
    def offered(page):
        return re.findall(r'value="([^"]+)">', re.search(r'(?s)"demo-quick".*?</form>', page)[0])[
            1:
        ]

    patient = stage.story.ids["June Fiction"]
    assert offered(visitor.say(patient, "HELP")) == ["CHECK", "HELP"]
    assert offered(visitor.say(patient, "CHECK"))[0] == "1958"
    assert offered(visitor.say(patient, "1958")) == ["0", "1", "2", "3", "4", "SKIP", "LINK"]
    assert offered(visitor.say(patient, "STOP")) == ["START"]


def unread(stage):
    with stage.clinic.read_only() as work:
        return set(work.session.scalars(select(Reply.id).where(inbox.UNREAD)))


def test_moving_on_a_day_brings_the_next_reminder_and_reads_no_message(visitor, stage):
    before, waiting = stage.clock(), unread(stage)
    visitor.post("/demo/next-day")
    assert timedelta(hours=22) < stage.clock() - before < timedelta(hours=26)
    assert "a reminder" in last_text(visitor.page())
    assert set() < waiting <= unread(stage)


def test_moving_on_to_the_next_screening_invites_again_while_the_others_carry_on(visitor, stage):
    patient, since = stage.story.ids["Lillian Sample"], stage.clock()
    page = visitor.post(f"/demo/next-screening?patient={patient}")
    assert "Hello Lillian, it is time for your check-in" in last_text(page)
    with stage.clinic.read_only() as work:
        since_then = select(Screening.status).where(Screening.opened_at > since)
        assert "completed" in work.session.scalars(since_then).all()
        rosa = select(Alert.status).filter_by(patient_id=stage.story.ids["Rosa Ejemplo"])
        assert work.session.scalars(rosa).all() == ["resolved"]


def test_the_demo_outlives_the_erasure_of_its_own_patient(visitor, stage):
    with stage.clinic.transaction() as work:
        registry.erase(work, stage.newcomer_id, by="a visitor")
    assert "Margaret Sample" in visitor.post("/demo/next-day")


def test_the_visitor_stays_in_as_days_pass_and_when_a_second_factor_is_required(visitor):
    visitor.post("/settings/second-factor", required="yes")
    assert "next morning" in visitor.post("/demo/next-day")
    assert "Set up a second factor" not in visitor.post("/settings/second-factor")


def test_the_phone_opens_a_private_link(visitor):
    patient = enrol(visitor.stage, "link-1", "Lena Example", "+12025550188")
    visitor.post(f"/demo/say?patient={patient}", text="START")
    assert 'value="LINK"' in visitor.say(patient, "1")
    (link,) = re.findall(r'<a href="http[^"]+(/s/\w{22})"', visitor.say(patient, "LINK"))
    assert visitor.client.get(link).status_code == 200
    assert "Question 1 of 13" in visitor.client.post(link, follow_redirects=True).text
