"""Imports a long roster in a thread, and keeps its progress where every process can read it.

Only counts are stored, one set for each member of staff. The file itself stays in memory.
"""

import logging
import time
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum, auto
from threading import Thread

from bot.care.core import preferences
from bot.care.core.clinic import Clinic, Work
from bot.errors import Refused
from bot.exchange.rosters import importer

log = logging.getLogger(__name__)

_SAVE_SECONDS = 1
_SILENT_FOR = timedelta(minutes=1)  # after this, its process must have ended


class State(StrEnum):
    RUNNING = auto()
    FINISHED = auto()
    STOPPED = auto()


@dataclass(frozen=True)
class Status:
    state: State
    done: int
    total: int
    cause: str = ""


def status(work: Work, staff_id: int) -> Status | None:
    """Say how this person's latest long import stands."""
    if not (stored := preferences.get(work, _key(staff_id))):
        return None
    state = State(stored["state"])
    if state is State.RUNNING and work.now - datetime.fromisoformat(stored["at"]) > _SILENT_FOR:
        state = State.STOPPED
    return Status(state, stored["done"], stored["total"], stored["cause"])


def start(clinic: Clinic, roster: importer.Roster, staff_id: int, *, by: str) -> Thread:
    """Begin to import the good rows of a roster that has passed `importer.check`."""
    with clinic.transaction() as work:
        preferences.lock(work, _key(staff_id))
        if (earlier := status(work, staff_id)) and earlier.state is State.RUNNING:
            raise Refused("Your last import is still running. Wait for it to finish.")
        _save(work, staff_id, Status(State.RUNNING, 0, len(roster.changes)))
    thread = Thread(target=_run, args=(clinic, roster, staff_id, by), name="import", daemon=True)
    thread.start()
    return thread


def _run(clinic: Clinic, roster: importer.Roster, staff_id: int, by: str) -> None:
    total, done, saved_at = len(roster.changes), 0, time.monotonic()

    def save(state: State, cause: str = "") -> None:
        with clinic.transaction() as work:
            _save(work, staff_id, Status(state, done, total, cause))

    def report(count: int, _: int) -> None:
        nonlocal done, saved_at
        done = count
        if time.monotonic() - saved_at >= _SAVE_SECONDS:
            save(State.RUNNING)
            saved_at = time.monotonic()

    try:
        importer.apply(clinic, roster, by=by, skip_bad=True, progress=report)
    except Refused as refusal:
        save(State.STOPPED, str(refusal))
    except Exception:
        log.exception("A roster's import failed")
        save(State.STOPPED)
    else:
        save(State.FINISHED)


def _save(work: Work, staff_id: int, current: Status) -> None:
    preferences.put(work, _key(staff_id), {**vars(current), "at": work.now.isoformat()})


def _key(staff_id: int) -> str:
    return f"roster_import:{staff_id}"
