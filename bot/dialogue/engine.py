"""Decides the turn: the rules that hold in every state, then those of what we were waiting for."""

from dataclasses import replace

from bot.dialogue import appointments, clarifications, corrections, remarks, stopping
from bot.dialogue.commands import obey
from bot.dialogue.reading import Awaited, Command, Kind
from bot.dialogue.reply_cap import MAX_IDLE_REPLIES, capped
from bot.dialogue.stage_rules import respond
from bot.dialogue.state import Said, Situation
from bot.dialogue.turn import (
    Act,
    AddToInbox,
    ForStaff,
    Sentence,
    SwitchLanguage,
    Turn,
    pass_on,
    say,
)

_NOISE = (Kind.REACTION, Kind.AUTO_REPLY, Kind.EMPTY)


def decide(situation: Situation, said: Said) -> Turn:
    """Return what to do about one message, and what to say."""
    turn = remarks.with_remark(_turn(situation, said), situation, said)
    if situation.maybe_stop and _shows_wish_to_go_on(turn, said):
        turn = replace(turn, effects=(Act.CARRY_ON, *turn.effects))
    if situation.topic and situation.topic.snoozed and turn.idle and turn.lines:
        turn = replace(turn, ask=False)  # they asked for a break from the questions
    return capped(turn, situation, said)


def _turn(situation: Situation, said: Said) -> Turn:
    if turn := stopping.sure_stop_or_start(situation, said):
        return turn
    kind = said.reading.kind
    if not situation.known:
        return _stranger(situation, said)
    if kind in _NOISE and not said.media:
        to_staff = situation.awaited is Awaited.STAFF and kind is not Kind.EMPTY
        return Turn().kept(ForStaff.REPLY_TO_STAFF) if to_staff else Turn()
    if situation.opted_out or situation.on_hold:
        return Turn() if kind is Kind.COURTESY else Turn().kept(_why_kept(said))
    if turn := stopping.unsure_stop(situation, said):
        return turn
    if said.media:
        return Turn((AddToInbox(ForStaff.MEDIA),), say("only_text"), ask=True, idle=True)
    if said.edit:
        lines = say("noted", "edited") if situation.topic else say("noted")
        return Turn((AddToInbox(ForStaff.EDIT),), lines, ask=True, idle=True)
    if situation.awaited is Awaited.STAFF:
        return _reply_to_staff(situation, said)
    return clarifications.settle(situation, said) or _in_context(situation, said)


def _in_context(situation: Situation, said: Said) -> Turn:
    reading = said.reading
    if said.repeat and not situation.by_link:
        return Turn(lines=say("counted_once"), ask=True, idle=True)
    if reading.kind is Kind.LANGUAGE:
        return _switch_language(said)
    if reading.kind is Kind.CORRECTION:
        return corrections.correct(situation, said)
    # An opt-out that comes this far is a CANCEL about an appointment.
    if reading.command in (Command.CONFIRM, Command.MOVE) or reading.kind is Kind.OPT_OUT:
        return appointments.reply(situation, said)
    if reading.kind in (Kind.COMMAND, Kind.OPT_IN):
        return obey(situation, said)
    return respond(situation, said)


def _reply_to_staff(situation: Situation, said: Said) -> Turn:
    """Whatever answers a nurse is for her to read, and is never an answer or a command."""
    kind, reason = said.reading.kind, ForStaff.REPLY_TO_STAFF
    if kind is Kind.COURTESY:
        return Turn().kept(reason)
    if said.reading.command is Command.HELP:
        return obey(situation, said).kept(reason)
    if situation.topic and kind is Kind.UNCLEAR:
        # Never capped: until the question goes again, no answer can count.
        return replace(pass_on("not_recorded", reason=reason), idle=False)
    return pass_on(reason=reason)


def _switch_language(said: Said) -> Turn:
    language = said.reading.language
    assert language is not None
    if not said.language_ready:
        lines = (Sentence("language_not_ready", language=language),)
        return Turn((AddToInbox(),), lines, idle=True)
    return Turn((SwitchLanguage(language),), say("language_set"), ask=True, idle=True)


def _stranger(situation: Situation, said: Said) -> Turn:
    kind = said.reading.kind
    if kind in _NOISE and not said.media:
        return Turn()
    turn = Turn(lines=(Sentence("unknown_sender", language=said.reading.language),), idle=True)
    # It may be a patient on a new phone, so staff see it. A flood is cut short.
    if kind in (Kind.OPT_IN, Kind.COURTESY) or situation.idle_replies >= MAX_IDLE_REPLIES:
        return turn
    return turn.kept(ForStaff.UNKNOWN_SENDER)


def _why_kept(said: Said) -> ForStaff:
    if said.media:
        return ForStaff.MEDIA
    return ForStaff.EDIT if said.edit else ForStaff.REMARK


def _shows_wish_to_go_on(turn: Turn, said: Said) -> bool:
    if Act.CARRY_ON in turn.effects or said.outdated or said.edit:
        return False
    asked_for_it = said.reading.kind is Kind.OPT_IN or said.reading.command is Command.CHECK
    begins = Act.CHECK in turn.effects or turn.makes_progress
    return asked_for_it or begins
