"""Finds what would change the meaning of an instrument's questions, or turn its score round."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from scoring import answer_labels, form_lines
from scoring.answer_labels import Level
from scoring.answer_marks import Stripper
from scoring.instrument import Instrument
from scoring.item import Item
from scoring.wording import Confirmed, Wording

_ENDING = re.compile(r"[\W\d_]*$")


def wording_faults(instrument: Instrument, wording: Wording) -> list[str]:
    """List the reasons for which `parse_wording` would refuse a wording that is already stored."""
    if not wording.official:
        return []
    faults = [_pasted_marks(instrument, wording), _stems(instrument, wording)]
    return [*filter(None, faults), *label_faults(instrument, wording)]


def label_faults(instrument: Instrument, wording: Wording) -> Iterator[str]:
    """Yield the first reversed scale, and what a licence requires and the wording lacks."""
    reversals = (_reversal(instrument, wording, item) for item in instrument.items)
    if reversal := next(filter(None, reversals), None):
        yield reversal
    if not instrument.form.licensed_text:
        return
    if any(
        len(wording.labels(item.number)) < len(wording.codes(item)) for item in instrument.items
    ):
        yield (
            "The licence forbids changing the answers, so every label must come from the licensed "
            "form. Give them on an 'answers:' line."
        )
    is_ours = (
        wording.notice == instrument.notice
        and Confirmed.NOTICE not in wording.confirmed
        and wording not in instrument.wordings.values()
    )
    if is_ours or not wording.notice:
        yield (
            "The copyright notice must be in the licensed form's exact words. "
            "Give it on a 'notice:' line."
        )


def unknown_marks(wording: Wording) -> str | None:
    """Find answer marks of an unfamiliar kind, as symbols or digits that end most items alike."""
    endings = [_ENDING.findall(question.text[-80:])[0].strip() for question in wording.questions]
    ending, count = Counter(endings).most_common(1)[0]
    if 2 * count <= len(endings) or len(re.sub(r"[\s.?!:…)\"'”]", "", ending)) < 3:
        return None
    number = endings.index(ending) + 1
    return f"Item {number} and most others end in {ending!r}, which seems to be answers. Remove it."


def missing_stems(instrument: Instrument, given_at: set[int]) -> str | None:
    stems = instrument.form.stems
    if not (missing := [number for number in stems if number not in given_at]):
        return None
    return (
        f"The official items of {instrument.key} are fragments, and without its stem an item can "
        f"read as its opposite. There is no stem before {_items(missing)}. Put each stem on a line "
        "above its first item. If every item is already a whole question, say so: add the line "
        "'whole questions: yes', or use --whole-questions."
    )


def unclear_direction(instrument: Instrument, wording: Wording) -> str | None:
    """Return a note if the labels of some item do not show which end is which."""
    for item in instrument.items:
        labels = wording.labels(item.number)
        ends = [labels[code] for code in (min(labels), max(labels))] if labels else []
        is_checked = instrument.form.anchors_of(item.number) and any(map(_is_understood, ends))
        if ends and not is_checked:
            code, label = worse_end(item, wording)
            return (
                f"limbcheck cannot tell which way the answers to item {item.number} run. "
                f"Check that {code} ({label}) is the worst."
            )
    return None


def worse_end(item: Item, wording: Wording) -> tuple[int, str]:
    """Return the code that is scored as the worst answer, with its label if it has one."""
    codes = wording.codes(item)
    code = codes[0] if item.higher_is_better else codes[-1]
    return code, wording.labels(item.number).get(code, "")


def _pasted_marks(instrument: Instrument, wording: Wording) -> str | None:
    for item, question in zip(instrument.items, wording.questions, strict=True):
        stripper = Stripper(len(wording.codes(item)), list(question.labels.values()))
        stripped = stripper.strip(question.text)
        if not stripped.text or form_lines.is_paperwork(stripped.text):
            return f"Item {item.number} is a heading, so the items after it are out of place."
        if stripped.had_marks or stripped.unclear:
            return f"Item {item.number} holds the form's answer boxes, codes or table rules."
    return unknown_marks(wording)


def _stems(instrument: Instrument, wording: Wording) -> str | None:
    if Confirmed.STEMS in wording.confirmed:
        return None
    stems = ["", *(question.stem for question in wording.questions)]
    begins = {n for n, (before, stem) in enumerate(pairwise(stems), 1) if stem and stem != before}
    return missing_stems(instrument, begins)


def _reversal(instrument: Instrument, wording: Wording, item: Item) -> str | None:
    anchors, labels = instrument.form.anchors_of(item.number), wording.labels(item.number)
    if anchors is None or not labels:
        return None
    codes = sorted(labels)
    worst, best = (codes[0], codes[-1]) if item.higher_is_better else (codes[-1], codes[0])
    changes = anchors.first == item.number > 1
    cure = "Use the form's own codes and labels."
    if changes:
        cure = (
            f"The anchors change at item {item.number}, so give it an 'answers:' line of its own."
        )

    def fault(code: int) -> str:
        place = {worst: "is scored as the worst answer", best: "is scored as the best answer"}
        others = "".join(
            f" and {c} as {labels[c]!r}" for c in (best, worst) if code in place and c != code
        )
        return (
            f"Item {item.number} labels {code} as {labels[code]!r}{others}, but {code} "
            f"{place.get(code, 'is out of order there')}, so its score would be wrong. {cure}"
        )

    verdicts = {code: answer_labels.is_good(labels[code]) for code in codes}
    for code, should_be_good in ((best, True), (worst, False)):
        if verdicts[code] not in (None, should_be_good):
            return fault(code)
    rising = codes if anchors.lowest == "none" else codes[::-1]
    levels = {code: answer_labels.level(labels[code]) for code in rising if verdicts[code] is None}
    known = [(code, level) for code, level in levels.items() if level is not None]
    for code, amount in known:
        at_none_end, at_far_end = code == rising[0], code == rising[-1]
        if (amount is Level.NONE and not at_none_end) or (at_none_end and amount >= Level.SOME):
            return fault(code)
        if at_far_end and amount <= Level.LITTLE:
            return fault(code)
    worsening = [
        (code, level)
        for code in sorted(codes, reverse=item.higher_is_better)
        if answer_labels.names_a_problem(labels[code])
        and (level := answer_labels.level(labels[code])) is not None
    ]
    for (_, lower), (code, higher) in (*pairwise(known), *pairwise(worsening)):
        if higher < lower:
            return fault(code)
    is_neutral = verdicts[best] is not None and verdicts[worst] is not None
    if changes and not is_neutral and labels == wording.labels(item.number - 1):
        return f"Item {item.number} keeps the label {labels[best]!r} for {best}. {cure}"
    return None


def _is_understood(label: str) -> bool:
    return answer_labels.level(label) is not None or answer_labels.is_good(label) is not None


def _items(numbers: list[int]) -> str:
    *first, last = map(str, numbers)
    return f"items {', '.join(first)} and {last}" if first else f"item {last}"
