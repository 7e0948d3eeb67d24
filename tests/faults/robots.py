"""Patients who know only what their phones show, behind webhooks that repeat and reorder."""

import re
import time
from collections import Counter
from contextlib import suppress
from threading import Thread

ULL_GOOD_FEELINGS = (20, 22)
ULL_UNTROUBLED = {item: 5 if item in ULL_GOOD_FEELINGS else 1 for item in range(1, 28)}
# Each scale's items, and the fall that raises an alert.
_ULL_SCALES = (
    (range(1, 28), 10),
    ((*range(1, 13), 14, 17, 18), 23),
    ((13, 15, 16, 19, 20, 22, 23), 28),
    ((21, 24, 25, 26, 27), 31),
)
# In calm weather, silence for this long means that an answer was not taken.
_ANSWER_AGAIN_AFTER = 35


def due_alerts(instrument, answers):
    """Worked out here, apart from the product. ULL-27 patients were untroubled last time."""
    if instrument == "lel":
        return ["positive"] if sum(answers.values()) >= 5 else []
    trouble = {item: abs(code - ULL_UNTROUBLED[item]) for item, code in answers.items()}
    falls = (25 * sum(trouble[i] for i in items) >= at * len(items) for items, at in _ULL_SCALES)
    return ["worsened"] if any(falls) else []


class Robot(Thread):
    """Answers each question once, and again only when told, or left, to."""

    def __init__(self, phone, instrument, storm, dice, *, taps, thinks):
        super().__init__(daemon=True)
        self.phone, self.instrument, self.storm, self.dice = phone, instrument, storm, dice
        self.taps, self.thinks = taps, thinks
        self.troubled = dice.random() < 0.6
        self.sent = {}  # the last answer given to each question
        self.webhooks = Counter()
        self.finished = False
        self._posted = []

    @property
    def due(self):
        return due_alerts(self.instrument, self.sent)

    def run(self):
        provider, address = self.phone.provider, self.phone.address
        if self.phone.channel == "telegram":
            self._post_update(provider.text_update(address, f"/start {self.phone.token}"))
        read, position, copies, quiet_since = 0, 0, Counter(), time.monotonic()
        while not (self.finished or self.storm.abandoned):
            with suppress(TimeoutError):
                provider.wait_for(address, read + 1, timeout=1)
            if len(self.phone.messages) > read:
                message, text = self.phone.messages[read], self.phone.texts[read]
                read += 1
                position = int(found[1]) if (found := re.search(r"^(\d+)/\d+ ", text, re.M)) else 0
                self._report_delivery(message)
                self.finished = "that is all" in text
                copies[position] += 1
                new = copies[position] == 1 or "not recorded" in text or "did not" in text
                if not self.finished and (new or self.taps):
                    self._answer(message, position)
                quiet_since = time.monotonic()
            elif self.storm.raging:
                quiet_since = time.monotonic()
            elif copies[position] > 1 and time.monotonic() - quiet_since > _ANSWER_AGAIN_AFTER:
                self.webhooks["answered again"] += 1
                self._answer(message, position)
                quiet_since = time.monotonic()

    def _answer(self, message, position):
        if self.storm.raging and self.dice.random() < 0.8:  # the rest race the sender's own record
            time.sleep(self.dice.uniform(0, 2 * self.thinks))
        if position and position not in self.sent:
            self.sent[position] = self._choose(position)
        code = str(self.sent[position]) if position else "1"
        provider, address = self.phone.provider, self.phone.address
        if self.phone.channel == "sms":
            self._post_text(provider.receive(address, code))
        elif not self.taps:
            self._post_update(provider.text_update(address, code))
        elif data := [d for row in message.buttons for _, d in row if d.endswith(f":{code}")]:
            for _ in range(1 + (self.dice.random() < 0.1)):  # a shaky finger
                self._post_update(provider.tap_update(message, data=data[0]))

    def _choose(self, position):
        """A troubled patient never gives one answer twice running, so any slip of place shows."""
        low = 0 if self.instrument == "lel" else 1
        if self.troubled:
            before = self.sent.get(position - 1)
            return self.dice.choice([code for code in range(low, low + 5) if code != before])
        slight = self.dice.random() < 0.33
        return low + 4 - slight if low and position in ULL_GOOD_FEELINGS else low + slight

    def _post_text(self, sms):
        """Twilio tries once. What is lost here can only be found in its message list."""

        def post():
            return (url := self.storm.web_url()) and self.phone.provider.deliver(sms, via=url)

        if self.dice.random() < 0.05 or post() != 200:
            self.webhooks["missed"] += 1
        self._repeat(post)

    def _post_update(self, update):
        """Telegram tries until it is acknowledged."""

        def post():
            url = self.storm.web_url()
            return url and self.phone.provider.deliver(update, f"{url}/webhooks/telegram")

        while post() != 200 and not self.storm.abandoned:
            time.sleep(0.5)
        self._repeat(post)

    def _repeat(self, post):
        """Sometimes this webhook comes again, and sometimes an older one follows it."""
        self._posted.append(post)
        if self.dice.random() < 0.2:
            self.webhooks["repeated"] += 1
            self.dice.choice(self._posted[-3:])()

    def _report_delivery(self, sms):
        if self.phone.channel == "sms" and self.dice.random() < 0.3:
            for status in self.dice.sample(["sent", "delivered"], 2):
                if url := self.storm.web_url():
                    self.phone.provider.report(sms, status, via=url)


class Sufferer(Robot):
    """Answers nothing, texts of chest pain at some moment, and waits to be told what to do."""

    due = ["urgent"]

    def run(self):
        time.sleep(self.dice.uniform(0, 10 * self.thinks))
        self._post_text(self.phone.provider.receive(self.phone.address, "I have chest pain"))
        while not (self.finished or self.storm.abandoned):
            time.sleep(0.2)
            self.finished = any("911 now" in text for text in self.phone.texts)
