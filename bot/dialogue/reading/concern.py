"""The second, broad tier of the safety net: a small linear model, shipped as data.

It raises no urgent alert. Its weights are over words, word pairs, pieces of words, and the word
lists that a text touches. `python -m tests.dialogue.reading.train` rebuilds them.
"""

from collections.abc import Mapping
from functools import cache
from itertools import pairwise
from math import sqrt
from pathlib import Path

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.red_flags import denied_places
from bot.dialogue.reading.tokens import has_digit
from bot.dialogue.reading.types import Concern

WEIGHTS = Path(__file__).parent.parent / "languages" / "concern.tsv"
BIAS = "(bias)"
_PIECE = 4  # letters
_WINDOW = 40  # words; a long letter is judged by its most worrying part
_SHOWN = 4
# Lists that say what kind of word it is, so that one never seen in training still counts.
_LISTS = (
    *("body", "limb", "pain", "swelling", "garment", "courtesy", "relative", "someone", "heat"),
    *("redness", "sudden", "unwell", "getting_worse", "cannot", "a_fall", "failing", "dark"),
    *("break_in_skin", "long_ago", "wishing", "being_gone", "means", "intent", "harmless"),
    *("worrying_sign", "despair", "routine"),
)


def concern(message: Matcher) -> tuple[Concern, str] | None:
    """Return the worry that a remark may hold, and the words that weighed most."""
    weights = _weights()
    starts = range(0, max(len(message) - _WINDOW // 2, 1), _WINDOW // 2)
    parts = [features(message.part(start, start + _WINDOW)) for start in starts]
    found = max(parts, key=lambda each: score(each, weights, 0))
    if score(found, weights, 0) <= 0:
        listed = message.first("always_a_concern", denied_places(message))
        return (Concern.MEDICAL, listed.rule) if listed else None
    heaviest = sorted(found & weights.keys(), key=lambda name: (-weights[name][0], name))
    kind = Concern.SELF_HARM if score(found, weights, 1) > 0 else Concern.MEDICAL
    return kind, f"the concern model, mostly for: {', '.join(heaviest[:_SHOWN])}"


def features(message: Matcher) -> set[str]:
    """Return the names of the features that a text has."""
    denied = denied_places(message)
    words = ["#" if has_digit(word) else word for word in message.words]
    found = {f"{first} {second}" for first, second in pairwise(["^", *words, "$"])}
    for at, word in enumerate(words):
        found.add(word)
        if at in denied:
            found.add(f"not:{word}")
        marked = f"<{word}>"
        found.update(f"~{marked[i : i + _PIECE]}" for i in range(len(marked) - _PIECE + 1))
    for name in _LISTS:
        places = message.places(name)
        if places - denied:
            found.add(f"@{name}")
        elif places:
            found.add(f"not:@{name}")
    return found


def score(found: set[str], weights: Mapping[str, tuple[float, float]], column: int) -> float:
    """Return the model's score. Column 0 is for any worry; column 1 for self-harm, given one."""
    total = sum(weights[name][column] for name in sorted(found & weights.keys()))
    return weights[BIAS][column] + total / scale(found)


def scale(found: set[str]) -> float:
    """Return what a text's weights are divided by, so that length alone is no worry."""
    return sqrt(len(found))


@cache
def _weights() -> dict[str, tuple[float, float]]:
    lines = WEIGHTS.read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines[1:])
    return {name: (float(worry), float(self_harm)) for name, worry, self_harm in rows}
