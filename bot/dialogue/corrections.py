"""What a correction does: it changes the answer that it is about, and says which."""

from bot.dialogue import by_link
from bot.dialogue.state import Clarification, Clarify, Said, Situation
from bot.dialogue.turn import ForStaff, GoTo, Record, Sentence, Turn, pass_on


def correct(situation: Situation, said: Said) -> Turn:
    """Return the turn for a new answer to an earlier question. The open one is asked again."""
    topic, position, code = situation.correctable, said.reading.position, said.reading.value
    if topic and topic.by_link:
        return by_link.not_corrected(situation)
    if topic is None or position not in topic.answers or code is None or said.overtaken:
        return pass_on()
    assert position is not None
    form = topic.questions
    values = {"number": position, "answer": form.label(position, code)}
    if not said.reading.sure:
        question = form.wording.question(form.item(position).number)
        turn = Turn(
            lines=(Sentence("ask_correction", {**values, "question": question}),),
            clarify=Clarification(Clarify.CORRECTION, position, code),
            idle=True,
        )
        return turn.kept(ForStaff.NOT_COUNTED if not said.reading.remark else ForStaff.REMARK)
    turn = Turn((Record(position, code),), (Sentence("changed", values),))
    if topic is not situation.topic or topic.snoozed:
        return turn
    # A new turn, so that nothing counts for the open question until it has been sent again.
    return Turn((*turn.effects, GoTo(topic.position)), turn.lines, ask=True)
