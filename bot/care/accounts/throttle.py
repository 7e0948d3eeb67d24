"""Limits guessing. A try is counted before it is checked, so parallel guesses gain nothing."""

from collections.abc import Mapping
from datetime import timedelta
from math import ceil

from sqlalchemy import delete, select, update

from bot.care.accounts.staff import digest
from bot.care.core.clinic import Clinic, Work
from bot.care.core.plurals import counted
from bot.errors import Refused
from storage.models.staff import Throttle

WINDOW = timedelta(minutes=15)


class TooManyTries(Refused):
    """The try was not checked at all."""


def count(clinic: Clinic, limits: Mapping[str, int]) -> None:
    """Count one try against each key, or raise `TooManyTries` if any is at its limit."""
    with clinic.transaction() as work:
        work.session.execute(delete(Throttle).where(Throttle.until <= work.now))
    with clinic.transaction() as work:
        for key, limit in limits.items():
            first = clinic.database.insert(Throttle).values(
                key=digest(key), tries=1, until=work.now + WINDOW
            )
            upsert = first.on_conflict_do_update(
                index_elements=["key"], set_={"tries": Throttle.tries + 1}
            )
            row = work.session.execute(upsert.returning(Throttle.tries, Throttle.until)).one()
            if row.tries > limit:
                wait = counted(ceil((row.until - work.now) / timedelta(minutes=1)), "minute")
                raise TooManyTries(f"There have been too many tries. Try again in {wait}.")


def tries(work: Work, key: str) -> int:
    """Return how many tries have been counted against a key in its current window."""
    current = (Throttle.key == digest(key), Throttle.until > work.now)
    return work.session.scalar(select(Throttle.tries).where(*current)) or 0


def forgive(work: Work, key: str) -> None:
    """Take back one try, which turned out to be right."""
    mine = update(Throttle).where(Throttle.key == digest(key), Throttle.tries > 0)
    work.session.execute(mine.values(tries=Throttle.tries - 1))


def clear(work: Work, key: str) -> None:
    """Forget every try counted against a key."""
    work.session.execute(delete(Throttle).where(Throttle.key == digest(key)))
