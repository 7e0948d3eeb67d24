"""Official wording as a clinic supplies it: a plain list of items, or the filled-in template."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.item import Item
from scoring.library import WORDINGS
from scoring.wording import Question, Wording
from scoring.wording_checks import check_wording

MAX_CHARACTERS = 100_000

_SETTING = re.compile(
    r"(instrument|language|instructions|notice|stem|answers|conversion table) *: *(.*)", re.I
)
_NUMBERED = re.compile(r"(?:q|item |question )?\(?(\d{1,3})(?: *[.):]| +[-–]| |$) *(.*)", re.I)
_CSV_ROW = re.compile(r"""q?\d{1,3}[,;]["\w¿]""", re.I)
_BULLET = re.compile(r"^[-–*•·\uf0b7] +")
_LABEL = re.compile(r"(\d{1,3}) *= *(.*)")
_TABLE_ROW = re.compile(r"(\d{1,5})(?: *[=:,;] *| +|$)(\d{1,3}(?:[.,]\d+)?)?")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad\x1a"))


@dataclass(frozen=True)
class ParsedWording:
    """A checked wording, and what was filled in or left out on the way to it."""

    wording: Wording
    notes: tuple[str, ...]


@dataclass
class _Draft:
    settings: dict[str, str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    table: dict[int, float] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def parse_wording(instrument: Instrument, text: str, language: str | None = None) -> ParsedWording:
    """Read and check official wording. The language defaults to the template's, then English."""
    if len(text) > MAX_CHARACTERS:
        raise ScoringError(f"The wording is over the limit of {MAX_CHARACTERS:,} characters.")
    lines = list(_lines(text))
    named = {setting[1].lower() for _, line in lines if (setting := _SETTING.fullmatch(line))}
    draft = _read_template(lines) if named else _read_list(lines)
    if draft.settings.get("instrument", instrument.key).lower() != instrument.key:
        raise ScoringError(
            f"This is the template for {draft.settings['instrument']}, not {instrument.key}."
        )
    stated = draft.settings.get("language", "").lower()
    if language and stated and language != stated:
        raise ScoringError(f"The template says its language is {stated}, not {language}.")
    if len(draft.questions) != len(instrument.items):
        raise ScoringError(
            f"{instrument.key} has {len(instrument.items)} items, but the text has "
            f"{len(draft.questions)}. Put each item on one line, with no title or other lines."
        )
    wording = _complete(instrument, draft, language or stated or "en")
    return ParsedWording(check_wording(instrument, wording), tuple(draft.notes))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
    for number, raw in enumerate(text.splitlines(), 1):
        line = " ".join(raw.split())
        if any(map(str.isalnum, line)) and not line.startswith("#"):
            yield number, line


def _read_list(lines: list[tuple[int, str]]) -> _Draft:
    if lines and all(_CSV_ROW.match(line) for _, line in lines[-2:]):
        raise ScoringError("This looks like CSV. Paste the items as plain text, one a line.")
    draft = _Draft()
    if 2 * sum(bool(_NUMBERED.fullmatch(line)) for _, line in lines) <= len(lines):
        draft.questions = [Question(_BULLET.sub("", line)) for _, line in lines]
        return draft
    for number, line in lines:
        if draft.questions or _NUMBERED.fullmatch(line):
            draft.questions.append(Question(_item_text(number, line, len(draft.questions) + 1)))
        else:
            draft.notes.append(f"Line {number} comes before item 1, so it is left out.")
    return draft


def _item_text(number: int, line: str, expected: int) -> str:
    item = _NUMBERED.fullmatch(line)
    if not item:
        raise ScoringError(
            f"Line {number} has no item number. If it carries on from the line above, join the "
            "two. Stems and instructions belong in the template's own lines."
        )
    if int(item[1]) != expected:
        raise ScoringError(f"Line {number} is numbered {item[1]}, but item {expected} comes next.")
    return item[2]


def _read_template(lines: list[tuple[int, str]]) -> _Draft:
    draft, in_table = _Draft(), False
    stem, labels = "", dict[int, str]()
    for number, line in lines:
        if setting := _SETTING.fullmatch(line):
            name, value = setting[1].lower(), setting[2]
            in_table = name == "conversion table"
            if name == "stem":
                stem = value
            elif name == "answers":
                labels = _read_labels(number, value)
            elif name in draft.settings:
                raise ScoringError(f"Line {number} gives '{name}' a second time.")
            elif value:
                draft.settings[name] = value
        elif in_table:
            _read_table_row(number, line, draft.table)
        else:
            text = _item_text(number, line, len(draft.questions) + 1)
            draft.questions.append(Question(text, stem, labels))
    return draft


def _read_labels(number: int, text: str) -> dict[int, str]:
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


def _complete(instrument: Instrument, draft: _Draft, language: str) -> Wording:
    """Fill what the clinic left out with our own words, and say so."""
    first_code = None
    if instrument.needs_table and draft.questions[0].labels:
        first_code = min(draft.questions[0].labels)
    instructions = draft.settings.get("instructions")
    if not instructions:
        instructions = _default_instructions(instrument, language)
        draft.notes.append("No instructions were given, so limbcheck's own are used.")
    if not all(question.labels for question in draft.questions):
        draft.notes.append("Where no answer labels were given, limbcheck's own are used.")
    if instrument.needs_table and not draft.table:
        draft.notes.append(
            "There is no conversion table, so results will have a raw sum only: "
            "no score, and no alert on the score. The template has room for the table."
        )
    return Wording(
        language=language,
        official=True,
        instructions=instructions,
        questions=tuple(
            Question(q.text, q.stem, q.labels or _default_labels(instrument, item, language))
            for item, q in zip(instrument.items, draft.questions, strict=True)
        ),
        notice=draft.settings.get("notice", instrument.notice),
        table=draft.table or None,
        first_code=first_code,
    )


def _defaults(language: str) -> Mapping[str, str]:
    for path in WORDINGS.glob("defaults.*.toml"):
        if path.name == f"defaults.{language}.toml":
            return tomllib.loads(path.read_text(encoding="utf-8"))
    raise ScoringError(
        f"There are no instructions or answer labels in the language {language!r}. "
        "Give both, using the template."
    )


def _default_instructions(instrument: Instrument, language: str) -> str:
    if language in instrument.wordings:
        return instrument.wordings[language].instructions
    words = _defaults(language)
    recall = words["recall"].format(days=instrument.recall_days) if instrument.recall_days else ""
    return f"{recall} {words['instructions']}".strip()


def _default_labels(instrument: Instrument, item: Item, language: str) -> Mapping[int, str]:
    if language in instrument.wordings:
        return instrument.wordings[language].labels(item.number)
    words = _defaults(language)
    low, high = ("worst", "best") if item.higher_is_better else ("best", "worst")
    return {item.low: words[low], item.high: words[high]}
