"""Reads a column of dates. Day and month are told apart by evidence, never by a guess."""

import re
from collections.abc import Iterable
from datetime import date
from functools import cache
from typing import Literal

from babel import Locale, UnknownLocaleError
from babel.dates import get_month_names

from bot.errors import Refused
from bot.exchange.tables.cells import intact, shown
from bot.exchange.tables.reader import plain

Order = Literal["day", "month"]

_OLDEST = 110
_TIME = re.compile(r"[T ,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|UTC|[+-]\d\d:?\d\d)?$", re.I)
_YEAR_FIRST = re.compile(r"(\d{4})([-/. ])(\d\d?)\2(\d\d?)|((?:19|20)\d\d)()(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)")
_FILLER = re.compile(r"(?<=\d)(st|nd|rd|th)\b|\b(of|de|del)\b|\b[a-z]+day\b", re.I)
_CURE = "Write it as 1950-03-31."


class DateColumn:
    """Settles the order of day and month from the column's values, its header, then the region.

    `note` is set once a date has been read by the region's custom alone.
    """

    def __init__(
        self, header: str, cells: Iterable[str], region: str, today: date, *, births: bool
    ) -> None:
        self._header, self._region, self._today, self._births = header, region, today, births
        self.note: str | None = None
        self._seen: set[Order | None] = set()
        converted_days = []
        for cell in cells:
            text = _bare(cell)
            if parts := _YEAR_LAST.fullmatch(text):
                self._seen.add(_evident(int(parts[1]), int(parts[3])))
            elif (parts := _YEAR_FIRST.fullmatch(text)) and parts[4]:
                converted_days.append(int(parts[4]))
        # A spreadsheet set to the other order swaps each date it can, and leaves the rest as text.
        self._half_converted = (
            self._seen in ({"day"}, {"month"})
            and len(converted_days) >= 3
            and max(converted_days) <= 12
        )

    def read(self, cell: str) -> date:
        text = _bare(intact(cell))
        if parts := _YEAR_FIRST.fullmatch(text):
            year, _, month, day = (part for part in parts.groups() if part is not None)
            if self._half_converted and int(month) != int(day):
                raise Refused(
                    "A spreadsheet seems to have converted only some of this column's dates, and "
                    "may have swapped day and month. Check it, and write every date as 1950-03-31."
                )
        elif parts := _YEAR_LAST.fullmatch(text):
            month, separator, day, year = parts.groups()
            if self._order(int(month), int(day), separator) == "day":
                month, day = day, month
        else:
            year, month, day = _with_month_name(text)
        try:
            return date(self._year(year), int(month), int(day))
        except ValueError:
            raise Refused(f"There is no such date as {shown(cell)}. {_CURE}") from None

    def _order(self, first: int, second: int, separator: str) -> Order:
        if first == second:
            return "day"
        if evident := _evident(first, second):
            return evident
        seen = {order for order in self._seen if order}
        if len(seen) > 1:
            raise Refused(f"This column mixes day-first and month-first dates. {_CURE}")
        if hint := re.search(r"\b(d+\W?m+|m+\W?d+)\W?[ya]+\b", self._header.lower()):
            seen.add("day" if hint[1].startswith("d") else "month")
        if len(seen) > 1:
            raise Refused(f"Other dates in this column contradict the order in its header. {_CURE}")
        if seen:
            return seen.pop()
        custom = _custom(self._region)
        # Dots are a day-first habit, so they cast doubt on a month-first region.
        if custom is None or (custom == "month" and separator == "."):
            raise Refused(
                f"Nothing shows whether the day or the month comes first. {_CURE} "
                "Or add (dd/mm/yyyy) or (mm/dd/yyyy) to the header."
            )
        self.note = (
            f"Dates in column {self._header} were read {custom} first, as is usual in the "
            f"clinic's region, {self._region}."
        )
        return custom

    def _year(self, text: str) -> int:
        if len(text) == 4:
            return int(text)
        recent = 2000 + int(text)
        if not self._births or self._today.year - (recent - 100) > _OLDEST:
            return recent
        if recent > self._today.year:
            return recent - 100
        raise Refused(f"The year {text} could be {recent - 100} or {recent}. {_CURE}")


def _bare(cell: str) -> str:
    return re.sub("[‐-―−]", "-", _TIME.sub("", cell[:80])).removesuffix(".0")


def _evident(first: int, second: int) -> Order | None:
    if first > 12 >= second:
        return "day"
    return "month" if second > 12 >= first else None


def _with_month_name(text: str) -> tuple[str, str, str]:
    if re.fullmatch(r"\d{5}", text):
        raise Refused(f"{text} is a spreadsheet's day count. Format the column as dates.")
    bare = _FILLER.sub(" ", text)
    numbers, words = re.findall(r"\d+", bare), re.findall(r"[^\W\d_]+", bare)
    month = _months().get(plain(words[0])) if len(words) == 1 else None
    if month and len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        if len(day) <= 2 and len(year) in (2, 4):
            return year, str(month), day
    raise Refused(f"{shown(text)} is not a whole date. {_CURE}")


@cache
def _months() -> dict[str, int]:
    return {"sep": 9, "sept": 9} | {
        plain(name): number
        for language in ("de", "fr", "es", "en")
        for names in (
            get_month_names("wide", locale=language),
            get_month_names("abbreviated", locale=language),
        )
        for number, name in names.items()
    }


@cache
def _custom(region: str) -> Order | None:
    """None where the region writes the year first, or uses both orders."""
    try:
        pattern = Locale.parse(f"und_{region}").date_formats["short"].pattern
    except (UnknownLocaleError, ValueError):
        return None
    if region in ("CA", "PH", "ZA", "KE", "PR"):
        return None
    orders: dict[str, Order] = {"d": "day", "M": "month"}
    return orders.get(pattern[0])
