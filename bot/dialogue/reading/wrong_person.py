"""Reads news that the patient is not the one writing: a wrong number, a helper or a death."""

from collections.abc import Sequence

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Awaited, Expectation, Kind, Reading, RedFlag, Subject

_MAX_WORDS_WITHOUT_A_PERSON = 4  # "deceased, please remove" needs no "she"
_NAME_TO_VERB = 4  # words, as in "Ana Ruiz has sadly passed"


def wrong_number(message: Matcher, expecting: Expectation) -> Reading | None:
    """Return a wrong number, which is unsure if the writer may know the patient or be them."""
    meant = message.without("not_a_wrong_number")
    match = meant.first("wrong_person")
    if match is None and not message.has("mistyped_answer"):
        match = meant.first("wrong_number")
    if message.has("helping"):
        return None
    if match is None:
        hint = meant.first("maybe_wrong_person")
        return Reading(Kind.WRONG_NUMBER, sure=False, rules=(hint.rule,)) if hint else None
    span = set(range(match.start, match.end))
    other_name = (
        bool(expecting.names)
        and not span.isdisjoint(message.places("proper_name"))
        and not message.patient_places()
    )
    slip = expecting.just_answered and message.has("apology") and not meant.has("wrong_person")
    only_asks = message.is_only("asks_about_name", "courtesy")
    # "The wrong number on the box" is some other number.
    elsewhere = message.has("garment") or bool(message.ends("some_other_number", match.end))
    doubt = elsewhere and not (message.patient_places() or message.has("messages"))
    sure = not (other_name or slip or only_asks or doubt or message.has("patients_relative"))
    return Reading(Kind.WRONG_NUMBER, sure=sure, rules=(match.rule,))


def death(
    message: Matcher, text: str, expecting: Expectation, flags: Sequence[RedFlag]
) -> Reading | None:
    """Return a death, which is sure only if it is the patient's, or else the writer's own grief."""
    match = message.without("not_a_death").first("death")
    if match is None:
        return None
    named = any(
        match.start - _NAME_TO_VERB <= at < match.end + 1 for at in message.patient_places()
    )
    rules = (match.rule,)
    for_the_patient = message.has("writing_for_the_patient")
    if named or for_the_patient:
        return Reading(Kind.DEATH, rules=rules)
    if RedFlag.SELF_HARM in flags or message.has("own_loss"):
        return Reading(Kind.REMARK, subject=Subject.GRIEF, rules=rules)
    if not message.has("anyone") and len(message) > _MAX_WORDS_WITHOUT_A_PERSON:
        # With nobody named, a word that we took for a slip is too little even to ask about.
        as_typed = all(word in text for word in message.words[match.start : match.end])
        return Reading(Kind.DEATH, sure=False, rules=rules) if as_typed else None
    other_name = bool(expecting.names) and message.has("proper_name")
    someone_else = message.has("relative") or message.has("parent") or other_name
    spoken_of = expecting.remarked_lately or expecting.awaited is Awaited.STAFF
    sure = not (someone_else or spoken_of or message.has("writer"))
    return Reading(Kind.DEATH, sure=sure, rules=rules)
