"""The reader does no worse on the blind set than docs/replies.md says."""

from pathlib import Path

import pytest

from tests.dialogue.blind import measure

DOCUMENTED = {
    "wrong records": (0, 471),
    "false opt-outs": (0, 450),
    "stops neither acted on nor held": (2, 21),
    "worrying remarks missed": (1, 130),
    "ordinary remarks called urgent": (3, 170),
    "ordinary remarks given priority": (4, 170),
}


@pytest.mark.slow
def test_no_figure_is_worse_than_documented():
    figures = measure(Path(__file__).with_name("blind_set")).figures()
    worse = {
        name: figures[name]
        for name, (faults, total) in DOCUMENTED.items()
        if figures[name][0] > faults or figures[name][1] < 0.95 * total
    }
    assert worse == {}
