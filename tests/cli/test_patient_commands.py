import json
import subprocess
import sys
from datetime import date, timedelta

import pytest

from bot.cli import COMMANDS

ANA = ("enroll", "0042", "--name", "Ana Ruiz", "--instrument", "lel")
PHONE = ("--phone", "(202) 555-0142")
NEXT_WEEK = date.today() + timedelta(days=7)


def shown(cli):
    return json.loads(cli("show", "0042", "--json").stdout)


def test_show_json_has_the_promised_shape(cli):
    assert cli(*ANA, *PHONE, "--consented").exit_code == 0
    record = shown(cli)

    assert [record[key] for key in ("id", "name", "phone", "opted_out", "alerts")] == [
        "0042",
        "Ana Ruiz",
        "+12025550142",
        False,
        [],
    ]
    (screening,) = record["screenings"]
    assert [
        screening[key] for key in ("instrument", "status", "answers", "scores", "positive")
    ] == [
        "lel",
        "invited",
        {},
        {"total": None},
        None,
    ]


def test_show_gives_each_score_with_its_direction_and_the_wordings_standing(world, cli):
    world.enrol(record_id="0042").complete([1] * 13)
    output = cli("show", "0042").stdout
    assert "total 13 (higher is worse), positive, unvalidated wording" in output
    assert "1: positive, open" in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--phone", "555-0142"), "area code"),
        (("--phone", "202-155-0142"), "No such phone number"),
        (("--phone", "202-555-O142"), "not a whole phone number"),
        (("--phone", "202-555-0142 ext 3"), "extension"),
        ((), "--phone or --telegram"),
        ((*PHONE, "--telegram"), "not both"),
        (("--telegram",), "LIMBCHECK_TELEGRAM_TOKEN"),
        ((*PHONE, "--instrument", "legs"), "Choose from: "),
        ((*PHONE, "--timezone", "Mars/Olympus"), "America/New_York"),
        ((*PHONE, "--timezone", "../etc"), "America/New_York"),
        ((*PHONE, "--language", "xx"), "en, es"),
        ((*PHONE, "--every", "0d"), "not a schedule"),
        ((*PHONE, "--birth-date", "03/04/1950"), "YYYY-MM-DD"),
        ((*PHONE, "--birth-date", "2999-01-01"), "between 1900 and today"),
        ((*PHONE, "--start", "9999-12-31"), "Check the year"),
        ((*PHONE, "--end", "2020-01-01"), "before the start"),
        ((*PHONE, "--name", " "), "Enter the name"),
        ((*PHONE, "--name", "x" * 121), "120 characters"),
    ],
)
def test_a_bad_enrolment_names_its_cause_and_stores_nothing(cli, arguments, cause):
    result = cli(*ANA, *arguments)
    assert (result.exit_code != 0, result.stdout) == (True, "")
    assert cause in result.stderr
    assert "No patient has that ID" in cli("show", "0042").stderr


def test_enrolling_again_adds_an_instrument_but_never_another_person(cli):
    cli(*ANA, *PHONE)
    assert "already enrolled" in cli(*ANA, *PHONE).stderr
    assert "different name" in cli(*ANA, "--instrument", "ull27", "--name", "Sam Cole").stderr
    assert cli(*ANA, "--instrument", "ull27").exit_code == 0
    assert [each["instrument"] for each in shown(cli)["enrolments"]] == ["lel", "ull27"]


def test_an_interval_under_the_recall_period_is_warned_of(cli):
    result = cli(*ANA, *PHONE, "--every", "2w")
    assert (result.exit_code, "28-day recall period" in result.stderr) == (0, True)


def test_each_telegram_link_is_new(cli):
    links = [
        cli(*command, telegram_bot_name="example_bot").stdout.split()[-1]
        for command in ((*ANA, "--telegram"), ("link", "0042"))
    ]
    assert all(link.startswith("https://t.me/example_bot?start=") for link in links)
    assert links[0] != links[1]


