import re
from datetime import timedelta

import pyotp
import pytest

from bot.care.accounts import sessions, staff
from bot.startup.logging_setup import configure_logging
from storage.models.staff import AuditEntry, Role, Staff
from tests.web.console.visiting import PASSWORD, Visitor, app_of, hire

EMAIL = "coordinator@clinic.example"
NEW = {"password": "quite another phrase", "again": "quite another phrase"}


def set_up_second_factor(world, visitor, password=PASSWORD):
    key = re.search(r'class="secret">(.*?)<', visitor.get("/account/second-factor").html)[1]
    codes = pyotp.TOTP(key.replace(" ", ""))
    page = visitor.post("/account/second-factor", code=codes.at(world.clock()), current=password)
    assert ("is on" in page) == (password == PASSWORD)
    world.clock.advance(timedelta(minutes=1))
    return codes


def test_signing_in_returns_to_the_page_that_was_asked_for(world, app):
    hire(world)
    world.enrol()
    visitor = Visitor(app)
    asked = visitor.get("/patients/1").field("next")
    assert visitor.sign_in(" Coordinator@Clinic.example", next=asked).path == "/patients/1"


@pytest.mark.parametrize("elsewhere", ["//x.example", "https://x.example", "/\\x.example", "/\t/x"])
def test_nobody_is_sent_on_to_another_site(nurse, elsewhere):
    page = nurse.client.get("/sign-in", base_url=nurse.host, query_string={"next": elsewhere})
    assert page.location == "/"


def test_a_wrong_password_and_an_unknown_account_get_the_same_answer(world, app):
    hire(world)
    visitor = Visitor(app)
    wrong, unknown = visitor.sign_in(EMAIL, "not it"), visitor.sign_in("who@clinic.example")
    assert (wrong.status, wrong.words) == (422, unknown.words)
    assert not visitor.is_in


def test_guessing_is_throttled_across_processes_but_the_owner_elsewhere_is_not(world, make_world):
    hire(world)
    guesser = Visitor(app_of(world))
    for _ in range(sessions.TRIES_AT_ACCOUNT_FROM_ADDRESS):
        guesser.sign_in(EMAIL, "not it")
    other = make_world()
    app = app_of(other)
    refused = Visitor(app).sign_in(EMAIL)
    assert refused.status == 429
    assert "Try again in 15 minutes" in refused
    assert Visitor(app, "192.0.2.2").sign_in(EMAIL).path == "/"
    other.clock.advance(timedelta(minutes=15))
    assert Visitor(app).sign_in(EMAIL).path == "/"


def test_an_idle_session_ends_and_a_busy_one_does_not(world, nurse):
    for _ in range(3):
        world.clock.advance(timedelta(minutes=29))
        assert nurse.is_in
    world.clock.advance(timedelta(minutes=30))
    assert "You were signed out" in nurse.get("/")


def test_a_disabled_user_is_out_at_once(world, nurse, admin):
    assert nurse.is_in
    admin.post(f"/settings/staff/{world.rows(Staff)[0].id}/disable")
    assert not nurse.is_in
    assert nurse.sign_in(EMAIL).status == 422


def test_a_copied_cookie_is_useless_after_signing_out(app, nurse):
    copy = Visitor(app)
    copy.client.set_cookie("limbcheck", nurse.client.get_cookie("limbcheck").value)
    assert copy.is_in
    nurse.post("/sign-out")
    assert not copy.is_in


def test_with_no_secret_key_processes_still_share_a_session(make_world):
    first, second = make_world(secret_key=None), make_world(secret_key=None)
    here, there = Visitor(app_of(first)).become(hire(first)), Visitor(app_of(second))
    there.client.set_cookie("limbcheck", here.client.get_cookie("limbcheck").value)
    assert there.is_in


def test_the_cookie_is_secure_when_the_public_address_is(make_world):
    visitor = Visitor(app_of(make_world(public_url="https://checkin.clinic.example")))
    cookie = visitor.get("/sign-in").response.headers["Set-Cookie"]
    assert cookie.startswith("__Host-limbcheck=")
    assert {"Secure", "HttpOnly", "SameSite=Lax"} <= set(cookie.split("; "))


def test_the_cookie_names_nobody(world, nurse):
    form = {"channel": "sms", "language": "en", "instrument": "lel", "plan": "90d"}
    patient = {"name": "Zebedee", "record_id": "Z9", "phone": "202-555-0142"}
    assert nurse.post("/patients/new", follow=False, **form, **patient).status == 303
    with nurse.client.session_transaction(base_url=nurse.host) as cookie:
        assert not re.search("Zebedee|555-?0142|clinic.example", repr(dict(cookie)))


def test_machines_get_no_session_and_no_page(nurse):
    for answer in (nurse.get("/healthz"), nurse.post("/webhooks/twilio", csrf_token="")):
        assert not {"Set-Cookie", "Vary", "Content-Security-Policy"} & {
            *answer.response.headers.keys()
        }
        assert "limbcheck" not in answer.html


