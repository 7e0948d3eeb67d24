"""What each command does."""

from bot.dialogue import by_link
from bot.dialogue.reading import Command
from bot.dialogue.stage_rules import answer, ask_again
from bot.dialogue.state import Clarification, Clarify, QuestionSent, Said, Situation, Stage, Topic
from bot.dialogue.turn import Act, AddToInbox, ForStaff, GoTo, Sentence, Turn, pass_on, say

_NOT_BEGUN = (Stage.INVITATION, Stage.IDENTITY)


def obey(situation: Situation, said: Said) -> Turn:
    """Return the turn for a command, or for START from someone who has not opted out."""
    command, topic = said.reading.command, situation.topic
    if command is Command.HELP:
        return Turn(lines=say("help"), ask=True, idle=True, past_cap="help")
    if command in (Command.LINK, Command.TEXT):
        return by_link.switch(situation, command)
    if situation.sent is QuestionSent.AFTER_REPLY:
        return Turn() if command is None else Turn().kept(ForStaff.NOT_COUNTED)
    if command is Command.BACK and situation.finished:
        return Turn((Act.REOPEN,), say("going_back"), ask=True)
    if topic is None:
        return _between_screenings(situation, said)
    if topic.stage is Stage.QUESTION:
        return _at_question(situation, topic, said)
    if command is Command.LATER and topic.stage in _NOT_BEGUN:
        return _later(topic)
    if command in (None, Command.CHECK, Command.RESTART):
        can_start = topic.stage is Stage.INVITATION and situation.sent is QuestionSent.YES
        return Turn((Act.BEGIN,), ask=True) if can_start else ask_again(situation)
    return ask_again(situation).kept(ForStaff.NOT_COUNTED)


def restart(topic: Topic) -> Turn:
    """Return the turn that goes back to the first question."""
    # A finished screening keeps its answers until each is replaced.
    effect = GoTo(1) if topic.amending else Act.BEGIN
    return Turn((effect,), say("restarting"), ask=True, idle=topic.position == 1)


def _between_screenings(situation: Situation, said: Said) -> Turn:
    command = said.reading.command
    wants_in = command is None or (command is Command.CHECK and not situation.can_check)
    if wants_in and situation.can_consent:
        return Turn((Act.ASK_CONSENT,), ask=True, idle=True)
    if command is None:
        return Turn(lines=say("nothing_open"), idle=True)
    if command not in (Command.CHECK, Command.RESTART) or not said.reading.sure:
        return pass_on("nothing_open")
    if situation.can_check:
        return Turn((Act.CHECK,), ask=True)
    return Turn((AddToInbox(),), say("cannot_check", "noted"), idle=True)


def _at_question(situation: Situation, topic: Topic, said: Said) -> Turn:
    match said.reading.command:
        case Command.SKIP:
            return answer(situation, topic, None, echo=True)
        case Command.BACK if topic.position > 1:
            return Turn((GoTo(topic.position - 1),), say("going_back"), ask=True)
        case Command.BACK:
            return Turn(lines=say("at_first_question"), ask=True, idle=True)
        case Command.RESTART if said.reading.sure or topic.amending or not topic.answers:
            return restart(topic)
        case Command.RESTART:
            return Turn(
                lines=(Sentence("ask_restart", {"count": len(topic.answers)}),),
                clarify=Clarification(Clarify.RESTART),
                idle=True,
            ).kept(ForStaff.NOT_COUNTED)
        case Command.LATER if topic.amending and not topic.at_extra_question:
            return Turn((Act.FINISH,), say("thanks"))
        case Command.LATER:
            return _later(topic)
    return ask_again(situation)


def _later(topic: Topic) -> Turn:
    return Turn((Act.SNOOZE,), say("later"), idle=topic.snoozed)
