"""Tells apart the lines of a form that are not items: stems, instructions, headings and notices."""

import re
from collections.abc import Sequence

from scoring.answer_labels import plain
from scoring.instrument import Instrument

_NOTICE = re.compile(r"©|\bcopyright\b|\(c\) ?\d{4}|all rights reserved|derechos reservados")
_PAPERWORK = re.compile(
    r"(page|pagina|p\.) ?\d+( ?(of|de|/) ?\d+)?|\d+ ?(of|de|/) ?\d+|(thank you|thanks|gracias)\b.*"
    r"|((patient'?s?|today'?s) )?(name|date( of birth)?|dob|id|mrn|signature|nombre|fecha) ?(:.*)?"
    r"|(total( score)?|score) ?:?[ _/\d]*|continued.*|please turn over\W*"
    r"|((no\.?|#|items?|questions?|statements?|answers?|responses?|preguntas?) ?)+"
)
_INSTRUCTION = re.compile(
    r"^\W*(please|por favor)?\W*(tick|circle|check|mark|choose|select|answer|indicate|think|read"
    r"|complete|marque|elija|responda|indique|piense|conteste) "
    r"|\b(tick|circle|check|mark|choose|select) (one|only|the (box|number|answer))"
    r"|\b(following|these|each|every) (questions?|statements?|items?)\b|\bthis questionnaire"
    r"|\b(estas|siguientes|cada) preguntas?\b"
)
_HEADING = re.compile(
    r"(section|part|domain|dimension|seccion|parte) \w{1,4}\b[^?]*|[^?]*\b(questionnaire"
    r"|cuestionario|survey|domain|dimension|scale)( \w+)?:?"
)
_SPEAKS_TO_THE_PATIENT = re.compile(r"\b(you|your|usted|su|sus|ha|le)\b")
_QUESTION = re.compile(r"^(?!please).*(\b(how (often|much|well)|(have|do|did|are|can) you)\b|¿)")
_PERIOD = re.compile(r"\b(past|last|ultim[oa]s?) (\w+ )?(days|weeks?|months?|dias|semanas?|mes)\b")
_LEADS_ON = (":", "…", "...")
_UNFINISHED = re.compile(
    r"(,|\w-|\b(a|an|the|and|or|my|your|when|I|y|o|de|la|el|mi|su)|\([^)]*)$"  # ends mid-sentence
)


def is_notice(text: str) -> bool:
    return bool(_NOTICE.search(plain(text)))


def is_paperwork(text: str) -> bool:
    """Recognise a page number, a space for a name, a column's title or a closing thank-you."""
    return bool(_PAPERWORK.fullmatch(plain(text).replace("’", "'")))


def is_instruction(text: str) -> bool:
    return bool(_INSTRUCTION.search(plain(text)))


def asks_the_patient(text: str) -> bool:
    return bool(_QUESTION.search(plain(text)))


def stands_out(text: str, items: Sequence[str]) -> bool:
    """Say whether a line above some items is unlike them all, as a title or a preamble is."""
    traits = (_is_punctuated, _is_in_title_case, _states_the_period)
    if any(trait(text) and not any(map(trait, items)) for trait in traits):
        return True
    return not _is_punctuated(text) and all(map(_is_punctuated, items))


def _is_punctuated(text: str) -> bool:
    return text.endswith((".", "?", ":", "…"))


def _is_in_title_case(text: str) -> bool:
    words = re.findall(r"\b[^\W\d_]{4,}", text)
    return len(words) >= 2 and all(word[0].isupper() for word in words)


def _states_the_period(text: str) -> bool:
    return "?" not in text and bool(_PERIOD.search(plain(text)))


def is_heading(text: str, instrument: Instrument) -> bool:
    """Recognise a title or a section's name."""
    folded = plain(text)
    if "?" in text or _SPEAKS_TO_THE_PATIENT.search(folded) or is_instruction(text):
        return False
    words = re.findall(r"[^\W\d_]+", folded)
    names = {plain(scale.name) for scale in instrument.scales}
    names_a_scale = len(words) <= 3 and bool(words) and words[0] in names
    squeezed = re.sub(r"\W", "", folded)
    titles = (re.sub(r"\W", "", plain(title)) for title in (instrument.key, instrument.name))
    return names_a_scale or squeezed in titles or bool(_HEADING.fullmatch(folded))


def leads_on(text: str) -> bool:
    """Say whether a line ends as a stem does."""
    return text.endswith(_LEADS_ON)


def could_be_a_stem(text: str) -> bool:
    """The looser test, for a place where the form is known to have one."""
    return leads_on(text) or text.endswith("?") or bool(_SPEAKS_TO_THE_PATIENT.search(plain(text)))


def is_unfinished(text: str) -> bool:
    is_csv = re.search(r",[^\s\d].*,$", text[-200:])  # its last cell is empty
    return not is_csv and bool(_UNFINISHED.search(text[-200:]))


def sentences(text: str) -> list[str]:
    return re.split(r"(?<=[.?!:]) (?=[A-Z¿]|\((?i:please|tick|circle|check|mark))", text)
