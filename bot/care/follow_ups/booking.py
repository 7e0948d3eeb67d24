"""Visits and calls: booked, moved, cancelled and attended, with the texts that go with them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, time, timedelta
from uuid import uuid4

from sqlalchemy import select

from bot.care.alerts import calls, cautions, lifecycle, reopening
from bot.care.core import audit, locks, validation
from bot.care.core.clinic import Work
from bot.care.follow_ups import calendar_invites, times
from bot.care.outbox import patient_texts, queue
from bot.care.screenings import scheduler
from bot.care.screenings.scheduler import Obstacle
from bot.errors import Refused
from bot.send_window import local_moment
from bot.settings import email_address
from storage.models.alerts import FollowUp, FollowUpKind, FollowUpReply, FollowUpStatus
from storage.models.messages import Message, Purpose, Reason
from storage.models.patients import Patient, PatientStatus

MAX_MINUTES = 480
REPLIES = {"confirm": FollowUpReply.CONFIRMED, "move": FollowUpReply.WANTS_TO_MOVE}


@dataclass(frozen=True)
class Slot:
    """`starts_at` without a time zone is the clinic's local time."""

    kind: FollowUpKind
    starts_at: datetime
    staff_name: str
    staff_email: str | None = None
    place: str = ""
    minutes: int = 30


def slot_of(follow_up: FollowUp) -> Slot:
    """Return a follow-up's kind, time, place and person as a slot."""
    return Slot(**{name: getattr(follow_up, name) for name in Slot.__dataclass_fields__})


def checked(work: Work, slot: Slot) -> Slot:
    """Return the slot as it would be stored, or raise `Refused` naming a bad field."""
    start = slot.starts_at
    if not 0 <= start.year - work.now.year + 1 <= 6:
        raise Refused("Choose a time within the next five years.", field="starts_at")
    if start.tzinfo is None:
        zone = work.settings.zone
        start = start.replace(tzinfo=zone)
        if start.astimezone(UTC).astimezone(zone).time() != start.time():
            raise Refused("The clocks go forward over that time.", field="starts_at")
    if start <= work.now:
        raise Refused("That time has passed.", field="starts_at")
    if not 0 < slot.minutes <= MAX_MINUTES:
        raise Refused(f"The length must be 1 to {MAX_MINUTES} minutes.", field="minutes")
    try:
        address = email_address(slot.staff_email.strip()) if slot.staff_email else None
    except ValueError as error:
        raise Refused(f"That is not an address: {error}.", field="staff_email") from None
    return replace(
        slot,
        starts_at=start.astimezone(UTC),
        staff_name=validation.line(
            slot.staff_name, "staff_name", "name of who sees the patient", 80
        ),
        staff_email=address,
        place=validation.line(slot.place, "place", "place", 160, required=False),
    )


def clashes(
    work: Work, patient_id: int, slot: Slot, ignoring: int | None = None
) -> Sequence[FollowUp]:
    """List the bookings at the same time for this patient or for the same member of staff."""
    slot = checked(work, slot)
    start = slot.starts_at
    nearby = work.session.scalars(
        select(FollowUp)
        .where(
            FollowUp.status == FollowUpStatus.BOOKED,
            FollowUp.starts_at < start + timedelta(minutes=slot.minutes),
            FollowUp.starts_at > start - timedelta(minutes=MAX_MINUTES),
        )
        .order_by(FollowUp.starts_at)
    )
    return [
        other
        for other in nearby
        if other.id != ignoring
        and other.starts_at + timedelta(minutes=other.minutes) > start
        and (
            other.patient_id == patient_id
            or other.staff_name.casefold() == slot.staff_name.casefold()
            or (other.staff_email or "-").lower() == (slot.staff_email or "").lower()
        )
    ]


def still_to_come(work: Work, patient_id: int) -> Sequence[FollowUp]:
    """Return a patient's booked follow-ups that have not begun, soonest first."""
    theirs = select(FollowUp).where(
        FollowUp.patient_id == patient_id,
        FollowUp.status == FollowUpStatus.BOOKED,
        FollowUp.starts_at > work.now,
    )
    return work.session.scalars(theirs.order_by(FollowUp.starts_at)).all()


