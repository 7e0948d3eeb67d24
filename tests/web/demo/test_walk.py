"""`limbcheck demo` itself, as a newcomer meets it."""

import re
import socket
from contextlib import suppress

import pytest
from playwright.sync_api import expect

from tests.browser import PHONE, browser, page, scrolls_sideways, violations  # noqa: F401
from tests.processes import LIMBCHECK, PATIENCE, Process, browse, environment

expect.set_options(timeout=30_000)


def start(folder, *options, **settings):
    (folder / "scratch").mkdir()
    env = environment(settings) | {"TMPDIR": str(folder / "scratch")}
    return Process([*LIMBCHECK, "demo", "--no-browser", *options], folder / "demo.log", env)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    process = start(tmp_path_factory.mktemp("demo"), "--port", "0")
    yield process
    process.kill()


@pytest.mark.browser
def test_a_newcomer_taps_their_way_to_an_alert_email_and_the_patients_page(demo, page):  # noqa: F811
    page.goto(f"{demo.url}/demo")
    phone, email = page.locator("#phone"), page.frame_locator("#letter iframe")
    assert violations(page) == []
    new_alerts = page.get_by_role("link", name="Today").locator(".count")
    before = int(new_alerts.inner_text().split()[0])

    phone.get_by_role("button", name="1 Start").click()
    for position in range(1, 13):
        expect(phone.get_by_role("status")).to_contain_text(f"{position}/13")
        phone.get_by_role("button", name="2 Somewhat" if position < 4 else "0 Not at all").click()
    expect(phone.get_by_role("status")).to_contain_text("13/13")
    phone.get_by_label("Your reply").fill("not at all")
    phone.get_by_label("Your reply").press("Enter")

    expect(email.locator("body")).to_contain_text("Alex Example")
    expect(email.get_by_role("heading", level=1)).to_contain_text(re.compile("positive", re.I))
    expect(new_alerts).to_have_text(f"{before + 1} waiting")
    assert violations(page) == []
    email.get_by_role("link", name="Open the patient").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Alex Example")

    page.get_by_role("link", name="Phone and mailbox").click()
    page.get_by_role("button", name="Move on to the next check-in").click(timeout=PATIENCE * 1000)
    expect(phone.locator(".theirs").last).to_contain_text("it is time for your check-in")


@pytest.mark.browser
def test_a_telegram_phone_and_an_email_are_accessible_on_a_small_screen(demo, page):  # noqa: F811
    page.set_viewport_size(PHONE)
    page.goto(f"{demo.url}/demo")
    page.get_by_label("Pick up another").select_option(label="Ruth Sample, Telegram")
    page.get_by_role("button", name="Pick up").click()
    page.get_by_role("button", name="CHECK", exact=True).click()
    expect(page.locator(".demo-keys")).to_contain_text("2 Somewhat")
    assert (violations(page), scrolls_sideways(page)) == ([], False)
    page.goto(demo.url + page.locator("iframe").get_attribute("src"))
    assert violations(page) == []


@pytest.mark.parametrize("host", ["clinic.example", "127.0.0.1.example", "localhost.example:8000"])
def test_a_request_for_another_host_is_refused(demo, host):
    with browse() as http:
        response = http.get(f"{demo.url}/demo", headers={"Host": host})
    assert (response.status_code, dict(response.cookies)) == (400, {})


def test_it_ignores_settings_finds_a_free_port_and_leaves_nothing_behind(tmp_path):
    (tmp_path / ".env").write_text("LIMBCHECK_CLINIC_NAME=Real\nLIMBCHECK_TIMEZONE=Nowhere")
    real = tmp_path / "real.sqlite3"
    with socket.socket() as usual:
        with suppress(OSError):  # if something else holds it, so much the better
            usual.bind(("127.0.0.1", 8000))
            usual.listen()
        process = start(tmp_path, database_url=f"sqlite:///{real}", send_window="never")
        try:
            assert not process.url.endswith(":8000")
            with browse() as http:
                assert "Example Clinic" in http.get(f"{process.url}/demo").text
            assert list((tmp_path / "scratch").iterdir())
            assert process.terminate() == 0
        finally:
            process.kill()
    assert (list((tmp_path / "scratch").iterdir()), real.exists()) == ([], False)


def test_a_port_that_was_asked_for_and_is_taken_is_an_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        process = start(tmp_path, "--port", str(taken.getsockname()[1]))
        assert process.popen.wait(PATIENCE) == 1
    assert "the port is in use" in process.log
