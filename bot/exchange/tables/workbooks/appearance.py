"""What a sheet shows that its values alone do not."""

import re
from dataclasses import dataclass, field

from bot.errors import Refused

MAX_CELLS = 10_000_000

ERROR = "#ERROR!"
UNCALCULATED = "#UNCALCULATED!"

_PART = re.compile(r'"([^"]*)"|\\(.)|([0 ()+-])')


def is_mask(form: str) -> bool:
    """Whether a number format only pads and punctuates, as 0000 and 000-00-000 do."""
    return "00" in form and len(form) <= 80 and not _PART.sub("", form)


def masked(digits: str, form: str) -> str:
    parts = _PART.findall(form)
    places = sum(plain == "0" for _, _, plain in parts)
    spare = max(len(digits) - places, 0)
    padded = digits.zfill(places)
    fills = iter([padded[: spare + 1], *padded[spare + 1 :]])
    shown = "".join(next(fills) if part[2] == "0" else "".join(part) for part in parts)
    return shown if places else digits


def column_letters(place: int) -> str:
    letters, rest = "", place + 1
    while rest:
        rest, letter = divmod(rest - 1, 26)
        letters = chr(65 + letter) + letters
    return letters


@dataclass
class Appearance:
    """Number formats and faulty cells, by row and column from 0."""

    masks: dict[tuple[int, int], str] = field(default_factory=dict)
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    height: int = 0
    width: int = 0

    def reach(self, row: int, column: int) -> None:
        """The reader allocates the whole rectangle, so one stray cell could exhaust memory."""
        self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
        if self.height * self.width > MAX_CELLS:
            raise Refused(
                f"A sheet reaches cell {column_letters(column)}{row + 1}, past the limit of "
                f"{MAX_CELLS:,} cells. Clear any stray cells, or save the sheet as CSV."
            )

    def restore(self, rows: list[list[str]]) -> list[list[str]]:
        for (row, column), form in self.masks.items():
            if row < len(rows) and column < len(rows[row]) and rows[row][column].isdigit():
                rows[row][column] = masked(rows[row][column], form)
        # The reader gives these as empty cells, which would pass for missing answers.
        for (row, column), fault in self.faults.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = fault
        return rows
