"""Finds circumferences that look mistyped, so that staff are asked before they are saved.

The limits are limbcheck's own. They only prompt a second look: any figure can still be saved.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from bot.care.follow_ups.measurements import Limb
from storage.models.patients import Side

USUAL_CM = {Limb.ARM: (11, 60), Limb.LEG: (15, 100)}
# How many times larger one figure may be than another before it is queried.
MAX_RATIO_TO_NEIGHBOURS = 1.25
MAX_RATIO_TO_OTHER_LIMB = 1.5
MAX_RATIO_TO_LAST_TIME = 1.25

Tape = Mapping[Side, Sequence[float]]


@dataclass(frozen=True)
class Unlikely:
    side: Side
    point: int  # counted from 1
    why: str


def find(limb: Limb, tape: Tape, last_time: Tape | None = None) -> list[Unlikely]:
    """List the unlikely figures. `last_time` must have been taken at the same points."""
    found = []
    for side, lengths in tape.items():
        other = tape.get(Side.RIGHT if side is Side.LEFT else Side.LEFT, ())
        before = last_time.get(side, ()) if last_time else ()
        for index, length in enumerate(lengths):
            if why := _doubt(limb, lengths, other, before, index):
                words = f"{side.capitalize()}, point {index + 1}: {length:g} cm {why}."
                found.append(Unlikely(side, index + 1, words))
    return found


def _doubt(
    limb: Limb, own: Sequence[float], other: Sequence[float], before: Sequence[float], index: int
) -> str | None:
    length, (low, high) = own[index], USUAL_CM[limb]
    if not low <= length <= high:
        return f"is unusual for {'an arm' if limb is Limb.ARM else 'a leg'}"
    if before and _ratio(length, before[index]) > MAX_RATIO_TO_LAST_TIME:
        return f"is far from last time's {before[index]:g} cm"
    if 0 < index < len(own) - 1:
        least, most = sorted(_neighbours(own, index))
        if not least / MAX_RATIO_TO_NEIGHBOURS <= length <= most * MAX_RATIO_TO_NEIGHBOURS:
            return f"is far from the points on either side, {least:g} and {most:g} cm"
    differs = bool(other) and _ratio(length, other[index]) > MAX_RATIO_TO_OTHER_LIMB
    # Of two figures that disagree, the slip is the one that fits its own limb worse.
    if differs and low <= other[index] <= high and _misfit(own, index) >= _misfit(other, index):
        return f"is far from the other {limb}'s {other[index]:g} cm"
    return None


def _neighbours(lengths: Sequence[float], index: int) -> list[float]:
    return [lengths[each] for each in (index - 1, index + 1) if 0 <= each < len(lengths)]


def _misfit(lengths: Sequence[float], index: int) -> float:
    return _ratio(lengths[index], fmean(_neighbours(lengths, index)))


def _ratio(one: float, other: float) -> float:
    return max(one, other) / min(one, other)
