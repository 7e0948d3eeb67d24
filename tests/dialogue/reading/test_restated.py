import pytest

import scoring
from bot.dialogue.reading import Awaited, Expectation, read
from bot.dialogue.state import Form


def value_at(position, text, language="en"):
    lel = scoring.load("lel")
    form = Form(lel, lel.wordings[language])
    expecting = Expectation(
        Awaited.QUESTION, form.choices(position), position, question=form.question(position)
    )
    return read(text, language, expecting).value


@pytest.mark.parametrize(
    ("position", "text", "language", "value"),
    [
        (7, "ankle is somewhat puffy", "en", 2),
        (4, "hurts very much", "en", 4),
        (4, "no pain", "en", 0),
        (3, "not heavy at all", "en", 0),
        (11, "none in the hip", "en", 0),
        (6, "el pie bastante hinchado", "es", 3),
        (4, "no me duele", "es", 0),
    ],
)
def test_an_answer_may_restate_its_question(position, text, language, value):
    assert value_at(position, text, language) == value


@pytest.mark.parametrize(
    ("position", "text"),
    [
        (3, "ankle is somewhat puffy"),
        (6, "no pain"),
        (4, "doesn't hurt very much"),
        (4, "not a little pain"),
        (6, "no foot"),
        (6, "1 foot is swollen"),
        (7, "ankle was swollen quite a bit last year"),
    ],
)
def test_words_from_elsewhere_or_a_denied_label_are_no_answer(position, text):
    assert value_at(position, text) is None
