"""The `limbcheck` command."""

from importlib import import_module

import click

from bot.errors import Refused

# Commands are imported only when run, which keeps `--help` instant.
COMMANDS = {
    "demo": ("demo:demo", "Try a fictional clinic in the browser."),
    "serve": ("serve:serve", "Run the console, the webhooks and the worker."),
    "worker": ("serve:worker", "Run the worker alone."),
    "enroll": ("patients:enroll", "Enrol a patient for a questionnaire."),
    "screen": ("patients:screen", "Ask a patient now, within the send window."),
    "show": ("show:show", "Show a patient's screenings and alerts."),
    "schedule": ("patients:schedule", "Change, pause or resume a patient's schedule."),
    "link": ("patients:link", "Print a new Telegram link for a patient."),
    "alerts": ("alerts:alerts", "List, acknowledge and resolve alerts."),
    "follow-up": ("follow_ups:follow_up", "Book, move, cancel and list visits and calls."),
    "instruments": ("instruments:instruments", "List the questionnaires, or add your own."),
    "wording": ("wording:wording", "Load a questionnaire's official wording."),
    "thresholds": ("thresholds:thresholds", "Show or set when a result raises an alert."),
    "explain": ("explain:explain", "Show how a patient's text is read, and by which rule."),
    "score": ("score:score", "Score answer sheets from a file."),
    "import": ("roster:import_roster", "Enrol patients from a CSV or Excel roster."),
    "export": ("export:export", "Export results as CSV, REDCap or FHIR."),
    "hl7": ("hl7:hl7", "See and resend the results that go to the hospital's chart."),
    "user": ("users:user", "Manage staff accounts."),
    "doctor": ("doctor:doctor", "Check the set-up and say how to mend it."),
    "registration": ("registration:registration", "Print drafts for US carriers' review."),
    "backup": ("backups:backup", "Back up the database, also while it is in use."),
    "restore": ("backups:restore", "Restore a backup, into SQLite or PostgreSQL."),
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module, name = COMMANDS[cmd_name][0].split(":")
        command: click.Command = getattr(import_module(f"bot.cli.{module}"), name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in COMMANDS.items()])

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except Refused as error:
            raise click.ClickException(str(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="limbcheck")
def main() -> None:
    """Screen people at risk of lymphedema by text message."""