def test_screen_asks_ahead_of_the_start_date(cli):
    cli(*ANA, *PHONE, "--consented", "--start", NEXT_WEEK)
    assert shown(cli)["screenings"] == []
    result = cli("screen", "0042")
    assert "on its way" in result.stdout
    assert "sms channel is not set up" in result.stderr
    assert len(shown(cli)["screenings"]) == 1


def test_a_schedule_can_be_changed_paused_and_resumed(cli):
    cli(*ANA, *PHONE, "--consented", "--start", NEXT_WEEK)
    changed = cli("schedule", "0042", "--every", "stepped").stdout
    assert (
        changed == f"lel every 3 months for 3 years, then every 6 months; next due {NEXT_WEEK}.\n"
    )
    assert "paused" in cli("schedule", "0042", "--pause").stdout
    assert cli("schedule", "0042", "--resume").stdout == changed


def test_alerts_are_listed_acknowledged_and_resolved(world, cli):
    world.enrol(record_id="0042").say("chest pain")
    assert cli("alerts").stdout.startswith("1\t0042\turgent\topen\t")
    cli("alerts", "acknowledge", 1, "--by", "Night nurse")
    cli("alerts", "resolve", 1, "--outcome", "other", "--note", "Rang her.")

    (alert,) = shown(cli)["alerts"]
    assert (alert["acknowledged_by"], alert["outcome"]) == ("Night nurse", "other")
    assert cli("alerts").stdout == "No alerts are open.\n"
    assert "no alert 9" in cli("alerts", "acknowledge", 9).stderr


def test_follow_ups_are_booked_moved_and_cancelled_with_a_warning_of_a_clash(cli):
    cli(*ANA, *PHONE, "--consented")
    book = ("follow-up", "book", "0042", "--at", f"{NEXT_WEEK} 10:00", "--with", "the nurse")
    assert "Double booking" not in cli(*book).stderr
    assert "Double booking" in cli(*book, "--call").stderr
    assert "Double booking" not in cli("follow-up", "move", 2, "--at", f"{NEXT_WEEK} 11:00").stderr
    cli("follow-up", "cancel", 1)

    assert cli("follow-up", "list").stdout == (
        f"Follow-up 2: call for 0042 with the nurse, {NEXT_WEEK} 11:00 (booked)\n"
    )
    assert "(attended)" in cli("follow-up", "attended", 2).stdout
    assert "already cancelled" in cli("follow-up", "cancel", 1).stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("send_window", "9-5"),
        ("alert_to", "nurse"),
        ("timezone", "EST5"),
        ("timezone", "GMT"),
        ("database_url", "x"),
    ],
)
def test_a_bad_setting_is_named(cli, name, value):
    assert f"LIMBCHECK_{name.upper()}" in cli("show", "0042", **{name: value}).stderr


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(cli, command):
    assert f"{command} [OPTIONS]" in cli(command, "--help").stdout


def test_the_list_of_commands_loads_no_heavy_library():
    code = (
        "import sys; from bot.cli import main; main(['--help'], standalone_mode=False);"
        "print({'sqlalchemy', 'flask', 'pydantic'} & set(sys.modules))"
    )
    output = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert output.endswith("set()\n")


@pytest.mark.parametrize("zone", ["CST", "Central", "america/chicago"])
def test_enroll_reads_a_time_zone_as_a_roster_does(cli, zone):
    cli(*ANA, *PHONE, "--timezone", zone)
    assert shown(cli)["timezone"] == "America/Chicago"


def test_est_means_a_zone_with_summer_time(cli):
    cli(*ANA, *PHONE, "--timezone", "EST")
    assert shown(cli)["timezone"] == "America/New_York"


@pytest.mark.parametrize(
    ("options", "warned"),
    [([], False), (["--language", "en"], True), (["--timezone", "Asia/Tokyo"], True)],
)
def test_a_further_enrolment_says_which_options_it_does_not_apply(cli, options, warned):
    cli(*ANA, *PHONE, "--language", "es")
    result = cli(*ANA[:-1], "ull27", *options)
    assert ("on file are kept" in result.stderr) is warned
    assert shown(cli)["language"] == "es"
