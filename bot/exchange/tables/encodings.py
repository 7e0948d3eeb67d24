"""Turns a file's bytes into text, whatever program saved it."""

import codecs
import re
from typing import NamedTuple

from bot.errors import Refused

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = (b"%PDF", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x89PNG", b"\xff\xd8\xff")
# What Excel's kinds of "CSV" use in Latin-script countries, likeliest first.
_CODE_PAGES = ("cp1252", "mac-roman", "cp850", "cp1250")
_MAX_ODD = 0.3
_FOREIGN_WORD = re.compile(r"[A-Za-z]{0,30}[^\x00-\x7f][A-Za-z\x80-\U0010ffff]{0,30}")
_PUNCTUATION = re.compile(r"^[¿¡“‘«©\s]+|[”’»…®°\s]+$|’s$|(?<=^[A-Za-z])’|^[–—•€£]$|\xa0")
_GARBLED = re.compile("\ufffd|[ÃÂ][\x80-\xbf‘’“”‰œšž€]|â€")


class Decoded(NamedTuple):
    """`note` tells the user when the encoding had to be inferred."""

    text: str
    note: str | None = None


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """Use the file's own mark, else `encoding`, else UTF-8, else the likeliest code page."""
    if data.startswith(_NOT_TEXT):
        raise Refused("This is not a plain text file. Save it as text or CSV, in UTF-8.")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = marked or encoding or _unmarked_utf16(data)
    try:
        decoded = Decoded(data.decode(known or "utf-8"))
    except LookupError:
        raise Refused(f"{encoding!r} is not an encoding. Try utf-8 or cp1252.") from None
    except UnicodeError:
        if known:
            raise Refused(f"The file is damaged, or is not {known} text. Save it again.") from None
        decoded = _from_code_page(data)
    if "\x00" in decoded.text.rstrip("\x00"):
        raise Refused("This is not a plain text file. Save it as text or CSV, in UTF-8.")
    return decoded._replace(text=decoded.text.rstrip("\x00\x1a").lstrip("\ufeff"))


def is_garbled(text: str) -> bool:
    """Whether accents were already wrecked by an earlier program, as in 'JosÃ©'."""
    return not text.isascii() and bool(_GARBLED.search(text))


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400]
    for name, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return name
    return None


def _from_code_page(data: bytes) -> Decoded:
    as_utf8 = data.decode("utf-8", "replace")
    bad = as_utf8.count("\ufffd")
    if len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 2 * bad:
        line = as_utf8.count("\n", 0, as_utf8.index("\ufffd")) + 1
        raise Refused(
            f"The file seems to be UTF-8, but line {line} has a damaged character. Retype it, or "
            "name the file's encoding with --encoding."
        )
    sample = b"\n".join([line for line in data.splitlines() if not line.isascii()][:500])[:100_000]
    oddness = {name: _oddness(sample.decode(name, "replace")) for name in _CODE_PAGES}
    name = min(oddness, key=oddness.__getitem__)
    if oddness[name] > _MAX_ODD:
        from charset_normalizer import from_bytes

        # On a few names its statistics are often wrong, so they only suggest.
        guess = from_bytes(sample).best()
        raise Refused(
            "The file is not UTF-8, and its encoding is not clear. Save it as UTF-8, or name the "
            f"encoding, as in --encoding {guess.encoding if guess else name}."
        )
    example = "".join(_FOREIGN_WORD.findall(sample.decode(name, "replace"))[:1])
    return Decoded(
        data.decode(name, "replace"),
        f"The file is not UTF-8, so it was read as {name}. If {example!r} looks wrong, "
        "save the file as UTF-8.",
    )


def _oddness(text: str) -> float:
    """The share of accented words that no Latin-script language would write."""
    words = [_PUNCTUATION.sub("", word) for word in _FOREIGN_WORD.findall(text)]
    odd = [
        not word.isalpha()
        or re.search(r"[^\x00-\x7f]{3}|[ªºµƒˆ]", word) is not None
        or not (word.isupper() or word[1:].islower() or len(word) == 1)
        for word in words
        if not word.isascii()
    ]
    return sum(odd) / max(len(words), 1)
