"""Looks up what the clinic already holds about a roster's patients and numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import joinedload, selectinload

from bot.care.core.clinic import Work
from bot.care.patients import deaths, registry
from bot.exchange.rosters.rows import RosterRow
from storage.models.messages import Message
from storage.models.patients import Consent, ConsentState, Contact, Hold, Patient, PatientStatus

CONSENT_METHOD = "stated in a roster"


@dataclass(slots=True, repr=False)
class Known:
    """A patient on file, or a new one from an earlier row, as the rows so far would leave them."""

    details: registry.Details
    consent: ConsentState = ConsentState.NEEDED
    instruments: set[str] = field(default_factory=set)
    on_file: bool = False
    first_row: RosterRow | None = None
    discharged: bool = False
    died: bool = False
    opted_out: bool = False
    in_doubt: bool = False  # a reply from their phone may have meant stop, or told of a death
    refused_by_roster_before: bool = False
    former_numbers: set[str] = field(default_factory=set)
    starts_on: date | None = None


class OnFile:
    def __init__(self) -> None:
        self.patients: dict[str, Known] = {}
        self.opted_out_numbers: set[str] = set()
        self.numbers_in_use: set[str] = set()
        # By phone and id without leading zeros, which is all a spreadsheet may have left of it.
        self.unpadded_ids: dict[tuple[str | None, str], str] = {}

    def load(self, work: Work, lines: Sequence[RosterRow]) -> None:
        phones = [line.patient.phone for line in lines if line.patient.phone]
        self._load_patients(work, {line.patient.record_id: line.patient.phone for line in lines})
        for address, opted_out_by, record_id in work.session.execute(
            select(Contact.address, Contact.opted_out_by, Patient.record_id)
            .outerjoin(Contact.patients)
            .where(Contact.channel == "sms", Contact.address.in_(phones))
        ):
            if opted_out_by:
                self.opted_out_numbers.add(address)
            if record_id:
                self.numbers_in_use.add(address)
                self.unpadded_ids[address, record_id.lstrip("0")] = record_id

    def _load_patients(self, work: Work, listed: dict[str, str | None]) -> None:
        found = work.session.scalars(
            select(Patient)
            .options(joinedload(Patient.contact), selectinload(Patient.enrolments))
            .where(Patient.record_id.in_(listed.keys() - self.patients.keys()))
        )
        by_id = {patient.id: _known(work, patient) for patient in found}
        self.patients |= {known.details.record_id: known for known in by_id.values()}
        refusals = select(Consent.patient_id).where(
            Consent.patient_id.in_(by_id), ~Consent.given, Consent.method == CONSENT_METHOD
        )
        for patient_id in work.session.scalars(refusals):
            by_id[patient_id].refused_by_roster_before = True
        moved = [
            k for k, each in by_id.items() if each.details.phone != listed[each.details.record_id]
        ]
        for texted_id, address in work.session.execute(
            select(Message.patient_id, Contact.address)
            .join(Contact, Contact.id == Message.contact_id)
            .where(Message.patient_id.in_(moved))
            .distinct()
        ):
            if texted_id:
                by_id[texted_id].former_numbers.add(address)


def _known(work: Work, patient: Patient) -> Known:
    contact = patient.contact
    return Known(
        registry.details_of(patient),
        patient.consent,
        {enrolment.instrument for enrolment in patient.enrolments},
        on_file=True,
        discharged=patient.status is PatientStatus.DISCHARGED,
        died=deaths.is_recorded(work, patient),
        opted_out=patient.opted_out,
        in_doubt=bool(contact and (contact.maybe_stop or contact.hold is Hold.DEATH_REPORTED)),
        starts_on=min((enrolment.starts_on for enrolment in patient.enrolments), default=None),
    )
