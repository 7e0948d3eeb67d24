"""Parses the phrases in a language's word lists. docs/replies.md describes the notation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

GAP = "..."
BLANK = "_"
_WILD = (BLANK, "#", "%")  # any word, any number, a name
KEY = 3  # phrases are filed under the first letters of the words they can start with
ANYWHERE = ""
ABSENT = "! "


@dataclass(frozen=True)
class Step:
    """One place in a phrase, and what may fill it."""

    words: frozenset[str]
    stems: tuple[str, ...]
    lists: tuple[str, ...]
    mark: str
    optional: bool

    @classmethod
    def parse(cls, written: str) -> "Step":
        if written in (GAP, "^", "$"):
            return cls(frozenset(), (), (), written, optional=False)
        options = written.removesuffix("?").split("/")
        plain = {each for each in options if each[0] != "@" and each[-1] != "*"}
        return cls(
            words=frozenset(plain.difference(_WILD)),
            stems=tuple(each[:-1] for each in options if each[-1] == "*"),
            lists=tuple(each[1:] for each in options if each[0] == "@"),
            mark=next((each for each in _WILD if each in plain), ""),
            optional=written.endswith("?"),
        )


Phrase = tuple[Step, ...]


class Lists:
    """A language's named lists of phrases, filed for quick look-up."""

    def __init__(self, written: Mapping[str, Sequence[str]]) -> None:
        self.phrases: dict[str, list[Phrase]] = {}
        self.combinations: dict[str, list[list[str]]] = {}
        self.written = written
        for name, entries in written.items():
            self.phrases[name] = [_parse(entry) for entry in entries if " + " not in entry]
            self.combinations[name] = [entry.split(" + ") for entry in entries if " + " in entry]
            for parts in self.combinations[name]:
                self.phrases.update(
                    {f"+{part}": [_parse(part.removeprefix(ABSENT))] for part in parts}
                )
        self._filed: dict[str, dict[str, list[Phrase]]] = {}

    def steps(self) -> Iterator[Step]:
        return (step for each in self.phrases.values() for phrase in each for step in phrase)

    def as_written(self, name: str, phrase: Phrase) -> str:
        """Return a phrase of a list as its file has it."""
        plain = [entry for entry in self.written[name] if " + " not in entry]
        return next(
            text for text, each in zip(plain, self.phrases[name], strict=True) if each is phrase
        )

    def filed(self, name: str) -> dict[str, list[Phrase]]:
        """Return a list's phrases by the first letters of the words that they can start with."""
        if name not in self._filed:
            filed: dict[str, list[Phrase]] = {}
            for phrase in self.phrases.get(name, ()):
                for key in self._keys(phrase):
                    filed.setdefault(key, []).append(phrase)
            self._filed[name] = filed
        return self._filed[name]

    def _keys(self, phrase: Phrase) -> set[str]:
        keys: set[str] = set()
        for step in phrase:
            if step.mark == "^":
                continue
            if step.mark:
                return {ANYWHERE}
            keys.update(word[:KEY] for word in (*step.words, *step.stems))
            for name in step.lists:
                keys.update(self.filed(name))
            if not step.optional:
                break
        return keys


def _parse(entry: str) -> Phrase:
    return tuple(Step.parse(written) for written in entry.split())