def test_an_unhandled_error_gives_a_calm_page_and_logs_no_patient_data(world, capsys):
    configure_logging(world.clinic.settings)
    app = app_of(world)
    app.get("/broken")(lambda: int("Ana Ruiz"))
    page = Visitor(app).get("/broken")
    assert (page.status, "Something went wrong" in page) == (500, True)
    logged = capsys.readouterr().err
    assert "ValueError" in logged
    assert "Ana" not in logged + page.html


def test_the_first_admin_comes_from_a_link_that_works_once(world, app):
    with world.clinic.transaction() as work:
        links = [staff.first_admin_link(work, "http://localhost") for _ in range(2)]
    visitor, late = Visitor(app), Visitor(app)
    visitor.post("/welcome", code=links[0].partition("#")[2], email=EMAIL, name="Sam", **NEW)
    assert visitor.get("/settings").status == 200
    for link in links:
        page = late.post("/welcome", code=link, email="late@clinic.example", name="Lee", **NEW)
        assert "has been used" in page.error("code")


def test_a_mistyped_password_does_not_spend_the_invitation(app, admin):
    added = admin.post("/settings/staff/new", name="Sam", email=EMAIL, role="viewer")
    link, visitor = re.search(r"http\S+#[\w-]+", added.words)[0], Visitor(app)
    assert visitor.post("/welcome", code=link, password="short", again="short").error("password")
    assert visitor.post("/welcome", code=link, password=PASSWORD, again="other").error("again")
    assert visitor.post("/welcome", code=link, **NEW).path == "/"


def test_changing_a_password_needs_the_old_one_and_signs_out_other_devices(world, app, nurse):
    other = Visitor(app).become(world.rows(Staff)[0])
    assert nurse.post("/account/password", current="not it", **NEW).error("current")
    assert "Password changed" in nurse.post("/account/password", current=PASSWORD, **NEW)
    assert (nurse.is_in, other.is_in) == (True, False)


def test_with_a_second_factor_the_password_alone_opens_nothing(world, app, nurse):
    codes, visitor = set_up_second_factor(world, nurse), Visitor(app)
    visitor.sign_in(EMAIL)
    for path in ("/", "/patients", "/account/second-factor"):
        assert visitor.get(path).path == "/sign-in/code"
    page = visitor.post("/sign-in/code", code=codes.at(world.clock()), next="/inbox")
    assert page.path == "/inbox"


@pytest.mark.parametrize("password", ["", "not the password"])
def test_an_unattended_screen_is_not_enough_to_turn_on_a_second_factor(world, nurse, password):
    set_up_second_factor(world, nurse, password)
    assert world.rows(Staff)[0].totp_secret is None


def test_a_code_works_once(world, app, nurse):
    code = set_up_second_factor(world, nurse).at(world.clock())
    first, second = Visitor(app), Visitor(app)
    for visitor in (first, second):
        visitor.sign_in(EMAIL)
        visitor.post("/sign-in/code", code=code)
    assert (first.is_in, second.is_in) == (True, False)


def test_giving_the_password_again_buys_no_more_guesses_at_the_code(world, app, nurse):
    codes, visitor = set_up_second_factor(world, nurse), Visitor(app)
    visitor.sign_in(EMAIL)
    for _ in range(5):
        assert visitor.post("/sign-in/code", code="é12345").status == 422
    visitor.sign_in(EMAIL)
    assert visitor.post("/sign-in/code", code=codes.at(world.clock())).status == 429


def test_a_required_second_factor_must_be_set_up_first_and_kept(world, nurse, admin):
    admin.post("/settings/second-factor", required="yes")
    assert nurse.get("/patients").path == "/account/second-factor"
    set_up_second_factor(world, nurse)
    assert nurse.get("/patients").path == "/patients"
    assert "requires" in nurse.post("/account/second-factor/off", current=PASSWORD)


def test_an_optional_second_factor_is_turned_off_with_the_password(world, nurse):
    set_up_second_factor(world, nurse)
    assert nurse.post("/account/second-factor/off", current="not it").status == 422
    assert "is off" in nurse.post("/account/second-factor/off", current=PASSWORD)
    assert world.rows(Staff)[0].totp_secret is None


def test_a_change_of_role_applies_to_an_open_session(world, nurse, admin):
    admin.post(f"/settings/staff/{world.rows(Staff)[0].id}", name="Sam", role=Role.VIEWER.value)
    assert nurse.get("/patients/new").status == 403


def test_what_was_typed_for_an_unknown_account_is_not_recorded(world, app):
    Visitor(app).sign_in("my password, in the wrong box")
    (entry,) = world.rows(AuditEntry)
    assert (entry.actor, entry.action) == ("unknown", "failed to sign in")
