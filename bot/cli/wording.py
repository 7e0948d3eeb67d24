"""`limbcheck wording`."""

from typing import BinaryIO

import click

from bot.care.core import validation
from bot.care.core.plurals import counted
from bot.care.instruments import catalogue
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
@click.option(
    "--whole-questions", is_flag=True, help="Each item is a whole question, and needs no stem."
)
@files.encoding_option
def load(
    key: str,
    file: BinaryIO,
    language: str | None,
    dry_run: bool,
    whole_questions: bool,
    encoding: str | None,
) -> None:
    """Check, preview and store the wording in FILE: pasted from the form, or a template."""
    text = files.read_text(file, encoding)
    if dry_run:
        with viewing() as work:
            preview = wording_import.preview(
                work, key, text, language, whole_questions=whole_questions
            )
        outcome = "Dry run, so nothing was stored."
    else:
        with working() as work:
            preview, version = wording_import.load(
                work, key, text, language, whole_questions=whole_questions, by=actor()
            )
        outcome = (
            f"New {key} screenings in {preview.wording.language} use this wording, version "
            f"{version}. Open ones finish as they began."
        )
    for one in preview.texts:
        worst = f". Worse end: {one.worst}" if one.worst else ""
        click.echo(f"--- {one.topic} ({counted(one.segments, 'segment')}){worst}")
        click.echo(one.body)
    click.echo(f"\nOne screening costs {preview.segments} SMS segments.")
    files.show_notes(preview.notes)
    click.echo(outcome)


@wording.command()
@click.argument("key")
@click.option("--language", help="[default: every language]")
def reset(key: str, language: str | None) -> None:
    """Go back to the built-in wording of the instrument KEY."""
    with working() as work:
        code = language and validation.language(language)
        changed = catalogue.reset_wording(work, key, code, by=actor())
    if changed:
        click.echo(
            f"New {key} screenings in {', '.join(changed)} use the built-in wording. "
            "Open ones finish as they began."
        )
    else:
        click.echo(f"No wording is loaded for {key}, so nothing changed.")
