"""Finds the lines of `.env` that are dropped or cut short. No message quotes a value."""

import io
import re
from collections.abc import Iterator
from pathlib import Path

from dotenv.parser import Binding, parse_stream

from bot.settings import PREFIX, Settings

_NAMES = {name.upper() for name in Settings.model_fields}
_FIRST_WORD = re.compile(r"\s*(?:export\s+)?(\w+)")
_UNQUOTED_WITH_HASH = re.compile(r"""[^=]*=\s*[^'"\s#].*?\s#(.?)""")
# Words that people choose, in which " # " is as likely to be meant as a comment is.
_FREE_TEXT = {f"{PREFIX}CLINIC_NAME", f"{PREFIX}CLINIC_PHONE"}


def faults() -> list[str]:
    """Return a sentence, with its cure, for each line that does not mean what it seems to."""
    try:
        text = Path(".env").read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError):
        return []
    return list(_faults(text))


def _faults(text: str) -> Iterator[str]:
    earlier: dict[str, tuple[int, str]] = {}
    for binding in parse_stream(io.StringIO(text)):
        written = binding.original.string
        blank_lines = written[: len(written) - len(written.lstrip())].count("\n")
        number = binding.original.line + blank_lines
        first_word = _FIRST_WORD.match(written)
        name = first_word[1].upper() if first_word else ""
        is_ours = name.removeprefix(PREFIX) in _NAMES and name.startswith(PREFIX)
        where = f"Line {number} of .env ({name})" if is_ours else f"Line {number} of .env"
        if fault := _fault(binding, name):
            yield f"{where} {fault}"
        elif is_ours and binding.value is not None:
            first, value = earlier.get(name, (0, ""))
            if value and value != binding.value:
                yield f"{where} replaces line {first}. Keep one. A list goes on one line."
            earlier[name] = (number, binding.value)


def _fault(binding: Binding, name: str) -> str | None:
    key, value, written = binding.key, binding.value, binding.original.string.strip()
    if binding.error or (key is not None and (value is None or not re.fullmatch(r"[\w.-]+", key))):
        return (
            "was not understood, and is ignored. Write NAME=value on one line, with commas "
            "between addresses, and double quotes round a value that has an apostrophe."
        )
    if not name.startswith(PREFIX) or value is None:
        return None
    if "\n" in value and "\n" in written:
        return "runs on into the lines below it. Close its quotation mark."
    cut = _UNQUOTED_WITH_HASH.match(written)
    if cut and (cut[1].strip() or name in _FREE_TEXT):
        return "is cut short at its #. Put the value in double quotes."
    return None
