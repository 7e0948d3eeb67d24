"""Takes messages out of the outbox, under a lease, once they may leave."""

import logging
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache

from sqlalchemy import Select, Update, bindparam, exists, func, select, update
from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import aliased, joinedload

from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices
from bot.channels import CARRIERS
from bot.channels.messages import Channel, Outgoing
from storage.models.base import UtcDateTime
from storage.models.clinic import Checkpoint
from storage.models.messages import Delivery, Message, Priority, Purpose, Reply
from storage.models.patients import ConsentState
from storage.models.screenings import Conversation

log = logging.getLogger(__name__)

CHANNELS = tuple(CARRIERS)
# A live sender renews its leases. A dead one's messages are taken over when they run out.
LEASE = timedelta(seconds=20)
# How far bulk sending may run ahead of the provider's rate, and so delay a reply there.
BURST = timedelta(seconds=3)
_MAX_PASSES = 20
_LOOKBACK = timedelta(hours=1)
_CLOCK_SKEW = timedelta(seconds=30)  # how far our clock may be ahead of the provider's

_LANES = [(channel, priority) for channel in CHANNELS for priority in Priority]


@dataclass(frozen=True)
class Lane:
    channel: str
    priority: Priority
    paced: bool  # bulk messages are waiting on this channel


@dataclass(frozen=True)
class Lease:
    channel: str
    at: datetime
    attempt: int
    message: Outgoing
    # Set when an earlier try may have got through: since when, and the ids that are not it.
    in_doubt_since: datetime | None = None
    accounted_for: frozenset[str] = frozenset()


def due_lanes(work: Work) -> list[Lane]:
    """Where something is waiting. One cheap read, however long the queues are."""
    row = work.session.execute(_earliest()).one()
    paces = dict(zip(CHANNELS, row[len(_LANES) :], strict=True))
    due = [lane for lane, at in zip(_LANES, row, strict=False) if at and at <= work.now]
    return [
        Lane(channel, priority, paced=(channel, Priority.BULK) in due)
        for channel, priority in due
        if priority is not Priority.BULK or (paces[channel] or work.now) < work.now + BURST
    ]


def take(work: Work, lane: Lane, most: int) -> list[Lease]:
    """Leases up to `most` messages. Any that must not go now are put off or dropped instead."""
    pace = checkpoints.lock(work, pace_key(lane.channel)) if lane.paced else None
    values = {
        "channel": lane.channel,
        "priority": int(lane.priority),
        "now": work.now,
        "most": most,
    }
    claims: list[Lease] = []
    for _ in range(_MAX_PASSES):
        rows = work.session.execute(_next_in_line(), values).all()
        for message, turn in rows:
            if pace and lane.priority is Priority.BULK and pace.at >= work.now + BURST:
                return claims
            if leased := _lease_if_fit(work, message, turn):
                claims.append(leased)
                if pace:
                    _charge(work, pace, message)
        # If all were dropped or put off, others may have been waiting behind them.
        if claims or not rows:
            break
    return claims


def renew(work: Work, claims: Collection[Lease]) -> None:
    for held in sorted(claims, key=lambda held: held.message.id):
        update_if_held(work, held, due_at=work.now + LEASE)


def update_if_held(work: Work, held: Lease, **columns: object) -> None:
    """Does nothing once another sender has taken over, or a delivery report has overtaken us."""
    which = {"held_id": held.message.id, "held_attempt": held.attempt}
    work.session.connection().execute(_still_held(), which | columns)


def describe(work: Work, message: Message, in_doubt_since: datetime | None) -> Lease:
    extras = message.extras or {}
    buttons = [[(label, data) for label, data in row] for row in extras.get("buttons", [])]
    email = extras if message.contact is None else {}
    valid_for = None
    if _is_unprompted(message) and message.patient:
        # Twilio's own queue could otherwise let it out in the night.
        left = work.settings.send_window.time_left(work.now, message.patient.zone)
        valid_for = None if left is None else int(left.total_seconds()) + 300
    address = message.contact.address if message.contact else message.email_to
    return Lease(
        message.channel,
        work.now,
        message.attempts,
        Outgoing(message.id, address or "", message.body or "", buttons, valid_for, **email),
        in_doubt_since,
        _provider_ids(work, message, in_doubt_since) if in_doubt_since else frozenset(),
    )


def look_up(channel: Channel, held: Lease) -> str | None:
    """The provider's id for a try that was in doubt, if it has one. Raises `ChannelError`."""
    if held.in_doubt_since is None:
        return None
    found = channel.find_sent(held.message, held.in_doubt_since - _CLOCK_SKEW)
    return next((each for each in found if each not in held.accounted_for), None)


def finish(message: Message, state: Delivery, why: str | None = None) -> None:
    message.state, message.due_at, message.error = state, None, why


def pace_key(channel: str) -> str:
    return f"pace:{channel}"


@cache
def _still_held() -> Update:
    return update(Message).where(
        Message.id == bindparam("held_id"),
        Message.attempts == bindparam("held_attempt"),
        Message.state == Delivery.SENDING,
    )


@cache
def _earliest() -> Select[*tuple[datetime | None, ...]]:
    waiting = select(func.min(Message.due_at)).where(Message.due_at.is_not(None))
    firsts = (waiting.where(Message.channel == c, Message.priority == int(p)) for c, p in _LANES)
    paces = (
        select(Checkpoint.at).where(Checkpoint.key == pace_key(channel)) for channel in CHANNELS
    )
    return select(*(query.scalar_subquery() for query in (*firsts, *paces)))


