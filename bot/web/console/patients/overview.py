"""One patient's page."""

from flask import abort, render_template

from bot.care.alerts import watches
from bot.care.follow_ups import measurements
from bot.care.instruments import catalogue
from bot.care.reports import paging, patient_record, timeline, trends, worklist
from bot.care.screenings import conversations
from bot.web.console.base.access import Level, allow, guarded
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import opened
from bot.web.console.base.request import page_number, reading
from storage.models.alerts import Alert, FollowUp, FollowUpStatus
from storage.models.patients import Consent, Note
from storage.models.screenings import MissedCycle

pages = guarded("patient")

_SIDE_BY_SIDE = 6
_FEW = 5


@pages.get("/patients/<id:patient_id>")
@allow(Level.VIEWER)
def show(patient_id: int) -> str:
    patient, work = opened(patient_id), reading()
    alerts, booked = (
        patient_record.rows(work, patient, Alert),
        patient_record.rows(work, patient, FollowUp),
    )
    events = timeline.of_patient(work, patient, page_number())
    conversation = conversations.for_contact(work, patient.contact_id)
    return render_template(
        "patients/page.html",
        form=Form(),
        patient=patient,
        today=work.today(patient),
        alerts=sorted((a for a in alerts if not a.resolved_at), key=lambda a: (a.rank, a.id)),
        alerted={
            (alert.screening_id, reason.get("scale"))
            for alert in alerts
            if alert.outcome != "withdrawn"
            for reason in alert.reasons
        },
        booked={f.alert_id: f for f in booked if f.status is not FollowUpStatus.CANCELLED},
        follow_ups=sorted(booked, key=_booked_first)[:_FEW],
        watched=watches.of_patient(work, patient.id),
        trends=trends.of_patient(work, patient),
        conversation=conversation if conversation and conversation.patient is patient else None,
        measured=measurements.history(work, patient_id),
        notes=patient_record.rows(work, patient, Note)[::-1],
        consents=patient_record.rows(work, patient, Consent),
        missed=patient_record.rows(work, patient, MissedCycle),
        unread=worklist.unread_from(work, patient),
        events=events,
        emails=timeline.alert_emails(work, events.rows),
    )


@pages.get("/patients/<id:patient_id>/results/<key>")
@allow(Level.VIEWER)
def results(patient_id: int, key: str) -> str:
    patient, work, number = opened(patient_id), reading(), page_number()
    if key not in catalogue.keys(work):
        abort(404)
    # One more than is shown, for the oldest to be compared with.
    every = trends.results(patient_id, key)
    query = every.offset((number - 1) * _SIDE_BY_SIDE)
    trend = trends.trend(work, key, work.session.scalars(query.limit(_SIDE_BY_SIDE + 1)).all())
    shown, more = trend.columns[:_SIDE_BY_SIDE], len(trend.columns) > _SIDE_BY_SIDE
    listed = paging.Page(shown, number, more, _SIDE_BY_SIDE, paging.count(work, every))
    return render_template(
        "patients/results.html", patient=patient, instrument=trend.instrument, listed=listed
    )


def _booked_first(follow_up: FollowUp) -> tuple[bool, float]:
    """Sort those still to happen soonest first, and then the rest, latest first."""
    over = follow_up.status is not FollowUpStatus.BOOKED
    return over, follow_up.starts_at.timestamp() * (-1 if over else 1)
