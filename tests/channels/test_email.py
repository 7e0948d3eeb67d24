from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime
from email import message_from_bytes
from email.utils import getaddresses

import pytest

from bot.channels.email import EmailChannel
from bot.channels.messages import Failure, Outgoing
from bot.channels.smtp_url import SmtpUrl
from bot.settings import Settings
from tests.channels.outcomes import error_of, failure_of, patience
from tests.standins.faults import Fault, eventually
from tests.standins.mail import OVER_QUOTA, MailStandIn
from tests.standins.tokens import TokenStandIn

NURSE = "nurse@clinic.example"
ALERT = Outgoing(1, NURSE, "Hinchazón\n.\n", subject="Alert", html="<p>Hi</p>", reference="alert-1")
LOGIN = ("alerts@clinic.example", "p@ss/w:rd%#")
SECURE = ["smtp+starttls", "smtps"]


@pytest.fixture
def mail():
    with MailStandIn() as mail:
        yield mail


@pytest.fixture
def email(connect, mail):
    return connect(EmailChannel, mail, clinic_name='Clínica "Sur", Ward 2')


def test_an_email_has_text_and_html_and_says_that_it_is_automatic(email, mail):
    message_id = email.send(ALERT)
    (got,) = mail.received
    assert (got.recipients, got.subject) == ([NURSE], "Alert")
    assert (got.text, got.html.strip()) == (ALERT.body, ALERT.html)
    assert got.message["From"].addresses[0].display_name == 'Clínica "Sur", Ward 2'
    assert got.message["Message-ID"] == message_id
    assert got.message["Auto-Submitted"] == "auto-generated"
    assert got.message["Date"].datetime.tzinfo
    assert got.raw.isascii()


def test_the_message_id_is_the_same_on_every_attempt_and_only_then(email):
    other = replace(ALERT, reference="alert-2")
    assert email.send(ALERT) == email.send(ALERT) != email.send(other)


def test_a_calendar_is_both_the_last_alternative_and_a_file(email, mail):
    calendar = "BEGIN:VCALENDAR\r\nMETHOD:CANCEL\r\nSUMMARY:Revisión\r\nEND:VCALENDAR\r\n"
    email.send(replace(ALERT, calendar=calendar))
    alternatives, file = mail.received[0].message.iter_parts()
    *_, part = alternatives.iter_parts()
    assert alternatives.get_content_type() == "multipart/alternative"
    assert (part.get_content_type(), part.get_param("method")) == ("text/calendar", "CANCEL")
    assert part.get_content() == file.get_content().decode() == calendar
    assert file.get_filename() == "invite.ics"


def test_a_line_break_in_the_subject_stays_text(email, mail):
    email.send(replace(ALERT, subject="Alert\r\nBcc: other@clinic.example"))
    assert mail.received[0].subject == "Alert Bcc: other@clinic.example"


def test_a_recipient_that_is_no_address_is_unreachable(email):
    assert failure_of(email.send, replace(ALERT, to=f"{NURSE}\r\nDATA")) is Failure.UNREACHABLE


@pytest.mark.parametrize("login", [LOGIN, ("alerts", "contraseña")])
@pytest.mark.parametrize("scheme", SECURE)
def test_mail_is_sent_encrypted_after_logging_in(connect, scheme, login):
    with MailStandIn(scheme, login=login) as mail:
        connect(EmailChannel, mail).send(ALERT)
    assert mail.received[0].encrypted


@pytest.mark.parametrize("scheme", SECURE)
@pytest.mark.parametrize(
    ("name", "changes"), [("127.0.0.1", {"smtp_ca_file": None}), ("other.example", {})]
)
def test_no_password_goes_to_a_server_with_a_bad_certificate(connect, scheme, name, changes):
    with MailStandIn(scheme, login=LOGIN, certificate_for=name) as mail:
        refusal = error_of(connect(EmailChannel, mail, **changes).send, ALERT)
    assert (str(refusal), mail.calls.total()) == ("setup: certificate", 0)


@pytest.mark.parametrize("scheme", SECURE)
def test_there_is_no_falling_back_to_plain_text(connect, mail, scheme):
    email = connect(EmailChannel, mail, smtp_url=f"{scheme}://127.0.0.1:{mail.port}")
    assert (failure_of(email.send, ALERT), mail.received) == (Failure.SETUP, [])


