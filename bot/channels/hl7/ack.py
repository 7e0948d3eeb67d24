"""Reads the acknowledgement of an HL7 message."""

import re

from bot.channels.messages import ChannelError, Failure, storable

MAX_BYTES = 1_000_000
MAX_REASON_LENGTH = 500

_ACCEPTED = ("AA", "CA")
_REFUSED = ("AE", "AR", "CE", "CR")
_ESCAPED = {"F": "|", "S": "^", "T": "&", "R": "~", "E": "\\"}


class Refusal(ChannelError):
    """The hospital refused the message. `reason` is its own words, which may name a patient."""

    def __init__(self, code: str, reason: str = "") -> None:
        super().__init__(Failure.REJECTED, code)
        self.reason = storable(reason)[:MAX_REASON_LENGTH]


def check(answer: bytes, control_id: str) -> None:
    """Return only if `answer` accepts the message with this control id.

    Raises `Refusal` if it refuses it, and `ChannelError` if it says nothing about it.
    """
    segments = _segments(answer)
    code, echoed, words = _fields(segments.get("MSA", []), 1, 2, 3)
    if code not in (*_ACCEPTED, *_REFUSED):
        raise ChannelError(Failure.UNKNOWN, "not-an-ack")
    # A receiver that could not parse the message has no id to echo.
    if code in _REFUSED and echoed in (control_id, ""):
        details = _fields(segments.get("ERR", []), 3, 7, 8, 1)
        reasons = dict.fromkeys(_plain(each) for each in (words, *details) if each)
        raise Refusal(code, "; ".join(reasons))
    if echoed != control_id:
        raise ChannelError(Failure.UNKNOWN, "wrong-ack")


def _segments(answer: bytes) -> dict[str, list[str]]:
    """The fields of the first segment of each name."""
    try:
        text = answer.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = answer.decode("latin-1")
    text = text.strip()  # Python counts MLLP's frame bytes as space
    if not text.startswith("MSH") or len(text) < len("MSH|"):
        return {}
    lines = [line.split(text[3]) for line in re.split(r"[\r\n]+", text)]
    return {fields[0]: fields for fields in reversed(lines)}


def _fields(segment: list[str], *numbers: int) -> list[str]:
    return [segment[number].strip() if number < len(segment) else "" for number in numbers]


def _plain(field: str) -> str:
    words = " ".join(re.sub(r"[\^&~]", " ", field).split())
    return re.sub(r"\\([FSTRE])\\", lambda escape: _ESCAPED[escape[1]], words)
