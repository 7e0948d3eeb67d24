"""What a reply about an appointment does. Every answer from us names the date."""

from collections.abc import Sequence

from bot.dialogue.reading import Awaited, Command, Kind
from bot.dialogue.state import Appointment, Clarification, Clarify, Said, Situation
from bot.dialogue.turn import AnswerAppointment, ForStaff, Sentence, Turn, pass_on


def reply(situation: Situation, said: Said) -> Turn:
    """Return the turn for CONFIRM, MOVE or the like, asking which appointment if need be."""
    reading = said.reading
    coming = reading.command is Command.CONFIRM
    candidates = _candidates(situation, said)
    if not candidates:
        return pass_on()
    sure = reading.sure or reading.kind is Kind.OPT_OUT
    if not sure and (len(candidates) > 1 or _needs_no_asking(situation, candidates[0], coming)):
        return pass_on()
    if len(candidates) > 1:
        turn = _ask_which(candidates, Command.CONFIRM if coming else Command.MOVE)
        return turn.kept(ForStaff.NOT_COUNTED if coming and not reading.remark else ForStaff.REMARK)
    (appointment,) = candidates
    # After a text about a cancelled one, even CONFIRM may be about that.
    about_another = situation.last_appointment_id not in (None, appointment.id)
    if not sure or (about_another and reading.appointment is None):
        return Turn(
            lines=(Sentence("ask_appointment", {"when": appointment.when}),),
            clarify=Clarification(Clarify.APPOINTMENT, appointment_ids=(appointment.id,)),
            idle=True,
            past_cap="appointment",
        ).kept()
    return answer(situation, appointment.id, coming=coming)


def chosen(situation: Situation, said: Said) -> Turn | None:
    """Return the turn for a choice from our menu of appointments, by number or by date."""
    asked, reading = situation.clarification, said.reading
    assert asked is not None
    if reading.kind is Kind.ANSWER and reading.value:
        chosen_id = asked.appointment_ids[reading.value - 1]
    elif reading.appointment and reading.command is None:
        chosen_id = next(a.id for a in situation.appointments if a.starts_at == reading.appointment)
    else:
        return None
    return answer(situation, chosen_id, coming=asked.command is Command.CONFIRM)


def answer(situation: Situation, appointment_id: int, *, coming: bool) -> Turn:
    """Record whether they can come, if the appointment still stands."""
    appointment = next((a for a in situation.appointments if a.id == appointment_id), None)
    if appointment is None:
        return pass_on()
    turn = Turn(
        (AnswerAppointment(appointment.id, coming),),
        (Sentence("confirmed" if coming else "move_requested", {"when": appointment.when}),),
        ask=True,
        idle=appointment.answered and appointment.confirmed == coming,
        past_cap="confirmed" if coming else "move_requested",
    )
    return turn if coming else turn.kept(ForStaff.MOVE_REQUEST)


def _candidates(situation: Situation, said: Said) -> Sequence[Appointment]:
    """Return the appointments that the reply could be about."""
    every, last_id = situation.appointments, situation.last_appointment_id
    if named := [each for each in every if each.starts_at == said.reading.appointment]:
        return named
    if not any(each.id == last_id for each in every):
        unanswered = [each for each in every if not each.answered]
        return (unanswered or every) if said.reading.command is Command.CONFIRM else every
    if situation.clarification or situation.is_quoted:
        return [each for each in every if each.id == last_id]
    return [each for each in every if each.id == last_id or not each.answered]


def _needs_no_asking(situation: Situation, appointment: Appointment, coming: bool) -> bool:
    """A "see you soon", well after they have answered, is only for staff to read."""
    asked_already = situation.clarification is not None
    settled = appointment.answered and (coming or not appointment.confirmed)
    return asked_already or (settled and situation.awaited is not Awaited.APPOINTMENT)


def _ask_which(candidates: Sequence[Appointment], command: Command) -> Turn:
    menu = "\n".join(f"{number} {each.when}" for number, each in enumerate(candidates, 1))
    ids = tuple(each.id for each in candidates)
    return Turn(
        lines=(Sentence(f"which_to_{command}", {"menu": menu}),),
        clarify=Clarification(Clarify.WHICH_APPOINTMENT, appointment_ids=ids, command=command),
        idle=True,
        past_cap="appointment",
    )
