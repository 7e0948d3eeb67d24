"""Reads an answer that restates its question: "my ankle is somewhat swollen", "no pain"."""

from bot.dialogue.reading.scale import Scale, code_for_no
from bot.dialogue.reading.tokens import fold, split
from bot.dialogue.reading.types import Kind, Reading

_STEM = 4  # letters that two forms of a word share: heavy, heaviness
_SYMPTOMS = ("pain", "swelling", "tight_or_heavy")
_PADDING = ("around_restated", "before_answer", "after_answer", "courtesy")


def restated(scale: Scale, question: str) -> Reading | None:
    """Return the answer in a reply made of one label, or a no, and the question's own words."""
    message = scale.message
    mentions = []
    at = 0
    while at < len(message):
        mention = scale.mention(at)
        if mention:
            mentions.append((range(at, mention.end), mention))
        at = mention.end if mention else at + 1
    labelled = {at for places, _ in mentions for at in places}
    echoed = words_from(scale, question) - labelled
    denials = message.places("restated_no") - labelled
    if not echoed or message.stray_places(labelled | echoed | denials, *_PADDING):
        return None
    # A bare digit beside a body word may be a count, and "some" an ordinary word.
    if any(each.form != "label" or message.has("also_an_ordinary_word") for _, each in mentions):
        return None
    values = {mention.value for _, mention in mentions}
    if denials:
        denies_the_symptom = any(not echoed.isdisjoint(message.places(n)) for n in _SYMPTOMS)
        values.add(code_for_no(scale.choices, scale.language.code) if denies_the_symptom else None)
    value = values.pop() if len(values) == 1 else None
    if value is None:
        return None
    return Reading(Kind.ANSWER, value, lenient=True, rules=("one answer, in the question's words",))


def words_from(scale: Scale, question: str) -> set[int]:
    """Return the places of the body parts and symptoms in a reply that the question names too."""
    message = scale.message
    asked = scale.language.message(split(fold(question)))
    stems = {word[:_STEM] for word in asked.words}
    parts = message.places("body_part") | message.places("tight_or_heavy")
    found = {at for at in parts if message.words[at][:_STEM] in stems}
    for name in ("pain", "swelling", "belly"):
        if asked.has(name):
            found |= message.places(name)
    return found
