"""Signs of infection, a clot, an emergency or self-harm."""

from collections.abc import Sequence

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.tokens import BREAK
from bot.dialogue.reading.types import RedFlag

_MOST_SERIOUS_FIRST = (RedFlag.EMERGENCY, RedFlag.SELF_HARM, RedFlag.INFECTION)
_MAX_LIST = 8


def red_flags(messages: Sequence[Matcher]) -> tuple[RedFlag, ...]:
    """The flags raised in any language."""
    raised: set[RedFlag] = set()
    for whole in messages:
        message = whole.without("boilerplate") if whole.has("automatic") else whole
        meant = message.without("harmless")
        denied = _denied(meant)
        # Only signs are sought this loosely: "they stop and I feel fine" must not opt out.
        message, meant = message.run_on(), meant.run_on()
        raised.update(
            flag for flag in RedFlag if meant.has(flag, denied) or message.has(f"{flag}_regardless")
        )
    return tuple(flag for flag in _MOST_SERIOUS_FIRST if flag in raised)


def _denied(message: Matcher) -> frozenset[int]:
    """The words straight after a denial, and along a list that it governs.

    Only "or" carries a denial on: "no fever, redness or pain" denies three things, whereas
    "no fever, chest pain" reports one.
    """
    starts = {end for _, end in message.spans("denial")}
    for at in sorted(starts):
        listed: list[int] = []
        for _ in range(_MAX_LIST):
            ends = message.ends("deniable", at)
            if not ends:
                break
            at = max(ends)
            if at < len(message) and message.words[at] == BREAK:
                at += 1
            if joined := message.ends("or", at):
                starts.update(listed, joined)
                at = max(joined)
            listed.append(at)
    return frozenset(
        at
        for start in starts
        for at in range(start, max(message.ends("deniable", start), default=start + 1))
    )
