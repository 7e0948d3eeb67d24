"""`limbcheck export`."""

import os
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from functools import partial
from pathlib import Path

import click

from bot.cli import files
from bot.cli.context import Day, actor, open_clinic
from bot.errors import Refused
from bot.exchange.exports import download
from bot.exchange.exports.audit_tables import Table
from storage.backup import is_part_of

_SCREENINGS = "screenings"


@click.command()
@click.option(
    "--format", "kind", type=click.Choice(list(download.FORMATS)), help="Needed for screenings."
)
@click.option(
    "--table",
    type=click.Choice([_SCREENINGS, *(table.value for table in Table)]),
    default=_SCREENINGS,
    show_default=True,
    help="What to export. All but screenings are CSV only.",
)
@click.option("--from", "first_day", type=Day(), help="The first day to include.")
@click.option("--to", "last_day", type=Day(), help="The last day to include.")
@click.option(
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write. [default: standard output]",
)
@click.option("--no-identifiers", is_flag=True, help="Leave out ids, names, phones and dates.")
@click.option("--with-wording", is_flag=True, help="Include licensed wording, if you may share it.")
def export(
    kind: str | None,
    table: str,
    first_day: date | None,
    last_day: date | None,
    output: Path | None,
    no_identifiers: bool,
    with_wording: bool,
) -> None:
    """Export screenings with their answers and scores, or a table for audit.

    csv has one row per screening. redcap is a zip file of a data dictionary and its records.
    fhir is an R4 Bundle in JSON. fhir-transaction is one to post to a server, which can take it
    again without duplicates.
    """
    if table == _SCREENINGS and kind is None:
        raise click.UsageError(
            f"Missing option '--format'. Choose from: {', '.join(download.FORMATS)}."
        )
    if table != _SCREENINGS and kind not in (None, "csv"):
        raise click.UsageError(f"The {table} table can only be exported as csv.")
    output = None if str(output) == "-" else output
    if kind == "redcap" and (output.suffix == ".csv" if output else sys.stdout.isatty()):
        raise Refused("A REDCap export is a zip of two CSV files. Use --output redcap.zip.")
    if output and output.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise Refused(
            "An export is not a workbook. Use --format csv, and a name that ends in .csv."
        )
    with open_clinic() as clinic:
        if output and (is_part_of(clinic.database, output) or _is_database(output)):
            raise Refused(f"{output} is a database or a backup. Name another file.")
        if table == _SCREENINGS:
            begin = partial(download.begin, clinic, kind or "csv", licensed_wording=with_wording)
        else:
            begin = partial(download.begin_table, clinic, Table(table))
        file = begin(
            by=actor(),
            identifiers=not no_identifiers,
            for_spreadsheet=output is not None,
            first_day=first_day,
            last_day=last_day,
        )
        if output is None:
            files.print_bytes(file.chunks)
            return
        try:
            _save(file.chunks, output)
        except OSError as error:
            raise Refused(f"{output} could not be written ({error.strerror}).") from None
    click.echo(f"Exported to {output}.", err=True)


def _is_database(path: Path) -> bool:
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(16) == b"SQLite format 3\0"
    return False


def _save(chunks: Iterable[bytes], output: Path) -> None:
    """A file appears whole or not at all, and only its owner can read it."""
    if output.exists() and not output.is_file():
        with output.open("wb") as pipe:
            pipe.writelines(chunks)
        return
    output = output.resolve()
    handle, name = tempfile.mkstemp(dir=output.parent, prefix=f".{output.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            file.writelines(chunks)
        Path(name).replace(output)
    finally:
        Path(name).unlink(missing_ok=True)
