"""Checks on a patient's optional facts: surgery, cancer, site and named nurse."""

from datetime import date

from sqlalchemy import func, select

from bot.care.accounts import staff
from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.errors import Refused
from storage.models.patients import Patient
from storage.models.staff import Staff

MAX_CANCER_LENGTH = 80
MAX_SITE_LENGTH = 60


def cancer(text: str | None) -> str | None:
    """Check the cancer as typed. Return None if it is blank."""
    return (
        validation.line(text or "", "cancer", "cancer", MAX_CANCER_LENGTH, required=False) or None
    )


def site(text: str | None) -> str | None:
    """Check the site as typed. Return None if it is blank."""
    return validation.line(text or "", "site", "site", MAX_SITE_LENGTH, required=False) or None


def name_part(text: str | None, field: str) -> str | None:
    """Check a given or family name. Return None if it is blank."""
    label, longest = field.replace("_", " "), validation.MAX_NAME_LENGTH
    return validation.line(text or "", field, label, longest, required=False) or None


def surgery_date(day: date | None, born: date | None, today: date) -> date | None:
    """Check the date of surgery. It may lie ahead, since a baseline is best taken before it."""
    if day is None:
        return None
    if day.year < 1900 or (day - today).days > 366:
        raise Refused(
            "The date of surgery must be between 1900 and a year from today.", field="surgery_date"
        )
    if born and day < born:
        raise Refused("The date of surgery is before the date of birth.", field="surgery_date")
    return day


def sites(work: Work) -> list[str]:
    """List the sites that patients belong to, in alphabetical order."""
    # Steps through the index from one site to the next, where DISTINCT would read every patient.
    used = select(func.min(Patient.site).label("site")).cte(recursive=True)
    following = select(func.min(Patient.site)).where(Patient.site > used.c.site).scalar_subquery()
    used = used.union_all(select(following).select_from(used).where(used.c.site.is_not(None)))
    return sorted(filter(None, work.session.scalars(select(used.c.site))), key=validation.folded)


def nurses(work: Work) -> list[Staff]:
    """List the staff who can be a patient's named nurse: those who can work alerts."""
    return [person for person in staff.everyone(work) if staff.takes_alerts(person)]


def find_nurse(work: Work, text: str) -> Staff:
    """Find a named nurse by email address or full name."""
    wanted = validation.folded(validation.line(text, "nurse_id", "nurse", 254))
    matching = [
        person
        for person in nurses(work)
        if wanted in (validation.folded(person.email), validation.folded(person.name))
    ]
    if len(matching) > 1:
        raise Refused("Several staff have that name. Give the email address.", field="nurse_id")
    if not matching:
        raise Refused(
            "No coordinator or admin with an active account has that name or email address.",
            field="nurse_id",
        )
    return matching[0]


def check_nurse(work: Work, staff_id: int) -> None:
    """Refuse a named nurse who is not an active coordinator or admin."""
    person = work.session.get(Staff, staff_id)
    if person is None or not staff.takes_alerts(person):
        raise Refused(
            "The named nurse must be a coordinator or admin with an active account.",
            field="nurse_id",
        )
