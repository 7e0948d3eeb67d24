"""The worklist, from a terminal."""

import click

from bot.care.alerts import descriptions
from bot.care.alerts import lifecycle as care
from bot.care.core import audit
from bot.cli.context import actor, working
from storage.models.alerts import Outcome

_by = click.option("--by", metavar="NAME", help="Who is acting. [default: your login]")
_alert = click.argument("alert_id", metavar="ALERT", type=click.IntRange(1, 2**62))


@click.group(invoke_without_command=True)
@click.pass_context
def alerts(context: click.Context) -> None:
    """List the unresolved alerts, most urgent first."""
    if context.invoked_subcommand:
        return
    with working() as work:
        audit.record(work, actor(), "viewed the worklist")
        lines = [
            f"{alert.id}\t{alert.patient.record_id if alert.patient else '-'}\t{alert.kind}\t"
            f"{alert.status}\t{' '.join(descriptions.reasons(work, alert))}"
            for alert in work.session.scalars(care.worklist()).all()
        ]
    click.echo("\n".join(lines) or "No alerts are open.")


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
@click.option("--outcome", required=True, type=click.Choice([o.value for o in care.STAFF_OUTCOMES]))
@click.option("--note", default="")
@_by
def resolve(alert_id: int, outcome: str, note: str, by: str | None) -> None:
    """Close an alert with its outcome."""
    with working() as work:
        care.resolve(work, alert_id, Outcome(outcome), note, by=by or actor())
    click.echo(f"Alert {alert_id} is resolved.")
