"""Reads a wish to stop the texts, and how sure that reading is.

A stop phrase is sure when it is about us: it names our texts, or stands alone. When its clause is
about something else, such as a bandage, it is no opt-out. Between the two it is unsure.
"""

from collections.abc import Sequence
from enum import IntEnum, auto

from bot.dialogue.reading.matcher import Match, Matcher
from bot.dialogue.reading.types import Awaited, Expectation, Kind, Reading

TWILIO_KEYWORDS = frozenset(
    ("stop", "stopall", "unsubscribe", "cancel", "end", "quit", "revoke", "optout")
)
_PADDING = ("opt_out", "opt_out_alone", "around_opt_out", "messages")


class _About(IntEnum):
    SOMETHING_ELSE = auto()
    UNCLEAR = auto()
    US = auto()


def opt_out(messages: Sequence[Matcher], expecting: Expectation) -> Reading | None:
    """Return the surest opt-out that any language finds."""
    found = [_opt_out(message.dropping("expletive"), expecting) for message in messages]
    return max(filter(None, found), key=lambda each: each.sure, default=None)


def maybe_opt_out(message: Matcher) -> Reading | None:
    """Return an unsure opt-out for a remark that complains of our texts or nearly spells STOP."""
    meant = message.without("not_an_opt_out")
    if len(message) == 1 and _nearly_stop(message):
        return Reading(Kind.OPT_OUT, sure=False, rules=("one letter away from STOP",))
    if match := meant.first("maybe_opt_out", meant.after("opt_out_denial")):
        return Reading(Kind.OPT_OUT, sure=False, rules=(match.rule,))
    return None


def _opt_out(message: Matcher, expecting: Expectation) -> Reading | None:
    meant = message.without("not_an_opt_out")
    bare = len(message) in message.reach(_PADDING)
    if meant.is_only("opt_out_alone", "around_opt_out"):
        about, rule = _About.US, "opt_out_alone is the whole reply"
    elif matches := list(meant.matches("opt_out", meant.after("opt_out_denial"))):
        about, rule = max((_what_about(meant, match), match.rule) for match in matches)
    else:
        return None
    if about is _About.SOMETHING_ELSE:
        return None
    sure = about is _About.US
    explicit = meant.has("names_us") or meant.has("plain_stop")
    if not explicit and _could_answer_something_else(meant, expecting):
        sure = False
    may_cancel = bool(expecting.appointments) and message.has("cancel") and not explicit
    return Reading(Kind.OPT_OUT, sure=sure, remark=not bare, may_cancel=may_cancel, rules=(rule,))


def _could_answer_something_else(message: Matcher, expecting: Expectation) -> bool:
    """A "no more" may answer the nurse, and a "please cancel" may be about an appointment."""
    if expecting.awaited in (Awaited.STAFF, Awaited.APPOINTMENT):
        return True
    return bool(expecting.appointments) and message.has("cancel")


def _what_about(message: Matcher, match: Match) -> _About:
    """Judge what a stop phrase is about, from its subject, its object and the rest of the reply."""
    clause = message.clause_around(match.start, match.end)
    phrase, after = range(match.start, match.end), range(match.end, clause.stop)
    topic = message.places("other_topic") - {match.start}  # "cut me loose" is about no cut

    def holds(name: str, places: range) -> bool:
        return not message.places(name).isdisjoint(places)

    if holds("asks_who", clause) and not holds("plain_stop", phrase):
        return _About.UNCLEAR if holds("messages", clause) else _About.SOMETHING_ELSE
    has_subject = any(at in topic for at in range(clause.start, match.start))
    if has_subject and message.ends("needs_no_subject", match.start):
        return _About.US if holds("messages", clause) else _About.SOMETHING_ELSE
    # "Remove me from the yoga group" has an object of its own, unless that is something of ours.
    foreign = message.ends("another_object", match.end) and not holds("our_object", after)
    if foreign and not holds("messages", clause) and not holds("contacting", phrase):
        return _About.UNCLEAR if topic.isdisjoint(after) else _About.SOMETHING_ELSE
    if holds("names_us", clause) or holds("plain_stop", phrase):
        return _About.US
    elsewhere = message.has("names_us")
    if not topic.isdisjoint(after) and not message.ends("opens_a_clause", match.end):
        return _About.UNCLEAR if elsewhere else _About.SOMETHING_ELSE
    if elsewhere or not topic or holds("speaks_to_us", phrase):
        return _About.US
    return _About.SOMETHING_ELSE if holds("pronoun", clause) else _About.UNCLEAR


def _nearly_stop(message: Matcher) -> bool:
    (word,) = message.words
    if not word.isalpha() or message.has("near_stop_but_a_word"):
        return False
    shorter, longer = sorted((word, "stop"), key=len)
    if len(word) == len("stop"):
        return sum(typed != meant for typed, meant in zip(word, "stop", strict=True)) == 1
    return any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))
