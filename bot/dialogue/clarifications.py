"""What the reply to one of our closed questions does."""

from dataclasses import replace

from bot.dialogue import appointments, corrections, stopping
from bot.dialogue.commands import restart
from bot.dialogue.reading import Command, Kind
from bot.dialogue.state import Clarification, Clarify, Said, Situation, Stage
from bot.dialogue.turn import Act, ForStaff, Turn, pass_on, say

_ABOUT_STOPPING = (Clarify.OPT_OUT, Clarify.WRONG_NUMBER)


def settle(situation: Situation, said: Said) -> Turn | None:
    """Return the turn for a reply to the closed question. None if it is about something else."""
    asked, reading = situation.clarification, said.reading
    if asked is None:
        return None
    if asked.kind is Clarify.WHICH_APPOINTMENT and (turn := appointments.chosen(situation, said)):
        return turn
    if asked.kind is Clarify.RESTART and reading.command is Command.RESTART:
        return _yes(situation, asked, said)
    if reading.kind is Kind.NO and asked.kind is not Clarify.WHICH_APPOINTMENT:
        return _no(situation, asked)
    if reading.kind is Kind.YES and not (reading.lenient and asked.kind in _ABOUT_STOPPING):
        return _yes(situation, asked, said)
    if reading.kind in (Kind.ANSWER, Kind.UNCLEAR, Kind.YES, Kind.NO):
        # A "1" may mean yes, so it neither settles this nor answers the questionnaire.
        if situation.topic and situation.topic.stage is Stage.QUESTION:
            return Turn(lines=say("not_recorded"), ask=True).kept(ForStaff.NOT_COUNTED)
        return pass_on()
    return None


def _yes(situation: Situation, asked: Clarification, said: Said) -> Turn:
    topic = situation.topic
    match asked.kind:
        case Clarify.OPT_OUT:
            return stopping.opt_out(situation, said)
        case Clarify.WRONG_NUMBER:
            return stopping.hold(Kind.WRONG_NUMBER)
        case Clarify.RESTART if topic and topic.stage is Stage.QUESTION:
            return restart(topic)
        case Clarify.CORRECTION:
            reading = replace(said.reading, value=asked.code, position=asked.position)
            return corrections.correct(situation, replace(said, reading=reading))
        case Clarify.APPOINTMENT:
            return appointments.answer(situation, asked.appointment_ids[0], coming=True)
    return pass_on()


def _no(situation: Situation, asked: Clarification) -> Turn:
    if asked.kind in _ABOUT_STOPPING:
        return Turn((Act.CARRY_ON,), say("carrying_on"), ask=True, idle=True)
    if asked.kind is Clarify.APPOINTMENT:
        return appointments.answer(situation, asked.appointment_ids[0], coming=False)
    return Turn(lines=say("nothing_changed"), ask=True, idle=True)
