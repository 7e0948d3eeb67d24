"""Reports a step of the tick that keeps raising, which the log alone would hide."""

from collections.abc import Collection
from datetime import timedelta

from sqlalchemy import delete, select

from bot.care.core import checkpoints
from bot.care.core.clinic import Clinic
from bot.care.outbox import operator_notices
from storage.models.clinic import Checkpoint

GRACE = timedelta(seconds=10)  # a deadlock or a busy database is over by then
_PREFIX = "tick:failing:"


def record(clinic: Clinic, failed: Collection[str]) -> None:
    """Note which steps raised in this tick. Every other step has recovered."""
    keys = {_PREFIX + step for step in failed}
    with clinic.read_only() as work:
        failing = select(Checkpoint.key).where(Checkpoint.key.startswith(_PREFIX))
        recovered = set(work.session.scalars(failing)) - keys
    if not keys and not recovered:
        return
    with clinic.transaction() as work:
        for key in sorted(recovered):
            work.session.execute(delete(Checkpoint).where(Checkpoint.key == key))
            operator_notices.clear(work, f"{key}:")
        for key in sorted(keys):
            if work.now - checkpoints.lock(work, key, work.now).at >= GRACE:
                text = (
                    f"A step of the worker keeps failing ({key.removeprefix(_PREFIX)}), so some "
                    "work that is due is not being done. The log says where."
                )
                lasts = 10 * operator_notices.WORKER_STALE_AFTER
                subject = "The worker cannot do some of its work"
                operator_notices.raise_notice(work, f"{key}:", text, lasts, subject=subject)
