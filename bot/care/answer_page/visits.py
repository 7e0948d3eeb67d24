"""Finds what a link opens, as the dialogue would see it."""

from dataclasses import dataclass, replace
from datetime import timedelta

from bot.care.core import locks
from bot.care.core.clinic import Work
from bot.care.replies import load_context
from bot.care.replies.load_context import Context
from bot.care.screenings import answer_links, conversations
from bot.channels.messages import Arrival, Inbound
from bot.dialogue.reading import Awaited
from bot.dialogue.state import QuestionSent, Stage, Topic
from storage.models.screenings import AnswerLink, Conversation, ScreeningStatus


@dataclass(frozen=True)
class Visit:
    """One request for a link that works."""

    link: AnswerLink
    context: Context
    conversation: Conversation | None  # about this link's screening; None once it is finished

    @property
    def topic(self) -> Topic | None:
        """What the page is asking."""
        return self.context.situation.topic

    @property
    def turn(self) -> str:
        """What a form carries, to show which question it answers."""
        return f"{self.conversation.id}-{self.conversation.turn}" if self.conversation else "end"

    @property
    def is_locked(self) -> bool:
        """Whether the tries at the year of birth are used up."""
        return self.is_at(Stage.LOCKED)

    @property
    def is_stopped(self) -> bool:
        """Whether the screening waits because they have opted out."""
        return self.conversation is not None and self.context.situation.opted_out

    def is_at(self, *stages: Stage) -> bool:
        """Say whether the screening is open at one of these stages."""
        return self.topic is not None and self.topic.stage in stages

    @property
    def position(self) -> int | None:
        """Where the page's question comes, from 1. None once the screening is finished."""
        return self.topic.position if self.topic else None

    def turned_back_to(self, position: int | None) -> "Visit | None":
        """Return the visit as it would be at an earlier question, if that can be answered again.

        From a follow-up question, the questionnaire's own cannot: they have been scored.
        """
        topic = self.topic
        if topic is None or position is None or not 1 <= position < topic.position:
            return None
        if topic.questions.is_extra(position) != topic.at_extra_question:
            return None
        situation = replace(self.context.situation, topic=replace(topic, position=position))
        return replace(self, context=replace(self.context, situation=situation))


def find(
    work: Work, token: str, *, lock: bool = False, grace: timedelta = conversations.CORRECTION_TIME
) -> Visit | None:
    """Return the visit, or None if the link is unknown or over.

    A link works while its screening is open. Once that is completed, its last page stays for
    `grace` after the last tap.
    """
    link = answer_links.find(work, token)
    contact = link.patient.contact if link else None
    if contact and lock:
        # Whatever held the lock may have moved the screening on, or revoked the link.
        contact_id = contact.id
        work.session.expire_all()
        contact = locks.contact(work, contact_id)
        link, work.now = answer_links.find(work, token), work.clinic.clock()
    if link is None or contact is None or contact.hold:
        return None
    tap = Inbound(contact.channel, "", contact.address, "", Arrival.TAP)
    context, screening = load_context.gather(work, contact, tap), link.screening
    conversation = context.conversation
    if conversation is None or conversation.screening_id != screening.id:
        conversation, last_tap = None, link.answered_at
        completed = screening.status is ScreeningStatus.COMPLETED
        if not completed or last_tap is None or work.now - last_tap >= grace:
            return None
    context.patient, context.on_page = link.patient, True
    if conversation is None:
        load_context.load_command_context(work, context)
    _as_on_the_page(context, link, is_open=conversation is not None)
    return Visit(link, context, conversation)


def _as_on_the_page(context: Context, link: AnswerLink, *, is_open: bool) -> None:
    """The page has shown its question, whatever was texted since, and concerns no other."""
    situation = context.situation
    if context.finished is not link.screening:
        context.finished = None
    topic = situation.topic if is_open else None
    context.situation = replace(
        situation,
        awaited=Awaited.QUESTION if topic else Awaited.NOTHING,
        topic=replace(topic, by_link=False) if topic else None,
        finished=situation.finished if context.finished else None,
        sent=QuestionSent.YES,
        question_was_last=True,
        clarification=None,
        staff_wrote=False,
        invitation_expired=False,
        idle_replies=0,  # the cap is for auto-responders, and a page must always answer
    )
