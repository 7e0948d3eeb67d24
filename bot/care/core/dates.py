"""Writes dates for staff as the clinic's region does, with the month as a word."""

from datetime import date
from enum import StrEnum
from functools import cache

from babel import Locale, UnknownLocaleError
from babel.dates import format_skeleton


class Parts(StrEnum):
    """Which parts of a date to write. Each value is a CLDR skeleton."""

    WITH_YEAR = "yMMMd"
    WITH_WEEKDAY = "MMMEd"
    DAY_AND_MONTH = "MMMd"


@cache
def locale(region: str) -> Locale:
    """Return the region's English locale, or the British one if it has none."""
    try:
        return Locale("en", region)
    except UnknownLocaleError:
        return Locale("en", "GB")


def written(day: date, region: str, parts: Parts = Parts.WITH_YEAR) -> str:
    """Write these parts of a date in the region's order."""
    return format_skeleton(parts.value, day, locale=locale(region))
