"""`limbcheck import`."""

import time
from typing import BinaryIO

import click

from bot.cli import files
from bot.cli.context import actor, open_clinic
from bot.errors import Refused
from bot.exchange.rosters import importer

PREVIEW_ROWS = 20


@click.command("import")
@files.file_argument
@click.option("--dry-run", is_flag=True, help="Show how the file is read, and change nothing.")
@click.option("--instrument", metavar="KEY", help="For rows that name none.")
@click.option("--skip-bad", is_flag=True, help="Import the good rows even if others are bad.")
@files.encoding_option
@files.sheet_option
def import_roster(
    file: BinaryIO,
    dry_run: bool,
    instrument: str | None,
    skip_bad: bool,
    encoding: str | None,
    sheet: str | None,
) -> None:
    """Enrol the patients in FILE (CSV or Excel). It needs columns for id, name and phone.

    Nothing is imported unless every row is good. Importing again changes nothing, and an import
    never undoes an opt-out or changes a patient's details.
    """
    with open_clinic() as clinic:
        roster = importer.preview(
            clinic,
            files.table_bytes(file),
            instrument=instrument,
            encoding=encoding,
            sheet=sheet,
            progress=_Progress("Checked"),
        )
        if dry_run:
            _show(roster)
        files.show_notes(roster.notes)
        files.show_problems(roster.problems)
        if roster.problems and not skip_bad:
            raise Refused(
                f"Nothing was imported ({roster.summary()}). "
                "Mend the bad rows, or add --skip-bad to import the rest."
            )
        if dry_run:
            click.echo(f"Dry run, so nothing was imported ({roster.summary()}).")
            return
        changed = importer.apply(
            clinic, roster, by=actor(), skip_bad=skip_bad, progress=_Progress("Imported")
        )
    click.echo(f"{'Imported' if changed else 'Nothing to change'} ({roster.summary()}).")


def _show(roster: importer.Roster) -> None:
    consents = {True: "consented", False: "no consent", None: "consent to be asked"}
    for step in roster.steps[:PREVIEW_ROWS]:
        line, patient = step.line, step.line.patient
        parts = (
            *(patient.record_id, patient.name, patient.phone or "Telegram"),
            patient.birth_date and f"born {patient.birth_date}",
            *(patient.language, patient.timezone, f"{line.instrument} every {line.plan}"),
            *(line.starts_on and f"from {line.starts_on}", consents[line.consent]),
        )
        click.echo(f"{step.action.capitalize()}: {' | '.join(str(p) for p in parts if p)}")
    if len(roster.steps) > PREVIEW_ROWS:
        click.echo(f"And {len(roster.steps) - PREVIEW_ROWS:,} more.")


class _Progress:
    """A line every few seconds, which suits a log as well as a terminal. A quick job shows none."""

    EVERY_SECONDS = 3

    def __init__(self, verb: str) -> None:
        self._verb = verb
        self._shown = 0.0

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if not self._shown:
            self._shown = now
        elif now - self._shown >= self.EVERY_SECONDS:
            self._shown = now
            click.echo(f"{self._verb} {done:,} of {total:,} rows ({done / total:.0%})", err=True)
