"""An alert in plain words, for the console and for emails alike."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bot.care.alerts import changed_answers, extra_answers, score_comparisons
from bot.care.alerts.changed_answers import ChangedAnswers
from bot.care.alerts.score_comparisons import StoredReason
from bot.care.alerts.score_comparisons import number as number
from bot.care.core.clinic import Work
from storage.models.alerts import Alert, AlertKind, Cause, Outcome
from storage.models.screenings import Screening
from storage.models.watches import NoRecheck, Watch

HEADLINES = {
    AlertKind.URGENT: "Urgent message",
    AlertKind.POSITIVE: "Positive screen",
    AlertKind.WORSENED: "Scores have worsened",
    AlertKind.UNREACHABLE: "Cannot be reached",
    AlertKind.NO_RESPONSE: "No response",
    AlertKind.WRONG_NUMBER: "Wrong number",
    AlertKind.DEATH_REPORTED: "Death reported",
    AlertKind.RECORD_CHANGED: "Hospital record changed",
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
    Cause.LANDLINE: "This number is a landline, so it is not texted. Call, and ask for a mobile.",
    Cause.NOT_SENT: (
        "A text to this patient did not get through, though their number may be right. "
        "See what it said, and call them."
    ),
    Cause.WARNING_DELAYED: "Our text telling them to get help has not arrived yet.",
    Cause.WARNING_UNDELIVERED: "Our text telling them to get help never arrived.",
    Cause.LINK_EXPIRED: "Their Telegram link expired unused. Give them a new one.",
    Cause.MISSED: "They missed two screenings in a row.",
    Cause.CONSENT_UNANSWERED: (
        "They did not answer the request for consent, so no screening is sent."
    ),
    Cause.WRONG_NUMBER: "The reply says this is the wrong number. Texts to it have stopped.",
    Cause.DEATH_REPORTED: "A reply reports a death. Texts to this phone have stopped.",
    Cause.DEATH_IN_RECORD: (
        "The hospital’s record says that they have died. They were discharged, and texts stopped."
    ),
    Cause.NEW_NUMBER: "The hospital has another phone number. Invitations wait for a check.",
    Cause.RECORD_MERGED: "The hospital merged their record. Invitations wait until it is checked.",
    Cause.IDENTITY: "Three tries at the year of birth did not match. The screening is paused.",
    Cause.PARTIAL: "The screening was left unfinished.",
    Cause.OTHER_WORDING: "Earlier results used a different wording, so compare them with care.",
    Cause.AMENDED: "The patient corrected an answer after finishing.",
    Cause.CALL_MORNING: "They would like a call in the morning.",
    Cause.CALL_AFTERNOON: "They would like a call in the afternoon.",
    Cause.CALL_ANY_TIME: "They would like a call, at any time of day.",
    Cause.REPEAT: "Their last alert was closed without an assessment.",
}

_NO_RECHECK = {
    NoRecheck.UNANSWERED: "they did not answer, or not enough for a score",
    NoRecheck.UNDELIVERABLE: "the text could not be delivered",
    NoRecheck.OPTED_OUT: "they have opted out of texts",
    NoRecheck.ON_HOLD: "texts to their phone are on hold",
    NoRecheck.NO_CONSENT: "they have not agreed to texts",
    NoRecheck.NOT_LINKED: "they have not opened their Telegram link",
    NoRecheck.PAUSED: "their screening is paused",
    NoRecheck.DISCHARGED: "they have been discharged",
    NoRecheck.NO_SCHEDULE: "they have no schedule for this questionnaire that runs until then",
    NoRecheck.NOT_SENT_IN_TIME: "it could not be sent in time",
}


def headline(alert: Alert) -> str:
    """Return the alert's kind in a few words."""
    return HEADLINES[alert.kind]


@dataclass(frozen=True)
class Explanation:
    """Why an alert was raised, in the order to read it."""

    answers: ChangedAnswers | None = None
    extra: str | None = None  # what they said to the follow-up questions
    scores: list[str] = field(default_factory=list)  # a sentence for each scale
    notes: list[str] = field(default_factory=list)

    @property
    def opening(self) -> list[str]:
        """The sentences that come before any score."""
        return list(filter(None, [self.answers.sentence if self.answers else None, self.extra]))


def explain(work: Work, screening: Screening | None, stored: Sequence[StoredReason]) -> Explanation:
    """Put the stored reasons of an alert, or of a watched fall, into words."""
    notes = [_note(reason) for reason in stored if "scale" not in reason]
    about_scores = [reason for reason in stored if "scale" in reason]
    if screening is None or not about_scores:
        return Explanation(notes=notes)
    comparisons = score_comparisons.of(work, screening, about_scores)
    return Explanation(
        changed_answers.describe(work, screening, comparisons),
        extra_answers.in_words(work, screening),
        score_comparisons.sentences(work, screening, comparisons),
        notes,
    )


def reasons(work: Work, alert: Alert | Watch) -> list[str]:
    """Say why an alert was raised or a fall is watched, a sentence each, answers first."""
    why = explain(work, alert.screening, alert.reasons)
    return [*why.opening, *why.scores, *why.notes]


def _note(reason: StoredReason) -> str:
    cause = Cause(reason["kind"])
    if cause is Cause.NO_RECHECK:
        why = _NO_RECHECK[NoRecheck(reason["why"])]
        return f"This change was to be checked by asking again, but {why}."
    return _CAUSES[cause]
