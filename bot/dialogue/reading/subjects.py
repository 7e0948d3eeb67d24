"""Reads what a remark is about, and which language it is in or asks for."""

from collections.abc import Sequence

from bot.dialogue.reading.language import Language, languages
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Subject

LISTS = {
    Subject.GRIEF: "grief",
    Subject.HELPER: "helping",
    Subject.CALL_ME: "call_me",
    Subject.SENDER: "asks_who",
    Subject.INSTRUCTIONS: "asks_about_question",
}


def subject(message: Matcher) -> Subject | None:
    """Return the first subject that the remark has, of those that change our reply."""
    return next((each for each, name in LISTS.items() if message.has(name)), None)


def language_asked_for(messages: Sequence[Matcher]) -> str | None:
    """Return the code of the language that the whole reply asks for, as "in Spanish please"."""
    for message in messages:
        for code in languages():
            if message.is_only(f"language_{code}", "around_language", "courtesy"):
                return code
    return None


def written_in(message: Matcher, best: Language, own: Language) -> str | None:
    """Return the code of the reply's language, if that is clearly not the patient's own."""
    if best is own:
        return None
    words = [word for word in message.words if word.isalpha()]
    foreign = [word for word in words if best.knows(word) and not own.knows(word)]
    return best.code if 2 * len(foreign) >= len(words) else None
