"""One patient's record as plain data, oldest first."""

from collections.abc import Sequence
from datetime import date
from typing import Any, TypeVar

from sqlalchemy import select

from bot.care.alerts import descriptions
from bot.care.core.clinic import Work
from bot.care.follow_ups import measurements
from bot.care.instruments import catalogue
from bot.care.reports import hospital
from storage.models.alerts import Alert, FollowUp, Measurement
from storage.models.messages import Message, Reply
from storage.models.patients import Consent, Note, Patient
from storage.models.screenings import MissedCycle, Screening
from storage.models.watches import Watch

_Theirs = TypeVar(
    "_Theirs",
    Alert,
    Consent,
    FollowUp,
    Measurement,
    Message,
    MissedCycle,
    Note,
    Reply,
    Screening,
    Watch,
)


def rows(work: Work, patient: Patient, table: type[_Theirs]) -> Sequence[_Theirs]:
    """Return a patient's rows of one table, in the order they were stored."""
    theirs = select(table).where(table.patient_id == patient.id).order_by(table.id)
    return work.session.scalars(theirs).all()


def screenings(work: Work, patient: Patient) -> list[Screening]:
    """Return a patient's screenings in the order they were opened."""
    # One from paper may have been entered long after it was taken.
    return sorted(rows(work, patient, Screening), key=lambda each: each.opened_at)


def summary(work: Work, patient: Patient) -> dict[str, Any]:
    """Build what `limbcheck show --json` prints. Keys may be added, but never changed."""
    return {
        "id": patient.record_id,
        **_pick(
            patient, "name phone channel birth_date timezone language status consent opted_out"
        ),
        "halted": patient.contact and patient.contact.hold,
        **_pick(patient, "paused_until given_name family_name affected_side known_lymphedema"),
        **_pick(patient, "cancer surgery_date site answer_by"),
        "nurse": patient.nurse and patient.nurse.email,
        "enrolments": [
            _pick(
                enrolment, "instrument plan starts_on ends_on paused paused_until due_on paced_to"
            )
            for enrolment in patient.enrolments
        ],
        "screenings": [_screening(work, screening) for screening in screenings(work, patient)],
        "missed": [_pick(m, "instrument due_on reason") for m in rows(work, patient, MissedCycle)],
        "alerts": [
            _pick(alert, "id kind status beyond_noise created_at acknowledged_by outcome note")
            | {"reasons": descriptions.reasons(work, alert)}
            | _pick(alert, "snoozed_until contacted_at")
            | {"assignee": alert.assignee and alert.assignee.email}
            | {"history": [_pick(e, "kind at author note until outcome") for e in alert.events]}
            for alert in rows(work, patient, Alert)
        ],
        **hospital.as_data(work, patient),
        "watches": [
            _pick(watch, "instrument state started_at due_on ended_at")
            | {"reasons": descriptions.reasons(work, watch)}
            for watch in rows(work, patient, Watch)
        ],
        "follow_ups": [
            _pick(follow_up, "id kind starts_at minutes place staff_name status reply texted")
            for follow_up in rows(work, patient, FollowUp)
        ],
        "inbox": [
            _pick(reply, "received_at handled_at priority")
            | {"reason": reply.inbox, "text": reply.body}
            for reply in rows(work, patient, Reply)
            if reply.inbox
        ],
        "consents": [
            _pick(consent, "given at method words recorded_by")
            for consent in rows(work, patient, Consent)
        ],
    }


def everything(work: Work, patient: Patient) -> dict[str, Any]:
    """Add every text, note and measurement to the summary, for a patient who asks."""
    return summary(work, patient) | {
        "texts_sent": [
            _pick(message, "created_at channel purpose state body")
            for message in rows(work, patient, Message)
            if message.contact_id
        ],
        "texts_received": [
            _pick(r, "received_at read_as body by_link") for r in rows(work, patient, Reply)
        ],
        "notes": [_pick(note, "at author text") for note in rows(work, patient, Note)],
        "measurements": [
            _pick(each, "taken_at limb affected_side spacing_cm left_cm right_cm")
            | {"volumes_ml": vars(measurements.volumes(each))}
            for each in rows(work, patient, Measurement)
        ],
    }


def _screening(work: Work, screening: Screening) -> dict[str, Any]:
    stored, wording = screening.wording, catalogue.wording_of(work, screening)
    scales = catalogue.definition(work, screening.instrument).scales
    return {
        **_pick(screening, "instrument status mode opened_at closed_at"),
        "answers": {str(number): code for number, code in sorted(screening.coded_answers.items())},
        "scores": screening.scores or {scale.key: None for scale in scales},
        **_pick(screening, "positive cutoff borderline partial assisted amended_at is_recheck"),
        "follow_up_answers": screening.extra_answers,
        "wording": _pick(stored, "language version") | {"official": wording.official}
        if stored and wording
        else None,
    }


def _pick(row: object, names: str) -> dict[str, Any]:
    values = {name: getattr(row, name) for name in names.split()}
    return {
        n: value.isoformat() if isinstance(value, date) else value for n, value in values.items()
    }
