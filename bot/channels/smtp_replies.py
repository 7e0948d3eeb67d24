"""What a mail server's refusals mean. Only a recipient that clearly does not exist is final."""

import re
import smtplib
import ssl
from enum import StrEnum, auto

from bot.channels.messages import ChannelError, Failure

_ENHANCED_STATUS = re.compile(rb"\s*#?([45]\.\d{1,3}\.\d{1,3})\b")
# RFC 3463 and 7505. The rest of 5.1.x is about the sender, or about Microsoft's sending limits.
_NO_SUCH_RECIPIENT = frozenset({"5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10"})
_SOME_ADDRESS_IS_BAD = "5.1.0"
# For servers that give no such status. Any other wording is kept and retried, which is safe.
_SAYS_NO_SUCH_USER = re.compile(rb"\b(no such|unknown) (user|mailbox|recipient)\b|\buser unknown\b")


class Step(StrEnum):
    GREETING = auto()
    LOGIN = auto()
    TOKEN = auto()  # a login by OAuth
    SENDER = auto()
    RECIPIENT = auto()
    MESSAGE = auto()


def expect(step: Step, code: int, words: bytes) -> None:
    """Raise `ChannelError` unless the reply is a success."""
    if not 200 <= code < 300:
        raise refusal(step, code, words)


def refusal(step: Step, code: int, words: bytes | str) -> ChannelError:
    """Return the error for a reply. Its code is like "recipient-550 5.1.1", without the words."""
    words = words.encode() if isinstance(words, str) else words
    found = _ENHANCED_STATUS.match(words)
    status = found[1].decode() if found else ""
    if code < 500:
        failure = Failure.RETRY
    elif step is Step.RECIPIENT and _is_bad_recipient(status, words):
        failure = Failure.UNREACHABLE
    elif step in (Step.RECIPIENT, Step.MESSAGE):
        # Servers keep many refusals of the greeting, the sender or its quota until these steps.
        failure = Failure.UNRECOGNISED
    else:
        failure = Failure.SETUP
    label = f"{step}-{code} {status}".strip()
    return ChannelError(failure, label, names_recipient=step is Step.RECIPIENT)


def connection_failure(error: OSError) -> ChannelError:
    """Return the error for a failure before the message itself was written."""
    match error:
        case ssl.SSLCertVerificationError():
            return ChannelError(Failure.SETUP, "certificate")
        case ssl.SSLEOFError() | smtplib.SMTPServerDisconnected():
            return ChannelError(Failure.RETRY, "dropped")
        case ssl.SSLError():
            return ChannelError(Failure.SETUP, "tls")
        case smtplib.SMTPAuthenticationError():
            return refusal(Step.LOGIN, error.smtp_code, error.smtp_error)
        case smtplib.SMTPResponseException():
            return refusal(Step.GREETING, error.smtp_code, error.smtp_error)
        case smtplib.SMTPException():
            return ChannelError(Failure.SETUP, "no-login")
    return ChannelError(Failure.RETRY, "no-connection")


def _is_bad_recipient(status: str, words: bytes) -> bool:
    # Postfix refuses an unknown sender at this step too, and only its words say which it means.
    prose = re.sub(rb"\S*@\S*", b"", words.lower())
    if b"sender" in prose:
        return False
    if not status:
        return bool(_SAYS_NO_SUCH_USER.search(prose))
    return status in _NO_SUCH_RECIPIENT or (
        status == _SOME_ADDRESS_IS_BAD and b"recipient" in prose
    )
