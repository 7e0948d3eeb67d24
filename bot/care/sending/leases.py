"""Takes messages out of the outbox, under a lease, once they may leave."""

import logging
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cache

from sqlalchemy import Select, Update, bindparam, exists, func, select, update
from sqlalchemy.exc import DBAPIError
from sqlalchemy.orm import aliased, joinedload

from bot.care.core import checkpoints
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices, queue
from bot.care.sending import daily_cap, fitness, link_texts, undelivered
from bot.channels import CARRIERS, HL7
from bot.channels.messages import Channel, Outgoing
from storage.models.base import UtcDateTime
from storage.models.clinic import Checkpoint
from storage.models.messages import Delivery, Message, Priority, Purpose, Reason
from storage.models.screenings import Conversation

log = logging.getLogger(__name__)

CHANNELS = tuple(CARRIERS)
# A live sender renews its leases. A dead one's messages are taken over when they run out.
LEASE = timedelta(seconds=20)
# How far bulk sending may run ahead of the provider's rate, and so delay a reply there.
BURST = timedelta(seconds=3)
MAX_EMAILS_AT_ONCE = 3  # across all workers; Exchange Online refuses a fourth connection
CLOCK_SKEW = timedelta(seconds=30)  # how far our clock may be ahead of the provider's
_MAX_PASSES = 20
_LOOKBACK = timedelta(hours=1)
_EMAIL_FIELDS = ("subject", "html", "calendar", "reference", "urgent")

_LANES = [(channel, priority) for channel in CHANNELS for priority in Priority]


@dataclass(frozen=True)
class Lane:
    """The messages of one priority on one channel."""

    channel: str
    priority: Priority
    paced: bool  # bulk messages are waiting on this channel


@dataclass(frozen=True)
class Lease:
    """One sender's right to make one attempt at a message."""

    channel: str
    at: datetime
    attempt: int
    message: Outgoing
    # Set when an earlier try may have got through: since when, and the ids that are not it.
    in_doubt_since: datetime | None = None
    accounted_for: frozenset[str] = frozenset()


def due_lanes(work: Work) -> list[Lane]:
    """Return the lanes where something is due, in one cheap read however long the queues are."""
    row = work.session.execute(_earliest()).one()
    paces = dict(zip(CHANNELS, row[len(_LANES) :], strict=True))
    due = [lane for lane, at in zip(_LANES, row, strict=False) if at and at <= work.now]
    return [
        Lane(channel, priority, paced=(channel, Priority.BULK) in due)
        for channel, priority in due
        if priority is not Priority.BULK or (paces[channel] or work.now) < work.now + BURST
    ]


def take(work: Work, lane: Lane, limit: int) -> list[Lease]:
    """Lease up to `limit` messages. Any that must not go now are put off or ended instead."""
    pace = checkpoints.lock(work, pace_key(lane.channel)) if lane.paced else None
    if lane.channel == queue.EMAIL:
        limit = min(limit, _free_connections(work, lane))
    budget = _budget(work, lane)
    values = {
        "channel": lane.channel,
        "priority": int(lane.priority),
        "now": work.now,
        "limit": max(limit, 0),
    }
    taken: list[Lease] = []
    for _ in range(_MAX_PASSES):
        rows = work.session.execute(_next_in_line(lane.channel), values).all()
        for message, turn in rows:
            if pace and lane.priority is Priority.BULK and pace.at >= work.now + BURST:
                return taken
            if lease := _lease_if_fit(work, message, turn, budget):
                taken.append(lease)
                if pace:
                    _charge(work, pace, message)
        # If all were ended or put off, others may have been waiting behind them.
        if taken or not rows:
            break
    return taken


def renew(work: Work, held: Collection[Lease]) -> None:
    """Extend each of these leases that is still held."""
    for lease in sorted(held, key=lambda lease: lease.message.id):
        _update_if_held(work, lease, {"due_at": work.now + LEASE})


def mark_sent(work: Work, lease: Lease, provider_id: str) -> None:
    """Record a message as sent if its lease is still held. An email's body is then dropped."""
    columns: dict[str, object] = {
        "state": Delivery.SENT,
        "due_at": None,
        "error": None,
        "provider_id": provider_id,
        "handed_at": lease.in_doubt_since or lease.at,
    }
    if lease.channel == queue.EMAIL:
        columns |= {"body": None, "extras": None}  # it may name patients who are later erased
    _update_if_held(work, lease, columns)


def describe(work: Work, message: Message, in_doubt_since: datetime | None) -> Lease:
    """Return a message as its channel needs it, with what a look-up needs if it is in doubt."""
    extras = message.extras or {}
    buttons = [[(label, data) for label, data in row] for row in extras.get("buttons", [])]
    valid_for = None
    if fitness.is_unprompted(message) and message.patient:
        # Twilio's own queue could otherwise let it out in the night.
        left = work.settings.send_window.time_left(work.now, message.patient.zone)
        valid_for = None if left is None else int(left.total_seconds()) + 300
    staff_address = message.email_to or message.staff_phone or ""
    outgoing = Outgoing(
        message.id,
        message.contact.address if message.contact else staff_address,
        link_texts.body_of(work, message),
        buttons,
        valid_for,
        written_at=message.created_at,
        **{name: extras[name] for name in _EMAIL_FIELDS if name in extras},
    )
    others = _provider_ids(work, message, in_doubt_since) if in_doubt_since else frozenset()
    return Lease(message.channel, work.now, message.attempts, outgoing, in_doubt_since, others)


