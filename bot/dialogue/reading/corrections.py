"""Reads a second answer to an earlier question: "make that 3", "*3", "number 2 should be a 4"."""

import re
from dataclasses import dataclass, replace

from bot.dialogue.reading.restated import words_from
from bot.dialogue.reading.scale import Mention, Scale
from bot.dialogue.reading.types import Command, Expectation, Kind, Reading

_STARRED = re.compile(r"\*+ ?\w.*|.*\w ?\*+", re.DOTALL)
_BOLD = re.compile(r"\*.+\*", re.DOTALL)
_HASH = re.compile(r"# ?([0-9]{1,2})\b")
_ORDINAL = re.compile(r"([0-9]{1,2})(?:st|nd|rd|th|ra|da|ta)")
_CUES = ("corrects", "may_correct", "earlier_question")
_PADDING = (*_CUES, "around_correction", "before_answer", "after_answer", "courtesy", "no", "yes")


@dataclass(frozen=True)
class _Target:
    position: int | None
    places: range = range(0)  # of the words that name it
    named: bool = False


def is_starred(text: str) -> bool:
    """Say whether a reply has the star that marks a correction, as opposed to *bold*."""
    return bool(_STARRED.fullmatch(text)) and not _BOLD.fullmatch(text)


def correction(scale: Scale, text: str, expecting: Expectation) -> Reading | None:
    """Return the correction in a reply, if it has a cue for one and there is an answer to change.

    It is sure when the reply holds nothing but the cue, the question and one new answer.
    """
    message = scale.message
    if expecting.last_answered is None:
        return None
    starred = is_starred(text)
    latest = expecting.answered.get(expecting.last_answered)
    named = _named_question(scale.on(latest.choices) if latest else scale, text)
    target = named or _Target(expecting.last_answered)
    if message.has("question_before_last"):
        target = _Target(expecting.last_answered - 1, named=True)
    meant = message.without("not_a_correction")
    cue = meant.first("corrects") or meant.first("earlier_question")
    takes_back = latest is not None and _takes_back(scale.on(latest.choices), latest.code)
    strong = starred or cue is not None or target.named or takes_back
    weak_cue = meant.first("may_correct")
    whole = scale.mention(0)
    if not strong and (weak_cue is None or (whole and whole.end == len(message))):
        return None  # a label such as "no lo sé" holds no cue
    rules = (
        next((each.rule for each in (cue, weak_cue) if each), "a star or a question's number"),
    )
    if meant.has("earlier_question") and not target.named and target.position == expecting.position:
        target = _Target(expecting.position - 1)
    is_open = target.position == expecting.position
    earlier = expecting.answered.get(target.position or 0)
    choices = scale.choices if is_open else earlier.choices if earlier else None
    if choices is None:
        # A question that has no answer yet: the number in the reply must not answer the open one.
        return Reading(Kind.REMARK, rules=rules)
    scale = scale.on(choices)
    new, old = _mentions(scale, target.places)
    values = {mention.value for _, mention in new}
    used = {at for start, mention in (*new, *old) for at in range(start, mention.end)}
    stray = message.stray_places(used.union(target.places), *_PADDING, "before_old_answer")
    if not new:
        if cue and not (stray or target.named) and (takes_back or not old):
            return Reading(Kind.COMMAND, command=Command.BACK, lenient=True, rules=rules)
        return None
    if len(values) > 1 and earlier and earlier.code in values:
        values.discard(earlier.code)  # "I put 1, it's 3"
    value = values.pop() if len(values) == 1 else None
    if value is None:
        return Reading(Kind.REMARK if stray else Kind.UNCLEAR, rules=rules) if strong else None
    if is_open:
        if stray:
            return Reading(Kind.REMARK, rules=rules) if cue else None
        return Reading(Kind.ANSWER, value, lenient=True, rules=rules)
    assert earlier is not None
    reading = Reading(Kind.CORRECTION, value, position=target.position, rules=rules)
    if not strong:
        return None if stray or value == earlier.code else _by_weak_cue(reading, scale, expecting)
    if not stray and (target.named or not message.has("some_question")):
        mismatch = any(mention.value != earlier.code for _, mention in old)
        # After other texts, "make that 3" may be about one of those.
        says_which = target.named or message.has("earlier_question")
        return replace(
            reading, sure=target.named or (not mismatch and (expecting.just_answered or says_which))
        )
    return _among_other_words(reading, scale, expecting, target, stray, new[-1][0])


