"""Passes on a colleague's alerts, patients and bookings when they leave or are away."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta

from sqlalchemy import ColumnElement, delete, func, select, update

from bot.care.accounts import staff
from bot.care.alerts import never_reached, owners
from bot.care.core import audit, locks, preferences
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.follow_ups import booking
from bot.care.outbox import staff_emails
from bot.errors import Refused
from bot.send_window import local_moment
from storage.models.alerts import Alert, FollowUp, FollowUpStatus
from storage.models.messages import Purpose
from storage.models.patients import Patient
from storage.models.staff import CoveredPatient, Role, Staff

MAX_DAYS_AWAY = 730


@dataclass
class Load:
    alerts: int = 0
    patients: int = 0
    bookings: int = 0

    def __bool__(self) -> bool:
        return bool(self.alerts or self.patients or self.bookings)

    def in_words(self) -> str:
        return (
            f"{counted(self.alerts, 'alert')}, {counted(self.patients, 'patient')} "
            f"and {counted(self.bookings, 'booking')}"
        )


@dataclass
class HandedOver:
    """What each colleague was given, by id. Under None is what nobody was there to take."""

    loads: dict[int | None, Load] = field(default_factory=dict)
    clashes: int = 0  # bookings that now overlap another of the same colleague's

    @property
    def news(self) -> str:
        given = [load for staff_id, load in self.loads.items() if staff_id is not None]
        total = Load(
            sum(load.alerts for load in given),
            sum(load.patients for load in given),
            sum(load.bookings for load in given),
        )
        return f"Handed over {total.in_words()}." if total else ""

    @property
    def warning(self) -> str | None:
        if left := self.loads.get(None):
            return (
                f"Nobody is there to take their {left.in_words()}. The alerts and patients now "
                "have no owner. Move or cancel the bookings."
            )
        if self.clashes:
            return f"Check Follow-ups: {counted(self.clashes, 'booking')} now overlap with others."
        return None


def load_of(work: Work, person: Staff) -> Load:
    """Count a person's alerts, named patients and bookings."""
    counts = (
        select(func.count()).where(which)
        for which in (_alerts(person), Patient.nurse_id == person.id, _bookings(work, person))
    )
    return Load(*(work.session.scalar(count) or 0 for count in counts))


def disable(
    work: Work, staff_id: int, to_id: int | None = None, *, by: str, even_last_admin: bool = False
) -> HandedOver:
    """Disable an account, and give its work to `to_id`, or else share it among the team."""
    staff.disable(work, staff_id, by=by, even_last_admin=even_last_admin)
    return for_good(work, staff_id, to_id, by=by)


def for_good(work: Work, staff_id: int, to_id: int | None = None, *, by: str) -> HandedOver:
    """Hand over the work of someone who no longer takes any."""
    person = _lock(work, staff_id)
    person.away_since = person.back_at = None
    work.session.execute(delete(CoveredPatient).where(CoveredPatient.usual_nurse_id == person.id))
    return _hand_over(work, person, to_id, by)


def mark_away(
    work: Work, staff_id: int, back_on: date | None = None, to_id: int | None = None, *, by: str
) -> HandedOver:
    """Hand over their work until `back_on`, or until further notice. Later bookings stay theirs."""
    person = _lock(work, staff_id)
    if not staff.takes_alerts(person):
        raise Refused("Only an active coordinator or admin can be marked as away.")
    if back_on and not work.today() < back_on <= work.today() + timedelta(days=MAX_DAYS_AWAY):
        raise Refused("Choose a day from tomorrow to two years ahead.", field="back_on")
    person.away_since = person.away_since or work.now
    person.back_at = local_moment(back_on, time(), work.settings.zone) if back_on else None
    audit.record(work, by, "marked someone as away", detail=person.email)
    return _hand_over(work, person, to_id, by)


def mark_back(work: Work, staff_id: int, *, by: str) -> int:
    """End an absence, and return how many patients came back. Alerts stay where they are."""
    person = _lock(work, staff_id)
    if person.away_since is None:
        raise Refused("They are not marked as away.")
    person.away_since = person.back_at = person.cover_id = None
    theirs = CoveredPatient.usual_nurse_id == person.id
    # Anyone given another nurse by hand in the meantime keeps that nurse.
    unchanged = select(CoveredPatient.patient_id).where(
        theirs,
        CoveredPatient.patient_id == Patient.id,
        CoveredPatient.cover_id.is_not_distinct_from(Patient.nurse_id),
    )
    back = update(Patient).where(unchanged.exists()).values(nurse_id=person.id)
    returned = work.session.execute(back.returning(Patient.id)).all()
    work.session.execute(delete(CoveredPatient).where(theirs))
    audit.record(work, by, "marked someone as back", detail=person.email)
    return len(returned)


def end_absence_if_due(work: Work, staff_id: int) -> None:
    """Mark a person as back if their day has come."""
    person = _lock(work, staff_id)
    if person.back_at and person.back_at <= work.now:
        mark_back(work, staff_id, by="limbcheck")


