"""The Telegram Bot API on loopback, for the real client.

with TelegramStandIn() as telegram:
    settings = Settings.only(**telegram.settings)
    telegram.say(7001, "/start TOKEN")        # polled, or posted once a webhook is set
    question = telegram.wait_for(7001, 2)[-1]
    telegram.tap(question, "Mild")

To repeat or reorder webhooks, build updates with `text_update` or `tap_update` and `deliver` them.
"""

import itertools
import json
import re
import threading
from collections import defaultdict
from dataclasses import dataclass
from datetime import UTC, datetime

from tests.standins.http import HttpStandIn, Response, post


@dataclass
class BotMessage:
    chat: int
    message_id: int
    text: str
    buttons: list  # rows of (label, data)
    fields: dict  # as the bot first sent them

    def data_for(self, label):
        """The data behind the one button whose label starts with `label`."""
        (data,) = [d for row in self.buttons for text, d in row if text.startswith(label)]
        return data


def error(status, description, **parameters):
    body = {"ok": False, "error_code": status, "description": description}
    return Response(status, body | ({"parameters": parameters} if parameters else {}))


def _ok(result=True):
    return Response(200, {"ok": True, "result": result})


class TelegramStandIn(HttpStandIn):
    token = "7000000001:stand-in-telegram-token-0123456789ab"
    username = "clinic_example_bot"

    def __init__(self, clock=lambda: datetime.now(UTC), tls=None):
        super().__init__(tls)
        self.clock = clock
        self.pending = []  # updates that the bot has not confirmed
        self.answers = {}  # callback query id -> its notice, or None
        self.webhook_url = self.webhook_secret = self.allowed_updates = self.last_error = None
        self.can_join_groups = False
        self.chats = set()  # those who have written; a bot cannot write first
        self.blocked = set()
        self.on_sent = None  # called with each accepted BotMessage, before the API answers
        self._sent = defaultdict(list)
        self._queries = set()
        self._ids = itertools.count(500_000)
        self._poller = None
        self._couriers = set()

    @property
    def settings(self):
        return {"telegram_token": self.token, "telegram_api_url": self.url}

    def sent_to(self, chat):
        return list(self._sent[int(chat)])

    def wait_for(self, chat, count=1, timeout=10):
        """Every message sent to `chat`, as it now reads, once there are at least `count`."""
        self.wait_until(lambda: len(self._sent[int(chat)]) >= count, timeout, about=int(chat))
        return self.sent_to(chat)

    def say(self, chat, text, **details):
        return self.push(self.text_update(chat, text, **details))

    def tap(self, message, label=None, *, data=None):
        return self.push(self.tap_update(message, label, data=data))

    def block(self, chat, blocked=True):
        (self.blocked.add if blocked else self.blocked.discard)(chat)
        status = {"status": "kicked" if blocked else "member", "user": self._me()}
        event = self._event(chat) | {"new_chat_member": status}
        return self.push({"update_id": next(self._ids), "my_chat_member": event})

    def text_update(self, chat, text, *, kind="message", chat_type="private", **content):
        self.chats.add(chat)
        message = self._event(chat, chat_type) | {"message_id": next(self._ids), **content}
        return {"update_id": next(self._ids), kind: message | ({"text": text} if text else {})}

    def tap_update(self, message, label=None, *, data=None):
        query = {
            "id": str(next(self._ids)),
            "from": self._event(message.chat)["from"],
            "chat_instance": str(message.chat),
            "message": self._json(message),
            "data": data or message.data_for(label),
        }
        self._queries.add(query["id"])
        return {"update_id": next(self._ids), "callback_query": query}

    def push(self, update):
        """Queue an update as Telegram would: for polling, or for the webhook until it takes it."""
        with self.lock:
            if not self.allowed_updates or update.keys() & set(self.allowed_updates):
                self.pending.append(update)
                self._dispatch()
                self.changed()
        return update

    def deliver(self, update, url=None):
        """Post one update, once. Returns the webhook's status, or None."""
        headers = {"Content-Type": "application/json"}
        if self.webhook_secret:
            headers["X-Telegram-Bot-Api-Secret-Token"] = self.webhook_secret
        return post(url or self.webhook_url, json.dumps(update).encode(), headers)

    def _dispatch(self):
        if self.webhook_url:
            for queue in {_queue(update) for update in self.pending} - self._couriers:
                self._couriers.add(queue)
                threading.Thread(target=self._courier, args=[queue], daemon=True).start()

    def _courier(self, queue):
        """One update at a time for each queue, so a failing one holds up those behind it."""
        while True:
            with self.lock:
                url = self.webhook_url
                update = next((u for u in self.pending if _queue(u) == queue), None)
                if not url or not update or self.stopped.is_set():
                    self._couriers.discard(queue)
                    return
            status = self.deliver(update, url)
            if status and status < 300:
                with self.lock:
                    self.pending = [u for u in self.pending if u is not update]
                    self.changed()
            else:
                self.last_error = f"Wrong response from the webhook: {status}"
                self.stopped.wait(0.2)

    def operation(self, request):
        return request.path.rpartition("/")[2]

    def failure(self, busy):
        wait = self.faults.retry_after
        if busy:
            return error(429, f"Too Many Requests: retry after {wait}", retry_after=wait)
        return error(502, "Bad Gateway")

    def answer(self, operation, request):
        if request.path != f"/bot{self.token}/{operation}":
            return error(401, "Unauthorized")
        method = getattr(self, "_api_" + re.sub("([A-Z])", r"_\1", operation).lower(), None)
        if method is None:
            return error(404, "Not Found")
        with self.lock:
            response = method(request.fields)
        if isinstance(response, BotMessage):
            if self.on_sent:
                self.on_sent(response)
            return _ok(self._json(response))
        return response

    def _api_get_me(self, fields):
        return _ok(self._me() | {"can_join_groups": self.can_join_groups})

    def _api_send_message(self, fields):
        chat, text, buttons = int(fields["chat_id"]), fields.get("text", ""), _buttons(fields)
        if chat in self.blocked:
            return error(403, "Forbidden: bot was blocked by the user")
        if chat not in self.chats:
            return error(400, "Bad Request: chat not found")
        if refusal := _over_limits(text, buttons):
            return refusal
        message = BotMessage(chat, next(self._ids), text, buttons, fields)
        self._sent[chat].append(message)
        self.changed(chat)
        return message

    def _api_edit_message_text(self, fields):
        chat, wanted = int(fields["chat_id"]), int(fields["message_id"])
        message = next((m for m in self._sent[chat] if m.message_id == wanted), None)
        if message is None:
            return error(400, "Bad Request: message to edit not found")
        text, buttons = fields.get("text", message.text), _buttons(fields)
        if (text, buttons) == (message.text, message.buttons):
            return error(400, "Bad Request: message is not modified")
        if refusal := _over_limits(text, buttons):
            return refusal
        message.text, message.buttons = text, buttons
        self.changed(chat)
        return _ok(self._json(message))

    _api_edit_message_reply_markup = _api_edit_message_text

    def _api_answer_callback_query(self, fields):
        query = fields["callback_query_id"]
        if query not in self._queries or query in self.answers:
            return error(400, "Bad Request: query is too old or query ID is invalid")
        if len(fields.get("text", "")) > 200:
            return error(400, "Bad Request: MESSAGE_TOO_LONG")
        self.answers[query] = fields.get("text")
        self.changed()
        return _ok()

    def _api_get_updates(self, fields):
        if self.webhook_url:
            return error(409, "Conflict: can't use getUpdates method while webhook is active")
        self._keep_allowed(fields)
        offset = int(fields.get("offset", 0))
        self.pending = [update for update in self.pending if update["update_id"] >= offset]
        self._poller = me = object()
        self.changed()
        self._condition(None).wait_for(
            lambda: self.pending or self._poller is not me or self.stopped.is_set(),
            min(int(fields.get("timeout", 0)), 50),
        )
        if self._poller is not me:
            return error(409, "Conflict: terminated by other getUpdates request")
        return _ok(self.pending[: int(fields.get("limit", 100))])

    def _api_set_webhook(self, fields):
        secret = fields.get("secret_token")
        if secret and not re.fullmatch(r"[A-Za-z0-9_-]{1,256}", secret):
            return error(400, "Bad Request: secret token contains unallowed characters")
        self._keep_allowed(fields)
        self.webhook_url, self.webhook_secret = fields.get("url") or None, secret
        self._poller = self.last_error = None
        if fields.get("drop_pending_updates") == "true":
            self.pending = []
        self._dispatch()
        self.changed()
        return _ok()

    _api_delete_webhook = _api_set_webhook

    def _api_get_webhook_info(self, fields):
        info = {
            "url": self.webhook_url or "",
            "has_custom_certificate": False,
            "pending_update_count": len(self.pending),
            "allowed_updates": self.allowed_updates,
            "last_error_message": self.last_error,
            "last_error_date": self.last_error and int(self.clock().timestamp()),
        }
        return _ok({name: value for name, value in info.items() if value is not None})

    def _keep_allowed(self, fields):
        if "allowed_updates" in fields:
            self.allowed_updates = json.loads(fields["allowed_updates"])

    def _me(self):
        return {"id": 7000000001, "is_bot": True, "first_name": "Clinic", "username": self.username}

    def _event(self, chat, chat_type="private"):
        return {
            "date": int(self.clock().timestamp()),
            "chat": {"id": chat, "type": chat_type},
            "from": {"id": chat, "is_bot": False, "first_name": "Fictional"},
        }

    def _json(self, message):
        own = {"message_id": message.message_id, "text": message.text, "from": self._me()}
        return self._event(message.chat) | own


def _buttons(fields):
    rows = json.loads(fields.get("reply_markup", "{}")).get("inline_keyboard", [])
    return [[(button["text"], button["callback_data"]) for button in row] for row in rows]


def _over_limits(text, buttons):
    if not 1 <= len(text.strip()) <= 4096:
        return error(400, "Bad Request: message text is empty or too long")
    if any(not 1 <= len(data.encode()) <= 64 for row in buttons for _, data in row):
        return error(400, "Bad Request: BUTTON_DATA_INVALID")
    return None


def _queue(update):
    """Messages and button presses travel separately, so they can race."""
    kind = next(key for key in update if key != "update_id")
    return kind, update[kind]["from"]["id"]
