"""`limbcheck user`."""

import sys

import click

from bot.care.accounts import passwords, staff
from bot.care.core.clinic import Work
from bot.cli.context import actor, viewing, warn, working
from storage.models.staff import Role, Staff

password_option = click.option(
    "--password-stdin",
    is_flag=True,
    help="Read their password from standard input, and print no link.",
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
        rows = [(p.email, p.role.value, _state(p), p.name) for p in staff.everyone(work)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(map(str.ljust, row, widths)).rstrip())
    if not rows:
        click.echo("There are no accounts. Add one with `limbcheck user add EMAIL`.", err=True)


@user.command()
@click.argument("email")
def disable(email: str) -> None:
    """Sign an account out everywhere, at once, and refuse it from now on."""
    with working() as work:
        person = staff.require(work, email)
        staff.disable(work, person.id, by=actor(), even_last_admin=True)
        has_admin = staff.has_admin(work)
    click.echo(f"Disabled {person.email}.")
    warn(None if has_admin else "there is now no admin. Add or reset one.")


@user.command()
@click.argument("email")
@password_option
def reset(email: str, password_stdin: bool) -> None:
    """Forget an account's password and second factor, enable it, and print a new link."""
    hashed = _password() if password_stdin else None
    with working() as work:
        person = staff.reset(work, staff.require(work, email).id, by=actor())
        way_in = _let_in(work, person, hashed)
    click.echo(f"Reset {person.email}. {way_in}")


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


def _state(person: Staff) -> str:
    if person.disabled:
        return "disabled"
    if person.password_hash is None:
        return "invited"
    return "active, with a second factor" if person.totp_secret else "active"
