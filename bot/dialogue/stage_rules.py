"""What a reply that is no command means at each stage."""

from bot.dialogue.reading import Kind
from bot.dialogue.state import (
    Act,
    AddToInbox,
    Aside,
    Choose,
    Effect,
    GoTo,
    QuestionSent,
    Record,
    Said,
    Sentence,
    Situation,
    Stage,
    Topic,
    Turn,
    say,
)

MAX_MISSES = 3


def respond(situation: Situation, said: Said) -> Turn:
    topic, kind = situation.topic, said.reading.kind
    if situation.aside is Aside.STAFF and kind is not Kind.COURTESY:
        # A "3" or a "yes" may answer the nurse rather than the questionnaire.
        if topic and kind is Kind.ANSWER:
            # Never capped: until the question goes again, no answer can count.
            return Turn((AddToInbox(),), say("noted", "not_recorded"), ask=True)
        return pass_on()
    if topic is None:
        return _between_screenings(situation, said)
    if situation.aside is Aside.APPOINTMENT and _could_be_either(topic, said):
        return Turn(lines=say("which_one"), ask=True, idle=True)
    if topic.stage is Stage.LOCKED:
        return pass_on() if kind is Kind.REMARK else Turn(ask=True, idle=True)
    if kind is Kind.COURTESY:
        # "Thanks" after LATER must not bring the question straight back.
        return Turn() if topic.snoozed else repeat(situation)
    if situation.asked is not QuestionSent.YES:
        return pass_on() if kind is Kind.REMARK else _not_asked(situation, topic, said)
    return _STAGES[topic.stage](situation, topic, said) or _miss(topic, said)


def pass_on(*then: str) -> Turn:
    return Turn((AddToInbox(),), say("noted", *then), ask=True, idle=True)


def repeat(situation: Situation) -> Turn:
    """Ask again, unless the question is on its way: a second copy could draw a second answer."""
    if situation.asked in (QuestionSent.SOON, QuestionSent.AFTER_REPLY):
        return Turn()
    return Turn(ask=True, idle=situation.asked is QuestionSent.YES)


def answer(situation: Situation, topic: Topic, code: int | None, *, echo: bool) -> Turn:
    if situation.asked is not QuestionSent.YES:
        return repeat(situation)
    form, position = topic.questions, topic.position
    lines: tuple[Sentence, ...] = ()
    if code is None:
        lines = say("skipped")
    elif echo or topic.amending:
        lines = (Sentence("recorded", {"answer": form.label(position, code)}),)
    if position < len(form.instrument.items):
        return Turn((Record(position, code), GoTo(position + 1)), lines, ask=True)
    closing = say("corrected") if topic.amending else say("closing", "may_correct")
    return Turn((Record(position, code), Act.FINISH), (*lines, *closing))


def _could_be_either(topic: Topic, said: Said) -> bool:
    kind = said.reading.kind
    # An appointment text offers no digits, so one on the open scale can only be an answer.
    return kind in (Kind.YES, Kind.NO) or (kind is Kind.ANSWER and topic.stage is Stage.CONSENT)


def _not_asked(situation: Situation, topic: Topic, said: Said) -> Turn:
    kind = said.reading.kind
    if topic.snoozed and kind is Kind.YES:
        return Turn()  # "OK" to our "we will text you tomorrow"
    if kind is Kind.ANSWER and topic.stage is Stage.QUESTION and situation.asked is QuestionSent.NO:
        return Turn(lines=say("not_recorded"), ask=True)
    return repeat(situation)


def _between_screenings(situation: Situation, said: Said) -> Turn:
    kind = said.reading.kind
    if kind is Kind.YES and situation.aside is Aside.APPOINTMENT and situation.appointment:
        confirmed = Sentence("confirmed", {"when": situation.appointment})
        return Turn((Act.CONFIRM,), (confirmed,), idle=True)
    if kind is Kind.COURTESY or said.acknowledges:
        return Turn()
    if kind is Kind.REMARK:
        return pass_on()
    if situation.aside is Aside.APPOINTMENT and situation.appointment:
        return pass_on("which_one")
    if kind is not Kind.NO and situation.can_consent and not situation.can_check:
        return Turn((Act.ASK_CONSENT,), ask=True, idle=True)
    return pass_on("nothing_open")


def _agrees(said: Said) -> bool:
    return said.reading.kind is Kind.YES or said.reading.value == 1


def _consent(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    if _agrees(said):
        thanks = "thanks" if topic.screening_waits else "consent_given"
        return Turn((Act.CONSENT,), say(thanks), ask=True)
    if said.reading.kind is Kind.NO or said.reading.value == 2:
        return Turn((Act.DECLINE, AddToInbox("declined")), say("consent_declined"))
    return None


def _choice(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    value = said.reading.value
    return Turn((Choose(value - 1),), ask=True) if value and value <= len(topic.names) else None


def _invitation(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    if topic.snoozed and said.acknowledges:
        return Turn()
    if _agrees(said):
        return Turn((Act.BEGIN,), ask=True)
    return (
        Turn((Act.STOP_REMINDERS,), say("not_now"), idle=True)
        if said.reading.kind is Kind.NO
        else None
    )


def _identity(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    kind = said.reading.kind
    kept: tuple[Effect, ...] = (AddToInbox(),) * (kind is Kind.REMARK and not said.brief)
    if said.year is not None and topic.birth_year is not None:
        if said.year in (topic.birth_year, topic.birth_year % 100):
            return Turn((Act.BEGIN, *kept), ask=True)
    elif kind is Kind.REMARK:
        return pass_on()
    elif kind is Kind.NO:
        return Turn((Act.STOP_REMINDERS,), say("not_now"), idle=True)
    elif topic.snoozed and said.acknowledges:
        return Turn()
    if topic.misses + 1 >= MAX_MISSES:
        return Turn((Act.LOCK, *kept), ask=True)
    return Turn((Act.MISS, *kept), say("wrong_year") * (said.year is not None), ask=True)


def _question(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    reading = said.reading
    if reading.kind is not Kind.ANSWER:
        return None
    return answer(situation, topic, reading.value, echo=reading.lenient or bool(situation.aside))


def _miss(topic: Topic, said: Said) -> Turn:
    remark = said.reading.kind is Kind.REMARK
    misses = topic.misses + 1
    if misses == MAX_MISSES:
        return Turn((Act.MISS, AddToInbox("stuck")), say("missed_thrice"), ask=True, idle=True)
    keys = ["noted"] * remark + ["missed_twice"] * (misses > 1) or ["missed_once"]
    return Turn((Act.MISS, *[AddToInbox()] * remark), say(*keys), ask=True, idle=True)


_STAGES = {
    Stage.CONSENT: _consent,
    Stage.CHOICE: _choice,
    Stage.INVITATION: _invitation,
    Stage.IDENTITY: _identity,
    Stage.QUESTION: _question,
}
