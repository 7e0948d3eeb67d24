"""Cleans and joins the lines of a pasted form or a template, and marks its items and settings."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby, takewhile

from scoring import form_lines
from scoring.answer_marks import Stripper
from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.wording_draft import Draft

_SETTING = re.compile(
    r"(instrument|language|instructions?|instrucciones|directions|notice|stem|answers"
    r"|whole questions|conversion table)\s*:\s*(.*)",
    re.I,
)
_SETTING_NAMES = dict.fromkeys(("instruction", "instrucciones", "directions"), "instructions")
_PROSE_SETTINGS = ("instructions", "notice", "stem")
_NUMBERED = re.compile(r"(?:q|item |question )?\(?(\d{1,3})( *[.):]| +[-–]| |$) *(.*)", re.I)
_LETTERED = re.compile(r"\(?([a-z])[.)] +(.*)")
_CSV_ROW = re.compile(r"""q?\d{1,3}[,;]["\w¿]""", re.I)
_BULLET = re.compile(r"^[-–*•·] +")
_LABEL = re.compile(r"(\d{1,3}) *= *(.*)")
_TABLE_ROW = re.compile(r"(\d{1,5})(?: *[=:,;|] *| +|$)(\d{1,3}(?:[.,]\d+)?)?")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad\x1a"))
_MAX_LINE = 3000


class LineKind(Enum):
    SETTING = auto()
    ITEM = auto()
    PROSE = auto()


@dataclass
class Line:
    """One line, or several that were wrapped. `number` is the first one's."""

    number: int
    text: str
    kind: LineKind = LineKind.PROSE
    setting: str = ""
    had_marks: bool = False


def read_lines(instrument: Instrument, text: str, draft: Draft) -> list[Line]:
    """Return the lines that matter. `draft` takes the remarks, and any conversion table."""
    lines = _stripped(instrument, _raw_lines(text, draft), draft)
    plain_lines = [line for line in lines if line.kind is LineKind.PROSE]
    if plain_lines and all(_CSV_ROW.match(line.text) for line in plain_lines[-2:]):
        raise ScoringError("This looks like CSV. Paste the items as plain text, one a line.")
    half = min(len(plain_lines), len(instrument.items)) / 2
    if sum(bool(_LETTERED.fullmatch(line.text)) for line in plain_lines) > half:
        _letters_to_numbers(plain_lines)
    if sum(bool(_NUMBERED.fullmatch(line.text)) for line in plain_lines) > half:
        return _numbered_items(lines, draft)
    return _unnumbered_items(instrument, lines, draft)


def _raw_lines(text: str, draft: Draft) -> list[Line]:
    """Split off comments and the conversion table, and mark the template's settings."""
    text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
    lines, in_table = [], False
    for number, raw in enumerate(text.splitlines(), 1):
        line = " ".join(raw.split())
        if len(line) > _MAX_LINE:
            raise ScoringError(f"Line {number} is over the limit of {_MAX_LINE:,} characters.")
        if not line or line.startswith("#"):
            continue
        if not any(map(str.isalnum, line)):
            draft.remark(number, "removed, as a table rule or a row of boxes")
        elif setting := _SETTING.fullmatch(line):
            name = _SETTING_NAMES.get(setting[1].lower(), setting[1].lower())
            in_table = name == "conversion table"
            lines.append(Line(number, setting[2], LineKind.SETTING, name))
        elif in_table:
            _read_table_row(number, line.strip("| "), draft.table)
        else:
            lines.append(Line(number, raw.replace("**", "")))  # Markdown's bold
    return lines


def _stripped(instrument: Instrument, lines: list[Line], draft: Draft) -> list[Line]:
    """Take the answers off each line, and drop the lines that hold nothing else."""
    given = (read_labels(line.number, line.text) for line in lines if line.setting == "answers")
    width = max(item.high - item.low + 1 for item in instrument.items)
    stripper = Stripper(width, [label for labels in given for label in labels.values()])
    codes = set(_codes_on_their_own_lines(lines, width))
    kept = []
    for line in lines:
        if line.kind is LineKind.SETTING:
            kept.append(line)
            continue
        stripped = stripper.strip(line.text)
        text = _BULLET.sub("", stripped.text)
        if stripped.had_labels and (not text or form_lines.is_paperwork(text)):
            draft.remark(line.number, "removed, as answer labels and not an item")
        elif not text or line.number in codes:
            draft.remark(line.number, "removed, as answer boxes or codes")
        elif form_lines.is_paperwork(text):
            draft.remark(line.number, "removed, as part of the page and not an item")
        elif stripped.unclear:
            raise ScoringError(
                f"Line {line.number} has boxes or columns that cannot be told from its words. "
                "Leave only the item's words on it, or give the labels on an 'answers:' line."
            )
        else:
            if stripped.had_marks:
                draft.remark(line.number, "answer boxes, codes and table rules were removed")
            kept.append(Line(line.number, text, had_marks=stripped.had_marks))
    return kept


