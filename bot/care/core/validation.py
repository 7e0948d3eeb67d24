"""Checks on what staff type. Each returns the value as it is stored, or raises `Refused`."""

import unicodedata
from collections.abc import Collection
from datetime import date
from functools import cache
from zoneinfo import available_timezones

import phonenumbers

from bot.dialogue.reading import languages
from bot.errors import Refused
from bot.settings import zone_name

MAX_ID_LENGTH = 64
MAX_NAME_LENGTH = 120
MAX_NOTE_LENGTH = 4000
_JOINERS = "\u200c\u200d"  # part of the spelling in some scripts

# The zone database reads EST as a fixed offset with no summer time, which no clinic means.
_NORTH_AMERICAN_ZONES = {
    name: zone
    for word, zone in {
        "eastern": "America/New_York",
        "central": "America/Chicago",
        "mountain": "America/Denver",
        "pacific": "America/Los_Angeles",
    }.items()
    for name in (
        *(word + ending for ending in ("", "time", "standardtime", "timeuscanada")),
        *(word[0] + ending for ending in ("t", "st", "dt")),
    )
}


def line(text: str, field: str, label: str, longest: int, *, required: bool = True) -> str:
    """Clean text to one line, without invisible characters or extra space."""
    if len(text) > 4 * longest:
        raise _too_long(field, label, longest)
    return _fitting(" ".join(_visible(text).split()), field, label, longest, required)


def paragraph(
    text: str, field: str, label: str, longest: int = MAX_NOTE_LENGTH, *, required: bool = True
) -> str:
    """Clean text as `line` does, but keep its line breaks and inner spacing."""
    if len(text) > 4 * longest:
        raise _too_long(field, label, longest)
    cleaned = "\n".join(_visible(text).strip().splitlines())
    return _fitting(cleaned, field, label, longest, required)


def record_id(text: str) -> str:
    """Clean the clinic's own ID for a patient."""
    return line(text, "record_id", "patient ID", MAX_ID_LENGTH)


def name(text: str) -> str:
    """Clean a patient's name."""
    return line(text, "name", "name", MAX_NAME_LENGTH)


def folded(text: str) -> str:
    """Strip case and accents, for sorting and searching names."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def phone(text: str, region: str) -> str:
    """Check a phone number, and return it in international (E.164) form."""
    written = line(text, "phone", "mobile number", 40)
    try:
        number = phonenumbers.parse(written, region)
    except phonenumbers.NumberParseException:
        number = None
    if number and number.extension:
        raise Refused("A number with an extension cannot receive texts.", field="phone")
    # The library reads letters as keypad digits, which would turn a slip into a stranger's number.
    lettered = any(character.isalpha() for character in written)
    whole = phonenumbers.ValidationResult.IS_POSSIBLE
    if not number or lettered or phonenumbers.is_possible_number_with_reason(number) != whole:
        raise Refused(
            f"That is not a whole phone number. Include the area code, or outside {region} "
            "start with + and the country code.",
            field="phone",
        )
    if len(set(phonenumbers.national_significant_number(number))) == 1:
        raise Refused("That is a placeholder, not a phone number.", field="phone")
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)


def not_on_call(number: str, on_call: Collection[str]) -> str:
    """Return a patient's number, unless it is a staff phone's."""
    if number in on_call:
        raise Refused(
            "That is the number of a staff phone that is on call, so it cannot be a patient's.",
            field="phone",
        )
    return number


def birth_date(day: date | None, today: date) -> date | None:
    """Check that a date of birth is between 1900 and today."""
    if day and not date(1900, 1, 1) <= day <= today:
        raise Refused("The date of birth must be between 1900 and today.", field="birth_date")
    return day


def timezone(text: str, region: str) -> str:
    """Return the IANA name of a time zone, also from a North American name such as "Eastern"."""
    word = "".join(filter(str.isalnum, text.casefold()))
    if region in ("US", "CA") and word in _NORTH_AMERICAN_ZONES:
        return _NORTH_AMERICAN_ZONES[word]
    name = text.strip()
    try:
        return zone_name(_zones().get(name.casefold().replace(" ", "_"), name))
    except ValueError as error:
        raise Refused(f"{text[:60]!r} is not known: {error}.", field="timezone") from None


def language(text: str) -> str:
    """Check that a language code is one that the texts are written in."""
    code = text.strip().lower()
    if code not in languages():
        offered = ", ".join(languages())
        raise Refused(f"The language must be one of: {offered}.", field="language")
    return code


@cache
def _zones() -> dict[str, str]:
    return {name.casefold(): name for name in available_timezones()}


def _visible(text: str) -> str:
    return "".join(
        character
        for character in unicodedata.normalize("NFC", text)
        if character.isspace()
        or character in _JOINERS
        or unicodedata.category(character) not in ("Cc", "Cf", "Cs")
    )


def _fitting(text: str, field: str, label: str, longest: int, required: bool) -> str:
    if required and not text:
        raise Refused(f"Enter the {label}.", field=field)
    if len(text) > longest:
        raise _too_long(field, label, longest)
    return text


def _too_long(field: str, label: str, longest: int) -> Refused:
    return Refused(f"Keep the {label} to {longest} characters.", field=field)
