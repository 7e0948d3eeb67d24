"""Where results stand with the chart, and patients with the hospital's records."""

from dataclasses import dataclass
from enum import StrEnum

from sqlalchemy import Select, select
from sqlalchemy.orm import contains_eager

from bot.care.core.clinic import Work
from bot.care.filing import filings, refusals
from storage.models.hospital import Filing, HospitalRecord, RecordMatch
from storage.models.messages import Delivery, Reason
from storage.models.patients import Patient, PatientStatus

MATCHES = {
    RecordMatch.FOUND: "Found",
    RecordMatch.NOT_FOUND: "The hospital has no patient with this ID",
    RecordMatch.SEVERAL: "The hospital has more than one patient with this ID",
    RecordMatch.OTHER_PERSON: "The hospital’s patient with this ID has another birth date or name",
    RecordMatch.UNREADABLE: "The hospital’s server would not give this record",
}


class FilingState(StrEnum):
    FILED = "filed"
    WAITING = "waiting"
    REFUSED = "refused"
    SET_ASIDE = "set_aside"


@dataclass(frozen=True)
class Standing:
    filing: Filing
    state: FilingState
    reason: str  # why it was refused, or why it has not gone yet

    @property
    def is_held(self) -> bool:
        """Whether it was we who kept it back, and not the hospital that refused it."""
        return self.filing.message.error == Reason.OTHER_PERSON


def standing(filing: Filing) -> Standing:
    """Return how far a filing has got, and why if it was refused."""
    state = {
        Delivery.SENT: FilingState.FILED,
        Delivery.FAILED: FilingState.REFUSED,
        Delivery.CANCELLED: FilingState.SET_ASIDE,
    }.get(filing.message.state, FilingState.WAITING)
    return Standing(filing, state, refusals.reason(filing))


def latest_filings(work: Work, patient: Patient) -> list[Standing]:
    """Return the last message about each of a patient's results, newest result first."""
    latest = {each.screening_id: each for each in filings.of_patient(work, patient.id)}
    ordered = sorted(latest.values(), key=lambda each: (each.observed_at, each.id), reverse=True)
    return [standing(each) for each in ordered]


def unmatched() -> Select[HospitalRecord]:
    """Select the patients in screening whose hospital record cannot be checked."""
    return (
        select(HospitalRecord)
        .join(HospitalRecord.patient)
        .options(contains_eager(HospitalRecord.patient))
        .where(HospitalRecord.match != RecordMatch.FOUND, Patient.status == PatientStatus.ACTIVE)
        .order_by(HospitalRecord.patient_id)
    )


def as_data(work: Work, patient: Patient) -> dict[str, object]:
    """Return all that is held about a patient here, for their record and their own export."""
    record = work.session.get(HospitalRecord, patient.id)
    return {
        "filings": [
            {
                "id": each.filing.id,
                "instrument": each.filing.instrument,
                "observed_at": each.filing.observed_at.isoformat(),
                "kind": each.filing.kind,
                "state": each.state,
                "reason": each.reason or None,
                "record_id": each.filing.record_id,
                "control_id": each.filing.control_id,
            }
            for each in map(standing, filings.of_patient(work, patient.id))
        ],
        "hospital_record": record
        and {
            "match": record.match,
            "read_at": record.read_at and record.read_at.isoformat(),
            "url": record.resource_url,
            "phone": record.known_phone,
            "new_phone": record.new_phone,
            "merged_into": record.merged_into,
        },
    }
