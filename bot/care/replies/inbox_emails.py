"""Emails staff about what is waiting in the inbox."""

from datetime import timedelta

from sqlalchemy import select, update

from bot.care.alerts import recipients
from bot.care.core import checkpoints, preferences
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.outbox import staff_emails
from bot.care.replies.inbox import UNREAD
from storage.models.messages import Purpose, Reply


def announce_priority(work: Work, reply: Reply) -> None:
    """Email about one priority message, at once."""
    reply.announced = True
    work.session.flush()
    email = staff_emails.StaffEmail(
        subject="Priority message in the inbox",
        paragraphs=["A message may need attention today. Please read it before the others."],
        path=f"/inbox/{reply.id}",
        action="Read the message",
    )
    site = recipients.for_site(work, reply.patient.site if reply.patient else None)
    staff_emails.send(work, site or preferences.recipients(work, "alert_to"), Purpose.INBOX, email)


def batch_is_due(work: Work) -> bool:
    """Say whether an unannounced message is a priority, or has waited long enough for company."""
    waited = work.now - timedelta(minutes=work.settings.inbox_batch_minutes)
    due = Reply.priority | (Reply.received_at <= waited)
    waiting = select(Reply.id).where(UNREAD, ~Reply.announced, due)
    return work.session.scalar(waiting.limit(1)) is not None


def announce(work: Work) -> None:
    """Send one email for everything that came in since the last, and one for each priority."""
    checkpoints.lock(work, checkpoints.INBOX).at = work.now
    fresh = (UNREAD, ~Reply.announced)
    for reply in work.session.scalars(select(Reply).where(*fresh, Reply.priority)).all():
        announce_priority(work, reply)
    announced = update(Reply).where(*fresh).values(announced=True).returning(Reply.id)
    if count := len(work.session.execute(announced).all()):
        email = staff_emails.StaffEmail(
            subject=f"{counted(count, 'new message')} in the inbox",
            paragraphs=["Patients have sent something that needs a person to read it."],
            path="/inbox",
            action="Open the inbox",
        )
        staff_emails.send(work, preferences.recipients(work, "alert_to"), Purpose.INBOX, email)
