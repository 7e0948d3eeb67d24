"""Patients who answer by link, on a connection that drops, with a finger that taps twice."""

import time
from urllib.parse import urlsplit

import requests

from bot.care.answer_page.questions import RESUME
from tests.faults.robots import Robot
from tests.web.answer_page.reading import LINK, Page


class Tapper(Robot):
    """Replies LINK to the invitation or at some question, and finishes on the page."""

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self._switch_at = self.dice.choice([0, 3])
        self._browser = requests.Session()
        self._browser.trust_env = False

    def run(self):
        with self._browser:
            super().run()

    def _answer(self, message, position):
        if position != self._switch_at:
            super()._answer(message, position)
            return
        provider, address = self.phone.provider, self.phone.address
        if self.phone.channel == "sms":
            self._post_text(provider.receive(address, "LINK"))
        else:
            self._post_update(provider.text_update(address, "LINK"))
        while not (links := LINK.findall("\n".join(self.phone.texts))):
            if self.storm.abandoned:
                return
            time.sleep(0.2)
        self._finish_on_the_page(urlsplit(links[0]).path)

    def _finish_on_the_page(self, path):
        page = self._load(path)
        page = self._carry_on(page and self._load(*page.form()))
        while page and page.position:
            if self.storm.raging:
                time.sleep(self.dice.uniform(0, 2 * self.thinks))
            # The page may not ask again for an answer that it has taken.
            assert page.position not in self.sent
            self.sent[page.position] = self._choose(page.position)
            form = page.form(answer=self.sent[page.position])
            for _ in range(1 + (self.dice.random() < 0.2)):
                page = self._load(*form)
            page = self._carry_on(page)
        self.finished = page is not None and "that is all" in page.text

    def _carry_on(self, page):
        """Presses Continue, which a browser without cookies is shown after a repeated form."""
        while page and page.status == 200 and not (page.position or "that is all" in page.text):
            page = self._load(*page.form(command=RESUME))
        return page

    def _load(self, path, form=None):
        """Tries until a page comes. The try that was cut off may have been committed."""
        while not self.storm.abandoned:
            if url := self.storm.web_url():
                try:
                    method = "GET" if form is None else "POST"
                    response = self._browser.request(method, url + path, data=form, timeout=30)
                    if response.status_code < 500:
                        return Page(response.text, response.status_code)
                except requests.RequestException:
                    self.webhooks["page cut off"] += 1
            time.sleep(0.5)
        return None
