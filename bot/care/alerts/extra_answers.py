"""Puts the answers to the follow-up questions into words for staff."""

from sqlalchemy import select

from bot.care.core.clinic import Work
from bot.dialogue.extra_questions import QUESTIONS, Call, Onset, Side
from storage.models.screenings import Screening
from storage.models.watches import Watch

_WORDS: dict[str, dict[str, str]] = {
    "side": {
        Side.LEFT: "it is on the left",
        Side.RIGHT: "it is on the right",
        Side.BOTH: "it is on both sides",
        Side.UNSURE: "they are not sure which side",
    },
    "onset": {
        Onset.NEW: "it is new",
        Onset.NOT_NEW: "they have had it before",
        Onset.UNSURE: "they are not sure if it is new",
    },
    "call": {
        Call.ANY_TIME: "they would like a call at any time",
        Call.MORNING: "they would like a call in the morning",
        Call.AFTERNOON: "they would like a call in the afternoon",
        Call.NO: "they do not want a call",
    },
}


def in_words(work: Work, screening: Screening) -> str | None:
    """Say what the patient added to this result, or else to the fall that it re-checks."""
    if said := _listed(screening):
        return f"They say {said}."
    first = select(Screening).join(Watch, Watch.screening_id == Screening.id)
    watched = work.session.scalar(first.where(Watch.recheck_id == screening.id))
    if watched and (said := _listed(watched)):
        return f"Before the re-check they said {said}."
    return None


def _listed(screening: Screening) -> str:
    given = screening.extra_answers or {}
    parts = [_WORDS[key][given[key]] for key in QUESTIONS if given.get(key)]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))
