"""The open question as the page offers it, and what a tap on it does."""

from dataclasses import dataclass
from enum import Enum, auto

from bot.care.answer_page.visits import Visit
from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts
from bot.care.replies import buttons, send_reply
from bot.care.replies.interpret import has_wordings
from bot.care.replies.receive import take_turn
from bot.care.screenings import conversations
from bot.dialogue import extra_questions
from bot.dialogue.page_question import PageQuestion, page_question
from bot.dialogue.reading import Command, Kind, Reading, languages
from bot.dialogue.state import Said, Stage
from bot.dialogue.texts import built_in_texts
from bot.dialogue.turn import Record, say

RESUME = "resume"  # asks only to be shown the open question


@dataclass(frozen=True)
class Tap:
    """What a form sent."""

    turn: str  # `Visit.turn`, when the page was made
    position: int | None
    means: str  # a code, a command or a language


class Outcome(Enum):
    TAKEN = auto()
    REPEATED = auto()  # an old form, by which nothing is lost
    NOT_OFFERED = auto()
    OUT_OF_DATE = auto()


def open_question(work: Work, visit: Visit) -> PageQuestion | None:
    """Return the question to show. None once the screening is finished."""
    texts = patient_texts.for_patient(work, visit.link.patient)
    return page_question(texts, visit.topic) if visit.topic else None


def closing(work: Work, visit: Visit) -> str:
    """Return what we say at the end, as we would by text."""
    finished, lines = conversations.finished_topic(work, visit.link.screening), say("closing")
    form = finished.questions
    if form.is_extra(last := len(form.instrument.items)):
        lines = extra_questions.closing(form, Record(last, finished.answers.get(last)))
    return send_reply.worded(work, visit.context, lines)


def can_go_back(visit: Visit) -> bool:
    """Say whether a finished screening can be opened again at its last question."""
    return visit.context.finished is not None and not visit.context.situation.opted_out


def other_languages(work: Work, visit: Visit) -> list[str]:
    """Return the languages to offer. A screening keeps its wording once it has an answer."""
    patient = visit.link.patient
    if not visit.is_at(Stage.QUESTION) or visit.link.screening.answers:
        return []
    others = (code for code in languages() if code != patient.language)
    return [code for code in others if has_wordings(work, patient, code)]


def tap(work: Work, visit: Visit, sent: Tap) -> Outcome:
    """Take an answer or a command, if its page was made since the last one was taken."""
    if sent.turn != visit.turn:
        return Outcome.OUT_OF_DATE if _would_be_lost(work, visit, sent) else Outcome.REPEATED
    if sent.means == RESUME:
        return Outcome.TAKEN
    earlier = visit.turned_back_to(sent.position)
    visit = earlier or visit
    meant = _meaning(work, visit, sent.means)
    if meant is None:
        return Outcome.NOT_OFFERED
    if earlier and visit.conversation and sent.position:
        conversations.go_to(work, visit.conversation, sent.position)
    take_turn(work, visit.context, work.now, *meant)
    visit.link.answered_at = work.now
    conversation = visit.context.conversation
    if conversation and conversation.screening_id == visit.link.screening_id:
        conversations.move_to_page(conversation)
    return Outcome.TAKEN


def _meaning(work: Work, visit: Visit, means: str) -> tuple[str, Said] | None:
    """Return the words to keep for a tap and what it says, if the page offered it."""
    question = open_question(work, visit)
    if question is None:
        goes_back = means == Command.BACK and can_go_back(visit)
        return ("Back", Said(buttons.meaning(means))) if goes_back else None
    if means in other_languages(work, visit):
        said = Said(Reading(Kind.LANGUAGE, language=means), language_ready=True)
        return built_in_texts(means)["language_name"], said
    label = question.label(means)
    return (
        None
        if label is None
        else (f"Question {question.position}: {label}", Said(buttons.meaning(means)))
    )


def _would_be_lost(work: Work, visit: Visit, sent: Tap) -> bool:
    """Say whether an old page sent an answer other than the one that is stored."""
    if not sent.means.isdigit():
        return False
    stored = conversations.finished_topic(work, visit.link.screening).answers
    return (sent.position, sent.means) not in {(at, str(code)) for at, code in stored.items()}
