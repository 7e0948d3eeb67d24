"""`limbcheck user`."""

import sys
from datetime import datetime

import click

from bot.care.accounts import passwords, staff, work_accounts
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.patients import hand_over
from bot.cli.context import actor, viewing, warn, working
from storage.models.staff import Role, Staff

password_option = click.option(
    "--password-stdin",
    is_flag=True,
    help="Read their password from standard input, and print no link.",
)
_to_option = click.option(
    "--to", metavar="EMAIL", help="Who takes their work. [default: shared among the team]"
)


@click.group()
def user() -> None:
    """Manage the accounts that staff sign in to the console with."""


@user.command()
@click.argument("email")
@click.option("--name", help="[default: the first part of the address]")
@click.option(
    "--role",
    type=click.Choice([role.value for role in Role]),
    help="[default: admin if there is none yet, else coordinator]",
)
@password_option
def add(email: str, name: str | None, role: str | None, password_stdin: bool) -> None:
    """Add an account, and print the single-use link at which its owner chooses a password."""
    hashed = _password() if password_stdin else None
    with working() as work:
        chosen = Role(role or (Role.COORDINATOR if staff.has_admin(work) else Role.ADMIN))
        person = staff.add(work, email, name or email.partition("@")[0] or "-", chosen, by=actor())
        way_in = _let_in(work, person, hashed)
    click.echo(f"Added {person.email} as {person.role}. {way_in}")


@user.command("list")
def list_() -> None:
    """List every account."""
    with viewing() as work:
        linked = work_accounts.linked_ids(work)
        rows = [
            (person.email, person.role.value, _state(person, person.id in linked), person.name)
            for person in staff.everyone(work)
        ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    if not rows:
        click.echo("There are no accounts. Add one with `limbcheck user add EMAIL`.", err=True)


@user.command()
@click.argument("email")
@_to_option
def disable(email: str, to: str | None) -> None:
    """Sign an account out everywhere, refuse it from now on, and hand over its work."""
    with working() as work:
        person = staff.require(work, email)
        handed = hand_over.disable(
            work, person.id, _id_of(work, to), by=actor(), even_last_admin=True
        )
        has_admin = staff.has_admin(work)
    click.echo(f"Disabled {person.email}. {handed.news}".strip())
    warn(handed.warning)
    warn(None if has_admin else "there is now no admin. Add or reset one.")


@user.command()
@click.argument("email")
@click.option(
    "--back-on",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="DATE",
    help="Their first day back. [default: when you run `user back`]",
)
@_to_option
def away(email: str, back_on: datetime | None, to: str | None) -> None:
    """Hand over someone's alerts, patients and bookings while they are away."""
    with working() as work:
        person, day = staff.require(work, email), back_on.date() if back_on else None
        handed = hand_over.mark_away(work, person.id, day, _id_of(work, to), by=actor())
    click.echo(f"{person.email} is away. {handed.news}".strip())
    warn(handed.warning)


@user.command()
@click.argument("email")
def back(email: str) -> None:
    """End someone's time away, and give them their patients back."""
    with working() as work:
        person = staff.require(work, email)
        returned = hand_over.mark_back(work, person.id, by=actor())
    click.echo(f"{person.email} is back, with {counted(returned, 'patient')} returned.")


@user.command()
@click.argument("email")
@password_option
def reset(email: str, password_stdin: bool) -> None:
    """Forget an account's ways of signing in, enable it, and print a new link."""
    hashed = _password() if password_stdin else None
    with working() as work:
        person = staff.reset(work, staff.require(work, email).id, by=actor())
        way_in = _let_in(work, person, hashed)
    click.echo(f"Reset {person.email}. {way_in}")


@user.command()
@click.argument("policy", type=click.Choice(["required", "optional"]))
@click.option("--emergency-admin", metavar="EMAIL", help="The one admin who keeps a password.")
def sso(policy: str, emergency_admin: str | None) -> None:
    """Require work accounts, which signs everyone out, or allow passwords again."""
    if (policy == "required") != (emergency_admin is not None):
        raise click.UsageError("--emergency-admin goes with required, and only with it.")
    with working() as work:
        if emergency_admin is None:
            work_accounts.make_optional(work, by=actor())
        else:
            person = staff.require(work, emergency_admin)
            work_accounts.require(work, person.id, by=actor(), keep=None)
    click.echo(f"Work accounts are now {policy}.")


def _id_of(work: Work, email: str | None) -> int | None:
    return staff.require(work, email).id if email else None


def _password() -> str:
    if sys.stdin.isatty():
        return passwords.hashed(click.prompt("Password", hide_input=True, confirmation_prompt=True))
    return passwords.hashed(sys.stdin.readline(4 * passwords.MAX_LENGTH).rstrip("\r\n"))


def _let_in(work: Work, person: Staff, hashed: str | None) -> str:
    if hashed:
        staff.set_password(work, person, hashed, by=actor())
        return "They can sign in now."
    link = staff.welcome_link(work.settings.base_url, staff.invite(work, person))
    return f"This link works once, for {staff.INVITATION_LASTS.days} days:\n{link}"


def _state(person: Staff, linked: bool) -> str:
    if person.disabled:
        return "disabled"
    if person.away_since:
        return "away"
    if person.password_hash is None and not linked:
        return "invited"
    has = {"a work account": linked, "a second factor": person.totp_secret}
    extras = " and ".join(name for name, held in has.items() if held)
    return f"active, with {extras}" if extras else "active"
