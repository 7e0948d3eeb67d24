"""Whether a wording fits its instrument."""

import re
from collections.abc import Mapping
from itertools import pairwise

from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.wording import Wording

MAX_SMS_LENGTH = 600
MAX_LABEL = 60

_LANGUAGE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})?")
_DAMAGED = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffd\ud800-\udfff]")


def check_wording(instrument: Instrument, wording: Wording) -> Wording:
    """Return the wording if it fits the instrument; otherwise say what does not."""
    if not _LANGUAGE.fullmatch(wording.language):
        raise ScoringError(f"{wording.language!r} is not a language code such as en or es.")
    if len(wording.questions) != len(instrument.items):
        raise ScoringError(
            f"{instrument.key} has {len(instrument.items)} items, "
            f"but this wording has {len(wording.questions)}."
        )
    _check_text("The instructions", wording.instructions, MAX_SMS_LENGTH)
    if wording.notice or instrument.notice:
        _check_text("The copyright notice", wording.notice, MAX_SMS_LENGTH)
    if wording.first_code is not None and not instrument.needs_table:
        raise ScoringError(f"The answer codes of {instrument.key} cannot be changed.")
    seen: dict[str, int] = {}
    for item in instrument.items:
        _check_text(f"Item {item.number}", wording.questions[item.number - 1].text, MAX_SMS_LENGTH)
        text = wording.question(item.number)
        _check_text(f"Item {item.number} with its stem", text, MAX_SMS_LENGTH)
        _check_labels(item.number, wording.labels(item.number), wording.codes(item))
        first = seen.setdefault(f"{text}{wording.labels(item.number)}", item.number)
        if first != item.number:
            raise ScoringError(f"Items {first} and {item.number} are the same question.")
    if wording.table is not None:
        _check_table(instrument, wording, wording.table)
    return wording


def _check_text(subject: str, text: str, limit: int) -> None:
    if not text.strip():
        raise ScoringError(f"{subject}: the text is missing.")
    if len(text) > limit:
        raise ScoringError(f"{subject}: {len(text)} characters is over the limit of {limit}.")
    if _DAMAGED.search(text):
        raise ScoringError(f"{subject}: the text holds a damaged or control character.")


def _check_labels(number: int, labels: Mapping[int, str], codes: range) -> None:
    if not labels:
        return
    ends = {codes[0], codes[-1]}
    if set(labels) not in (ends, set(codes)):
        raise ScoringError(
            f"Item {number} is answered {codes[0]} to {codes[-1]}: label every code, or just "
            f"those two. It has labels for {', '.join(map(str, labels))}."
        )
    for code, label in labels.items():
        _check_text(f"Item {number}, answer {code}", label, MAX_LABEL)
    if len({label.casefold() for label in labels.values()}) < len(labels):
        raise ScoringError(f"Item {number} has two answers with the same label.")


def _check_table(instrument: Instrument, wording: Wording, table: Mapping[int, float]) -> None:
    scale = next((scale for scale in instrument.scales if scale.method == "table"), None)
    if scale is None:
        raise ScoringError(f"{instrument.key} is not scored by a conversion table.")
    codes = [wording.codes(instrument.item(number)) for number in scale.items]
    sums = range(sum(c[0] for c in codes), sum(c[-1] for c in codes) + 1)
    rule = f"The conversion table needs one row for each sum from {sums[0]} to {sums[-1]}"
    if extra := [raw for raw in table if raw not in sums]:
        raise ScoringError(f"{rule}, but has one for {extra[0]}.")
    if missing := [raw for raw in sums if raw not in table]:
        raise ScoringError(f"{rule}, but lacks {', '.join(map(str, missing))}.")
    for raw in sums:
        if not scale.low <= table[raw] <= scale.high:
            raise ScoringError(
                f"The conversion table gives {table[raw]:g} for {raw}; "
                f"scores run from {scale.low:g} to {scale.high:g}."
            )
    for lower, higher in pairwise(sums):
        if table[higher] < table[lower]:
            raise ScoringError(
                f"The conversion table must never fall, but gives {table[lower]:g} for {lower} "
                f"and {table[higher]:g} for {higher}."
            )
    if table[sums[0]] == table[sums[-1]]:
        raise ScoringError("The conversion table gives the same score for every sum.")
