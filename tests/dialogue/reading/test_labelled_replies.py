"""The reader's figures on the model-labelled replies that its rules were tuned on."""

from pathlib import Path

import pytest

from tests.dialogue.reading.measure import load, measure

REPLIES = Path(__file__).with_name("replies.txt")


@pytest.fixture(scope="module")
def figures():
    return measure(load(REPLIES))


def measured(tmp_path, text):
    path = tmp_path / "replies.txt"
    path.write_text(text, encoding="utf-8")
    return measure(load(path))


def test_every_reply_is_read_as_labelled(figures):
    _, totals, misread = figures
    assert min(totals.values()) > 400, "a kind of harm has too few cases to show"
    assert misread == []


@pytest.mark.parametrize(
    ("line", "figure"),
    [
        ("3 | 2", "wrong stored answers"),
        ("opt_out | hello", "missed opt-outs"),
        ("remark | stop", "false opt-outs"),
        ("remark +emergency | fever", "missed red flags"),
        ("2 | hello", "unambiguous answers not taken"),
        ("remark | fever", "false urgent alerts on ordinary remarks"),
    ],
)
def test_the_measurement_counts_each_harm(tmp_path, line, figure):
    faults, _, _ = measured(tmp_path, f"[en 0-4]\n{line}\n")
    assert faults[figure] == 1


def test_the_measurement_names_a_line_with_an_unknown_label(tmp_path):
    with pytest.raises(ValueError, match="line 2"):
        measured(tmp_path, "[en 0-4]\noptout | stop\n")
