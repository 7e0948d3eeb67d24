"""Reads the audit log, and notes in it who looked at what."""

from datetime import timedelta

from sqlalchemy import Select, select

from bot.care.core import audit
from bot.care.core.clinic import Clinic
from storage.models.staff import AuditEntry

# Coming back to a page within this time is the same look.
SAME_LOOK = timedelta(minutes=5)
_RECENT = 30


def entries(actor: str | None = None, patient_id: int | None = None) -> Select[AuditEntry]:
    """Select the audit log's entries, newest first."""
    query = select(AuditEntry).order_by(AuditEntry.id.desc())
    if actor:
        query = query.where(AuditEntry.actor == actor)
    return query if patient_id is None else query.where(AuditEntry.patient_id == patient_id)


def note_look(clinic: Clinic, actor: str, action: str, patient_id: int | None = None) -> None:
    """Record that someone viewed something, unless the same look was just recorded."""
    with clinic.read_only() as work:
        if any(
            (entry.action, entry.patient_id) == (action, patient_id)
            and work.now - entry.at < SAME_LOOK
            for entry in work.session.scalars(entries(actor).limit(_RECENT)).all()
        ):
            return
    with clinic.transaction() as work:
        audit.record(work, actor, action, patient_id)
