"""Results that the hospital refused. Each stays before the operator until it is dealt with."""

from collections.abc import Iterable
from datetime import timedelta

from sqlalchemy import Select, delete, exists, select
from sqlalchemy.orm import aliased, contains_eager

from bot.care.core import audit, locks
from bot.care.core.clinic import Work
from bot.care.outbox import operator_notices
from bot.channels import HL7
from bot.channels.hl7.ack import Refusal
from bot.channels.messages import ChannelError
from bot.errors import Refused
from storage.models.clinic import Notice
from storage.models.hospital import Filing
from storage.models.messages import Delivery, Message

UNFILED = (Delivery.FAILED, Delivery.CANCELLED)

_NOTICE = f"{HL7}:refused:"
_NOTICE_LASTS = timedelta(days=365)  # in effect, until none is left
_REASON = "refusal"


def refused() -> Select[Filing]:
    """Select the refused messages that nobody has sent again or set aside, oldest first."""
    later = aliased(Filing)
    replaced = exists().where(later.screening_id == Filing.screening_id, later.id > Filing.id)
    return _with_messages().where(Message.state == Delivery.FAILED, ~replaced)


def waiting() -> Select[Filing]:
    """Select the filings whose message is still to be sent."""
    return _with_messages().where(Message.channel == HL7, Message.due_at.is_not(None))


def record(work: Work, message: Message, error: ChannelError) -> None:
    """Fail a message, keep the hospital's reason beside it, and tell the operator."""
    if isinstance(error, Refusal) and error.reason:
        message.extras = {_REASON: error.reason}
    what = f"The hospital refused a result or a change to one ({error.code})"
    fail(work, message, error.code, f"{what}, so someone's chart is incomplete or out of date.")


def fail(work: Work, message: Message, code: str, notice: str) -> None:
    """Put a message on the operator's list, unless a later one replaces it."""
    message.finish(Delivery.FAILED, code)
    filing = work.session.scalars(select(Filing).filter_by(message_id=message.id)).one()
    if _has_successor(work, filing):  # which carries all that this one did
        message.state = Delivery.CANCELLED
        return
    # One notice stands for them all, but each day on which more are refused brings an email.
    key = f"{_NOTICE}{work.today()}"
    work.session.execute(delete(Notice).where(Notice.key.startswith(_NOTICE), Notice.key != key))
    text = f"{notice} An admin can see whose, and why, under Settings, Hospital."
    operator_notices.raise_notice(work, key, text, _NOTICE_LASTS)


def reason(filing: Filing) -> str:
    """Return the hospital's words for a refusal, or else its code."""
    message = filing.message
    words = (message.extras or {}).get(_REASON)
    return f"{words} ({message.error})" if words else message.error or ""


def lock_unfiled(work: Work, filing_id: int) -> Filing:
    """Return a refused or set-aside filing that is still the last word on its result."""
    patient_id = work.session.scalar(select(Filing.patient_id).filter_by(id=filing_id))
    if patient_id is None:
        raise Refused(f"There is no filing {filing_id}.")
    locks.patient(work, patient_id)
    filing = work.session.get_one(Filing, filing_id, populate_existing=True)
    if filing.message.state not in UNFILED or _has_successor(work, filing):
        raise Refused("That result is already filed, or is on its way.")
    return filing


def set_aside(work: Work, filing_id: int, *, by: str) -> None:
    """Stop asking about a refused result, as when it was typed into the chart instead."""
    filing = lock_unfiled(work, filing_id)
    supersede(work, [filing])
    audit.record(work, by, "set aside a refused result", filing.patient_id, f"filing {filing.id}")


def supersede(work: Work, filings: Iterable[Filing]) -> None:
    """Take any of these that were refused off the operator's list."""
    failed = [each.message for each in filings if each.message.state is Delivery.FAILED]
    for message in failed:
        message.state = Delivery.CANCELLED
    if failed:
        end_stale_notice(work)


def has_stale_notice(work: Work) -> bool:
    """Say whether the notice outlives the last refusal, as when that patient was erased."""
    raised = work.session.scalar(select(exists().where(Notice.key.startswith(_NOTICE))))
    return bool(raised) and work.session.scalar(refused().limit(1)) is None


def end_stale_notice(work: Work) -> None:
    """Delete it, so that the next refusal is emailed however soon it comes."""
    if has_stale_notice(work):
        work.session.execute(delete(Notice).where(Notice.key.startswith(_NOTICE)))


def _has_successor(work: Work, filing: Filing) -> bool:
    later = exists().where(Filing.screening_id == filing.screening_id, Filing.id > filing.id)
    return bool(work.session.scalar(select(later)))


def _with_messages() -> Select[Filing]:
    return (
        select(Filing)
        .join(Filing.message)
        .options(contains_eager(Filing.message))
        .order_by(Filing.id)
    )
