"""`limbcheck hl7`."""

from datetime import date, time

import click

from bot.care.core.plurals import counted
from bot.care.filing import filings, refusals
from bot.care.patients import registry
from bot.cli.context import Day, actor, open_clinic, viewing, working
from bot.send_window import local_moment

_FILING = click.IntRange(1, 10**15)


@click.group()
def hl7() -> None:
    """See and resend the results that go to the hospital's chart."""


@hl7.command()
def status() -> None:
    """Count the results that are waiting, and list those that were refused."""
    with viewing() as work:
        waiting = work.session.scalars(refusals.waiting()).all()
        refused = work.session.scalars(refusals.refused()).all()
        error = waiting and waiting[0].message.error
        click.echo(f"Waiting: {len(waiting)}." + (f" Last error: {error}." if error else ""))
        click.echo(f"Refused: {len(refused)}.")
        for filing in refused:
            day = filing.observed_at.astimezone(work.settings.zone).date()
            about = f"{filing.record_id}  {filing.instrument}  {day}  {filing.control_id}"
            click.echo(f"  {filing.id}  {about}  {refusals.reason(filing)}")


@hl7.command()
@click.argument("filing_ids", metavar="[FILING]...", nargs=-1, type=_FILING)
def resend(filing_ids: tuple[int, ...]) -> None:
    """Send refused results again, with today's details and codes: all, or those numbered."""
    with working() as work:
        filings.require_hl7(work)
        chosen = set(filing_ids) or {each.id for each in work.session.scalars(refusals.refused())}
        for filing_id in sorted(chosen):
            filings.send_again(work, filing_id, by=actor())
    click.echo(f"Queued {counted(len(chosen), 'result')}.")


@hl7.command("set-aside")
@click.argument("filing_id", metavar="FILING", type=_FILING)
def set_aside(filing_id: int) -> None:
    """Take a refused result off the list, and leave it out of the chart."""
    with working() as work:
        refusals.set_aside(work, filing_id, by=actor())
    click.echo("Set aside.")


@hl7.command()
@click.option("--since", type=Day(), required=True, help="The first day whose results to send.")
@click.option("--patient", metavar="ID", help="Only this patient's.")
@click.option("--dry-run", is_flag=True, help="Count them, and send nothing.")
def backfill(since: date, patient: str | None, dry_run: bool) -> None:
    """Send the results that were scored before HL7 was turned on. None goes twice."""
    with open_clinic() as clinic:
        with clinic.read_only() as work:
            filings.require_hl7(work)
            start = local_moment(max(since, date(1900, 1, 1)), time(), work.settings.zone)
            patient_id = None if patient is None else registry.require(work, patient).id
            screening_ids = filings.never_sent(work, start, patient_id)
        if dry_run:
            click.echo(f"Would queue {counted(len(screening_ids), 'result')}.")
            return
        queued = 0
        # A transaction each, so that replies are not kept waiting.
        for screening_id in screening_ids:
            with clinic.transaction() as work:
                if filings.send_earlier_result(work, screening_id, by=actor()):
                    queued += 1
    click.echo(f"Queued {counted(queued, 'result')}.")
