"""Reads commands, and the small words of a conversation."""

from collections.abc import Collection

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Command, Kind, Reading

_PADDING = ("around_command", "courtesy", "yes", "no")


def is_keyword(message: Matcher, command: Command) -> bool:
    """Say whether the reply is the very word that our texts offer for this command."""
    return message.is_only("keywords", "courtesy") and message.has(command)


def bare_command(message: Matcher, possible: Collection[Command]) -> Reading | None:
    """Return a command that has nothing but politeness around it."""
    for command in possible:
        if message.is_only(command, *_PADDING) and not _contradicted(message, command):
            keyword = is_keyword(message, command)
            return Reading(
                Kind.COMMAND,
                command=command,
                sure=keyword or command is not Command.RESTART,
                lenient=not keyword,
                remark=command is Command.HELP and not keyword,
                rules=(f"{command} is the whole reply",),
            )
    return None


def _contradicted(message: Matcher, command: Command) -> bool:
    """Spanish "no saltar" is a refusal, whereas "no, later" is a command."""
    return any(
        not message.at_edge(end) and message.ends(command, end) and not message.ends(command, start)
        for start, end in message.spans("no")
    )


def command_with_remark(message: Matcher, possible: Collection[Command]) -> Reading | None:
    """Return the one command that stands among other words, which staff then read."""
    denied = message.after("command_denial")
    found = [
        (command, match)
        for command in possible
        if (match := message.first(f"{command}_in_a_sentence", denied))
    ]
    if len(found) != 1:
        return None
    ((command, match),) = found
    return Reading(
        Kind.COMMAND,
        command=command,
        sure=command is not Command.RESTART,
        lenient=True,
        remark=True,
        rules=(match.rule,),
    )


def small_talk(message: Matcher) -> Reading | None:
    """Return START, no, yes or thanks, when the reply holds nothing else."""
    kinds = {"opt_in": Kind.OPT_IN, "no": Kind.NO, "yes": Kind.YES, "courtesy": Kind.COURTESY}
    for name, kind in kinds.items():
        if message.is_only(name, "courtesy"):
            # "OK" may only acknowledge, where "yes" agrees.
            lenient = kind is Kind.YES and not message.has("plain_yes")
            return Reading(kind, lenient=lenient, rules=(f"{name} is the whole reply",))
    return None
