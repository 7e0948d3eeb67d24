"""What every stand-in shares: ways to misbehave, and ways for a test to wait."""

import random
import threading
import time
from collections import Counter
from enum import Enum, auto


class Fault(Enum):
    """With `_AFTER`, the request is carried out first, so the caller cannot know that it was."""

    RATE_LIMIT = auto()
    SERVER_ERROR = auto()
    SERVER_ERROR_AFTER = auto()
    TIMEOUT = auto()
    TIMEOUT_AFTER = auto()
    DROP = auto()
    DROP_AFTER = auto()

    @property
    def carried_out(self):
        return self.name.endswith("_AFTER")

    @property
    def hangs(self):
        return self in (Fault.TIMEOUT, Fault.TIMEOUT_AFTER)

    @property
    def silent(self):
        return self.hangs or self in (Fault.DROP, Fault.DROP_AFTER)


class Faults:
    """Decides how each call goes. `on` limits faults to one operation, such as "sendMessage"."""

    def __init__(self):
        self.delay = 0.0  # seconds before every answer
        self.hang = 12.0  # seconds a time-out stays silent, just past the channels' patience
        self.retry_after = 1
        self.served = Counter()
        self._lock = threading.Lock()
        self.calm()

    def script(self, *faults, on=None):
        """The next calls meet these faults in turn. None lets one through."""
        with self._lock:
            self._scripted += [(on, fault) for fault in faults]

    def at_random(self, rate, *, seed, kinds=tuple(Fault), on=None):
        """Adds a chance of a fault, or of a reply as `script` takes them, to every call."""
        self._chances.append((rate, random.Random(seed), tuple(kinds), on))

    def calm(self):
        with self._lock:
            self._scripted = []
            self._chances = []

    def draw(self, operation):
        with self._lock:
            fault = self._choose(operation)
            if fault:
                self.served[fault] += 1
            return fault

    def _choose(self, operation):
        for place, (on, _) in enumerate(self._scripted):
            if on in (None, operation):
                return self._scripted.pop(place)[1]
        for rate, dice, kinds, on in self._chances:
            if on in (None, operation) and dice.random() < rate:
                return dice.choice(kinds)
        return None


class StandIn:
    """A loopback server. `stop()` then `start()` is an outage: the port and records stay."""

    def __init__(self):
        self.port = 0
        self.faults = Faults()
        self.calls = Counter()
        self.lock = threading.RLock()
        self._conditions = {}

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def wait_until(self, found, timeout=10, *, about=None):
        """Returns `found()` once it is truthy. `about` an address, only its traffic wakes us."""
        with self.lock:
            result = self._condition(about).wait_for(found, timeout)
        if not result:
            raise TimeoutError(f"{type(self).__name__} waited {timeout} s in vain ({about})")
        return result

    def changed(self, about=None):
        with self.lock:
            for key in {None, about} & self._conditions.keys():
                self._conditions[key].notify_all()

    def _condition(self, about):
        if about not in self._conditions:
            self._conditions[about] = threading.Condition(self.lock)
        return self._conditions[about]


def eventually(found, timeout=10):
    """Polls for something that no stand-in announces, and returns it."""
    deadline = time.monotonic() + timeout
    while not (result := found()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {timeout} s in vain")
        time.sleep(0.01)
    return result
