"""What ties the clinic to a hospital: work accounts, filed results and hospital records."""

from datetime import datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import ForeignKey, UniqueConstraint
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, partial_index
from storage.models.messages import Message
from storage.models.patients import Patient, PatientRecord


class WorkAccount(Base):
    """The identity at an OpenID provider that signs in to one staff account."""

    __tablename__ = "work_accounts"
    __table_args__ = (UniqueConstraint("issuer", "subject"),)

    staff_id: Mapped[int] = mapped_column(
        ForeignKey("staff.id", ondelete="CASCADE"), primary_key=True, autoincrement=False
    )
    issuer: Mapped[str]
    subject: Mapped[str]
    linked_at: Mapped[datetime]


class FilingKind(StrEnum):
    RESULT = auto()
    CORRECTION = auto()
    REMOVAL = auto()


class Filing(PatientRecord):
    """One HL7 message about one result. What became of it is the state of its `message`."""

    __tablename__ = "filings"
    __table_args__ = NO_ID_REUSE

    # No foreign key, because a removal is sent after its screening has been deleted.
    screening_id: Mapped[int] = mapped_column(index=True)
    message_id: Mapped[int] = mapped_column(
        ForeignKey("messages.id", ondelete="CASCADE"), unique=True
    )
    kind: Mapped[FilingKind]
    control_id: Mapped[str]
    record_id: Mapped[str]  # the chart that it was addressed to
    instrument: Mapped[str]
    observed_at: Mapped[datetime]
    # The keys of the scales for which this message or an earlier one gave a result.
    reported_scales: Mapped[list[Any]]

    message: Mapped[Message] = relationship(lazy="joined", innerjoin=True)
    patient: Mapped[Patient] = relationship()


class RecordMatch(StrEnum):
    FOUND = auto()
    NOT_FOUND = auto()
    SEVERAL = auto()
    OTHER_PERSON = auto()  # the record with this number has another birth date or name
    UNREADABLE = auto()  # the server would not give this one record


class HospitalRecord(Base):
    """What we know of one patient's record on the hospital's FHIR server."""

    __tablename__ = "hospital_records"
    __table_args__ = (
        partial_index("ix_hospital_records_read", "read_due_at", where="read_due_at IS NOT NULL"),
    )

    patient_id: Mapped[int] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), primary_key=True, autoincrement=False
    )
    match: Mapped[RecordMatch | None]  # empty until it has been read
    read_at: Mapped[datetime | None]
    read_due_at: Mapped[datetime | None]
    # The record's address on the server, and the patient ID under which it was found.
    resource_url: Mapped[str | None]
    record_id: Mapped[str | None]

    waiting_since: Mapped[datetime | None]  # an invitation waits for the record to be read
    cleared_at: Mapped[datetime | None]  # one invitation may go

    # The hospital's number when staff last saw it, so that each change is asked about once.
    known_phone: Mapped[str | None]
    # Changes that wait for a coordinator.
    new_phone: Mapped[str | None]
    merged_into: Mapped[dict[str, Any] | None]  # the surviving record's address and details
    declined_merge: Mapped[str | None]  # the address of a surviving record that staff turned down

    patient: Mapped[Patient] = relationship()
