"""`limbcheck backup` and `limbcheck restore`."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import click

from bot.care.core.clinic import open_database
from bot.care.core.plurals import counted
from bot.cli.context import warn
from bot.clock import system_clock
from bot.errors import Refused
from bot.settings import PREFIX, load_settings
from storage.backup import back_up, patients_in
from storage.database import Database, DatabaseError
from storage.restore import DatabaseNotEmpty
from storage.restore import restore as restore_backup


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Overwrite FILE if it exists.")
def backup(file: Path, force: bool) -> None:
    """Write the whole database to FILE. Safe while the clinic is running.

    FILE holds patients' details unencrypted, and only its owner can read it.
    """
    with _database() as database:
        try:
            back_up(database, file, overwrite=force)
        except FileExistsError:
            raise Refused(f"{file} already exists. Name another file, or add --force.") from None
    click.echo(f"Backed up to {file} ({file.stat().st_size / 1e6:.1f} MB).")
    # A scheduled backup that misses the settings would otherwise copy the wrong database unseen.
    patients = patients_in(file)
    source = database.file or f"the PostgreSQL database {database.url.database}"
    click.echo(f"It holds {counted(patients, 'patient')}, from {source}.")
    if not patients:
        warn(
            f"If that is not your clinic, run this where its .env is, or set {PREFIX}DATABASE_URL."
        )


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace a database that is not empty, keeping a copy.")
def restore(file: Path, force: bool) -> None:
    """Restore the backup FILE. Stop the server and workers first.

    Any backup restores into SQLite or PostgreSQL, so this also moves a clinic between them.
    """
    with _database() as database:
        try:
            kept = restore_backup(database, file, system_clock(), replace=force)
        except DatabaseNotEmpty:
            raise Refused(
                "The database is not empty, so nothing was changed. "
                "Add --force to replace it; a copy of it will be kept."
            ) from None
    click.echo(f"Restored {file}.")
    if kept:
        click.echo(f"What the database held before is in {kept}.")


@contextmanager
def _database() -> Iterator[Database]:
    """Opened as it is, with no upgrade: it may be old, or damaged."""
    try:
        database = open_database(load_settings())
    except DatabaseError as error:
        raise Refused(f"{PREFIX}DATABASE_URL: {error}") from None
    with closing(database):
        try:
            yield database
        except DatabaseError as error:
            raise Refused(str(error)) from None