def _takes_back(scale: Scale, code: int | None) -> bool:
    """Say whether the reply withdraws this very answer, as "3, not 1" does after a 1."""
    _, old = _mentions(scale, range(0))
    return any(each.value == code and each.form != "label" for _, each in old)


def _by_weak_cue(reading: Reading, scale: Scale, expecting: Expectation) -> Reading | None:
    """A "sorry, 3" corrects an answer given a moment ago. Later on, it may be the next answer."""
    message = scale.message
    if reading.value == scale.codes.start and message.opens_with("no"):
        return None  # "no, not at all"
    return replace(reading, sure=expecting.just_answered and message.has("just_slipped"))


def _among_other_words(
    reading: Reading,
    scale: Scale,
    expecting: Expectation,
    target: _Target,
    stray: list[int],
    value_at: int,
) -> Reading | None:
    """Read a correction that comes with a remark, which may point to another question."""
    message = scale.message
    reading = replace(reading, remark=True)
    clause = message.clause_around(value_at, value_at + 1)
    in_clause = [at for at in stray if at in clause]
    cued_here = any(not message.places(name).isdisjoint(clause) for name in _CUES)
    if not target.named and (message.has("body_part") or message.has("some_question")):
        shared = {
            position: len(words_from(scale, each.question))
            for position, each in expecting.answered.items()
        }
        best = [at for at, count in shared.items() if count and count == max(shared.values())]
        if best and reading.position not in best:
            fits = reading.value in expecting.answered[max(best)].choices.codes
            return replace(reading, position=max(best), sure=False) if fits else None
        if not best and message.has("some_question"):
            return Reading(Kind.REMARK, rules=reading.rules)
    if in_clause and message.has("other_business"):
        return Reading(Kind.REMARK, rules=reading.rules)
    return replace(reading, sure=not in_clause and (cued_here or target.named))


def _named_question(scale: Scale, text: str) -> _Target | None:
    """Find "question 2", "#2", "the 2nd one" or "the first question", beside a new answer."""
    message = scale.message
    found = []
    for start, end in message.spans("question_number"):
        if end < len(message) and (number := scale.number(end)):
            found.append(_Target(number[0], range(start, number[1]), named=True))
    hashed = set(_HASH.findall(text))
    for at, word in enumerate(message.words):
        ordinal = _ORDINAL.fullmatch(word)
        position = int(ordinal[1]) if ordinal else scale.ordinals.get(word)
        if position and (ends := message.ends("after_ordinal", at + 1)):
            found.append(_Target(position, range(at, max(ends)), named=True))
        elif word in hashed:
            found.append(_Target(int(word), range(at, at + 1), named=True))
    for start, end in message.spans("before_question_number"):
        number = scale.number(end) if end < len(message) else None
        if number and message.ends("after_question_number", number[1]):
            found.append(_Target(number[0], range(start, number[1]), named=True))
    if not found:
        return None
    target = min(found, key=lambda each: each.places.start)
    # "Number 3" by itself is the answer 3.
    others = (at for at in range(len(message)) if at not in target.places)
    return target if any(map(scale.mention, others)) else None


_Mentions = list[tuple[int, Mention]]


def _mentions(scale: Scale, taken: range) -> tuple[_Mentions, _Mentions]:
    """Return the answers that the reply offers, and those that it takes back: "3, not 1"."""
    message = scale.message
    references = message.places("earlier_question") | message.places("question_before_last")
    references |= message.after("before_a_count")  # "go back one"
    withdrawn = message.after("before_old_answer")
    new: _Mentions = []
    old: _Mentions = []
    at = 0
    while at < len(message):
        mention = None if at in taken or at in references else scale.mention(at)
        if mention is None or message.ends("units", mention.end):
            at += 1
            continue
        ordinary = message.ends("also_an_ordinary_word", at) and not message.at_edge(mention.end)
        if not ordinary:
            is_old = at in withdrawn or message.ends("after_old_answer", mention.end)
            (old if is_old else new).append((at, mention))
        at = mention.end
    return new, old
