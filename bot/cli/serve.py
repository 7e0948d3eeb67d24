"""The long-running commands."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import click

from bot.care.accounts import staff
from bot.care.core.clinic import Clinic
from bot.channels import open_channels
from bot.channels.messages import Channel
from bot.cli.context import open_clinic, stop_signal
from bot.worker.running import run_in_background


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True)
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535))
@click.option("--no-worker", is_flag=True, help="Leave sending to `limbcheck worker`.")
def serve(host: str, port: int, no_worker: bool) -> None:
    """Run the console, the webhooks and the worker."""
    from bot.web.app import create_app
    from bot.web.server import serving

    stop = stop_signal()
    with _started() as (clinic, channels), ExitStack() as stack:
        # On the way out, requests finish before the worker does.
        worker_slot = stack.enter_context(ExitStack())
        port = stack.enter_context(serving(create_app(clinic, channels), host, port))
        if not no_worker:
            worker_slot.enter_context(run_in_background(clinic, channels))
        name = "localhost" if host == "0.0.0.0" or ":" in host else host
        # Looked up first, so that a server that says it is listening outlives any database outage.
        link = _first_admin_link(clinic, clinic.settings.public_url or f"http://{name}:{port}")
        click.echo(f"limbcheck is listening on http://{host}:{port}")
        if link:
            click.echo(f"There is no admin yet. This link makes one, and works once:\n{link}")
        stop.wait()


@click.command()
def worker() -> None:
    """Run the worker alone: sending, schedules, reminders and catching up."""
    stop = stop_signal()
    with _started() as (clinic, channels), run_in_background(clinic, channels):
        click.echo("limbcheck is working")
        stop.wait()


def _first_admin_link(clinic: Clinic, base_url: str) -> str | None:
    with clinic.transaction() as work:
        return staff.first_admin_link(work, base_url)


@contextmanager
def _started() -> Iterator[tuple[Clinic, dict[str, Channel]]]:
    with open_clinic(live=True) as clinic, ExitStack() as stack:
        channels = open_channels(clinic.settings)
        for channel in channels.values():
            stack.callback(channel.close)
        yield clinic, channels
