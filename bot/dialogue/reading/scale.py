"""Finds numbers and a scale's labels in a message."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from bot.dialogue.reading.language import Language, own_first
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.spelling import is_slip
from bot.dialogue.reading.tokens import BREAK, fold, has_digit, split
from bot.dialogue.reading.types import Choices

_NUMBER = re.compile(r"([0-9]{1,4})(?:\.0)?(%|/10|/100)?")
_LONG_LABEL = 6


@dataclass(frozen=True)
class Mention:
    """A number or label that ends at `end`. Its value is None if it names no single code."""

    end: int
    value: int | None
    form: Literal["digits", "words", "label"]


def number_in_words(message: Matcher, language: Language, at: int) -> tuple[int, int] | None:
    """Return the value and end of "seven", "twenty five" or "treinta y dos"."""
    value = language.numbers.get(message.words[at])
    if value is None:
        return None
    if value >= 20 and value % 10 == 0:
        for unit_at in (at + 1, *message.ends("joins_tens_to_units", at + 1)):
            unit = language.numbers.get(message.words[unit_at], 0) if unit_at < len(message) else 0
            if 0 < unit < 10:
                return value + unit, unit_at + 1
    return value, at + 1


@lru_cache(maxsize=512)
def _wordings(
    labels: tuple[tuple[int, str], ...], language: Language
) -> tuple[dict[str, int | None], dict[str, int | None]]:
    """The labels as printed, and with their loose forms. A form that fits two codes has none."""
    exact: dict[str, int | None] = {}
    for code, label in labels:
        text = " ".join(
            word for word in language.message(split(fold(label))).words if word != BREAK
        )
        if text and not text.isdigit():
            exact[text] = None if text in exact else code
    loose: dict[str, int | None] = {}
    for names, forms in language.loose_labels:
        for each in {exact[name] for name in names if name in exact}:
            for form in (*names, *forms):
                loose[form] = each if loose.get(form, each) == each else None
    return exact, loose | exact


class Scale:
    """The open question's choices, as one message in one language might name them."""

    def __init__(self, choices: Choices, message: Matcher, language: Language) -> None:
        self.choices = choices
        self.codes = choices.codes
        self.ordinals = language.ordinals
        self.labelled = bool(choices.labels)
        self.message = message
        self.language = language
        self._idioms = message.places("not_an_answer")
        self._top = choices.codes[-1] if choices.codes else None
        labels = tuple(each for each in choices.labels.items() if each[0] in choices.codes)
        self._exact, self._forms = _wordings(labels, language)
        # Room for the punctuation inside a label, or a stray space.
        self._longest = max((form.count(" ") + 3 for form in self._forms), default=0)

    def on(self, choices: Choices) -> "Scale":
        """Return the same message, read against another question's choices."""
        return Scale(choices, self.message, self.language)

    def number(self, at: int) -> tuple[int, int] | None:
        """Return the value and end of the whole number at this place, on the scale or not."""
        found = self._bare_number(at)
        return (found.value, found.end) if found and found.value is not None else None

    def is_label(self) -> bool:
        """Say whether the whole message is one label, as printed."""
        return self._exact.get(" ".join(self.message.words)) is not None

    def mention(self, at: int) -> Mention | None:
        """Return the number or label that begins at this place."""
        if at >= len(self.message) or at in self._idioms:
            return None
        label, number = self._label(at), self._number(at)
        if label and number:
            return label if label.end >= number.end else number
        return label or number

    def _label(self, at: int) -> Mention | None:
        words = self.message.words[at : at + self._longest]
        for size in range(len(words), 0, -1):
            if BREAK in (words[0], words[size - 1]):
                continue
            text = " ".join(word for word in words[:size] if word != BREAK)
            if text in self._exact or (text in self._forms and BREAK not in words[:size]):
                return Mention(at + size, self._forms[text], "label")
            if len(text) > 3 and not has_digit(text) and not self.message.ends("real_words", at):
                near = {code for label, code in self._exact.items() if _mistyped(text, label)}
                if len(near) == 1:
                    return Mention(at + size, near.pop(), "label")
        return None

    def _number(self, at: int) -> Mention | None:
        found = self._bare_number(at)
        if found is None:
            return None
        value, end = found.value, found.end
        for top_at in self.message.ends("out_of", end):
            if top_at < len(self.message) and (top := self._bare_number(top_at)):
                value, end = (value if top.value == self._top else None), top.end
        if percent := self.message.ends("percent", end):
            value, end = (value if self._top == 100 else None), max(percent)
        return Mention(
            end, value if value is not None and value in self.codes else None, found.form
        )

    def _bare_number(self, at: int) -> Mention | None:
        word = self.message.words[at]
        if has_digit(word):
            plain = _NUMBER.fullmatch(word)
            fits = plain and plain[2] in (None, f"/{self._top}", "%" if self._top == 100 else None)
            return Mention(at + 1, int(plain[1]) if plain and fits else None, "digits")
        spelt = number_in_words(self.message, self.language, at)
        return Mention(spelt[1], spelt[0], "words") if spelt else None


def _mistyped(text: str, label: str) -> bool:
    """One slip, but never a changed letter in a short word: "a bot" is not "a lot"."""
    if has_digit(label) or not is_slip(text, label, _LONG_LABEL):
        return False
    changed = [(a, b) for a, b in zip(text.split(), label.split(), strict=False) if a != b]
    if len(text) != len(label) or text.count(" ") != label.count(" "):
        return True
    return all(
        len(meant) >= _LONG_LABEL or sorted(typed) == sorted(meant) for typed, meant in changed
    )


def code_for_no(choices: Choices, language: str) -> int | None:
    """Return the code that "no" means on a scale: the one labelled "none", "never" or the like."""
    return _labelled(choices, language, "means_none", "means_never")


def asks_how_often(choices: Choices, language: str) -> bool:
    """Say whether a scale is one of frequency."""
    return _labelled(choices, language, "means_never") is not None


def _labelled(choices: Choices, language: str, *names: str) -> int | None:
    codes = [
        code
        for code, label in choices.labels.items()
        for each in own_first(language)[:1]
        if any(each.message(split(fold(label))).is_only(name) for name in names)
    ]
    return codes[0] if len(codes) == 1 else None
