from datetime import date
from urllib.parse import urlsplit

import pytest

from bot.web.server import serving
from storage.models.patients import AnswerBy
from tests.browser import browser, page, scrolls_sideways, violations  # noqa: F401
from tests.web.answer_page.reading import link_in
from tests.web.console.visiting import app_of

pytestmark = pytest.mark.browser
SMALL_PHONE = {"width": 320, "height": 568}


@pytest.fixture
def site(world):
    with serving(app_of(world), "127.0.0.1", 0) as port:
        yield f"http://127.0.0.1:{port}"


def press(tab, button="button.main"):
    with tab.expect_navigation() as navigation:
        tab.click(button)
    return navigation.value


@pytest.mark.parametrize(
    ("instrument", "language", "codes"),
    [("lel", "en", [n % 5 for n in range(13)]), ("ull27", "es", [1 + n % 5 for n in range(27)])],
)
def test_a_small_phone_without_scripts_completes_it(
    world,
    site,
    browser,  # noqa: F811
    instrument,
    language,
    codes,
):
    phone = world.enrol(
        instrument, language=language, birth_date=date(1950, 3, 4), answer_by=AnswerBy.LINK
    )
    with browser.new_context(java_script_enabled=False, viewport=SMALL_PHONE) as context:
        tab, asked = context.new_page(), []
        tab.on("request", lambda request: asked.append(urlsplit(request.url).path))
        tab.goto(site + urlsplit(link_in(phone.texts)).path)
        tab.fill("#year", "1950")
        press(tab)
        for position, code in enumerate(codes, 1):
            tab.click(f"label[for=answer-{code}]")
            assert len(press(tab).body()) < 30_000
            if position == 1:
                tab.go_back()
                tab.reload()
                tab.go_forward()
                assert " 2 " in tab.inner_text(".step")
        assert tab.is_visible("#note")
    assert list(phone.answers.values()) == codes
    assert phone.record["screenings"][-1]["status"] == "completed"
    assert all(path.startswith("/s/") for path in asked)


def test_the_browsers_back_never_hides_a_change_of_question(world, site, browser):  # noqa: F811
    phone = world.enrol(answer_by=AnswerBy.LINK)
    with browser.new_context(java_script_enabled=False, viewport=SMALL_PHONE) as context:
        tab = context.new_page()
        tab.goto(site + urlsplit(link_in(phone.texts)).path)
        press(tab)
        for code in (1, 2):
            tab.click(f"label[for=answer-{code}]")
            press(tab)
        tab.go_back()
        assert (tab.inner_text(".step"), tab.is_checked("#answer-2")) == ("Question 2 of 13", True)
        tab.click("label[for=answer-4]")
        press(tab)
        assert phone.answers == {"1": 1, "2": 4}

        press(tab, "button[value=back]")
        tab.go_back()  # to the third question's address, though the second is open
        assert tab.inner_text(".step") == "Question 2 of 13"
        assert tab.locator(".notice").bounding_box()["y"] > 0


def test_axe_finds_nothing_and_no_page_scrolls_sideways_at_double_size(world, site, page):  # noqa: F811
    phone = world.enrol(birth_date=date(1950, 3, 4), answer_by=AnswerBy.LINK)

    def check():
        page.set_viewport_size({"width": 160, "height": 284})  # 320 px at 200%
        assert not scrolls_sideways(page)
        page.set_viewport_size(SMALL_PHONE)
        assert violations(page) == []

    page.goto(f"{site}/s/unknown")
    check()
    page.goto(site + urlsplit(link_in(phone.texts)).path)
    for year in ("1951", "1950"):
        page.fill("#year", year)
        check()
        press(page)
    press(page)
    assert "Choose an answer" in page.inner_text("#error")
    check()
    for _ in range(13):
        press(page, "button[value=skip]")
    check()
    page.fill("#note", "I have chest pain")
    press(page)
    assert "911" in page.inner_text(".warning")
    check()


def test_a_full_stop_stays_on_the_line_of_its_phone_number(site, page):  # noqa: F811
    drop = """link => {
        const stop = document.createRange();
        stop.setStart(link.nextSibling, 0);
        stop.setEnd(link.nextSibling, 1);
        return stop.getBoundingClientRect().top - link.getBoundingClientRect().top;
    }"""
    page.goto(f"{site}/s/unknown")
    for width in range(320, 420, 3):
        page.set_viewport_size({"width": width, "height": 640})
        assert page.eval_on_selector("footer a", drop) < 10, width
