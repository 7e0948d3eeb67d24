"""Official wording as a clinic supplies it: pasted from the form, or as the filled-in template."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass

from scoring import wording_meaning
from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.item import Item
from scoring.library import WORDINGS
from scoring.wording import Confirmed, Question, Wording
from scoring.wording_assembly import read_draft
from scoring.wording_checks import check_wording
from scoring.wording_draft import Draft

MAX_CHARACTERS = 100_000

_PERIOD = re.compile(r"\b(days?|weeks?|months?|d[ií]as?|semanas?|mes(es)?)\b", re.I)
_ON_PAPER = re.compile(r"\b(tick|circle|box(es)?|casillas?)\b", re.I)


@dataclass(frozen=True)
class ParsedWording:
    """A checked wording, and what was filled in or left out on the way to it."""

    wording: Wording
    notes: tuple[str, ...]


def parse_wording(
    instrument: Instrument, text: str, language: str | None = None, *, whole_questions: bool = False
) -> ParsedWording:
    """Read and check official wording. The language defaults to the template's, then English.

    `whole_questions` says that the items need no stems, although the official ones do.
    """
    if len(text) > MAX_CHARACTERS:
        raise ScoringError(f"The wording is over the limit of {MAX_CHARACTERS:,} characters.")
    draft = read_draft(instrument, text, whole_questions=whole_questions)
    if draft.settings.get("instrument", instrument.key).lower() != instrument.key:
        raise ScoringError(
            f"This is the template for {draft.settings['instrument']}, not {instrument.key}."
        )
    stated = draft.settings.get("language", "").lower()
    if language and stated and language != stated:
        raise ScoringError(f"The template says its language is {stated}, not {language}.")
    if len(draft.questions) != len(instrument.items):
        count = f"{instrument.key} has {len(instrument.items)} items, but the text has"
        advice = "Check that none is missing, and number them if they are not."
        raise ScoringError(" ".join([f"{count} {len(draft.questions)}.", *draft.notes, advice]))
    wording = _complete(instrument, draft, language or stated or "en")
    faults = list(wording_meaning.label_faults(instrument, wording))
    if wording.notice or not faults:  # otherwise `faults` says better what is missing
        check_wording(instrument, wording)
    if marks := wording_meaning.unknown_marks(wording):
        raise ScoringError(marks)
    stems = not draft.whole_questions and wording_meaning.missing_stems(instrument, draft.stems_at)
    if faults or stems:
        raise ScoringError(" ".join([*faults, *([stems, *draft.notes] if stems else [])]))
    return ParsedWording(wording, (*draft.notes, *_notes(instrument, draft, wording)))


def _complete(instrument: Instrument, draft: Draft, language: str) -> Wording:
    """Fill what the clinic left out with our own words, where the licence allows."""
    first_code = None
    if instrument.needs_table and draft.questions[0].labels:
        first_code = min(draft.questions[0].labels)
    notice = draft.settings.get(
        "notice", "" if instrument.form.licensed_text else instrument.notice
    )
    confirmed = {
        Confirmed.STEMS: bool(instrument.form.stems),
        Confirmed.NOTICE: instrument.form.licensed_text and notice == instrument.notice,
    }
    return Wording(
        language=language,
        official=True,
        instructions=draft.settings.get("instructions")
        or _default_instructions(instrument, language),
        questions=tuple(
            Question(q.text, q.stem, q.labels or _default_labels(instrument, item, language))
            for item, q in zip(instrument.items, draft.questions, strict=True)
        ),
        notice=notice,
        table=draft.table or None,
        first_code=first_code,
        confirmed=tuple(what for what, applies in confirmed.items() if applies),
    )


def _notes(instrument: Instrument, draft: Draft, wording: Wording) -> list[str]:
    notes = []
    if "instructions" not in draft.settings:
        notes.append("No instructions were given, so limbcheck's own are used.")
    if _ON_PAPER.search(wording.instructions):
        notes.append("The instructions speak of marking paper, but patients will reply by text.")
    opening = f"{wording.instructions} {wording.question(1)}"
    if instrument.recall_days and wording.language in ("en", "es") and not _PERIOD.search(opening):
        notes.append(
            f"The instructions name no period. The score supposes {instrument.recall_days} days."
        )
    if not all(question.labels for question in draft.questions):
        notes.append("Where no answer labels were given, limbcheck's own are used.")
    elif unclear := wording_meaning.unclear_direction(instrument, wording):
        notes.append(unclear)
    if instrument.needs_table and not draft.table:
        notes.append(
            "There is no conversion table, so results will have a raw sum only: "
            "no score, and no alert on the score. The template has room for the table."
        )
    return notes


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
