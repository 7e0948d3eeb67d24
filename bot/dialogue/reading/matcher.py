"""Finds listed phrases in a message."""

from collections.abc import Container, Iterator, Sequence, Set

from bot.dialogue.reading.phrases import ABSENT, ANYWHERE, BLANK, GAP, KEY, Lists, Phrase, Step
from bot.dialogue.reading.tokens import BREAK, has_digit

_MAX_GAP = 6


class Matcher:
    """A message's words, seen through one language's lists. A span is (start, end)."""

    def __init__(self, words: Sequence[str], lists: Lists, names: Container[str] = ()) -> None:
        self._whole = self  # the message before anything was blanked out
        self._run_on = False
        self.names = names
        self.words = words
        self.lists = lists
        self._present = set(words)
        self._places: dict[str, list[int]] = {}
        for at, word in enumerate(words):
            self._places.setdefault(word[:KEY], []).append(at)
        self._possible: dict[tuple[str, str], list[Phrase]] = {}
        self._ends: dict[tuple[str, int], set[int]] = {}

    def __len__(self) -> int:
        return len(self.words)

    def ends(self, name: str, start: int) -> set[int]:
        """Where each phrase of the list that begins at `start` ends."""
        if start >= len(self.words):
            return set()
        phrases = self._candidates(name, self.words[start][:KEY])
        if not phrases:
            return set()
        if (name, start) not in self._ends:
            self._ends[name, start] = {
                end for phrase in phrases for end in self._follow(phrase, start) if end > start
            }
        return self._ends[name, start]

    def _candidates(self, name: str, key: str) -> Sequence[Phrase]:
        """The phrases filed under the key, less those that need a word the message lacks."""
        filed = self.lists.filed(name)
        if key not in filed and ANYWHERE not in filed:
            return ()
        if (name, key) not in self._possible:
            self._possible[name, key] = [
                phrase
                for phrase in (*filed.get(key, ()), *filed.get(ANYWHERE, ()))
                if all(map(self._could_fill, phrase))
            ]
        return self._possible[name, key]

    def _could_fill(self, step: Step) -> bool:
        return bool(
            step.optional
            or step.mark
            or not step.words.isdisjoint(self._present)
            or any(stem[:KEY] in self._places for stem in step.stems)
            or any(self._keys_of(name) for name in step.lists)
        )

    def _keys_of(self, name: str) -> Set[str]:
        filed = self.lists.filed(name)
        return self._places.keys() if ANYWHERE in filed else self._places.keys() & filed.keys()

    def spans(self, name: str) -> Iterator[tuple[int, int]]:
        for key in sorted(self._keys_of(name)):
            if self._candidates(name, key):
                for start in self._places[key]:
                    yield from ((start, end) for end in self.ends(name, start))

    def has(self, name: str, denied: frozenset[int] = frozenset()) -> bool:
        """Whether the list's rule is met by phrases that do not start at a denied place."""
        return any(start not in denied for start, _ in self.spans(name)) or any(
            all(self._meets(part, denied) for part in parts)
            for parts in self.lists.combinations.get(name, ())
        )

    def _meets(self, part: str, denied: frozenset[int]) -> bool:
        if part.startswith(ABSENT):  # what is blanked or denied was still mentioned
            return not self._whole.has(f"+{part}")
        return self.has(f"+{part}", denied)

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

    def without(self, name: str) -> "Matcher":
        """The message with the list's phrases blanked out."""
        blanked = self.places(name)
        if not blanked:
            return self
        words = [BLANK if at in blanked else word for at, word in enumerate(self.words)]
        rest = Matcher(words, self.lists, self.names)
        rest._whole = self._whole
        return rest

    def run_on(self) -> "Matcher":
        """The message with a clause also ending wherever another seems to open."""
        if not self._keys_of("opens_a_clause"):
            return self
        loose = Matcher(self.words, self.lists, self.names)
        loose._whole, loose._run_on = self._whole, True
        return loose

    def at_edge(self, at: int) -> bool:
        """Whether a clause begins or ends here."""
        return at in (0, len(self)) or BREAK in (self.words[at - 1], self.words[at])

    def _ends_unpunctuated(self, at: int) -> bool:
        """Many people never punctuate: "take me off thank you"."""
        return any(map(self.at_edge, self.ends("sign_off", at))) or (
            self._run_on and bool(self.ends("opens_a_clause", at))
        )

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
            fits = self.at_edge(at) or (step.mark == "$" and self._ends_unpunctuated(at))
            return {at} if fits else set()
        if step.mark == GAP:
            end, limit = at, min(at + _MAX_GAP, len(self))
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
