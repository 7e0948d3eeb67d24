"""Replies that stop the texts: an opt-out, a wrong number, news of a death."""

from collections.abc import Sequence

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Kind, Reading, RedFlag

TWILIO_KEYWORDS = frozenset(
    ("stop", "stopall", "unsubscribe", "cancel", "end", "quit", "revoke", "optout")
)


def stopping(messages: Sequence[Matcher], flags: Sequence[RedFlag]) -> Reading | None:
    """The reason to stop, in any language, if the reply gives one."""
    opted_out = [message for message in messages if _opts_out(message)]
    if any(_tells_of_death(message, flags) for message in messages):
        return Reading(Kind.DEATH, also_opt_out=bool(opted_out))
    if any(_is_wrong_number(message) for message in messages):
        return Reading(Kind.WRONG_NUMBER, also_opt_out=bool(opted_out))
    if not opted_out:
        return None
    padding = ("opt_out", "opt_out_alone", "around_opt_out", "messages")
    bare = any(len(message) in message.reach(padding) for message in opted_out)
    return Reading(Kind.OPT_OUT, remark=not bare)


def _opts_out(message: Matcher) -> bool:
    meant = message.without("not_an_opt_out")
    if meant.is_only("opt_out_alone", "around_opt_out"):
        return True
    return meant.has("opt_out", frozenset(end for _, end in meant.spans("opt_out_denial")))


def _tells_of_death(message: Matcher, flags: Sequence[RedFlag]) -> bool:
    if not message.without("not_a_death").has("death"):
        return False
    if message.has("writing_for_the_patient"):
        return True
    # "My husband died" and "he died and I want to die too" come from a living patient.
    return not message.has("someone_else") and RedFlag.SELF_HARM not in flags


def _is_wrong_number(message: Matcher) -> bool:
    meant = message.without("not_a_wrong_number")
    return meant.has("wrong_person") or (
        meant.has("wrong_number") and not message.has("mistyped_answer")
    )
