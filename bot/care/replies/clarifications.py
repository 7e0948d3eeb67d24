"""Keeps the closed question that a contact has been asked, until our next text replaces it."""

from datetime import datetime

from pydantic import BaseModel

from bot.care.core.clinic import Work
from bot.care.replies.sent_texts import Sent
from bot.dialogue.state import Clarification
from storage.models.messages import Purpose
from storage.models.patients import Contact


class _Stored(BaseModel):
    question: Clarification
    asked_at: datetime


def remember(work: Work, contact: Contact, question: Clarification | None) -> None:
    """Store the question that this transaction's reply asks, or that it asks none."""
    stored = _Stored(question=question, asked_at=work.now) if question else None
    contact.clarification = stored.model_dump(mode="json") if stored else None


def awaited(contact: Contact, last: Sent | None) -> Clarification | None:
    """Return the stored question, if `last` is the text that asked it."""
    if contact.clarification is None or last is None or last.purpose is not Purpose.REPLY:
        return None
    stored = _Stored.model_validate(contact.clarification)
    return stored.question if last.created_at == stored.asked_at else None
