"""`limbcheck import`."""

import shlex
import time
from typing import BinaryIO

import click

from bot.care.accounts import staff
from bot.care.core.clinic import Clinic
from bot.cli import files
from bot.cli.context import actor, open_clinic
from bot.errors import Refused
from bot.exchange.rosters import descriptions, importer, mapping
from bot.exchange.rosters.fields import FIELDS
from bot.exchange.rosters.plan import Action

PREVIEW_ROWS = 20


@click.command("import", epilog=f"Fields: {', '.join(FIELDS)}.")
@files.file_argument
@click.option("--dry-run", is_flag=True, help="Show how the file is read, and change nothing.")
@click.option("--instrument", metavar="KEY", help="For rows that name none.")
@click.option(
    "--column",
    "columns",
    metavar="FIELD=HEADER",
    multiple=True,
    help="Read a column as a field, or set it aside with ignore=HEADER. Remembered for files "
    "with the same headers; auto=HEADER forgets it.",
)
@click.option("--update", is_flag=True, help="Also change the details of patients on file.")
@click.option(
    "--per-day",
    type=click.IntRange(min=1),
    metavar="N",
    help="Start N patients on each open day, instead of all at once.",
)
@click.option("--skip-bad", is_flag=True, help="Import the good rows even if others are bad.")
@files.encoding_option
@files.sheet_option
def import_roster(
    file: BinaryIO,
    dry_run: bool,
    instrument: str | None,
    columns: tuple[str, ...],
    update: bool,
    per_day: int | None,
    skip_bad: bool,
    encoding: str | None,
    sheet: str | None,
) -> None:
    """Enrol the patients in FILE (CSV or Excel). It needs columns for id, name and phone.

    Nothing is imported unless every row is good, and every column that may be about consent,
    contact or death is read or set aside. A refusal or a death stops a patient's texts. An import
    never undoes an opt-out, and changes details only with --update.
    """
    choices = [_choice(text) for text in columns]
    with open_clinic() as clinic:
        roster = importer.preview(
            clinic,
            files.table_bytes(file),
            instrument=instrument,
            columns=choices,
            update=update,
            per_day=per_day,
            encoding=encoding,
            sheet=sheet,
            progress=_Progress("Checked"),
        )
        if not roster.mapping.is_settled:
            _show_columns(roster.mapping, err=True)
            raise Refused(_what_to_add(roster.mapping))
        if dry_run:
            _show_columns(roster.mapping, err=False)
            _show_rows(roster)
        _show_changes(clinic, roster)
        if roster.estimate and (dry_run or per_day):
            click.echo(roster.estimate)
        unread = None if dry_run else importer.unread_note(roster)
        files.show_notes(filter(None, [*roster.notes, unread]))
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


def _choice(text: str) -> mapping.Choice:
    name, _, header = text.partition("=")
    if not header.strip():
        raise Refused("Write --column as FIELD=HEADER, as in --column 'phone=Best number'.")
    return mapping.field_named(name), header


def _show_columns(mapped: mapping.Mapping, *, err: bool) -> None:
    click.echo("Columns:", err=err)
    for column in mapped.columns:
        unread = "set aside" if column.choice == mapping.IGNORE else "not read"
        taken_for = "?" if column.question else column.field or unread
        remembered = " (remembered)" if column.remembered else ""
        click.echo(f"  {column.label}: {taken_for}{remembered}", err=err)


def _what_to_add(mapped: mapping.Mapping) -> str:
    lines = ["Nothing was imported."]
    for name in mapped.missing:
        option = "--instrument KEY" if name == "instrument" else f"--column {name}=HEADER"
        lines.append(f"There is no column for the {name}. Add {option}.")
    for column in mapped.questions:
        is_unique = [each.header for each in mapped.columns].count(column.header) == 1
        header = column.header if column.header and is_unique else column.letter
        read, ignore = (shlex.quote(f"{name}={header}") for name in ("FIELD", mapping.IGNORE))
        lines.append(
            f"Column {column.label} is not read. {column.question} "
            f"Add --column {read} to read it, or --column {ignore} if it does not matter."
        )
    if mapped.questions:
        lines.append(
            f"FIELD is one of: {', '.join(FIELDS)}. "
            "Under consent, no is a refusal. Under opted_out, yes is."
        )
    return "\n".join(lines)


def _show_rows(roster: importer.Roster) -> None:
    for step in roster.steps[:PREVIEW_ROWS]:
        line, patient = step.line, step.line.patient
        start = step.first_on or line.starts_on
        parts = [patient.record_id, patient.name]
        if line.whole and step.action not in (Action.DEATH, Action.DEAD):
            details = (
                patient.phone or "Telegram",
                patient.birth_date and f"born {patient.birth_date}",
                *(patient.language, patient.timezone, f"{line.instrument} every {line.plan}"),
                *(start and f"from {start}", step.standing),
            )
            parts += [str(detail) for detail in details if detail]
        click.echo(f"{step.action.capitalize()}: {' | '.join(parts)}")
    if len(roster.steps) > PREVIEW_ROWS:
        click.echo(f"And {len(roster.steps) - PREVIEW_ROWS:,} more.")


def _show_changes(clinic: Clinic, roster: importer.Roster) -> None:
    with clinic.read_only() as work:
        nurses = {person.id: person.name for person in staff.everyone(work)}
    for step in roster.changes_on_file:
        changes = "; ".join(descriptions.changes(step, nurses))
        click.echo(f"Row {step.line.row}, patient {step.line.patient.record_id}. {changes}.")


class _Progress:
    """A line at the start and every few seconds, which suits a log too. A short file shows none."""

    EVERY_SECONDS = 3
    FROM_ROWS = 2000

    def __init__(self, verb: str) -> None:
        self._verb = verb
        self._shown_at: float | None = None

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if self._shown_at is None:
            self._shown_at, is_due = now, total >= self.FROM_ROWS
        else:
            is_due = now - self._shown_at >= self.EVERY_SECONDS
        if is_due:
            self._shown_at = now
            click.echo(f"{self._verb} {done:,} of {total:,} rows ({done / total:.0%})", err=True)
