"""Reads a reply about an appointment. Only a plain yes is a sure confirmation."""

import re
from dataclasses import replace
from datetime import datetime

from bot.dialogue.reading.commands import is_keyword
from bot.dialogue.reading.matcher import Matcher
from bot.dialogue.reading.types import Awaited, Command, Expectation, Kind, Reading

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAY = re.compile(r"([0-9]{1,2})(st|nd|rd|th)?")
_DATE = re.compile(r"([0-9]{1,2})/([0-9]{1,2})(?:/[0-9]{2,4})?")
_TIME = re.compile(r"([0-9]{1,2})(?:[:.]([0-9]{2}))?(am|pm|h)?")
_PADDING = ("courtesy", "around_command", "around_appointment", "weekday", "months")


def about_appointment(message: Matcher, text: str, expecting: Expectation) -> Reading | None:
    """Return CONFIRM or MOVE, with the appointment that the reply names, if it names one."""
    if not expecting.appointments:
        return None
    awaited = expecting.awaited is Awaited.APPOINTMENT
    named = [each for each in expecting.appointments if _names(message, each)]
    if len(named) > 1:  # two Wednesdays are told apart by the day of the month
        named = [each for each in named if _names_day(message, each)] or named
    reading = _move(message, awaited or bool(named)) or _confirm(message, expecting, named)
    if reading and reading.command is Command.CONFIRM and not reading.remark and "?" in text:
        reading = replace(reading, sure=False, remark=True)
    # "Can we do Monday instead" names a day that they would like, not one that is booked.
    which = named[0] if len(named) == 1 and not message.has("proposes_a_time") else None
    asked = expecting.awaited is Awaited.CLARIFICATION
    if reading is None and which and asked and _is_only_a_date(message):
        reading = Reading(Kind.REMARK, rules=("the date of an appointment",))
    return reading and replace(reading, appointment=which)


def _move(message: Matcher, awaited: bool) -> Reading | None:
    meant = message.without("not_a_move")
    padding = (*_PADDING, "no", "yes")
    bare = meant.is_only(Command.MOVE, *padding)
    denied = meant.after("command_denial")
    match = meant.first("move_in_a_sentence", denied)
    if not (bare or match):
        absent = meant.first("not_coming", denied)
        if awaited or message.has("an_appointment"):
            bare = meant.is_only("another_time", *padding) or meant.is_only("no", "courtesy")
            match = absent
        elif absent and message.has("a_day") and not message.has("health"):
            # Our last text was about something else, but "I can't do Friday" is worth asking about.
            return Reading(
                Kind.COMMAND, command=Command.MOVE, sure=False, remark=True, rules=(absent.rule,)
            )
    keyword = is_keyword(message, Command.MOVE)
    # At a question, a bare "change" may be about an answer.
    if not (match or keyword or (bare and awaited)):
        return None
    # "I can't come if it snows" asks for nothing yet.
    sure = bare or not meant.has("only_perhaps")
    return Reading(
        Kind.COMMAND,
        command=Command.MOVE,
        sure=sure,
        lenient=not keyword,
        remark=not bare,
        rules=(match.rule if match and not bare else "move is the whole reply",),
    )


def _confirm(message: Matcher, expecting: Expectation, named: list[datetime]) -> Reading | None:
    awaited = expecting.awaited is Awaited.APPOINTMENT
    agrees = message.places(Command.CONFIRM)
    if awaited or named:
        agrees |= message.places("yes") | message.places("will_come")
    if not agrees:
        return None
    dates = message.digit_places() | message.places("weekday")
    stray = set(message.stray_places(agrees | dates, *_PADDING, "yes"))
    plain_clause = any(stray.isdisjoint(message.clause_around(at, at + 1)) for at in agrees)
    if not plain_clause and not message.has("confirm_in_a_sentence"):
        return None
    candidates = named or expecting.appointments
    other_time = not any(all(_fits(message, at, each) for at in dates) for each in candidates)
    hedged = message.without("no_doubt").has("doubts_coming") or message.has("asks_who")
    explicit = message.has("says_confirm")
    sure = plain_clause and not hedged and not other_time and (awaited or explicit or bool(named))
    return Reading(
        Kind.COMMAND,
        command=Command.CONFIRM,
        sure=sure,
        lenient=not is_keyword(message, Command.CONFIRM),
        remark=bool(stray) or not sure,
        rules=("a plain yes" if sure else "a yes, but not a plain one to this appointment",),
    )


def _names(message: Matcher, start: datetime) -> bool:
    """Say whether the reply gives this appointment's weekday or day of the month."""
    return message.has(_WEEKDAYS[start.weekday()]) or _names_day(message, start)


def _names_day(message: Matcher, start: datetime) -> bool:
    return any(_is_day(message, at, start) for at in range(len(message)))


def _is_only_a_date(message: Matcher) -> bool:
    """Say whether the reply merely picks a date. "Keep the 27th" names the one not meant."""
    return not message.stray_places(message.digit_places(), *_PADDING)


def _is_day(message: Matcher, at: int, start: datetime) -> bool:
    word = message.words[at]
    if date := _DATE.fullmatch(word):
        return sorted(map(int, date.groups())) == sorted((start.day, start.month))
    day = _DAY.fullmatch(word)
    is_a_date = day and (day[2] or at in message.after("before_a_day"))
    return bool(day and is_a_date and int(day[1]) == start.day)


def _fits(message: Matcher, at: int, start: datetime) -> bool:
    """Say whether the weekday, date or time at this place is the appointment's own."""
    if message.ends(_WEEKDAYS[start.weekday()], at) or _is_day(message, at, start):
        return True
    time = _TIME.fullmatch(message.words[at])
    if time is None:
        return False
    return int(time[1]) % 12 == start.hour % 12 and int(time[2] or 0) == start.minute
