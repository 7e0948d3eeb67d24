"""Moments that every process must agree on."""

from datetime import UTC, datetime

from sqlalchemy import select

from bot.care.core.clinic import Work
from storage.models.clinic import Checkpoint

TICK = "tick"
DIGEST = "digest"
INBOX = "inbox"
RETENTION = "retention"
CAUGHT_UP = "caught-up"

NEVER = datetime(2000, 1, 1, tzinfo=UTC)


def get(work: Work, key: str) -> datetime | None:
    return work.session.scalar(select(Checkpoint.at).where(Checkpoint.key == key))


def lock(work: Work, key: str, default: datetime = NEVER) -> Checkpoint:
    """The mark, held until the transaction ends so that only one worker acts on it."""
    find = select(Checkpoint).where(Checkpoint.key == key).with_for_update()
    if mark := work.session.scalar(find):
        return mark
    work.clinic.database.insert_new(work.session, Checkpoint, {"key": key, "at": default})
    return work.session.scalars(find).one()
