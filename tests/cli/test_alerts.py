"""Working alerts, and handing them over, from a terminal."""

from datetime import date, timedelta

from storage.models.patients import Patient
from tests.care.alerts.working import patient
from tests.web.console.visiting import hire

SOON = date.today() + timedelta(days=5)


def ids(cli, *options):
    lines = cli("alerts", *options).stdout.splitlines()
    return [int(line.split("\t")[0]) for line in lines if "\t" in line]


def test_an_alert_is_called_about_resolved_and_reopened(world, cli):
    patient(world, 6, site="North")
    patient(world, 40)
    assert (ids(cli), ids(cli, "--site", "North")) == ([2, 1], [1])
    assert "The sites are: North" in cli("alerts", "--site", "Nowhere").stderr
    assert "--reached or --no-answer" in cli("alerts", "call", 2).stderr

    cli("alerts", "call", 2, "--no-answer", "--until", SOON, "--note", "Left\ta\nmessage")
    assert f"Snoozed until {SOON}. Last note: Left a message\n" in cli("alerts").stdout
    assert (ids(cli, "--state", "todo"), ids(cli, "--state", "snoozed")) == ([1], [2])

    assert "fits this alert" in cli("alerts", "resolve", 2, "--outcome", "number_corrected").stderr
    assert "--record-lymphedema" in cli("alerts", "resolve", 2, "--outcome", "confirmed").stderr
    cli("alerts", "reopen", 2)
    assert ids(cli, "--state", "new") == [2, 1]
    cli("alerts", "resolve", 2, "--outcome", "confirmed", "--record-lymphedema")
    assert [each.known_lymphedema for each in world.rows(Patient)] == [None, True]


def test_work_is_handed_over_when_someone_is_away_or_disabled(world, cli):
    a, b = (hire(world, email=f"{name}@clinic.example") for name in "ab")
    patient(world, 9, nurse_id=a.id)
    assert "1 alert, 1 patient" in cli("user", "away", a.email, "--back-on", SOON).stdout
    assert (ids(cli, "--owner", b.email), "away" in cli("user", "list").stdout) == ([1], True)
    assert "marked as away" in cli("alerts", "assign", 1, a.email).stderr
    assert "1 patient returned" in cli("user", "back", a.email).stdout
    cli("user", "disable", b.email, "--to", a.email)
    assert ids(cli, "--owner", a.email) == [1]
    assert "Nobody is there" in cli("user", "disable", a.email).stderr
    assert ids(cli, "--owner", "nobody") == [1]
