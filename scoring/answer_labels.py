"""What an answer's label says, in English or Spanish: how much, or whether that is good or bad."""

import re
import unicodedata
from enum import IntEnum


class Level(IntEnum):
    NONE = 0
    LITTLE = 1
    SOME = 2
    MUCH = 3


# Tried in this order, since "very little" is little and "quite a bit" is much.
_LEVELS = (
    (Level.LITTLE, r"(almost|hardly|casi) (never|ever|nunca|nada)|not (very |too )?(much|often)"),
    (Level.NONE, r"not at all|none( of the time)?|never|nothing|absent|nunca|nada|ningun[oa]?"),
    (Level.NONE, r"jamas|(para )?nada|en absoluto|no|not|without|sin"),
    (Level.MUCH, r"quite a (bit|lot)|a great deal|(most|all)( of)? the time"),
    (Level.LITTLE, r"(a |very )?little( bit| of the time)?|a bit|slight(ly)?|mild(ly)?|minimal"),
    (Level.LITTLE, r"rarely|seldom|(un |muy )?poco|poquito|leve|rara vez|raramente|pocas veces"),
    (Level.SOME, r"some(what|times| of the time)?|moderate(ly)?|occasionally|fairly often"),
    (Level.SOME, r"algo|a veces|algunas veces|moderad[oa](mente)?|con cierta frecuencia"),
    (Level.MUCH, r"(very )?(much|often|severe(ly)?)|a lot|(almost )?always|extreme(ly)?|very"),
    (Level.MUCH, r"enormous(ly)?|completely|totally|constantly|frequently|usually|unbearable"),
    (Level.MUCH, r"much(isim)?[oa]|bastante|(casi )?siempre|a menudo|con frecuencia|muy|grave"),
    (Level.MUCH, r"sever[oa]|intens[oa]|extrem[oa]|extremadamente|enorme(mente)?|totalmente"),
)
_GOOD = r"satisfied|well|good|excellent|best|easy|easily|able|satisfech[oa]|bien|buen[oa]|mejor"
_BAD = (
    r"(dis|un)satisfied|poor(ly)?|bad(ly)?|worst|awful|terrible|unable|impossible|bothered"
    r"|difficult(y|ies)?|problems?|trouble|insatisfech[oa]|mal[oa]?|peor|imposible|dificultad"
)
_NEGATION = re.compile(r"\b(no|not|never|without|nada|sin|ningun[oa]?)\b")
_LEVEL_PATTERNS = [(level, re.compile(rf"\b({words})\b")) for level, words in _LEVELS]

# A whole label, as a form prints it above a column or beside a box.
_AMOUNTS = "|".join(words for _, words in _LEVELS)
LABEL = re.compile(rf"({_AMOUNTS})( ({_GOOD}|{_BAD}))?|{_GOOD}|{_BAD}|n/a|not applicable")


def plain(text: str) -> str:
    """Fold case and accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def level(label: str) -> Level | None:
    text = plain(label)
    return next((level for level, pattern in _LEVEL_PATTERNS if pattern.search(text)), None)


def names_a_problem(label: str) -> bool:
    """Say whether a label measures something bad, as "a little difficult" does."""
    return bool(re.search(rf"\b({_BAD})\b", plain(label)))


def is_good(label: str) -> bool | None:
    """Say whether a label is good or bad whatever the question. "A lot" is neither."""
    text = plain(label)
    good, bad = (bool(re.search(rf"\b({words})\b", text)) for words in (_GOOD, _BAD))
    return None if good == bad else good != bool(_NEGATION.search(text))
