from datetime import date

import pytest

from bot.errors import Refused
from bot.exchange.tables.dates import DateColumn


def column(*cells, header="DOB", region="US"):
    return DateColumn(header, cells, region, date(2027, 1, 4), births=True)


def first(*cells, **options):
    return column(*cells, **options).read(cells[0])


@pytest.mark.parametrize(
    "cell",
    [
        *("1950-03-27", "1950/3/27", "19500327", "1950-03-27T00:00:00Z", "1950‑03‑27"),
        *("3/27/1950", "27/03/1950", "27.3.50", "3/27/1950 12:00:00 AM", "27-Mar-50"),
        *("March 27th, 1950", "Monday, 27 March 1950", "27MAR1950", "27 de marzo de 1950"),
    ],
)
def test_the_usual_spellings_give_the_same_date(cell):
    assert first(cell) == date(1950, 3, 27)


def test_another_date_in_the_column_outranks_the_region():
    assert first("03/04/1950", "27/03/1950") == date(1950, 4, 3)


def test_a_column_that_contradicts_its_header_settles_nothing():
    with pytest.raises(Refused, match="contradict"):
        first("03/04/1950", "03/27/1950", header="DOB (dd/mm/yyyy)")


def test_the_header_outranks_the_region():
    assert first("03/04/1950", header="DOB (DD/MM/YYYY)") == date(1950, 4, 3)


@pytest.mark.parametrize(("region", "month"), [("US", 3), ("GB", 4), ("MX", 4)])
def test_the_region_settles_the_rest_and_says_so(region, month):
    dates = column("03/04/1950", region=region)
    assert dates.read("03/04/1950").month == month
    assert region in dates.note


@pytest.mark.parametrize(
    ("cells", "region", "cause"),
    [
        (["03/04/1950", "27/03/1950", "03/27/1950"], "US", "mixes"),
        (["03/04/1950"], "CA", "Nothing shows"),
        (["03.04.1950"], "US", "Nothing shows"),
        (["1950-03-04", "1951-05-06", "1952-07-08", "27/03/1950"], "US", "swapped"),
        (["3/27/25"], "US", "1925 or 2025"),
        (["18349"], "US", "day count"),
        (["1950"], "US", "not a whole date"),
        (["March 1950"], "US", "not a whole date"),
        (["02/30/1950"], "US", "no such date"),
        (["########"], "US", "spreadsheet error"),
    ],
)
def test_an_ambiguous_or_damaged_date_is_never_guessed(cells, region, cause):
    with pytest.raises(Refused, match=cause):
        first(*cells, region=region)
