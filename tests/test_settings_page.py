import re
from pathlib import Path

from bot.settings import PREFIX, Settings
from bot.startup.settings_checks import problems

ROOT = Path(__file__).parents[1]
NAMES = {name.upper() for name in Settings.model_fields}


def test_the_settings_page_lists_exactly_the_settings():
    page = (ROOT / "docs/settings.md").read_text()
    assert set(re.findall(r"^\| `([A-Z0-9_]+)` \|", page, re.M)) == NAMES


def test_the_example_file_names_only_real_settings_and_starts_as_it_is():
    example = ROOT / ".env.example"
    assert set(re.findall(rf"{PREFIX}(\w+)=", example.read_text())) <= NAMES
    assert problems(Settings(_env_file=example)) == []
