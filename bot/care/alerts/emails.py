"""The email for one alert. It identifies nobody unless the clinic asked for full detail."""

from bot.care.alerts import cautions, descriptions, recipients
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.outbox import on_call, staff_emails
from bot.care.outbox.staff_emails import ListItem, StaffEmail
from storage.models.alerts import Alert, AlertKind
from storage.models.messages import Purpose
from storage.models.screenings import Screening

_SUMMARIES = {
    AlertKind.URGENT: "A text message may describe an emergency, an infection, a clot or "
    "self-harm. Please read it and call the sender now.",
    AlertKind.POSITIVE: "A patient's screen has turned positive.",
    AlertKind.WORSENED: "A patient's scores have worsened.",
    AlertKind.UNREACHABLE: "Messages are not reaching a patient.",
    AlertKind.NO_RESPONSE: "A patient is not answering.",
    AlertKind.WRONG_NUMBER: "A patient's number may belong to someone else. Texts have stopped.",
    AlertKind.DEATH_REPORTED: "A death has been reported. Texts have stopped.",
    AlertKind.RECORD_CHANGED: "A patient's hospital record has changed. Invitations are waiting.",
    AlertKind.IDENTITY: "A screening is paused because the year of birth did not match.",
    AlertKind.CALL_REQUESTED: "A patient has asked for a call.",
}


def announce(work: Work, alert: Alert) -> None:
    """Email a new alert, and text the phones on call if it is urgent."""
    _send(work, alert, Purpose.ALERT, "", [_SUMMARIES[alert.kind]])
    on_call.announce(work, alert)


def announce_correction(work: Work, alert: Alert) -> None:
    """Email that a corrected answer has changed or withdrawn an alert."""
    result = "This alert no longer applies." if alert.resolved_at else _SUMMARIES[alert.kind]
    prefix = "Withdrawn: " if alert.resolved_at else "Corrected: "
    _send(work, alert, Purpose.ALERT, prefix, [f"The patient corrected an answer. {result}"])


def announce_reopening(work: Work, alert: Alert, why: str) -> None:
    """Email that an alert is open again, and why."""
    lines = [f"{why} This alert is open again.", _SUMMARIES[alert.kind]]
    _send(work, alert, Purpose.ALERT, "Reopened: ", lines)


def escalate(work: Work, alert: Alert) -> None:
    """Email and text about an urgent alert that nobody has taken up, or got through about."""
    prefix, why = "Not acknowledged: ", "Nobody has acknowledged this alert yet."
    if alert.is_urgent_and_unanswered:
        prefix, why = "Not reached: ", "A call went unanswered, and nobody has reached them since."
    _send(work, alert, Purpose.ESCALATION, prefix, [why, _SUMMARIES[alert.kind]])
    on_call.escalate(work, alert)


def path_to(alert: Alert) -> str:
    """Return the console page that an email about this alert links to."""
    return f"/patients/{alert.patient_id}" if alert.patient_id else "/"


def _send(work: Work, alert: Alert, purpose: Purpose, prefix: str, lines: list[str]) -> None:
    urgent = alert.kind is AlertKind.URGENT
    subject = prefix + descriptions.headline(alert)
    is_the_report = alert.kind in (AlertKind.DEATH_REPORTED, AlertKind.WRONG_NUMBER)
    if not is_the_report and (caution := cautions.for_patient(work, alert.patient)):
        lines = [caution.sentence, *lines]
    if alert.assignee:
        lines = [*lines, f"It is assigned to {alert.assignee.name}."]
    email = StaffEmail(
        subject=f"URGENT, call now. {subject}" if urgent else subject,
        paragraphs=lines,
        path=path_to(alert),
        action="Open the patient" if alert.patient_id else "Open the worklist",
        sections=_detail(work, alert) if work.settings.alert_detail == "full" else {},
        urgent=urgent,
    )
    addresses = recipients.for_alert(work, alert, purpose)
    staff_emails.send(
        work, addresses, purpose, email, alert_id=alert.id, patient_id=alert.patient_id
    )


def _detail(work: Work, alert: Alert) -> dict[str, list[ListItem]]:
    patient = alert.patient
    sections = {
        "Patient": [f"{patient.name} ({patient.record_id})"] if patient else [],
        **({} if alert.resolved_at else _why(work, alert)),
        "They wrote": [alert.reply.body] if alert.reply and alert.reply.body else [],
        **(_result(work, alert.screening) if alert.screening else {}),
    }
    return {title: [ListItem(text) for text in rows] for title, rows in sections.items()}


def _why(work: Work, alert: Alert) -> dict[str, list[str]]:
    why = descriptions.explain(work, alert.screening, alert.reasons)
    answers = {why.answers.heading: why.answers.all_lines} if why.answers else {}
    added = {"They added": [why.extra]} if why.extra else {}
    return {**answers, **added, "Why": [*why.scores, *why.notes]}


def _result(work: Work, screening: Screening) -> dict[str, list[str]]:
    instrument = catalogue.definition(work, screening.instrument)
    wording, scores = catalogue.wording_of(work, screening), screening.scores or {}
    return {
        "Scores": [
            f"{scale.name}: {descriptions.number(scores[scale.key])} of {scale.high:g} "
            f"({scale.direction})"
            for scale in instrument.scales
            if scores.get(scale.key) is not None
        ],
        "Wording": ["limbcheck's own, which has not been validated."]
        if wording and not wording.official
        else [],
    }
