"""What an opt-out, an opt-in, a wrong number or news of a death does."""

from dataclasses import replace

from bot.dialogue.reading import Awaited, Kind, Subject
from bot.dialogue.state import Clarification, Clarify, Said, Situation, Stage
from bot.dialogue.turn import Act, AddToInbox, ForStaff, Turn, say

_HOLDS = {Kind.WRONG_NUMBER: Act.WRONG_NUMBER, Kind.DEATH: Act.DEATH}


def sure_stop_or_start(situation: Situation, said: Said) -> Turn | None:
    """Return the turn for a message that surely stops the texts or starts them again."""
    reading = said.reading
    holds = reading.sure and reading.kind in _HOLDS and situation.known and not situation.on_hold
    if holds and not (reading.also_opt_out and said.outdated):
        turn = hold(reading.kind)
        return turn.also(Act.OPT_OUT) if reading.also_opt_out else turn
    if reading.also_opt_out or _is_sure_opt_out(said):
        return opt_out(situation, said)
    wants_in = reading.kind is Kind.OPT_IN or said.bare_yes
    if situation.opted_out and wants_in and not (said.outdated or said.edit):
        return _opt_in(situation)
    return None


def unsure_stop(situation: Situation, said: Said) -> Turn | None:
    """Return the turn for a message that may mean stop: texts wait, and a person is told."""
    reading = said.reading
    if reading.kind is Kind.DEATH:
        # No closed question can be put kindly here.
        effects = (Act.MAYBE_STOP, AddToInbox(ForStaff.MAYBE_DEATH), Act.PRIORITISE)
        return Turn(effects, say("sorry_for_loss"), idle=True, past_cap="grief")
    if reading.kind is Kind.WRONG_NUMBER:
        return _ask(Clarify.WRONG_NUMBER, ForStaff.MAYBE_WRONG_NUMBER)
    if reading.kind is not Kind.OPT_OUT:
        return None
    if reading.may_cancel and situation.awaited is Awaited.APPOINTMENT:
        return None
    return _ask(Clarify.OPT_OUT, ForStaff.MAYBE_OPT_OUT)


def hold(kind: Kind) -> Turn:
    """Return the turn for a sure wrong number or death."""
    return Turn((_HOLDS[kind],), say(kind.value))


def opt_out(situation: Situation, said: Said) -> Turn:
    """Return the turn for a sure opt-out."""
    reading = said.reading
    if said.outdated and not situation.opted_out:
        return Turn().kept()
    turn = Turn((Act.OPT_OUT,), say("opted_out"), idle=not situation.known)
    if situation.opted_out or not situation.known:
        return turn
    turn = turn.kept(ForStaff.OPTED_OUT_OR_CANCELLING if reading.may_cancel else ForStaff.OPTED_OUT)
    return turn.also(Act.PRIORITISE) if reading.subject is Subject.GRIEF else turn


def _is_sure_opt_out(said: Said) -> bool:
    reading = said.reading
    if reading.kind is not Kind.OPT_OUT or not reading.sure:
        return False
    # Twilio enforces a bare CANCEL whatever we make of it. Telegram does not.
    return said.provider_confirms or not reading.may_cancel


def _ask(kind: Clarify, reason: ForStaff) -> Turn:
    turn = Turn((Act.MAYBE_STOP, AddToInbox(reason)), say(f"ask_{kind}"), idle=True)
    return replace(turn, clarify=Clarification(kind), past_cap=kind)


def _opt_in(situation: Situation) -> Turn:
    if not situation.known or situation.on_hold:
        return Turn((Act.OPT_IN,))
    if situation.topic is None and situation.can_consent:
        return Turn((Act.OPT_IN, Act.ASK_CONSENT), ask=True)
    consenting = situation.topic is not None and situation.topic.stage is Stage.CONSENT
    return Turn((Act.OPT_IN,), () if consenting else say("opted_in"), ask=True)
