"""The tables, by subject. Importing this package registers them all."""

from storage.models import alerts, clinic, hospital, messages, patients, screenings, staff, watches
from storage.models.base import Base

__all__ = [
    "Base",
    "alerts",
    "clinic",
    "hospital",
    "messages",
    "patients",
    "screenings",
    "staff",
    "watches",
]
