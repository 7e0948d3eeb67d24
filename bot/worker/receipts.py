"""Settles texts whose delivery report never reached us, from Twilio's message list."""

from datetime import timedelta
from typing import TYPE_CHECKING

from sqlalchemy import select

from bot.care.core import checkpoints
from bot.care.core.clinic import Clinic
from bot.care.outbox import queue
from bot.care.sending import outcomes
from bot.care.sending.leases import CLOCK_SKEW
from storage.models.messages import Delivery, Message

if TYPE_CHECKING:
    from bot.channels.sms import SmsChannel

# A text with no receipt is looked up as it reaches each age. Some carriers never give one.
AGES = tuple(timedelta(minutes=minutes) for minutes in (0.25, 2, 15, 120, 1440))
_MIN_GAP = timedelta(seconds=15)
_MAX_QUEUE_TIME = timedelta(hours=1)  # at Twilio, which lists a text by when it left there
_CHECKPOINT = "receipts"


def settle(clinic: Clinic, sms: "SmsChannel") -> int:
    """Record the reports that were missed, and return how many. Raises `ChannelError`."""
    with clinic.read_only() as work:
        now = work.now
        last = max(checkpoints.get(work, _CHECKPOINT) or checkpoints.NEVER, now - AGES[-1])
        if now - last < _MIN_GAP:
            return 0
        unsettled = select(Message.id, Message.provider_id, Message.handed_at).where(
            Message.channel == queue.SMS, Message.state == Delivery.SENT
        )
        by_age = {
            age: work.session.execute(
                unsettled.where(Message.handed_at > last - age, Message.handed_at <= now - age)
            ).all()
            for age in AGES
        }
    settled: set[int] = set()
    for age, rows in by_age.items():
        wanted = {sid: id_ for id_, sid, _ in rows if sid and id_ not in settled}
        if not wanted:
            continue
        times = [handed_at for _, _, handed_at in rows if handed_at]
        end = max(times) + min(age, _MAX_QUEUE_TIME) + CLOCK_SKEW
        for report in sms.message_list.reports(wanted, min(times) - CLOCK_SKEW, end):
            outcomes.record_report(clinic, report)
            settled.add(report.message_id)
    with clinic.transaction() as work:
        checkpoints.lock(work, _CHECKPOINT).at = now
    return len(settled)