def test_a_wrong_password_is_a_set_up_fault(connect):
    with MailStandIn("smtps", login=LOGIN) as mail:
        email = connect(EmailChannel, mail)
        mail.login = ("alerts", "changed")
        assert str(error_of(email.send, ALERT)) == "setup: login-535 5.7.8"


@pytest.mark.parametrize(
    ("address", "reply", "failure"),
    [
        (NURSE, "550 5.1.1 No such user", Failure.UNREACHABLE),
        (NURSE, "550 5.1.1 User unknown in relay recipient table", Failure.UNREACHABLE),
        (NURSE, "450 4.2.0 Greylisted", Failure.RETRY),
        (NURSE, "550 5.1.10 RESOLVER.ADR.RecipientNotFound", Failure.UNREACHABLE),
        (NURSE, "550 5.1.1 <sender@clinic.example>: no such user", Failure.UNREACHABLE),
        (NURSE, "552 5.2.2 Mailbox full", Failure.UNRECOGNISED),
        (NURSE, "554 5.7.1 Relay access denied", Failure.UNRECOGNISED),
        (NURSE, "504 5.5.2 Helo command rejected", Failure.UNRECOGNISED),
        (NURSE, "550 5.1.8 Access denied, bad outbound mailbox", Failure.UNRECOGNISED),
        (NURSE, "550 5.1.90 Daily limit of recipients reached", Failure.UNRECOGNISED),
        (NURSE, "550 5.1.1 Sender address rejected: User unknown", Failure.UNRECOGNISED),
        (NURSE, "550 No such user here", Failure.UNREACHABLE),
        (NURSE, "550 No", Failure.UNRECOGNISED),
        ("limbcheck@clinic.example", "550 Not your address", Failure.SETUP),
        ("limbcheck@clinic.example", "421 Busy", Failure.RETRY),
    ],
)
def test_each_refusal_has_its_meaning(email, mail, address, reply, failure):
    mail.refuse[address] = reply
    assert failure_of(email.send, ALERT) is failure


@pytest.mark.parametrize(
    ("reply", "failure"),
    [
        ("451 Later", Failure.RETRY),
        ("554 5.6.0 Bad content", Failure.UNRECOGNISED),
        ("554 5.2.252 SendAsDenied", Failure.UNRECOGNISED),
        *((reply, Failure.UNRECOGNISED) for reply in OVER_QUOTA),
    ],
)
def test_a_refusal_of_the_message_itself_has_its_meaning(email, mail, reply, failure):
    mail.faults.script(reply)
    assert failure_of(email.send, ALERT) is failure


@pytest.mark.parametrize("fault", [fault for fault in Fault if fault.silent])
def test_silence_after_the_message_leaves_it_in_doubt(mail, fault):
    mail.faults.script(fault)
    email = EmailChannel(Settings.only(**mail.settings), acceptance_timeout=patience(fault))
    assert failure_of(email.send, ALERT) is Failure.UNKNOWN


def test_mail_goes_through_again_after_an_outage(email, mail):
    mail.stop()
    assert failure_of(email.send, ALERT) is Failure.RETRY
    mail.start()
    email.send(ALERT)
    assert len(mail.received) == 1


@pytest.mark.parametrize(("scheme", "port"), [("smtp", 25), ("smtp+starttls", 587), ("smtps", 465)])
def test_each_scheme_has_its_usual_port(scheme, port):
    assert SmtpUrl.parse(f"{scheme}://mail.clinic.example").port == port


@pytest.mark.parametrize(
    "url",
    [
        "mail.clinic.example",
        "https://mail.clinic.example",
        "smtps://me:marker/word@mail.clinic.example",
        "smtps://me:marker#@mail.clinic.example",
        "smtps://marker@mail.clinic.example",
        "smtps://mail..example",
        "smtps://[marker",
    ],
)
def test_a_malformed_url_is_refused_without_being_quoted(url):
    with pytest.raises(ValueError, match="password") as caught:
        SmtpUrl.parse(url)
    assert "marker" not in str(caught.value)


@pytest.mark.parametrize(
    ("public_url", "greeting"),
    [
        ("https://checkin.clinic.example:8443", "checkin.clinic.example"),
        ("https://revisión.example", "xn--revisin-q0a.example"),
        ("http://localhost:8000", "clinic.example"),
        ("https://192.0.2.7", "clinic.example"),
    ],
)
def test_the_greeting_is_a_full_domain_name(connect, mail, public_url, greeting):
    connect(EmailChannel, mail, public_url=public_url).send(ALERT)
    assert mail.greetings == [greeting]


