"""A patient at their answer page, who knows only what it shows."""

import html
import re
from urllib.parse import urlsplit

from bot.web.app import create_app

LINK = re.compile(r"https?://\S+/s/[A-Za-z0-9]{22}(?=\s)")


def link_in(texts):
    """The newest link among some texts."""
    return LINK.findall("\n".join(texts))[-1]


class Page:
    def __init__(self, source, status=200):
        self.source, self.status = source, status
        body = source.partition("<body>")[2]
        self.text = " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())
        self.codes = re.findall(r'type="radio"[^>]* value="(\d+)"', source)
        step = re.search(r"(?:Question|Pregunta) (\d+) (?:of|de) ", self.text)
        self.position = int(step[1]) if step else None

    def form(self, **fields):
        """The address of the form that has these fields, and all that it would send."""
        for action, inside in re.findall(
            r'<form [^>]*action="(.*?)"(.*?)</form>', self.source, re.S
        ):
            if all(f'name="{name}"' in inside for name in fields):
                hidden = re.findall(r'type="hidden" name="(\w+)" value="(.*?)"', inside)
                return action, dict(hidden) | {name: str(value) for name, value in fields.items()}
        raise AssertionError(f"No form has {list(fields)}: {self.text}")


class Tab:
    """One browser, opened at the newest link on a phone."""

    def __init__(self, phone, link=None, *, cookies=True):
        self.world = world = phone.world
        if not hasattr(world, "app"):
            world.app = create_app(world.clinic, world.channels)
        self.client = world.app.test_client(use_cookies=cookies)
        self.path = urlsplit(link or link_in(phone.texts)).path
        self.open()

    def open(self, rest=""):
        return self._show(self.client.get(self.path + rest, follow_redirects=True))

    def send(self, page=None, **fields):
        """Sends a form of the page on show, or of an older one."""
        action, data = (page or self.page).form(**fields)
        return self._show(self.client.post(action, data=data, follow_redirects=True))

    def answer(self, *codes):
        for code in codes:
            self.send(answer=code)
        return self.page

    def complete(self, codes):
        self.send()
        return self.answer(*codes)

    def _show(self, response):
        self.response, self.page = response, Page(response.text, response.status_code)
        self.world.send()
        return self.page
