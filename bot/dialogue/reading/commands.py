"""Commands, and the small words of a conversation."""

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Command, Kind, Reading

_PADDING = ("around_command", "courtesy", "yes", "no")


def bare_command(message: Matcher) -> Reading | None:
    """A command with nothing but politeness around it."""
    for command in Command:
        if message.is_only(command, *_PADDING) and not _contradicted(message, command):
            return Reading(Kind.COMMAND, command=command)
    return None


def _contradicted(message: Matcher, command: Command) -> bool:
    """Spanish "no confirmo" is a refusal, whereas "no, later" is a command."""
    return any(
        not message.at_edge(end) and message.ends(command, end) and not message.ends(command, start)
        for start, end in message.spans("no")
    )


def command_with_remark(message: Matcher) -> Reading | None:
    """A command among other words, which staff then read."""
    denied = frozenset(end for _, end in message.spans("command_denial"))
    found = [each for each in Command if message.has(f"{each}_in_a_sentence", denied)]
    if Command.MOVE in found:  # "I confirmed, but now I can't come"
        found = [Command.MOVE]
    return Reading(Kind.COMMAND, command=found[0], remark=True) if len(found) == 1 else None


def small_talk(message: Matcher) -> Reading | None:
    if message.is_only("opt_in", "courtesy"):
        return Reading(Kind.OPT_IN)
    if message.is_only("no", "courtesy"):
        return Reading(Kind.NO)
    if message.is_only("yes", "courtesy"):
        return Reading(Kind.YES)
    if message.is_only("courtesy"):
        return Reading(Kind.COURTESY)
    return None
