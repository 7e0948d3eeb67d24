"""Words the open question, with the buttons that can answer it."""

import math
from dataclasses import dataclass, field

from bot.dialogue.reading import Command
from bot.dialogue.state import Form, Stage, Topic
from bot.dialogue.texts import Voice

SECONDS_A_QUESTION = 20
_MAX_NUMBER_BUTTONS = 11
_NUMBERS_A_ROW = 6

# Rows of (label, what pressing it means): a code or a command.
Buttons = list[list[tuple[str, str]]]


@dataclass(frozen=True)
class Prompt:
    text: str
    buttons: Buttons = field(default_factory=list)


def prompt(voice: Voice, topic: Topic, *, resuming: bool = False) -> Prompt:
    """`resuming` is after a break, by when the instructions will have been forgotten."""
    greeting = "reminder_to_start" if resuming else "invitation"
    later = (voice.say("button_later"), Command.LATER.value)
    match topic.stage:
        case Stage.CONSENT:
            return Prompt(
                voice.say("consent", interval=voice.interval(topic.interval)),
                [[(voice.say("button_agree"), "1")], [(voice.say("button_decline"), "2")]],
            )
        case Stage.CHOICE:
            options = [(f"{n} {name}", str(n)) for n, name in enumerate(topic.names, 1)]
            lines = [voice.say("whose"), *(label for label, _ in options)]
            return Prompt("\n".join(lines), [[option] for option in options])
        case Stage.INVITATION:
            text = invitation(voice, topic.questions, greeting)
            return Prompt(text, [[(voice.say("button_start"), "1")], [later]])
        case Stage.IDENTITY if topic.misses and not resuming:
            return Prompt(voice.say("year_again"))
        case Stage.IDENTITY:
            return Prompt(
                invitation(voice, topic.questions, greeting, "reply_with_year"), [[later]]
            )
        case Stage.LOCKED:
            return Prompt(voice.say("locked"))
        case Stage.QUESTION:
            introduce = resuming or (topic.position == 1 and not topic.misses)
            text = question(voice, topic.questions, topic.position, introduce=introduce)
            return Prompt(text, _answer_buttons(voice, topic))


def invitation(
    voice: Voice, form: Form, greeting: str = "invitation", how: str = "reply_to_start"
) -> str:
    count = len(form.instrument.items)
    minutes = max(2, math.ceil(count * SECONDS_A_QUESTION / 60))
    return f"{voice.say(greeting, count=count, minutes=minutes)} {voice.say(how)}"


def question(voice: Voice, form: Form, position: int, *, introduce: bool = False) -> str:
    item, choices = form.item(position), form.choices(position)
    lines = [f"{position}/{len(form.instrument.items)} {form.wording.question(item.number)}"]
    if all(code in choices.labels for code in choices.codes):
        lines += [form.label(position, code) for code in choices.codes]
    else:
        ends = (choices.codes[0], choices.codes[-1])
        low, high = (
            f"{code} ({choices.labels[code]})" if code in choices.labels else code for code in ends
        )
        lines += [form.label(position, code) for code in choices.labels if code not in ends]
        lines.append(voice.say("range", low=low, high=high))
    if item.optional:
        lines.append(voice.say("may_skip"))
    if introduce:
        opening = f"{form.wording.instructions} {voice.say('how_to_answer')}".strip()
        lines[:0] = [*filter(None, (form.wording.notice, opening)), ""]
    return "\n".join(lines)


def whole_screening(voice: Voice, form: Form) -> list[str]:
    """Every text of a screening that meets only plain answers."""
    positions = range(1, len(form.instrument.items) + 1)
    return [
        invitation(voice, form),
        *(question(voice, form, position, introduce=position == 1) for position in positions),
        f"{voice.say('closing')} {voice.say('may_correct')}",
    ]


def _answer_buttons(voice: Voice, topic: Topic) -> Buttons:
    choices = topic.choices
    rows: Buttons = []
    if all(code in choices.labels for code in choices.codes):
        rows = [[(topic.questions.label(topic.position, c), str(c))] for c in choices.codes]
    elif len(choices.codes) <= _MAX_NUMBER_BUTTONS:
        numbers = [(str(code), str(code)) for code in choices.codes]
        rows = [numbers[i : i + _NUMBERS_A_ROW] for i in range(0, len(numbers), _NUMBERS_A_ROW)]
    commands = [Command.BACK, Command.SKIP] if topic.position > 1 else [Command.SKIP]
    return [*rows, [(voice.say(f"button_{command}"), command.value) for command in commands]]
