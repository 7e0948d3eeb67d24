"""Texts that a phone writes by itself: reactions and automatic replies."""

import re
from collections.abc import Sequence

from bot.dialogue.reading.language import Language
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.tokens import fold, split

_MAX_HEAD = 10
_CLOSING = {"“": "”", "«": "»", "„": "“", '"': '"'}
_OPENING = re.compile(f"[{''.join(_CLOSING)}]")
_SINGLE_QUOTES = re.compile(r"""\A([^'‘“"«]{1,60} )['‘](.*)['’]\Z""", re.DOTALL)


def after_reaction(text: str, languages: Sequence[Language]) -> str | None:
    """What follows a reaction and the text it quotes (usually nothing); None if not a reaction."""
    folded = fold(_SINGLE_QUOTES.sub(r"\1“\2”", text))
    quote = _OPENING.search(folded)
    head = split(folded[: quote.start()] if quote else folded)
    words = [word for word in head if word.isalpha()]
    names = ["reaction"] if quote else ["reaction_to_a_picture"]
    if quote and len(words) < len(head):
        names.append("reaction_after_emoji")
    if len(words) > _MAX_HEAD:
        return None
    messages = [language.message(words) for language in languages]
    if not any(len(message) in message.ends(name, 0) for message in messages for name in names):
        return None
    if not quote:
        return ""
    _, closed, rest = folded[quote.end() :].rpartition(_CLOSING[quote.group()])
    return rest if closed else ""  # a long quotation is cut short


def is_automatic(message: Matcher) -> bool:
    """Nobody reads an automatic reply, so any word about health rules one out."""
    automatic = message.has("automatic") or message.is_only("away", "around_away", "courtesy")
    return automatic and not message.without("boilerplate").has("health")
