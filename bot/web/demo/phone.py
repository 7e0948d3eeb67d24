"""What a patient's phone shows, and the replies worth offering beside it."""

import re
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from sqlalchemy import func, select

from bot.care.core.clinic import Work
from bot.care.outbox import patient_texts
from bot.care.replies import load_context
from bot.care.screenings import conversations
from bot.care.sending import link_texts
from bot.dialogue.prompts import prompt
from bot.dialogue.state import Stage
from bot.send_window import local_moment
from bot.web.demo.stage import MID_MORNING
from storage.models.alerts import Alert
from storage.models.messages import Delivery, Message, Reply
from storage.models.patients import Patient
from storage.models.screenings import Enrolment, Screening

_BUBBLES_SHOWN = 60
_FURTHEST_MOVE = timedelta(days=400)


@dataclass(frozen=True)
class Bubble:
    at: datetime
    incoming: bool
    text: str
    buttons: list[list[list[str]]] = field(default_factory=list)

    @property
    def parts(self) -> list[str]:
        """Its words and links in turn, beginning and ending with words."""
        return re.split(r"(?m)^(http\S+/s/\w+)$", self.text) if self.incoming else [self.text]


def thread(work: Work, patient: Patient) -> list[Bubble]:
    """Oldest first."""
    if patient.contact_id is None:
        return []
    sent = select(Message).filter_by(contact_id=patient.contact_id, state=Delivery.SENT)
    said = select(Reply).filter_by(contact_id=patient.contact_id, by_link=False)
    bubbles = [
        Bubble(
            m.handed_at or m.created_at,
            True,
            link_texts.body_of(work, m),
            (m.extras or {}).get("buttons", []),
        )
        for m in work.session.scalars(sent.order_by(Message.id.desc()).limit(_BUBBLES_SHOWN))
    ][::-1] + [
        Bubble(reply.received_at, False, reply.body or "")
        for reply in work.session.scalars(said.order_by(Reply.id.desc()).limit(_BUBBLES_SHOWN))
    ][::-1]
    return sorted(bubbles, key=lambda bubble: (bubble.at, bubble.incoming))[-_BUBBLES_SHOWN:]


def quick_replies(work: Work, patient: Patient) -> list[tuple[str, str]]:
    """Pairs of a label and the text that it sends. Telegram's own buttons are not repeated."""
    contact = patient.contact
    if contact is None:
        return []
    if contact.opted_out:
        return [("START", "START")]
    by_sms, offered = contact.channel == "sms", []
    if conversation := conversations.for_contact(work, contact.id):
        topic = conversations.topic(work, conversation)
        if topic.snoozed:
            return [("CHECK", "CHECK")]
        if topic.is_asked_by_link:
            return [("TEXT", "TEXT"), ("LATER", "LATER")]
        if topic.stage is Stage.IDENTITY:
            offered.append((f"{topic.birth_year} (year of birth)", str(topic.birth_year)))
        buttons = [
            pair
            for row in prompt(patient_texts.for_patient(work, patient), topic).buttons
            for pair in row
        ]
        if topic.stage is Stage.QUESTION and not any(means.isdigit() for _, means in buttons):
            codes = list(topic.choices.codes)
            offered += [(str(code), str(code)) for code in codes[:: max(1, len(codes) // 4)]]
        for label, means in buttons if by_sms else ():
            if not means.isdigit():
                offered.append((label.upper(), label.upper()))
            else:
                offered.append((label if label.startswith(means) else f"{means} {label}", means))
        if topic.form:
            offered.append(("LINK (answer on a page)", "LINK"))
    else:
        offered = [("CHECK", "CHECK"), ("HELP", "HELP")]
    if by_sms and any(each.reply is None for each in load_context.told_of(work, contact)):
        offered[:0] = [("CONFIRM", "CONFIRM"), ("MOVE", "MOVE")]
    return offered


def latest_result(work: Work, patient: Patient) -> tuple[Screening | None, Alert | None]:
    theirs = select(Screening).filter_by(patient_id=patient.id).order_by(Screening.id.desc())
    screening = work.session.scalar(theirs.limit(1))
    raised = select(Alert).filter_by(screening_id=screening.id) if screening else None
    return screening, None if raised is None else work.session.scalar(raised)


def next_screening(work: Work, patient: Patient) -> datetime | None:
    """Mid-morning on the day when one next falls due, unless that is over a year off."""
    coming = (Enrolment.patient_id == patient.id, Enrolment.due_on > work.today(patient))
    day = work.session.scalar(select(func.min(Enrolment.due_on)).where(*coming, ~Enrolment.paused))
    if day is None or day - work.today(patient) > _FURTHEST_MOVE:
        return None
    return local_moment(day, MID_MORNING, patient.zone)
