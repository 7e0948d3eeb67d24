"""Booking, moving and cancelling a follow-up, and recording who came."""

from collections.abc import Sequence
from datetime import datetime

from flask import url_for
from flask.typing import ResponseReturnValue
from werkzeug import Response

from bot.care.accounts import staff
from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.follow_ups import booking, closed_times, suggestions
from bot.care.follow_ups.booking import Slot
from bot.errors import Refused
from bot.web.console.base.access import Level, actor, allow, guarded, me
from bot.web.console.base.forms import Form
from bot.web.console.base.patient_pages import address_of, opened
from bot.web.console.base.request import done, found, id_given, reading, working
from bot.web.console.base.template_filters import local, moment, weekday
from storage.models.alerts import Alert, AlertKind, FollowUp, FollowUpKind

pages = guarded("follow_ups")

_SOMEONE_ELSE = "other"


@pages.route("/patients/<id:patient_id>/book", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def book(patient_id: int) -> ResponseReturnValue:
    patient, alert_id = opened(patient_id), id_given("alert")
    alert = found(Alert, alert_id) if alert_id else None
    urgent = alert is not None and alert.kind is AlertKind.URGENT
    form = _form(suggestions.suggest(reading(), patient_id, me(), urgent=urgent))
    clashes: Sequence[FollowUp] = ()
    if form.sent:
        with form.checking(starts_at="day"), working() as work:
            slot = _slot(work, form)
            locks.patient(work, patient_id)  # of two who book at once, the second sees the first
            if not _all_among(booking.still_to_come(work, patient_id), form["besides"]):
                form.refuse("", "Nothing was saved: they were booked while this page was open.")
            else:
                clashes = _unseen_clashes(work, form, patient_id, slot)
                if _accepts_hours(work, form, slot) and not clashes:
                    texted = not form.ticked("no_text")
                    booked = booking.book(
                        work, patient_id, slot, alert_id, texted=texted, by=actor()
                    )
                    return _told(work, "Follow-up booked.", booked)
    return form.page(
        "follow_ups/book.html",
        patient=patient,
        alert=alert,
        moving=None,
        clashes=_shown(clashes),
        coming=booking.still_to_come(reading(), patient_id),
    )


@pages.route("/follow-ups/<id:follow_up_id>/move", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def move(follow_up_id: int) -> ResponseReturnValue:
    moving = found(FollowUp, follow_up_id)
    patient, form = opened(moving.patient_id), _form(booking.slot_of(moving))
    clashes: Sequence[FollowUp] = ()
    if not form.sent and not moving.texted:
        form["no_text"] = "yes"
    if form.sent:
        with form.checking(starts_at="day"), working() as work:
            slot = _slot(work, form)
            clashes = _unseen_clashes(work, form, patient.id, slot, follow_up_id)
            if _accepts_hours(work, form, slot) and not clashes:
                texted = not form.ticked("no_text")
                moved = booking.move(work, follow_up_id, slot, texted=texted, by=actor())
                if moved.sequence == moving.sequence:
                    return done("Nothing was changed.", address_of(patient.id))
                return _told(work, "Follow-up moved.", moved)
    return form.page(
        "follow_ups/book.html",
        patient=patient,
        alert=None,
        moving=moving,
        clashes=_shown(clashes),
        coming=(),
    )


@pages.route("/follow-ups/<id:follow_up_id>/cancel", methods=["GET", "POST"])
@allow(Level.COORDINATOR)
def cancel(follow_up_id: int) -> ResponseReturnValue:
    follow_up, form = found(FollowUp, follow_up_id), Form()
    patient = opened(follow_up.patient_id)
    if form.sent:
        with form.checking(), working() as work:
            cancelled = booking.cancel(work, follow_up_id, by=actor())
            warning = booking.warning(work, cancelled)
            return done("Follow-up cancelled.", address_of(patient.id), warning)
    return form.page("follow_ups/cancel.html", patient=patient, follow_up=follow_up)


@pages.post("/follow-ups/<id:follow_up_id>/attendance")
@allow(Level.COORDINATOR)
def attendance(follow_up_id: int) -> Response:
    attended = Form().ticked("attended")
    with working() as work:
        booking.record_attendance(work, follow_up_id, attended, by=actor())
    return done(f"Recorded as {'attended' if attended else 'missed'}.", url_for("agenda.week"))


def _form(slot: Slot) -> Form:
    start, person = local(slot.starts_at), staff.find(reading(), slot.staff_email or "")
    listed = person and staff.takes_alerts(person) and person.name == slot.staff_name
    return Form(
        kind=slot.kind,
        day=start.date(),
        time=f"{start:%H:%M}",
        minutes=slot.minutes,
        place=slot.place,
        staff=slot.staff_email if listed else _SOMEONE_ELSE,
        staff_name="" if listed else slot.staff_name,
        staff_email="" if listed else slot.staff_email,
    )


def _slot(work: Work, form: Form) -> Slot:
    kind, day = form.choice("kind", FollowUpKind, "a visit or a call"), form.day("day")
    if day is None:
        raise Refused("Enter the date.", field="day")
    name, email = form["staff_name"], form["staff_email"]
    if person := staff.find(work, form["staff"]):
        name, email = person.name, person.email
    start = datetime.combine(day, form.time("time"))
    place = form["place"] if kind is FollowUpKind.VISIT else ""
    return Slot(kind, start, name, email or None, place, form.whole("minutes") or 0)


def _unseen_clashes(
    work: Work, form: Form, patient_id: int, slot: Slot, ignoring: int | None = None
) -> Sequence[FollowUp]:
    """List the clashes, unless the form was sent again after a warning about them all."""
    clashes = booking.clashes(work, patient_id, slot, ignoring)
    return () if _all_among(clashes, form["despite"]) else clashes


def _accepts_hours(work: Work, form: Form, slot: Slot) -> bool:
    """Whether the clinic is open then, or the form was sent again after a warning."""
    why = closed_times.warning(work, slot)
    start = booking.checked(work, slot).starts_at
    return form.confirms({"day": f"{weekday(start)}, {moment(start)}. {why}"} if why else {})


def _all_among(bookings: Sequence[FollowUp], ids_shown: str) -> bool:
    return {str(each.id) for each in bookings} <= set(ids_shown.split())


def _shown(clashes: Sequence[FollowUp]) -> list[FollowUp]:
    return [reading().session.merge(each, load=False) for each in clashes]


def _told(work: Work, news: str, follow_up: FollowUp) -> Response:
    if not follow_up.texted:
        return done(f"{news} The patient gets no text.", address_of(follow_up.patient_id))
    warning = booking.warning(work, follow_up)
    news += "" if warning else " The patient gets a text asking them to confirm."
    return done(news, address_of(follow_up.patient_id), warning)
