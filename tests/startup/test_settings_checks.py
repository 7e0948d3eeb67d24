import pytest

from bot.settings import PREFIX, Settings
from bot.startup.settings_checks import problems, warnings

LIVE = {
    "public_url": "https://checkin.clinic.example",
    "secret_key": "marker-Zk3vQ81mPw0Lr7Tn",
    "clinic_name": "Riverside Clinic",
    "clinic_phone": "202-555-0101",
    "twilio_account_sid": "AC1",
    "twilio_auth_token": "marker",
    "twilio_from": "+12025550100",
    "telegram_token": "1:marker",
    "telegram_webhook_secret": "marker",
    "smtp_url": "smtps://me:marker@mail.clinic.example",
    "alert_from": "limbcheck@clinic.example",
    "alert_to": "nurse@clinic.example",
}


def test_whole_settings_draw_no_comment():
    settings = Settings.only(**LIVE)
    assert problems(settings) + warnings(settings) == []


def test_no_settings_at_all_are_enough_for_a_local_look():
    assert problems(Settings.only()) == []


@pytest.mark.parametrize("host", ["localhost:8000", "127.0.0.1:8000", "[::1]:8000"])
def test_this_machine_needs_neither_https_nor_a_key(host):
    local = {"public_url": f"http://{host}", "secret_key": None}
    assert problems(Settings.only(**LIVE | local)) == []


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("public_url", None),
        ("public_url", "http://checkin.clinic.example"),
        ("public_url", "http://localhost.clinic.example"),
        ("public_url", "https://check_in.clinic.example"),
        ("public_url", "https://checkin.clinic.example:port"),
        ("secret_key", None),
        ("secret_key", "marker"),
        ("secret_key", "marker-please-change-me"),
        ("twilio_account_sid", None),
        ("twilio_auth_token", None),
        ("twilio_from", None),
        ("twilio_api_url", "http://proxy.clinic.example"),
        ("telegram_token", None),
        ("telegram_webhook_secret", "marker!"),
        ("smtp_url", None),
        ("smtp_url", "marker"),
        ("smtp_url", "smtp://me:marker@mail.clinic.example"),
        ("smtp_ca_file", "missing.pem"),
    ],
)
def test_an_unsafe_or_half_given_setting_is_refused_by_name_and_not_quoted(name, value):
    found = problems(Settings.only(**LIVE | {name: value}))
    assert found
    assert all(text.startswith(PREFIX + name.upper()) for text in found)
    assert "marker" not in "".join(found)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"smtp_url": None, "alert_to": ()}, "SMTP_URL"),
        ({"alert_to": ()}, "ALERT_TO"),
        ({"alert_from": None}, "ALERT_FROM"),
        ({"clinic_name": "Your clinic"}, "CLINIC_NAME"),
        ({"clinic_phone": None}, "CLINIC_PHONE"),
        ({"region": "GB"}, "CRISIS_LINE"),
        ({"region": "NL", "crisis_line": "113"}, "EMERGENCY_NUMBER"),
        ({"public_url": "https://clinic.example/checkin"}, "PUBLIC_URL"),
        ({"public_url": "https://checkin.clinic.example:8000"}, "PUBLIC_URL"),
    ],
)
def test_a_gap_that_does_not_stop_the_clinic_is_warned_of(change, named):
    settings = Settings.only(**LIVE | change)
    (warning,) = warnings(settings)
    assert warning.startswith(PREFIX + named)
    assert problems(settings) == []


def test_a_misspelt_name_is_noticed_in_the_environment_and_in_the_file(monkeypatch, tmp_path):
    monkeypatch.setenv("LIMBCHECK_ALERTS_TO", "marker")
    (tmp_path / ".env").write_text("\ufeffLIMBCHECK_TIME_ZONE=marker\nOTHER=1\n", "utf-8")
    assert warnings(Settings.only(**LIVE)) == [
        "LIMBCHECK_ALERTS_TO is not a setting, and is ignored. Did you mean LIMBCHECK_ALERT_TO?",
        "LIMBCHECK_TIME_ZONE is not a setting, and is ignored. Did you mean LIMBCHECK_TIMEZONE?",
    ]


OAUTH = LIVE | {
    "smtp_url": "smtp+starttls://alerts%40clinic.example@mail.clinic.example",
    "smtp_oauth_token_url": "https://login.clinic.example/token",
    "smtp_oauth_client_id": "application",
    "smtp_oauth_client_secret": "marker",
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("smtp_url", "smtp://alerts@mail.clinic.example"),
        ("smtp_url", "smtps://alerts:marker@mail.clinic.example"),
        ("smtp_oauth_token_url", "http://login.clinic.example/token"),
        ("smtp_oauth_token_url", None),
        ("smtp_oauth_client_secret", None),
    ],
)
def test_oauth_must_be_whole_and_encrypted(name, value):
    assert problems(Settings.only(**OAUTH)) == []
    (problem,) = problems(Settings.only(**OAUTH | {name: value}))
    assert problem.startswith(PREFIX + name.upper())


def test_phones_on_call_need_twilio_and_are_kept_in_one_form():
    settings = Settings.only(urgent_sms_to="(202) 555-0177, +12025550177,303-555-0178")
    assert settings.urgent_sms_to == ("+12025550177", "+13035550178")
    assert problems(settings)[0].startswith("LIMBCHECK_URGENT_SMS_TO")


@pytest.mark.parametrize("given", ["555-0177", "nurse", "202 555 0177 202 555 0178"])
def test_a_phone_on_call_must_be_whole(given):
    with pytest.raises(ValueError, match="whole phone numbers"):
        Settings.only(urgent_sms_to=given)
