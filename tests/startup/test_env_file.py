import pytest

from bot.startup.env_file import faults


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("LIMBCHECK_TIMEZONE: marker", "2 of .env (LIMBCHECK_TIMEZONE) was not understood"),
        ("LIMBCHECK_TIMEZONE:marker", "2 of .env (LIMBCHECK_TIMEZONE) was not understood"),
        ("LIMBCHECK_CLINIC_NAME='St marker's Clinic'", "(LIMBCHECK_CLINIC_NAME) was not"),
        ("LIMBCHECK_CLINIC_NAME=marker #2", "is cut short"),
        ("LIMBCHECK_CLINIC_NAME=marker # 2", "is cut short"),
        ("LIMBCHECK_SECRET_KEY=marker #marker", "is cut short"),
        ("LIMBCHECK_ALERT_TO=a@clinic.example,\n\n  marker@clinic.example", "Line 4 of .env was"),
        ("LIMBCHECK_ALERT_TO=a@clinic.example\nLIMBCHECK_ALERT_TO=marker@x", "replaces line 2"),
        ('LIMBCHECK_CLINIC_NAME="marker\nLIMBCHECK_REGION=US"', "runs on"),
    ],
)
def test_a_line_that_is_dropped_or_cut_is_named_but_not_quoted(tmp_path, lines, words):
    (tmp_path / ".env").write_text(f"# Ours\n{lines}\nLIMBCHECK_SMS_RATE=2\n")
    (fault,) = faults()
    assert words in fault
    assert "marker" not in fault.lower()


def test_what_is_read_as_it_was_meant_draws_no_comment(tmp_path):
    lines = (
        '\ufeffLIMBCHECK_CLINIC_NAME="St Mary\'s Clinic #2"  # as on the door',
        "export LIMBCHECK_SMS_RATE = 3 # toll-free",
        "LIMBCHECK_SECRET_KEY=a#b",
        "LIMBCHECK_ALERT_TO=",
        "LIMBCHECK_ALERT_TO=a@clinic.example",
        "",
        "POSTGRES_PASSWORD=x #y",
    )
    (tmp_path / ".env").write_text("\r\n".join(lines), "utf-8")
    assert faults() == []
