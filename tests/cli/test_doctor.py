from contextlib import closing
from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from bot.channels.messages import ChannelError, Failure
from bot.cli import main
from bot.settings import PREFIX
from bot.web.proxy import FORWARDED_COUNT
from storage.database import Database
from storage.models.patients import Contact, OptOutRoute
from storage.schema import migrate
from tests.standins.http import HttpStandIn, Response
from tests.standins.mail import NO_SUCH_USER, MailStandIn
from tests.standins.telegram import TelegramStandIn
from tests.standins.tokens import TokenStandIn
from tests.standins.twilio import TwilioStandIn
from tests.world import World

PHONE = "+12025550142"


class Site(HttpStandIn):
    headers = {}

    def operation(self, request):
        return request.path

    def answer(self, operation, request):
        return Response(200 if operation == "/healthz" else 404, b"", self.headers)


@pytest.fixture
def clinic(tmp_path):
    """A clinic whose providers are all set up but for their webhooks."""
    with (
        TwilioStandIn() as twilio,
        TelegramStandIn() as telegram,
        MailStandIn("smtp+starttls", login=("alerts", "mail-password")) as mail,
        Site() as site,
    ):
        given = twilio.settings | telegram.settings | mail.settings
        given |= {"public_url": site.url, "database_url": f"sqlite:///{tmp_path}/clinic.sqlite3"}

        def doctor(*arguments, **changes):
            env = {PREFIX + name.upper(): value for name, value in (given | changes).items()}
            return CliRunner().invoke(main, ["doctor", *arguments], env=env)

        yield SimpleNamespace(
            doctor=doctor, twilio=twilio, telegram=telegram, mail=mail, site=site, given=given
        )


def failures(result):
    lines = [line for line in result.stdout.splitlines() if line.startswith("  FAIL")]
    assert result.exit_code == bool(lines), result.output
    return "\n".join(lines)


def test_by_default_it_changes_and_sends_nothing(clinic):
    clinic.telegram.webhook_url = "https://other.example/its-secret"
    found = failures(clinic.doctor())
    assert found.count("--set-webhooks") == 2
    assert "its-secret" not in found
    assert (clinic.twilio.webhook_url, clinic.twilio.messages, clinic.mail.received) == (
        None,
        [],
        [],
    )
    assert clinic.telegram.webhook_url == "https://other.example/its-secret"


def test_it_sets_both_webhooks_with_retries_and_the_secret(clinic):
    assert not failures(clinic.doctor("--set-webhooks", telegram_webhook_secret="hook-secret"))
    assert (
        clinic.twilio.webhook_url == f"{clinic.site.url}/webhooks/twilio#rc=3&rp=ct,rt,5xx&rt=5000"
    )
    assert clinic.telegram.webhook_url == f"{clinic.site.url}/webhooks/telegram"
    assert clinic.telegram.webhook_secret == "hook-secret"


def test_without_a_secret_telegrams_webhook_is_removed_and_waiting_replies_are_kept(clinic):
    clinic.telegram.say(42, "2")
    clinic.telegram.webhook_url = "https://other.example/hook"
    assert not failures(clinic.doctor("--set-webhooks"))
    assert (clinic.telegram.webhook_url, len(clinic.telegram.pending)) == (None, 1)


@pytest.mark.parametrize("defers", [False, True])
def test_a_messaging_service_gets_the_webhook_unless_it_defers_to_its_numbers(clinic, defers):
    twilio = clinic.twilio
    twilio.service_defers_to_number = defers
    service = {"twilio_from": None, "twilio_messaging_service_sid": twilio.service_sid}
    assert not failures(clinic.doctor("--set-webhooks", **service))
    assert (bool(twilio.webhook_url), bool(twilio.service_webhook_url)) == (defers, not defers)


def test_a_webhook_without_retries_is_warned_of(clinic):
    clinic.twilio.webhook_url = f"{clinic.site.url}/webhooks/twilio"
    result = clinic.doctor()
    assert not failures(result)
    assert "are not retried" in result.output


def test_setting_webhooks_with_no_provider_says_that_none_was_set(clinic):
    unset = dict.fromkeys(clinic.twilio.settings.keys() - clinic.mail.settings.keys())
    unset |= dict.fromkeys(clinic.telegram.settings.keys() - clinic.mail.settings.keys())
    assert "No webhook was set" in clinic.doctor("--set-webhooks", **unset).stdout
    assert "No webhook was set" not in clinic.doctor("--set-webhooks").stdout


