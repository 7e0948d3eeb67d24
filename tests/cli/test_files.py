"""The commands that read or write a file."""

import errno
import json
import stat
import zipfile
from pathlib import Path

import pytest

from bot.cli import files
from bot.errors import Refused
from tests.exchange.sheets import SAMPLES
from tests.scoring.invented import filled_template, plain_list

ANSWERS, ROSTER = SAMPLES / "lel-answers.csv", SAMPLES / "roster.csv"
SCORES = "id,total,positive\n0042,6.5,true\n0043,2,false\n0107,24,true\n0108,3,false\n0230,,\n"


def test_score_needs_no_set_up_and_leaves_nothing_behind(cli, tmp_path):
    result = cli("score", "lel", ANSWERS, database_url="")
    assert (result.exit_code, result.stdout) == (0, SCORES)
    assert not (tmp_path / "data-home").exists()


def test_score_prints_nothing_if_a_cell_is_bad(cli):
    result = cli("score", "lel", "-", input=ANSWERS.read_text().replace("0107,3", "0107,7"))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "Row 4, column B (q1): '7'" in result.stderr


def test_score_follows_the_clinics_thresholds_until_they_are_reset(cli):
    changed = cli("thresholds", "set", "lel", "--cutoff", "7")
    assert "positive at 7 or more (set by this clinic)" in changed.stdout
    assert "0042,6.5,false" in cli("score", "lel", ANSWERS).stdout
    assert "positive at 5 or more (published)" in cli("thresholds", "reset", "lel").stdout
    assert cli("score", "lel", ANSWERS).stdout == SCORES


def test_setting_one_threshold_keeps_the_others(cli):
    cli("thresholds", "set", "ull27", "--worsening", "15")
    cli("thresholds", "set", "ull27", "social", "--worsening", "off")
    shown = cli("thresholds").stdout
    assert "global (higher is better): worsened by a fall of 15" in shown
    assert "social (higher is better): no alert" in shown


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["thresholds", "set", "lel", "--cutoff", "99"], "from 0 to 52"),
        (["thresholds", "set", "lel", "--cutoff", "high"], "give a number"),
        (["thresholds", "set", "lel"], "Give --cutoff"),
        (["thresholds", "show", "leg"], "no instrument 'leg'"),
        (["score", "leg", ANSWERS], "no instrument 'leg'"),
        (["score", "lel", ANSWERS, "--encoding", "x"], "not an encoding"),
        (["import", ANSWERS], "no column for the name"),
        (["import", "missing.csv"], "No such file"),
        (["instruments", "add", ROSTER], "not valid TOML"),
        (["wording", "load", "lel", ROSTER], "13 items, but the text has 5"),
        (["export", "--format", "csv", "--output", "no/such.csv"], "could not be written"),
        (["export", "--format", "redcap", "--output", "r.csv"], "is a zip"),
        (["export", "--format", "csv", "--output", "r.xlsx"], "not a workbook"),
    ],
)
def test_a_bad_request_fails_with_its_cause(cli, arguments, cause):
    result = cli(*arguments)
    assert result.exit_code != 0
    assert cause in result.stderr


def test_a_clinics_own_questionnaire_can_be_listed_scored_and_enrolled_for(cli):
    cli("instruments", "add", SAMPLES / "sleeve-comfort.toml")
    assert "sleeve-comfort: Sleeve comfort, 3 items" in cli("instruments").stdout
    scored = cli("score", "sleeve-comfort", "-", input="id,1,2,3\nA,Most days,1,Every day\n")
    assert scored.stdout == "id,total,positive\nA,3,false\n"
    roster = "MRN,Name,Cell\n1,Ana,202-555-0142"
    assert cli("import", "-", "--instrument", "sleeve-comfort", input=roster).exit_code == 0


def test_the_list_shows_an_instrument_ready_once_its_wording_is_loaded(cli):
    def state():
        return cli("instruments").stdout.split("lymph-q-sleeve:")[1].splitlines()[1]

    text = filled_template("lymph-q-sleeve")
    preview = cli("wording", "load", "lymph-q-sleeve", "-", "--dry-run", input=text)
    assert "10/10 Invented question 10?" in preview.stdout
    assert "needs wording" in state()
    cli("wording", "load", "lymph-q-sleeve", "-", input=text)
    assert "ready: en (official wording, version 1)" in state()


def test_wording_saved_by_an_old_editor_is_read(cli):
    data = plain_list("lel", "{n}. ¿Qué tal {n}?").encode("cp1252")
    assert (
        "2/13 ¿Qué tal 2?"
        in cli("wording", "load", "lel", "-", "--language", "es", input=data).stdout
    )


