"""Finds patients by name, id or number, for the console's list."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import ColumnElement, Select, and_, func, or_, select
from sqlalchemy.orm import selectinload

from bot.care.core import validation
from bot.care.core.clinic import Work
from storage.models.alerts import Alert
from storage.models.patients import ConsentState, Contact, Patient, PatientStatus
from storage.models.screenings import Enrolment, Screening

MAX_SEARCH_LENGTH = 120
_MIN_DIGITS = 4
_MAX_WORDS = 5

_ALERTED = select(Alert.patient_id).where(Alert.resolved_at.is_(None))
# By key: what the filter is called, and whom it keeps.
GROUPS: dict[str, tuple[str, ColumnElement[bool]]] = {
    "active": ("Active", Patient.status == PatientStatus.ACTIVE),
    "alert": ("With an open alert", Patient.id.in_(_ALERTED)),
    "consent": ("Consent not given", Patient.consent != ConsentState.GIVEN),
    "opted-out": (
        "Opted out",
        Patient.contact_id.in_(select(Contact.id).where(Contact.opted_out_by.is_not(None))),
    ),
    "held": (
        "Texts on hold",
        Patient.contact_id.in_(select(Contact.id).where(Contact.hold.is_not(None))),
    ),
    "unlinked": ("Telegram link not opened", Patient.contact_id.is_(None)),
    "paused": ("Paused", Patient.status == PatientStatus.PAUSED),
    "discharged": ("Discharged", Patient.status == PatientStatus.DISCHARGED),
}


@dataclass(frozen=True)
class Listing:
    patient: Patient
    enrolments: list[Enrolment]
    latest: dict[str, Screening]  # the newest result of each instrument
    alert: Alert | None  # the most urgent that is open


def has_patients(work: Work) -> bool:
    """Say whether any patient is on file."""
    return work.session.scalar(select(Patient.id).limit(1)) is not None


def matching(search: str = "", group: str = "", instrument: str = "") -> Select[Patient]:
    """Select the patients that match, in order of name."""
    query = select(Patient).order_by(Patient.name_key, Patient.id)
    if search.strip():
        query = query.where(found_by(search.strip()))
    if group in GROUPS:
        query = query.where(GROUPS[group][1])
    if instrument:
        theirs = (Enrolment.patient_id == Patient.id, Enrolment.instrument == instrument)
        query = query.where(select(Enrolment.id).where(*theirs).exists())
    return query.options(selectinload(Patient.contact))


def listings(work: Work, patients: Sequence[Patient]) -> list[Listing]:
    """Gather what the patient list shows for each of these patients."""
    ids, scalars = [patient.id for patient in patients], work.session.scalars
    enrolments = defaultdict(list)
    for each in scalars(select(Enrolment).where(Enrolment.patient_id.in_(ids)).order_by("id")):
        enrolments[each.patient_id].append(each)
    recency = func.row_number().over(
        partition_by=(Screening.patient_id, Screening.instrument),
        order_by=(Screening.closed_at.desc(), Screening.id.desc()),
    )
    answered = or_(Screening.partial, Screening.status == "completed")
    ranked = (
        select(Screening.id, recency.label("recency"))
        .where(Screening.patient_id.in_(ids), answered)
        .subquery()
    )
    latest: dict[int, dict[str, Screening]] = defaultdict(dict)
    newest = select(ranked.c.id).where(ranked.c.recency == 1)
    for result in scalars(select(Screening).where(Screening.id.in_(newest))):
        latest[result.patient_id][result.instrument] = result
    theirs = scalars(select(Alert).where(Alert.patient_id.in_(ids)))
    unresolved = sorted((a for a in theirs if a.resolved_at is None), key=lambda a: -a.rank)
    alerts = {alert.patient_id: alert for alert in unresolved}
    return [Listing(p, enrolments[p.id], latest[p.id], alerts.get(p.id)) for p in patients]


def found_by(search: str) -> ColumnElement[bool]:
    """Match every word in the name, in any order, or else part of the id or the number."""
    words = validation.folded(search).replace(",", " ").split()[:_MAX_WORDS] or [search]
    named = and_(*(Patient.name_key.contains(word, autoescape=True) for word in words))
    ways = [named, Patient.record_id.icontains(search, autoescape=True)]
    # A number dialled at home may start with a 0 that its international form lacks.
    digits = re.sub(r"[\s().+-]", "", search).removeprefix("0")
    if digits.isdecimal() and len(digits) >= _MIN_DIGITS:
        numbers = select(Contact.id).where(
            Contact.channel == "sms", Contact.address.contains(digits)
        )
        ways.append(Patient.contact_id.in_(numbers))
    return or_(*ways)
