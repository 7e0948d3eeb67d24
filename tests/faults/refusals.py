"""The refusals that providers document, and some that they do not, to be drawn at random."""

import random
import re
from collections import Counter
from threading import Timer

from tests.standins import telegram, twilio
from tests.standins.mail import NO_SUCH_USER, OVER_QUOTA

OF_EMAILS = (*OVER_QUOTA, "550 5.7.30 Basic authentication is not supported", "571 Unheard of")
OF_TEXTS = tuple(twilio.error(400, code) for code in (21661, 21702, 21711, 90010, 21999))
OF_TELEGRAM = (telegram.error(400, "Bad Request: FROZEN_METHOD_INVALID"),)
_OF_RECIPIENTS = (NO_SUCH_USER, "504 5.5.2 Helo command rejected", "450 4.2.0 Greylisted")


class Recipients(dict):
    """For `MailStandIn.refuse`: refuses the first `gone` offers, and then some at random."""

    def __init__(self, addresses, rate, seed, gone):
        super().__init__()
        self.addresses, self.rate, self.dice, self.gone = addresses, rate, random.Random(seed), gone
        self.served = Counter()

    def get(self, address):
        if address not in self.addresses:
            return None
        if self.served.total() < self.gone:
            reply = NO_SUCH_USER
        elif self.dice.random() < self.rate:
            reply = self.dice.choice(_OF_RECIPIENTS)
        else:
            return None
        self.served[reply] += 1
        return reply


class Carrier:
    """For `TwilioStandIn.carrier`: loses some questions and warnings, and half of the reports."""

    def __init__(self, provider, storm, rate, seed):
        self.provider, self.storm, self.rate = provider, storm, rate
        self.dice, self.lost = random.Random(seed), set()

    def __call__(self, sms):
        is_warning = "could be an emergency" in sms.body
        may_lose = self.storm.raging and sms.status_callback not in self.lost
        if not may_lose or not (is_warning or re.match(r"\d+/\d+ ", sms.body)):
            return None
        if not is_warning and self.dice.random() >= self.rate:
            return None
        self.lost.add(sms.status_callback)
        code = self.dice.choice((30003, 30008, 30022))
        if self.dice.random() < 0.5:
            Timer(self.dice.random(), self._report, (sms, code)).start()
        return code

    def _report(self, sms, code):
        if url := self.storm.web_url():
            self.provider.report(sms, "undelivered", code, via=url)
