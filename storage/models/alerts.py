"""What needs a person, and what they did about it."""

from datetime import date, datetime
from enum import StrEnum, auto
from itertools import takewhile
from typing import Any

from sqlalchemy import ForeignKey, Index, true
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, Id, partial_index
from storage.models.messages import Reply
from storage.models.patients import Contact, Patient, PatientRecord
from storage.models.screenings import Screening
from storage.models.staff import Staff

_WORKLIST = ("rank", "created_at", "id")


class AlertKind(StrEnum):
    URGENT = auto()
    POSITIVE = auto()
    WORSENED = auto()
    UNREACHABLE = auto()
    NO_RESPONSE = auto()
    WRONG_NUMBER = auto()
    DEATH_REPORTED = auto()
    IDENTITY = auto()
    CALL_REQUESTED = auto()
    RECORD_CHANGED = auto()  # at the hospital


class Cause(StrEnum):
    """A reason for an alert that needs no figures. Stored in its `reasons` as {"kind": cause}."""

    INFECTION = auto()
    EMERGENCY = auto()
    SELF_HARM = auto()
    SHARED_CONTACT = auto()
    UNKNOWN_SENDER = auto()
    NOT_ANSWERED = auto()
    UNDELIVERABLE = auto()
    LANDLINE = auto()
    NOT_SENT = auto()
    WARNING_DELAYED = auto()
    WARNING_UNDELIVERED = auto()
    LINK_EXPIRED = auto()
    MISSED = auto()
    CONSENT_UNANSWERED = auto()
    WRONG_NUMBER = auto()
    DEATH_REPORTED = auto()
    IDENTITY = auto()
    PARTIAL = auto()
    OTHER_WORDING = auto()
    AMENDED = auto()
    CALL_MORNING = auto()
    CALL_AFTERNOON = auto()
    CALL_ANY_TIME = auto()
    DEATH_IN_RECORD = auto()
    NEW_NUMBER = auto()
    RECORD_MERGED = auto()
    NO_RECHECK = auto()  # a marginal fall that could not be confirmed or cleared
    REPEAT = auto()  # still positive or worse, and the last alert ended with no assessment


class AlertStatus(StrEnum):
    OPEN = auto()
    ACKNOWLEDGED = auto()
    RESOLVED = auto()


class Outcome(StrEnum):
    CONFIRMED = auto()
    NOT_CONFIRMED = auto()
    TREATMENT_CHANGED = auto()
    COULD_NOT_REACH = auto()
    ALREADY_KNOWN = auto()
    ADVICE_GIVEN = auto()
    SENT_TO_URGENT_CARE = auto()
    NUMBER_CORRECTED = auto()
    DECLINED = auto()
    NO_CONCERN = auto()
    DISCHARGED = auto()
    OTHER = auto()
    WITHDRAWN = auto()  # the patient corrected the answers that raised it


class Alert(Base):
    __tablename__ = "alerts"
    __table_args__ = (
        partial_index("ix_alerts_worklist", *_WORKLIST, where="resolved_at IS NULL"),
        partial_index("ix_alerts_by_status", "status", *_WORKLIST, where="resolved_at IS NULL"),
        partial_index("ix_alerts_assigned", "assignee_id", *_WORKLIST, where="resolved_at IS NULL"),
        partial_index("ix_alerts_escalate", "escalate_at", where="escalate_at IS NOT NULL"),
        partial_index("ix_alerts_announce", "announce_at", where="announce_at IS NOT NULL"),
        partial_index(
            "ix_alerts_emailed", "emailed_alone_at", where="emailed_alone_at IS NOT NULL"
        ),
        partial_index("ix_alerts_unreached", "patient_id", where="outcome = 'could_not_reach'"),
        Index(None, "created_at", "kind", "outcome", "acknowledged_at"),
        NO_ID_REUSE,
    )

    id: Mapped[Id]
    # Empty for an urgent text from an unknown sender.
    patient_id: Mapped[int | None] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), index=True
    )
    contact_id: Mapped[int | None] = mapped_column(
        ForeignKey("contacts.id", ondelete="CASCADE"), index=True
    )
    screening_id: Mapped[int | None] = mapped_column(
        ForeignKey("screenings.id", ondelete="CASCADE"), unique=True
    )
    reply_id: Mapped[int | None] = mapped_column(
        ForeignKey("replies.id", ondelete="SET NULL"), index=True
    )
    kind: Mapped[AlertKind]
    rank: Mapped[int]  # the worklist's order, lowest first
    reasons: Mapped[list[Any]]
    beyond_noise: Mapped[bool | None]
    # For sorting, as shares of the scale's range: how bad the score is, and how much worse.
    severity: Mapped[float | None]
    worsened_by: Mapped[float | None]
    created_at: Mapped[datetime]
    emailed_alone_at: Mapped[datetime | None]  # counts towards the hour's routine emails
    announce_at: Mapped[datetime | None]  # set while it waits for a shared email

    status: Mapped[AlertStatus] = mapped_column(default=AlertStatus.OPEN)
    escalate_at: Mapped[datetime | None]
    escalated_at: Mapped[datetime | None]
    acknowledged_at: Mapped[datetime | None]
    acknowledged_by: Mapped[str | None]
    assignee_id: Mapped[int | None] = mapped_column(ForeignKey("staff.id"))
    snoozed_until: Mapped[datetime | None]
    contacted_at: Mapped[datetime | None]  # when staff first reached the patient about it
    resolved_at: Mapped[datetime | None]
    resolved_by: Mapped[str | None]
    outcome: Mapped[Outcome | None]
    note: Mapped[str | None]

    patient: Mapped[Patient | None] = relationship()
    contact: Mapped[Contact | None] = relationship()
    screening: Mapped[Screening | None] = relationship()
    reply: Mapped[Reply | None] = relationship()
    # Further urgent texts from the same unknown sender.
    added_replies: Mapped[list[Reply]] = relationship(
        primaryjoin="foreign(Reply.added_to_alert_id) == Alert.id", order_by=Reply.id, viewonly=True
    )
    assignee: Mapped[Staff | None] = relationship()
    events: Mapped[list["AlertEvent"]] = relationship(
        back_populates="alert", order_by="AlertEvent.id", passive_deletes="all"
    )

    @property
    def is_urgent_and_unanswered(self) -> bool:
        """Say whether it is urgent, and no call since it was last opened has got through."""
        if self.kind is not AlertKind.URGENT or self.resolved_at:
            return False
        latest_first = (event.kind for event in reversed(self.events))
        since = set(takewhile(lambda kind: kind is not AlertEventKind.REOPENED, latest_first))
        return AlertEventKind.NO_ANSWER in since and AlertEventKind.REACHED not in since