def test_a_relay_that_knows_us_by_our_greeting_needs_no_login(connect):
    """The settings that docs/email.md gives for Microsoft's connector and Google's relay."""
    with MailStandIn("smtp+starttls") as mail:
        mail.known_greeting = "checkin.clinic.example"
        connect(EmailChannel, mail, public_url="https://checkin.clinic.example").send(ALERT)
    assert (mail.received[0].encrypted, mail.calls["login"]) == (True, 0)


@pytest.mark.parametrize(
    "name",
    [
        "Riverside Lymphedema, Breast Health, and Survivorship Clinic of the University Hospital",
        "Clínica de Linfedema, Salud Mamaria, y Supervivencia del Hospital Universitario del Sur",
        'St. Mary\'s <Ward 2>, "East", a@b.example; ' * 3 + "Wing",
    ],
)
def test_a_long_name_with_commas_stays_one_sender(connect, mail, name):
    connect(EmailChannel, mail, clinic_name=name).send(ALERT)
    (sender,) = mail.received[0].message["From"].addresses
    assert (sender.display_name, sender.addr_spec) == (name, "limbcheck@clinic.example")
    assert len(getaddresses([message_from_bytes(mail.received[0].raw)["From"]])) == 1


def test_every_attempt_bears_the_date_on_which_it_was_written(email, mail):
    written = datetime(2027, 1, 4, 15, tzinfo=UTC)
    email.send(replace(ALERT, written_at=written))
    assert mail.received[0].message["Date"].datetime == written


def test_a_slow_acceptance_is_awaited_for_longer_than_any_other_reply(connect, mail):
    mail.faults.delay = 1.3
    connect(EmailChannel, mail, 1.0).send(ALERT)
    assert len(mail.received) == 1


def test_closing_ends_the_wait_for_an_acceptance(email, mail):
    mail.faults.delay = 600
    with ThreadPoolExecutor() as pool:
        sending = pool.submit(failure_of, email.send, ALERT)
        eventually(lambda: mail.calls["data"])
        email.close()
        assert sending.result(10) is Failure.UNKNOWN


@pytest.fixture
def microsoft(connect):
    """A mailbox whose password no longer works, and a way to open it by OAuth."""
    with TokenStandIn() as tokens, MailStandIn("smtp+starttls", login=LOGIN) as mail:
        mail.passwords_off, mail.tokens = True, tokens
        url = f"smtp+starttls://alerts%40clinic.example@127.0.0.1:{mail.port}"
        given = tokens.settings | {"smtp_url": url}
        yield mail, lambda **changes: connect(EmailChannel, mail, **given | changes)


def test_oauth_gets_in_where_a_password_is_refused_and_one_token_serves_many(connect, microsoft):
    mail, by_oauth = microsoft
    assert error_of(connect(EmailChannel, mail).send, ALERT).code == "login-535 5.7.139"
    email = by_oauth()
    for _ in range(2):
        email.send(ALERT)
    assert (len(mail.received), len(mail.tokens.issued)) == (2, 1)


def test_a_token_is_replaced_when_it_is_about_to_expire(microsoft):
    mail, by_oauth = microsoft
    mail.tokens.lifetime = 30
    email = by_oauth()
    for _ in range(2):
        email.send(ALERT)
    assert len(mail.tokens.issued) == 2


def test_a_token_that_was_revoked_is_replaced_at_the_next_try(microsoft):
    mail, by_oauth = microsoft
    email = by_oauth()
    email.send(ALERT)
    mail.tokens.issued.clear()
    assert str(error_of(email.send, ALERT)) == "setup: token-535 5.7.3"
    email.send(ALERT)
    assert len(mail.received) == 2


def test_a_wrong_client_secret_is_a_set_up_fault(microsoft):
    email = microsoft[1](smtp_oauth_client_secret="expired")
    assert str(error_of(email.send, ALERT)) == "setup: oauth-refused"


@pytest.mark.parametrize("fault", [Fault.RATE_LIMIT, Fault.SERVER_ERROR, Fault.DROP])
def test_trouble_at_the_token_endpoint_is_retried(microsoft, fault):
    mail, by_oauth = microsoft
    mail.tokens.faults.script(fault)
    assert failure_of(by_oauth().send, ALERT) is Failure.RETRY
