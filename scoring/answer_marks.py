"""Takes the answer boxes, codes, labels and table rules off a line that was pasted from a form."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from scoring import answer_labels

_BOX_CHARACTERS = (
    "☐☑☒□■▢◻◼◽⬜❏❐❑❒○◯●◌◎⚪🔘⓪①-⑩❶-❿\uf000-\uf0ff"  # the last are Wingdings, from Word
)
_BOX = rf"[{_BOX_CHARACTERS}]|\[ ?[xX_]? ?\]|\( ?\)|_+"
_RULE = r"[|│┃║]|\.{4,}|(?:\. ){3,}\.?|…{2,}|[-–—─]{2,}"
_CODE = r"[\[(]?\d{1,3}[\])]?(?![^\s|│,;=:.)_" + _BOX_CHARACTERS + r"-])"
_TOKEN = re.compile(
    rf"(?P<box>{_BOX})|(?P<rule>{_RULE})|(?P<code>{_CODE})|(?P<word>[^\W_][^\W_]*(?:/a\b)?)|\S",
    re.I,
)
_STRAY_BOX = re.compile(rf"[{_BOX_CHARACTERS}]|\[ ?\]")
_LEADING = re.compile(rf"(?:\s*(?:[{_BOX_CHARACTERS}|│┃║]|\[ ?\]|\( ?\)|_{{2,}}))+\s*")
_RUN_TOGETHER = re.compile(r"(?<!\d)(01234?|12345?)$")  # codes whose cells left no space
_CELL_BREAK = re.compile(r"\s*[\t|│┃║]\s*")
_PUNCTUATION = frozenset(",;=:.()-–/")
# What a box becomes where the font that drew it is lost.
_BOX_LETTERS = frozenset("oOqxX¨")
_MAX_LABEL_WORDS = 6
_MAX_TOKENS = 150
_MAX_PRINTED_CODES = 11


class _Kind(Enum):
    BOX = auto()
    RULE = auto()
    CODE = auto()
    LABEL = auto()
    LETTER = auto()
    PUNCTUATION = auto()


@dataclass(frozen=True)
class _Mark:
    kind: _Kind
    start: int
    text: str


@dataclass(frozen=True)
class Stripped:
    """`had_labels` is set where answer labels were among the marks. `unclear` where some remain."""

    text: str
    had_marks: bool = False
    had_labels: bool = False
    unclear: bool = False


class Stripper:
    """`width` is the most answers that an item has. `labels` are any known beyond the usual."""

    def __init__(self, width: int, labels: Collection[str] = ()) -> None:
        self._width = min(width, _MAX_PRINTED_CODES)
        self._labels = {" ".join(re.findall(r"\w+", answer_labels.plain(one))) for one in labels}

    def strip(self, line: str) -> Stripped:
        line = _RUN_TOGETHER.sub(lambda codes: " ".join(["", *codes[0]]), line.strip())
        leading = _LEADING.match(line)
        rest = line[leading.end() :] if leading else line
        marks = self._trailing_marks(rest)
        if self._is_one_option(marks, rest) or _is_mostly_labels(rest):
            return Stripped("", had_marks=True, had_labels=True)
        tails = (marks[start:] for start in range(len(marks)))
        tail = next((each for each in tails if self._is_answers(each)), [])
        text = rest[: tail[0].start] if tail else rest
        is_row = "\t" in line or line[:1] in "|│┃║" or any(m.kind is _Kind.RULE for m in tail)
        cells = [cell for cell in _CELL_BREAK.split(text) if cell] if is_row else [text]
        text = " ".join(" ".join(cells).split())
        return Stripped(
            text,
            had_marks=bool(leading or tail),
            had_labels=any(mark.kind is _Kind.LABEL for mark in tail),
            unclear=len(cells) > 3 or bool(_STRAY_BOX.search(text)),
        )

    def _trailing_marks(self, line: str) -> list[_Mark]:
        """Read back from the end of the line, for as long as it could be part of an answer."""
        tokens = list(_TOKEN.finditer(line))[-_MAX_TOKENS:]
        marks = []
        while tokens:
            kind, count = self._last_mark(tokens)
            if kind is None:
                break
            start, end = tokens[-count].start(), tokens[-1].end()
            marks.append(_Mark(kind, start, line[start:end]))
            del tokens[-count:]
        return marks[::-1]

    def _last_mark(self, tokens: Sequence[re.Match[str]]) -> tuple[_Kind | None, int]:
        """Say what the last tokens are, and how many of them."""
        last = tokens[-1]
        if last.lastgroup in ("box", "rule", "code"):
            return _Kind[last.lastgroup.upper()], 1
        for count in range(min(_MAX_LABEL_WORDS, len(tokens)), 0, -1):
            phrase = answer_labels.plain(" ".join(token[0] for token in tokens[-count:]))
            if phrase in self._labels or answer_labels.LABEL.fullmatch(phrase):
                return _Kind.LABEL, count
        if last[0] in _BOX_LETTERS:
            return _Kind.LETTER, 1
        return (_Kind.PUNCTUATION if last[0] in _PUNCTUATION else None), 1

    def _is_one_option(self, marks: Sequence[_Mark], line: str) -> bool:
        """Say whether the line is one answer and no more, as in "1 Never"."""
        labels = [mark for mark in marks if mark.kind is _Kind.LABEL]
        return len(labels) == 1 and marks[0].start == 0 and not line.endswith(":")

    def _is_answers(self, marks: Sequence[_Mark]) -> bool:
        """Say whether these are a row of answers, with none of the question's own last words."""
        if marks[0].kind is _Kind.PUNCTUATION:
            return False
        found = {kind: [mark.text for mark in marks if mark.kind is kind] for kind in _Kind}
        codes = [int(text.strip("[]()")) for text in found[_Kind.CODE]]
        labels = [answer_labels.plain(text) for text in found[_Kind.LABEL]]
        scale = [label for label in labels if label not in ("n/a", "not applicable")]
        letters = found[_Kind.LETTER]
        if codes and not self._is_run(codes):
            return False
        if len(scale) == 1 or len(set(scale)) > self._width or len(set(scale)) < len(scale):
            return False
        if len(scale) > 2 and len(codes) > 2 and len(scale) > len(codes):
            return False
        if letters and (len(letters) < 3 or len(set(letters)) > 1):
            return False
        is_drawn = found[_Kind.BOX] or found[_Kind.RULE] or letters
        is_whole_line = marks[0].start == 0 and len(scale) == 2
        return bool(is_drawn or len(codes) > 2 or len(scale) > 2 or (codes and scale)) or (
            is_whole_line
        )

    def _is_run(self, codes: Sequence[int]) -> bool:
        steps = {later - earlier for earlier, later in pairwise(codes)}
        if len(codes) == 2:
            return sorted(codes) in ([0, 10], [0, 100]) or (self._width == 2 and steps <= {1, -1})
        return len(codes) <= self._width and steps in ({1}, {-1}, {10}, {-10})


def _is_mostly_labels(line: str) -> bool:
    """Recognise a heading of answers in which one or two are unfamiliar, by their capitals."""
    phrases = re.split(r"\s+(?=[A-Z])", " ".join(line.replace("|", " ").split()))
    known = [bool(answer_labels.LABEL.fullmatch(answer_labels.plain(each))) for each in phrases]
    return known[0] and sum(known) >= 2 and len(phrases) >= 3 and "?" not in line
