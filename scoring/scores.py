"""From answers to scores."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from scoring.errors import ScoringError
from scoring.instrument import TOLERANCE, Instrument, Scale
from scoring.item import Item
from scoring.wording import Wording

Answers = Mapping[int, int | None]


@dataclass(frozen=True)
class Result:
    """Unrounded scores by scale key, None where a scale cannot be scored.

    `positive` is None where there is no cut-off, or too few answers to tell. `borderline` marks a
    negative screen that is just short of the cut-off. `sparse` lists the scales that were scored
    from under half of their items.
    """

    scores: dict[str, float | None]
    positive: bool | None = None
    borderline: bool = False
    sparse: tuple[str, ...] = ()


class _Answer(NamedTuple):
    """An answer turned to run the way its scale does, and the range it lies in."""

    value: int
    low: int
    high: int


def answer_codes(item: Item, wording: Wording | None = None) -> range:
    """The codes an item can be answered with, in a given wording or by default."""
    return wording.codes(item) if wording else range(item.low, item.high + 1)


def score(instrument: Instrument, answers: Answers, wording: Wording | None = None) -> Result:
    """Score answers given by item number. An absent item and None both mean no answer.

    `wording` matters only where it brings a conversion table or its own answer codes.
    """
    given = _checked(instrument, answers, wording)
    turned = {scale.key: _turned(instrument, scale, given, wording) for scale in instrument.scales}
    enough = {s.key for s in instrument.scales if len(turned[s.key]) >= s.min_answered}
    scores: dict[str, float | None] = {}
    verdicts: list[bool | None] = []
    near, sparse = False, []
    for scale in instrument.scales:
        own = turned[scale.key]
        scorable = enough.issuperset((scale.key, *scale.needs))
        value = scores[scale.key] = _value(scale, own, wording) if scorable else None
        if value is not None and 2 * len(own) < len(scale.items):
            sparse.append(scale.key)
        if scale.cutoff is None:
            continue
        if value is None:
            verdicts.append(_positive_already(scale, own) or None)
        else:
            verdicts.append(scale.reaches_cutoff(value))
            near |= scale.worse_by(scale.cutoff, value) < scale.borderline_within - TOLERANCE
    positive = any(verdicts) or (None if None in verdicts or not verdicts else False)
    return Result(scores, positive, near and positive is False, tuple(sparse))


def _checked(instrument: Instrument, answers: Answers, wording: Wording | None) -> dict[int, int]:
    given = {}
    for number, answer in answers.items():
        if type(number) is not int:
            raise ScoringError(f"Items are numbered with whole numbers, not {number!r}.")
        codes = answer_codes(instrument.item(number), wording)
        if answer is None:
            continue
        if isinstance(answer, bool) or answer not in codes:
            raise ScoringError(
                f"Item {number} of {instrument.key} is answered with a whole number from "
                f"{codes[0]} to {codes[-1]}, not {answer!r}."
            )
        given[number] = int(answer)
    return given


def _turned(
    instrument: Instrument, scale: Scale, given: Mapping[int, int], wording: Wording | None
) -> list[_Answer]:
    turned = []
    for number in scale.items:
        if number in given:
            item = instrument.items[number - 1]
            codes = answer_codes(item, wording)
            low, high, value = codes[0], codes[-1], given[number]
            if item.higher_is_better != scale.higher_is_better:
                value = low + high - value
            turned.append(_Answer(value, low, high))
    return turned


def _value(scale: Scale, answers: list[_Answer], wording: Wording | None) -> float | None:
    # Each method divides once, last, so a score that should be whole is exactly whole.
    total, lowest, highest = (sum(column) for column in zip(*answers, strict=True))
    if scale.method == "mean":
        return float(total / len(answers))
    if scale.method in ("filled-sum", "table"):
        mean_rounded_half_up = (2 * total + len(answers)) // (2 * len(answers))
        raw = total + mean_rounded_half_up * (len(scale.items) - len(answers))
        if scale.method == "filled-sum":
            return float(raw)
        return float(wording.table[raw]) if wording and wording.table else None
    if scale.method == "products":
        total, lowest, highest = (
            sum(a * b for a, b in zip(column[::2], column[1::2], strict=True))
            for column in zip(*answers, strict=True)
        )
    span = highest - lowest
    return float((scale.low * span + (total - lowest) * (scale.high - scale.low)) / span)


def _positive_already(scale: Scale, answers: list[_Answer]) -> bool:
    """Whether a sum reaches its cut-off even if every missing answer were the best one."""
    if scale.method != "sum":
        return False
    if scale.higher_is_better:
        return scale.reaches_cutoff(scale.high - sum(a.high - a.value for a in answers))
    return scale.reaches_cutoff(scale.low + sum(a.value - a.low for a in answers))


def drivers(
    instrument: Instrument,
    answers: Answers,
    earlier_answers: Answers | None = None,
    wording: Wording | None = None,
) -> list[int]:
    """The items behind a result, worst first.

    With earlier answers these are the items that got worse, by how much. Without them, or if none
    did, they are the items answered worse than the best answer.
    """
    now = _severities(instrument, answers, wording)
    before = _severities(instrument, earlier_answers or {}, wording)
    change = {n: round(now[n] - before[n], 9) for n in now if n in before and now[n] > before[n]}
    weights = change or {number: severity for number, severity in now.items() if severity > 0}
    return sorted(weights, key=lambda number: (-weights[number], -now[number], number))


def _severities(
    instrument: Instrument, answers: Answers, wording: Wording | None
) -> dict[int, float]:
    """Each answer from 0, the best, to 1, the worst."""
    severities = {}
    for item in instrument.items:
        if (answer := answers.get(item.number)) is not None:
            codes = answer_codes(item, wording)
            steps = codes[-1] - answer if item.higher_is_better else answer - codes[0]
            severities[item.number] = steps / (len(codes) - 1)
    return severities
