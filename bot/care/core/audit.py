"""The audit log: who viewed, changed or exported what."""

from bot.care.core.clinic import Work
from storage.models.staff import AuditEntry


def record(
    work: Work, actor: str, action: str, patient_id: int | None = None, detail: str = ""
) -> None:
    """Add an entry to the audit log.

    `action` is a short phrase in the past tense. `detail` must not identify a patient.
    """
    work.session.add(
        AuditEntry(at=work.now, actor=actor, action=action, patient_id=patient_id, detail=detail)
    )
