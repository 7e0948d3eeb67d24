"""Follow-up visits and calls, from a terminal."""

from dataclasses import replace
from datetime import datetime
from typing import Any

import click
from sqlalchemy import select

from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.care.follow_ups import booking, closed_times
from bot.care.follow_ups.booking import Slot
from bot.care.patients import registry
from bot.cli.context import actor, warn, working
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
@click.option("--no-text", is_flag=True, help="Record it, and send the patient nothing about it.")
def book(
    record_id: str,
    starts_at: datetime,
    staff_name: str,
    staff_email: str | None,
    place: str,
    minutes: int,
    call: bool,
    alert_id: int | None,
    no_text: bool,
) -> None:
    """Book a follow-up. The patient is texted now and the day before."""
    kind = FollowUpKind.CALL if call else FollowUpKind.VISIT
    slot = Slot(kind, starts_at, staff_name, staff_email, place, minutes)
    with working() as work:
        patient = registry.require(work, record_id)
        booked = booking.book(work, patient.id, slot, alert_id, texted=not no_text, by=actor())
        line = _report(work, booked)
    click.echo(line)


@follow_up.command()
@_which
@click.option("--at", "starts_at", type=_TIME, metavar="TIME", help=_AT)
@click.option("--with", "staff_name", metavar="NAME")
@click.option("--email", "staff_email")
@click.option("--place")
@click.option("--minutes", type=int)
@click.option("--text/--no-text", "texted", default=None, help="[default: as it was booked]")
def move(follow_up_id: int, texted: bool | None, **given: Any) -> None:
    """Change a follow-up's time, place or member of staff, or whether the patient is texted."""
    changes = {name: value for name, value in given.items() if value is not None}
    if not changes and texted is None:
        raise click.UsageError("Say what to change, such as --at.")
    with working() as work:
        slot = replace(booking.slot_of(booking.lock(work, follow_up_id)), **changes)
        line = _report(work, booking.move(work, follow_up_id, slot, texted=texted, by=actor()))
    click.echo(line)


@follow_up.command()
@_which
def cancel(follow_up_id: int) -> None:
    """Cancel a follow-up, and tell the patient and the calendar."""
    with working() as work:
        line = _report(work, booking.cancel(work, follow_up_id, by=actor()))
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
        line = _line(work, booking.record_attendance(work, follow_up_id, attended, by=actor()))
    click.echo(line)


def _report(work: Work, follow_up: FollowUp) -> str:
    warn(booking.warning(work, follow_up))
    if follow_up.status is FollowUpStatus.BOOKED:
        slot = booking.slot_of(follow_up)
        warn(closed_times.warning(work, slot))
        for other in booking.clashes(work, follow_up.patient_id, slot, ignoring=follow_up.id):
            warn(f"Double booking. It overlaps: {_line(work, other)}")
    return _line(work, follow_up)


def _line(work: Work, follow_up: FollowUp) -> str:
    start = follow_up.starts_at.astimezone(work.settings.zone)
    state = f"{follow_up.status}, {follow_up.reply}" if follow_up.reply else follow_up.status
    return (
        f"Follow-up {follow_up.id}: {follow_up.kind} for {follow_up.patient.record_id} with "
        f"{follow_up.staff_name}, {start:%Y-%m-%d %H:%M} ({state.replace('_', ' ')})"
    )