@cache
def _next_in_line() -> Select[Message, int]:
    now, other = bindparam("now", type_=UtcDateTime), aliased(Message)
    # One contact's messages leave one at a time and in order, but a reply passes a held reminder.
    ahead = exists().where(
        other.contact_id == Message.contact_id,
        other.due_at.is_not(None),
        other.id != Message.id,
        ((other.id < Message.id) & (other.priority <= Message.priority))
        | ((other.state == Delivery.SENDING) & (other.due_at > now)),
    )
    return (
        select(Message, Conversation.turn)
        .outerjoin(Conversation, Conversation.id == Message.conversation_id)
        .options(joinedload(Message.contact))
        .where(
            Message.channel == bindparam("channel"),
            Message.priority == bindparam("priority"),
            Message.due_at <= now,
            ~ahead,
        )
        .order_by(Message.due_at)
        .limit(bindparam("most"))
        .with_for_update(of=Message, skip_locked=True)
    )


def _lease_if_fit(work: Work, message: Message, current_turn: int | None) -> Lease | None:
    try:
        return _lease(work, message) if _may_leave(work, message, current_turn) else None
    except DBAPIError:
        raise
    except Exception:
        # Left at the head of the queue, it would stop every message behind it.
        log.exception("message %s is unfit to send", message.id)
        finish(message, Delivery.FAILED, "internal error")
        text = f"Message {message.id} could not be prepared for sending. See the log."
        operator_notices.raise_notice(work, f"{message.channel}:unfit", text, timedelta(days=1))
        return None


def _may_leave(work: Work, message: Message, current_turn: int | None) -> bool:
    """Checked at the moment of sending, since anything may have changed while it waited."""
    contact = message.contact
    if contact and contact.opted_out and message.purpose is not Purpose.OPT_OUT_CONFIRMATION:
        finish(message, Delivery.CANCELLED, "opted out")
    elif contact and contact.hold and message.priority != Priority.LIVE:
        finish(message, Delivery.CANCELLED, "texts on hold")
    elif message.attempts and (why := _cancel_reason(work, message)):
        finish(message, Delivery.CANCELLED, why)
    elif message.turn != current_turn and _was_answered(work, message):
        finish(message, Delivery.SENT)
    elif message.turn != current_turn:
        finish(message, Delivery.CANCELLED, "no longer open")
    elif message.expires_at and message.expires_at <= work.now:
        finish(message, Delivery.FAILED if message.error else Delivery.CANCELLED, "too late")
    elif (opening := _opening(work, message)) > work.now:
        message.due_at = opening
        if message.state is Delivery.SENDING:
            message.state = Delivery.UNKNOWN
    else:
        return True
    return False


def _cancel_reason(work: Work, message: Message) -> str | None:
    """Staff's changes cancel what is waiting, but not what had left and has come back to retry."""
    patient = message.patient
    if (
        message.contact_id is None
        or patient is None
        or message.purpose is Purpose.OPT_OUT_CONFIRMATION
    ):
        return None
    if patient.contact_id != message.contact_id:
        return "contact changed"
    if patient.consent is ConsentState.DECLINED and _is_unprompted(message):
        return "consent withdrawn"
    if message.follow_up_id is None:
        return None
    newer = exists().where(
        Message.follow_up_id == message.follow_up_id,
        Message.purpose == Purpose.FOLLOW_UP,
        Message.id > message.id,
    )
    return "replaced" if work.session.scalar(select(newer)) else None


def _was_answered(work: Work, message: Message) -> bool:
    """A question in doubt that drew a reply did arrive."""
    if message.handed_at is None:
        return False
    since = (Reply.contact_id == message.contact_id, Reply.received_at >= message.handed_at)
    return bool(work.session.scalar(select(exists().where(*since))))


def _is_unprompted(message: Message) -> bool:
    return message.contact_id is not None and message.priority != Priority.LIVE


def _opening(work: Work, message: Message) -> datetime:
    if not _is_unprompted(message) or message.patient is None:
        return work.now
    return work.settings.send_window.next_open(work.now, message.patient.zone)


def _lease(work: Work, message: Message) -> Lease:
    in_doubt_since = None if message.state is Delivery.QUEUED else message.handed_at
    message.state, message.due_at = Delivery.SENDING, work.now + LEASE
    message.attempts += 1
    message.handed_at = in_doubt_since or work.now
    return describe(work, message, in_doubt_since)


def _provider_ids(work: Work, message: Message, since: datetime) -> frozenset[str]:
    """The same words may have gone to this contact just before, as another message."""
    if message.contact_id is None:
        return frozenset()
    others = select(Message.provider_id).where(
        Message.contact_id == message.contact_id,
        Message.id != message.id,  # its sender may have just recorded the very id that we seek
        Message.handed_at > since - _LOOKBACK,
    )
    return frozenset(filter(None, work.session.scalars(others)))


def _charge(work: Work, pace: Checkpoint, message: Message) -> None:
    rate = work.settings.sms_rate if message.channel == "sms" else work.settings.telegram_rate
    owed = max(pace.at, work.now) + timedelta(seconds=max(message.segments, 1) / rate)
    if message.priority != Priority.BULK:
        # Replies use up the provider's rate too. Bulk gives way to them, but runs up no long debt.
        owed = min(owed, work.now + BURST + timedelta(seconds=1))
    pace.at = max(pace.at, owed)
