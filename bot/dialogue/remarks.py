"""Adds to any turn what the patient's own words call for: a warning, the inbox, an explanation."""

from dataclasses import replace

from bot.dialogue.reading import Concern, Kind, Subject
from bot.dialogue.state import Said, Situation, Stage
from bot.dialogue.turn import Act, AddToInbox, ForStaff, Sentence, Turn, Urgent, say

# These already say that the clinic has the message, and whom to ring.
_PASSED_ON = {"noted", "only_text", "sorry_for_loss", "missed_thrice", "language_not_ready"}
_COVERED_BY_AN_ALERT = (Act.MISS, AddToInbox(ForStaff.REMARK), AddToInbox(ForStaff.NOT_COUNTED))


def with_remark(turn: Turn, situation: Situation, said: Said) -> Turn:
    """Return the turn with everything that was not used as an answer or command seen to."""
    reading = said.reading
    if reading.red_flags:
        return _with_red_flag(turn, situation, said)
    if not situation.known:
        return _stranger_with_concern(turn, said) if reading.concern else turn
    if reading.remark:
        turn = _passed_on(turn)
    elif situation.staff_wrote and (reading.lenient or reading.kind in (Kind.YES, Kind.NO)):
        turn = turn.kept(ForStaff.REPLY_TO_STAFF)  # "not yet" may be a second text to the nurse
    if turn.speaks and not ends_the_texts(turn):
        turn = _with_language_offer(_about_subject(turn, situation, said), said)
    return _with_concern(turn, reading.concern) if reading.concern else turn


def ends_the_texts(turn: Turn) -> bool:
    """Say whether nothing more may be texted after this turn."""
    return any(effect in (Act.OPT_OUT, Act.WRONG_NUMBER, Act.DEATH) for effect in turn.effects)


def _passed_on(turn: Turn) -> Turn:
    if turn.inbox not in (None, ForStaff.NOT_COUNTED):
        return turn
    effects = [effect for effect in turn.effects if not isinstance(effect, AddToInbox)]
    turn = replace(turn, effects=(*effects, AddToInbox()))
    told = not _PASSED_ON.isdisjoint(line.key for line in turn.lines)
    if told or ends_the_texts(turn) or turn.past_cap == "help" or not turn.speaks:
        return turn
    return replace(turn, lines=(*say("noted"), *turn.lines))


def _about_subject(turn: Turn, situation: Situation, said: Said) -> Turn:
    topic = situation.topic
    match said.reading.subject:
        case Subject.GRIEF if not turn.makes_progress:
            return replace(turn, lines=say("sorry_for_loss"), ask=False, clarify=None)
        case Subject.HELPER if topic and topic.form:
            return turn.also(Act.MARK_ASSISTED)
        case Subject.CALL_ME:
            return replace(turn, past_cap=turn.past_cap or "call_me")
        case Subject.SENDER:
            return replace(turn, lines=(*say("who_we_are"), *turn.lines))
        case Subject.INSTRUCTIONS if topic and topic.stage is Stage.QUESTION and turn.idle:
            instructions = {"instructions": topic.questions.wording.instructions}
            return replace(turn, lines=(Sentence("instructions", instructions), *turn.lines))
    return turn


def _with_language_offer(turn: Turn, said: Said) -> Turn:
    reading = said.reading
    if reading.kind is Kind.LANGUAGE or not (
        reading.language and said.language_ready and turn.idle
    ):
        return turn
    offer = Sentence("language_offer", language=reading.language)
    return replace(turn, lines=(offer, *turn.lines))


def _with_concern(turn: Turn, concern: Concern) -> Turn:
    """Make the inbox item a priority, and add the number to ring for this kind of worry."""
    turn = turn.kept().also(Act.PRIORITISE)
    if concern is Concern.MEDICAL and turn.lines == say("sorry_for_loss"):
        return turn  # it gives both numbers already, and "if this is getting worse" would jar
    advice = say(f"concern_{concern}")
    if not turn.speaks:
        return replace(turn, lines=(*say("noted"), *advice), idle=True, past_cap=concern)
    # The advice goes after "we passed it on", but a closed question stays last.
    lines = (*advice, *turn.lines) if turn.clarify else (*turn.lines, *advice)
    return replace(turn, lines=lines, past_cap=concern)


def _stranger_with_concern(turn: Turn, said: Said) -> Turn:
    if Act.OPT_OUT in turn.effects:
        return turn.kept(ForStaff.UNKNOWN_SENDER).also(Act.PRIORITISE)
    lines = (Sentence("unknown_sender_urgent", language=said.reading.language),)
    turn = replace(turn, lines=lines, past_cap="concern")
    return turn.also(Act.PRIORITISE) if turn.inbox else turn


def _with_red_flag(turn: Turn, situation: Situation, said: Said) -> Turn:
    flags, written_in = said.reading.red_flags, said.reading.language
    warning: tuple[Sentence, ...]
    if not situation.known:
        warning = (Sentence("unknown_sender_urgent", language=written_in),)
    elif written_in:
        warning = (Sentence(flags[0].value, language=written_in), Sentence(flags[0].value))
    else:
        warning = say(flags[0].value)
    if Act.OPT_OUT in turn.effects:
        return replace(turn.also(Urgent(flags)), lines=(*warning, *turn.lines))
    if not turn.idle:
        return replace(turn.also(Urgent(flags)), warning=warning)
    # The alert carries their words, and the open question can wait.
    covered = (*_COVERED_BY_AN_ALERT, AddToInbox(ForStaff.UNKNOWN_SENDER), Act.ASK_CONSENT)
    effects = [effect for effect in turn.effects if effect not in covered]
    about_appointment = turn.past_cap in ("confirmed", "move_requested", "appointment")
    return Turn(
        (*effects, Urgent(flags)),
        turn.lines if about_appointment else (),
        clarify=turn.clarify if about_appointment else None,
        warning=warning,
        idle=said.already_alerted or not situation.known,
        past_cap=None if situation.known else "warning",
    )
