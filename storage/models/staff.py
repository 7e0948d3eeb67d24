"""Staff accounts, and the record of what they did."""

from datetime import datetime
from enum import StrEnum, auto

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column, relationship

from storage.models.base import NO_ID_REUSE, Base, Id


class Role(StrEnum):
    ADMIN = auto()
    COORDINATOR = auto()
    VIEWER = auto()


class Staff(Base):
    __tablename__ = "staff"
    __table_args__ = NO_ID_REUSE

    id: Mapped[Id]
    email: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[Role]
    password_hash: Mapped[str | None]
    disabled: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime]
    signed_in_at: Mapped[datetime | None]
    totp_secret: Mapped[str | None]
    totp_step: Mapped[int | None]  # of the last code accepted, so that none works twice
    away_since: Mapped[datetime | None]
    back_at: Mapped[datetime | None]  # empty if they are away until further notice
    cover_id: Mapped[int | None]  # the colleague who gets their new alerts meanwhile


class CoveredPatient(Base):
    """A patient whose named nurse is away, and who returns to that nurse afterwards."""

    __tablename__ = "covered_patients"

    patient_id: Mapped[int] = mapped_column(
        ForeignKey("patients.id", ondelete="CASCADE"), primary_key=True
    )
    usual_nurse_id: Mapped[int] = mapped_column(ForeignKey("staff.id"), index=True)
    cover_id: Mapped[int | None] = mapped_column(ForeignKey("staff.id"))


class StaffSession(Base):
    """One signed-in browser. Deleting the row signs it out, whichever process it asks next."""

    __tablename__ = "staff_sessions"

    digest: Mapped[str] = mapped_column(primary_key=True)
    staff_id: Mapped[int] = mapped_column(ForeignKey("staff.id", ondelete="CASCADE"), index=True)
    awaits_code: Mapped[bool]
    seen_at: Mapped[datetime]
    ends_at: Mapped[datetime | None]  # empty counts as ended
    # Kept here so that they are in no URL and no cookie.
    search: Mapped[str | None]
    offered_secret: Mapped[str | None]

    staff: Mapped[Staff] = relationship(lazy="joined", innerjoin=True)


class Invitation(Base):
    """A single-use code for choosing a password. With no account, it makes the first admin."""

    __tablename__ = "invitations"

    digest: Mapped[str] = mapped_column(primary_key=True)
    staff_id: Mapped[int | None] = mapped_column(ForeignKey("staff.id", ondelete="CASCADE"))
    expires_at: Mapped[datetime]


class Throttle(Base):
    """Recent tries at signing in. The key is a digest of the account or address that made them."""

    __tablename__ = "throttles"

    key: Mapped[str] = mapped_column(primary_key=True)
    tries: Mapped[int]
    until: Mapped[datetime] = mapped_column(index=True)


class AuditEntry(Base):
    """Holds no patient details, and no foreign key, so that it outlives an erasure."""

    __tablename__ = "audit_entries"
    __table_args__ = (Index(None, "actor", "id"), NO_ID_REUSE)

    id: Mapped[Id]
    at: Mapped[datetime]
    actor: Mapped[str]
    action: Mapped[str]
    patient_id: Mapped[int | None] = mapped_column(index=True)
    detail: Mapped[str] = mapped_column(default="")
