"""Reads one cell of a roster as one detail of a patient, checked as `enroll` would check it."""

import re
from collections.abc import Callable
from datetime import date
from functools import cache

import phonenumbers
from babel import Locale

from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.patients import facts, new_numbers
from bot.care.screenings import answer_links, enrolments, intervals
from bot.dialogue.reading import languages
from bot.errors import Refused
from bot.exchange.rosters import warning_signs
from bot.exchange.tables import cells
from bot.exchange.tables.dates import DateColumn
from bot.exchange.tables.reader import plain
from storage.models.patients import AnswerBy, Side

_MOBILE_LABEL = r"mobile|mob|cell(ular)?|m|c|tel|phone|ph"
_LANDLINE_LABEL = r"home|work|office|landline|fax|h|w"
_LABELS = f"{_MOBILE_LABEL}|{_LANDLINE_LABEL}"
_PHONE_LABEL = re.compile(rf"^({_LABELS}) ?[:.] ?|[ -]*\(({_LABELS})\)$| ({_LABELS})$", re.I)
_SIDES = {
    word: side
    for side, words in {
        Side.LEFT: "l lt left izquierda izquierdo",
        Side.RIGHT: "r rt right derecha derecho",
        Side.BOTH: "b both bilateral bilat bl ambos ambas",
    }.items()
    for word in words.split()
}
_LIMB_WORDS = re.compile(r"\b(side[ds]?|arms?|legs?|breasts?|limbs?|upper|lower)\b")


class CellReader:
    """Each method reads a cell that is not blank, or raises `Refused`.

    `dates` gives the reader of a field's dates, which has seen the whole column.
    """

    def __init__(self, work: Work, dates: Callable[[str], DateColumn]) -> None:
        self._work, self._dates = work, dates
        self._region, self._today = work.settings.region, work.today()
        self._instruments = {
            plain(name): key
            for key in catalogue.keys(work)
            for name in (catalogue.definition(work, key).name, key)
        }
        self._sites = {validation.folded(site): site for site in facts.sites(work)}
        self._nurses: dict[str, int | str] = {}  # an id, or why there is none

    def record_id(self, cell: str) -> str:
        return validation.record_id(cells.record_id(cell))

    def name(self, cell: str) -> str:
        # Epic's reports put the record number after the name.
        name = validation.name(re.sub(r" ?\[<?[A-Z]?\d+>?\]$", "", cells.intact(cell)))
        if re.search(r"\w\?\w|\?\?", name):
            raise Refused("Some letters became question marks when the file was saved. Retype it.")
        return name

    def phone(self, cell: str) -> str:
        number = validation.phone(cells.digits(_PHONE_LABEL.sub("", cell)), self._region)
        new_numbers.check(self._work, number)
        return validation.not_on_call(number, self._work.settings.urgent_sms_to)

    def phone_type(self, cell: str) -> str:
        if warning_signs.is_about_another_person(cell):
            raise Refused("The number is marked as someone else's. Give the patient's own.")
        return cell

    def birth_date(self, cell: str) -> date | None:
        return validation.birth_date(self._dates("birth_date").read(cell), self._today)

    def surgery_date(self, cell: str) -> date | None:
        return facts.surgery_date(self._dates("surgery_date").read(cell), None, self._today)

    def start(self, cell: str) -> date:
        day = self._dates("start").read(cell)
        enrolments.check_dates(day, None, self._today)
        return day

    def every(self, cell: str) -> str:
        return str(intervals.parse(cell))

    def instrument(self, cell: str) -> str:
        return self._instruments.get(plain(cell), cell[:40])

    def timezone(self, cell: str) -> str:
        return validation.timezone(cell, self._region)

    def channel(self, cell: str) -> str:
        if cell.casefold() not in ("sms", "text", "telegram"):
            raise Refused(f"{cells.shown(cell)} is not a channel. Write sms or telegram.")
        return "telegram" if cell.casefold() == "telegram" else "sms"

    def answer_by(self, cell: str) -> AnswerBy:
        word = cell.casefold().removeprefix("by ")
        if word not in ("text", "sms", "link", "web"):
            raise Refused(f"{cells.shown(cell)} is not a way to answer. Write text or link.")
        choice = AnswerBy.TEXT if word in ("text", "sms") else AnswerBy.LINK
        answer_links.check_available(self._work.settings, choice)
        return choice

    def language(self, cell: str) -> str:
        if code := language_code(cell):
            return code
        raise Refused(f"limbcheck has no texts in {cells.shown(cell)}.")

    def side(self, cell: str) -> Side:
        text = _LIMB_WORDS.sub("", validation.folded(cell)).replace("b/l", "bl")
        sides = [_SIDES.get(word) for word in re.findall(r"\w+", text) if word != "and"]
        known = {side for side in sides if side}
        if not sides or None in sides:
            raise Refused(f"{cells.shown(cell)} is not left, right or both.")
        return known.pop() if len(known) == 1 else Side.BOTH

    def yes_or_no(self, cell: str) -> bool | None:
        return cells.yes_or_no(cell)

    def cancer(self, cell: str) -> str | None:
        if warning_signs.are_flags([cell]):
            raise Refused(f"{cells.shown(cell)} does not name a cancer.")
        return facts.cancer(cells.intact(cell))

    def site(self, cell: str) -> str | None:
        site = facts.site(cells.intact(cell))
        return site and self._sites.setdefault(validation.folded(site), site)

    def nurse(self, cell: str) -> int:
        if cell not in self._nurses:
            family, comma, given = cell.partition(",")
            try:
                name = f"{given} {family}" if comma else cell
                self._nurses[cell] = facts.find_nurse(self._work, name).id
            except Refused as refusal:
                self._nurses[cell] = f"{cells.shown(cell)}: {refusal}"
        if isinstance(found := self._nurses[cell], str):
            raise Refused(found)
        return found


def may_be_a_landline(number: str, cell: str, label: str) -> bool:
    """Judge by the number's range, a label in its cell, or its type from another column."""
    written = _PHONE_LABEL.search(cell)
    labels = f"{written[0] if written else ''} {label}"
    if re.search(rf"\b({_LANDLINE_LABEL})\b", labels, re.I):
        return True
    # In North America a number's range does not tell.
    fixed = phonenumbers.PhoneNumberType.FIXED_LINE
    return (
        not number.startswith("+1")
        and phonenumbers.number_type(phonenumbers.parse(number)) == fixed
    )


def language_code(cell: str) -> str | None:
    """Read "es-MX", "Spanish; Castilian" or "Español" as a language that we have."""
    return _language_names().get(plain(re.split(r"[-_(;,/]", cell)[0]))


@cache
def _language_names() -> dict[str, str]:
    """Each language by its code, and its name in our languages, whole or in three letters."""
    names: dict[str, str] = {}
    for code in languages():
        for name in (plain(Locale(reader).languages.get(code, code)) for reader in languages()):
            names |= {code: code, name: code, name[:3]: code}
    return names
