"""A wording as it was read, before it is completed and checked."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from scoring.wording import Question


@dataclass
class Draft:
    """What a text gives. `stems_at` are the items that a stem comes straight before."""

    settings: dict[str, str] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    table: dict[int, float] = field(default_factory=dict)
    stems_at: set[int] = field(default_factory=set)
    whole_questions: bool = False
    lines_by_remark: dict[str, list[int]] = field(default_factory=dict)

    def remark(self, number: int, remark: str) -> None:
        self.lines_by_remark.setdefault(remark, []).append(number)

    @property
    def notes(self) -> list[str]:
        """Say what was removed, joined or recognised, in the order of the text."""
        remarks = sorted(self.lines_by_remark.items(), key=lambda pair: min(pair[1]))
        return [f"{_named(sorted(set(lines)))}: {remark}." for remark, lines in remarks]


def _named(numbers: Sequence[int]) -> str:
    """Name lines by their runs, as in "Lines 2-14, 16"."""
    runs = [
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    ]
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    more = " and others" if len(spans) > 8 else ""
    return f"{'Lines' if len(numbers) > 1 else 'Line'} {', '.join(spans[:8])}{more}"
