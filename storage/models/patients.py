"""Patients, the contacts that reach them, and their consent."""

from datetime import date, datetime
from enum import StrEnum, auto
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

from sqlalchemy import ForeignKey, Index, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, Id
from storage.models.staff import Staff

if TYPE_CHECKING:
    from storage.models.screenings import Enrolment


class OptOutRoute(StrEnum):
    REPLY = auto()
    PROVIDER = auto()
    BLOCKED = auto()


class Hold(StrEnum):
    """Why staff must look into a contact before the bot speaks to it again."""

    WRONG_NUMBER = auto()
    DEATH_REPORTED = auto()


class Contact(Base):
    """A phone number or a Telegram chat. Patients may share one; an unknown sender has one too."""

    __tablename__ = "contacts"
    __table_args__ = (UniqueConstraint("channel", "address"), NO_ID_REUSE)

    id: Mapped[Id]
    channel: Mapped[str]
    address: Mapped[str]
    opted_out_by: Mapped[OptOutRoute | None]
    # When they last opted out or in, so that a message recovered late cannot undo a newer choice.
    chose_at: Mapped[datetime | None]
    hold: Mapped[Hold | None] = mapped_column("halt")
    # Replies that led nowhere, counted to cap loops.
    idle_replies: Mapped[int] = mapped_column(default=0)
    idle_since: Mapped[datetime | None]
    answered_past_cap: Mapped[list[str] | None]  # the kinds that have had their one extra reply
    # Scheduled texts wait while a reply may have meant that they should stop.
    maybe_stop: Mapped[bool] = mapped_column(default=False, server_default=false())
    clarification: Mapped[dict[str, Any] | None]  # the closed question that awaits their reply

    patients: Mapped[list["Patient"]] = relationship(
        back_populates="contact", order_by="Patient.id"
    )

    @property
    def opted_out(self) -> bool:
        return self.opted_out_by is not None


class PatientStatus(StrEnum):
    ACTIVE = auto()
    PAUSED = auto()
    DISCHARGED = auto()


class ConsentState(StrEnum):
    NEEDED = auto()
    ASKED = auto()
    GIVEN = auto()
    DECLINED = auto()


class Side(StrEnum):
    LEFT = auto()
    RIGHT = auto()
    BOTH = auto()


class AnswerBy(StrEnum):
    """Where a patient answers their questions."""

    TEXT = auto()
    LINK = auto()


class Patient(Base):
    __tablename__ = "patients"
    __table_args__ = (
        # The console's list is sorted, searched and filtered from this index alone.
        Index("ix_patients_list", "name_key", "id", "status", "consent", "contact_id", "record_id"),
        NO_ID_REUSE,
    )

    id: Mapped[Id]
    record_id: Mapped[str] = mapped_column(unique=True)  # the clinic's own id
    name: Mapped[str]
    name_key: Mapped[str]  # folded, for sorting and searching
    birth_date: Mapped[date | None]
    timezone: Mapped[str]
    language: Mapped[str]
    channel: Mapped[str]
    answer_by: Mapped[AnswerBy] = mapped_column(default=AnswerBy.TEXT, server_default="text")
    # Empty until a Telegram patient opens their link.
    contact_id: Mapped[int | None] = mapped_column(ForeignKey("contacts.id"), index=True)
    link_digest: Mapped[str | None] = mapped_column(unique=True)
    link_expires_at: Mapped[datetime | None] = mapped_column(index=True)
    status: Mapped[PatientStatus] = mapped_column(default=PatientStatus.ACTIVE)
    consent: Mapped[ConsentState] = mapped_column(default=ConsentState.NEEDED)
    created_at: Mapped[datetime]
    paused_until: Mapped[date | None]  # the local day on which a pause ends by itself

    # The parts of `name`, where a roster gave them apart.
    given_name: Mapped[str | None]
    family_name: Mapped[str | None]
    affected_side: Mapped[Side | None]
    known_lymphedema: Mapped[bool | None]  # empty if nobody has said
    cancer: Mapped[str | None]
    surgery_date: Mapped[date | None]
    site: Mapped[str | None] = mapped_column(index=True)
    nurse_id: Mapped[int | None] = mapped_column(ForeignKey("staff.id"), index=True)

    contact: Mapped[Contact | None] = relationship(back_populates="patients")
    nurse: Mapped[Staff | None] = relationship()
    enrolments: Mapped[list["Enrolment"]] = relationship(
        back_populates="patient", order_by="Enrolment.id", passive_deletes="all"
    )

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def phone(self) -> str | None:
        return self.contact.address if self.contact and self.channel == "sms" else None

    @property
    def opted_out(self) -> bool:
        return self.contact is not None and self.contact.opted_out


class PatientRecord(Base):
    """A row that belongs to one patient and is erased with them."""

    __abstract__ = True

    id: Mapped[Id] = mapped_column(sort_order=-2)
    patient_id: Mapped[int] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), index=True, sort_order=-1
    )


class Consent(PatientRecord):
    """One yes or no to being texted: when, how, and to which words."""

    __tablename__ = "consents"

    given: Mapped[bool]
    at: Mapped[datetime]
    method: Mapped[str]  # "reply", or how staff learnt of it
    words: Mapped[str | None]
    recorded_by: Mapped[str | None]


class Note(PatientRecord):
    __tablename__ = "notes"

    text: Mapped[str]
    at: Mapped[datetime]
    author: Mapped[str]
