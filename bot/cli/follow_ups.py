"""Follow-up visits and calls, from a terminal."""

from dataclasses import replace
from datetime import datetime
from typing import Any

import click
from sqlalchemy import select

from bot.care import audit, follow_ups, patients
from bot.care.clinic import Work
from bot.care.follow_ups import Slot
from bot.cli.running import actor, warn, working
from storage.models.alerts import FollowUp, FollowUpKind, FollowUpStatus

_ID = click.IntRange(1, 2**62)
_TIME = click.DateTime(["%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M"])
_AT = 'The clinic\'s local time, as "YYYY-MM-DD HH:MM".'
_which = click.argument("follow_up_id", metavar="FOLLOW_UP", type=_ID)


@click.group("follow-up")
def follow_up() -> None:
    """Book, move, cancel and list visits and calls."""


@follow_up.command()
@click.argument("record_id", metavar="ID")
@click.option("--at", "starts_at", required=True, type=_TIME, metavar="TIME", help=_AT)
@click.option("--with", "staff_name", required=True, metavar="NAME", help="Who sees the patient.")
@click.option("--email", "staff_email", help="Their address, for a calendar invitation.")
@click.option("--place", default="")
@click.option("--minutes", default=30, show_default=True)
@click.option("--call", is_flag=True, help="A phone call instead of a visit.")
@click.option("--alert", "alert_id", type=_ID, help="The alert it follows, which it acknowledges.")
def book(
    record_id: str, call: bool, alert_id: int | None, starts_at: datetime, **given: Any
) -> None:
    """Book a follow-up. The patient is texted now and the day before."""
    slot = Slot(FollowUpKind.CALL if call else FollowUpKind.VISIT, starts_at, **given)
    with working() as work:
        patient = patients.require(work, record_id)
        line = _report(work, follow_ups.book(work, patient.id, slot, alert_id, by=actor()))
    click.echo(line)


@follow_up.command()
@_which
@click.option("--at", "starts_at", type=_TIME, metavar="TIME", help=_AT)
@click.option("--with", "staff_name", metavar="NAME")
@click.option("--email", "staff_email")
@click.option("--place")
@click.option("--minutes", type=int)
def move(follow_up_id: int, **given: Any) -> None:
    """Change a follow-up's time, place or member of staff."""
    changes = {name: value for name, value in given.items() if value is not None}
    if not changes:
        raise click.UsageError("Say what to change, such as --at.")
    with working() as work:
        slot = replace(follow_ups.slot_of(follow_ups.lock(work, follow_up_id)), **changes)
        line = _report(work, follow_ups.move(work, follow_up_id, slot, by=actor()))
    click.echo(line)


@follow_up.command()
@_which
def cancel(follow_up_id: int) -> None:
    """Cancel a follow-up, and tell the patient and the calendar."""
    with working() as work:
        line = _report(work, follow_ups.cancel(work, follow_up_id, by=actor()))
    click.echo(line)


@follow_up.command()
@_which
def attended(follow_up_id: int) -> None:
    """Record that the patient came."""
    _record(follow_up_id, attended=True)


@follow_up.command()
@_which
def missed(follow_up_id: int) -> None:
    """Record that the patient did not come."""
    _record(follow_up_id, attended=False)


@follow_up.command("list")
def list_booked() -> None:
    """List the follow-ups that are booked."""
    booked = select(FollowUp).where(FollowUp.status == FollowUpStatus.BOOKED)
    with working() as work:
        audit.record(work, actor(), "viewed the follow-ups")
        found = work.session.scalars(booked.order_by(FollowUp.starts_at)).all()
        lines = [_line(work, each) for each in found]
    click.echo("\n".join(lines) or "Nothing is booked.")


def _record(follow_up_id: int, *, attended: bool) -> None:
    with working() as work:
        line = _line(work, follow_ups.record_attendance(work, follow_up_id, attended, by=actor()))
    click.echo(line)


def _report(work: Work, booking: FollowUp) -> str:
    warn(follow_ups.why_not_texted(booking))
    if booking.status is FollowUpStatus.BOOKED:
        slot = follow_ups.slot_of(booking)
        for other in follow_ups.clashes(work, booking.patient_id, slot, ignoring=booking.id):
            warn(f"Double booking. It overlaps: {_line(work, other)}")
    return _line(work, booking)


def _line(work: Work, booking: FollowUp) -> str:
    start = booking.starts_at.astimezone(work.settings.zone)
    state = f"{booking.status}, {booking.reply}" if booking.reply else booking.status
    return (
        f"Follow-up {booking.id}: {booking.kind} for {booking.patient.record_id} with "
        f"{booking.staff_name}, {start:%Y-%m-%d %H:%M} ({state.replace('_', ' ')})"
    )