def _codes_on_their_own_lines(lines: Sequence[Line], width: int) -> Iterator[int]:
    """Find the codes of a table that was pasted one cell to a line."""
    for is_bare, group in groupby(lines, key=lambda line: line.text.strip().isdecimal()):
        run = list(group)
        if is_bare and len(run) >= max(width, 3):
            yield from (line.number for line in run[:width])


def _letters_to_numbers(lines: Sequence[Line]) -> None:
    for line in lines:
        if lettered := _LETTERED.fullmatch(line.text):
            line.text = f"{ord(lettered[1]) - ord('a') + 1}. {lettered[2]}"


def _numbered_items(lines: Sequence[Line], draft: Draft) -> list[Line]:
    joined: list[Line] = []
    expected = 1
    for line in lines:
        item = _NUMBERED.fullmatch(line.text) if line.kind is LineKind.PROSE else None
        if item and int(item[1]) == expected:
            line.kind, line.text = LineKind.ITEM, item[3]
            expected += 1
        elif item and not item[2] and not item[3]:
            draft.remark(line.number, "removed, as part of the page and not an item")
            continue
        # A wrapped line may begin with a number, as in "4 weeks".
        elif item and (item[2] != " " or not item[3][:1].islower()):
            raise ScoringError(
                f"Line {line.number} is numbered {item[1]}, but item {expected} comes next."
            )
        elif joined and _carries_on(joined[-1], line, by_case=True):
            _join(joined[-1], line, draft)
            continue
        joined.append(line)
    return joined


def _unnumbered_items(instrument: Instrument, lines: Sequence[Line], draft: Draft) -> list[Line]:
    """With no numbers to go by, an item is any line that does not look like something else."""
    small = [line.text[0].islower() for line in lines if line.kind is LineKind.PROSE]
    by_case = 2 * sum(small) < len(small)
    joined: list[Line] = []
    for line in lines:
        follows = joined and (joined[-1].text or joined[-1].setting == "instructions")
        if follows and _carries_on(joined[-1], line, by_case=by_case):
            _join(joined[-1], line, draft)
        else:
            joined.append(line)
    rest = [line for line in joined if line.kind is LineKind.PROSE]
    boxed = 2 * sum(line.had_marks for line in rest) > len(rest)
    in_capitals = 2 * sum(line.text.isupper() for line in rest) > len(rest)
    # The last lines are surely items, so those above them that are unlike them are not.
    last = [line.text for line in rest[1:][-(len(instrument.items) - 1) :]]
    preamble = list(takewhile(lambda line: form_lines.stands_out(line.text, last), rest))
    for line in rest:
        text = line.text
        is_other = (
            form_lines.is_notice(text)
            or form_lines.is_instruction(text)
            or form_lines.is_heading(text, instrument)
            or form_lines.leads_on(text)
            or (text.isupper() and not in_capitals)
            or (len(last) > 3 and line in preamble)
        )
        is_item = line.had_marks and not form_lines.leads_on(text) if boxed else not is_other
        if is_item:
            line.kind = LineKind.ITEM
    return joined


def _carries_on(above: Line, line: Line, *, by_case: bool) -> bool:
    """Say whether a line is the rest of the one above it."""
    if line.kind is not LineKind.PROSE:
        return False
    if above.kind is LineKind.SETTING and above.setting not in _PROSE_SETTINGS:
        return False
    if not above.text:
        return True
    if form_lines.is_notice(line.text):
        return above.setting == "notice" or form_lines.is_notice(above.text)
    if above.kind is LineKind.ITEM and form_lines.leads_on(line.text):
        return False
    if above.kind is LineKind.PROSE and form_lines.leads_on(above.text):
        return False
    starts_small = re.sub(r"^\d+ ", "", line.text)[0].islower() or line.text[0] == "("
    return (by_case and starts_small) or form_lines.is_unfinished(above.text)


def _join(above: Line, line: Line, draft: Draft) -> None:
    if re.search(r"\w-$", above.text):
        above.text += line.text
        draft.remark(line.number, "joined to the line above. Check that its hyphen belongs")
    else:
        above.text = f"{above.text} {line.text}".strip()
        draft.remark(line.number, "joined to the line above")
    above.had_marks = above.had_marks or line.had_marks


def read_labels(number: int, text: str) -> dict[int, str]:
    labels = {}
    for part in filter(None, map(str.strip, text.split("|"))):
        label = _LABEL.fullmatch(part)
        if not label or int(label[1]) in labels or _LABEL.search(label[2]):
            raise ScoringError(f"Line {number}: give each code once, as in 1 = No | 2 = Yes.")
        labels[int(label[1])] = label[2]
    return {code: labels[code] for code in sorted(labels)} if any(labels.values()) else {}


def _read_table_row(number: int, line: str, table: dict[int, float]) -> None:
    row = _TABLE_ROW.fullmatch(line)
    if not row:
        raise ScoringError(f"Line {number}: write a sum and then its score, as in 15 = 0.")
    if int(row[1]) in table:
        raise ScoringError(f"Line {number} gives a second score for the sum {row[1]}.")
    if row[2]:
        table[int(row[1])] = float(row[2].replace(",", "."))
