import pytest
from playwright.sync_api import expect

from bot.care.accounts import staff
from bot.web.server import serving
from storage.models.staff import Role
from tests.browser import PHONE, browser, page, scrolls_sideways, violations  # noqa: F401
from tests.web.console.visiting import PASSWORD, app_of, hire
from tests.world import STAFF

pytestmark = pytest.mark.browser


def check(tab):
    assert violations(tab) == []
    assert not scrolls_sideways(tab)


def test_the_content_policy_lets_each_form_through_to_the_provider(make_world, provider, page):  # noqa: F811
    def sign_in_at_provider(subject):
        page.wait_for_url(f"{provider.issuer}/**")
        page.locator("input[name=sub]").first.fill(subject)
        page.keyboard.press("Enter")

    page.set_viewport_size(PHONE)
    with serving(lambda *request: app(*request), "127.0.0.1", 0) as port:
        site = f"http://127.0.0.1:{port}"
        world = make_world(public_url=site, **provider.register(f"{site}/sign-in/sso/callback"))
        app, admin = app_of(world), hire(world, Role.ADMIN)
        with world.clinic.transaction() as work:
            dana = staff.add(work, "dana@clinic.example", "Dana", Role.COORDINATOR, by=STAFF)
            link = staff.welcome_link(site, staff.invite(work, dana))

        page.goto(link)
        check(page)
        page.get_by_role("button", name="Use your work account").click()
        sign_in_at_provider("dana")
        page.get_by_role("button", name="Sign out").click()
        page.fill("#email", admin.email)
        check(page)
        page.fill("#password", PASSWORD)
        page.keyboard.press("Enter")
        page.get_by_role("link", name=admin.name).click()
        page.get_by_role("link", name="Link it").click()
        page.fill("#current", PASSWORD)
        check(page)
        page.keyboard.press("Enter")
        sign_in_at_provider("boss")
        expect(page.get_by_text("Your work account is linked")).to_be_visible()
        check(page)
        page.goto(f"{site}/settings/sso")
        check(page)
        page.goto(f"{site}/settings")
        check(page)
