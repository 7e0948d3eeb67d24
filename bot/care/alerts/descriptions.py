"""An alert in plain words, for the console and for emails alike."""

from collections.abc import Mapping
from typing import Any

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from scoring import Instrument
from storage.models.alerts import Alert, AlertKind, Cause, Outcome

HEADLINES = {
    AlertKind.URGENT: "Urgent message",
    AlertKind.POSITIVE: "Positive screen",
    AlertKind.WORSENED: "Scores have worsened",
    AlertKind.UNREACHABLE: "Cannot be reached",
    AlertKind.NO_RESPONSE: "No response",
    AlertKind.WRONG_NUMBER: "Wrong number",
    AlertKind.DEATH_REPORTED: "Death reported",
    AlertKind.IDENTITY: "Identity not confirmed",
    AlertKind.CALL_REQUESTED: "Asked for a call",
}

OUTCOMES = {
    Outcome.CONFIRMED: "Lymphedema confirmed",
    Outcome.NOT_CONFIRMED: "Not confirmed",
    Outcome.TREATMENT_CHANGED: "Treatment changed",
    Outcome.COULD_NOT_REACH: "Could not reach",
    Outcome.ALREADY_KNOWN: "Already known",
    Outcome.ADVICE_GIVEN: "Advice given",
    Outcome.SENT_TO_URGENT_CARE: "Sent to urgent care",
    Outcome.NUMBER_CORRECTED: "Number corrected",
    Outcome.DECLINED: "Patient declined",
    Outcome.NO_CONCERN: "Checked, and nothing is wrong",
    Outcome.DISCHARGED: "Patient discharged",
    Outcome.OTHER: "Other",
    Outcome.WITHDRAWN: "Withdrawn: the patient corrected their answers",
}

_CAUSES = {
    Cause.INFECTION: "Their message mentions possible signs of infection or a clot.",
    Cause.EMERGENCY: "Their message mentions possible signs of an emergency.",
    Cause.SELF_HARM: "Their message may be about self-harm.",
    Cause.SHARED_CONTACT: "Several patients share this phone, so it may be about another of them.",
    Cause.UNKNOWN_SENDER: "The sender is not an enrolled patient.",
    Cause.NOT_ANSWERED: "We sent no reply, so they have not been told whom to call.",
    Cause.UNDELIVERABLE: "Texts to this patient cannot be delivered. Check the number.",
    Cause.LINK_EXPIRED: "Their Telegram link expired unused. Give them a new one.",
    Cause.MISSED: "They missed two screenings in a row.",
    Cause.CONSENT_UNANSWERED: (
        "They did not answer the request for consent, so no screening is sent."
    ),
    Cause.WRONG_NUMBER: "The reply says this is the wrong number. Texts to it have stopped.",
    Cause.DEATH_REPORTED: "A reply reports a death. Texts to this phone have stopped.",
    Cause.IDENTITY: "Three tries at the year of birth did not match. The screening is paused.",
    Cause.PARTIAL: "The screening was left unfinished.",
    Cause.OTHER_WORDING: "Earlier results used a different wording, so compare them with care.",
    Cause.AMENDED: "The patient corrected an answer after finishing.",
    Cause.CALL_MORNING: "They would like a call in the morning.",
    Cause.CALL_AFTERNOON: "They would like a call in the afternoon.",
    Cause.CALL_ANY_TIME: "They would like a call, at any time of day.",
    Cause.REPEAT: "Their last alert was closed without an assessment.",
}


def headline(alert: Alert) -> str:
    return HEADLINES[alert.kind]


def reasons(work: Work, alert: Alert) -> list[str]:
    """Why it was raised, a sentence each."""
    instrument = alert.screening and catalogue.definition(work, alert.screening.instrument)
    return [
        _about_score(instrument, reason)
        if instrument and "scale" in reason
        else _CAUSES[Cause(reason["kind"])]
        for reason in alert.reasons
    ]


def number(score: float) -> str:
    return f"{round(score, 1):g}"


def _about_score(instrument: Instrument, reason: Mapping[str, Any]) -> str:
    scale = instrument.scale(reason["scale"])
    subject = f"{instrument.name}, {scale.name.lower()}"
    threshold = number(reason["threshold"])
    if reason["score"] is None:
        return f"{subject}: too few answers to score, yet they reach the cut-off of {threshold}."
    score = number(reason["score"])
    if reason["kind"] == "positive":
        return f"{subject}: {score}, with a cut-off of {threshold} ({scale.direction})."
    change = round(reason["score"], 1) - round(reason["earlier"], 1)  # so the figures add up
    since = "last time" if reason["against"] == "previous" else "at the first result or last alert"
    noise = {
        True: " That is beyond retest noise.",
        False: " That is within retest noise.",
        None: " Retest noise is not known for this scale.",
    }[reason["beyond_noise"]]
    return (
        f"{subject}: {score}, {'up' if change > 0 else 'down'} {number(abs(change))} from "
        f"{number(reason['earlier'])} {since} ({scale.direction}).{noise}"
    )
