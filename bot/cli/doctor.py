"""`limbcheck doctor`."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

import click

from bot.channels.checks.findings import Finding, Verdict
from bot.cli.doctor_checks import Checkup
from bot.errors import Refused
from bot.settings import load_settings
from bot.startup.logging_setup import configure_logging
from bot.startup.settings_checks import in_full

_COLOURS = {Verdict.OK: "green", Verdict.WARN: "yellow", Verdict.FAIL: "red"}


@click.command()
@click.option("--set-webhooks", is_flag=True, help="Point Twilio and Telegram at this server.")
@click.option("--test-text", metavar="PHONE", help="Send a test SMS to this number.")
@click.option("--test-email", metavar="ADDRESS", help="Send a test email to this address.")
@click.option("--test-hl7", is_flag=True, help="Send the chart a fictional patient's test result.")
@click.option("--test-fhir", metavar="ID", help="Check that this record number can be read.")
def doctor(
    set_webhooks: bool,
    test_text: str | None,
    test_email: str | None,
    test_hl7: bool,
    test_fhir: str | None,
) -> None:
    """Check the settings, the database and each provider, and say how to mend what is wrong.

    With no option it changes nothing and sends nothing. It exits with 1 if a check fails.
    """
    settings = load_settings()
    configure_logging(settings)
    checkup = Checkup(settings, set_webhooks, test_text, test_email)
    verdicts: Counter[Verdict] = Counter()
    for title, findings in chain(checkup.sections(), checkup.hospital(test_hl7, test_fhir)):
        verdicts.update(_show(title, findings))
    summary = f"Failed: {verdicts[Verdict.FAIL]}. Warnings: {verdicts[Verdict.WARN]}."
    if verdicts[Verdict.FAIL]:
        raise Refused(summary)
    click.echo(summary)


def _show(title: str, findings: Iterable[Finding]) -> list[Verdict]:
    click.secho(title, bold=True)
    verdicts = []
    for finding in findings:
        label = click.style(f"{finding.verdict:<4}", fg=_COLOURS[finding.verdict])
        click.echo(f"  {label}  {in_full(finding.text)}")
        verdicts.append(finding.verdict)
    click.echo()
    return verdicts
