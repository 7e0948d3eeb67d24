"""Lists are read a page at a time and counted only so far, so that size does not slow them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from sqlalchemy import Integer, Select, func, literal_column, select

from bot.care.core.clinic import Work

MAX_COUNTED = 999
MAX_TOTAL = 10_000

_Row = TypeVar("_Row")


@dataclass(frozen=True)
class Page(Generic[_Row]):
    rows: Sequence[_Row]
    number: int
    has_more: bool
    size: int = 0
    total: int | None = None  # of every page's rows, if they were counted
    is_total_capped: bool = False  # there are more than `total`

    @property
    def first(self) -> int:
        return (self.number - 1) * self.size + 1

    @property
    def last(self) -> int:
        return self.first + len(self.rows) - 1


def page(work: Work, query: Select[_Row], number: int, size: int) -> Page[_Row]:
    """Read one page, numbered from 1, with the total of all pages."""
    before = (number - 1) * size
    rows = work.session.scalars(query.offset(before).limit(size + 1)).all()
    if len(rows) <= size:
        return Page(rows, number, False, size, before + len(rows) if rows else None)
    most = max(MAX_TOTAL, before + size)
    total = count(work, query, most)
    return Page(rows[:size], number, True, size, min(total, most), total > most)


def count(work: Work, query: Select[_Row], most: int = MAX_COUNTED) -> int:
    """Count a query's rows. One more than `most` stands for any greater number."""
    ones = query.with_only_columns(literal_column("1", Integer), maintain_column_froms=True)
    some = ones.order_by(None).limit(most + 1).subquery()
    return work.session.scalar(select(func.count()).select_from(some)) or 0