def test_no_webhook_is_set_from_unsafe_settings(clinic):
    result = clinic.doctor("--set-webhooks", public_url=None)
    assert (result.exit_code, clinic.twilio.webhook_url) == (1, None)
    assert "LIMBCHECK_PUBLIC_URL" in result.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("twilio_auth_token", "marker"),
        ("twilio_from", "+12025550199"),
        ("twilio_messaging_service_sid", "MG1"),
        ("telegram_token", "1:marker"),
        ("telegram_bot_name", "another_bot"),
        ("smtp_ca_file", None),
        ("database_url", "mysql://marker"),
    ],
)
def test_a_wrong_setting_is_named_and_the_other_checks_still_run(clinic, name, value):
    result = clinic.doctor("--set-webhooks", **{name: value})
    assert PREFIX + name.upper() in failures(result)
    assert "marker" not in result.output
    assert "all is running" in result.output


def test_a_wrong_mail_password_is_explained(clinic):
    clinic.mail.login = ("alerts", "changed")
    assert "refused the user and password" in failures(clinic.doctor())


def test_providers_that_cannot_be_reached_each_fail(clinic):
    for server in (clinic.twilio, clinic.telegram, clinic.mail, clinic.site):
        server.stop()
    result = clinic.doctor()
    assert failures(result).count("No connection could be made") == 3
    assert "does not answer" in result.output


def test_a_file_that_is_no_database_fails(clinic, tmp_path):
    (tmp_path / "clinic.sqlite3").write_text("Not a database. " * 100)
    assert "The database cannot be read" in failures(clinic.doctor())


def test_it_sends_a_test_text_and_email(clinic):
    clinic.twilio.on_sent = lambda sms: setattr(sms, "status", "delivered")
    tests = ["--test-text", "202 555 0142", "--test-email", "it@clinic.example"]
    assert not failures(clinic.doctor("--set-webhooks", *tests))
    assert "test text" in clinic.twilio.sent_to(PHONE)[0].body
    assert clinic.mail.received[0].recipients == ["it@clinic.example"]


def test_a_missing_registration_is_found_from_the_test_texts_receipt(clinic):
    clinic.twilio.on_sent = lambda sms: vars(sms).update(status="undelivered", error_code=30034)
    assert "10DLC" in failures(clinic.doctor("--set-webhooks", "--test-text", PHONE))


def test_no_test_text_goes_to_someone_who_opted_out(clinic):
    with closing(Database(clinic.given["database_url"])) as database:
        migrate(database)
        with database.write() as session:
            session.add(Contact(channel="sms", address=PHONE, opted_out_by=OptOutRoute.REPLY))
    assert "opted out" in failures(clinic.doctor("--set-webhooks", "--test-text", PHONE))
    assert clinic.twilio.messages == []


@pytest.mark.parametrize("option", ["--test-text", "--test-email"])
def test_a_test_recipient_that_is_none_is_refused(clinic, option):
    result = clinic.doctor(option, "nobody")
    assert (result.exit_code, option in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("state", "with_number", "words"),
    [
        ({"pool": []}, False, "has no phone number"),
        ({"pool": []}, True, "has no phone number"),
        ({"pool": ["+12025550199"]}, True, "not in the messaging service"),
        ({"number": "+12025550199"}, True, "not one of this account's"),
        ({"campaign_status": None}, False, "not registered"),
        ({"campaign_status": "IN_PROGRESS"}, True, "campaign is IN_PROGRESS"),
    ],
)
@pytest.mark.parametrize("defers", [False, True])
def test_a_messaging_service_that_cannot_send_fails(clinic, state, with_number, words, defers):
    vars(clinic.twilio).update(state, service_defers_to_number=defers)
    changes = {"twilio_messaging_service_sid": clinic.twilio.service_sid}
    if not with_number:
        changes["twilio_from"] = None
    assert words in failures(clinic.doctor("--set-webhooks", **changes))


