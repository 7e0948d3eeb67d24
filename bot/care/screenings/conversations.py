"""Opens, speaks in and ends the one conversation that a contact can have at a time."""

from collections.abc import Sequence
from datetime import date, timedelta

from sqlalchemy import bindparam, select
from sqlalchemy.orm import joinedload

from bot.care.core.clinic import Work
from bot.care.instruments import catalogue
from bot.care.outbox import patient_texts, queue
from bot.care.screenings import answer_links, intervals
from bot.dialogue import extra_questions
from bot.dialogue.prompts import Prompt, link_prompt, prompt
from bot.dialogue.segments import MAX_SMS_LENGTH
from bot.dialogue.state import Form, Stage, Topic
from storage.models.messages import Message, Purpose, Reason
from storage.models.patients import AnswerBy, ConsentState, Contact, Patient, PatientStatus
from storage.models.screenings import Conversation, Enrolment, Screening, ScreeningStatus

# How long after the last answer a screening can still be corrected.
CORRECTION_TIME = timedelta(hours=1)
# How long a follow-up question stays open. It gets no reminder.
EXTRA_QUESTION_TIME = timedelta(days=1)
# A reply or reminder that could not leave within this time is stale.
STALE_AFTER = timedelta(days=1)
_OF_CONTACT = (
    select(Conversation)
    .where(Conversation.contact_id == bindparam("contact"))
    .options(joinedload(Conversation.patient), joinedload(Conversation.screening))
)


def for_contact(work: Work, contact_id: int | None) -> Conversation | None:
    """Return the contact's open conversation."""
    return work.session.scalar(_OF_CONTACT, {"contact": contact_id})


def enrolment_for(work: Work, screening: Screening) -> Enrolment | None:
    """Return the patient's enrolment for this screening's instrument."""
    mine = screening.patient.enrolments
    return next((each for each in mine if each.instrument == screening.instrument), None)


def can_check(work: Work, contact: Contact) -> list[Patient]:
    """Return the patients on this contact who may ask for a screening."""
    return [
        patient
        for patient in contact.patients
        if patient.status is PatientStatus.ACTIVE
        and patient.consent is ConsentState.GIVEN
        and any(not enrolment.paused for enrolment in patient.enrolments)
    ]


def begin(
    work: Work, patient: Patient, stage: Stage, screening: Screening | None = None
) -> Conversation:
    """Open a conversation on the patient's contact, which must be free. Nothing is sent yet."""
    conversation = Conversation(
        contact_id=patient.contact_id,
        patient=patient,
        screening=screening,
        stage=stage,
        position=0,
        turn=1,
        misses=0,
        reminders_sent=0,
        by_link=screening is not None and screening.mode == answer_links.MODE,
    )
    touch(work, conversation)
    work.session.add(conversation)
    work.session.flush()
    return conversation


def begin_menu(work: Work, patients: Sequence[Patient]) -> Conversation:
    """Open the question of which of these patients, who share a phone, wants a screening."""
    conversation = begin(work, patients[0], Stage.CHOICE)
    conversation.menu = [patient.id for patient in patients]
    return conversation


def begin_screening(
    work: Work, patient: Patient, instrument: str, due_on: date | None
) -> Conversation:
    """Open a screening at its invitation, in the wording now in use."""
    screening = Screening(
        patient=patient,
        instrument=instrument,
        wording_id=catalogue.wording_in_use(work, instrument, patient.language).id,
        mode=answer_links.mode(patient, by_link=answer_links.is_wanted(work.settings, patient)),
        status=ScreeningStatus.INVITED,
        due_on=due_on,
        opened_at=work.now,
        answers={},
    )
    work.session.add(screening)
    if patient.contact:
        patient.contact.idle_replies = 0  # earlier small talk must not silence a new screening
    return begin(
        work, patient, Stage.IDENTITY if patient.birth_date else Stage.INVITATION, screening
    )


def go_to(work: Work, conversation: Conversation, position: int) -> None:
    """Make this question the open one, on a new turn."""
    conversation.stage, conversation.position, conversation.misses = Stage.QUESTION, position, 0
    conversation.turn += 1
    touch(work, conversation)


def is_by_link(work: Work, conversation: Conversation) -> bool:
    """Say whether it is a screening whose questions are on the page."""
    wanted = conversation.by_link or work.settings.require_link
    return wanted and conversation.screening is not None


def switch(work: Work, conversation: Conversation, choice: AnswerBy) -> bool:
    """Ask what is open by text or by link from now on. Say whether that is a change."""
    by_link = choice is AnswerBy.LINK
    if conversation.screening is None or is_by_link(work, conversation) == by_link:
        return False
    _set_by_link(conversation, by_link)
    conversation.turn += 1  # so that nothing counts until it has been asked the new way
    return True


def move_to_page(conversation: Conversation) -> None:
    """Text no more of its questions, since the patient has taken it up on the page."""
    _set_by_link(conversation, True)


def _set_by_link(conversation: Conversation, by_link: bool) -> None:
    conversation.by_link = by_link
    if conversation.screening and not conversation.screening.answers:
        conversation.screening.mode = answer_links.mode(conversation.patient, by_link=by_link)


def touch(work: Work, conversation: Conversation) -> None:
    """Restart the wait for a reply. `reminders` works out what is due when it wakes."""
    settings = work.settings
    first = timedelta(days=min([*settings.reminder_days, settings.expire_days]))
    conversation.snoozed, conversation.active_at = False, work.now
    if expires_silently(conversation):
        first = EXTRA_QUESTION_TIME if _at_extra_question(conversation) else CORRECTION_TIME
    conversation.wake_at = work.now + first


