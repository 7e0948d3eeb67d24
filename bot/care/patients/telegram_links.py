"""Telegram enrolment. A bot cannot write first, so the patient opens a single-use link."""

import hashlib
import secrets
from datetime import datetime, timedelta

from sqlalchemy import select

from bot.care.alerts import lifecycle
from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts, queue
from bot.care.patients import opt_outs, registry
from bot.care.screenings import conversations, scheduler
from bot.errors import Refused
from storage.models.alerts import AlertKind, Cause
from storage.models.messages import Purpose
from storage.models.patients import ConsentState, Contact, Patient, PatientStatus


def issue(work: Work, patient_id: int, bot: str, *, by: str) -> str:
    """Make a link, which cancels any earlier one. Only its digest is stored, so show it now."""
    patient = locks.patient(work, patient_id)
    if patient.channel != "telegram":
        raise Refused("This patient is reached by SMS. Change their channel first.")
    token = secrets.token_urlsafe(24)
    patient.link_digest = _digest(token)
    patient.link_expires_at = work.now + timedelta(days=work.settings.link_days)
    audit.record(work, by, "made a Telegram link", patient.id)
    return f"https://t.me/{bot}?start={token}"


def redeem(work: Work, contact: Contact, token: str, opened_at: datetime) -> Patient | None:
    """Tie the link's patient to this chat and greet them. Return None if the link is no good."""
    digest = _digest(token)
    patient_id = work.session.scalar(select(Patient.id).where(Patient.link_digest == digest))
    patient = None if patient_id is None else locks.patient(work, patient_id)
    if (
        not patient
        or patient.link_digest != digest
        or (patient.link_expires_at or work.now) <= work.now
    ):
        return None
    patient.link_digest = patient.link_expires_at = None
    if patient.contact is not contact:
        registry.change_contact(work, patient, contact)
    # Opening the link is the patient's own request to hear from us, unless they have chosen since.
    if contact.chose_at is None or contact.chose_at <= opened_at:
        opt_outs.opt_in(work, contact, opened_at)
    _greet(work, contact, patient)
    scheduler.advance_contact(work, contact)
    return patient


def expire(work: Work, patient_id: int) -> None:
    """End a link whose time is up, and alert if that leaves an active patient unreachable."""
    patient = locks.patient(work, patient_id)
    if patient.link_expires_at and patient.link_expires_at <= work.now:
        patient.link_digest = patient.link_expires_at = None
        if patient.contact is None and patient.status is PatientStatus.ACTIVE:
            lifecycle.raise_once(work, patient, AlertKind.UNREACHABLE, Cause.LINK_EXPIRED)


def _greet(work: Work, contact: Contact, patient: Patient) -> None:
    conversation = None
    if conversations.for_contact(work, contact.id) is None:
        if scheduler.obstacle(patient) == "no_consent":
            conversation = scheduler.begin_consent(work, patient)
        elif patient.consent is ConsentState.GIVEN:
            conversation = scheduler.begin_due(work, patient)
    if conversation:
        conversations.ask(work, conversation, Purpose.REPLY)
    else:
        queue.text(
            work,
            contact,
            patient,
            Purpose.REPLY,
            patient_texts.for_patient(work, patient).render("linked"),
        )


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