def test_a_local_number_in_no_service_fails_only_where_carriers_want_a_campaign(clinic):
    clinic.twilio.pool = []
    assert "10DLC" in failures(clinic.doctor("--set-webhooks"))
    assert not failures(clinic.doctor(region="CA"))


def test_a_service_that_the_settings_leave_out_is_found_and_left_alone(clinic):
    clinic.twilio.service_defers_to_number = False
    found = failures(clinic.doctor("--set-webhooks"))
    assert f"{clinic.twilio.service_sid}, whose webhook overrides" in found
    assert clinic.twilio.service_webhook_url is None


@pytest.mark.parametrize("status", [None, "IN_REVIEW", "TWILIO_APPROVED"])
def test_a_toll_free_number_must_be_verified(clinic, status):
    vars(clinic.twilio).update(number="+18005550100", pool=[], toll_free_status=status)
    found = failures(clinic.doctor("--set-webhooks", twilio_from="+18005550100"))
    assert ("not verified" in found) == bool(found) == (status != "TWILIO_APPROVED")


@pytest.mark.parametrize("kind", ["redact_bodies", "mask_numbers"])
def test_redaction_fails(clinic, kind):
    clinic.twilio.receive(PHONE, "1")
    assert not failures(clinic.doctor("--set-webhooks"))
    setattr(clinic.twilio, kind, True)
    assert "Message Redaction" in failures(clinic.doctor())


def test_each_recipient_is_offered_to_the_mail_server(clinic):
    clinic.mail.refuse["gone@clinic.example"] = NO_SUCH_USER
    given = {"alert_to": "nurse@clinic.example", "escalate_to": "gone@clinic.example"}
    found = failures(clinic.doctor("--set-webhooks", **given))
    assert "Mail to gone@clinic.example is refused. The server has no such mailbox" in found
    assert ("nurse@" in found, clinic.mail.received) == (False, [])


def test_a_relay_that_refuses_our_greeting_fails(clinic):
    clinic.mail.refuse["nurse@clinic.example"] = "504 5.5.2 Helo command rejected"
    assert "refused our greeting" in failures(clinic.doctor(alert_to="nurse@clinic.example"))


def test_a_mailbox_with_passwords_off_is_pointed_to_oauth_which_then_passes(clinic):
    clinic.mail.passwords_off = True
    assert "LIMBCHECK_SMTP_OAUTH_CLIENT_ID" in failures(clinic.doctor("--set-webhooks"))
    with TokenStandIn() as clinic.mail.tokens:
        url = f"smtp+starttls://alerts@127.0.0.1:{clinic.mail.port}"
        given = clinic.mail.tokens.settings | {"smtp_url": url}
        assert not failures(clinic.doctor(**given))
        expired = clinic.doctor(**given | {"smtp_oauth_client_secret": "marker"})
    assert "may have expired" in failures(expired)
    assert "marker" not in expired.output


def test_a_quota_that_shows_only_when_sending_fails_while_it_lasts(clinic):
    world = World(
        datetime.now(UTC) - timedelta(minutes=1), database_url=clinic.given["database_url"]
    )
    world.channels["email"].fail_next(ChannelError(Failure.UNRECOGNISED, "message-554 5.2.2"))
    world.stranger().say("I have chest pain")
    assert "past its sending limit" in failures(clinic.doctor("--set-webhooks"))
    world.wait(seconds=5)
    world.clinic.close()
    assert not failures(clinic.doctor())


def test_a_line_of_the_env_file_that_is_dropped_fails(clinic, tmp_path):
    (tmp_path / ".env").write_text("# Ours\n\nLIMBCHECK_TIMEZONE: America/Los_Angeles\n")
    assert "Line 3 of .env (LIMBCHECK_TIMEZONE)" in failures(clinic.doctor("--set-webhooks"))


@pytest.mark.parametrize(
    ("proxies", "passed_on", "words"),
    [("1", 0, "X-Forwarded-For"), ("0", 1, "set LIMBCHECK_TRUSTED_PROXIES")],
)
def test_a_proxy_that_disagrees_with_the_settings_is_warned_of(clinic, proxies, passed_on, words):
    clinic.site.headers = {FORWARDED_COUNT: passed_on}
    assert words in clinic.doctor(trusted_proxies=proxies).output
    assert words not in clinic.doctor(trusted_proxies=str(passed_on)).output
