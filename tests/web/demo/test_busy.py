"""The busy demo, and a nurse at work in it."""

from contextlib import closing
from datetime import timedelta

import pytest
from playwright.sync_api import expect
from sqlalchemy import func, select

from bot.care.alerts import lifecycle
from bot.web.demo.app import create_demo
from bot.web.demo.stage import Stage, settings_for
from bot.web.server import serving
from bot.worker.sender import drain
from bot.worker.tick import tick
from scoring import load
from storage.models.alerts import Alert
from storage.models.patients import Patient
from storage.models.screenings import Screening
from tests.browser import PHONE, browser, page, scrolls_sideways, violations  # noqa: F401

LAPTOP = {"width": 1366, "height": 768}


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    settings = settings_for(tmp_path_factory.mktemp("busy"), "http://127.0.0.1:8000")
    made = Stage(settings, tick, drain, busy=True)
    with closing(made.clinic):
        yield made


@pytest.fixture(scope="module")
def site(stage):
    with serving(create_demo(stage), "127.0.0.1", 0) as port:
        yield f"http://127.0.0.1:{port}"


def ten_worst(stage):
    """The owners of the alerts to do whose scores lie nearest the bad end of their scale."""

    def badness(alert):
        scale = load(alert.screening.instrument).scale(alert.reasons[0]["scale"])
        share = (alert.reasons[0]["score"] - scale.low) / (scale.high - scale.low)
        return 1 - share if scale.higher_is_better else share

    with stage.clinic.read_only() as work:
        scored = [
            alert
            for alert in work.session.scalars(select(Alert).filter_by(resolved_at=None))
            if alert.screening and not (alert.snoozed_until and alert.snoozed_until > work.now)
        ]
        scored.sort(key=lambda alert: (-round(badness(alert), 6), alert.created_at))
        return [alert.assignee and alert.assignee.name for alert in scored[:10]]


def test_it_has_800_fictional_patients_at_two_sites_and_a_backlog(stage):
    with stage.clinic.read_only() as work:
        patients = work.session.scalars(select(Patient)).all()
        assert (len(patients), len({patient.site for patient in patients})) == (800, 2)
        assert all(patient.record_id.startswith("DEMO-") for patient in patients)
        assert all(patient.phone[5:10] == "55501" for patient in patients if patient.phone)
        assert len(work.session.scalars(lifecycle.worklist()).all()) > 80


@pytest.mark.browser
@pytest.mark.parametrize(("scripts", "to"), [(True, "Priya Sample"), (False, "Tom Pretend")])
def test_a_nurse_sees_ten_rows_and_assigns_the_ten_worst_in_three_actions(
    stage,
    site,
    browser,  # noqa: F811
    scripts,
    to,
):
    assert ten_worst(stage) != [to] * 10
    with browser.new_context(viewport=LAPTOP, java_script_enabled=scripts) as context:
        tab = context.new_page()
        tab.goto(site)
        expect(tab.get_by_role("article")).to_contain_text("Urgent message")
        tenth = tab.locator("tbody tr").nth(9).bounding_box()
        assert tenth["y"] + tenth["height"] <= LAPTOP["height"]

        tab.get_by_role("link", name="Select the first 10").click()
        expect(tab.get_by_label("Assign to")).to_be_in_viewport()
        tab.get_by_label("Assign to").select_option(label=to)
        tab.get_by_role("button", name="Assign", exact=True).click()
        expect(tab.get_by_text("10 alerts assigned.")).to_be_visible()
    assert ten_worst(stage) == [to] * 10


@pytest.mark.browser
def test_the_keyboard_alone_ticks_a_row_and_acknowledges_it(site, page):  # noqa: F811
    page.goto(f"{site}/?state=new&kind=positive")
    page.locator('[name="alert"]').first.focus()
    page.keyboard.press("Space")
    page.get_by_role("link", name="Skip to the actions").press("Enter")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_text("1 alert acknowledged.")).to_be_visible()
    assert page.url.endswith("/?state=new&kind=positive")


@pytest.mark.browser
def test_a_phone_can_dial_the_urgent_patient_and_axe_finds_nothing(site, page):  # noqa: F811
    found = []
    for size in (LAPTOP, PHONE):
        page.set_viewport_size(size)
        page.goto(site)
        page.get_by_role("link", name="Select the first 10").click()
        found += violations(page)
    assert (found, scrolls_sideways(page)) == ([], False)
    assign = page.get_by_role("button", name="Assign", exact=True).last
    expect(assign).not_to_be_in_viewport()
    page.get_by_role("link", name="Act on the selected alerts").first.click()
    expect(assign).to_be_in_viewport()
    page.goto(site)
    expect(page.get_by_role("article").locator('[href^="tel:+1"]')).to_be_in_viewport()
    messages, alerts = (page.locator(f"#{part}").bounding_box() for part in ("messages", "alerts"))
    assert messages["y"] < min(alerts["y"], 1.2 * PHONE["height"])


def test_the_crowd_goes_on_answering_as_time_moves(stage):
    with stage.clinic.read_only() as work:
        now, first = work.now, work.session.scalar(select(func.max(Screening.id)))
    stage.move_to(now + timedelta(days=32))
    with stage.clinic.read_only() as work:
        since = work.session.scalars(select(Screening.status).where(Screening.id > first)).all()
    assert since.count("completed") > len(since) / 2 > 5
