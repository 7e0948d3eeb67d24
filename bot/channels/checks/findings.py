"""What a check found, and how to mend each way in which a provider can refuse us."""

from dataclasses import dataclass
from enum import StrEnum
from urllib.parse import urlsplit

from bot.channels.messages import ChannelError

SET_WEBHOOKS = "Run limbcheck doctor --set-webhooks."


class Verdict(StrEnum):
    OK = "ok"
    WARN = "warn"
    FAIL = "FAIL"


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    text: str


def ok(text: str) -> Finding:
    return Finding(Verdict.OK, text)


def warn(text: str) -> Finding:
    return Finding(Verdict.WARN, text)


def fail(text: str) -> Finding:
    return Finding(Verdict.FAIL, text)


_NO_ANSWER = "No answer came. Check the firewall and any proxy, then try again."
_ANY = {
    "no-connection": "No connection could be made. Check DNS, the firewall and any proxy.",
    "timeout": _NO_ANSWER,
    "dropped": _NO_ANSWER,
    "certificate": "The certificate is not trusted. If a proxy inspects TLS, name its authority "
    "in SSL_CERT_FILE and REQUESTS_CA_BUNDLE.",
}
_OWN_NUMBER = "TWILIO_FROM is not a number of this account that can send texts."
_CURES = {
    "sms": {
        "20003": "Twilio refused the login. Copy TWILIO_ACCOUNT_SID and TWILIO_AUTH_TOKEN from "
        "its console again: an API key will not do.",
        "20404": "Twilio knows no such account or service. Check TWILIO_ACCOUNT_SID and "
        "TWILIO_MESSAGING_SERVICE_SID.",
        "21211": "Twilio says that the recipient's number is not valid.",
        "21408": "Texts to this country are off. Allow it in Twilio's geographic permissions.",
        "21606": _OWN_NUMBER,
        "21659": _OWN_NUMBER,
        "21608": "A trial account can text only verified numbers. Upgrade the account.",
        "21610": "This number has opted out. Text START from it to the clinic's number.",
        "21614": "The recipient's number is not a mobile.",
        "30003": "The phone is off or out of reach.",
        "30006": "The recipient's number is a landline.",
        "30007": "A carrier filtered the text as spam. Check the campaign's registration.",
        "30032": "The toll-free number is not verified. Finish verification in Twilio's console.",
        "30034": "The number has no approved A2P 10DLC campaign. Register one with Twilio.",
    },
    "telegram": {
        "bad-token": "Telegram refused TELEGRAM_TOKEN. Copy it from BotFather again.",
        "400": "Telegram refused the request. A webhook needs PUBLIC_URL to be https, on port "
        "443, 80, 88 or 8443, with a name that public DNS knows.",
    },
    "email": {
        "no-connection": "No connection could be made. Check the host and port in SMTP_URL.",
        "dropped": "The server hung up or stayed silent. Port 465 needs smtps:// in SMTP_URL.",
        "certificate": "The certificate is not trusted, or is for another name than the host in "
        "SMTP_URL. For a private authority, set SMTP_CA_FILE.",
        "ca-file": "SMTP_CA_FILE must be a readable certificate in PEM format.",
        "tls": "This port does not start with TLS. Try smtp+starttls:// in SMTP_URL.",
        "no-starttls": "The server offers no encryption on this port. Try port 587 in SMTP_URL.",
        "no-login": "The server offers no login that limbcheck can use. Allow SMTP AUTH for the "
        "mailbox, or use a relay and leave the user out of SMTP_URL.",
        "login": "The server refused the user and password in SMTP_URL. It may want an app "
        "password; special characters must be percent-encoded.",
        "sender": "The server refused the sender. Give SMTP_URL a login, and set ALERT_FROM to "
        "an address that it may send from.",
        "recipient": "The server refused the recipient. Check the address, and that the login in "
        "SMTP_URL may send to it.",
        "message": "The server refused the message. Check that ALERT_FROM is allowed to send.",
    },
}


def failed(channel: str, error: ChannelError) -> Finding:
    cures = _ANY | _CURES[channel]
    step = error.code.rpartition("-")[0]  # as in "login-535"
    cure = cures.get(error.code) or cures.get(step) or "The provider reported an error."
    return fail(f"{cure} (code {error.code})")


def host_of(url: str) -> str:
    """Enough to recognise a webhook by. The rest may hold another program's secret."""
    return urlsplit(url).hostname or "another address"
