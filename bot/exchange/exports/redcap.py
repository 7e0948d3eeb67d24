"""A REDCap data dictionary and its records. Each screening is one record, so a new project takes
them with no events or repeating forms to set up."""

import html
import io
import zipfile
from collections.abc import Iterator
from typing import Any

from bot.exchange.exports import columns
from bot.exchange.exports.csv_writer import Value, csv_chunks
from bot.exchange.exports.query import Extract
from scoring import Instrument

MAX_CHOICES = 11

_RENAMED = {"screening": "record_id", "id": "patient_id"}
_HEADINGS = {
    "name": "Variable / Field Name",
    "form": "Form Name",
    "section": "Section Header",
    "type": "Field Type",
    "label": "Field Label",
    "choices": "Choices, Calculations, OR Slider Labels",
    "note": "Field Note",
    "validation": "Text Validation Type OR Show Slider Number",
    "min": "Text Validation Min",
    "max": "Text Validation Max",
    "identifier": "Identifier?",
    "branching": "Branching Logic (Show field only if...)",
    "required": "Required Field?",
    "alignment": "Custom Alignment",
    "number": "Question Number (surveys only)",
    "matrix": "Matrix Group Name",
    "ranking": "Matrix Ranking?",
    "annotation": "Field Annotation",
}

Field = dict[str, Value]


class _Pipe(io.RawIOBase):
    """Collects what the zip writer produces, so that it can be passed on piece by piece."""

    def __init__(self) -> None:
        self.pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self.pieces.append(bytes(data))
        return len(data)

    def drain(self) -> bytes:
        pieces, self.pieces = self.pieces, []
        return b"".join(pieces)


def archive(extract: Extract) -> Iterator[bytes]:
    """A zip file of data_dictionary.csv and records.csv."""
    pipe = _Pipe()
    with zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, rows in (("data_dictionary.csv", _dictionary), ("records.csv", _records)):
            with zipped.open(name, "w", force_zip64=True) as file:
                for chunk in csv_chunks(rows(extract)):
                    file.write(chunk.encode())
                    if pipe.pieces:
                        yield pipe.drain()
    yield pipe.drain()


def _records(extract: Extract) -> Iterator[list[Value]]:
    rows = columns.rows(extract)
    header = next(rows)
    yield [_RENAMED.get(str(name), name) for name in header]
    phone = header.index("phone") if extract.identifiers else None
    for row in rows:
        if phone and row[phone]:
            # REDCap would keep the apostrophe that makes a leading + safe in a spreadsheet.
            row[phone] = str(row[phone]).removeprefix("+")
        yield [int(value) if isinstance(value, bool) else value for value in row]


def _dictionary(extract: Extract) -> Iterator[list[Value]]:
    yield list(_HEADINGS.values())
    fields = [_shared_field(extract, column) for column in columns.columns(extract)]
    for instrument in extract.instruments:
        own = zip(columns.instrument_columns(instrument), _fields(extract, instrument), strict=True)
        fields += [
            {"name": name, "form": columns.prefix(instrument), **field} for name, field in own
        ]
    for field in fields:
        yield [({"type": "text"} | field).get(key) for key in _HEADINGS]


def _shared_field(extract: Extract, column: columns.Column) -> Field:
    telling = column.identifying or column.name in ("id", "opened", "closed")
    return {
        "name": _RENAMED.get(column.name, column.name),
        "form": "screening",
        "type": "yesno" if column.kind == "yesno" else "text",
        "label": column.label,
        "validation": None if column.kind in ("text", "yesno") else column.kind,
        "identifier": "y" if telling and extract.identifiers else None,
    }


def _fields(extract: Extract, instrument: Instrument) -> Iterator[Field]:
    editions = extract.editions(instrument)
    # A dictionary has room for one wording: the newest, in English if there is one.
    edition = max(reversed(editions), key=lambda e: bool(e.wording and e.wording.language == "en"))
    for item in instrument.items:
        codes = sorted({code for one in editions for code in one.codes(item)})
        field: Field = {"label": _text(edition.question(item))}
        if item.number == 1 and edition.words:
            field["section"] = _text(f"{edition.words.instructions} {edition.words.notice}".strip())
        if len(codes) > MAX_CHOICES:
            yield field | {"validation": "integer", "min": codes[0], "max": codes[-1]}
        else:
            labels = edition.labels(item)
            choices = (f"{code}, {_text(labels.get(code, str(code)))}" for code in codes)
            yield field | {"type": "radio", "choices": " | ".join(choices)}
    for scale in instrument.scales:
        yield {"label": _text(scale.name), "note": scale.direction, "validation": "number"}


def _text(words: str) -> str:
    """REDCap shows labels as HTML, and splits choices at a bar."""
    return html.escape(words, quote=False).replace("|", "&#124;")
