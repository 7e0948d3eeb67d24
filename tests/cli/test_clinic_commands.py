"""A patient's facts, pauses, untexted bookings and the tables for audit, from a terminal."""

import json
from datetime import date, timedelta

from bot.care.core import opening_hours
from bot.care.core.opening_hours import Closure

ANA = ("enroll", "7", "--name", "Ana Ruiz", "--instrument", "lel", "--phone", "2025550142")
SOON = date.today() + timedelta(days=30)


def record(cli):
    return json.loads(cli("show", "7", "--json").stdout)


def test_facts_given_to_enroll_are_shown(cli):
    assert "name or email" in cli(*ANA, "--nurse", "lee@clinic.example").stderr
    cli("user", "add", "lee@clinic.example", "--name", "Lee Park", "--role", "coordinator")
    facts = ("--affected-side", "Both", "--known-lymphedema", "--cancer", "Breast")
    cli(*ANA, *facts, "--surgery-date", "2025-03-01", "--site", "North", "--nurse", "lee park")
    keys = ("affected_side", "known_lymphedema", "cancer", "surgery_date", "site", "nurse")
    shown = record(cli)
    expected = ["both", True, "Breast", "2025-03-01", "North", "lee@clinic.example"]
    assert [shown[key] for key in keys] == expected
    assert "Affected side: both" in cli("show", "7").stdout


def test_a_schedule_is_paused_until_a_day(cli):
    cli(*ANA)
    assert cli("schedule", "7", "--until", SOON).exit_code == 2
    assert f"paused until {SOON}" in cli("schedule", "7", "--pause", "--until", SOON).stdout


def test_an_untexted_booking_on_a_closed_day_is_saved_with_warnings_and_exported(world, cli):
    world.do(opening_hours.add_closure, Closure(SOON, SOON, yearly=True))
    cli(*ANA, "--consented")
    booked = cli("follow-up", "book", "7", "--at", f"{SOON} 10:00", "--with", "Lee", "--no-text")
    assert "closed that day" in booked.stderr
    assert record(cli)["follow_ups"][0]["texted"] is False
    assert len(cli("export", "--table", "visits", "--from", SOON).stdout.splitlines()) == 2
    assert len(cli("export", "--table", "visits", "--to", date.today()).stdout.splitlines()) == 1
    assert (
        "only be exported as csv" in cli("export", "--table", "visits", "--format", "fhir").stderr
    )
