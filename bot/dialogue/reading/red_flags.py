"""Signs of infection, a clot, an emergency or self-harm."""

from collections.abc import Sequence

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.tokens import BREAK
from bot.dialogue.reading.types import RedFlag

_MOST_SERIOUS_FIRST = (RedFlag.EMERGENCY, RedFlag.SELF_HARM, RedFlag.INFECTION)
_MAX_LIST = 8
_TERSE = 7  # words


def red_flags(messages: Sequence[Matcher]) -> tuple[tuple[RedFlag, ...], tuple[str, ...]]:
    """Return the flags raised in any language, most serious first, and the rule for each."""
    raised: dict[RedFlag, str] = {}
    for whole in messages:
        message = whole.without("boilerplate") if whole.has("automatic") else whole
        meant = message.without("harmless")
        denied = denied_places(meant)
        # Only signs are sought this loosely: "they stop and I feel fine" must not opt out.
        message, meant = message.run_on(), meant.run_on()
        for flag in RedFlag:
            if match := meant.first(flag, denied) or message.first(f"{flag}_regardless"):
                raised.setdefault(flag, match.rule)
    flags = tuple(flag for flag in _MOST_SERIOUS_FIRST if flag in raised)
    return flags, tuple(raised[flag] for flag in flags)


def rest_on_ambiguous_words(messages: Sequence[Matcher]) -> bool:
    """Say whether every flag comes from an ambiguous word, in a clause about no symptom."""
    return not red_flags([_without_ambiguous_words(message) for message in messages])[0]


def _without_ambiguous_words(message: Matcher) -> Matcher:
    # Two such words bear each other out, as in "red streaks".
    symptoms = message.places("makes_it_a_symptom") | message.places("ambiguous")
    alone = {
        at
        for at in message.places("ambiguous")
        if (symptoms - {at}).isdisjoint(message.clause_around(at, at + 1))
    }
    # A short message has no room to give a word another sense.
    return message.blanking(alone) if len(message.dropping("courtesy")) > _TERSE else message


def denied_places(message: Matcher) -> frozenset[int]:
    """Return the words straight after a denial, and along a list that it governs.

    "Or" carries a denial on: "no fever, redness or pain" denies three things, whereas
    "no fever, chest pain" reports one. "And" carries it only from one mild sign to another.
    """
    starts = {end for _, end in message.spans("denial")}
    for at in sorted(starts):
        listed: list[int] = []
        for _ in range(_MAX_LIST):
            ends = message.ends("deniable", at)
            if not ends:
                break
            mild, at = bool(message.ends("mild_sign", at)), max(ends)
            for joined_at in message.ends("and", at) if mild else ():
                if any(map(message.at_edge, message.ends("mild_sign", joined_at))):
                    starts.add(joined_at)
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