class AlertEventKind(StrEnum):
    NO_ANSWER = auto()
    REACHED = auto()
    SNOOZED = auto()
    RESOLVED = auto()  # a resolution that a reopening has since undone
    REOPENED = auto()
    MISSED = auto()  # reopened by a missed follow-up
    CANCELLED = auto()  # reopened by a cancelled one
    ACKNOWLEDGED = auto()  # again, after a reopening


class AlertEvent(Base):
    """One step in working an alert, such as a call."""

    __tablename__ = "alert_events"

    id: Mapped[Id]
    alert_id: Mapped[int] = mapped_column(ForeignKey("alerts.id", ondelete="CASCADE"), index=True)
    kind: Mapped[AlertEventKind]
    at: Mapped[datetime]
    author: Mapped[str | None]
    note: Mapped[str | None]
    until: Mapped[date | None]  # the day on which the alert was to come back
    outcome: Mapped[Outcome | None]

    alert: Mapped[Alert] = relationship(back_populates="events")


class FollowUpKind(StrEnum):
    VISIT = auto()
    CALL = auto()


class FollowUpStatus(StrEnum):
    BOOKED = auto()
    CANCELLED = auto()
    ATTENDED = auto()
    MISSED = auto()


class FollowUpReply(StrEnum):
    CONFIRMED = auto()
    WANTS_TO_MOVE = auto()


class FollowUp(PatientRecord):
    __tablename__ = "follow_ups"
    __table_args__ = (
        partial_index("ix_follow_ups_remind", "remind_at", where="remind_at IS NOT NULL"),
        Index(None, "status", "starts_at"),
        NO_ID_REUSE,
    )

    alert_id: Mapped[int | None] = mapped_column(
        ForeignKey("alerts.id", ondelete="SET NULL"), index=True
    )
    kind: Mapped[FollowUpKind]
    starts_at: Mapped[datetime] = mapped_column(index=True)
    minutes: Mapped[int]
    place: Mapped[str]
    staff_name: Mapped[str]
    staff_email: Mapped[str | None]
    status: Mapped[FollowUpStatus] = mapped_column(default=FollowUpStatus.BOOKED)
    reply: Mapped[FollowUpReply | None]
    texted: Mapped[bool] = mapped_column(default=True, server_default=true())  # staff's choice
    # A calendar knows the event by its uid, and keeps the copy with the highest sequence.
    uid: Mapped[str]
    sequence: Mapped[int] = mapped_column(default=0)
    remind_at: Mapped[datetime | None]
    booked_at: Mapped[datetime]
    booked_by: Mapped[str]

    patient: Mapped[Patient] = relationship()


class Measurement(PatientRecord):
    """Circumferences in centimetres, at the same evenly spaced points on both limbs."""

    __tablename__ = "measurements"

    follow_up_id: Mapped[int | None] = mapped_column(
        ForeignKey("follow_ups.id", ondelete="SET NULL"), index=True
    )
    limb: Mapped[str]  # arm or leg
    affected_side: Mapped[str]  # left or right
    spacing_cm: Mapped[float]
    left_cm: Mapped[list[Any]]
    right_cm: Mapped[list[Any]]
    taken_at: Mapped[datetime]
    taken_by: Mapped[str]
