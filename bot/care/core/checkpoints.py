"""Named timestamps in the database (last tick, last digest), also used as cross-process locks."""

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
    """Return a checkpoint's time, or None if it has never been set."""
    return work.session.scalar(select(Checkpoint.at).where(Checkpoint.key == key))


def lock(work: Work, key: str, default: datetime = NEVER) -> Checkpoint:
    """Fetch or create a checkpoint, and lock it until the transaction ends."""
    find = select(Checkpoint).where(Checkpoint.key == key).with_for_update()
    if checkpoint := work.session.scalar(find):
        return checkpoint
    work.clinic.database.insert_new(work.session, Checkpoint, {"key": key, "at": default})
    return work.session.scalars(find).one()
