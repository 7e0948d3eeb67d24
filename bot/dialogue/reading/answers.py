"""Takes an answer only when the reply names exactly one."""

import re
from dataclasses import replace

from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.scale import Mention, Scale
from bot.dialogue.reading.tokens import BREAK, is_emoji, is_symbol
from bot.dialogue.reading.types import Kind, Reading

_BEFORE = ("before_answer", "courtesy", "yes")
_AFTER = ("after_answer", "courtesy")
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_NO_WORD = re.compile(r"[b-df-hj-np-tv-xz]+|([a-z])\1*|.*[b-df-hj-np-tv-xz]{6}.*")


def answer(scale: Scale) -> Reading | None:
    """Return the answer that a reply names, if it names exactly one."""
    reading = _answer(scale)
    rule = "one answer, with a remark" if reading and reading.remark else "one answer"
    return reading and replace(reading, rules=(rule,))


def _answer(scale: Scale) -> Reading | None:
    message = scale.message
    for start in sorted(message.reach((*_BEFORE, "no"))):
        if first := scale.mention(start):
            reading = _from(scale, start, first)
            if reading or first.form == "digits":
                return reading
    return _closing_answer(scale)


def _from(scale: Scale, start: int, first: Mention) -> Reading | None:
    """Reads "2", "2 somewhat thanks" or "2 but worse at night" from its first mention."""
    message = scale.message
    if first.value is None or start not in message.reach(_padding_before(scale, first)):
        return None
    if any(message.ends("units", at) for at in message.reach(["within_a_quantity"], first.end)):
        # "2 and half weeks" is a quantity. After punctuation, "2, leg is sore" is not.
        between = message.words[first.end : first.end + 1]
        if first.form != "label" and BREAK not in between:
            return None
    mentions = _with_repeats(scale, first)
    if not mentions:
        return None
    onward = _past_padding(scale, mentions[-1])
    if len(message) in onward:
        return Reading(Kind.ANSWER, first.value, lenient=True)
    if all(is_emoji(word) or word == BREAK for word in message.words[onward[-1] :]):
        return Reading(Kind.ANSWER, first.value, lenient=True, remark=message.has("health"))
    if any(each.form == "digits" for each in mentions):
        opens = [at for at in onward if message.at_edge(at) or message.ends("opens_a_remark", at)]
    else:  # a comma is not enough: "Sometimes, I cry"
        opens = [at for at in onward if message.ends("opens_a_remark_after_words", at)]
    rest = min(opens, default=None)
    if rest is None or _casts_doubt(scale, first.value, range(rest, len(message))):
        return None
    return Reading(Kind.ANSWER, first.value, lenient=True, remark=True)


def _with_repeats(scale: Scale, first: Mention) -> list[Mention]:
    """The answer and its other forms, as in "2 somewhat". Empty for "2 3" or "2 2"."""
    mentions = [first]
    while following := _next_mention(scale, mentions[-1]):
        if following.value != first.value or following.form in {each.form for each in mentions}:
            return []
        mentions.append(following)
    return mentions


def _next_mention(scale: Scale, last: Mention) -> Mention | None:
    """Words count only if they end their clause, unlike "one leg" or "a bit sore"."""
    found = next(filter(None, map(scale.mention, _past_padding(scale, last))), None)
    if found is None or found.form == "digits":
        return found
    return found if any(map(scale.message.at_edge, _past_padding(scale, found))) else None


def _past_padding(scale: Scale, mention: Mention) -> list[int]:
    return sorted(scale.message.reach((*_AFTER, *_agreeing(scale, mention)), mention.end))


def _agreeing(scale: Scale, mention: Mention) -> tuple[str, ...]:
    """Whether "yes" or "no" goes with this answer: "1 yes" and "no, 0", but not "2 yes"."""
    if scale.codes == range(1, 3):
        return () if scale.labelled else ("yes",) if mention.value == 1 else ("no",)
    return ("no",) if mention.value == scale.codes.start else ("yes",)


def _padding_before(scale: Scale, mention: Mention) -> tuple[str, ...]:
    return ("before_answer", "courtesy", *_agreeing(scale, mention))


def _casts_doubt(scale: Scale, value: int, remark: range) -> bool:
    """Whether the remark offers another answer, or suggests this one is for another question."""
    message = scale.message
    hedged = message.reach(("hedges", *_BEFORE), remark.start)
    passed = 0
    for at in remark:
        if message.ends("casts_doubt", at):
            return True
        other = scale.mention(at) if at >= passed else None
        if other is None:
            continue
        passed = other.end
        if other.value == value or message.ends("units", other.end):
            continue
        if not message.ends("also_an_ordinary_word", at) or at in hedged:
            return True
    return False


def _closing_answer(scale: Scale) -> Reading | None:
    """Reads "it was a bad week so I'd say 3"."""
    message = scale.message
    led_to = {end for _, end in message.spans("leads_to_answer")}
    for start, end in message.spans("announces_answer"):
        if not message.at_edge(start) and start not in led_to:
            continue
        mention = scale.mention(end)
        if (
            mention
            and mention.value is not None
            and len(message) in message.reach(_AFTER, mention.end)
            and not _casts_doubt(scale, mention.value, range(start))
        ):
            return Reading(Kind.ANSWER, mention.value, lenient=True, remark=True)
    return None


def is_attempt(scale: Scale) -> bool:
    """Say whether the reply holds only numbers, labels, hedges and stray keys."""
    message = scale.message
    if not scale.codes and message.has("how_i_am"):  # "not good", when nothing was asked
        return False
    reached = {0}
    for at, word in enumerate(message.words):
        if at not in reached:
            continue
        for name in (*_BEFORE, *_AFTER, "no", "hedges", "scale_words"):
            reached |= message.ends(name, at)
        if mention := scale.mention(at):
            reached.add(mention.end)
        if word == BREAK or _is_stray(message, at):
            reached.add(at + 1)
    return len(message) in reached


def _is_stray(message: Matcher, at: int) -> bool:
    word = message.words[at]
    if message.ends("health", at):
        return False
    along_a_row = any(word[i : i + 4] in row for row in _KEYBOARD for i in range(len(word) - 3))
    return is_symbol(word) or along_a_row or bool(_NO_WORD.fullmatch(word))
