"""Forgives short forms and slips of the thumb."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

_LONG = 7  # a shorter word is too often one letter away from another: fever, fewer, never


def _squeezed(word: str) -> str:
    return "".join(letter for letter, _ in groupby(word))


def is_slip(typed: str, meant: str, long: int = _LONG) -> bool:
    """Letters doubled or swapped; in a long word, also one letter added, lost or changed."""
    if typed[0] != meant[0]:
        return False
    if _squeezed(typed) == _squeezed(meant):
        return True
    if abs(len(typed) - len(meant)) > 1:
        return False
    at = next((i for i, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), None)
    if at is None:
        return len(meant) >= long
    typed, meant_rest = typed[at:], meant[at:]
    if typed[1::-1] + typed[2:] == meant_rest:
        return True
    return len(meant) >= long and (
        typed[1:] in (meant_rest, meant_rest[1:]) or typed == meant_rest[1:]
    )


class Spelling:
    """Rewrites a message in the spellings that the word lists use."""

    def __init__(
        self, variants: Mapping[str, Iterable[str]], forgiven: Iterable[str], known: set[str]
    ) -> None:
        self.variants = {
            tuple(variant.split()): usual.split()
            for usual, others in variants.items()
            for variant in others
        }
        self.listed = known
        self.known = known | {variant[0] for variant in self.variants if len(variant) == 1}
        self._forgiven: dict[str, list[str]] = {}
        for word in forgiven:
            self._forgiven.setdefault(word[0], []).append(word)

    def mend(self, words: Sequence[str], *, slips: bool = True) -> list[str]:
        mended: list[str] = []
        at = 0
        while at < len(words):
            pair = tuple(words[at : at + 2])
            if pair in self.variants:
                mended += self.variants[pair]
                at += 2
            else:
                word = words[at]
                mended += self.variants.get((word,)) or [self._meant(word) if slips else word]
                at += 1
        return mended

    def _meant(self, word: str) -> str:
        if word in self.known or len(word) < 3:
            return word
        return next((each for each in self._forgiven.get(word[0], ()) if is_slip(word, each)), word)
