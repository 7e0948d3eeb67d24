from dataclasses import replace

import pytest

from bot.channels.email import EmailChannel
from bot.channels.messages import Failure, Outgoing
from bot.channels.smtp_url import SmtpUrl
from tests.channels.outcomes import error_of, failure_of, patience
from tests.standins.faults import Fault
from tests.standins.mail import MailStandIn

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


def test_a_calendar_travels_unchanged_with_its_method(email, mail):
    calendar = "BEGIN:VCALENDAR\r\nMETHOD:CANCEL\r\nSUMMARY:Revisión\r\nEND:VCALENDAR\r\n"
    email.send(replace(ALERT, calendar=calendar))
    (part,) = mail.received[0].message.iter_attachments()
    assert (part.get_content_type(), part.get_param("method")) == ("text/calendar", "CANCEL")
    assert part.get_content() == calendar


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
        assert str(error_of(email.send, ALERT)) == "setup: login-535"


@pytest.mark.parametrize(
    ("address", "reply", "failure"),
    [
        (NURSE, "550 5.1.1 No such user", Failure.UNREACHABLE),
        (NURSE, "550 5.1.1 User unknown in relay recipient table", Failure.UNREACHABLE),
        (NURSE, "450 4.2.0 Greylisted", Failure.RETRY),
        (NURSE, "552 5.2.2 Mailbox full", Failure.RETRY),
        (NURSE, "554 5.7.1 Relay access denied", Failure.SETUP),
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
        ("554 5.6.0 Bad content", Failure.REJECTED),
        ("554 5.2.252 SendAsDenied", Failure.SETUP),
        ("554 Message rejected: Email address is not verified", Failure.SETUP),
    ],
)
def test_a_refusal_of_the_message_itself_has_its_meaning(email, mail, reply, failure):
    mail.faults.script(reply)
    assert failure_of(email.send, ALERT) is failure


@pytest.mark.parametrize("fault", [fault for fault in Fault if fault.silent])
def test_silence_after_the_message_leaves_it_in_doubt(connect, mail, fault):
    mail.faults.script(fault)
    email = connect(EmailChannel, mail, patience(fault) + 0.3)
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
