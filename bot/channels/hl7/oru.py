"""Writes a result as an HL7 2.5.1 ORU^R01. docs/hospital.md describes each field."""

import re
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum

from bot.settings import Settings

_ESCAPES = str.maketrans({"\\": "\\E\\", "|": "\\F\\", "^": "\\S\\", "&": "\\T\\", "~": "\\R\\"})
# These would end a segment or an MLLP frame.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
_LOCAL_CODES = "L"


class Status(StrEnum):
    """HL7 table 0085. A whole report is only ever final or corrected."""

    FINAL = "F"
    CORRECTED = "C"
    NOT_OBTAINED = "X"
    WRONG = "W"


@dataclass(frozen=True, repr=False)
class Subject:
    record_id: str
    family_name: str
    given_name: str
    birth_date: date | None


@dataclass(frozen=True, repr=False)
class Observation:
    key: str  # "instrument.scale"
    name: str
    status: Status
    value: float | None = None
    abnormal: bool | None = None
    notes: Sequence[str] = ()


@dataclass(frozen=True, repr=False)
class Report:
    id: str  # the same for a result and its corrections
    key: str  # the instrument's
    name: str
    status: Status
    observed_at: datetime
    observations: Sequence[Observation]
    notes: Sequence[str]


def new_control_id() -> str:
    """Make an id for MSH-10. It is random, so that a restored backup never repeats one."""
    return secrets.token_hex(10).upper()


def control_id_of(message: str) -> str:
    return message.split("|", 10)[9]


def write(
    settings: Settings, subject: Subject, report: Report, control_id: str, now: datetime
) -> str:
    """Return the whole message, each segment ended by a carriage return."""
    segments = [
        _header(settings, control_id, now),
        _patient(settings, subject),
        *_order(settings, report, now),
    ]
    return "".join(f"{segment}\r" for segment in segments)


def _header(settings: Settings, control_id: str, now: datetime) -> str:
    # The separator after "MSH" is itself field 1, so the rest stand one place earlier.
    fields = {
        2: "^~\\&",
        3: _designator(settings.hl7_sending_application),
        4: _designator(settings.hl7_sending_facility),
        5: _designator(settings.hl7_receiving_application),
        6: _designator(settings.hl7_receiving_facility),
        7: _moment(settings, now),
        9: "ORU^R01^ORU_R01",
        10: control_id,
        11: settings.hl7_processing_id,
        12: "2.5.1",
        18: "UNICODE UTF-8",
    }
    return _segment("MSH", {number - 1: value for number, value in fields.items()})


def _patient(settings: Settings, subject: Subject) -> str:
    authority = _designator(settings.hl7_authority, separator="&")
    return _segment(
        "PID",
        {
            1: "1",
            3: f"{_text(subject.record_id)}^^^{authority}^MR",
            5: _components(subject.family_name, subject.given_name),
            7: f"{subject.birth_date:%Y%m%d}" if subject.birth_date else "",
        },
    )


def _order(settings: Settings, report: Report, now: datetime) -> Iterator[str]:
    observed = _moment(settings, report.observed_at)
    yield _segment(
        "OBR",
        {
            1: "1",
            3: f"{_text(report.id)}^{_designator(settings.hl7_sending_application)}",
            4: _code(settings, report.key, report.name),
            7: observed,
            22: _moment(settings, now),
            25: report.status,
        },
    )
    yield from _notes(report.notes)
    for number, observation in enumerate(report.observations, 1):
        yield _segment(
            "OBX",
            {
                1: str(number),
                2: "NM",
                3: _code(settings, observation.key, observation.name),
                5: "" if observation.value is None else _number(observation.value),
                8: {True: "A", False: "N", None: ""}[observation.abnormal],
                11: observation.status,
                14: observed,
            },
        )
        yield from _notes(observation.notes)


def _notes(notes: Sequence[str]) -> Iterator[str]:
    for number, note in enumerate(notes, 1):
        yield _segment("NTE", {1: str(number), 2: "L", 3: _text(note)})


def _segment(name: str, fields: Mapping[int, str]) -> str:
    values = (fields.get(number, "") for number in range(1, max(fields) + 1))
    return "|".join([name, *values]).rstrip("|")


def _code(settings: Settings, key: str, name: str) -> str:
    """The site's own code^name^system, with ours for whatever it leaves out."""
    code, label, system = [*settings.hl7_codes.get(key, key).split("^"), "", ""][:3]
    return _components(code, label or name, system or _LOCAL_CODES)


def _designator(setting: str | None, separator: str = "^") -> str:
    """A name, or name^id^type, as the settings give an application, facility or authority."""
    return separator.join(map(_text, re.split(r"[\^&]", setting or "")))


def _components(*parts: str) -> str:
    return "^".join(map(_text, parts)).rstrip("^")


def _text(text: str) -> str:
    if text == '""':  # which would tell the receiver to delete what it holds
        return "''"
    return _CONTROLS.sub(" ", text).translate(_ESCAPES)


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def _moment(settings: Settings, at: datetime) -> str:
    return at.astimezone(settings.zone).strftime("%Y%m%d%H%M%S%z")
