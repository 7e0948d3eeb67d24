"""When an invitation may go: in the patient's send window, while the clinic is open."""

from datetime import datetime, timedelta
from itertools import islice
from zoneinfo import ZoneInfo

from sqlalchemy import or_, select, update

from bot.care.core import opening_hours
from bot.care.core.clinic import Work
from storage.models.messages import Delivery, Message, Purpose
from storage.models.patients import ConsentState, Patient
from storage.models.screenings import Enrolment

PURPOSES = (Purpose.INVITATION, Purpose.CONSENT)
_OPEN_DAYS_TRIED = 7


def earliest(work: Work, zone: ZoneInfo) -> datetime:
    """Return the first moment, from now, at which a patient in this zone may be invited.

    Their send window may never meet the clinic's hours, as when they are abroad. They are then
    invited in their window, on a day that the clinic opens.
    """
    window, hours = work.settings.send_window, opening_hours.load(work)
    if not hours.is_set:
        return window.next_open(work.now, zone)
    for opens, closes in islice(hours.periods_from(work.now), _OPEN_DAYS_TRIED):
        if (moment := window.next_open(opens, zone)) < closes:
            return moment
    whole_days = opening_hours.OpeningHours(
        hours.zone, dict.fromkeys(hours.week, opening_hours.ALL_DAY), hours.closures
    )
    opens = whole_days.next_opening(window.next_open(work.now, zone))
    return window.next_open(opens, zone)


def reconsider(work: Work) -> None:
    """Have the worker look again at the invitations that wait, after the hours have changed."""
    unasked = select(Patient.id).where(Patient.consent == ConsentState.NEEDED)
    waiting = or_(
        Enrolment.requested,
        Enrolment.due_on <= work.today() + timedelta(days=1),
        Enrolment.patient_id.in_(unasked),
    )
    work.session.execute(
        update(Enrolment).where(waiting, Enrolment.wake_at > work.now).values(wake_at=work.now)
    )
    untried = (Message.state == Delivery.QUEUED, Message.attempts == 0, Message.due_at > work.now)
    work.session.execute(
        update(Message).where(Message.purpose.in_(PURPOSES), *untried).values(due_at=work.now)
    )
