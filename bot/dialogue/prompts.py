"""Words the open question, with the buttons that can answer it."""

import math
from dataclasses import dataclass, field

from bot.dialogue.reading import Command
from bot.dialogue.state import Clarification, Clarify, Form, Stage, Topic
from bot.dialogue.texts import Texts

SECONDS_A_QUESTION = 20
_MAX_NUMBER_BUTTONS = 11
_NUMBERS_A_ROW = 6

# Rows of (label, what pressing it means): a code or a command.
Buttons = list[list[tuple[str, str]]]


@dataclass(frozen=True)
class Prompt:
    text: str
    buttons: Buttons = field(default_factory=list)


def prompt(texts: Texts, topic: Topic, *, resuming: bool = False) -> Prompt:
    """Return the text and buttons that ask what is open.

    `resuming` is after a break, by when the instructions will have been forgotten.
    """
    greeting = _greeting(topic, resuming=resuming)
    later = (texts.render("button_later"), Command.LATER.value)
    match topic.stage:
        case Stage.CONSENT:
            return Prompt(
                texts.render("consent", interval=texts.interval(topic.interval)),
                [[(texts.render("button_agree"), "1")], [(texts.render("button_decline"), "2")]],
            )
        case Stage.CHOICE:
            options = [(f"{n} {name}", str(n)) for n, name in enumerate(topic.names, 1)]
            lines = [texts.render("whose"), *(label for label, _ in options)]
            return Prompt("\n".join(lines), [[option] for option in options])
        case Stage.INVITATION:
            text = invitation(texts, topic.questions, greeting)
            return Prompt(text, [[(texts.render("button_start"), "1")], [later]])
        case Stage.IDENTITY if topic.misses and not resuming:
            return Prompt(texts.render("year_again"))
        case Stage.IDENTITY:
            return Prompt(
                invitation(texts, topic.questions, greeting, "reply_with_year"), [[later]]
            )
        case Stage.LOCKED:
            return Prompt(texts.render("locked"))
        case Stage.QUESTION:
            introduce = resuming or (topic.position == 1 and not topic.misses)
            introduce = introduce and not topic.at_extra_question
            text = question(texts, topic.questions, topic.position, introduce=introduce)
            if (before := topic.answers.get(topic.position)) is not None:
                label = topic.questions.label(topic.position, before)
                text += "\n" + texts.render("answered_before", answer=label)
            return Prompt(text, _answer_buttons(texts, topic))


def link_prompt(
    texts: Texts, topic: Topic, link: str, *, may_text: bool, resuming: bool = False
) -> Prompt:
    """Return the text that stands for every question of a screening that is answered by link.

    The link is never first or last, where phones would fetch a preview of it.
    """
    replies = texts.render("link_or_text" if may_text else "link_or_later")
    if topic.stage is Stage.QUESTION:
        opening = texts.render("carry_on_here" if topic.answers else "start_here")
    else:
        greeting = _greeting(topic, resuming=resuming)
        opening = invitation(texts, topic.questions, greeting, "start_here")
    return Prompt(f"{opening}\n{link}\n{replies}")


def _greeting(topic: Topic, *, resuming: bool) -> str:
    if resuming:
        return "reminder_to_start"
    return "recheck_invitation" if topic.is_recheck else "invitation"


def invitation(
    texts: Texts, form: Form, greeting: str = "invitation", how: str = "reply_to_start"
) -> str:
    """Return the text that invites them to a screening."""
    count = len(form.instrument.items)
    minutes = max(2, math.ceil(count * SECONDS_A_QUESTION / 60))
    return f"{texts.render(greeting, count=count, minutes=minutes)} {texts.render(how)}"


def question(texts: Texts, form: Form, position: int, *, introduce: bool = False) -> str:
    """Return a question with its scale. `introduce` puts the instructions before it."""
    item, choices = form.item(position), form.choices(position)
    lines = [form.question(position)]
    if all(code in choices.labels for code in choices.codes):
        lines += [form.label(position, code) for code in choices.codes]
    else:
        ends = (choices.codes[0], choices.codes[-1])
        low, high = (
            f"{code} ({choices.labels[code]})" if code in choices.labels else code for code in ends
        )
        lines += [form.label(position, code) for code in choices.labels if code not in ends]
        lines.append(texts.render("range", low=low, high=high))
    if item.optional:
        lines.append(texts.render("may_skip"))
    if introduce:
        opening = f"{form.wording.instructions} {texts.render('how_to_answer')}".strip()
        lines[:0] = [*filter(None, (form.wording.notice, opening)), ""]
    return "\n".join(lines)


def whole_screening(texts: Texts, form: Form) -> list[str]:
    """Return every text of a screening that meets only plain answers."""
    positions = range(1, len(form.instrument.items) + 1)
    return [
        invitation(texts, form),
        *(question(texts, form, position, introduce=position == 1) for position in positions),
        f"{texts.render('closing')} {texts.render('may_correct')}",
    ]


def clarification_buttons(texts: Texts, question: Clarification) -> Buttons:
    """Return the buttons that answer a closed question."""
    if question.kind is Clarify.WHICH_APPOINTMENT:
        return [[(str(n), str(n)) for n in range(1, len(question.appointment_ids) + 1)]]
    return [[(texts.render(f"button_{word}"), word) for word in ("yes", "no")]]


def _answer_buttons(texts: Texts, topic: Topic) -> Buttons:
    choices = topic.choices
    rows: Buttons = []
    if all(code in choices.labels for code in choices.codes):
        rows = [[(topic.questions.label(topic.position, c), str(c))] for c in choices.codes]
    elif len(choices.codes) <= _MAX_NUMBER_BUTTONS:
        numbers = [(str(code), str(code)) for code in choices.codes]
        rows = [numbers[i : i + _NUMBERS_A_ROW] for i in range(0, len(numbers), _NUMBERS_A_ROW)]
    commands = [Command.BACK, Command.SKIP] if topic.position > 1 else [Command.SKIP]
    return [*rows, [(texts.render(f"button_{command}"), command.value) for command in commands]]
