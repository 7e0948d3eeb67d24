"""Typed access to a TOML file, with errors that say where the fault is."""

import math
import re
import tomllib
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from typing import Any, Self, TypeVar

from scoring.errors import ScoringError

T = TypeVar("T")

_KINDS: dict[type, str] = {
    str: "text in quotes",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    list: "a list in square brackets",
    dict: "a table",
}


class Section:
    """One TOML table. `place` names it in errors."""

    def __init__(self, data: object, place: str) -> None:
        if not isinstance(data, dict):
            raise ScoringError(f"{place} must be a table of settings.")
        self.data: Mapping[str, Any] = data
        self.place = place

    @classmethod
    def parse(cls, text: str, place: str) -> Self:
        text = re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").replace("\xa0", " "))
        try:
            return cls(tomllib.loads(text), place)
        except (ValueError, RecursionError) as error:
            hint = ' Use straight quotes ("), not curly ones.' if re.search("= *“", text) else ""
            raise ScoringError(f"{place} is not valid TOML: {error}.{hint}") from None

    def fault(self, problem: str) -> ScoringError:
        return ScoringError(f"{self.place}: {problem}")

    def allow(self, names: Iterable[str]) -> None:
        """Refuse any other setting, since a misspelt threshold would silence an alert."""
        known = list(names)
        for name in self.data:
            if name not in known:
                close = get_close_matches(name.lower(), known, 1)
                hint = f"Did you mean {close[0]!r}?" if close else f"Use: {', '.join(known)}."
                raise self.fault(f"unknown setting {name!r}. {hint}")

    def maybe(self, name: str, kind: type[T]) -> T | None:
        value: Any = self.data.get(name)
        if kind is float and type(value) is int and abs(value) < 10**9:
            value = float(value)
        if value is None:
            return None
        if type(value) is not kind or (isinstance(value, float) and not math.isfinite(value)):
            raise self.fault(f"{name!r} must be {_KINDS[kind]}.")
        return value

    def get(self, name: str, default: T) -> T:
        value = self.maybe(name, type(default))
        return default if value is None else value

    def need(self, name: str, kind: type[T]) -> T:
        value = self.maybe(name, kind)
        if value is None or value == [] or (isinstance(value, str) and not value.strip()):
            raise self.fault(f"{name!r} is missing.")
        return value
