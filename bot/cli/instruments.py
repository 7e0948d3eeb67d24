"""`limbcheck instruments`."""

from typing import BinaryIO

import click

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.cli import files
from bot.cli.context import actor, viewing, working
from bot.dialogue.reading import languages
from bot.exchange import wording_import
from scoring import Instrument


@click.group(invoke_without_command=True)
@click.pass_context
def instruments(context: click.Context) -> None:
    """List the questionnaires with their state, source and owner, or add your own."""
    if context.invoked_subcommand is None:
        with viewing() as work:
            every = (catalogue.definition(work, key) for key in catalogue.keys(work))
            click.echo("\n\n".join(_describe(work, instrument) for instrument in every))


@instruments.command()
@files.file_argument
@files.encoding_option
def add(file: BinaryIO, encoding: str | None) -> None:
    """Add the clinic's own questionnaire from FILE, in the format of docs/instruments.md."""
    source = files.read_text(file, encoding)
    with working() as work:
        added = wording_import.add_instrument(work, source, by=actor())
        description = _describe(work, added)
    click.echo(f"Added {description}")


def _describe(work: Work, instrument: Instrument) -> str:
    states = list(filter(None, (_state(work, instrument, language) for language in languages())))
    scales = ", ".join(
        f"{scale.key} ({scale.low:g}-{scale.high:g}, {scale.direction})"
        for scale in instrument.scales
    )
    facts = {
        "State": f"ready: {'; '.join(states)}" if states else "needs wording; can score files",
        "To load": "" if states else instrument.permission,
        "Scales": scales,
        "Source": instrument.source,
        "Owner": instrument.owner,
    }
    lines = (f"  {f'{label}:':9}{fact}" for label, fact in facts.items() if fact)
    return "\n".join(
        [f"{instrument.key}: {instrument.name}, {len(instrument.items)} items", *lines]
    )


def _state(work: Work, instrument: Instrument, language: str) -> str | None:
    wording = catalogue.current_wording(work, instrument.key, language)
    if wording is None:
        return None
    loaded = catalogue.loaded_wording(work, instrument.key, language)
    state = "official wording" if wording.official else "unvalidated wording"
    state += f", version {loaded.version}" if loaded else ""
    state += ", no conversion table" if instrument.needs_table and not wording.table else ""
    return f"{language} ({state})"