def test_an_unfilled_template_is_refused(cli):
    template = cli("wording", "template", "ull27").stdout
    assert (
        "Item 1: the text is missing" in cli("wording", "load", "ull27", "-", input=template).stderr
    )


def test_a_dry_run_shows_the_rows_and_imports_none(cli):
    assert (
        "0042 | Ana Muñoz (fictional) | +12025550142" in cli("import", ROSTER, "--dry-run").stdout
    )
    assert cli("import", ROSTER).stdout == "Imported (new patient: 4).\n"
    assert cli("import", ROSTER).stdout == "Nothing to change (already enrolled: 4).\n"


@pytest.mark.parametrize(
    ("column", "before", "after", "said"),
    [
        ("Do not contact", "Y", "N", "earlier refusal stands"),
        ("Consent", "no", "yes", "earlier refusal stands"),
        ("Consent", "yes", "", "consented"),
        ("Consent", "yes", "no", "no consent"),
        ("Consent", "", "", "consent to be asked"),
    ],
)
def test_a_dry_run_shows_consent_as_the_import_would_leave_it(cli, column, before, after, said):
    roster = f"MRN,Name,Cell,Instrument,{column}\n1,Ana,202-555-0142,lel,"
    cli("import", "-", input=roster + before)
    preview = cli("import", "-", "--update", "--dry-run", input=roster + after)
    assert f"| {said}\n" in preview.stdout
    assert ("a roster cannot undo" in preview.stderr) == ("stands" in said)


def test_a_doubtful_column_can_be_read_as_any_field_that_the_hint_lists(cli):
    roster = "MRN,Name,Cell,Instrument,Speaks\n1,Ana,202-555-0142,lel,Spanish"
    hint = cli("import", "-", input=roster).stderr.partition("FIELD is one of:")[2]
    assert " language," in hint
    read = cli("import", "-", "--dry-run", "--column", "language=Speaks", input=roster)
    assert "| es |" in read.stdout


def test_a_bad_row_fails_the_import_unless_it_is_skipped(cli):
    roster = ROSTER.read_text("utf-8").replace("2025550107", "2.02556E+09")
    refused = cli("import", "-", input=roster)
    assert refused.exit_code == 1
    assert "Row 4, column C (Mobile)" in refused.stderr
    assert "new patient: 3, bad: 1" in cli("import", "-", "--skip-bad", input=roster).stdout


def test_an_export_goes_to_standard_output(cli):
    cli("import", ROSTER)
    assert len(json.loads(cli("export", "--format", "fhir").stdout)["entry"]) == 4


def test_an_exported_file_is_private(cli):
    cli("export", "--format", "redcap", "--output", "redcap.zip")
    assert zipfile.is_zipfile("redcap.zip")
    assert stat.S_IMODE(Path("redcap.zip").stat().st_mode) == 0o600


@pytest.mark.parametrize("target", ["own.sqlite3", "own.sqlite3-wal", "backup"])
def test_an_export_never_replaces_the_database_or_a_backup(cli, target):
    own = {"database_url": f"sqlite:///{Path('own.sqlite3').resolve()}"}
    cli("import", ROSTER, **own)
    cli("backup", "backup", **own)
    refused = cli("export", "--format", "csv", "--output", target, **own)
    assert refused.exit_code == 1
    assert "is a database or a backup" in refused.stderr
    assert cli("show", "0042", **own).exit_code == 0
    assert Path("backup").read_bytes().startswith(b"SQLite")


def test_scoring_an_export_without_that_instrument_says_so(cli):
    exported = cli("export", "--format", "csv").stdout
    assert "holds no lel screenings" in cli("score", "lel", "-", input=exported).stderr


def test_a_full_disk_is_reported_plainly(monkeypatch):
    def fail(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(files.click, "echo", fail)
    with pytest.raises(Refused, match="No space left"):
        files.print_bytes([b"id"])


def test_import_names_the_headers_and_the_options_that_settle_them(cli):
    text = "Ref,Name,Cell,Texting approved\n7,Sam Cole,202-555-0150,no\n"
    command = ("import", "-", "--instrument", "lel")
    refused = cli(*command, input=text)
    assert refused.exit_code == 1
    for words in ("A (Ref): not read", "--column id=HEADER", "--column 'ignore=Texting approved'"):
        assert words in refused.stderr
    columns = ("--column", "id=Ref", "--column", "consent=Texting approved")
    assert "new patient: 1" in cli(*command, *columns, input=text).stdout
    changed = cli(*command, "--update", input=text.replace("Cole", "Cole Park"))
    assert "patient 7. Name: Sam Cole → Sam Cole Park" in changed.stdout


def test_import_says_how_a_pace_spreads_the_list(cli):
    assert "over 2 days" in cli("import", ROSTER, "--per-day", "2").stdout
