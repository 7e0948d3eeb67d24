"""Notices headers and values that may be about consent, contact or death.

Nothing is decided here. A sign only stops the import until a person has looked, so these lists
lean towards asking.
"""

import re
from collections.abc import Collection

from bot.care.core.validation import folded
from bot.exchange.rosters import headers
from bot.exchange.tables import cells

_DEATH = (
    r"decea?sed?|\bdecd\b|\bdec'd|\bdead\b|\bdied\b|death|\bexpired\b|passed (away|on)"
    r"|\br\.i\.p|fallec\w*|difunt[oa]|\bmurio\b|defuncion|\bobito\b|decede|\bdeces\b|verstorben|†"
)
_NO_CONTACT = (
    r"\b(not|n't|dont|don't|never|no|stop|no more|no further)\W+(\w+\W+){0,3}?"
    r"(con?tact|te?xt|sms|messag|call|phon|communicat|llam|mensaj)[a-z]*"
    r"|donot[a-z]+|\bdn[ct]\b|\bopt(ed|s|ing)?\W?out|unsubscrib\w*|wrong (number|phone)"
    r"|\b(mail|post|letters?|e-?mail|voice|calls?) only"
)
_REFUSAL = (
    r"declin\w*|refus\w*|withdr[ae]w\w*|revok\w*|\bdenied|\bstop\b|\bobject(s|ed|ion)\b"
    r"|(no|not|non|without)\W+(\w+\W+)?(consent|permission|interested|particip)[a-z]*|rechaz\w*"
    r"|\bblocked|\bsuppress\w*|\bmuert[oa]\b|\brip\b|\binactive"
)
_PLAIN_SIGN = re.compile(f"{_DEATH}|{_NO_CONTACT}")
_ANY_SIGN = re.compile(f"{_DEATH}|{_NO_CONTACT}|{_REFUSAL}")

_SERIOUS_HEADER = re.compile(
    rf"{_ANY_SIGN.pattern}|consent|permis|\ballow|\bagree|authori[sz]|autoriz|\bopt\b|optin"
    r"|\bok\b|approv|privacy|hipaa|gdpr|tcpa|subscri|restrict|exclu[ds]|einwillig"
    r"|\bdod\b|\balive|\bliving\b|\bvital status|mortal|\bsurvival"
)
_CONTACT_HEADER = re.compile(r"contact|text|sms|messag|\bcall|communic|\bcomms?\b|outreach|notif")
_OTHER_PERSON = re.compile(
    r"\b(kin|nok|emergency|spouse|husband|wife|partner|son|daughter|mother|father|parent|relative"
    r"|carer|caregiver|guardian|guarantor|proxy|gp|doctor|provider|physician|pharmacy|employer)\b"
)
# Subjects on which a yes, a no or a "declined" says nothing about texts.
_OTHER_SUBJECT = re.compile(
    r"\b(sex|gender|race|ethnic\w*|hispanic|religio\w*|marital|married|veteran|insur\w*|age|row"
    r"|id|mrn|[a-z]*pid|count|visits?|ward|room|bed|stage|grade|nodes?|smok\w*|tobacco|alcohol"
    r"|diabet\w*|hypertens\w*|obes\w*|chemo\w*|radi\w*|surgery|lymph\w*|cancer|interpreter|language"
    r"|complete|instance|middle|mi|initials?|address|suffix|allerg\w*)\b"
)
_FLAGS = frozenset(
    "yes no y n true false t f 1 0 x ✓ ✔ si ja nein oui non sim nao checked unchecked".split()  # noqa: SIM905
)
_YES_OR_NO = re.compile(r"[yn]|true|false|(yes|no)( ?[-–(,:;.].*)?")
_DETAIL = re.compile(r"(\d\W{0,2}){6}|@")  # a phone number, a date or an email address


def in_text(text: str) -> str | None:
    """Return the words in a remark that may tell of a death or a refusal."""
    return found[0] if (found := _ANY_SIGN.search(_searchable(text))) else None


def plainly_in(text: str) -> str | None:
    """The same for a name or a language, where "Rip" and "Declined" mean something else."""
    if re.search(r"\bRIP\b", text) and not text.isupper():
        return "RIP"
    return found[0] if (found := _PLAIN_SIGN.search(_searchable(text))) else None


def in_values(header: str, values: Collection[str]) -> dict[str, str]:
    """Return each distinct value of a column that holds a sign, with the sign."""
    search = plainly_in if _OTHER_SUBJECT.search(_spelt(header)) else in_text
    return {value: sign for value in values if (sign := search(value))}


def is_about_another_person(text: str) -> bool:
    return bool(_OTHER_PERSON.search(_spelt(text)))


def are_flags(values: Collection[str]) -> bool:
    """Say whether a column's distinct values are yes and no, apart from the odd remark."""
    said = {folded(value).removesuffix(".0") for value in values if not cells.is_blank(value)}
    if said and said <= _FLAGS:
        return said != {"f"}  # alone, that is a sex
    return any(_YES_OR_NO.fullmatch(value) for value in said)


def doubt(header: str, values: Collection[str]) -> str | None:
    """Say why an unread column needs a person's decision, given its distinct values."""
    spelt = _spelt(header)
    if _SERIOUS_HEADER.search(spelt):
        return "Its header may be about consent, contact or death."
    if signs := in_values(header, values):
        return f"It holds {cells.shown(next(iter(signs)))}, which may be a refusal or a death."
    flags = are_flags(values)
    if _CONTACT_HEADER.search(spelt):
        details = all(_DETAIL.search(value) or cells.is_blank(value) for value in values)
        if flags or not (details or is_about_another_person(header)):
            return "Its header may be about how the patient can be contacted."
    if flags and not _OTHER_SUBJECT.search(spelt):
        return "It holds a yes or no, which may be about consent, contact or death."
    return None


def _spelt(header: str) -> str:
    return " ".join(headers.words(header))


def _searchable(text: str) -> str:
    lowered = text.lower() if text.isascii() else folded(text).replace("’", "'")
    return lowered.replace("_", " ")
