"""Who is due for which questionnaire, where each conversation stands, and what was answered."""

from datetime import date, datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import ForeignKey, Index, UniqueConstraint, false
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, Id
from storage.models.patients import Patient, PatientRecord


class Enrolment(PatientRecord):
    """One patient's schedule for one instrument. Its dates are the patient's local dates."""

    __tablename__ = "enrolments"
    __table_args__ = (UniqueConstraint("patient_id", "instrument"), NO_ID_REUSE)

    instrument: Mapped[str]
    plan: Mapped[str]
    starts_on: Mapped[date]
    ends_on: Mapped[date | None]
    paused: Mapped[bool] = mapped_column(default=False)
    paused_until: Mapped[date | None]  # the day on which the pause ends by itself
    due_on: Mapped[date | None]  # empty once the plan has run out
    requested: Mapped[bool] = mapped_column(default=False)  # wanted now, outside the plan
    # The day that a paced import gave its first text. A request for consent waits for it too.
    paced_to: Mapped[date | None]
    missed_in_a_row: Mapped[int] = mapped_column(default=0)
    wake_at: Mapped[datetime | None] = mapped_column(index=True)  # when the tick next looks

    patient: Mapped[Patient] = relationship(back_populates="enrolments")

    def is_planned_by(self, day: date) -> bool:
        return self.due_on is not None and self.due_on <= day

    def awaits_its_turn(self, today: date) -> bool:
        """Say whether a paced import still holds it back. Staff can bring it forward."""
        return self.paced_to is not None and self.paced_to > today and not self.is_due(today)

    def is_due(self, today: date) -> bool:
        return not self.paused and (self.requested or self.is_planned_by(today))


class MissedCycle(PatientRecord):
    """A screening that fell due and was never sent."""

    __tablename__ = "missed_cycles"

    instrument: Mapped[str]
    due_on: Mapped[date]
    reason: Mapped[str]


class StoredWording(Base):
    """One version of an instrument's wording in one language. Never changed once stored."""

    __tablename__ = "wordings"
    __table_args__ = (UniqueConstraint("instrument", "language", "version"), NO_ID_REUSE)

    id: Mapped[Id]
    instrument: Mapped[str]
    language: Mapped[str]
    version: Mapped[int]
    # Loaded by the clinic, rather than a copy of the instrument's own kept for the record.
    loaded: Mapped[bool]
    data: Mapped[dict[str, Any]]
    stored_at: Mapped[datetime]
    stored_by: Mapped[str | None]


class OwnInstrument(Base):
    """A questionnaire that the clinic added, as the text of its data file."""

    __tablename__ = "own_instruments"

    key: Mapped[str] = mapped_column(primary_key=True)
    source: Mapped[str]
    added_at: Mapped[datetime]


class ScreeningStatus(StrEnum):
    INVITED = auto()
    IN_PROGRESS = auto()
    COMPLETED = auto()
    EXPIRED = auto()


class Screening(PatientRecord):
    __tablename__ = "screenings"
    __table_args__ = (
        Index(None, "opened_at", "instrument", "status", "positive", "stopped_at_item"),
        Index(None, "instrument", "patient_id"),
        NO_ID_REUSE,
    )

    instrument: Mapped[str]
    wording_id: Mapped[int | None] = mapped_column(ForeignKey("wordings.id"))
    mode: Mapped[str]  # sms, telegram, link, phone or paper; of the last answer, if it changed
    status: Mapped[ScreeningStatus]
    due_on: Mapped[date | None]  # empty when asked outside the plan
    opened_at: Mapped[datetime]
    closed_at: Mapped[datetime | None]
    # Item number as text, to its code. None is a skip; an item not reached is absent.
    answers: Mapped[dict[str, Any]] = mapped_column(default=dict)
    stopped_at_item: Mapped[int | None]  # where an expired one was left; 0 is the invitation
    scores: Mapped[dict[str, Any] | None]
    positive: Mapped[bool | None]
    cutoff: Mapped[float | None]  # the one in force when it was scored
    borderline: Mapped[bool] = mapped_column(default=False)
    partial: Mapped[bool] = mapped_column(default=False)
    # Someone said that they were helping the patient to answer.
    assisted: Mapped[bool] = mapped_column(default=False, server_default=false())
    amended_at: Mapped[datetime | None]
    entered_by: Mapped[str | None]
    # Sent outside the plan, to check a marginal fall.
    is_recheck: Mapped[bool] = mapped_column(default=False, server_default=false())
    # By the key of each follow-up question. None is a skip. Empty if they were never asked.
    extra_answers: Mapped[dict[str, Any] | None]

    patient: Mapped[Patient] = relationship()
    wording: Mapped[StoredWording | None] = relationship(viewonly=True)

    @property
    def coded_answers(self) -> dict[int, int | None]:
        return {int(number): code for number, code in self.answers.items()}


class Conversation(Base):
    """What a contact is being asked right now. There is at most one, and it goes when it ends."""

    __tablename__ = "conversations"
    __table_args__ = NO_ID_REUSE

    id: Mapped[Id]
    contact_id: Mapped[int] = mapped_column(ForeignKey("contacts.id"), unique=True)
    patient_id: Mapped[int] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), index=True
    )
    screening_id: Mapped[int | None] = mapped_column(
        ForeignKey("screenings.id", ondelete="CASCADE"), index=True
    )
    stage: Mapped[str]
    position: Mapped[int] = mapped_column(default=0)
    # Rises whenever something new is asked. Messages and buttons carry it.
    turn: Mapped[int] = mapped_column(default=1)
    misses: Mapped[int] = mapped_column(default=0)
    reminders_sent: Mapped[int] = mapped_column("nudges", default=0)
    snoozed: Mapped[bool] = mapped_column("resting", default=False)  # the patient said LATER
    # The questions are asked on the page, and our texts carry only its link.
    by_link: Mapped[bool] = mapped_column(default=False, server_default=false())
    menu: Mapped[list[int] | None]  # the patients' ids, as they were numbered for choosing
    active_at: Mapped[datetime]
    wake_at: Mapped[datetime] = mapped_column(index=True)

    patient: Mapped[Patient] = relationship()
    screening: Mapped[Screening | None] = relationship()


class AnswerLink(PatientRecord):
    """The private link to one screening. Its token is not stored."""

    __tablename__ = "answer_links"
    __table_args__ = NO_ID_REUSE

    screening_id: Mapped[int] = mapped_column(
        ForeignKey("screenings.id", ondelete="CASCADE"), unique=True
    )
    seed: Mapped[str]  # random; it gives the token only together with the secret key
    digest: Mapped[str] = mapped_column(unique=True)  # of the token
    wrong_years: Mapped[int] = mapped_column(default=0)  # since the screening began
    answered_at: Mapped[datetime | None]  # the last tap on its page

    patient: Mapped[Patient] = relationship()
    screening: Mapped[Screening] = relationship()
