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
_GREETING = (
    "The server refused our greeting, which is the host name in PUBLIC_URL. Use a full domain "
    "name that DNS knows, and allow this server on the relay."
)
_NO_PASSWORDS = (
    "Microsoft 365 takes no password for this mailbox. Set SMTP_OAUTH_CLIENT_ID and the rest, or "
    "use a connector: see docs/email.md."
)
_QUOTA = "A mailbox is full or past its sending limit. Empty ALERT_FROM's, or use a relay."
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
        "21635": "The recipient's number is a landline.",
        "21703": "No number in the messaging service can text this recipient's country.",
        "21704": "The messaging service has no phone number. Add one in Twilio's console.",
        "21711": "TWILIO_FROM is not in the messaging service. Add it to the Sender Pool.",
        "30023": "The carrier's daily cap has been reached. It resets at midnight Pacific time.",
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
        "login": "The server refused the user and password in SMTP_URL. Special characters "
        "must be percent-encoded. Microsoft 365 needs OAuth or a connector: see docs/email.md.",
        "no-oauth": "The server does not offer OAuth. Check the host in SMTP_URL.",
        "oauth-refused": "No token was given. Check SMTP_OAUTH_CLIENT_ID, SMTP_OAUTH_SCOPE and "
        "SMTP_OAUTH_CLIENT_SECRET, which may have expired.",
        "oauth-unreadable": "The answer held no token. Check SMTP_OAUTH_TOKEN_URL.",
        "oauth-unreachable": "SMTP_OAUTH_TOKEN_URL does not answer. Check it, and the firewall.",
        "oauth-certificate": _ANY["certificate"],
        "token": "The server refused the OAuth token. Give the application SMTP.SendAsApp and "
        "access to the mailbox in SMTP_URL, and turn on SMTP AUTH for it: see docs/email.md.",
        "greeting": _GREETING,
        "5.5.2": _GREETING,
        "5.7.30": _NO_PASSWORDS,
        "5.7.139": _NO_PASSWORDS,
        "5.1.1": "The server has no such mailbox. Correct the address.",
        "5.2.0": _QUOTA,
        "5.2.2": _QUOTA,
        "5.4.5": _QUOTA,
        "sender": "The server refused the sender. Give SMTP_URL a login, and set ALERT_FROM to "
        "an address that it may send from.",
        "recipient": "The server refused the recipient. Check the address. A relay must "
        "know this server's address or PUBLIC_URL's host name, or else needs a login in SMTP_URL.",
        "message": "The server refused the message. Check that ALERT_FROM is allowed to send.",
    },
}


def failed(channel: str, error: ChannelError) -> Finding:
    cure = cure_for(channel, error.code) or "The provider reported an error."
    return fail(f"{cure} (code {error.code})")


def cure_for(channel: str, code: str) -> str | None:
    """Return the cure for a code such as "21408", or "login-535 5.7.139" by its most exact part."""
    cures = _ANY | _CURES.get(channel, {})
    reply, _, status = code.partition(" ")
    return cures.get(code) or cures.get(status) or cures.get(reply.rpartition("-")[0])


def host_of(url: str) -> str:
    """Return enough to recognise a webhook by. The rest may hold another program's secret."""
    return urlsplit(url).hostname or "another address"
