"""Reads one reply against what we were waiting for.

Opt-outs, wrong numbers, deaths and red flags are sought in every reply. Which other meanings are
possible depends on `Expectation.awaited`.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from bot.dialogue.reading import wrong_person
from bot.dialogue.reading.answers import answer, is_attempt
from bot.dialogue.reading.appointments import about_appointment
from bot.dialogue.reading.automatic import after_reaction, is_automatic
from bot.dialogue.reading.commands import bare_command, command_with_remark, small_talk
from bot.dialogue.reading.concern import concern
from bot.dialogue.reading.corrections import correction, is_starred
from bot.dialogue.reading.language import Language, own_first, readings_of
from bot.dialogue.reading.matcher import Matcher, Names
from bot.dialogue.reading.opt_outs import TWILIO_KEYWORDS, maybe_opt_out, opt_out
from bot.dialogue.reading.red_flags import red_flags, rest_on_ambiguous_words
from bot.dialogue.reading.restated import restated
from bot.dialogue.reading.scale import Scale
from bot.dialogue.reading.subjects import language_asked_for, subject, written_in
from bot.dialogue.reading.tokens import MAX_LENGTH, capitalised, fold, split
from bot.dialogue.reading.types import (
    Awaited,
    Choices,
    Command,
    Concern,
    Expectation,
    Kind,
    Reading,
    RedFlag,
    Subject,
)

_MAX_ANSWER_WORDS = 120  # anything longer is a letter to the clinic
_NO_CHOICES = Choices(range(0), {})
_TELEGRAM_COMMAND = re.compile(r"/(start)(?:@\w+)?(?: [\w-]+)?|/(\w+)@\w+")
_SIGNATURE = re.compile(r"\n\s{0,4}(?:~|--)\s?[^\W\d][^\n]{0,40}\Z")
_LETTER_O = re.compile(r"o[.!]?")
_QUERIED_NUMBER = re.compile(r"¿?[0-9]+ ?\?+")
_UNUSED = (Kind.REMARK, Kind.UNCLEAR)

# Where a reply fits two commands, the earlier one is taken.
_AT_A_QUESTION = (
    Command.BACK,
    Command.SKIP,
    Command.HELP,
    Command.LATER,
    Command.RESTART,
    Command.CHECK,
    Command.LINK,
    Command.TEXT,
)
_AT_ANY_TIME = tuple(each for each in _AT_A_QUESTION if each not in (Command.SKIP, Command.LATER))
# CONFIRM and MOVE are read apart, whenever an appointment is to come.
_COMMANDS = {
    Awaited.QUESTION: _AT_A_QUESTION,
    Awaited.CLARIFICATION: _AT_A_QUESTION,
    Awaited.APPOINTMENT: _AT_ANY_TIME,
    Awaited.NOTHING: _AT_ANY_TIME,
}


def read(text: str, language: str, expecting: Expectation | None = None) -> Reading:
    """Return what `text` means from a patient who speaks `language`.

    Never raises. Only the first 4,096 characters are read, and a longer text is never an answer.
    """
    expecting, bare = expecting or Expectation(), text.strip()
    if expecting.quoted:
        return _read_for_earlier_question(text, language, expecting, expecting.quoted)
    if expecting.choices and is_code(bare, expecting.choices):
        kind = Kind.UNCLEAR if expecting.awaited is Awaited.STAFF else Kind.ANSWER
        value = int(bare) if kind is Kind.ANSWER else None
        return Reading(kind, value, lenient=bare != str(int(bare)), rules=("a bare code",))
    if bare.isascii() and bare.lower() in TWILIO_KEYWORDS:
        may_cancel = bare.lower() == "cancel" and bool(expecting.appointments)
        return Reading(Kind.OPT_OUT, keyword=True, may_cancel=may_cancel, rules=("a keyword",))
    folded = fold(bare[:MAX_LENGTH])
    if not folded:
        return Reading(Kind.EMPTY)
    languages = own_first(language)
    if telegram := _TELEGRAM_COMMAND.fullmatch(folded):
        folded = telegram[1] or telegram[2]
    rest = after_reaction(bare[:MAX_LENGTH], languages)
    if rest is not None and not split(rest):
        return Reading(Kind.REACTION, rules=("a phone's wording for a reaction",))
    if rest is not None or len(bare) > MAX_LENGTH:
        expecting = replace(expecting, choices=None, answered={}, last_answered=None)
    patients = {word for name in expecting.names for word in split(fold(name)) if len(word) > 2}
    names = Names(capitalised(bare[:MAX_LENGTH]), patients)
    return _read(rest or folded, languages, expecting, names)


def _read_for_earlier_question(
    text: str, language: str, expecting: Expectation, position: int
) -> Reading:
    earlier = expecting.answered[position]
    choices = earlier.choices
    as_if_open = replace(
        expecting,
        choices=choices,
        position=position,
        question=earlier.question,
        last_answered=position,
        quoted=None,
    )
    reading = read(text, language, as_if_open)
    if reading.kind is Kind.ANSWER:
        return replace(reading, kind=Kind.CORRECTION, position=position)
    about_that_question = reading.kind in (Kind.YES, Kind.NO) or reading.command is Command.SKIP
    return Reading(Kind.REMARK, rules=reading.rules) if about_that_question else reading


def is_code(text: str, choices: Choices) -> bool:
    """Say whether a reply is just a code on the scale, as most are. That needs no word lists."""
    return len(text) <= 3 and text.isascii() and text.isdigit() and int(text) in choices.codes


def _read(
    folded: str, languages: Sequence[Language], expecting: Expectation, names: Names
) -> Reading:
    def scales_for(text: str) -> list[Scale]:
        words = split("0" if _LETTER_O.fullmatch(text) else text)
        choices = expecting.choices or _NO_CHOICES
        return [Scale(choices, seen, each) for each, seen in readings_of(words, languages, names)]

    scales = scales_for(folded)
    messages = [scale.message for scale in scales]
    flags, flag_rules = red_flags(messages)
    lowered = None
    if flags and rest_on_ambiguous_words(messages) and _seems_ordinary(messages[0]):
        # "The cedar chest": both tiers must agree before such a word makes an alert urgent.
        lowered = Concern.SELF_HARM if RedFlag.SELF_HARM in flags else Concern.MEDICAL
        flags, flag_rules = (), (*flag_rules, "its only sign is a word with an everyday sense")
    # A printed label such as "Alto" is an answer, though it is also a word for stop.
    stop = None if scales[0].is_label() else _stop(messages, folded, expecting, flags)
    if stop and stop.sure and stop.kind is not Kind.REMARK:
        reading = stop
    elif not (flags or lowered) and any(is_automatic(message) for message in messages):
        return Reading(Kind.AUTO_REPLY, rules=("a phone's wording for an automatic reply",))
    elif _QUERIED_NUMBER.fullmatch(folded):
        reading = Reading(Kind.UNCLEAR, rules=("a number with a question mark",))
    else:
        signature = _SIGNATURE.search(folded)
        if signature and not flags and not _mentions_health(signature.group(), languages):
            scales = scales_for(folded[: signature.start()])
        reading = _weigh(_in_context(scales, folded, expecting), stop, messages[0])
    if (flags or lowered) and reading.kind in (
        Kind.UNCLEAR,
        Kind.COURTESY,
        Kind.YES,
        Kind.NO,
        Kind.OPT_IN,
    ):
        reading = Reading(Kind.REMARK)
    reading = replace(
        reading,
        red_flags=flags,
        concern=lowered,
        remark=reading.remark or (bool(flags or lowered) and reading.kind is not Kind.REMARK),
        rules=(*reading.rules, *flag_rules),
    )
    return _with_what_staff_should_know(reading, scales[0], languages[0])


def _seems_ordinary(message: Matcher) -> bool:
    """Say whether the concern model is at ease, with and without the reply's good manners."""
    return concern(message) is None and concern(message.dropping("courtesy")) is None