def look_up(channel: Channel, lease: Lease) -> str | None:
    """Return the provider's id for a try that was in doubt, if any. Raises `ChannelError`."""
    if lease.in_doubt_since is None:
        return None
    found = channel.find_sent(lease.message, lease.in_doubt_since - CLOCK_SKEW)
    return next((each for each in found if each not in lease.accounted_for), None)


def pace_key(channel: str) -> str:
    """Return the key under which a channel's sending pace is stored."""
    return f"pace:{channel}"


def _update_if_held(work: Work, lease: Lease, columns: Mapping[str, object]) -> None:
    """Update a message, unless another sender has taken over or a delivery report has come."""
    which = {"held_id": lease.message.id, "held_attempt": lease.attempt}
    work.session.connection().execute(_still_held(), {**which, **columns})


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
def _next_in_line(channel: str) -> Select[Message, int]:
    now, other = bindparam("now", type_=UtcDateTime), aliased(Message)
    # One contact's messages leave one at a time and in order. But a reply passes a held reminder,
    # and a warning passes anything that is waiting to be retried.
    earlier = (other.id < Message.id) & (other.priority <= Message.priority)
    keeps_its_place = (Message.purpose != Purpose.WARNING) | (other.due_at <= now)
    ahead = exists().where(
        other.contact_id == Message.contact_id,
        other.due_at.is_not(None),
        other.id != Message.id,
        (earlier & keeps_its_place) | ((other.state == Delivery.SENDING) & (other.due_at > now)),
    )
    if channel == HL7:  # a correction must never pass the result that it corrects
        ahead = exists().where(
            other.patient_id == Message.patient_id,
            other.channel == HL7,
            other.due_at.is_not(None),
            other.id < Message.id,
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
        .limit(bindparam("limit"))
        .with_for_update(of=Message, skip_locked=True)
    )


def _free_connections(work: Work, lane: Lane) -> int:
    """Return how many more emails may be in flight. One connection is kept for alerts."""
    checkpoints.lock(work, pace_key(lane.channel))
    in_flight = select(func.count()).where(
        Message.channel == lane.channel,
        Message.due_at > work.now,
        Message.state == Delivery.SENDING,
    )
    allowed = MAX_EMAILS_AT_ONCE if lane.priority is Priority.LIVE else MAX_EMAILS_AT_ONCE - 1
    return allowed - (work.session.scalar(in_flight) or 0)


def _budget(work: Work, lane: Lane) -> daily_cap.Budget | None:
    cap = work.settings.sms_daily_segments
    if cap and lane.channel == queue.SMS and lane.priority is Priority.BULK:
        return daily_cap.Budget(work, cap)
    return None


def _lease_if_fit(
    work: Work, message: Message, current_turn: int | None, budget: daily_cap.Budget | None
) -> Lease | None:
    try:
        if not fitness.may_leave(work, message, current_turn):
            return None
        # One that is in doubt has been counted already.
        if budget and message.state is Delivery.QUEUED and not budget.admit(message):
            later = work.now + daily_cap.LOOK_AGAIN_AFTER
            message.due_at = min(later, daily_cap.next_reset(work.now))
            return None
        return _lease(work, message)
    except DBAPIError:
        raise
    except Exception:
        # Left at the head of the queue, it would stop every message behind it.
        log.exception("message %s is unfit to send", message.id)
        undelivered.fail(work, message, Reason.INTERNAL_ERROR)
        text = f"Message {message.id} could not be prepared for sending. See the log."
        operator_notices.raise_notice(work, f"{message.channel}:unfit", text, timedelta(days=1))
        return None


def _lease(work: Work, message: Message) -> Lease:
    link_texts.prepare(work, message)
    in_doubt_since = None if message.state is Delivery.QUEUED else message.handed_at
    message.state, message.due_at = Delivery.SENDING, work.now + LEASE
    message.attempts += 1
    message.handed_at = in_doubt_since or work.now
    return describe(work, message, in_doubt_since)


def _provider_ids(work: Work, message: Message, since: datetime) -> frozenset[str]:
    """Return the ids of other texts that could be mistaken for this one in Twilio's list.

    The same words may have gone to this contact just before. In a redacted list, anyone's may.
    """
    if message.channel != queue.SMS:
        return frozenset()
    others = select(Message.provider_id).where(
        Message.channel == queue.SMS,
        Message.handed_at > since - _LOOKBACK,
        (Message.contact_id == message.contact_id) | (Message.handed_at > since - 4 * CLOCK_SKEW),
        Message.id != message.id,  # its sender may have just recorded the very id that we seek
    )
    return frozenset(filter(None, work.session.scalars(others)))


def _charge(work: Work, pace: Checkpoint, message: Message) -> None:
    """Move the channel's pace on by the time that this message takes at the provider's rate."""
    rate = work.settings.sms_rate if message.channel == queue.SMS else work.settings.telegram_rate
    owed = max(pace.at, work.now) + timedelta(seconds=max(message.segments, 1) / rate)
    if message.priority != Priority.BULK:
        # Replies use up the provider's rate too. Bulk gives way to them, but runs up no long debt.
        owed = min(owed, work.now + BURST + timedelta(seconds=1))
    pace.at = max(pace.at, owed)
