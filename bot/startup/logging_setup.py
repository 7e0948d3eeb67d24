"""Logging that holds no secret and nothing a patient said."""

import copy
import logging
import re
import sys
import threading
import traceback
from types import TracebackType
from urllib.parse import quote, unquote

from pydantic import SecretStr

from bot.channels.messages import ChannelError
from bot.settings import Settings

log = logging.getLogger(__name__)

_OURS = ("bot", "storage", "scoring")
_SILENT = logging.CRITICAL + 1
_LIBRARIES = {
    # These log URLs with tokens or numbers in them, or patients' words, at any level.
    **dict.fromkeys(("twilio", "telegram", "httpx", "httpcore", "urllib3"), _SILENT),
    **dict.fromkeys(("apscheduler", "waitress.queue"), logging.ERROR),
    **dict.fromkeys(("waitress", "werkzeug", "sqlalchemy", "alembic", "psycopg"), logging.WARNING),
}
_PERSONAL = (
    r"\d{5,16}(?::|%3A)[\w-]{30,}",  # any Telegram token
    r"(?<=/s/)[A-Za-z0-9]{16,}",  # a patient's link, which a server may quote with an error
    r"(?:\+|%2B)\d{7,15}",
    r"(?<![\w.+-])[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+",
)
_MIN_SECRET_LENGTH = 4  # hiding anything shorter would garble every line
_HIDDEN = "[hidden]"


def configure_logging(settings: Settings) -> None:
    """Log to standard error. Calling it again replaces the earlier set-up."""
    root = logging.getLogger()
    for old in [handler for handler in root.handlers if isinstance(handler, _StandardError)]:
        root.removeHandler(old)
    handler = _StandardError()
    handler.setFormatter(_DiscreetFormatter(_secrets(settings)))
    root.addHandler(handler)
    root.setLevel(logging.WARNING)
    for name, level in (_LIBRARIES | dict.fromkeys(_OURS, settings.log_level)).items():
        logging.getLogger(name).setLevel(level)
    sys.excepthook = _log_uncaught
    threading.excepthook = lambda hook: _log_uncaught(hook.exc_type, hook.exc_value, None)
    sys.unraisablehook = lambda hook: _log_uncaught(hook.exc_type, hook.exc_value, None)


def describe(error: BaseException) -> str:
    """Where an exception and its causes were raised, and their types. Never their messages."""
    chain: list[BaseException] = []
    link: BaseException | None = error
    while link is not None and not any(link is seen for seen in chain):
        chain.append(link)
        link = link.__cause__ or (None if link.__suppress_context__ else link.__context__)
    return "\nwhich led to:\n".join(_frames(link) + _kind(link) for link in reversed(chain))


def _frames(error: BaseException) -> str:
    return "".join(
        f'  File "{frame.f_code.co_filename}", line {line}, in {frame.f_code.co_name}\n'
        for frame, line in traceback.walk_tb(error.__traceback__)
    )


def _kind(error: BaseException) -> str:
    kind = type(error)
    name = f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")
    if isinstance(error, ChannelError):
        return f"{name} ({error.failure}: {error.code})"
    return name


def _log_uncaught(
    kind: type[BaseException], error: BaseException | None, _: TracebackType | None
) -> None:
    if error is not None and not issubclass(kind, SystemExit | KeyboardInterrupt):
        log.critical("Uncaught exception", exc_info=error)


def _secrets(settings: Settings) -> set[str]:
    found = {value.get_secret_value() for _, value in settings if isinstance(value, SecretStr)}
    for url in list(found):
        if password := re.search(r"://[^:/]*:(.+)@", url):
            found |= {password[1], unquote(password[1])}
    found |= {quote(secret, safe="") for secret in found}
    return {secret for secret in found if len(secret) >= _MIN_SECRET_LENGTH}


class _DiscreetFormatter(logging.Formatter):
    def __init__(self, secrets: set[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s", "%Y-%m-%dT%H:%M:%S%z")
        longest_first = sorted(secrets, key=len, reverse=True)
        self._hidden = re.compile("|".join([*map(re.escape, longest_first), *_PERSONAL]))

    def format(self, record: logging.LogRecord) -> str:
        error = record.exc_info[1] if record.exc_info else None
        record = copy.copy(record)
        record.exc_info = record.exc_text = record.stack_info = None
        record.msg = _without_message(record.msg)
        if isinstance(record.args, tuple):
            record.args = tuple(map(_without_message, record.args))
        if record.name == "asyncio":  # its further lines quote the exception
            record.msg, record.args = record.getMessage().partition("\n")[0], None
        # One line each, so that nothing quoted can pass for an entry of its own.
        text = super().format(record).replace("\r", "\\r").replace("\n", "\\n")
        return self._hidden.sub(_HIDDEN, f"{text}\n{describe(error)}" if error else text)


def _without_message(value: object) -> object:
    return _kind(value) if isinstance(value, BaseException) else value


class _StandardError(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        try:
            text = self.format(record)
        except Exception:  # logging's own report of this would print the arguments
            text = f"Unprintable log entry from {record.pathname}, line {record.lineno}"
        try:
            sys.stderr.write(text + "\n")
            sys.stderr.flush()
        except (OSError, ValueError):
            return  # a full disk or a closed pipe must not stop the clinic
