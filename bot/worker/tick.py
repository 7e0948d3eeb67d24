"""The short, frequent tick that does whatever has fallen due."""

import logging
from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import datetime
from threading import Event

from sqlalchemy import select
from sqlalchemy.orm import InstrumentedAttribute

from bot.care.alerts import lifecycle, shared_emails
from bot.care.core import checkpoints, locks
from bot.care.core.clinic import Clinic, Work
from bot.care.filing import refusals
from bot.care.follow_ups import booking
from bot.care.outbox import operator_notices
from bot.care.patients import hand_over, telegram_links
from bot.care.replies import inbox_emails
from bot.care.reports import digest
from bot.care.screenings import enrolments, reminders
from bot.worker import failing_steps
from storage.models.alerts import Alert, FollowUp
from storage.models.patients import Patient
from storage.models.screenings import Conversation, Enrolment
from storage.models.staff import Staff
from storage.models.watches import Watch

log = logging.getLogger(__name__)

_BATCH = 100
# A breath between transactions lets other processes take SQLite's write lock.
_PAUSE_SECONDS = 0.003


def _advance(work: Work, patient_id: int) -> None:
    enrolments.send_what_is_due(work, locks.patient(work, patient_id))


Duty = Callable[[Work, int], None]
Chore = Callable[[Work], None]
Moment = InstrumentedAttribute[datetime] | InstrumentedAttribute[datetime | None]

# Each locks its row and looks again before acting, so two workers cannot do one thing twice.
_DUTIES: tuple[tuple[InstrumentedAttribute[int], Moment, Duty], ...] = (
    (Alert.id, Alert.escalate_at, lifecycle.escalate),
    (Alert.id, Alert.announce_at, shared_emails.announce_waiting),
    (Staff.id, Staff.back_at, hand_over.end_absence_if_due),
    (Conversation.contact_id, Conversation.wake_at, reminders.remind_or_expire),
    (FollowUp.id, FollowUp.remind_at, booking.remind),
    (Patient.id, Patient.link_expires_at, telegram_links.expire),
    (Enrolment.patient_id, Enrolment.wake_at, _advance),
    (Watch.patient_id, Watch.wake_at, _advance),
)
_CHORES: tuple[tuple[Callable[[Work], bool], Chore], ...] = (
    (inbox_emails.batch_is_due, inbox_emails.announce),
    (digest.is_due, digest.send),
    (refusals.has_stale_notice, refusals.end_stale_notice),
    (operator_notices.lacks_settings, operator_notices.report_missing_settings),
)


def tick(clinic: Clinic, stop: Event | None = None) -> None:
    """Work until nothing is due, or until `stop`. Without `stop` it never pauses."""
    for _ in _steps(clinic):
        if stop and stop.wait(_PAUSE_SECONDS):
            return


def _steps(clinic: Clinic) -> Iterator[None]:
    """Do what is due in rounds, so that many invitations never keep an escalation waiting."""
    failed_rows: dict[Duty, set[int]] = defaultdict(set)
    failed_steps: set[str] = set()
    more = True
    while more:
        with clinic.read_only() as work:
            due = [(duty, _due(work, key, at, failed_rows[duty])) for key, at, duty in _DUTIES]
        with clinic.transaction() as work:
            checkpoints.lock(work, checkpoints.TICK).at = work.now
        for duty, row_ids in due:
            for row_id in dict.fromkeys(row_ids):
                if not _do_duty(clinic, duty, row_id):
                    failed_rows[duty].add(row_id)
                    failed_steps.add(_name(duty))
                yield
        for is_due, chore in _CHORES:
            if not _do_chore(clinic, is_due, chore):
                failed_steps.add(_name(chore))
        more = any(len(row_ids) == _BATCH for _, row_ids in due)
    failing_steps.record(clinic, failed_steps)


def _due(work: Work, key: InstrumentedAttribute[int], at: Moment, skip: set[int]) -> list[int]:
    due = select(key).where(at <= work.now).order_by(at).limit(_BATCH)
    return list(work.session.scalars(due.where(key.not_in(skip)) if skip else due))


def _do_duty(clinic: Clinic, duty: Duty, row_id: int) -> bool:
    """Act on one row, and return whether that worked. If not, it stays due for the next tick."""
    try:
        with clinic.transaction() as work:
            duty(work, row_id)
    except Exception:
        log.exception("%s(%s) failed", _name(duty), row_id)
        return False
    return True


def _do_chore(clinic: Clinic, is_due: Callable[[Work], bool], chore: Chore) -> bool:
    """Do a chore if it is due, and return False if anything raised."""
    try:
        with clinic.read_only() as work:
            wanted = is_due(work)
        if wanted:
            with clinic.transaction() as work:
                chore(work)
    except Exception:
        log.exception("%s failed", _name(chore))
        return False
    return True


def _name(step: Duty | Chore) -> str:
    return f"{step.__module__.rpartition('.')[2]}.{step.__name__}"
