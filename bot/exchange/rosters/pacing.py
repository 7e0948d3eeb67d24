"""Spreads a roster's first screenings over open days, and estimates the work that they bring."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from bot.care.core import opening_hours
from bot.care.core.clinic import Work
from bot.care.core.plurals import counted
from bot.care.instruments import catalogue
from bot.care.screenings import intervals
from bot.errors import Refused
from bot.exchange.rosters.on_file import OnFile
from bot.exchange.rosters.plan import Action, Step

MAX_YEARS = 5
# The lowest and highest published shares of endometrial cancer survivors who screen positive.
_POSITIVE_SHARES = {"lel": (0.27, 0.51)}
_TEXTS_BESIDE_QUESTIONS = 2  # the invitation and the closing text


@dataclass(frozen=True)
class Estimate:
    """The load on the busiest day, if everyone answers. `alerts` is None with no published rate."""

    patients: int
    days: int
    first_on: date
    last_on: date
    busiest: int
    texts: int
    alerts: tuple[int, int] | None

    def __str__(self) -> str:
        span = f"over {counted(self.days, 'day')}, from {self.first_on} to {self.last_on}"
        when = f"on {self.first_on}" if self.days == 1 else span
        return f"First screenings for {counted(self.patients, 'patient')} fall {when}. {self.load}"

    @property
    def load(self) -> str:
        alerts = "Alerts are not estimated for this questionnaire."
        if self.alerts:
            low, high = self.alerts
            start = "" if low == high else f"{low} to "
            alerts = f"About {start}{counted(high, 'alert')} a day."
        return (
            f"Estimate, if everyone answers: up to {counted(self.busiest, 'patient')} and "
            f"{self.texts:,} texts a day. {alerts}"
        )


def spread(work: Work, steps: Sequence[Step], on_file: OnFile, per_day: int) -> list[Step]:
    """Give each patient who is due now a first day, in the roster's order.

    A start date still to come is kept. It takes one of its day's places, and so does a patient from
    an earlier run of the same list, so that an interrupted import carries on where it stopped.
    """
    if per_day < 1:
        raise Refused("Start at least 1 patient a day.", field="per_day")
    today = work.today()
    starting = [step for step in steps if _starts(step)]
    taken = Counter(known.starts_on for known in on_file.patients.values() if known.on_file)
    later = {(s.line.patient.record_id, s.line.starts_on) for s in starting if _is_later(s, today)}
    taken.update(day for _, day in later)
    places = (day for day in _open_days(work) for _ in range(per_day - taken[day]))
    days: dict[str, date] = {}
    paced = []
    for step in steps:
        if _starts(step) and not _is_later(step, today):
            record_id = step.line.patient.record_id
            if record_id not in days:
                days[record_id] = next(places, date.max)
            if days[record_id] == date.max:
                raise Refused(
                    f"At {per_day:,} a day, this would take over {MAX_YEARS} years.",
                    field="per_day",
                )
            step = replace(step, first_on=days[record_id])
        elif _starts(step):
            step = replace(step, first_on=step.line.starts_on)
        paced.append(step)
    return paced


def estimate(work: Work, steps: Sequence[Step]) -> Estimate | None:
    starting = [step for step in steps if _starts(step)]
    if not starting:
        return None
    soonest = next(_open_days(work))
    keys = {step.line.instrument for step in starting}
    items = {key: len(catalogue.definition(work, key).items) for key in keys}
    by_day: dict[date, list[Step]] = {}
    for step in starting:
        by_day.setdefault(step.first_on or max(step.line.starts_on or soonest, soonest), []).append(
            step
        )

    def texts(day: list[Step]) -> int:
        requests = [each for each in day if each.action is Action.NEW and each.consent is None]
        return len(requests) + sum(items[s.line.instrument] + _TEXTS_BESIDE_QUESTIONS for s in day)

    def alerts(end: int) -> int:
        shares = (
            [_POSITIVE_SHARES.get(step.line.instrument, (0, 0))[end] for step in day]
            for day in by_day.values()
        )
        return round(max(map(sum, shares)))

    return Estimate(
        _patients(starting),
        len(by_day),
        min(by_day),
        max(by_day),
        max(map(_patients, by_day.values())),
        max(map(texts, by_day.values())),
        (alerts(0), alerts(1)) if keys & _POSITIVE_SHARES.keys() else None,
    )


def overlap_note(steps: Sequence[Step]) -> str | None:
    """Say so if repeat screenings would begin before the first ones have all gone."""
    paced = [(step.first_on, step.line.plan) for step in steps if step.first_on]
    if not paced:
        return None
    shortest = min(intervals.parse(plan).shortest for plan in {plan for _, plan in paced})
    if max(paced)[0] - min(paced)[0] < shortest:
        return None
    return (
        f"First screenings take more than {shortest.days} days at this pace, so repeat screenings "
        "will come on top of them. The estimate leaves those out."
    )


def _starts(step: Step) -> bool:
    return step.enrols and step.will_be_texted


def _is_later(step: Step, today: date) -> bool:
    return step.line.starts_on is not None and step.line.starts_on > today


def _patients(steps: Sequence[Step]) -> int:
    return len({step.line.patient.record_id for step in steps})


def _open_days(work: Work) -> Iterator[date]:
    """Yield the days on which invitations go. Today is one only while texts can still be sent."""
    zone, hours = work.settings.zone, opening_hours.load(work)
    first = work.settings.send_window.next_open(work.now, zone).astimezone(zone).date()
    days = (first + timedelta(days=ahead) for ahead in range(MAX_YEARS * 366))
    return filter(hours.is_open_on, days)
