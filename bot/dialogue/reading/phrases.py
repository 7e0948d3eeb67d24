"""Finds a language's listed phrases in a message. docs/replies.md describes the notation."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass

from bot.dialogue.reading.letters import BREAK, has_digit

GAP = "..."
BLANK = "_"
_WILD = (BLANK, "#", "%")  # any word, any number, a name
_LONGEST_GAP = 6
_KEY = 3  # phrases are filed under the first letters of the words they can start with
_ANYWHERE = ""
_ABSENT = "! "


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
        for name, entries in written.items():
            self.phrases[name] = [_parse(entry) for entry in entries if " + " not in entry]
            self.combinations[name] = [entry.split(" + ") for entry in entries if " + " in entry]
            for parts in self.combinations[name]:
                self.phrases.update(
                    {f"+{part}": [_parse(part.removeprefix(_ABSENT))] for part in parts}
                )
        self._filed: dict[str, dict[str, list[Phrase]]] = {}

    def steps(self) -> Iterator[Step]:
        return (step for each in self.phrases.values() for phrase in each for step in phrase)

    def filed(self, name: str) -> dict[str, list[Phrase]]:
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
                return {_ANYWHERE}
            keys.update(word[:_KEY] for word in (*step.words, *step.stems))
            for name in step.lists:
                keys.update(self.filed(name))
            if not step.optional:
                break
        return keys


def _parse(entry: str) -> Phrase:
    return tuple(Step.parse(written) for written in entry.split())


class Message:
    """A message's words, seen through one language's lists. A span is (start, end)."""

    def __init__(self, words: Sequence[str], lists: Lists, names: Container[str] = ()) -> None:
        self.names = names
        self.words = words
        self.lists = lists
        self._ends: dict[tuple[str, int], set[int]] = {}

    def __len__(self) -> int:
        return len(self.words)

    def ends(self, name: str, start: int) -> set[int]:
        """Where each phrase of the list that begins at `start` ends."""
        if start >= len(self.words):
            return set()
        filed = self.lists.filed(name)
        key = self.words[start][:_KEY]
        if key not in filed and _ANYWHERE not in filed:
            return set()
        if (name, start) not in self._ends:
            self._ends[name, start] = {
                end
                for phrase in (*filed.get(key, ()), *filed.get(_ANYWHERE, ()))
                for end in self._follow(phrase, start)
                if end > start
            }
        return self._ends[name, start]

    def spans(self, name: str) -> Iterator[tuple[int, int]]:
        return ((start, end) for start in range(len(self)) for end in self.ends(name, start))

    def has(self, name: str, denied: frozenset[int] = frozenset()) -> bool:
        """Whether the list's rule is met by phrases that do not start at a denied place."""
        return any(start not in denied for start, _ in self.spans(name)) or any(
            all(self.has(f"+{part}", denied) != part.startswith(_ABSENT) for part in parts)
            for parts in self.lists.combinations.get(name, ())
        )

    def reach(self, names: Sequence[str], start: int = 0) -> set[int]:
        """Every place reached from `start` over nothing but these lists and punctuation."""
        reached = {start}
        waiting = [start]
        while waiting:
            at = waiting.pop()
            onward = {end for name in names for end in self.ends(name, at)}
            if at < len(self) and self.words[at] == BREAK:
                onward.add(at + 1)
            waiting += onward - reached
            reached |= onward
        return reached

    def opens_with(self, name: str, *padding: str) -> set[int]:
        """Where an opening phrase of the list ends, with any padding or repeats around it."""
        ends = {end for start in self.reach(padding) for end in self.ends(name, start)}
        reached: set[int] = set()
        for end in sorted(ends):
            if end not in reached:
                reached |= self.reach((name, *padding), end)
        return reached

    def is_only(self, name: str, *padding: str) -> bool:
        return len(self) in self.opens_with(name, *padding)

    def places(self, name: str) -> set[int]:
        """The words that the list's phrases cover."""
        return {at for start, end in self.spans(name) for at in range(start, end)}

    def without(self, name: str) -> "Message":
        """The message with the list's phrases blanked out."""
        blanked = self.places(name)
        if not blanked:
            return self
        words = [BLANK if at in blanked else word for at, word in enumerate(self.words)]
        return Message(words, self.lists, self.names)

    def at_edge(self, at: int) -> bool:
        """Whether a clause begins or ends here."""
        return at in (0, len(self)) or BREAK in (self.words[at - 1], self.words[at])

    def _follow(self, phrase: Phrase, start: int) -> set[int]:
        places = {start}
        for step in phrase:
            onward = set(places) if step.optional else set()
            for at in places:
                onward |= self._take(step, at)
            if not onward:
                return onward
            places = onward
        return places

    def _take(self, step: Step, at: int) -> set[int]:
        if step.mark in ("^", "$"):
            return {at} if self.at_edge(at) else set()
        if step.mark == GAP:
            end, limit = at, min(at + _LONGEST_GAP, len(self))
            while end < limit and self.words[end] != BREAK and not self.ends("ends_a_gap", end):
                end += 1
            return set(range(at, end + 1))
        if at >= len(self.words):
            return set()
        word = self.words[at]
        fits = (
            word in step.words
            or word.startswith(step.stems)
            or (step.mark == BLANK and word != BREAK)
            or (step.mark == "#" and has_digit(word))
            or (step.mark == "%" and word in self.names)
        )
        ends = {at + 1} if fits else set()
        for name in step.lists:
            ends |= self.ends(name, at)
        return ends
