"""The texts of a screening that is answered on its page: LINK, TEXT, and answers typed anyway."""

from dataclasses import replace

from bot.dialogue.reading import Command
from bot.dialogue.remarks import ends_the_texts
from bot.dialogue.state import Links, Situation
from bot.dialogue.turn import Act, AddToInbox, ForStaff, Turn, pass_on, say

_TRIES_BEFORE_HELP = 3
# What is said instead while the questions are on the page. None is nothing.
_REWORDED = {"not_recorded": "use_link", "help": "help_by_link", "instructions": None}


def switch(situation: Situation, command: Command) -> Turn:
    """Return the turn for LINK or TEXT. The screening carries on at the same question."""
    topic, to_link = situation.topic, command is Command.LINK
    if to_link and situation.links is Links.UNAVAILABLE:
        return Turn(lines=say("no_links"), ask=True, idle=True)
    if not to_link and situation.links is Links.REQUIRED:
        return pass_on("link_only")  # they may have no way to open it
    effect = Act.USE_LINK if to_link else Act.USE_TEXT
    if topic is None or topic.form is None:
        lines = say("link_next_time" if to_link else "text_next_time")
        return Turn((effect,), lines, ask=True, idle=True)
    return Turn((effect,), ask=True, idle=topic.by_link == to_link)


def not_by_text(situation: Situation) -> Turn:
    """Return the turn for an answer typed to a question that was never texted."""
    if situation.idle_replies + 1 == _TRIES_BEFORE_HELP:
        lines = say("use_link", "missed_thrice")
        return Turn((AddToInbox(ForStaff.STUCK),), lines, ask=True, idle=True)
    return Turn(lines=say("use_link"), ask=True, idle=True).kept(ForStaff.NOT_COUNTED)


def not_corrected(situation: Situation) -> Turn:
    """Return the turn for a typed correction. Staff see it, since it changes nothing."""
    is_open = situation.correctable is situation.topic
    return pass_on("use_link" if is_open else "correct_by_link")


def reworded(turn: Turn) -> Turn:
    """Return the turn without the sentences that belong to answering by text."""
    keys = [(_REWORDED.get(line.key, line.key), line) for line in turn.lines]
    return replace(turn, lines=tuple(replace(line, key=key) for key, line in keys if key))


def still_texted(turn: Turn) -> Turn:
    """Return what goes to their phone of a turn taken on the page.

    That is a warning, a closed question, or word that the texts have stopped.
    """
    lines = turn.lines if turn.clarify or ends_the_texts(turn) else ()
    return Turn(turn.effects, lines, clarify=turn.clarify, warning=turn.warning)
