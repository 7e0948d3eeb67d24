import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from bot.care.accounts import staff
from bot.care.screenings import staff_entry
from bot.web.server import serving
from storage.models.alerts import Alert, FollowUp
from storage.models.staff import Role
from tests.browser import PHONE, browser, page, scrolls_sideways, violations  # noqa: F401
from tests.web.console.visiting import PASSWORD, SWOLLEN, furnish, hire, pages
from tests.world import Phone

pytestmark = pytest.mark.browser


@pytest.fixture
def site(app):
    with serving(app, "127.0.0.1", 0) as port:
        yield f"http://127.0.0.1:{port}"


@pytest.fixture
def tab(page):  # noqa: F811
    return page


@pytest.fixture
def tab_without_scripts(browser):  # noqa: F811
    with browser.new_context(java_script_enabled=False, viewport=PHONE) as context:
        yield context.new_page()


def press(tab, name, role="button", **boxes):
    for box, text in boxes.items():
        tab.fill(f"#{box}", text)
    with tab.expect_navigation():
        tab.get_by_role(role, name=name).click()


def sign_in(tab, address, person):
    tab.goto(address)
    press(tab, "Sign in", email=person.email, password=PASSWORD)


def link_in_alert_email(world, site):
    (email,) = world.emails("Positive screen")
    return site + re.search(r"http://localhost:8000(\S+)", email.body)[1]


def test_from_enrolment_to_a_resolved_alert(world, site, tab):
    nurse = hire(world)
    sign_in(tab, f"{site}/patients", nurse)
    press(tab, "Enroll a patient", "link")
    tab.get_by_label("They have already agreed").check()
    tab.get_by_label("Questionnaire").select_option("lel")
    tab.get_by_label("Full name").fill("Ana Ruiz")
    press(tab, "Enroll patient", record_id="0042", phone="202 555 0142")
    press(tab, "Sign out")

    world.send()
    ana = Phone(world, "sms", "+12025550142", 1)
    ana.complete(SWOLLEN)
    sign_in(tab, link_in_alert_email(world, site), nurse)
    expect(tab.get_by_role("heading", level=1)).to_have_text("Ana Ruiz")
    press(tab, "Acknowledge")
    press(tab, "Book follow-up", "link")
    press(tab, "Book follow-up")

    world.send()
    assert "is confirmed" in ana.say("CONFIRM")
    tab.reload()
    expect(tab.get_by_role("region", name="Follow-ups")).to_contain_text("Confirmed")
    press(tab, "Resolve", "link")
    tab.get_by_label("Lymphedema confirmed").check()
    press(tab, "Resolve alert")
    press(tab, "Today", "link")
    expect(tab.get_by_text("No alerts are waiting")).to_be_visible()
    (alert,) = world.rows(Alert)
    assert (alert.acknowledged_by, alert.outcome) == (nurse.email, "confirmed")


def test_three_clicks_book_from_the_email_on_a_phone_with_no_scripts(
    world, site, tab_without_scripts
):
    tab = tab_without_scripts
    sign_in(tab, site, hire(world))
    world.enrol().complete(SWOLLEN)
    tab.goto(link_in_alert_email(world, site))
    press(tab, "Book follow-up", "link")
    press(tab, "Book follow-up")
    (alert,), (follow_up,) = world.rows(Alert), world.rows(FollowUp)
    assert (follow_up.alert_id, alert.status) == (alert.id, "acknowledged")


def test_the_first_admins_code_is_in_no_address_that_the_server_sees(world, site, tab):
    with world.clinic.transaction() as work:
        link = staff.first_admin_link(work, site)
    tab.goto(link)
    assert (tab.url, violations(tab)) == (f"{site}/welcome", [])
    tab.get_by_label("Your name").fill("Sam")
    press(tab, "Save and sign in", email="sam@clinic.example", password=PASSWORD, again=PASSWORD)
    expect(tab.get_by_role("link", name="Settings")).to_be_visible()


def test_the_back_button_does_not_offer_saved_answers_again(world, site, tab):
    world.enrol()
    sign_in(tab, f"{site}/patients/1/enter/lel", hire(world))
    for answer in tab.get_by_label("2 Somewhat").all():
        answer.check()
    press(tab, "Save and score")
    tab.go_back()
    press(tab, "Save and score")
    expect(tab.get_by_role("alert")).to_contain_text("Enter at least one answer.")


