"""When we stay silent: after an opt-out, and past a daily cap that ends auto-responder loops."""

from dataclasses import replace

from bot.dialogue.state import Said, Situation
from bot.dialogue.turn import Act, Turn, say

# Replies a day to messages that lead nowhere. An unknown sender gets one.
MAX_IDLE_REPLIES = 6


def limit(situation: Situation) -> int:
    """Return how many replies that lead nowhere this contact may have in a day."""
    return MAX_IDLE_REPLIES if situation.known else 1


def capped(turn: Turn, situation: Situation, said: Said) -> Turn:
    """Return the turn silenced, or with notice that it is the last, as the limits require.

    `Turn.past_cap` stays set only if the reply uses up its kind's one exemption.
    """
    if situation.opted_out and Act.OPT_IN not in turn.effects:
        return _silenced(turn)
    if situation.on_hold and not (turn.warning or Act.OPT_OUT in turn.effects):
        return _silenced(turn)
    if said.provider_confirms and Act.OPT_OUT in turn.effects:
        return _silenced(turn)
    left = limit(situation) - situation.idle_replies
    if turn.idle and left <= 0:
        exempt = turn.past_cap and turn.past_cap not in situation.answered_past_cap
        return turn if exempt else _silenced(turn)
    if turn.idle and left == 1 and situation.known and turn.speaks:
        notice = say("going_quiet")
        turn = replace(
            turn, lines=(*notice, *turn.lines) if turn.clarify else (*turn.lines, *notice)
        )
    # An unknown sender's one warning is used up whether or not the cap was reached.
    return turn if not situation.known else replace(turn, past_cap=None)


def _silenced(turn: Turn) -> Turn:
    # A request that is never sent must not count as one that went unanswered.
    effects = tuple(effect for effect in turn.effects if effect is not Act.ASK_CONSENT)
    return Turn(effects, idle=turn.idle)