def book(
    work: Work,
    patient_id: int,
    slot: Slot,
    alert_id: int | None = None,
    *,
    texted: bool = True,
    by: str,
) -> FollowUp:
    """Book a follow-up, and acknowledge its alert. Unless `texted`, the patient is sent nothing.

    Neither a clash nor a closed clinic stops it: the caller warns of those.
    """
    slot = checked(work, slot)
    patient = locks.patient(work, patient_id)
    if alert_id is not None:
        if lifecycle.lock(work, alert_id).patient_id != patient.id:
            raise Refused("That alert is about another patient.", field="alert")
        alert = lifecycle.acknowledge(work, alert_id, by=by)
        if slot.kind is FollowUpKind.VISIT:
            lifecycle.note_contact(work, alert)
    follow_up = FollowUp(
        patient=patient,
        alert_id=alert_id,
        uid=f"{uuid4()}@limbcheck",
        booked_at=work.now,
        booked_by=by,
        texted=texted,
        **vars(slot),
    )
    work.session.add(follow_up)
    work.session.flush()
    _announce(work, follow_up, "booked")
    calendar_invites.invite(work, follow_up)
    audit.record(work, by, "booked a follow-up", patient.id, f"follow-up {follow_up.id}")
    return follow_up


def move(
    work: Work, follow_up_id: int, slot: Slot, *, texted: bool | None = None, by: str
) -> FollowUp:
    """Change a follow-up. The patient is texted as before, unless `texted` says otherwise."""
    slot = checked(work, slot)
    follow_up = _booked(work, follow_up_id)
    before, switches = slot_of(follow_up), texted not in (None, follow_up.texted)
    if slot == before and not switches:
        return follow_up
    if switches:
        follow_up.texted = not follow_up.texted
    follow_up.sequence += 1
    if before.staff_email != slot.staff_email:
        calendar_invites.cancel(work, follow_up)
    for name, value in vars(slot).items():
        setattr(follow_up, name, value)
    unseen = replace(before, staff_email=slot.staff_email, minutes=slot.minutes) == slot
    # Any change makes the buttons of the last text stale.
    needs_buttons = follow_up.patient.channel == "telegram" and follow_up.reply is None
    if needs_buttons or switches or not unseen:
        follow_up.reply = None
        _announce(work, follow_up, "moved" if _was_told(work, follow_up) else "booked")
    calendar_invites.invite(work, follow_up)
    audit.record(work, by, "moved a follow-up", follow_up.patient_id, f"follow-up {follow_up.id}")
    return follow_up


def cancel(work: Work, follow_up_id: int, *, by: str) -> FollowUp:
    """Cancel a follow-up, tell those who knew of it, and reopen its alert if need be."""
    follow_up = _booked(work, follow_up_id)
    follow_up.status, follow_up.remind_at = FollowUpStatus.CANCELLED, None
    follow_up.sequence += 1
    _recall_texts(work, follow_up)
    if _was_told(work, follow_up):
        _text(work, follow_up, "appointment_cancelled")
    calendar_invites.cancel(work, follow_up)
    reopening.follow_up_fell_through(work, follow_up, by=by)
    audit.record(
        work, by, "cancelled a follow-up", follow_up.patient_id, f"follow-up {follow_up.id}"
    )
    return follow_up


def record_attendance(work: Work, follow_up_id: int, attended: bool, *, by: str) -> FollowUp:
    """Record whether the patient came. A miss may reopen the follow-up's alert."""
    follow_up = lock(work, follow_up_id)
    if follow_up.status is FollowUpStatus.CANCELLED:
        raise Refused("That follow-up was cancelled.")
    if not attended and follow_up.starts_at > work.now:
        raise Refused("That follow-up is still to come, so it cannot have been missed.")
    was_missed = follow_up.status is FollowUpStatus.MISSED
    follow_up.status = FollowUpStatus.ATTENDED if attended else FollowUpStatus.MISSED
    if attended and follow_up.alert_id:
        calls.note_attendance(work, follow_up.alert_id, by=by)
    elif not (attended or was_missed):
        reopening.follow_up_fell_through(work, follow_up, by=by)
    follow_up.remind_at = None
    _recall_texts(work, follow_up)
    detail = f"follow-up {follow_up.id}: {follow_up.status}"
    audit.record(work, by, "recorded attendance", follow_up.patient_id, detail)
    return follow_up


def remind(work: Work, follow_up_id: int) -> None:
    """Text the reminder if it is due, unless the patient has asked for another time."""
    follow_up = lock(work, follow_up_id)
    if follow_up.remind_at and follow_up.remind_at <= work.now:
        follow_up.remind_at = None
        if follow_up.reply is not FollowUpReply.WANTS_TO_MOVE:
            _text(work, follow_up, "appointment_reminder")


