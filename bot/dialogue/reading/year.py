"""Reads a year of birth."""

import re

from bot.dialogue.reading.automatic import after_reaction, is_automatic
from bot.dialogue.reading.language import Language, own_first
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.phrases import BLANK
from bot.dialogue.reading.scale import number_in_words
from bot.dialogue.reading.tokens import BREAK, MAX_LENGTH, fold, has_digit, split

# Not part of a longer number, a phone number or a span such as 1949-50.
_YEAR = re.compile(r"(?<![0-9])(?<![0-9]{3}[- ])(?:19|20)[0-9]{2}(?![0-9]|[-/][0-9]{2}$)")
_SHORT_DATE = re.compile(r"[0-9]{1,2}([-./ ])[0-9]{1,2}\1([0-9]{2})")
_RUN_TOGETHER = re.compile(r"(?:[0-3][0-9]){2}((?:19|20)[0-9]{2})|(19[0-9]{2})[01][0-9][0-3][0-9]")
_SPACED = re.compile(r"1 ?9 ?[0-9] ?[0-9]")
_FOUR_DIGITS = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")
_MAX_REPLY = 60  # words


def read_year(text: str, language: str) -> int | None:
    """The one year in `text`, or None. A year given as two digits comes back as 0 to 99."""
    folded = fold(text[:MAX_LENGTH])
    languages = own_first(language)
    if after_reaction(text[:MAX_LENGTH], languages) is not None:
        return None
    words = split(folded)
    if len(words) > _MAX_REPLY or any(is_automatic(each.message(words)) for each in languages):
        return None
    if _YEAR.search(folded):
        years = set(_FOUR_DIGITS.findall(folded))
        return int(years.pop()) if len(years) == 1 else None
    found = (_short_year(each.message(words), each) for each in languages[:2])
    return next((year for year in found if year is not None), None)


def _short_year(message: Matcher, language: Language) -> int | None:
    """Any form but four digits counts only where nothing else is said: "I am 74" is no year."""
    rest = message.without("around_a_year").without("courtesy").without("months")
    places = [at for at, word in enumerate(rest.words) if word not in (BLANK, BREAK)]
    words = [rest.words[at] for at in places]
    if not any(has_digit(word) for word in words):
        return _in_words(Matcher(words, message.lists), language)
    text = " ".join(words)
    if date := _SHORT_DATE.fullmatch(text):
        return int(date[2])
    if date := _RUN_TOGETHER.fullmatch(text):
        return int(date[1] or date[2])
    if _SPACED.fullmatch(text):
        return int(text.replace(" ", ""))
    if not re.fullmatch("[0-9]{2}", words[-1]):
        return None
    if message.has("months"):  # "March 14" is a day; "March 50" and "4 March 25" are years
        return int(words[-1]) if len(words) == 2 or int(words[-1]) > 31 else None
    return int(text) if len(words) == 1 else None


def _in_words(message: Matcher, language: Language) -> int | None:
    """Reads "nineteen fifty two", "mil novecientos cincuenta y dos" and "fifty two"."""
    ends = message.ends("nineteen_hundred", 0)
    at = max(ends, default=0)
    spelt = number_in_words(message, language, at) if at < len(message) else None
    if spelt is None or spelt[1] != len(message) or not 20 <= spelt[0] < 100:
        return None
    return spelt[0] + (1900 if ends else 0)
