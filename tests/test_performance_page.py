"""The manual's count of SMS segments is that of today's texts."""

from pathlib import Path

import pytest

from bot.care.instruments import catalogue
from bot.exchange.wording_import import texts

ROOT = Path(__file__).parent.parent


def segments(world, key, language):
    with world.clinic.transaction() as work:
        instrument = catalogue.definition(work, key)
        return [text.segments for text in texts(work, instrument, instrument.wordings[language])]


@pytest.mark.parametrize("key", ["lel", "ull27", "arm-check"])
def test_the_table_of_segments_is_current(world, key):
    english, spanish = segments(world, key, "en"), segments(world, key, "es")
    row = f"| `{key}` | {len(english)} | {sum(english)} | {sum(spanish)} |"
    assert row in (ROOT / "docs/performance.md").read_text().splitlines()


def test_the_readme_gives_the_same_figure(world):
    claim = f"A leg screen costs {sum(segments(world, 'lel', 'en'))} SMS segments"
    assert claim in (ROOT / "README.md").read_text()
