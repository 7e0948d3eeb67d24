"""What the commands share: the clinic they act on, who is acting, and how dates are typed."""

import getpass
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from threading import Event

import click
from sqlalchemy.exc import OperationalError

from bot.care.core.clinic import Clinic, Work
from bot.errors import Refused
from bot.startup.open_clinic import start


@contextmanager
def open_clinic(*, live: bool = False) -> Iterator[Clinic]:
    """`live` is for a command that will talk to patients, and so must have safe settings."""
    clinic = start(live=live)
    try:
        yield clinic
    except OperationalError as error:
        cause = str(error.orig).strip().splitlines()[0]
        raise Refused(f"The database could not be used ({cause}).") from None
    finally:
        clinic.close()


@contextmanager
def working() -> Iterator[Work]:
    """One transaction on the clinic that the settings name."""
    with open_clinic() as clinic, clinic.transaction() as work:
        yield work


@contextmanager
def viewing() -> Iterator[Work]:
    with open_clinic() as clinic, clinic.read_only() as work:
        yield work


def actor() -> str:
    """Who the audit log names for a command."""
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"


def warn(message: str | None) -> None:
    if message:
        click.echo(f"Warning: {message}", err=True)


def stop_signal() -> Event:
    """Set by Ctrl-C or SIGTERM."""
    stop = Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: stop.set())
    return stop


class Day(click.ParamType[date]):
    """Only the ISO form, since 01/02/2026 is a different day in different countries."""

    name = "YYYY-MM-DD"

    def convert(
        self, value: object, param: click.Parameter | None, ctx: click.Context | None
    ) -> date:
        try:
            return value if isinstance(value, date) else date.fromisoformat(str(value).strip())
        except ValueError:
            self.fail("write a real date as YYYY-MM-DD.", param, ctx)
