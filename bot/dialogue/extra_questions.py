"""The follow-up questions, which come after a result that alerts or is being watched.

They are asked as further questions of the same form, so every rule of a question holds for them.
Only their answers are kept apart, by name, and enter no score.
"""

from collections.abc import Mapping
from dataclasses import replace
from enum import StrEnum, auto

from bot.dialogue.reading import Kind, Reading
from bot.dialogue.state import Form
from bot.dialogue.texts import built_in_texts
from bot.dialogue.turn import Record, Sentence, Turn, say
from scoring import Item, Question


class Side(StrEnum):
    LEFT = auto()
    RIGHT = auto()
    BOTH = auto()
    UNSURE = auto()


class Onset(StrEnum):
    NEW = auto()
    NOT_NEW = auto()
    UNSURE = auto()


class Call(StrEnum):
    ANY_TIME = auto()
    MORNING = auto()
    AFTERNOON = auto()
    NO = auto()


# In the order asked. The keys and the answers' values are stored, and name texts in texts.toml.
QUESTIONS: Mapping[str, type[StrEnum]] = {"side": Side, "onset": Onset, "call": Call}

Stored = Mapping[str, str | None]

_YES_AND_NO = {"onset": (Onset.NEW, Onset.NOT_NEW), "call": (Call.ANY_TIME, Call.NO)}
_ENDINGS = ("closing", "may_correct", "corrected")


def added_to(form: Form) -> Form:
    """Return the form with the follow-up questions after its own, in the same language."""
    texts = built_in_texts(form.wording.language)
    items, questions = list(form.instrument.items), list(form.wording.questions)
    for key, answers in QUESTIONS.items():
        items.append(Item(len(items) + 1, low=1, high=len(answers), topic=key))
        labels = (texts[f"extra_{key}_{answer}"] for answer in answers)
        coded = dict(zip(form.wording.codes(items[-1]), labels, strict=True))
        questions.append(Question(texts[f"extra_{key}"], labels=coded))
    return Form(
        replace(form.instrument, items=tuple(items)),
        replace(form.wording, questions=tuple(questions)),
        extra_from=len(form.instrument.items) + 1,
    )


def as_codes(form: Form, stored: Stored) -> dict[int, int | None]:
    """Return stored answers as codes by position. None is a skip."""
    assert form.extra_from is not None
    return {
        position: _code(form, position, stored[key])
        for position, key in enumerate(QUESTIONS, form.extra_from)
        if key in stored
    }


def as_stored(form: Form, position: int, code: int | None) -> Stored:
    """Return one answer in the form in which it is stored."""
    key = form.item(position).topic
    answers = dict(zip(form.choices(position).codes, QUESTIONS[key], strict=True))
    return {key: None if code is None else answers[code].value}


def code_for(form: Form, position: int, reading: Reading) -> int | None:
    """Return the code that a bare yes or no means, at a question that can be answered so."""
    key = form.item(position).topic
    pair = _YES_AND_NO.get(key)
    # An "OK" is enough to accept a call, but does not say that something is new.
    if pair is None or (reading.lenient and QUESTIONS[key] is not Call):
        return None
    return _code(form, position, pair[0] if reading.kind is Kind.YES else pair[1])


def closing(form: Form, last: Record) -> tuple[Sentence, ...]:
    """Return what we say after the last of these questions, which is the offer of a call."""
    wants_a_call = last.code not in (None, _code(form, last.position, Call.NO))
    return say("extra_closing_with_call" if wants_a_call else "closing")


def introduced(turn: Turn) -> Turn:
    """Return a turn that would have ended the screening, going on to these questions instead."""
    kept = tuple(line for line in turn.lines if line.key not in _ENDINGS)
    return replace(turn, lines=(*kept, *say("extra_intro")), ask=True)


def _code(form: Form, position: int, answer: str | None) -> int | None:
    answers = QUESTIONS[form.item(position).topic]
    codes = dict(zip(map(str, answers), form.choices(position).codes, strict=True))
    return None if answer is None else codes[answer]
