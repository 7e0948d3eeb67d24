"""What a reply that is no command means at each stage."""

from bot.dialogue import by_link, extra_questions
from bot.dialogue.reading import Awaited, Kind
from bot.dialogue.reading.scale import asks_how_often, code_for_no
from bot.dialogue.state import QuestionSent, Said, Situation, Stage, Topic
from bot.dialogue.turn import (
    Act,
    AddToInbox,
    Choose,
    ForStaff,
    GoTo,
    Record,
    Sentence,
    Turn,
    pass_on,
    say,
)

MAX_MISSES = 3
FIRST_FULL_YEAR = 1900


def respond(situation: Situation, said: Said) -> Turn:
    """Return the turn for an answer, a yes or no, thanks or a remark."""
    topic, kind = situation.topic, said.reading.kind
    if topic is None:
        return _between_screenings(situation, said)
    if situation.awaited is Awaited.APPOINTMENT and _could_be_either(topic, said):
        return Turn(lines=say("which_one"), ask=True, idle=True).kept(ForStaff.NOT_COUNTED)
    if kind is Kind.REMARK and said.year is None:
        return pass_on()
    if topic.stage is Stage.LOCKED:
        return Turn(ask=True, idle=True).kept(ForStaff.NOT_COUNTED)
    if kind is Kind.COURTESY:
        # "Thanks" after LATER must not bring the question straight back.
        return Turn() if topic.snoozed else ask_again(situation)
    if topic.by_link:
        return _typed_to_a_link(situation, topic, said)
    if situation.sent is not QuestionSent.YES:
        return _not_sent(situation, topic, said)
    return _STAGES[topic.stage](situation, topic, said) or _miss(topic)


def ask_again(situation: Situation) -> Turn:
    """Ask again, unless the question is on its way: a second copy could draw a second answer."""
    if situation.sent in (QuestionSent.SOON, QuestionSent.AFTER_REPLY):
        return Turn()
    return Turn(ask=True, idle=situation.sent is QuestionSent.YES)


def answer(situation: Situation, topic: Topic, code: int | None, *, echo: bool) -> Turn:
    """Store the open question's answer and move on. A skip keeps an answer given before."""
    if topic.by_link:
        return by_link.not_by_text(situation)
    if situation.sent is not QuestionSent.YES:
        return ask_again(situation).kept(ForStaff.NOT_COUNTED)
    form, position = topic.questions, topic.position
    before = topic.answers.get(position)
    lines: tuple[Sentence, ...] = ()
    if code is None and before is not None:
        code, lines = before, (Sentence("kept", {"answer": form.label(position, before)}),)
    elif code is None:
        lines = say("skipped")
    elif before not in (None, code):
        values = {"number": position, "answer": form.label(position, code)}
        lines = (Sentence("changed", values),)
    elif echo or topic.amending:
        lines = (Sentence("recorded", {"answer": form.label(position, code)}),)
    if position < len(form.instrument.items):
        return Turn((Record(position, code), GoTo(position + 1)), lines, ask=True)
    return _after_last_answer(topic, Record(position, code), lines)


def _after_last_answer(topic: Topic, record: Record, lines: tuple[Sentence, ...]) -> Turn:
    closing = say("corrected") if topic.amending else say("closing", "may_correct")
    if topic.at_extra_question:
        closing = extra_questions.closing(topic.questions, record)
    return Turn((record, Act.FINISH), (*lines, *closing))


def _could_be_either(topic: Topic, said: Said) -> bool:
    kind = said.reading.kind
    # An appointment text offers no digits, so one on the open scale can only be an answer.
    return kind in (Kind.YES, Kind.NO) or (kind is Kind.ANSWER and topic.stage is Stage.CONSENT)


def _typed_to_a_link(situation: Situation, topic: Topic, said: Said) -> Turn:
    if said.acknowledges:
        return Turn()
    if said.reading.kind is Kind.NO and topic.stage is not Stage.QUESTION:
        return _not_now()
    return pass_on() if said.reading.kind is Kind.REMARK else by_link.not_by_text(situation)


def _not_sent(situation: Situation, topic: Topic, said: Said) -> Turn:
    kind = said.reading.kind
    if topic.snoozed and kind is Kind.YES:
        return Turn()  # "OK" to our "we will text you tomorrow"
    at_question = kind is Kind.ANSWER and topic.stage is Stage.QUESTION
    if at_question and situation.sent is QuestionSent.NO:
        return Turn(lines=say("not_recorded"), ask=True).kept(ForStaff.NOT_COUNTED)
    return ask_again(situation).kept(ForStaff.NOT_COUNTED)


