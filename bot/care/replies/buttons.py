"""Reads a pressed button. Its data is `subject:id:version:meaning`."""

import re
from dataclasses import replace

from sqlalchemy import ColumnElement, select

from bot.care.core.clinic import Work
from bot.care.follow_ups import booking
from bot.care.outbox import patient_texts
from bot.care.replies.load_context import Context
from bot.dialogue.prompts import Buttons, clarification_buttons
from bot.dialogue.reading import Awaited, Command, Kind, Reading
from bot.dialogue.state import Clarification, QuestionSent
from storage.models.messages import Message

# The subject is a conversation and its turn, a follow-up and its sequence, or a closed question
# and the second at which it was asked.
_DATA = re.compile(r"([cfq]):([0-9]{1,18}):([0-9]{1,9}):([0-9]{1,3}|[a-z]{1,12})")
_LAST_COPIES = 3


def for_clarification(work: Work, context: Context, question: Clarification) -> Buttons:
    """Return the buttons of a closed question that is being asked now."""
    rows = clarification_buttons(patient_texts.for_patient(work, context.patient), question)
    data = f"q:{int(work.now.timestamp())}:0"
    return [[(label, f"{data}:{means}") for label, means in row] for row in rows]


def press(work: Work, context: Context, data: str) -> tuple[str, Reading] | None:
    """Return a button's label and meaning, if we sent it to this contact and it is current.

    A button says what it answers, whatever we have sent since, so the situation is set to match.
    """
    match = _DATA.fullmatch(data)
    if match is None or context.situation.opted_out or context.situation.on_hold:
        return None
    subject, version, means = int(match[2]), int(match[3]), match[4]
    if match[1] == "c":
        carried_by = _conversation(context, subject, version)
    elif match[1] == "f":
        carried_by = _follow_up(context, subject, version, means)
    else:
        last = context.answers
        carried_by = Message.id == last.id if last and context.situation.clarification else None
    label = None if carried_by is None else _label(work, context, carried_by, data)
    return None if label is None else (label, meaning(means))


def _conversation(context: Context, id_: int, turn: int) -> ColumnElement[bool] | None:
    conversation, situation = context.conversation, context.situation
    current = conversation and (conversation.id, conversation.turn) == (id_, turn)
    # A press would show its label in the chat, which a screening by link must not.
    if not current or situation.sent is QuestionSent.NO or situation.by_link:
        return None
    # The press proves that the question arrived, even if Telegram told us that it had failed.
    context.situation = replace(
        situation,
        awaited=Awaited.QUESTION,
        sent=QuestionSent.YES,
        question_was_last=True,
        clarification=None,
        staff_wrote=False,
    )
    return Message.conversation_id == id_


def _follow_up(context: Context, id_: int, sequence: int, means: str) -> ColumnElement[bool] | None:
    follow_up = context.follow_ups.get(id_)
    if not follow_up or follow_up.sequence != sequence:
        return None
    if follow_up.reply is booking.REPLIES.get(means):
        return None
    context.situation = replace(
        context.situation,
        awaited=Awaited.APPOINTMENT,
        last_appointment_id=id_,
        is_quoted=True,
        clarification=None,
    )
    return Message.follow_up_id == id_


def _label(work: Work, context: Context, carried_by: ColumnElement[bool], data: str) -> str | None:
    sent = select(Message.extras).where(Message.contact_id == context.contact.id, carried_by)
    for extras in work.session.scalars(sent.order_by(Message.id.desc()).limit(_LAST_COPIES)).all():
        for label, offered in (pair for row in (extras or {}).get("buttons", []) for pair in row):
            if offered == data:
                return str(label)
    return None


def meaning(means: str) -> Reading:
    """Return the reading of a button's code or word."""
    if means.isdigit():
        return Reading(Kind.ANSWER, int(means))
    if means in (Kind.YES, Kind.NO):
        return Reading(Kind(means))
    return Reading(Kind.COMMAND, command=Command(means))
