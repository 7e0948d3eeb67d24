"""Reads the cells that say whether a patient may be texted."""

import re
from enum import Enum, auto

from bot.care.core.validation import folded
from bot.errors import Refused
from bot.exchange.rosters import warning_signs
from bot.exchange.tables import cells


class Says(Enum):
    CONSENTED = auto()
    REFUSED = auto()
    DIED = auto()


_DIED = re.compile(r"(patient |pt )?(deceased|dead|died|expired|passed away|fallecid[oa])")
_ALIVE = re.compile(r"alive|living|not deceased|viv[oa]")
_REFUSED = re.compile(
    r"declined|refused|denied|withdrawn|withdrew|revoked|opt(ed)? out|unsubscribed|stop|dn[ct]"
    r"|do not (contact|text)|no (consent|contact|texts?|sms)|not consented"
)
_DATE = re.compile(r"\d{1,4}[-/. ]\w{1,9}[-/., ]+\d{1,4}.*|[a-z]{3,9}\.? \d.*\d{4}|(19|20)\d{6}")
_NO_DATE = re.compile(r"0+([-/.]0+){2}[0: ]*")
_PLACEHOLDER_YEAR = re.compile(r"\b(0001|1753|1899|1900|1901|2999|9999)\b")


def consent(cell: str) -> Says | None:
    if said := _in_words(cell):
        return said
    return {True: Says.CONSENTED, False: Says.REFUSED, None: None}[cells.yes_or_no(cell)]


def allowed(cell: str) -> Says | None:
    """A record system may allow texts by default, so its yes is not the patient's consent."""
    said = consent(cell)
    return None if said is Says.CONSENTED else said


def opted_out(cell: str) -> Says | None:
    return _in_words(cell) or (Says.REFUSED if _happened(cell) else None)


def deceased(cell: str) -> Says | None:
    if _ALIVE.fullmatch(_phrase(cell)):
        return None
    return _in_words(cell) or (Says.DIED if _happened(cell) else None)


def alive(cell: str) -> Says | None:
    if _ALIVE.fullmatch(_phrase(cell)):
        return None
    return _in_words(cell) or (Says.DIED if cells.yes_or_no(cell) is False else None)


def status(cell: str) -> Says | None:
    """Read a status or a remark. One that only hints at a death or a refusal is refused."""
    if said := _in_words(cell):
        return said
    phrase = _phrase(cells.intact(cell))
    if _ALIVE.fullmatch(phrase) or phrase in ("inactive", ""):
        return None
    if warning_signs.in_text(cell) or warning_signs.are_flags([cell]) or len(phrase) == 1:
        raise Refused(
            f"{cells.shown(cell)} may mean a death or a refusal. "
            "If it does, write Deceased or Do not text. If not, clear it."
        )
    return None


def _in_words(cell: str) -> Says | None:
    """Read the words that mean the same under any header."""
    phrase = _phrase(cell)
    if _DIED.fullmatch(phrase):
        return Says.DIED
    return Says.REFUSED if _REFUSED.fullmatch(phrase) else None


def _happened(cell: str) -> bool:
    """Read a yes or no, or the date on which it happened."""
    if _NO_DATE.fullmatch(cell):
        return False
    if not _DATE.fullmatch(cell.lower()):
        return bool(cells.yes_or_no(cell))
    if _PLACEHOLDER_YEAR.search(cell):
        raise Refused(f"{cells.shown(cell)} looks like a placeholder. Clear it, or write yes.")
    return True


def _phrase(cell: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(cell)))
