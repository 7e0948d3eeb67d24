"""Fills in the bot's texts for one patient of this clinic."""

from bot.care.core import preferences
from bot.care.core.clinic import Work
from bot.dialogue.texts import Texts, built_in_texts
from bot.settings import Settings
from storage.models.patients import Patient

EMERGENCY_NUMBERS = {
    **dict.fromkeys(("US", "CA", "MX", "PR"), "911"),
    **{"GB": "999", "IE": "112", "ES": "112", "AU": "000", "NZ": "111"},
}
CRISIS_LINES = dict.fromkeys(("US", "CA", "PR"), "988")
_TITLES = {"mr", "mrs", "ms", "miss", "mx", "dr", "prof", "rev", "sr", "sra", "srta", "dra"}
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv", "md", "phd", "rn"}


def for_patient(work: Work, patient: Patient | None, language: str | None = None) -> Texts:
    """Return the texts in `language`, or else the patient's. None stands for an example."""
    language = language or (patient.language if patient else "en")
    return Texts(
        language,
        clinic_values(work.settings, language),
        work.settings.region,
        name=lambda: display_name(patient) if patient else "Alex",
        edits=lambda: preferences.edited_texts(work, language),
    )


def clinic_values(settings: Settings, language: str) -> dict[str, str]:
    """Return the clinic's name and the numbers to ring, by their placeholders."""
    words = built_in_texts(language)
    emergency = (
        settings.emergency_number
        or EMERGENCY_NUMBERS.get(settings.region)
        or words["no_emergency_number"]
    )
    return {
        "clinic": settings.clinic_name,
        "phone": settings.clinic_phone or words["no_phone"],
        "emergency": emergency,
        "crisis": settings.crisis_line or CRISIS_LINES.get(settings.region) or emergency,
    }


def display_name(patient: Patient) -> str:
    """Return their first name, or the whole name if someone on the same phone shares it."""
    mine = first_name(patient.name)
    others = patient.contact.patients if patient.contact else []
    shared = any(other is not patient and first_name(other.name) == mine for other in others)
    return patient.name if shared else mine


def first_name(name: str) -> str:
    """Return the name to greet someone by, or the whole name if that is unclear."""
    before, _, after = name.partition(",")
    # "Ruiz, Ana" is surname first; "Sam Cole, Jr." is not.
    given = after if after.strip(" .").lower() not in ("", *_SUFFIXES) else before
    words = [word for word in given.split() if word.lower().rstrip(".") not in _TITLES]
    if not words or len(words[0].rstrip(".")) < 2 or (len(words) == 1 < len(given.split())):
        return name
    return words[0].strip(",").title() if words[0].isupper() else words[0].strip(",")