def _lock(work: Work, staff_id: int) -> Staff:
    work.session.flush()
    person = work.session.get(
        Staff, staff_id, with_for_update={"key_share": True}, populate_existing=True
    )
    if person is None:
        raise Refused("There is no such account.")
    return person


def _alerts(person: Staff) -> ColumnElement[bool]:
    needs_someone = Alert.resolved_at.is_(None) | never_reached.still_listed()
    return (Alert.assignee_id == person.id) & needs_someone


def _bookings(work: Work, person: Staff, before: datetime | None = None) -> ColumnElement[bool]:
    by_name = FollowUp.staff_email.is_(None) & (FollowUp.staff_name == person.name)
    theirs = (func.lower(FollowUp.staff_email) == person.email) | by_name
    to_come = (FollowUp.status == FollowUpStatus.BOOKED) & (FollowUp.starts_at > work.now)
    return theirs & to_come & (FollowUp.starts_at < before) if before else theirs & to_come


def _takers(work: Work, person: Staff, to_id: int | None) -> Sequence[Staff]:
    """Return the colleague chosen, or else the coordinators who are there, or else the admins."""
    if to_id == person.id:
        raise Refused("Choose someone else to take their work.", field="to")
    if to_id is not None:
        return [owners.require_available(work, to_id, "to")]
    there = [each for each in staff.everyone(work) if owners.is_available(each)]
    return [each for each in there if each.role is Role.COORDINATOR] or there


def _hand_over(work: Work, person: Staff, to_id: int | None, by: str) -> HandedOver:
    """Move everything about one patient to the same colleague: whoever has been given least."""
    takers, handed = _takers(work, person, to_id), HandedOver()
    person.cover_id = takers[0].id if takers else None
    theirs = select(Patient.id).where(Patient.nurse_id == person.id)
    with_alerts = select(Alert.patient_id).where(_alerts(person))
    booked = select(FollowUp.patient_id).where(_bookings(work, person, person.back_at))
    # Those with work waiting come first, so that it is the work that is shared evenly.
    patient_ids = dict.fromkeys(
        patient_id
        for query in (with_alerts, booked, theirs)
        for patient_id in work.session.scalars(query.order_by(*query.selected_columns)).all()
    )
    given: Counter[int] = Counter()
    for patient_id in patient_ids:
        taker = min(takers, key=lambda each: given[each.id], default=None)
        if taker:
            given[taker.id] += 1
        _move_patient(work, person, taker, patient_id, handed, by)
    for taker in takers:
        if load := handed.loads.get(taker.id):
            _tell(work, [taker.email], person, f"You now have {load.in_words()}", "/?owner=me")
    if left := handed.loads.get(None):
        everyone = preferences.recipients(work, "alert_to")
        _tell(work, everyone, person, f"Nobody has taken {left.in_words()}", "/?owner=nobody")
    if handed.loads:
        audit.record(work, by, "handed over work", detail=f"{person.email}. {handed.news}".strip())
    return handed


def _move_patient(
    work: Work,
    person: Staff,
    taker: Staff | None,
    patient_id: int | None,
    handed: HandedOver,
    by: str,
) -> None:
    """With no `patient_id`, move the alerts about unknown senders."""
    taker_id = taker.id if taker else None
    load = handed.loads.setdefault(taker_id, Load())
    patient = None if patient_id is None else locks.patient(work, patient_id)
    if patient and patient.nurse_id == person.id:
        _change_nurse(work, patient, person, taker_id)
        load.patients += 1
    moved = update(Alert).where(_alerts(person), Alert.patient_id == patient_id)
    load.alerts += len(
        work.session.execute(moved.values(assignee_id=taker_id).returning(Alert.id)).all()
    )
    booked = (_bookings(work, person, person.back_at), FollowUp.patient_id == patient_id)
    for follow_up in work.session.scalars(select(FollowUp).where(*booked)).all():
        load.bookings += 1
        if taker:
            slot = replace(
                booking.slot_of(follow_up), staff_name=taker.name, staff_email=taker.email
            )
            if booking.clashes(work, follow_up.patient_id, slot, follow_up.id):
                handed.clashes += 1
            answer = follow_up.reply  # about the time, which has not changed
            booking.move(work, follow_up.id, slot, by=by).reply = answer


def _change_nurse(work: Work, patient: Patient, person: Staff, taker_id: int | None) -> None:
    covered = work.session.get(CoveredPatient, patient.id)
    if covered and covered.cover_id == person.id:  # they were only covering for someone else
        covered.cover_id = taker_id
    elif person.away_since:
        work.session.merge(
            CoveredPatient(patient_id=patient.id, usual_nurse_id=person.id, cover_id=taker_id)
        )
    patient.nurse_id = taker_id


def _tell(work: Work, addresses: list[str], person: Staff, news: str, path: str) -> None:
    why = "is away" if person.away_since else "no longer takes alerts"
    email = staff_emails.StaffEmail(
        "Work has been handed over",
        [f"{news} from {person.name}, who {why}."],
        path,
        "Open the worklist",
    )
    staff_emails.send(work, addresses, Purpose.NOTICE, email)
