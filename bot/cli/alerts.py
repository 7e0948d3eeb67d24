"""The worklist, from a terminal."""

from datetime import datetime

import click
from sqlalchemy import select
from sqlalchemy.orm import selectinload

from bot.care.accounts import staff
from bot.care.alerts import calls, descriptions, reopening
from bot.care.alerts import lifecycle as care
from bot.care.core import audit
from bot.care.core.clinic import Work
from bot.care.patients import diagnosis, facts
from bot.care.reports import alert_filters, alert_rows
from bot.care.reports.alert_filters import Filters, Sort, State, Unowned
from bot.cli.context import actor, working
from bot.errors import Refused
from storage.models.alerts import Alert, AlertKind, Outcome

_by = click.option("--by", metavar="NAME", help="Who is acting. [default: your login]")
_note = click.option("--note", default="")
_day = click.DateTime(["%Y-%m-%d"])
_alert = click.argument("alert_id", metavar="ALERT", type=click.IntRange(1, 2**62))


@click.group(invoke_without_command=True)
@click.option(
    "--state",
    type=click.Choice([state.value for state in State]),
    default=State.ALL.value,
    help="[default: all that are unresolved, snoozed ones too]",
)
@click.option("--kind", type=click.Choice([kind.value for kind in AlertKind]))
@click.option("--owner", metavar="EMAIL|nobody")
@click.option("--site", default="")
@click.pass_context
def alerts(
    context: click.Context, state: str, kind: str | None, owner: str | None, site: str
) -> None:
    """List the unresolved alerts, worst first."""
    if context.invoked_subcommand:
        return
    with working() as work:
        audit.record(work, actor(), "viewed the worklist")
        whose: int | Unowned | None = None
        if owner:
            whose = Unowned.NOBODY if owner == Unowned.NOBODY else staff.require(work, owner).id
        if site and site not in (sites := facts.sites(work)):
            raise Refused(f"There is no such site. The sites are: {', '.join(sites) or 'none'}.")
        filters = Filters(State(state), AlertKind(kind) if kind else None, whose, site)
        chosen = select(Alert).where(alert_filters.matching(work, filters))
        listed = alert_filters.ordered(chosen, Sort.WORST).options(selectinload(Alert.events))
        lines = [_line(work, alert) for alert in work.session.scalars(listed).all()]
    nothing = "No alerts are open." if filters == Filters(State.ALL) else "No alerts match."
    click.echo("\n".join(lines) or nothing)


@alerts.command()
@_alert
@_by
def acknowledge(alert_id: int, by: str | None) -> None:
    """Say that someone has seen an alert, which stops its escalation."""
    with working() as work:
        alert = care.acknowledge(work, alert_id, by=by or actor())
    click.echo(f"Alert {alert.id} is {alert.status}.")


@alerts.command()
@_alert
@click.argument("email", required=False)
@_by
def assign(alert_id: int, email: str | None, by: str | None) -> None:
    """Give an alert to the account with this address, or with none to nobody."""
    with working() as work:
        staff_id = staff.require(work, email).id if email else None
        care.assign(work, alert_id, staff_id, by=by or actor())
    click.echo(f"Alert {alert_id} is assigned to {email or 'nobody'}.")


@alerts.command()
@_alert
@click.option("--reached/--no-answer", default=None, help="Whether you spoke to them.")
@click.option("--until", type=_day, metavar="DATE", help="Snooze the alert until this day.")
@_note
@_by
def call(
    alert_id: int, reached: bool | None, until: datetime | None, note: str, by: str | None
) -> None:
    """Record a call about an alert, and the day to try again."""
    if reached is None:
        raise click.UsageError("Give --reached or --no-answer.")
    day = until.date() if until else None
    with working() as work:
        calls.record(work, alert_id, reached=reached, note=note, until=day, by=by or actor())
    click.echo("Call recorded." + (f" Alert {alert_id} comes back on {day}." if day else ""))


@alerts.command()
@_alert
@click.option("--until", type=_day, metavar="DATE", required=True)
@_note
@_by
def snooze(alert_id: int, until: datetime, note: str, by: str | None) -> None:
    """Take a routine alert off the list until a day."""
    with working() as work:
        calls.snooze(work, alert_id, until.date(), note, by=by or actor())
    click.echo(f"Alert {alert_id} comes back on {until.date()}.")


@alerts.command()
@_alert
@click.option("--outcome", required=True, type=click.Choice([o.value for o in care.STAFF_OUTCOMES]))
@click.option("--record-lymphedema", is_flag=True, help="Mark the patient as known to have it.")
@_note
@_by
def resolve(
    alert_id: int, outcome: str, record_lymphedema: bool, note: str, by: str | None
) -> None:
    """Close an alert with an outcome that fits its kind."""
    with working() as work:
        close = diagnosis.resolve_and_record if record_lymphedema else care.resolve
        close(work, alert_id, Outcome(outcome), note, by=by or actor())
        patient = care.lock(work, alert_id).patient
        unrecorded = outcome == Outcome.CONFIRMED and patient and not patient.known_lymphedema
    click.echo(f"Alert {alert_id} is resolved.")
    if unrecorded:
        click.echo("They are not recorded as having lymphedema (--record-lymphedema).", err=True)


@alerts.command()
@_alert
@_note
@_by
def reopen(alert_id: int, note: str, by: str | None) -> None:
    """Put a resolved alert back on the list."""
    with working() as work:
        reopening.reopen(work, alert_id, note, by=by or actor())
    click.echo(f"Alert {alert_id} is open.")


def _line(work: Work, alert: Alert) -> str:
    about = descriptions.reasons(work, alert)
    if alert.snoozed_until and calls.is_snoozed(work, alert):
        about.append(f"Snoozed until {alert.snoozed_until.astimezone(work.settings.zone).date()}.")
    if note := alert_rows.last_note(alert):
        about.append(f"Last note: {' '.join(note.split())}")
    record_id = alert.patient.record_id if alert.patient else "-"
    return f"{alert.id}\t{record_id}\t{alert.kind}\t{alert.status}\t{' '.join(about)}"
