"""Works out how a row would change the details of a patient who is on file."""

import re
from dataclasses import dataclass

from bot.care.core.validation import folded
from bot.care.patients.registry import Details
from bot.exchange.rosters.fields import DETAILS
from bot.exchange.rosters.on_file import Known, OnFile
from bot.exchange.rosters.rows import RosterRow

_LABELS = {"name": "Name"} | {field.detail: field.label for field in DETAILS if field.detail}
_NAME_PARTS = ("given_name", "family_name")


@dataclass(frozen=True, slots=True, repr=False)
class Change:
    """One detail, by its name in `Details`, as it is and as it would be."""

    detail: str
    old: object
    new: object

    @property
    def label(self) -> str:
        return _LABELS[self.detail]


def changes(line: RosterRow, held: Details) -> list[Change]:
    """List what differs. A blank cell differs from nothing, nor does a name's case."""
    found = [
        Change(detail, getattr(held, detail), new)
        for detail in _LABELS
        if detail in line.stated and (new := getattr(line.patient, detail)) is not None
    ]
    return [change for change in found if _differs(change)]


def _differs(change: Change) -> bool:
    if change.detail in ("name", *_NAME_PARTS):
        return folded(str(change.old or "")) != folded(str(change.new))
    return change.old != change.new


def worth_showing(found: tuple[Change, ...]) -> list[Change]:
    """Leave out the parts of a name where the whole name changes too."""
    renamed = any(change.detail == "name" for change in found)
    return [change for change in found if not (renamed and change.detail in _NAME_PARTS)]


def seems_another_person(given: Details, held: Details) -> bool:
    """Say whether so much differs that a mistyped id is likelier than a change."""
    both_born = given.birth_date is not None and held.birth_date is not None
    same_birth = both_born and given.birth_date == held.birth_date
    other_birth = both_born and not same_birth
    other_phone = given.phone is not None and given.phone != held.phone
    if not given.name or folded(given.name) == folded(held.name):
        return False
    if _name_words(given) & _name_words(held):
        return other_birth and other_phone
    return other_birth or (not same_birth and (other_phone or given.phone is None))


def why_the_number_stays(number: str, known: Known, on_file: OnFile) -> str | None:
    """Give the reason, if a list must not move this patient to a new number."""
    if known.details.phone is None:
        return "They are reached on Telegram, which is kept."
    if known.in_doubt:
        return "Their number is kept until staff have dealt with a reply from it."
    if number in known.former_numbers:
        return "This is a number that they had before, so the newer one on file is kept."
    if known.opted_out and number in on_file.numbers_in_use:
        return "They opted out, and the new number is another patient's, so theirs is kept."
    return None


def _name_words(details: Details) -> set[str]:
    return set(re.findall(r"[^\W\d_]{2,}", re.sub(r"\(.*\)", "", folded(details.name))))
