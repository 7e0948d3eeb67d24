"""Reads a column's header as words, so that spelling, order and format hints do not matter."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

from bot.care.core.validation import folded

MAX_LENGTH = 200
_SHORTEST_ABBREVIATION = 4  # letters
_MOST_WORDS_IF_ABBREVIATED = 4

_SYNONYMS = {
    word: usual
    for usual, others in {
        "patient": "patients pt pat participant subject client paciente",
        "number": "num nbr nr numero",
        "id": "identifier",
        "name": "names",
        "first": "forename firstname fname nombre",
        "last": "family surname lastname lname apellido apellidos",
        "mobile": "cell cellular mob celular movil",
        "phone": "telephone tel ph telefono",
        "text": "texts texting texted sms txt",
        "message": "messages messaging",
        "contact": "contacted",
        "consent": "consented consents consentimiento",
        "allow": "allowed allows permitted permission",
        "opt": "opted",
        "not": "dont",
        "birth": "nacimiento",
        "date": "fecha",
        "deceased": "dead died death fallecido fallecida",
        "language": "lang idioma",
        "lymphedema": "lymphoedema linfedema",
        "surgery": "operation surgical",
    }.items()
    for word in others.split()
}
_LINKS = frozenset(["of", "to", "for", "by", "via", "from", "is", "has", "the", "s", "de", "do"])
# Words that may be left out without changing whose value it is, or what it is for.
_PADDING = frozenset(["patient", "preferred", "current", "value", "1", "flag", "indicator", "yn"])

_DATE_FORMAT = r"\b[dmya]{1,4}([-/.][dmya]{1,4}){2}\b"
_YES_NO = r"\by(es)? ?(/|or) ?no?\b|\btrue ?/ ?false\b"
_FORMAT_HINT = re.compile(
    rf"{_DATE_FORMAT}|{_YES_NO}|1 ?= ?yes|0 ?= ?no|[01]/[01]|[ymd]{{6,8}}|[x#n+() -]{{7,}}"
    r"|l(eft)? ?/ ?r(ight)?( ?/ ?b(oth)?)?|(last|first)( name)?,? (first|last)( name)?"
    r"|optional|required|if (known|any)|e\.?164|iso( ?8601)?|(\d+ )?digits( only)?"
    r"|(with|include|including) (area|country) code"
)
_BRACKETS = re.compile(r"\(([^()]*)\)|\[([^][]*)\]")


def words(header: str) -> list[str]:
    """Split a header into words, each in its usual spelling. Only format hints are dropped."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", header)
    text = _BRACKETS.sub(_unless_a_hint, folded(spaced[:MAX_LENGTH]))
    text = re.sub(rf"{_DATE_FORMAT}|{_YES_NO}", " ", text)
    text = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)|(?<=n)['’](?=t)", "", text).replace("#", " number ")
    found = [_SYNONYMS.get(word, word) for word in re.findall(r"[^\W\d_]+|\d+", text)]
    # "Contact no" is a number, and "No contact" is not.
    if len(found) > 1 and found[-1] == "no":
        found[-1] = "number"
    return found


def _unless_a_hint(brackets: re.Match[str]) -> str:
    inside = brackets[1] or brackets[2] or ""
    return f" {inside} " if re.search(r"\w", _FORMAT_HINT.sub("", inside)) else " "


class Matcher:
    """Matches a header to a field only if every one of its words is accounted for.

    So "Consent (research)" and "Spouse's mobile" match nothing. A field's patterns are words in
    any order, with `a|b` for a choice and `a?` for an optional one. Earlier patterns rank first.
    The fields in `abbreviable` are also matched with words cut short, if one word is whole.
    """

    def __init__(self, patterns: Mapping[str, Iterable[str]], abbreviable: Iterable[str]) -> None:
        self._abbreviable = frozenset(abbreviable)
        self._known: dict[frozenset[str], tuple[str, int]] = {}
        for field, own in patterns.items():
            for rank, pattern in enumerate(own):
                for wording in _expand(pattern):
                    self._known.setdefault(wording, (field, rank))
        used = {word for wording in self._known for word in wording}
        self._vocabulary = used | _SYNONYMS.keys() | _LINKS | _PADDING

    def match(self, header: str) -> tuple[str, tuple[int, int]] | None:
        """Return the field and a rank, by which the lowest of several columns is the likeliest."""
        if len(header) > MAX_LENGTH:
            return None
        parts = (part for word in words(header) for part in self._unglue(word) or [word])
        whole = frozenset(_SYNONYMS.get(part, part) for part in parts) - _LINKS
        return self._exact(whole) or self._abbreviated(whole)

    def _abbreviated(self, whole: frozenset[str]) -> tuple[str, tuple[int, int]] | None:
        if len(whole) > _MOST_WORDS_IF_ABBREVIATED or not (whole - _PADDING) & self._vocabulary:
            return None
        readings = product(*map(self._completions, whole))
        found = [match for each in readings if (match := self._exact(frozenset(each)))]
        fields = {field for field, _ in found}
        return min(found) if len(fields) == 1 and fields <= self._abbreviable else None

    def _completions(self, word: str) -> set[str]:
        if word in self._vocabulary or len(word) < _SHORTEST_ABBREVIATION:
            return {word}
        return {_SYNONYMS.get(full, full) for full in self._vocabulary if full.startswith(word)}

    def _exact(self, whole: frozenset[str]) -> tuple[str, tuple[int, int]] | None:
        for wording in (whole, whole - (_PADDING - {"patient"}), whole - _PADDING):
            if found := self._known.get(wording):
                return found[0], (found[1], len(whole - wording))
        return None

    def _unglue(self, word: str) -> list[str] | None:
        """Split words that were run together, as in "allowsms"."""
        if word in self._vocabulary:
            return [word]
        for cut in range(len(word) - 2, 1, -1) if len(word) <= 24 else ():
            if word[:cut] in self._vocabulary and (rest := self._unglue(word[cut:])):
                return [word[:cut], *rest]
        return None


def _expand(pattern: str) -> Iterator[frozenset[str]]:
    choices = [
        [*part.rstrip("?").split("|"), *([""] if part.endswith("?") else [])]
        for part in pattern.split()
    ]
    return (frozenset(filter(None, chosen)) for chosen in product(*choices))
