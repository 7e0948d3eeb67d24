"""Removes old message text, and receipts that can no longer be needed."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Delete, Select, Update, delete, exists, select, tuple_, update

from bot.care.core import checkpoints
from bot.care.core.clinic import Clinic, Work
from bot.care.replies import inbox
from storage import upgrade_copies
from storage.models.alerts import Alert
from storage.models.messages import Message, Receipt, Reply

_EVERY = timedelta(days=1)
_RECEIPTS_KEPT = timedelta(days=7)
_BATCH = 1000


def is_due(work: Work) -> bool:
    """Say whether it is time to apply the retention periods again."""
    return work.now - (checkpoints.get(work, checkpoints.RETENTION) or checkpoints.NEVER) >= _EVERY


def sweep(clinic: Clinic) -> Iterator[None]:
    """Yields between batches, so that it never holds the write lock for long."""
    with clinic.read_only() as work:
        now, caught_up = work.now, checkpoints.get(work, checkpoints.CAUGHT_UP)
    # Catching up reads Twilio's list from its mark, so receipts since then are still needed.
    stale = (Receipt.at < now - _RECEIPTS_KEPT) & (
        (Receipt.channel != "sms")
        | (Receipt.at < (caught_up or checkpoints.NEVER) - _RECEIPTS_KEPT)
    )
    key = (Receipt.channel, Receipt.provider_id)
    yield from _in_batches(clinic, select(*key).where(stale), delete(Receipt))
    if clinic.settings.retention_days:
        yield from _blank_texts(clinic, now - timedelta(days=clinic.settings.retention_days))
    upgrade_copies.delete_expired(clinic.database, now)
    with clinic.transaction() as work:
        checkpoints.lock(work, checkpoints.RETENTION).at = now


def _blank_texts(clinic: Clinic, before: datetime) -> Iterator[None]:
    sent = select(Message.id).where(
        Message.created_at < before, Message.due_at.is_(None), Message.body.is_not(None)
    )
    yield from _in_batches(clinic, sent, update(Message).values(body=None, extras=None))
    # Words that nobody has dealt with yet are kept, however old.
    awaited = exists().where(
        (Alert.reply_id == Reply.id) | (Alert.id == Reply.added_to_alert_id),
        Alert.resolved_at.is_(None),
    )
    received = select(Reply.id).where(
        Reply.received_at < before, Reply.body.is_not(None), ~inbox.UNREAD, ~awaited
    )
    yield from _in_batches(clinic, received, update(Reply).values(body=None))


def _in_batches(
    clinic: Clinic, keys: Select[*tuple[Any, ...]], change: Update | Delete
) -> Iterator[None]:
    columns, rest = tuple_(*keys.selected_columns), keys
    while True:
        with clinic.read_only() as work:
            page = rest.order_by(*keys.selected_columns).limit(_BATCH)
            batch = [tuple(row) for row in work.session.execute(page)]
        if not batch:
            return
        with clinic.transaction() as work:
            work.session.connection().execute(change.where(columns.in_(batch)))
        rest = keys.where(columns > batch[-1])
        yield
