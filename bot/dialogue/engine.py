"""Decides the turn: the rules that hold in every state, then those of the open topic."""

from dataclasses import replace

from bot.dialogue.commands import obey
from bot.dialogue.reading import Kind
from bot.dialogue.stage_rules import respond
from bot.dialogue.state import (
    Act,
    AddToInbox,
    Effect,
    Said,
    Sentence,
    Situation,
    Stage,
    Turn,
    Urgent,
    say,
)

# Replies a day to messages that lead nowhere. Past it, two auto-responders fall silent.
MAX_IDLE_REPLIES = 6

_NOISE = (Kind.REACTION, Kind.AUTO_REPLY, Kind.EMPTY)
_HOLDS = {Kind.WRONG_NUMBER: Act.WRONG_NUMBER, Kind.DEATH: Act.DEATH}


def decide(situation: Situation, said: Said) -> Turn:
    turn = _turn(situation, said)
    if said.reading.red_flags:
        turn = _with_red_flag(turn, situation, said)
    elif said.reading.remark and not any(isinstance(effect, AddToInbox) for effect in turn.effects):
        told = say("noted") if turn.speaks and Act.OPT_OUT not in turn.effects else ()
        turn = replace(turn, effects=(*turn.effects, AddToInbox()), lines=(*told, *turn.lines))
    if situation.topic and situation.topic.snoozed and turn.idle and turn.lines:
        turn = replace(turn, ask=False)  # they asked for a break from the questions
    if _must_be_silent(turn, situation, said):
        # A request that is never sent must not count as one that went unanswered.
        effects = tuple(effect for effect in turn.effects if effect is not Act.ASK_CONSENT)
        return Turn(effects, idle=turn.idle)
    return turn


def _turn(situation: Situation, said: Said) -> Turn:
    reading = said.reading
    holds = reading.kind in _HOLDS and situation.known and not situation.on_hold
    if reading.kind is Kind.OPT_OUT or (reading.also_opt_out and not holds):
        return _opt_out(situation, said)
    if situation.opted_out:
        wants_in = reading.kind is Kind.OPT_IN or said.bare_yes
        if wants_in and not (said.outdated or said.edit):
            return _opt_in(situation)
    if not situation.known:
        return _stranger(situation, said)
    if holds:
        effects = (_HOLDS[reading.kind], *[Act.OPT_OUT] * reading.also_opt_out)
        return Turn(effects, say(reading.kind.value))
    if reading.kind in _NOISE and not said.media:
        return Turn()
    if situation.opted_out or situation.on_hold:
        return Turn() if reading.kind is Kind.COURTESY else Turn((AddToInbox(_why_kept(said)),))
    if said.media or said.edit:
        key = "only_text" if said.media else "edited" if situation.topic else "noted"
        return Turn((AddToInbox(_why_kept(said)),), say(key), ask=True, idle=True)
    if reading.kind in (Kind.COMMAND, Kind.OPT_IN):
        return obey(situation, said)
    return respond(situation, said)


def _opt_out(situation: Situation, said: Said) -> Turn:
    if said.outdated:
        return Turn((AddToInbox(),))
    shown: tuple[Effect, ...] = (AddToInbox("opted_out"),) * (
        situation.known and not situation.opted_out
    )
    return Turn((Act.OPT_OUT, *shown), say("opted_out"), idle=not situation.known)


def _opt_in(situation: Situation) -> Turn:
    if not situation.known or situation.on_hold:
        return Turn((Act.OPT_IN,))
    if situation.topic is None and situation.can_consent:
        return Turn((Act.OPT_IN, Act.ASK_CONSENT), ask=True)
    consenting = situation.topic is not None and situation.topic.stage is Stage.CONSENT
    return Turn((Act.OPT_IN,), () if consenting else say("opted_in"), ask=True)


def _stranger(situation: Situation, said: Said) -> Turn:
    kind = said.reading.kind
    if kind in _NOISE and not said.media:
        return Turn()
    # It may be a patient on a new phone, so staff see it. A flood is cut short.
    keep = kind not in (Kind.OPT_IN, Kind.COURTESY) and situation.idle_replies < MAX_IDLE_REPLIES
    return Turn((AddToInbox("unknown_sender"),) * keep, say("unknown_sender"), idle=True)


def _why_kept(said: Said) -> str:
    return "media" if said.media else "edit" if said.edit else "remark"


def _with_red_flag(turn: Turn, situation: Situation, said: Said) -> Turn:
    flags = said.reading.red_flags
    warning = Sentence(flags[0].value if situation.known else "unknown_sender_urgent")
    if turn.idle and Act.OPT_OUT not in turn.effects:
        # The alert carries their words, and the open question can wait.
        return Turn((Urgent(flags),), warning=warning, idle=said.repeated or not situation.known)
    effects = (*turn.effects, Urgent(flags))
    if Act.OPT_OUT in turn.effects:
        return replace(turn, effects=effects, lines=(warning, *turn.lines))
    return replace(turn, effects=effects, warning=warning)


def _must_be_silent(turn: Turn, situation: Situation, said: Said) -> bool:
    if situation.opted_out:
        return Act.OPT_IN not in turn.effects
    if said.provider_confirms and Act.OPT_OUT in turn.effects:
        return True
    if turn.idle:
        return situation.idle_replies >= (MAX_IDLE_REPLIES if situation.known else 1)
    return False
