"""Decides who is asked the follow-up questions, and stores their answers."""

from bot.care.alerts import call_requests, result_alerts, watches
from bot.care.core import audit, preferences
from bot.care.core.clinic import Work
from bot.care.screenings import conversations
from bot.dialogue.extra_questions import Call, as_stored
from bot.dialogue.state import Stage
from storage.models.screenings import Conversation, Screening

_PREFERENCE = "follow_up_questions"


def is_enabled(work: Work) -> bool:
    """Say whether the clinic has turned the follow-up questions on."""
    return bool(preferences.get(work, _PREFERENCE, False))


def set_enabled(work: Work, enabled: bool, *, by: str) -> None:
    """Turn the questions on or off. A patient who is being asked them may finish."""
    preferences.put(work, _PREFERENCE, enabled)
    audit.record(work, by, f"turned follow-up questions {'on' if enabled else 'off'}")


def begin_if_due(work: Work, screening: Screening) -> Conversation | None:
    """Open the questions on a free contact, once, if the result alerts or is being watched."""
    if screening.extra_answers is not None or not is_enabled(work):
        return None
    watch = watches.waiting_for(work, screening)
    if not ((watch and watch.screening is screening) or result_alerts.stands(work, screening)):
        return None
    screening.extra_answers = {}
    conversation = conversations.begin(work, screening.patient, Stage.QUESTION, screening)
    conversations.go_to(work, conversation, len(screening.answers) + 1)
    return conversation


def record(work: Work, screening: Screening, position: int, code: int | None) -> None:
    """Store an answer. A wish for a call goes on the worklist at once."""
    answer = as_stored(conversations.form_of(work, screening), position, code)
    before = screening.extra_answers or {}
    screening.extra_answers = {**before, **answer}
    if (wish := answer.get("call")) and wish != before.get("call"):
        call_requests.record(work, screening, Call(wish))
