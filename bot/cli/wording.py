"""`limbcheck wording`."""

from typing import BinaryIO

import click

from bot.cli import files
from bot.cli.context import actor, viewing, working
from bot.exchange import wording_import


@click.group()
def wording() -> None:
    """Load a questionnaire's official wording, if its owner has given you permission."""


@wording.command()
@click.argument("key")
@click.option("--language", default="en", show_default=True)
def template(key: str, language: str) -> None:
    """Print a form to fill in with the wording of the instrument KEY."""
    with viewing() as work:
        files.print_bytes([wording_import.template(work, key, language).encode()])


@wording.command()
@click.argument("key")
@files.file_argument
@click.option("--language", help="[default: the template's, or en]")
@click.option("--dry-run", is_flag=True, help="Check and preview it, and store nothing.")
@files.encoding_option
def load(
    key: str, file: BinaryIO, language: str | None, dry_run: bool, encoding: str | None
) -> None:
    """Check, preview and store the wording in FILE: a filled-in template, or one item a line."""
    text = files.read_text(file, encoding)
    if dry_run:
        with viewing() as work:
            preview = wording_import.preview(work, key, text, language)
        outcome = "Dry run, so nothing was stored."
    else:
        with working() as work:
            preview, version = wording_import.load(work, key, text, language, by=actor())
        outcome = (
            f"New {key} screenings in {preview.wording.language} use this wording, version "
            f"{version}. Open ones finish as they began."
        )
    for one in preview.texts:
        click.echo(f"--- {one.topic} ({one.segments} segment{'s' * (one.segments != 1)})")
        click.echo(one.body)
    click.echo(f"\nOne screening costs {preview.segments} SMS segments.")
    files.show_notes(preview.notes)
    click.echo(outcome)
