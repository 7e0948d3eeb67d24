"""Telegram through python-telegram-bot."""

import asyncio
import hmac
import logging
import os
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any, TypeVar

import httpx
from telegram import Bot, InlineKeyboardButton, InlineKeyboardMarkup, LinkPreviewOptions
from telegram import error as errors
from telegram.request import HTTPXRequest

from bot.channels.loop_thread import LoopThread
from bot.channels.messages import TIMEOUT, ChannelError, Failure, Headers, Inbound, Outgoing
from bot.channels.telegram_updates import KINDS, read_update
from bot.settings import Settings

log = logging.getLogger(__name__)
T = TypeVar("T")
Request = Callable[[Bot], Awaitable[T]]

_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
_MAX_NOTICE = 200
_CONNECTIONS = 48
_SETTLING_AT_ONCE = 12  # leaves connections free for questions
_SETTLE_PAUSES = (0.2, 1.0, None)
_MAX_SETTLE_PAUSE = 3.0
_NEVER_CONNECTED = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


class _Session:
    """A bot and the one loop it may run on: with a loop per call, every second call fails."""

    def __init__(self, token: str, api_url: str, timeout: float) -> None:
        self.pid = os.getpid()
        self.http = HTTPXRequest(_CONNECTIONS, timeout, timeout, timeout, timeout)
        self.bot = Bot(
            token,
            base_url=f"{api_url}/bot",
            base_file_url=f"{api_url}/file/bot",
            request=self.http,
            get_updates_request=self.http,
        )
        self.settling = asyncio.Semaphore(_SETTLING_AT_ONCE)
        self.loop = LoopThread("telegram")


class TelegramChannel:
    def __init__(self, settings: Settings, timeout: float = TIMEOUT) -> None:
        self._settings = settings
        self._timeout = timeout
        self._name = (settings.telegram_bot_name or "").removeprefix("@")
        self._session: _Session | None = None
        self._closed = False
        self._lock = threading.Lock()

    def send(self, message: Outgoing) -> str:
        rows = [
            [InlineKeyboardButton(label, callback_data=data) for label, data in row]
            for row in message.buttons
        ]
        sent = self.call(
            lambda bot: bot.send_message(
                message.to,
                message.body,
                reply_markup=InlineKeyboardMarkup(rows) if rows else None,
                link_preview_options=_NO_PREVIEW,
            ),
            sending=True,
        )
        if sent is None:
            raise ChannelError(Failure.UNKNOWN, "bad-response")
        return str(sent.message_id)

    def find_sent(self, message: Outgoing, since: datetime) -> list[str]:
        """Always empty: a bot cannot list what it has sent."""
        return []

    def is_authentic(self, headers: Headers) -> bool:
        secret = self._settings.telegram_webhook_secret
        if not secret:
            return False
        given = headers.get("X-Telegram-Bot-Api-Secret-Token") or ""
        return hmac.compare_digest(
            given.encode(errors="replace"), secret.get_secret_value().encode()
        )

    def parse_update(self, data: object, now: datetime) -> Inbound | None:
        return read_update(data, now)

    def poll(self, offset: int | None, timeout: int) -> list[dict[str, Any]]:
        """Wait for updates, confirming those below `offset`. Empty once the channel is closed."""
        query = {"offset": offset, "timeout": timeout, "allowed_updates": list(KINDS)}
        try:
            # Not `get_updates`, where one odd update spoils the batch. Spelt like this, the
            # library makes the same call without warning us to use that method.
            updates = self.call(
                lambda bot: bot.do_api_request(
                    "get_Updates", query, read_timeout=timeout + self._timeout
                ),
                interruptible=True,
            )
        except ChannelError:
            if self._closed:
                return []
            raise
        if not isinstance(updates, list):
            raise ChannelError(Failure.RETRY, "bad-response")
        return [u for u in updates if isinstance(u, dict) and type(u.get("update_id")) is int]

    def settle_tap(self, inbound: Inbound, chosen: str | None, notice: str | None) -> None:
        """Stop the button's spinner and show what was chosen. Returns at once and never raises."""
        tap = inbound.tap
        if tap is None:
            return
        text = notice[:_MAX_NOTICE] if notice else None
        self._in_background(lambda bot: bot.answer_callback_query(tap.query_id, text))
        if chosen is None or tap.message_id is None:
            return
        chat, message_id = inbound.address, tap.message_id
        if tap.message_text is None:
            self._in_background(lambda bot: bot.edit_message_reply_markup(chat, message_id))
            return
        shown = f"{tap.message_text}\n\n✓ {chosen}"
        self._in_background(
            lambda bot: bot.edit_message_text(
                shown, chat, message_id, link_preview_options=_NO_PREVIEW
            )
        )

    def bot_name(self) -> str:
        """The name in the bot's t.me links. Asks Telegram once, unless a setting gives it."""
        if not self._name:
            self._name = self.call(lambda bot: bot.get_me()).username or ""
        return self._name

    def call(self, request: Request[T], *, sending: bool = False, interruptible: bool = False) -> T:
        """Make any Bot API call and wait for its result."""

        async def run(session: _Session) -> T:
            return await request(session.bot)

        future: Future[T] = self._submit(run, interruptible)
        try:
            return future.result()
        except Exception as error:
            raise _failure(error, sending) from None

    def close(self) -> None:
        """Interrupts a poll at once, and lets other calls in hand finish."""
        with self._lock:
            self._closed = True
            session, self._session = self._session, None
        if session and session.pid == os.getpid():
            session.loop.stop(self._timeout, session.http.shutdown)

    def _submit(self, work: Callable[[_Session], Any], interruptible: bool = False) -> Future[T]:
        with self._lock:
            if self._closed:
                raise ChannelError(Failure.RETRY, "closed")
            # A thread does not survive a fork, so each process starts its own.
            if self._session is None or self._session.pid != os.getpid():
                self._session = self._open()
            return self._session.loop.submit(work(self._session), interruptible=interruptible)

    def _open(self) -> _Session:
        token = self._settings.telegram_token
        api_url = self._settings.telegram_api_url or "https://api.telegram.org"
        try:
            return _Session(token.get_secret_value() if token else "", api_url, self._timeout)
        except Exception:
            raise ChannelError(Failure.SETUP, "bad-token-or-proxy") from None

    def _in_background(self, request: Request[object]) -> None:
        async def persist(session: _Session) -> None:
            for pause in _SETTLE_PAUSES:
                try:
                    async with session.settling:
                        await request(session.bot)
                    return
                except Exception as error:
                    failed = _failure(error, sending=False)
                if pause is None or failed.failure is not Failure.RETRY:
                    # Often harmless: a late answer, or an edit that changes nothing.
                    log.debug("A button press was not settled: %s", failed.code)
                    return
                await asyncio.sleep(min(failed.retry_after or pause, _MAX_SETTLE_PAUSE))

        with suppress(ChannelError):
            self._submit(persist)


