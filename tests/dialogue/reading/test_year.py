import pytest

from bot.dialogue.reading import read_year


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("1950", 1950),
        ("I was born in 1950.", 1950),
        ("3/4/1950", 1950),
        ("1950-03-04", 1950),
        ("March 4, 1950", 1950),
        ("03041950", 1950),
        ("1 9 5 0", 1950),
        ("١٩٥٠", 1950),
        ("1️⃣9️⃣5️⃣0️⃣", 1950),
        ("nineteen fifty two", 1952),
        ("mil novecientos cincuenta y dos", 1952),
        ("50", 50),
        ("'50", 50),
        ("02", 2),
        ("3/4/50", 50),
        ("March 4th 50", 50),
        ("nací en el 48", 48),
    ],
)
def test_one_year_is_read_in_any_form(text, year):
    assert read_year(text, "en") == year


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1",
        "195",
        "19500",
        "1950 or 1951",
        "1949-50",
        "I am 74",
        "March 14",
        "my number is 202 555 1950",
        "Liked “Your visit is on 4 May 2027”",
        "Auto-reply: away until May 2027",
    ],
)
def test_anything_else_is_no_year(text):
    assert read_year(text, "en") is None
