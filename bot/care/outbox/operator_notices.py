"""Faults for the operator: one notice however many patients a fault affects."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import exists, select, update

from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Work
from bot.care.outbox import queue, staff_emails
from bot.channels import CARRIERS
from storage.models.clinic import Notice
from storage.models.messages import Message, Purpose

WORKER_STALE_AFTER = timedelta(seconds=60)
# A fault that comes back within this time is the same fault, and is not emailed again.
_SAME_FAULT = timedelta(days=1)


def raise_notice(
    work: Work, key: str, text: str, lasts: timedelta, *, by_email: bool = True
) -> None:
    """`key` starts with the channel's name. The notice ends unless seen again within `lasts`."""
    blank = {"key": key, "text": text, "raised_at": checkpoints.NEVER, "until": checkpoints.NEVER}
    work.clinic.database.insert_new(work.session, Notice, blank)
    notice = work.session.get_one(Notice, key, with_for_update=True, populate_existing=True)
    is_news = work.now - notice.until > _SAME_FAULT
    notice.text, notice.until = text, work.now + lasts
    if is_news:
        notice.raised_at = work.now
    # Trouble with email cannot be reported by email.
    if is_news and by_email and not key.startswith(queue.EMAIL):
        email = staff_emails.StaffEmail(
            subject="Messages are not being sent",
            paragraphs=[text, "Run `limbcheck doctor` on the server to see how to mend it."],
            path="/",
            action="Open the console",
        )
        addresses = work.settings.operator_to or preferences.recipients(work, "alert_to")
        staff_emails.send(work, addresses, Purpose.NOTICE, email)


def lacks_settings(work: Work) -> bool:
    return bool(_stranded(work))


def report_missing_settings(work: Work) -> None:
    """Their messages wait, and go once the channel is set up."""
    for channel in _stranded(work):
        text = f"Messages are waiting because the {channel} channel is not set up."
        raise_notice(work, f"{channel}:off", text, 2 * WORKER_STALE_AFTER)


def _stranded(work: Work) -> list[str]:
    return [
        channel
        for channel in sorted(CARRIERS.keys() - work.clinic.channels_on)
        if work.session.scalar(
            select(exists().where(Message.channel == channel, Message.due_at.is_not(None)))
        )
    ]


def clear(work: Work, key_prefix: str) -> None:
    ended = update(Notice).where(Notice.key.startswith(key_prefix), Notice.until > work.now)
    work.session.execute(ended.values(until=work.now))


def active(work: Work) -> Sequence[Notice]:
    current = select(Notice).where(Notice.until > work.now).order_by(Notice.raised_at)
    return work.session.scalars(current).all()


def worker_is_running(work: Work) -> bool:
    last = checkpoints.get(work, checkpoints.TICK)
    return last is not None and work.now - last < WORKER_STALE_AFTER