def _failure(error: Exception, sending: bool) -> ChannelError:
    in_doubt = Failure.UNKNOWN if sending else Failure.RETRY
    cause, words = error.__cause__, str(error).lower()
    match error:
        case errors.RetryAfter():
            wait = error.retry_after
            seconds = wait.total_seconds() if isinstance(wait, timedelta) else wait
            return ChannelError(Failure.RETRY, "429", seconds)
        case errors.Forbidden() if cause:
            return ChannelError(Failure.SETUP, "http-403")  # not JSON, so from a proxy
        case errors.Forbidden() if "blocked" in words:
            return ChannelError(Failure.OPTED_OUT, "blocked")
        case errors.Forbidden():
            return ChannelError(Failure.UNREACHABLE if sending else Failure.SETUP, "403")
        case errors.InvalidToken():
            return ChannelError(Failure.SETUP, "bad-token")
        case errors.Conflict():
            return ChannelError(Failure.SETUP, "webhook-set" if "webhook" in words else "409")
        # BadRequest and TimedOut are kinds of NetworkError, so they come first.
        case errors.BadRequest() if "chat not found" in words:
            return ChannelError(Failure.UNREACHABLE, "chat-not-found")
        case errors.BadRequest() if "too long" in words:
            return ChannelError(Failure.REJECTED, "too-long")
        case errors.BadRequest() | errors.ChatMigrated():
            return ChannelError(Failure.UNRECOGNISED, "400")
        case errors.NetworkError() if "certificate_verify" in words:
            return ChannelError(Failure.SETUP, "certificate")
        case errors.NetworkError() if isinstance(cause, _NEVER_CONNECTED):
            return ChannelError(Failure.RETRY, "no-connection")
        case errors.NetworkError() if "too many requests" in words:
            return ChannelError(Failure.RETRY, "429")
        case errors.TimedOut():
            return ChannelError(in_doubt, "timeout")
        case errors.NetworkError() if isinstance(cause, httpx.HTTPError):
            return ChannelError(in_doubt, "dropped")
        case errors.NetworkError():
            # Nearly always an outage, which must not use up the few tries of a text in doubt.
            return ChannelError(Failure.RETRY, "5xx")
        case CancelledError():
            return ChannelError(in_doubt, "closed")
    return ChannelError(in_doubt, "bad-response")
