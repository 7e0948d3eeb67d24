"""The open question as the answer page lays it out, with the same buttons as on Telegram."""

from dataclasses import dataclass

from bot.dialogue.prompts import prompt
from bot.dialogue.reading import Choices
from bot.dialogue.state import Topic
from bot.dialogue.texts import Texts


@dataclass(frozen=True)
class PageQuestion:
    position: int
    is_extra: bool
    step: int  # follow-up questions are counted apart
    steps: int
    language: str
    text: str
    instructions: str
    notice: str
    optional: bool
    choices: Choices
    options: list[tuple[str, str]]  # label and code; none if the scale is too long for buttons
    commands: list[tuple[str, str]]  # label and command
    chosen: str  # the code given before, if any

    def label(self, means: str) -> str | None:
        """Return the words for a code or command. None if this question does not offer it."""
        typed = [(str(code), str(code)) for code in self.choices.codes]
        offered = (*self.options, *typed, *self.commands)
        return next((label for label, value in offered if value == means), None)


def page_question(texts: Texts, topic: Topic) -> PageQuestion:
    """Return the open question of a topic that is at one."""
    form, position, is_extra = topic.questions, topic.position, topic.at_extra_question
    item, count = form.item(position), len(form.instrument.items)
    own = form.extra_from - 1 if form.extra_from else count
    buttons = [button for row in prompt(texts, topic).buttons for button in row]
    before = topic.answers.get(position)
    return PageQuestion(
        position=position,
        is_extra=is_extra,
        step=position - own if is_extra else position,
        steps=count - own if is_extra else own,
        language=form.wording.language,
        text=form.wording.question(item.number),
        instructions="" if is_extra else form.wording.instructions,
        notice="" if is_extra else form.wording.notice or "",
        optional=item.optional,
        choices=topic.choices,
        options=[(form.label(position, int(code)), code) for _, code in buttons if code.isdigit()],
        commands=[(label, means) for label, means in buttons if not means.isdigit()],
        chosen="" if before is None else str(before),
    )
