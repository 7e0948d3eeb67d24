"""The clinic's own choices, and the state of the installation."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from storage.models.base import Base


class Preference(Base):
    """Something an admin set: thresholds, recipients, texts."""

    __tablename__ = "preferences"

    key: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[Any] = mapped_column(JSON)


class Checkpoint(Base):
    """A moment that processes share, such as the last tick."""

    __tablename__ = "marks"

    key: Mapped[str] = mapped_column(primary_key=True)
    at: Mapped[datetime]


class Notice(Base):
    """A fault for the operator. One row stands for every message that it affects."""

    __tablename__ = "notices"

    key: Mapped[str] = mapped_column(primary_key=True)
    text: Mapped[str]
    raised_at: Mapped[datetime]
    until: Mapped[datetime]  # pushed back each time the fault is seen
