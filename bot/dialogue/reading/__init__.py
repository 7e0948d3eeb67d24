"""Reads what a patient sent. The rules are word lists under `bot/dialogue/languages`."""

from bot.dialogue.reading.language import languages
from bot.dialogue.reading.reply import read
from bot.dialogue.reading.types import (
    Answered,
    Awaited,
    Choices,
    Command,
    Concern,
    Expectation,
    Kind,
    Reading,
    RedFlag,
    Subject,
)
from bot.dialogue.reading.year import read_year

__all__ = [
    "Answered",
    "Awaited",
    "Choices",
    "Command",
    "Concern",
    "Expectation",
    "Kind",
    "Reading",
    "RedFlag",
    "Subject",
    "languages",
    "read",
    "read_year",
]
