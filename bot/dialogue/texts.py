"""The bot's texts in one language, filled in for one clinic and one patient."""

import re
import tomllib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import cache
from importlib.resources import files

from babel import Locale, UnknownLocaleError
from babel.dates import format_date, format_time, format_timedelta, get_timezone_name

from bot.errors import Refused

_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_EVERYWHERE = frozenset({"clinic", "phone", "emergency", "crisis", "name"})
MAX_EDIT_LENGTH = 600

# The texts a clinic may change: what each is for, and what it must keep.
EDITABLE: Mapping[str, tuple[str, tuple[str, ...]]] = {
    "consent": ("Asking for consent", ("{clinic}", "{name}", "{interval}", "1", "STOP")),
    "consent_given": ("Confirming consent", ("{clinic}", "HELP", "STOP")),
    "invitation": ("Invitation", ("{clinic}", "{name}")),
    "closing": ("After the last answer", ()),
    "noted": ("A message was passed to the clinic", ()),
    "help": ("Reply to HELP", ("STOP",)),
    "infection": ("Signs of infection or a clot", ()),
    "emergency": ("Signs of an emergency", ()),
    "self_harm": ("Talk of self-harm", ()),
}


@cache
def built_in_texts(language: str) -> Mapping[str, str]:
    """Return our own texts in a language, by key."""
    source = files("bot.dialogue") / "languages" / language / "texts.toml"
    return tomllib.loads(source.read_text(encoding="utf-8"))


def placeholders(text: str) -> set[str]:
    """Return the names in braces."""
    return set(_PLACEHOLDER.findall(text))


def check_edit(key: str, text: str) -> None:
    """Raise `Refused` if a clinic's version of a text could not do its job."""
    if key not in EDITABLE:
        raise Refused("That text cannot be changed.", field=key)
    if len(text) > MAX_EDIT_LENGTH:
        raise Refused(f"Keep this text to {MAX_EDIT_LENGTH} characters.", field=key)
    allowed = _EVERYWHERE | placeholders(built_in_texts("en")[key])
    if unknown := sorted(placeholders(text) - allowed):
        offered = ", ".join(f"{{{name}}}" for name in sorted(allowed))
        raise Refused(f"{{{unknown[0]}}} cannot be filled in. Use {offered}.", field=key)
    if missing := [part for part in EDITABLE[key][1] if part not in text]:
        raise Refused(f"This text must include {' and '.join(missing)}.", field=key)


@dataclass(frozen=True)
class Texts:
    language: str
    values: Mapping[str, str]  # for the placeholders that every text may use
    region: str = "US"
    # These cost a look-up, so they are called only for a text that needs them.
    name: Callable[[], str] = field(default=str)
    edits: Callable[[], Mapping[str, str]] = field(default=dict)

    def render(self, key: str, **values: object) -> str:
        """Return a text with its placeholders filled in, as the clinic has edited it."""
        template = (key in EDITABLE and self.edits().get(key)) or built_in_texts(self.language)[key]
        if key == "noted" and "{emergency}" not in template:  # a clinic's edit left it out
            template += " " + built_in_texts(self.language)["in_an_emergency"]
        known = {**self.values, **values}
        if "{name}" in template:
            known["name"] = self.name()

        def fill(match: re.Match[str]) -> str:
            value = str(known[match[1]])
            # "10:00 a.m." shares its full stop with the sentence that it ends.
            return value.removesuffix(".") if template.startswith(".", match.end()) else value

        # One pass, so that braces in a name stay text.
        return _PLACEHOLDER.sub(fill, template)

    def when(self, local: datetime) -> str:
        """Return a date and time in words."""
        day = format_date(local, "full", locale=self._locale)
        return " ".join(self.render("when", day=day, time=self.time(local)).split())

    def time(self, local: datetime) -> str:
        written = format_time(local, "short", tzinfo=local.tzinfo, locale=self._locale)
        # The locale data's narrow spaces would force the whole text out of GSM-7.
        return " ".join(written.split())

    def zone(self, local: datetime) -> str:
        """Name a time's zone, as in Central Time."""
        return get_timezone_name(local.tzinfo, locale=self._locale)

    def interval(self, length: timedelta) -> str:
        """Return a length of time in words."""
        return " ".join(format_timedelta(length, threshold=1.5, locale=self._locale).split())

    @property
    def _locale(self) -> Locale:
        for name in (f"{self.language}_{self.region}", self.language):
            try:
                return Locale.parse(name)
            except (UnknownLocaleError, ValueError):
                continue
        return Locale("en")
