"""Moments that every process must agree on."""

from datetime import UTC, datetime

from sqlalchemy import select

from bot.care.core.clinic import Work
from storage.models.clinic import Mark

TICK = "tick"
DIGEST = "digest"
INBOX = "inbox"
RETENTION = "retention"
CAUGHT_UP = "caught-up"

NEVER = datetime(2000, 1, 1, tzinfo=UTC)


def get(work: Work, key: str) -> datetime | None:
    return work.session.scalar(select(Mark.at).where(Mark.key == key))


def lock(work: Work, key: str, default: datetime = NEVER) -> Mark:
    """The mark, held until the transaction ends so that only one worker acts on it."""
    find = select(Mark).where(Mark.key == key).with_for_update()
    if mark := work.session.scalar(find):
        return mark
    work.clinic.database.insert_new(work.session, Mark, {"key": key, "at": default})
    return work.session.scalars(find).one()