def _mentions_health(text: str, languages: Sequence[Language]) -> bool:
    return any(each.message(split(text)).has("health") for each in languages)


def _stop(
    messages: Sequence[Matcher], text: str, expecting: Expectation, flags: Sequence[RedFlag]
) -> Reading | None:
    """Return the reason to stop, in any language, if the reply gives one."""
    stop = opt_out(messages, expecting)
    if stop and _may_be_despair(messages, flags):
        stop = replace(stop, sure=False)
    deaths = (wrong_person.death(message, text, expecting, flags) for message in messages)
    strangers = (wrong_person.wrong_number(message, expecting) for message in messages)
    news = next(filter(None, deaths), None) or next(filter(None, strangers), None)
    if stop and stop.sure and news and news.kind is not Kind.REMARK and news.sure:
        return replace(news, also_opt_out=True)
    if stop and (stop.sure or not news):
        # "No more questions today" asks for a pause.
        pauses = (bare_command(message, [Command.LATER]) for message in messages)
        if any(pauses):
            return None
        # The opt-out is sure, whoever has died; staff still read the rest.
        return replace(stop, remark=True, subject=Subject.GRIEF) if _is_death(news) else stop
    return news


def _may_be_despair(messages: Sequence[Matcher], flags: Sequence[RedFlag]) -> bool:
    """Say whether "I want it to end" may be about life. An opt-out would cut off the nurse too."""
    if any(each.has("names_us") or each.has("plain_stop") for each in messages):
        return False
    worry = concern(messages[0])
    return RedFlag.SELF_HARM in flags or (worry is not None and worry[0] is Concern.SELF_HARM)


