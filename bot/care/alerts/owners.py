"""Who may own an alert, and who gets a new one."""

from bot.care.accounts import staff
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.patients import Patient
from storage.models.staff import Staff


def is_available(person: Staff) -> bool:
    """Whether they can be given work now: a coordinator or admin, neither disabled nor away."""
    return staff.takes_alerts(person) and person.away_since is None


def require_available(work: Work, staff_id: int, field: str) -> Staff:
    """Return this member of staff. Refuse if they cannot be given work now."""
    person = work.session.get(Staff, staff_id)
    if person is None or not staff.takes_alerts(person):
        raise Refused("Choose an active coordinator or admin.", field=field)
    if person.away_since:
        raise Refused("They are marked as away. Choose someone else.", field=field)
    return person


def for_patient(work: Work, patient: Patient | None) -> Staff | None:
    """Return the patient's named nurse, or whoever covers while that nurse is away."""
    staff_id, seen = patient.nurse_id if patient else None, set()
    while staff_id is not None and staff_id not in seen:
        seen.add(staff_id)
        person = work.session.get_one(Staff, staff_id)
        if is_available(person):
            return person
        staff_id = person.cover_id
    return None
