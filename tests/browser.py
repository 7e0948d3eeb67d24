"""Chromium for the browser tests. `python -m tests.browser` exits 0 only if there is one.

Import the fixtures by name: `from tests.browser import browser, page  # noqa: F401`.
"""

import shutil
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

DESKTOP = {"width": 1280, "height": 900}
PHONE = {"width": 375, "height": 740}

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_FLAGS = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
_WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]


def executable(playwright):
    """The system's Chromium or Chrome, or else Playwright's own, or None."""
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, _NAMES)), own if Path(own).exists() else None)


@contextmanager
def chromium():
    """A headless browser, or None."""
    with sync_playwright() as playwright:
        if (path := executable(playwright)) is None:
            yield None
            return
        with playwright.chromium.launch(executable_path=path, args=_FLAGS) as launched:
            yield launched


# Not for the whole run: Playwright keeps an event loop going, which other tests would trip over.
@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        if launched is None:
            pytest.skip("Neither Chromium nor Chrome is installed.")
        yield launched


@pytest.fixture
def page(browser):
    """A fresh tab. The test fails if a script throws or the content security policy is broken."""
    faults = []
    with browser.new_context(viewport=DESKTOP) as context:
        context.set_default_timeout(20_000)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on(
            "console",
            lambda line: "Content Security Policy" in line.text and faults.append(line.text),
        )
        yield context.new_page()
    assert faults == []


def violations(tab):
    """What axe finds against WCAG 2.2 AA on the open page, a line for each element."""
    options = {"runOnly": _WCAG_22_AA, "resultTypes": ["violations"], "preload": False}
    found = Axe().run(tab, options=options).response["violations"]
    return [f"{rule['id']}: {node['html'][:160]}" for rule in found for node in rule["nodes"]]


def scrolls_sideways(tab):
    return tab.evaluate("document.documentElement.scrollWidth > innerWidth")


if __name__ == "__main__":
    with sync_playwright() as driver:
        available = executable(driver) is not None
    sys.exit(not available)
