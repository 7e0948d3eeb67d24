"""Turns text into plain words, whatever the language, case, accents or script of its digits."""

import re
import unicodedata
from itertools import pairwise

BREAK = "|"  # stands for the punctuation between two clauses
MAX_LENGTH = 4096  # the most that any channel delivers

_APOSTROPHES = "'’‘‛`´ʼ′"
_DASHES = "‐‑‒–—―−"
_TOKEN = re.compile(
    r"""
    # A number keeps whatever changes its sense: -1, .5, 2-3, 7/10, 50%, 2nd.
    (?P<word>
        (?: (?<!\w)[-+<>$£€] | (?<![\w.,])[.,] )? [0-9]+ (?: [-.,:/][0-9]+ )*
        (?: [%+] | [a-z]{1,2}(?![a-z]) )?
      | [^\W\d_]+
    )
    | (?P<pause> [.,;:!?¡¿()\[\]\n\r|=~] | (?<!\w)- | -(?!\w) )
    | (?P<symbol> [^\w\s"“”„«»*\#/\\-] )
    """,
    re.VERBOSE,
)
_SMILEY = re.compile(r"(?<!\S)[:;]-?[)d](?!\w)|:-?\)")
_HASH_AS_A_WORD = re.compile(r"#(?! ?[0-9])")  # "wrong #"; word lists spell it ♯
_SPELT_OUT = re.compile(r"\b[a-z](?:[ .][a-z]\b){3,11}")  # "s t o p"
_SPACED_SLASH = re.compile(r"(?<=[0-9]) ?/ ?(?=[0-9])")
_SPACED_SIGN = re.compile(r"(?:^ ?(-)|([<>])=?) ?(?=[0-9])")


def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if character in _APOSTROPHES or "\U0001f3fb" <= character <= "\U0001f3ff":  # skin tones
        return ""
    if character in _DASHES:
        return "-"
    if character == "🔟":
        return "10"
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category == "No":
        # A circled digit is that digit. A power or a fraction must not pass for one.
        circled = "CIRCLED" in unicodedata.name(character, "")
        return f" {unicodedata.numeric(character):g} " if circled else ".5"
    if category in ("Cf", "Cs") or character in "\ufffc\ufffd":
        return ""
    if category == "Cc":
        return character if character in "\n\r" else " "
    parts = unicodedata.normalize("NFKD", character)
    if len(parts) > 4:  # a ligature for a whole phrase would multiply the work
        return character
    return "".join(part for part in parts.casefold() if unicodedata.category(part)[0] != "M")


def fold(text: str) -> str:
    """Lower case, with ASCII digits and no accents, apostrophes or invisible characters."""
    return text.translate({ord(each): _fold_character(each) for each in set(text)}).strip()


def split(folded: str) -> list[str]:
    """Words, numbers and symbols, with one BREAK between clauses and none at either end."""
    folded = _SPACED_SLASH.sub("/", _SMILEY.sub(" 🙂 ", folded)).replace(" %", "%")
    folded = _SPELT_OUT.sub(lambda letters: re.sub("[ .]", "", letters.group()), folded)
    folded = _HASH_AS_A_WORD.sub("♯", folded)
    words: list[str] = []
    for token in _TOKEN.finditer(_SPACED_SIGN.sub(r"\1\2", folded)):
        if token.lastgroup != "pause":
            words.append(token.group().replace(",", "."))  # a decimal comma
        elif words and words[-1] != BREAK:
            words.append(BREAK)
    return words[:-1] if words and words[-1] == BREAK else words


def capitalised(text: str) -> set[str]:
    """The words with a capital in the middle of a sentence, folded: names, most likely."""
    return {
        fold(word.strip(".,!?"))
        for before, word in pairwise(text.split())
        if before.islower() and before[-1].isalpha() and word.istitle()
    }


def has_digit(word: str) -> bool:
    return any(character.isdigit() for character in word)


def is_symbol(word: str) -> bool:
    return word != BREAK and len(word) == 1 and not word.isalnum()


def is_emoji(word: str) -> bool:
    return is_symbol(word) and word >= "\U0001f300"
