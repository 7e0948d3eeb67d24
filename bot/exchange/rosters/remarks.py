"""Notes that apply to many rows, each said once."""

from collections.abc import Iterator, Sequence

_MAX_NAMED = 5


class Remarks:
    def __init__(self) -> None:
        self._rows: dict[str, list[int]] = {}

    def add(self, row: int, remark: str) -> None:
        self._rows.setdefault(remark, []).append(row)

    def __iter__(self) -> Iterator[str]:
        return (f"{named_rows(rows)}: {remark}" for remark, rows in self._rows.items())


def named_rows(rows: Sequence[int]) -> str:
    """Name the first few rows, as in "Rows 2, 3, 5, 8, 13 and 40 more"."""
    more = f" and {len(rows) - _MAX_NAMED:,} more" if len(rows) > _MAX_NAMED else ""
    return f"{'Rows' if len(rows) > 1 else 'Row'} {', '.join(map(str, rows[:_MAX_NAMED]))}{more}"
