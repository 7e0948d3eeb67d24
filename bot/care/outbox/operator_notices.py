"""Faults for the operator: one notice however many patients a fault affects.

A notice shows in the console's banner, the digest and `limbcheck doctor` while it lasts.
"""

from collections.abc import Collection, Sequence
from datetime import timedelta

from sqlalchemy import exists, select, update

from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Work
from bot.care.outbox import on_call, queue, staff_emails
from bot.channels import CARRIERS, HL7
from storage.models.clinic import Notice
from storage.models.messages import Message, Purpose
from storage.models.staff import Role, Staff

WORKER_STALE_AFTER = timedelta(seconds=60)
# A fault that comes back within this time is the same fault, and is not emailed again.
_SAME_FAULT = timedelta(days=1)
# The second part of a key, for faults that stop a whole channel or a step of the worker.
_OUTAGES = frozenset({"sending", "delivery", "off", "polling", "failing"})
# Sources whose faults hold up no text or alert, each with the subject of its emails.
_HOSPITAL = {HL7: "Results are not reaching the chart", "fhir": "Hospital records cannot be read"}


def raise_notice(
    work: Work,
    key: str,
    text: str,
    lasts: timedelta,
    *,
    by_email: bool = True,
    subject: str = "Messages are not being sent",
    avoiding: Collection[str] = (),
) -> None:
    """Raise or prolong a notice, and tell the operator if it is new.

    `key` is "source:kind" or "source:kind:detail", where the source is usually a channel. The
    notice ends unless it is raised again within `lasts`. Addresses in `avoiding` get no email.
    """
    blank = {"key": key, "text": text, "raised_at": checkpoints.NEVER, "until": checkpoints.NEVER}
    work.clinic.database.insert_new(work.session, Notice, blank)
    notice = work.session.get_one(Notice, key, with_for_update=True, populate_existing=True)
    had_ended, is_new = notice.until <= work.now, work.now - notice.until > _SAME_FAULT
    notice.text, notice.until = text, work.now + lasts
    if is_new:
        notice.raised_at = work.now
    if key.startswith(queue.EMAIL) and is_outage(notice):
        if had_ended:
            on_call.report_email_trouble(work)
    elif is_new and by_email:
        email = staff_emails.StaffEmail(
            subject=_HOSPITAL.get(key.partition(":")[0], subject),
            paragraphs=[text, "Run `limbcheck doctor` on the server to see how to mend it."],
            path="/",
            action="Open the console",
        )
        staff_emails.send(work, operators(work, avoiding), Purpose.NOTICE, email)


def operators(work: Work, avoiding: Collection[str] = ()) -> list[str]:
    """Return who is told of faults: the operator, else those who get alerts, else the admins."""
    admins = select(Staff.email).where(Staff.role == Role.ADMIN, Staff.disabled.is_(False))
    for addresses in (
        work.settings.operator_to,
        preferences.recipients(work, "alert_to"),
        preferences.recipients(work, "escalate_to"),
        work.session.scalars(admins.order_by(Staff.id)).all(),
    ):
        if usable := [address for address in addresses if address not in avoiding]:
            return usable
    return []


def is_outage(notice: Notice) -> bool:
    """Say whether the fault stops a whole channel or step that texts or alerts depend on."""
    kind = notice.key.partition(":")[2].partition(":")[0]
    return kind in _OUTAGES and not is_about_hospital(notice)


def is_about_hospital(notice: Notice) -> bool:
    """Say whether a notice concerns a connection to the hospital."""
    return notice.key.partition(":")[0] in _HOSPITAL


def lacks_settings(work: Work) -> bool:
    """Say whether messages wait for a channel that is not set up."""
    return bool(_stranded(work))


def report_missing_settings(work: Work) -> None:
    """Raise a notice for each channel that has messages waiting but is not set up."""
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
    """End the notices whose keys start with this."""
    matching = Notice.key.startswith(key_prefix, autoescape=True)
    ended = update(Notice).where(matching, Notice.until > work.now)
    work.session.execute(ended.values(until=work.now))


def active(work: Work) -> Sequence[Notice]:
    """Return the notices still in force, oldest first."""
    current = select(Notice).where(Notice.until > work.now).order_by(Notice.raised_at)
    return work.session.scalars(current).all()


def worker_is_running(work: Work) -> bool:
    """Say whether the worker has ticked lately."""
    last = checkpoints.get(work, checkpoints.TICK)
    return last is not None and work.now - last < WORKER_STALE_AFTER