def test_another_click_while_the_server_is_slow_sends_nothing_more(world, site, tab):
    world.enrol()
    tab.clock.install()
    sign_in(tab, f"{site}/patients/1/text", hire(world))
    sent = []

    def leave_the_page_open(route):
        sent.append(route.request.post_data_json["text"])
        route.fulfill(status=204)

    tab.route("**/text", leave_the_page_open)
    tab.clock.pause_at(tab.evaluate("Date.now() / 1000") + 3600)
    send = tab.get_by_role("button", name="Send text")
    for text in ("Hello", "Goodbye"):
        tab.fill("#text", text)
        with tab.expect_response("**/text"):
            send.click()
        tab.clock.fast_forward(5000)
        send.click()
    assert sent == ["Hello", "Goodbye"]


def test_acknowledging_far_down_the_list_keeps_ones_place(world, site, tab):
    for number in range(10):
        world.stranger(f"+131255501{number:02}").say("chest pain and I cannot breathe")
    sign_in(tab, site, hire(world))
    last = tab.get_by_role("article").last
    last.get_by_role("button", name="Acknowledge").click()
    expect(last.get_by_text("Acknowledged by")).to_be_in_viewport()


def faults(tab):
    """By axe at the current width, then for overflow at the narrowest that WCAG names."""
    found, size = violations(tab), tab.viewport_size
    tab.set_viewport_size({"width": 320, "height": 640})
    found += ["scrolls sideways"] * scrolls_sideways(tab)
    tab.set_viewport_size(size)
    return [f"{tab.url}: {fault}" for fault in found]


def test_no_page_breaks_wcag_22_aa(world, app, site, tab):
    values = furnish(world)
    tab.goto(site)
    found = faults(tab)
    sign_in(tab, site, hire(world, Role.ADMIN))
    downloads, seen = ("/template",), set()
    for path in [*pages(app, values), "/settings/thresholds/ull27", "/patients/2", "/nowhere"]:
        if not path.endswith(downloads) and (address := tab.goto(site + path).url) not in seen:
            seen.add(address)
            found += faults(tab)
    tab.set_viewport_size(PHONE)
    for path in ("/", "/patients", "/patients/1", "/inbox", "/follow-ups", "/programme"):
        tab.goto(site + path)
        found += faults(tab)
    assert found == []


def test_no_answer_to_a_form_breaks_wcag_22_aa(world, site, tab):
    values, admin = furnish(world), hire(world, Role.ADMIN)
    sign_in(tab, site, admin)
    items = "\n".join(f"Invented question {letter}?" for letter in "ABCDEFG")
    roster = b"MRN,Name,Phone,Instrument\n7,Sam Cole,2025550150,lel\n8,Bad Row,12,lel\n"
    found = []
    for path, button, boxes in (
        ("/patients/new", "Enroll patient", {"phone": "12"}),
        ("/patients/2", "Show a new link", {}),
        ("/patients/1/book", "Book another", {"day": "2027-04-04", "time": "13:00"}),
        ("/patients/import", "Check the file", {}),
        ("/settings/staff/new", "Add and get", {"email": "lee@clinic.example"}),
        (f"/settings/staff/{values['staff_id']}", "Reset account", {}),
        ("/settings/thresholds/lel", "Preview", {}),
        ("/settings/questionnaires/arm-check/wording", "Preview", {"text": items}),
    ):
        tab.goto(site + path)
        if "import" in path:
            tab.set_input_files(
                "#file", {"name": "r.csv", "mimeType": "text/csv", "buffer": roster}
            )
        press(tab, button, **boxes)
        found += faults(tab)
    with world.clinic.transaction() as work:
        work.session.merge(admin).totp_secret = "A" * 32
    press(tab, "Sign out")
    sign_in(tab, site, admin)
    assert tab.url.endswith("/sign-in/code")
    assert found + faults(tab) == []


@pytest.mark.parametrize(
    "keys", [["lel"], ["lymph-icf-ul"], ["lel", "ull27"], ["ull27", "lymph-icf-ul", "arm-check"]]
)
def test_a_patients_page_prints_on_one_sheet(world, site, tab, keys):
    if len(keys) > 1:
        furnish(world)
    else:
        world.enrol()
    for key, length in (("lel", 13), ("ull27", 27), ("lymph-icf-ul", 29), ("arm-check", 7)):
        for code in range(1, 5) if key in keys else ():
            taken_on = world.clock().date() - timedelta(days=90 * (5 - code))
            answers = dict.fromkeys(range(1, length + 1), code)
            world.do(staff_entry.enter, 1, key, answers, "paper", taken_on)
    sign_in(tab, f"{site}/patients/1", hire(world))
    for size in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", tab.pdf(format=size))) == 1
