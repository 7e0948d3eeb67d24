"""Kills processes at random, and keeps what is needed to judge each repeated message."""

import random
import re
import time
from collections import defaultdict
from contextlib import suppress
from contextvars import ContextVar
from itertools import pairwise

from bot.care.sending.leases import LEASE
from tests.standins.faults import Faults, eventually
from tests.standins.mail import MailStandIn
from tests.standins.telegram import TelegramStandIn

WEB, WORKER = ("serve", "--port", 0, "--no-worker"), ("worker",)
BOTH = ("serve", "--port", 0)

_fault_in_hand = ContextVar("fault")


class Storm:
    def __init__(self, site, commands, seed):
        self.site, self.commands, self.dice = site, commands, random.Random(seed)
        self.running = [site.start(*command) for command in commands]
        self.raging, self.abandoned = True, False
        self.kills = 0
        self.blows = []  # when a sender lost its life or its database
        self._turns, self._urls = [], {}
        for process in self.running:
            process.prints("limbcheck is")

    def web_url(self):
        """Like a load balancer: any web process that has come up, or None."""
        for process in set(self.running) - self._urls.keys():
            if found := re.search(r"listening on (\S+)\n", process.log):
                self._urls[process] = found[1]
        urls = [self._urls[process] for process in list(self.running) if process in self._urls]
        return random.choice(urls) if urls else None

    def let_through(self, texts, patience):
        """Waits for about so many texts, which spreads the kills over a run at any speed."""

        def sent():
            return len(self.site.twilio.messages) // 2 + len(self.site.telegram.copies)

        enough = sent() + self.dice.uniform(0.3, 1.7) * texts
        with suppress(TimeoutError):
            eventually(lambda: sent() >= enough, patience)
        time.sleep(self.dice.random())

    def kill_one(self):
        """Each gets its turn, in random order, and is started again as by a supervisor."""
        self._turns = self._turns or self.dice.sample(range(len(self.running)), len(self.running))
        place = self._turns.pop()
        victim = self.running[place]
        assert victim.popen.poll() is None, f"It died by itself:\n{victim.log}"
        # Mostly once it is at work, as a kill while Python is loading proves little.
        if self.dice.random() < 0.9 and "limbcheck is" not in victim.log:
            victim.prints("limbcheck is")
            time.sleep(self.dice.uniform(0, 2))
        victim.kill()
        self.kills += 1
        if self.commands[place] != WEB:
            self.blows.append(time.monotonic())
        self.running[place] = self.site.start(*self.commands[place])

    def restart_database(self, postgres):
        """Every process is at work when it goes, and must outlive it."""
        for process in self.running:
            process.prints("limbcheck is")
        self.blows.append(time.monotonic())
        postgres.restart()

    def judge(self, copies):
        """Why each extra copy was sent, and how long after the one before it."""
        for what, arrivals in copies.items():
            for (first, fault), (second, _) in pairwise(arrivals):
                struck = any(first - 3 < blow < second for blow in self.blows)
                if fault:
                    yield "answer lost", second - first, what
                elif struck and second - first > LEASE.total_seconds() / 2:
                    yield "sender died", second - first, what
                else:
                    yield "no excuse", second - first, what


class _NotedFaults(Faults):
    def draw(self, operation):
        _fault_in_hand.set(fault := super().draw(operation))
        return fault


class WatchedTelegram(TelegramStandIn):
    """`copies` holds when each text arrived, and the fault that hid its arrival from the bot."""

    def __init__(self):
        super().__init__()
        self.faults, self.copies, self.on_sent = _NotedFaults(), defaultdict(list), self._note

    def _note(self, message):
        self.copies[message.chat, message.text].append((time.monotonic(), _fault_in_hand.get()))


class WatchedMail(MailStandIn):
    """As `WatchedTelegram`, by Message-ID."""

    def __init__(self):
        super().__init__()
        self.faults, self.copies = _NotedFaults(), defaultdict(list)

    def changed(self, about=None):
        identity = str(self.received[-1].message["Message-ID"])
        self.copies[identity].append((time.monotonic(), _fault_in_hand.get()))
        super().changed(about)
