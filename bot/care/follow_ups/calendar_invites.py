"""The calendar invitation for whoever sees the patient."""

from datetime import timedelta

from icalendar import Calendar, Event, vCalAddress

from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts, staff_emails
from bot.channels.email_format import sender_address
from storage.models.alerts import FollowUp
from storage.models.messages import Purpose


def invite(work: Work, follow_up: FollowUp) -> None:
    """Email the invitation. A calendar replaces a copy with the same uid and a lower sequence."""
    _send(work, follow_up, "REQUEST", "moved" if follow_up.sequence else "booked")


def cancel(work: Work, follow_up: FollowUp) -> None:
    """Email the cancellation that takes a follow-up out of their calendar."""
    _send(work, follow_up, "CANCEL", "cancelled")


def _send(work: Work, follow_up: FollowUp, method: str, news: str) -> None:
    if not follow_up.staff_email:
        return
    settings, patient = work.settings, follow_up.patient
    title = f"Follow-up {follow_up.kind}"
    summary = f"{title}: {patient.name}" if settings.alert_detail == "full" else title
    path = f"/patients/{patient.id}"
    event = Event()
    event.add("uid", follow_up.uid)
    event.add("sequence", follow_up.sequence)
    event.add("dtstamp", work.now)
    event.add("dtstart", follow_up.starts_at)
    event.add("dtend", follow_up.starts_at + timedelta(minutes=follow_up.minutes))
    event.add("summary", summary)
    event.add("description", settings.base_url + path)
    event.add("status", "CANCELLED" if method == "CANCEL" else "CONFIRMED")
    if follow_up.place:
        event.add("location", follow_up.place)
    organizer = vCalAddress(f"mailto:{sender_address(settings)}")
    event.add("organizer", organizer, {"CN": settings.clinic_name})
    attendee = {"CN": follow_up.staff_name, "ROLE": "REQ-PARTICIPANT", "RSVP": "FALSE"}
    event.add("attendee", vCalAddress(f"mailto:{follow_up.staff_email}"), attendee)
    calendar = Calendar()
    calendar.add("prodid", "-//limbcheck//follow-ups//EN")
    calendar.add("version", "2.0")
    calendar.add("method", method)
    calendar.add_component(event)
    when = patient_texts.for_patient(work, None).when(follow_up.starts_at.astimezone(settings.zone))
    email = staff_emails.StaffEmail(
        subject=f"{title} {news}: {when}",
        paragraphs=[f"{summary}, {when}.", *filter(None, [follow_up.place])],
        path=path,
        action="Open the patient",
        calendar=calendar.to_ical().decode(),
    )
    staff_emails.send(
        work,
        [follow_up.staff_email],
        Purpose.CALENDAR,
        email,
        follow_up_id=follow_up.id,
        patient_id=patient.id,
    )