def _between_screenings(situation: Situation, said: Said) -> Turn:
    kind = said.reading.kind
    accepts = _agrees(said) or said.year is not None
    if situation.invitation_expired and situation.can_check and accepts:
        return Turn((Act.CHECK,), ask=True)
    if kind is Kind.COURTESY or said.acknowledges:
        return Turn()
    if kind is Kind.REMARK:
        return pass_on()
    if situation.awaited is Awaited.APPOINTMENT:
        return pass_on("which_one")
    if kind is not Kind.NO and situation.can_consent and not situation.can_check:
        return Turn((Act.ASK_CONSENT,), ask=True, idle=True)
    return pass_on("nothing_open")


def _agrees(said: Said) -> bool:
    return said.reading.kind is Kind.YES or said.reading.value == 1


def _consent(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    if _agrees(said):
        return Turn((Act.CONSENT,), say("consent_given"), ask=True)
    if said.reading.kind is Kind.NO or said.reading.value == 2:
        return Turn((Act.DECLINE, AddToInbox(ForStaff.DECLINED)), say("consent_declined"))
    return None


def _choice(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    value = said.reading.value
    if not value or value > len(topic.names):
        return None
    if value - 1 in topic.unavailable:
        return Turn((AddToInbox(),), say("cannot_check", "noted"), idle=True)
    return Turn((Choose(value - 1),), ask=True)


def _invitation(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    if topic.snoozed and said.acknowledges:
        return Turn()
    if _agrees(said):
        return Turn((Act.BEGIN,), ask=True)
    return _not_now() if said.reading.kind is Kind.NO else None


def _not_now() -> Turn:
    return Turn((Act.STOP_REMINDERS,), say("not_now"), idle=True)


def _identity(situation: Situation, topic: Topic, said: Said) -> Turn:
    """Only a whole year is a wrong guess: a "1" or an age is asked about again."""
    kind, year, born = said.reading.kind, said.year, topic.birth_year or 0
    # Two digits cost no try when wrong, so they count only as the first reply.
    first_reply = not (topic.misses or situation.idle_replies)
    if year == born or (first_reply and year == born % 100):
        turn = Turn((Act.BEGIN,), ask=True)
    elif year is not None and year >= FIRST_FULL_YEAR:
        last_try = topic.misses + 1 >= MAX_MISSES
        turn = Turn((Act.LOCK,), ask=True)
        if not last_try:
            turn = Turn((Act.MISS,), say("wrong_year"), ask=True)
    elif kind is Kind.NO:
        turn = _not_now()
    elif topic.snoozed and said.acknowledges:
        turn = Turn()
    elif topic.misses:
        turn = Turn(ask=True, idle=True).kept(ForStaff.NOT_COUNTED)
    else:
        turn = Turn(lines=say("year_again"), idle=True).kept(ForStaff.NOT_COUNTED)
    return turn.kept() if kind is Kind.REMARK and not said.brief else turn


def _question(situation: Situation, topic: Topic, said: Said) -> Turn | None:
    reading, language = said.reading, topic.questions.wording.language
    if reading.kind is Kind.ANSWER:
        interrupted = situation.staff_wrote or not situation.question_was_last
        return answer(situation, topic, reading.value, echo=reading.lenient or interrupted)
    if reading.kind in (Kind.YES, Kind.NO) and not situation.question_was_last:
        return ask_again(situation).kept(ForStaff.NOT_COUNTED)  # it may answer our later text
    if reading.kind in (Kind.YES, Kind.NO) and topic.at_extra_question:
        code = extra_questions.code_for(topic.questions, topic.position, reading)
        return None if code is None else answer(situation, topic, code, echo=True)
    if reading.kind is Kind.NO and (code := code_for_no(topic.choices, language)) is not None:
        return answer(situation, topic, code, echo=True)
    if reading.kind in (Kind.YES, Kind.NO):
        key = "how_often" if asks_how_often(topic.choices, language) else "how_much"
        return Turn(lines=say(key), ask=True, idle=True).kept(ForStaff.NOT_COUNTED)
    return None


def _miss(topic: Topic) -> Turn:
    misses = topic.misses + 1
    if misses == MAX_MISSES:
        return Turn(
            (Act.MISS, AddToInbox(ForStaff.STUCK)), say("missed_thrice"), ask=True, idle=True
        )
    lines = say("missed_once" if misses == 1 else "missed_twice")
    return Turn((Act.MISS, AddToInbox(ForStaff.NOT_COUNTED)), lines, ask=True, idle=True)


_STAGES = {
    Stage.CONSENT: _consent,
    Stage.CHOICE: _choice,
    Stage.INVITATION: _invitation,
    Stage.IDENTITY: _identity,
    Stage.QUESTION: _question,
}
