"""Loads a language's word lists from its folder."""

import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from bot.dialogue.reading.matcher import Matcher, Names
from bot.dialogue.reading.phrases import BLANK, Lists
from bot.dialogue.reading.spelling import Spelling
from bot.dialogue.reading.tokens import fold, split

FOLDER = Path(__file__).parent.parent / "languages"
ENGLISH = "en"
_FILES = (
    *("words", "answers", "corrections", "commands", "appointments", "subjects"),
    *("stopping", "automatic", "red_flags", "concerns"),
)


@dataclass(frozen=True, eq=False)
class Language:
    """One language's word lists, spellings and numbers."""

    code: str
    lists: Lists
    spelling: Spelling
    numbers: dict[str, int]
    ordinals: dict[str, int]
    loose_labels: list[tuple[list[str], list[str]]]  # labels, and other ways to say them
    false_friends: frozenset[str]
    stems: tuple[str, ...]

    def knows(self, word: str) -> bool:
        return word[0].isalpha() and (word in self.spelling.known or word.startswith(self.stems))

    def message(self, words: list[str]) -> Matcher:
        return Matcher(self.spelling.mend(words), self.lists)


@cache
def languages() -> tuple[str, ...]:
    """Return the codes of the installed languages."""
    return tuple(sorted(path.parent.name for path in FOLDER.glob("*/words.toml")))


def own_first(code: str) -> list[Language]:
    """Return every installed language: the patient's own, then English, then the rest."""
    own = code.lower().replace("_", "-").partition("-")[0]
    order = sorted(languages(), key=lambda each: (each != code, each != own, each != ENGLISH))
    return [load(FOLDER / each) for each in order]


def readings_of(
    words: list[str], installed: Sequence[Language], names: Names
) -> list[tuple[Language, Matcher]]:
    """Return the words as each language sees them, the one that knows most of them first.

    The other languages still look, since people mix them, but they mend no slips and are not
    shown what belongs to the first: a Spanish "tía" is no stroke.
    """
    known = {each: sum(map(each.knows, words)) for each in installed}
    first, *others = sorted(installed, key=lambda each: -known[each])
    names = Names({word for word in names.capitalised if not first.knows(word)}, names.patients)
    readings = [(first, Matcher(first.spelling.mend(words), first.lists, names))]
    for other in others:
        shown = [
            BLANK
            if word in first.false_friends
            or word in names.capitalised
            or (first.knows(word) and word not in other.spelling.listed)
            else word
            for word in words
        ]
        mended = other.spelling.mend(shown, slips=known[other] == known[first])
        readings.append((other, Matcher(mended, other.lists, Names(patients=names.patients))))
    return readings


def _entries(written: str | dict[str, str]) -> list[str]:
    if isinstance(written, dict):  # a long list is written in parts: emergency.chest
        written = "\n".join(written.values())
    return [" ".join(each.split()) for each in re.split("[,\n]", fold(written)) if each.strip()]


@cache
def load(folder: Path) -> Language:
    """Read a language's files. Any of them may be left out."""
    data: dict[str, Any] = {}
    for name in _FILES:
        if (path := folder / f"{name}.toml").exists():
            data |= tomllib.loads(path.read_text(encoding="utf-8-sig"))
    numbers = {fold(word): value for word, value in data.pop("numbers", {}).items()}
    ordinals = {fold(word): value for word, value in data.pop("ordinals", {}).items()}
    labels = data.pop("labels", {})
    variants = {fold(usual): _entries(rest) for usual, rest in data.pop("spellings", {}).items()}
    false_friends = frozenset(_entries(data.pop("false_friends", "")))
    respelt = Spelling(variants, (), set())  # so that a list may say "do not" or "don't"
    written = {
        name: [" ".join(respelt.mend(entry.split())) for entry in _entries(each)]
        for name, each in data.items()
    }
    lists = Lists(written)
    known = {word for step in lists.steps() for word in step.words} | {*numbers, *false_friends}
    spelling = Spelling(variants, written.get("often_mistyped", ()), known)

    def plain(entries: str) -> list[str]:
        return [" ".join(spelling.mend(split(entry))) for entry in _entries(entries)]

    stems = tuple({stem for step in lists.steps() for stem in step.stems})
    loose = [(plain(names), plain(forms)) for names, forms in labels.items()]
    return Language(folder.name, lists, spelling, numbers, ordinals, loose, false_friends, stems)
