"""The instruments that come with limbcheck, read from the data files beside this module."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from types import MappingProxyType

from scoring.definition import parse_instrument, read_wording
from scoring.errors import ScoringError
from scoring.instrument import Instrument
from scoring.sections import Section

INSTRUMENTS = Path(__file__).with_name("instruments")
WORDINGS = Path(__file__).with_name("wordings")


@cache
def built_in() -> Mapping[str, Instrument]:
    """Every built-in instrument by key: those ready to use first, then in order of key."""
    instruments = [_read(path) for path in INSTRUMENTS.glob("*.toml")]
    instruments.sort(key=lambda one: (not one.wordings, not one.has_cutoff, one.key))
    return MappingProxyType({instrument.key: instrument for instrument in instruments})


def load(key: str) -> Instrument:
    """One built-in instrument."""
    if key not in built_in():
        raise ScoringError(f"There is no instrument {key!r}. Choose from: {', '.join(built_in())}.")
    return built_in()[key]


def _read(path: Path) -> Instrument:
    instrument = parse_instrument(path.read_text(encoding="utf-8"))
    wordings = dict(instrument.wordings)
    for file in sorted(WORDINGS.glob(f"{instrument.key}.*.toml")):
        language = file.name.split(".")[1]
        section = Section.parse(file.read_text(encoding="utf-8"), file.name)
        wordings[language] = read_wording(instrument, language, section)
    return replace(instrument, wordings=wordings)
