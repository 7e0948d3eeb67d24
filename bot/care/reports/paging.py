"""Lists are read a page at a time and counted only so far, so that size does not slow them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from sqlalchemy import Integer, Select, func, literal_column, select

from bot.care.core.clinic import Work

MAX_COUNTED = 999

_Row = TypeVar("_Row")


@dataclass(frozen=True)
class Page(Generic[_Row]):
    rows: Sequence[_Row]
    number: int
    has_more: bool


def page(work: Work, query: Select[_Row], number: int, size: int) -> Page[_Row]:
    """Pages are numbered from 1."""
    rows = work.session.scalars(query.offset((number - 1) * size).limit(size + 1)).all()
    return Page(rows[:size], number, len(rows) > size)


def count(work: Work, query: Select[Any]) -> int:
    """One more than `MAX_COUNTED` stands for any greater number."""
    ones = query.with_only_columns(literal_column("1", Integer), maintain_column_froms=True)
    some = ones.limit(MAX_COUNTED + 1).subquery()
    return work.session.scalar(select(func.count()).select_from(some)) or 0
