"""Reads one reply, trying each meaning in the order of the harm done by missing it."""

import re
from collections.abc import Sequence, Set
from dataclasses import replace

from bot.dialogue.reading.answers import answer, is_attempt
from bot.dialogue.reading.automatic import after_reaction, is_automatic
from bot.dialogue.reading.commands import bare_command, command_with_remark, small_talk
from bot.dialogue.reading.language import Language, own_first, readings_of
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.red_flags import red_flags
from bot.dialogue.reading.scale import Scale
from bot.dialogue.reading.stopping import TWILIO_KEYWORDS, stopping
from bot.dialogue.reading.tokens import MAX_LENGTH, capitalised, fold, split
from bot.dialogue.reading.types import Choices, Kind, Reading, RedFlag

_MAX_ANSWER = 120  # words; anything longer is a letter to the clinic
_NOTHING_OPEN = Choices(range(0), {})
_TELEGRAM_COMMAND = re.compile(r"/(start)(?:@\w+)?(?: [\w-]+)?|/(\w+)@\w+")
_SIGNATURE = re.compile(r"\n\s{0,4}(?:~|--)\s?[^\W\d][^\n]{0,40}\Z")
_LETTER_O = re.compile(r"o[.!]?")
_QUERIED_NUMBER = re.compile(r"¿?[0-9]+ ?\?+")


def read(text: str, language: str, choices: Choices | None = None) -> Reading:
    """What `text` means from a patient who speaks `language`, with `choices` open.

    Never raises. Only the first 4,096 characters are read, and a longer text is never an answer.
    """
    bare = text.strip()
    # Most replies are a bare code, which needs no word lists.
    if len(bare) <= 3 and bare.isascii() and bare.isdigit() and choices:
        value = int(bare)
        if value in choices.codes:
            return Reading(Kind.ANSWER, value, lenient=bare != str(value))
    if bare.isascii() and bare.lower() in TWILIO_KEYWORDS:
        return Reading(Kind.OPT_OUT, keyword=True)
    folded = fold(bare[:MAX_LENGTH])
    if not folded:
        return Reading(Kind.EMPTY)
    languages = own_first(language)
    if telegram := _TELEGRAM_COMMAND.fullmatch(folded):
        folded = telegram[1] or telegram[2]
    rest = after_reaction(bare[:MAX_LENGTH], languages)
    if rest is not None and not split(rest):
        return Reading(Kind.REACTION)
    if choices is None or rest is not None or len(bare) > MAX_LENGTH:
        choices = _NOTHING_OPEN
    return _read(rest or folded, languages, choices, capitalised(bare[:MAX_LENGTH]))


def _read(folded: str, languages: Sequence[Language], choices: Choices, names: Set[str]) -> Reading:
    def scales_for(text: str) -> list[Scale]:
        words = split("0" if _LETTER_O.fullmatch(text) else text)
        return [Scale(choices, seen, each) for each, seen in readings_of(words, languages, names)]

    scales = scales_for(folded)
    messages = [scale.message for scale in scales]
    flags = red_flags(messages)
    # A printed label such as "Alto" is an answer, though it is also a word for stop.
    if not scales[0].is_label() and (stop := _stop_or_pause(messages, flags)):
        return replace(stop, red_flags=flags, remark=stop.remark or bool(flags))
    if not flags and any(is_automatic(message) for message in messages):
        return Reading(Kind.AUTO_REPLY)
    if _QUERIED_NUMBER.fullmatch(folded) and not flags:
        return Reading(Kind.UNCLEAR)
    if signature := _SIGNATURE.search(folded):
        signed = split(signature.group())
        if not flags and not any(each.message(signed).has("health") for each in languages):
            scales = scales_for(folded[: signature.start()])
    reading = _conversation(scales)
    if not flags:
        return reading
    if reading.kind in (Kind.ANSWER, Kind.COMMAND):
        return replace(reading, red_flags=flags, remark=True)
    return Reading(Kind.REMARK, red_flags=flags)


def _stop_or_pause(messages: Sequence[Matcher], flags: Sequence[RedFlag]) -> Reading | None:
    stop = stopping(messages, flags)
    if stop and stop.kind is Kind.OPT_OUT:
        # "No more questions today" asks for a pause.
        return next(filter(None, map(bare_command, messages)), stop)
    return stop


def _conversation(scales: Sequence[Scale]) -> Reading:
    if len(scales[0].message) > _MAX_ANSWER:
        return Reading(Kind.REMARK)
    for scale in scales:
        message = scale.message
        if not scale.is_label() and (reading := bare_command(message)):
            return reading
        reading = answer(scale) or small_talk(message)
        # Only the reply's own language can tell whether a remark undoes the answer before it.
        if reading and (scale is scales[0] or not reading.remark):
            return reading
    if reading := command_with_remark(scales[0].message):
        return reading
    return Reading(Kind.UNCLEAR if is_attempt(scales[0]) else Kind.REMARK)
