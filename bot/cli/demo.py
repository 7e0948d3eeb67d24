"""`limbcheck demo`."""

import os
import signal
import sys
import webbrowser
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

import click

from bot.cli.context import stop_signal
from bot.errors import Refused
from bot.startup.logging_setup import configure_logging
from bot.web.demo.app import Door, create_demo
from bot.web.demo.stage import Stage, settings_for
from bot.web.server import serving
from bot.worker.sender import drain
from bot.worker.tick import tick

_HOST, _USUAL_PORT = "127.0.0.1", 8000
_TICK_SECONDS = 2


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), help="[default: 8000, or any that is free]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--busy", is_flag=True, help="800 patients at two sites, with a long worklist.")
def demo(port: int | None, no_browser: bool, busy: bool) -> None:
    """Try a fictional clinic in the browser. It ignores all settings, and sends nothing."""
    stop, door = stop_signal(), Door()
    if hasattr(signal, "SIGHUP"):  # closing the terminal clears up too
        signal.signal(signal.SIGHUP, lambda *_: stop.set())
    with TemporaryDirectory(prefix="limbcheck-demo-") as folder, ExitStack() as stack:
        # On the way out, requests finish before the database is closed.
        database_slot = stack.enter_context(ExitStack())
        try:
            port = stack.enter_context(serving(door, _HOST, _USUAL_PORT if port is None else port))
        except Refused:
            if port is not None:
                raise
            port = stack.enter_context(serving(door, _HOST, 0))
        settings = settings_for(Path(folder), f"http://{_HOST}:{port}")
        configure_logging(settings)
        click.echo("Making a fictional clinic with a year's history. This takes a few seconds.")
        stage = Stage(settings, tick, drain, busy=busy)
        database_slot.callback(stage.clinic.close)
        door.open(create_demo(stage))
        address = settings.base_url + ("/" if busy else "/demo")
        click.echo(f"The demo is at {address}\nPress Ctrl-C to stop it. Nothing is kept.")
        if not no_browser and not stop.is_set() and _has_a_screen():
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        while not stop.wait(_TICK_SECONDS):
            stage.work()


def _has_a_screen() -> bool:
    """Without one, Python would start a text browser that takes over the terminal."""
    graphical = {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & os.environ.keys()
    return bool(graphical) or sys.platform in ("darwin", "win32")
