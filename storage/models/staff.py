"""Staff accounts, and the record of what they did."""

from datetime import datetime
from enum import StrEnum, auto

from sqlalchemy.orm import Mapped, mapped_column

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


class AuditEntry(Base):
    """Holds no patient details, and no foreign key, so that it outlives an erasure."""

    __tablename__ = "audit_entries"
    __table_args__ = NO_ID_REUSE

    id: Mapped[Id]
    at: Mapped[datetime]
    actor: Mapped[str]
    action: Mapped[str]
    patient_id: Mapped[int | None] = mapped_column(index=True)
    detail: Mapped[str] = mapped_column(default="")
