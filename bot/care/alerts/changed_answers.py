"""The answers behind a result, in plain words: those that got worse, or else the worst."""

from collections.abc import Sequence
from dataclasses import dataclass

import scoring
from bot.care.alerts import score_comparisons
from bot.care.alerts.score_comparisons import Comparison
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.instruments import catalogue
from scoring import Instrument, Item, Wording
from storage.models.screenings import Screening

MAX_LISTED = 5

# After a topic such as "Falling asleep", these alone would read as good news.
_HOW_OFTEN = frozenset({"rarely", "sometimes", "fairly often", "often", "always"})


@dataclass(frozen=True)
class ChangedAnswers:
    """A heading, and a line for each of the first few answers. `more` counts the rest."""

    heading: str
    lines: list[str]
    more: int

    @property
    def all_lines(self) -> list[str]:
        return [*self.lines, f"And {counted(self.more, 'other')}"] if self.more else self.lines

    @property
    def sentence(self) -> str:
        rest = f"; and {counted(self.more, 'other')}" if self.more else ""
        return f"{self.heading}. {'; '.join(self.lines)}{rest}."


def describe(
    work: Work, screening: Screening, comparisons: Sequence[Comparison]
) -> ChangedAnswers | None:
    """List the answers that got worse since the result compared with, by how much.

    Those on a scale that the alert names come first. With nothing to compare with, or no answer
    worse, list the worst answers.
    """
    instrument = catalogue.definition(work, screening.instrument)
    wording, now = catalogue.wording_of(work, screening), screening.coded_answers
    looking_back = sorted(comparisons, key=lambda each: each.reason["against"] is None)
    earlier = next((each.earlier for each in looking_back if each.earlier), None)
    before = _recoded(work, instrument, earlier, wording) if earlier else {}
    items = [instrument.item(n) for n in scoring.drivers(instrument, now, before, wording)]
    if not items:
        return None
    named = {n for each in comparisons for n in instrument.scale(each.reason["scale"]).items}
    items.sort(key=lambda item: item.number not in named)
    moved = all(_is_worse(item, now[item.number], before.get(item.number)) for item in items)
    english = catalogue.current_wording(work, instrument.key, "en")
    lines = []
    for item in items[:MAX_LISTED]:
        answer = _label(item, now[item.number], wording, english)
        if answer.lower() in _HOW_OFTEN and not item.higher_is_better:
            answer += " a problem"
        if moved:
            answer += f" (was {_label(item, before[item.number], wording, english)})"
        lines.append(f"{item.topic}: {answer}")
    heading = "Worst answers"
    if moved and earlier:
        heading = f"Answers that are worse than on {score_comparisons.day_of(work, earlier)}"
    return ChangedAnswers(heading, lines, len(items) - len(lines))


def _recoded(
    work: Work, instrument: Instrument, earlier: Screening, wording: Wording | None
) -> dict[int, int | None]:
    """Give earlier answers in today's codes, since a licensed form may count from another."""
    then = catalogue.wording_of(work, earlier)
    recoded: dict[int, int | None] = {}
    for number, code in earlier.coded_answers.items():
        if code is not None:
            item = instrument.item(number)
            place = scoring.answer_codes(item, then).index(code)
            recoded[number] = scoring.answer_codes(item, wording)[place]
    return recoded


def _is_worse(item: Item, now: int | None, before: int | None) -> bool:
    if now is None or before is None:
        return False
    return now < before if item.higher_is_better else now > before


def _label(item: Item, code: int | None, wording: Wording | None, english: Wording | None) -> str:
    """Name an answer in English where that wording numbers it the same way, else by number."""
    codes = scoring.answer_codes(item, wording)
    if english and english.codes(item) == codes and not (wording and wording.language == "en"):
        wording = english
    labels = wording.labels(item.number) if wording else {}
    if code is not None and all(each in labels for each in codes):
        return labels[code]
    return f"{code} out of {codes[-1]}"
