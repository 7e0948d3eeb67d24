import pytest


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["make that 3"], ["correction of question 1 to 3", "sure", "corrects: make/"]),
        (["tomorrow"], ["later"]),
        (["tomorrow", "--awaiting", "staff"], ["remark", "a reply to a text from staff"]),
        (["Stoo"], ["opt out", "unsure", "one letter away"]),
        (["not Marjorie", "--name", "Marjorie Hale"], ["wrong number", "wrong_person:"]),
        (["me duele el pecho", "--language", "es"], ["emergency (urgent alert)", "pecho"]),
        (["I have gone all clammy and strange"], ["priority", "concern model"]),
        (["yes", "--awaiting", "appointment"], ["confirm", "a plain yes"]),
    ],
)
def test_explain_shows_the_reading_and_its_rule(cli, arguments, shown):
    output = cli("explain", *arguments).output
    assert [words for words in shown if words not in output] == []


def test_a_question_past_the_end_is_refused(cli):
    result = cli("explain", "2", "--question", 14)
    assert (result.exit_code, "lel has 13 questions" in result.output) == (2, True)