def tell_again(work: Work, patient: Patient) -> None:
    """Text unanswered bookings again, since those to an old number may never have arrived."""
    if scheduler.contact_obstacle(patient) is None:
        for follow_up in still_to_come(work, patient.id):
            if follow_up.reply is None:
                _announce(work, follow_up, "booked")


def why_not_texted(follow_up: FollowUp) -> str | None:
    """Return why the patient gets no text about this follow-up, or None if they get one."""
    if not follow_up.texted:
        return "booked without texting"
    patient = follow_up.patient
    # A patient who has died is discharged, and their family may still have the phone.
    discharged = patient.status is PatientStatus.DISCHARGED
    obstacle = Obstacle.DISCHARGED if discharged else scheduler.contact_obstacle(patient)
    return None if obstacle is None else scheduler.OBSTACLES[obstacle]


def warning(work: Work, follow_up: FollowUp) -> str | None:
    """Return what staff must do if no text is going to the patient about this follow-up."""
    why, caution = why_not_texted(follow_up), cautions.for_patient(work, follow_up.patient)
    if why:
        advice = caution.sentence if caution else "Please tell them yourself."
        return f"The patient gets no text ({why}). {advice}"
    return f"Texts to the patient are waiting. {caution.sentence}" if caution else None


def lock(work: Work, follow_up_id: int) -> FollowUp:
    """Lock a follow-up's patient, and read the follow-up afresh. Refuse if there is none."""
    patient_id = work.session.scalar(select(FollowUp.patient_id).where(FollowUp.id == follow_up_id))
    if patient_id is None:
        raise Refused(f"There is no follow-up {follow_up_id}.")
    locks.patient(work, patient_id)
    return work.session.get_one(FollowUp, follow_up_id, populate_existing=True)


def _booked(work: Work, follow_up_id: int) -> FollowUp:
    follow_up = lock(work, follow_up_id)
    if follow_up.status is not FollowUpStatus.BOOKED:
        raise Refused(f"That follow-up is already {follow_up.status}.")
    return follow_up


def _announce(work: Work, follow_up: FollowUp, key: str) -> None:
    _recall_texts(work, follow_up)
    _text(work, follow_up, key)
    window, zone = work.settings.send_window, follow_up.patient.zone
    eve = follow_up.starts_at.astimezone(zone).date() - timedelta(days=1)
    told_on = window.next_open(work.now, zone).astimezone(zone).date()
    # Nine in the morning at the earliest, even for a window that never closes.
    morning = window.next_open(local_moment(eve, time(9), zone), zone)
    follow_up.remind_at = morning if follow_up.texted and told_on < eve else None


def _text(work: Work, follow_up: FollowUp, key: str) -> None:
    patient = follow_up.patient
    if patient.contact is None or why_not_texted(follow_up) or follow_up.starts_at <= work.now:
        return
    texts = patient_texts.for_patient(work, patient)
    when = times.for_patient(work, texts, follow_up)
    appointment = texts.render(follow_up.kind.value, staff=follow_up.staff_name, when=when)
    lines, buttons = [texts.render(key, appointment=appointment, when=when)], []
    if follow_up.status is FollowUpStatus.BOOKED:
        if follow_up.place and follow_up.kind is FollowUpKind.VISIT:
            lines.append(texts.render("place", place=follow_up.place.rstrip(".")))
        lines.append(texts.render("confirm_or_move"))
        data = f"f:{follow_up.id}:{follow_up.sequence}"
        buttons = [[(texts.render(f"button_{word}"), f"{data}:{word}") for word in REPLIES]]
    queue.text(
        work,
        patient.contact,
        patient,
        Purpose.FOLLOW_UP,
        " ".join(lines),
        buttons=buttons,
        expires_at=follow_up.starts_at,
        follow_up_id=follow_up.id,
    )


def _recall_texts(work: Work, follow_up: FollowUp) -> None:
    texts = (Message.follow_up_id == follow_up.id, Message.purpose == Purpose.FOLLOW_UP)
    queue.cancel(work, *texts, why=Reason.REPLACED)


def _was_told(work: Work, follow_up: FollowUp) -> bool:
    texts = (Message.follow_up_id == follow_up.id, Message.purpose == Purpose.FOLLOW_UP)
    left = select(Message.id).where(*texts, Message.handed_at.is_not(None)).limit(1)
    return work.session.scalar(left) is not None
