"""Slips in the word lists, which would otherwise just fail to match."""

import re
import shutil

import pytest

from bot.dialogue.reading import (
    Choices,
    Command,
    Kind,
    RedFlag,
    language,
    languages,
    read,
    subjects,
)
from bot.dialogue.reading.phrases import KEY
from tests.dialogue.reading.measure import read_on

SOURCE = "".join(path.read_text("utf-8") for path in language.FOLDER.parent.glob("reading/*.py"))


@pytest.fixture(params=languages())
def installed(request):
    return language.load(language.FOLDER / request.param)


def test_english_and_spanish_are_installed():
    assert {"en", "es"} <= set(languages())


def test_every_list_that_a_phrase_names_exists(installed):
    named = {name for step in installed.lists.steps() for name in step.lists}
    assert named - set(installed.lists.phrases) == set()


def test_every_list_that_the_reader_asks_for_exists(installed):
    english = language.load(language.FOLDER / "en").lists.phrases
    asked = set(re.findall(r'"(\w+)"', SOURCE)) & set(english)
    assert (asked | set(Command)) - set(installed.lists.phrases) == set()


def test_a_plus_stands_only_in_a_list_that_is_sought_in_the_whole_reply(installed):
    sought = {
        *re.findall(r'\.(?:has|first|matches)\("(\w+)"', SOURCE),
        *RedFlag,
        *subjects.LISTS.values(),
    }
    sought |= {f"{flag}_regardless" for flag in RedFlag}
    sought |= {f"{command}_in_a_sentence" for command in Command}
    assert {name for name, rules in installed.lists.combinations.items() if rules} <= sought


@pytest.mark.parametrize("name", ["sign_off", "opens_a_clause"])
def test_the_lists_that_find_a_clauses_end_do_not_ask_for_one(installed, name):
    # One that did would recurse once for each repeat in a long message.
    steps = [step for phrase in installed.lists.phrases[name] for step in phrase]
    assert [step for step in steps if step.mark == "$" or step.lists] == []


def test_every_stem_is_long_enough_to_be_found(installed):
    assert [s for step in installed.lists.steps() for s in step.stems if len(s) < KEY] == []


def test_no_phrase_holds_a_misplaced_mark(installed):
    words = {word for step in installed.lists.steps() for word in step.words}
    assert {word for word in words if set(word) & set("?*^$!+@")} == set()


def test_no_phrase_needs_a_spelling_that_is_always_rewritten(installed):
    rewritten = {variant[0] for variant in installed.spelling.variants if len(variant) == 1}
    dead = {
        word
        for phrases in installed.lists.phrases.values()
        for phrase in phrases
        for step in phrase
        if step.words <= rewritten and not step.lists + step.stems
        for word in step.words
    }
    assert dead == set()


@pytest.fixture
def with_french(tmp_path, monkeypatch):
    shutil.copytree(language.FOLDER, tmp_path, dirs_exist_ok=True)
    (tmp_path / "fr").mkdir()
    files = {
        "words": 'false_friends = "pain"\ncourtesy = "merci"\nbody = "poitrine, mange, du"',
        "answers": '[numbers]\ndeux = 2\n[labels]\n"pas du tout" = "aucun"',
        "commands": 'back = "retour"',
        "stopping": 'opt_out = "arrêtez les messages"',
        "red_flags": 'infection = "fièvre"\ndenial = "pas de"',
    }
    for name, text in files.items():
        (tmp_path / "fr" / f"{name}.toml").write_text(text, encoding="utf-8")
    monkeypatch.setattr(language, "FOLDER", tmp_path)
    languages.cache_clear()
    yield
    languages.cache_clear()


@pytest.mark.usefixtures("with_french")
def test_a_further_language_needs_only_a_folder():
    choices = Choices(range(5), {0: "Pas du tout"})
    assert "fr" in languages()
    assert read_on("deux merci", "fr", choices).value == 2
    assert read_on("aucun", "fr", choices).value == 0
    assert read("retour", "fr").command is Command.BACK
    assert read("Arretez les messages", "en").kind is Kind.OPT_OUT
    assert read("j'ai de la fièvre", "fr").red_flags
    assert not read("pas de fièvre", "fr").red_flags