def _is_death(news: Reading | None) -> bool:
    return news is not None and news.kind is not Kind.WRONG_NUMBER


def _weigh(reading: Reading, stop: Reading | None, message: Matcher) -> Reading:
    """Choose between what a reply means in context and an unsure reason to stop."""
    if stop is None:
        return (maybe_opt_out(message) if reading.kind in _UNUSED else None) or reading
    if stop.kind is Kind.REMARK:  # grief
        used = reading.kind not in _UNUSED
        return replace(reading, subject=Subject.GRIEF, remark=True) if used else stop
    if stop.kind is Kind.OPT_OUT and reading.command is Command.MOVE:
        return reading
    return stop


def _in_context(scales: Sequence[Scale], text: str, expecting: Expectation) -> Reading:
    if len(scales[0].message) > _MAX_ANSWER_WORDS:
        return Reading(Kind.REMARK, rules=("too long to be an answer",))
    if asked := language_asked_for([scale.message for scale in scales]):
        return Reading(Kind.LANGUAGE, language=asked, rules=("the name of a language",))
    if expecting.awaited is Awaited.STAFF:
        return _reply_to_staff(scales)
    possible = _COMMANDS[expecting.awaited]
    for scale in scales:
        own = scale is scales[0]
        reading = _whole_reply(scale, text, expecting, possible)
        # Only the reply's own language can tell whether a remark undoes the answer before it.
        if reading and (own or not (reading.remark or reading.kind is Kind.REMARK)):
            return reading
    if reading := command_with_remark(scales[0].message, possible):
        return reading
    if is_attempt(scales[0]):
        return Reading(Kind.UNCLEAR, rules=("numbers, labels and hedges, but no single answer",))
    return Reading(Kind.REMARK, rules=("no rule for an answer or a command fits",))


def _whole_reply(
    scale: Scale, text: str, expecting: Expectation, possible: Sequence[Command]
) -> Reading | None:
    message = scale.message
    if scale.is_label() and not is_starred(text):
        return answer(scale)
    if expecting.awaited is Awaited.CLARIFICATION and (reading := small_talk(message)):
        return reading
    reading = correction(scale, text, expecting)
    if reading and reading.kind is not Kind.COMMAND:
        return reading
    reading = bare_command(message, possible) or reading
    if expecting.awaited is Awaited.APPOINTMENT:
        talk = small_talk(message)
        # With a question open too, a bare yes or no could be for either.
        if talk and (expecting.choices or talk.kind not in (Kind.YES, Kind.NO)):
            return talk
        return reading or about_appointment(message, text, expecting) or answer(scale)
    if reading and reading.command is Command.LATER and reading.lenient:
        # "Another day" may be about the visit, even after a question.
        also = bool(expecting.appointments) and message.has("another_time")
        return replace(reading, remark=reading.remark or also)
    reading = reading or answer(scale) or small_talk(message) or restated(scale, expecting.question)
    return reading or about_appointment(message, text, expecting)


def _reply_to_staff(scales: Sequence[Scale]) -> Reading:
    """Everything is for the nurse to read. Carriers require that HELP is still answered."""
    rules = ("a reply to a text from staff",)
    for scale in scales:
        asked = bare_command(scale.message, [Command.HELP])
        if asked and not asked.lenient:
            return replace(asked, remark=True)
        talk = small_talk(scale.message)
        if talk and talk.kind in (Kind.COURTESY, Kind.OPT_IN):
            return replace(talk, rules=rules)
        if answer(scale):
            return Reading(Kind.UNCLEAR, rules=rules)
    return Reading(Kind.REMARK, rules=rules)


def _with_what_staff_should_know(reading: Reading, scale: Scale, own: Language) -> Reading:
    """Add the subject, the language and any concern to a reading that a person will see."""
    message = scale.message
    if reading.kind is not Kind.LANGUAGE:
        reading = replace(reading, language=written_in(message, scale.language, own))
    for_staff = reading.kind in (Kind.REMARK, Kind.UNCLEAR) or reading.remark or not reading.sure
    if not for_staff:
        return reading
    about = reading.subject or subject(message)
    if about and reading.kind is Kind.UNCLEAR:
        reading = replace(reading, kind=Kind.REMARK)
    found = None if reading.red_flags or reading.kind is Kind.UNCLEAR else concern(message)
    if found is None:
        return replace(reading, subject=about)
    return replace(reading, subject=about, concern=found[0], rules=(*reading.rules, found[1]))
