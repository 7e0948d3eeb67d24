"""Finds listed phrases in a message."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from bot.dialogue.reading.phrases import ABSENT, ANYWHERE, BLANK, GAP, KEY, Lists, Phrase, Step
from bot.dialogue.reading.tokens import BREAK, has_digit

_MAX_GAP = 6


@dataclass(frozen=True)
class Names:
    """The words of a message that may be names."""

    capitalised: Set[str] = frozenset()
    patients: Set[str] = frozenset()


@dataclass(frozen=True)
class Match:
    """Where a rule is met, and the rule as written. With "+", where its first part is."""

    start: int
    end: int
    rule: str


class Matcher:
    """A message's words, seen through one language's lists. A span is (start, end)."""

    def __init__(self, words: Sequence[str], lists: Lists, names: Names | None = None) -> None:
        self._whole = self  # the message before anything was blanked out
        self._run_on = False
        self.names = names or Names()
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
        """Return where each phrase of the list that begins at `start` ends."""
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
        """Yield where the list's plain phrases stand."""
        for key in sorted(self._keys_of(name)):
            if self._candidates(name, key):
                for start in self._places[key]:
                    yield from ((start, end) for end in self.ends(name, start))

    def has(self, name: str, denied: frozenset[int] = frozenset()) -> bool:
        """Say whether the list's rule is met by phrases that do not start at a denied place."""
        return any(start not in denied for start, _ in self.spans(name)) or any(
            all(self._meets(part, denied) for part in parts)
            for parts in self.lists.combinations.get(name, ())
        )

    def matches(self, name: str, denied: frozenset[int] = frozenset()) -> Iterator[Match]:
        """Yield every way in which the list is met by phrases that start at no denied place."""
        for start, end in self.spans(name):
            if start not in denied:
                candidates = self._candidates(name, self.words[start][:KEY])
                phrase = next(each for each in candidates if end in self._follow(each, start))
                yield Match(start, end, f"{name}: {self.lists.as_written(name, phrase)}")
        for parts in self.lists.combinations.get(name, ()):
            if all(self._meets(part, denied) for part in parts):
                for start, end in self.spans(f"+{parts[0]}"):
                    if start not in denied:
                        yield Match(start, end, f"{name}: {' + '.join(parts)}")

    def first(self, name: str, denied: frozenset[int] = frozenset()) -> Match | None:
        """Return the first of `matches`."""
        return next(self.matches(name, denied), None)

    def after(self, name: str) -> frozenset[int]:
        """Return the places straight after the list's phrases."""
        return frozenset(end for _, end in self.spans(name))

    def patient_places(self) -> list[int]:
        """Return the places of the patient's own names."""
        return [at for at, word in enumerate(self.words) if word in self.names.patients]

    def clause_around(self, start: int, end: int) -> range:
        """Return the places of the clause, or clauses, that hold this span."""
        while start > 0 and self.words[start - 1] != BREAK:
            start -= 1
        while end < len(self) and self.words[end] != BREAK:
            end += 1
        return range(start, end)

    def part(self, start: int, end: int) -> "Matcher":
        """Return a stretch of the message as a message of its own."""
        whole = start == 0 and end >= len(self)
        return self if whole else Matcher(self.words[start:end], self.lists, self.names)

    def dropping(self, name: str) -> "Matcher":
        """Return the message as if the list's phrases had never been written."""
        dropped = self.places(name)
        kept = [word for at, word in enumerate(self.words) if at not in dropped]
        return Matcher(kept, self.lists, self.names) if dropped and kept else self

    def _meets(self, part: str, denied: frozenset[int]) -> bool:
        if part.startswith(ABSENT):  # what is blanked or denied was still mentioned
            return not self._whole.has(f"+{part}")
        return self.has(f"+{part}", denied)

    def reach(self, names: Sequence[str], start: int = 0) -> set[int]:
        """Return every place reached from `start` over nothing but these lists and punctuation."""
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
        """Return where an opening phrase of the list ends, past any padding or repeats."""
        ends = {end for start in self.reach(padding) for end in self.ends(name, start)}
        reached: set[int] = set()
        for end in sorted(ends):
            if end not in reached:
                reached |= self.reach((name, *padding), end)
        return reached

    def is_only(self, name: str, *padding: str) -> bool:
        """Say whether the message is a phrase of the list with nothing but padding around it."""
        return len(self) in self.opens_with(name, *padding)

    def places(self, name: str) -> set[int]:
        """Return the places that the list's phrases cover."""
        return {at for start, end in self.spans(name) for at in range(start, end)}

    def stray_places(self, used: Set[int], *padding: str) -> list[int]:
        """Return the places of the words that are neither used nor in a padding list."""
        known = {*used}.union(*map(self.places, padding))
        return [at for at, word in enumerate(self.words) if at not in known and word != BREAK]

    def digit_places(self) -> set[int]:
        """Return the places of the words that hold a digit."""
        return {at for at, word in enumerate(self.words) if has_digit(word)}

    def without(self, name: str) -> "Matcher":
        """Return the message with the list's phrases blanked out."""
        return self.blanking(self.places(name))

    def blanking(self, blanked: Set[int]) -> "Matcher":
        """Return the message with these places blanked out."""
        if not blanked:
            return self
        words = [BLANK if at in blanked else word for at, word in enumerate(self.words)]
        rest = Matcher(words, self.lists, self.names)
        rest._whole = self._whole
        return rest

    def run_on(self) -> "Matcher":
        """Return the message with a clause also ending wherever another opens."""
        if not self._keys_of("opens_a_clause"):
            return self
        loose = Matcher(self.words, self.lists, self.names)
        loose._whole, loose._run_on = self._whole, True
        return loose

    def at_edge(self, at: int) -> bool:
        """Say whether a clause begins or ends here."""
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
            or (
                step.mark == "%" and (word in self.names.capitalised or word in self.names.patients)
            )
        )
        ends = {at + 1} if fits else set()
        for name in step.lists:
            ends |= self.ends(name, at)
        return ends
