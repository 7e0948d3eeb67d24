"""When a screening was last answered. A partial one closes days later, when it expires."""

from sqlalchemy import func, or_, select

from bot.dialogue.reading import Command, Kind
from storage.models.messages import Reply
from storage.models.screenings import Screening

# What a reply was read as may end in an item's number, as in "answer:3".
_ANSWERS = (Kind.ANSWER, Kind.CORRECTION, Command.SKIP)
LAST_ANSWER = (
    select(func.max(Reply.received_at))
    .where(
        Reply.patient_id == Screening.patient_id,
        Reply.received_at.between(Screening.opened_at, Screening.closed_at),
        or_(*(Reply.read_as.startswith(str(kind)) for kind in _ANSWERS)),
    )
    .scalar_subquery()
)