def expires_silently(conversation: Conversation) -> bool:
    """Say whether it ends soon and without a reminder, as one with nothing at stake does."""
    return is_amending(conversation) or conversation.stage == Stage.CHOICE


def is_amending(conversation: Conversation) -> bool:
    """Say whether the patient has gone back into a completed screening."""
    screening = conversation.screening
    return screening is not None and screening.status is ScreeningStatus.COMPLETED


def _at_extra_question(conversation: Conversation) -> bool:
    screening = conversation.screening
    return screening is not None and conversation.position > len(screening.answers)


def form_of(work: Work, screening: Screening) -> Form:
    """Return a screening's questions, with the follow-up questions once those have begun."""
    form = catalogue.form(work, screening)
    return form if screening.extra_answers is None else extra_questions.added_to(form)


def _answers(screening: Screening, form: Form) -> dict[int, int | None]:
    extra = screening.extra_answers
    return screening.coded_answers | (extra_questions.as_codes(form, extra) if extra else {})


def topic(work: Work, conversation: Conversation) -> Topic:
    """Return the conversation as the dialogue sees it."""
    patient, screening = conversation.patient, conversation.screening
    stage = Stage(conversation.stage)
    interval = timedelta()
    listed: list[Patient | None] = []
    if stage is Stage.CONSENT:
        mine = patient.enrolments
        interval = min(intervals.parse(each.plan).shortest for each in mine)
    elif stage is Stage.CHOICE:
        listed = menu(work, conversation)
    form = form_of(work, screening) if screening else None
    return Topic(
        stage,
        form=form,
        position=conversation.position,
        answers=_answers(screening, form) if screening and form else {},
        misses=conversation.misses,
        snoozed=conversation.snoozed,
        amending=is_amending(conversation),
        is_recheck=screening is not None and screening.is_recheck,
        by_link=is_by_link(work, conversation),
        birth_year=patient.birth_date.year if patient.birth_date else None,
        interval=interval,
        names=tuple(patient_texts.display_name(each) if each else "-" for each in listed),
        unavailable=frozenset(place for place, each in enumerate(listed) if each is None),
    )


def finished_topic(work: Work, screening: Screening) -> Topic:
    """Return a completed screening as the dialogue sees it, so that it can be corrected."""
    form = form_of(work, screening)
    by_link = work.settings.require_link or screening.mode == answer_links.MODE
    answers = _answers(screening, form)
    return Topic(Stage.QUESTION, form, answers=answers, amending=True, by_link=by_link)


def menu(work: Work, conversation: Conversation) -> list[Patient | None]:
    """Return the patients of a who-is-this menu as it was sent. None can no longer be asked."""
    contact = conversation.patient.contact
    available = {each.id: each for each in can_check(work, contact)} if contact else {}
    return [available.get(patient_id) for patient_id in conversation.menu or available]


def worded(work: Work, conversation: Conversation, *, resuming: bool = False) -> Prompt:
    """Return what is open as a text: the question, or else the link to it, masked."""
    texts, asked = patient_texts.for_patient(work, conversation.patient), topic(work, conversation)
    if not (asked.is_asked_by_link and conversation.screening):
        return prompt(texts, asked, resuming=resuming)
    answer_links.issue(work, conversation.screening)
    link, may_text = answer_links.masked(work.settings), not work.settings.require_link
    return link_prompt(texts, asked, link, may_text=may_text, resuming=resuming)


def remind(work: Work, conversation: Conversation) -> None:
    """Queue what is open as a reminder."""
    texts = patient_texts.for_patient(work, conversation.patient)
    lead = texts.render("reminder") if conversation.position else ""
    ask(work, conversation, Purpose.REMINDER, lead, resuming=True)


def ask(
    work: Work,
    conversation: Conversation,
    purpose: Purpose,
    lead: str = "",
    *,
    resuming: bool = False,
) -> None:
    """Queue what is open as one message, after `lead`."""
    patient = conversation.patient
    assert patient.contact is not None
    asking = worded(work, conversation, resuming=resuming)
    body = f"{lead}\n\n{asking.text}".strip()
    # Official wording is never cut, so at its longest the opening has to go ahead of it.
    while len(body) > MAX_SMS_LENGTH and "\n\n" in body[:MAX_SMS_LENGTH]:
        cut = body.rindex("\n\n", 0, MAX_SMS_LENGTH)
        queue.text(work, patient.contact, patient, purpose, body[:cut])
        body = body[cut + 2 :]
    queue.text(
        work,
        patient.contact,
        patient,
        purpose,
        body,
        buttons=[
            [(label, f"c:{conversation.id}:{conversation.turn}:{means}") for label, means in row]
            for row in asking.buttons
        ],
        expires_at=work.now + STALE_AFTER if purpose in (Purpose.REPLY, Purpose.REMINDER) else None,
        conversation_id=conversation.id,
        turn=conversation.turn,
    )


def end(work: Work, conversation: Conversation) -> None:
    """Free the contact. The sender drops any question of this conversation that still waits."""
    work.session.delete(conversation)
    work.session.flush()


def withdraw(work: Work, conversation: Conversation) -> None:
    """End a conversation with no answers as if it had not begun, so that it is offered again."""
    patient, screening = conversation.patient, conversation.screening
    if conversation.stage == Stage.CONSENT and patient.consent is ConsentState.ASKED:
        patient.consent = ConsentState.NEEDED
    mine = (
        Message.contact_id == conversation.contact_id,
        Message.conversation_id == conversation.id,
    )
    queue.cancel(work, *mine, why=Reason.WITHDRAWN)
    end(work, conversation)
    if screening:
        if enrolment := enrolment_for(work, screening):
            enrolment.requested = enrolment.requested or screening.due_on is None
            enrolment.due_on = screening.due_on or enrolment.due_on
        work.session.delete(screening)
