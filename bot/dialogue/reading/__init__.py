"""Reads what a patient sent. The rules are word lists under `bot/dialogue/languages`."""

from bot.dialogue.reading.language import languages
from bot.dialogue.reading.reply import read
from bot.dialogue.reading.types import Choices, Command, Kind, Reading, RedFlag
from bot.dialogue.reading.year import read_year

__all__ = ["Choices", "Command", "Kind", "Reading", "RedFlag", "languages", "read", "read_year"]
