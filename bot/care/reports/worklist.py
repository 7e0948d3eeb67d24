"""What waits for staff: alerts, messages and follow-ups, read for the console."""

from datetime import date, time, timedelta

from sqlalchemy import Select, select
from sqlalchemy.orm import selectinload

from bot.care.core.clinic import Work
from bot.care.replies import inbox
from bot.send_window import local_moment
from storage.models.alerts import Alert, AlertStatus, FollowUp, FollowUpStatus
from storage.models.messages import Reply
from storage.models.patients import Patient

# How far back a follow-up whose attendance nobody recorded is still brought up.
UNRECORDED_DAYS = 14


def new_alerts() -> Select[Alert]:
    """Select the alerts that wait to be acknowledged."""
    return select(Alert).where(Alert.resolved_at.is_(None), Alert.status == AlertStatus.OPEN)


def messages(*, unread: bool) -> Select[Reply]:
    """Return the unread messages, or else all, newest first.

    Of the unread, priority ones lead, then those that hold up texts, then the oldest.
    """
    query = select(Reply).options(
        selectinload(Reply.patient).selectinload(Patient.contact), selectinload(Reply.contact)
    )
    if unread:
        return query.where(inbox.UNREAD).order_by(
            Reply.priority.desc(), inbox.UNDECIDED.desc(), Reply.received_at, Reply.id
        )
    return query.where(Reply.inbox.is_not(None)).order_by(Reply.id.desc())


def first_to_read(work: Work, usual: int, most: int) -> list[Reply]:
    """Return the unread priority messages, up to `most`, then others to make up the `usual`."""
    unread = messages(unread=True)
    first = work.session.scalars(unread.where(Reply.priority).limit(most)).all()
    others = unread.where(~Reply.priority).limit(max(0, usual - len(first)))
    return [*first, *work.session.scalars(others)]


def agenda(work: Work, first: date, days: int = 1) -> Select[FollowUp]:
    """Follow-ups on these days at the clinic, cancelled ones included."""
    start, end = (
        local_moment(day, time(), work.settings.zone) for day in (first, first + timedelta(days))
    )
    return (
        select(FollowUp)
        .where(FollowUp.starts_at >= start, FollowUp.starts_at < end)
        .order_by(FollowUp.starts_at, FollowUp.id)
        .options(selectinload(FollowUp.patient).selectinload(Patient.contact))
    )


def todays_follow_ups(work: Work) -> Select[FollowUp]:
    """Select today's follow-ups, leaving out cancelled ones."""
    return agenda(work, work.today()).where(FollowUp.status != FollowUpStatus.CANCELLED)


def unrecorded(work: Work) -> Select[FollowUp]:
    """Recent follow-ups, before today, that still stand as booked."""
    recent = agenda(work, work.today() - timedelta(UNRECORDED_DAYS), UNRECORDED_DAYS)
    return recent.where(FollowUp.status == FollowUpStatus.BOOKED)


def booked_for(work: Work, shown: list[int]) -> dict[int | None, FollowUp]:
    """By alert id, the latest follow-up that was booked from it and not cancelled."""
    theirs = select(FollowUp).where(
        FollowUp.alert_id.in_(shown), FollowUp.status != FollowUpStatus.CANCELLED
    )
    return {each.alert_id: each for each in work.session.scalars(theirs.order_by(FollowUp.id))}


def unread_from(work: Work, patient: Patient) -> list[Reply]:
    """Return a patient's unread messages, oldest first."""
    theirs = select(Reply).where(Reply.patient_id == patient.id, inbox.UNREAD)
    return list(work.session.scalars(theirs.order_by(Reply.id)))
