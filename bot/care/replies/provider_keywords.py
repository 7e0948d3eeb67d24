"""Follows Twilio when it says that it has answered a keyword, which may be the clinic's own."""

from dataclasses import replace

from bot.channels.messages import Keyword
from bot.dialogue.reading import Command, Kind, Reading
from bot.dialogue.turn import Turn

_SAID_BY_TWILIO = frozenset({"help", "opted_in", "nothing_open"})


def reread(reading: Reading, keyword: Keyword | None, opted_out: bool) -> Reading:
    """Return what a message means, given the keyword that Twilio took it for."""
    if keyword is Keyword.HELP:
        return Reading(Kind.COMMAND, command=Command.HELP, red_flags=reading.red_flags)
    # YES is one of Twilio's words for START, but from someone who never left it is an answer.
    if keyword is Keyword.START and (opted_out or reading.kind not in (Kind.YES, Kind.ANSWER)):
        return Reading(Kind.OPT_IN, red_flags=reading.red_flags)
    return reading


def without_repeats(turn: Turn) -> Turn:
    """Return the turn without what Twilio has just said. After START, an open question follows."""
    lines = tuple(line for line in turn.lines if line.key not in _SAID_BY_TWILIO)
    was_help = any(line.key == "help" for line in turn.lines)
    return replace(turn, lines=lines, ask=turn.ask and not was_help)
