"""Official wording from pasted text or a file, for the command line and the console.

    wording_import.template(work, key, language)          the form to fill in
    wording_import.preview(work, key, text, language)     checks it and stores nothing
    wording_import.load(work, key, text, language, by=…)  checks it again and stores it

`language` may be None: the template's own is then used, or English. A fault raises `Refused`,
with the field `instrument`, `language` or `text`. For an uploaded file, `encodings.decode` gives
the text.
"""

from dataclasses import dataclass

import scoring
from bot.care.core import validation
from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.outbox import patient_texts
from bot.dialogue import prompts
from bot.dialogue.segments import MAX_SMS_LENGTH, is_gsm7, segments
from bot.dialogue.state import Form
from bot.errors import Refused
from bot.exchange.exports import columns
from bot.exchange.tables.encodings import is_garbled
from scoring import Instrument, Wording
from scoring.wording_meaning import label_faults, worse_end


@dataclass(frozen=True)
class Text:
    """One message as a patient would get it. `topic` is what its item is scored as.

    `worst` is the answer that is scored as the worst, as in "4 Very much".
    """

    topic: str
    body: str
    segments: int
    worst: str = ""


@dataclass(frozen=True)
class Preview:
    """Every text of one screening, and what the clinic should know before loading."""

    wording: Wording
    texts: list[Text]
    notes: list[str]

    @property
    def segments(self) -> int:
        return sum(text.segments for text in self.texts)


def template(work: Work, key: str, language: str = "en") -> str:
    return scoring.wording_template(catalogue.definition(work, key), validation.language(language))


def preview(
    work: Work, key: str, text: str, language: str | None = None, *, whole_questions: bool = False
) -> Preview:
    instrument = catalogue.definition(work, key)
    _check_letters(text)
    with catalogue.refusing("text"):
        parsed = scoring.parse_wording(
            instrument,
            text,
            language and validation.language(language),
            whole_questions=whole_questions,
        )
    shown = texts(work, instrument, parsed.wording)
    notes = list(parsed.notes)
    if costly := sorted({c for one in shown for c in one.body if not is_gsm7(c)}):
        notes.append(
            "An SMS segment holds 70 characters instead of 160 in any text with one of these, "
            f"which are sent as they are: {' '.join(costly[:20])}"
        )
    return Preview(parsed.wording, shown, notes)


def load(
    work: Work,
    key: str,
    text: str,
    language: str | None = None,
    *,
    whole_questions: bool = False,
    by: str,
) -> tuple[Preview, int]:
    """Returns the preview and the version number. Open screenings keep the wording they have."""
    checked = preview(work, key, text, language, whole_questions=whole_questions)
    return checked, catalogue.load_wording(work, key, checked.wording, by=by).version


def add_instrument(work: Work, source: str, *, by: str) -> Instrument:
    """Adds a clinic's own questionnaire. If it could not be sent, `Refused` undoes the addition."""
    _check_letters(source)
    added = catalogue.add_instrument(work, source, by=by)
    _check_export_names(work, added)
    for wording in added.wordings.values():
        texts(work, added, wording)
        if faults := list(label_faults(added, wording)):
            raise Refused(" ".join(faults))
    return added


def texts(work: Work, instrument: Instrument, wording: Wording) -> list[Text]:
    """One screening in this wording. Raises `Refused` if it could not be sent."""
    texts = patient_texts.for_patient(work, None, validation.language(wording.language))
    bodies = prompts.whole_screening(texts, Form(instrument, wording))
    if max(map(len, bodies)) > MAX_SMS_LENGTH:
        raise Refused(
            f"With the instructions and notice, a text would be over the {MAX_SMS_LENGTH} "
            "characters that SMS allows.",
            field="text",
        )
    topics = ["Invitation", *(item.topic for item in instrument.items), "Closing"]
    ends = (worse_end(item, wording) for item in instrument.items)
    worsts = ["", *(f"{code} {label}".strip() for code, label in ends), ""]
    return [
        Text(topic, body, segments(body), worst)
        for topic, body, worst in zip(topics, bodies, worsts, strict=True)
    ]


def _check_letters(text: str) -> None:
    for number, line in enumerate(text.splitlines(), 1):
        if is_garbled(line):
            raise Refused(f"Line {number} has damaged characters. Retype it.", field="text")


def _check_export_names(work: Work, added: Instrument) -> None:
    taken = set(columns.SHARED_NAMES)
    for key in catalogue.keys(work):
        if key != added.key:
            taken.update(columns.instrument_columns(catalogue.definition(work, key)))
    clashes = [name for name in columns.instrument_columns(added) if name in taken]
    # REDCap needs a form of its own for each instrument, beside the one for the shared columns.
    if clashes or added.key == "screening":
        name = clashes[0] if clashes else added.key
        raise Refused(f"Exports already use the name {name}. Give the questionnaire another key.")
