"""Keeps an urgent alert from a shared phone when the patient it was filed under is erased."""

from sqlalchemy import select

from bot.care.alerts import emails
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, AlertKind, AlertStatus, Cause
from storage.models.messages import Message
from storage.models.patients import Patient


def hand_over_urgent_alerts(work: Work, leaving: Patient) -> None:
    """File each unresolved urgent alert, and its text, under another user of the same phone.

    Nobody knows which of them wrote it. If it is not yet acknowledged it is emailed again, because
    the earlier email links to the erased patient or may never have left.
    """
    theirs = select(Alert).where(
        Alert.patient_id == leaving.id, Alert.kind == AlertKind.URGENT, Alert.resolved_at.is_(None)
    )
    for alert in work.session.scalars(theirs.order_by(Alert.id).with_for_update()).all():
        other = _other_user(work, alert)
        if other is None:
            continue
        alert.patient = other
        if alert.reply:
            alert.reply.patient_id = other.id
        work.session.flush()
        if alert.status is AlertStatus.OPEN:
            emails.announce(work, alert)
            if alert.escalated_at:
                emails.escalate(work, alert)


def _other_user(work: Work, alert: Alert) -> Patient | None:
    """Find another patient who has the alert's phone, or who shared it and has since moved."""
    if alert.contact_id is None:
        return None
    others = select(Patient).where(Patient.id != alert.patient_id).order_by(Patient.id).limit(1)
    if current := work.session.scalar(others.where(Patient.contact_id == alert.contact_id)):
        return current
    if not any(reason["kind"] == Cause.SHARED_CONTACT for reason in alert.reasons):
        return None
    texted_there = select(Message.patient_id).where(Message.contact_id == alert.contact_id)
    return work.session.scalar(others.where(Patient.id.in_(texted_there)))
