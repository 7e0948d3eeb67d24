"""The link's first page: the year of birth where there is one, or else a button."""

from dataclasses import replace
from enum import Enum, auto

from bot.care.answer_page.visits import Visit
from bot.care.core.clinic import Work
from bot.care.replies.interpret import previous_reply, read_as
from bot.care.replies.receive import take_turn
from bot.care.screenings import conversations
from bot.dialogue.reading import Kind, Reading, read_year
from bot.dialogue.stage_rules import FIRST_FULL_YEAR, respond
from bot.dialogue.state import Said, Stage, Topic
from bot.dialogue.turn import Act
from storage.models.messages import Reply

_LONGEST_YEAR = 40  # characters; a whole date of birth will do


class Entry(Enum):
    """What came of the first page."""

    ADMITTED = auto()
    NOT_A_YEAR = auto()  # it costs no try
    WRONG_YEAR = auto()


def needs_year(visit: Visit, *, admitted: bool) -> bool:
    """Say whether the year is asked. Each browser gives it, since a link can be passed on."""
    if visit.is_at(Stage.IDENTITY):
        return True
    return visit.link.patient.birth_date is not None and not admitted


def wrong_tries(visit: Visit) -> int:
    """Return how many tries are used. Before the first question, those by text count too."""
    topic = visit.topic
    return topic.misses if topic and topic.stage is Stage.IDENTITY else visit.link.wrong_years


def enter(work: Work, visit: Visit, typed: str, tries_shown: str, *, admitted: bool) -> Entry:
    """Check the year if one is needed, and begin the screening if it has not begun."""
    if needs_year(visit, admitted=admitted):
        year = read_year(typed[:_LONGEST_YEAR], visit.link.patient.language)
        if year is None or year < FIRST_FULL_YEAR:
            return Entry.NOT_A_YEAR
        if _is_double_tap(work, visit, year, tries_shown) or not _try_year(work, visit, year):
            return Entry.WRONG_YEAR
    if visit.is_at(Stage.INVITATION):
        _begin(work, visit, "Start", Said(Reading(Kind.ANSWER, 1)))
    return Entry.ADMITTED


def _is_double_tap(work: Work, visit: Visit, year: int, tries_shown: str) -> bool:
    """Say whether this very form has just been counted as a wrong try."""
    previous = previous_reply(work, visit.context.contact.id)
    same_year = previous is not None and previous.by_link and previous.body == str(year)
    return same_year and tries_shown == str(wrong_tries(visit) - 1)


def _try_year(work: Work, visit: Visit, year: int) -> bool:
    said = Said(Reading(Kind.UNCLEAR), year=year, brief=True)
    if visit.is_at(Stage.IDENTITY):
        return _begin(work, visit, str(year), said)
    # Later on the rule is the same, but the right year must not start the questions again.
    link, context = visit.link, visit.context
    born = link.patient.birth_date
    asked = Topic(Stage.IDENTITY, misses=link.wrong_years, birth_year=born.year if born else None)
    situation = replace(context.situation, topic=asked)
    turn = respond(situation, said)
    if Act.BEGIN in turn.effects:
        link.wrong_years = 0
        return True
    link.wrong_years += 1
    if Act.LOCK in turn.effects and visit.conversation:
        take_turn(work, replace(context, situation=situation), work.now, str(year), said)
        return False
    work.session.add(
        Reply(
            contact_id=context.contact.id,
            patient_id=link.patient_id,
            body=str(year),
            read_as=read_as(said, turn),
            received_at=work.now,
            by_link=True,
        )
    )
    return False


def _begin(work: Work, visit: Visit, text: str, said: Said) -> bool:
    begun = Act.BEGIN in take_turn(work, visit.context, work.now, text, said).effects
    if begun and visit.conversation:
        conversations.move_to_page(visit.conversation)
    return begun
