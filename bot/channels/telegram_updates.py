"""Reads Telegram's updates from plain JSON, so that no odd field can make one unreadable."""

import re
from datetime import UTC, datetime, timedelta
from typing import Any

from bot.channels.messages import Arrival, Inbound, Tap, storable

KINDS = ("message", "edited_message", "callback_query", "my_chat_member")

_LINK = re.compile(r"/start(?:@\w+)?\s+([A-Za-z0-9_-]{1,64})\s*")
_MEDIA = frozenset(
    {"animation", "audio", "checklist", "contact", "dice", "document", "game", "live_photo"}
    | {"location", "paid_media", "photo", "poll", "sticker", "story", "venue", "video"}
    | {"video_note", "voice"}
)
_MEMBERSHIP = {"kicked": Arrival.BLOCKED, "member": Arrival.UNBLOCKED}
_ROUNDING_AND_SKEW = 3
# Telegram drops an update after 24 hours, so an older date means that the clocks disagree.
_OLDEST = timedelta(hours=25)


def read_update(data: object, now: datetime) -> Inbound | None:
    """None for anything but a patient's act in a private chat."""
    update = _object(data)
    update_id = _integer(update.get("update_id"))
    kind = next((kind for kind in KINDS if kind in update), None)
    if update_id is None or kind is None:
        return None
    event = _object(update[kind])
    if kind == "callback_query":
        return _tap(str(update_id), event)
    chat, content = _private_chat(event), _content(kind, event)
    if chat is None or content is None:
        return None
    arrival, text = content
    stamp = event.get("edit_date" if arrival is Arrival.EDIT else "date")
    quoted = _integer(_object(event.get("reply_to_message")).get("message_id"))
    return Inbound(
        *("telegram", str(update_id), str(chat), text, arrival, _sent_at(stamp, now)),
        quoted_id=None if quoted is None else str(quoted),
    )


def _content(kind: str, event: dict[str, Any]) -> tuple[Arrival, str] | None:
    if kind == "my_chat_member":
        arrival = _MEMBERSHIP.get(_text(_object(event.get("new_chat_member")).get("status")))
        return (arrival, "") if arrival else None
    text, caption = _text(event.get("text")), _text(event.get("caption"))
    if kind == "edited_message":
        # A live location edits itself without any words.
        return (Arrival.EDIT, text or caption) if text or caption else None
    if link := _LINK.fullmatch(text):
        return Arrival.LINK, link[1]
    if text:
        return Arrival.TEXT, text
    return (Arrival.MEDIA, caption) if caption or not _MEDIA.isdisjoint(event) else None


def _tap(update_id: str, query: dict[str, Any]) -> Inbound | None:
    message = _object(query.get("message"))
    # Telegram may leave the message out. A private chat's id is its user's.
    chat = _private_chat(message) if message else _integer(_object(query.get("from")).get("id"))
    query_id, data = _text(query.get("id")), _text(query.get("data"))
    if chat is None or not query_id or not data:
        return None
    tap = Tap(query_id, _integer(message.get("message_id")), _text(message.get("text")) or None)
    return Inbound("telegram", update_id, str(chat), data, Arrival.TAP, tap=tap)


def _sent_at(stamp: object, now: datetime) -> datetime | None:
    seconds = _integer(stamp)
    if seconds is None:
        return None
    latest = seconds + _ROUNDING_AND_SKEW
    if not (now - _OLDEST).timestamp() <= latest <= now.timestamp():
        return None
    return datetime.fromtimestamp(latest, UTC)


def _private_chat(event: dict[str, Any]) -> int | None:
    chat = _object(event.get("chat"))
    return _integer(chat.get("id")) if chat.get("type") == "private" else None


def _object(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _integer(value: object) -> int | None:
    return value if type(value) is int and abs(value) < 2**63 else None


def _text(value: object) -> str:
    return storable(value) if isinstance(value, str) else ""
