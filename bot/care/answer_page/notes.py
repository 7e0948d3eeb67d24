"""The box at the end of the page. What is written there is read as a text would be."""

from dataclasses import dataclass, replace
from datetime import timedelta
from uuid import uuid4

from sqlalchemy.exc import OperationalError

from bot.care.answer_page import visits
from bot.care.answer_page.visits import Visit
from bot.care.core.clinic import Clinic, Work
from bot.care.replies import send_reply, unprocessed
from bot.care.replies.interpret import already_urgent, previous_reply
from bot.care.replies.receive import take_turn
from bot.care.screenings import answer_links
from bot.channels.messages import Inbound, storable
from bot.dialogue.engine import decide
from bot.dialogue.reading import Awaited, Expectation, Kind, Reading, read
from bot.dialogue.state import Said
from bot.dialogue.turn import Turn, say

# The page may have lain open, and words that may be urgent are not turned away.
GRACE = timedelta(days=1)
_RESENT_WITHIN = timedelta(hours=1)
_ENDS_THE_TEXTS = (Kind.OPT_OUT, Kind.WRONG_NUMBER, Kind.DEATH)
_NOTHING_TO_ADD = (Kind.COURTESY, Kind.NO)


@dataclass(frozen=True)
class Response:
    """What the page says to a note."""

    warning: str
    text: str


def leave(clinic: Clinic, token: str, text: str) -> Response | None:
    """Store a note and act on it. None if the link is over. It is kept even if handling raises."""
    text = answer_links.mask(clinic.settings, storable(text))
    try:
        return clinic.run_batched(lambda work: _leave(work, token, text))
    except OperationalError:
        raise
    except Exception as error:
        with clinic.read_only() as work:
            link = answer_links.find(work, token)
            contact = link.patient.contact if link else None
        if contact:
            kept = Inbound(contact.channel, uuid4().hex, contact.address, text)
            unprocessed.keep(clinic, kept, error)
        raise


def _leave(work: Work, token: str, text: str) -> Response | None:
    visit = visits.find(work, token, lock=True, grace=GRACE)
    if visit is None:
        return None
    context = visit.context
    # It answers no question, even if another tab has opened one again.
    context.situation = replace(
        context.situation, awaited=Awaited.NOTHING, topic=None, finished=None
    )
    reading = _read(visit, text)
    alerted = bool(reading.red_flags) and already_urgent(work, context.contact.id, text)
    said = Said(reading, already_alerted=alerted)
    if not _is_resent(work, visit, text):
        take_turn(work, context, work.now, text, said)
    # An opt-out silences texts, but the page still says whom to ring.
    shown = decide(replace(context.situation, opted_out=False), said)
    return _worded(work, visit, shown)


def _read(visit: Visit, text: str) -> Reading:
    """Seek red flags and reasons to stop. Anything else is for staff, and is never a command."""
    language = visit.link.patient.language
    names = tuple(patient.name for patient in visit.context.contact.patients)
    reading = read(text, language, Expectation(names=names))
    if reading.kind in _ENDS_THE_TEXTS:
        return reading
    if reading.kind in _NOTHING_TO_ADD and not (reading.remark or reading.concern):
        return Reading(Kind.COURTESY)
    if reading.kind is not Kind.REMARK:
        reading = read(text, language, Expectation(Awaited.STAFF, names=names))
    return replace(reading, kind=Kind.REMARK, command=None, sure=True)


def _is_resent(work: Work, visit: Visit, text: str) -> bool:
    previous = previous_reply(work, visit.context.contact.id)
    if previous is None or not previous.by_link:
        return False
    return previous.body == text and work.now - previous.received_at < _RESENT_WITHIN


def _worded(work: Work, visit: Visit, turn: Turn) -> Response:
    # A closed question is asked by text, where it can be answered.
    lines = say("noted") if turn.clarify else turn.lines
    return Response(
        *(send_reply.worded(work, visit.context, each) for each in (turn.warning, lines))
    )
