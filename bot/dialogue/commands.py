"""What each command does."""

from bot.dialogue.reading import Command
from bot.dialogue.stage_rules import answer, pass_on, repeat
from bot.dialogue.state import (
    Act,
    AddToInbox,
    GoTo,
    QuestionSent,
    Said,
    Sentence,
    Situation,
    Stage,
    Topic,
    Turn,
    say,
)

_NOT_BEGUN = (Stage.INVITATION, Stage.IDENTITY)


def obey(situation: Situation, said: Said) -> Turn:
    """START from someone who is not opted out comes here too, with no command."""
    command, topic = said.reading.command, situation.topic
    if command is Command.HELP:
        return Turn(lines=say("help"), ask=True, idle=True)
    if command in (Command.CONFIRM, Command.MOVE):
        return _appointment(situation, command)
    if situation.asked is QuestionSent.AFTER_REPLY:
        return Turn()
    if command is Command.BACK and situation.can_amend:
        return Turn((Act.REOPEN,), say("going_back"), ask=True)
    if topic is None:
        return _between_screenings(situation, command)
    if topic.stage is Stage.QUESTION:
        return _at_question(situation, topic, command)
    if command is Command.LATER and topic.stage in _NOT_BEGUN:
        return _later(topic)
    wants_to_start = command in (None, Command.CHECK, Command.RESTART)
    if wants_to_start and topic.stage is Stage.INVITATION and situation.asked is QuestionSent.YES:
        return Turn((Act.BEGIN,), ask=True)
    return repeat(situation)


def _appointment(situation: Situation, command: Command) -> Turn:
    if situation.appointment is None:
        return pass_on()
    if command is Command.MOVE:
        effects = (Act.MOVE, AddToInbox("move_request"))
        return Turn(effects, say("move_requested"), ask=True, idle=True)
    confirmed = Sentence("confirmed", {"when": situation.appointment})
    return Turn((Act.CONFIRM,), (confirmed,), ask=True, idle=True)


def _between_screenings(situation: Situation, command: Command | None) -> Turn:
    wants_in = command is None or (command is Command.CHECK and not situation.can_check)
    if wants_in and situation.can_consent:
        return Turn((Act.ASK_CONSENT,), ask=True, idle=True)
    if command not in (Command.CHECK, Command.RESTART):
        return Turn(lines=say("nothing_open"), idle=True)
    if situation.can_check:
        return Turn((Act.CHECK,), ask=True)
    return Turn((AddToInbox(),), say("cannot_check", "noted"), idle=True)


def _at_question(situation: Situation, topic: Topic, command: Command | None) -> Turn:
    match command:
        case Command.SKIP:
            return answer(situation, topic, None, echo=True)
        case Command.BACK if topic.position > 1:
            return Turn((GoTo(topic.position - 1),), say("going_back"), ask=True)
        case Command.BACK:
            return Turn(lines=say("at_first_question"), ask=True, idle=True)
        case Command.RESTART:
            # A finished screening keeps its answers until each is replaced.
            effect = GoTo(1) if topic.amending else Act.BEGIN
            return Turn((effect,), say("restarting"), ask=True, idle=topic.position == 1)
        case Command.LATER if topic.amending:
            return Turn((Act.FINISH,), say("thanks"))
        case Command.LATER:
            return _later(topic)
    return repeat(situation)


def _later(topic: Topic) -> Turn:
    return Turn((Act.SNOOZE,), say("later"), idle=topic.snoozed)
