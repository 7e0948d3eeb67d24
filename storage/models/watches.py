"""Marginal falls that wait for a re-check, under the confirming rule."""

from datetime import date, datetime
from enum import StrEnum, auto
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, partial_index
from storage.models.patients import Patient, PatientRecord
from storage.models.screenings import Screening


class WatchState(StrEnum):
    WAITING = auto()
    CLEARED = auto()
    CONFIRMED = auto()
    UNCHECKED = auto()  # no re-check came, so the first fall alerted
    RULE_CHANGED = auto()  # the clinic left the rule, or switched the scale off
    DIED = auto()


class NoRecheck(StrEnum):
    """Why a fall alerted without its re-check. Stored in the alert's reasons, as `why`."""

    UNANSWERED = auto()
    UNDELIVERABLE = auto()
    OPTED_OUT = auto()
    ON_HOLD = auto()
    NO_CONSENT = auto()
    NOT_LINKED = auto()
    PAUSED = auto()
    DISCHARGED = auto()
    NO_SCHEDULE = auto()
    NOT_SENT_IN_TIME = auto()


class Watch(PatientRecord):
    """One result's marginal fall, and what became of it."""

    __tablename__ = "watches"
    __table_args__ = (
        partial_index("ix_watches_wake", "wake_at", where="wake_at IS NOT NULL"),
        partial_index("ix_watches_recheck", "recheck_id", where="recheck_id IS NOT NULL"),
        NO_ID_REUSE,
    )

    instrument: Mapped[str]
    screening_id: Mapped[int] = mapped_column(
        ForeignKey("screenings.id", ondelete="CASCADE"), unique=True
    )
    reasons: Mapped[list[Any]]  # as the alert would store them, the fall first
    state: Mapped[WatchState]
    started_at: Mapped[datetime]
    due_on: Mapped[date]  # the re-check's day, where the patient is
    wake_at: Mapped[datetime | None]  # when the tick next looks; set only while it is waiting
    ended_at: Mapped[datetime | None]
    # The result that cleared or confirmed it.
    recheck_id: Mapped[int | None] = mapped_column(ForeignKey("screenings.id", ondelete="SET NULL"))

    patient: Mapped[Patient] = relationship()
    screening: Mapped[Screening] = relationship(foreign_keys=[screening_id])

    @property
    def scale(self) -> str:
        """The key of the scale that fell."""
        return str(self.reasons[0]["scale"])
