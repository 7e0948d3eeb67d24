"""Three years of a clinic through the real code, checked against a separate, simple calculation.

LONG_TESTS=1 runs it with 200 patients.
"""

import os
import random
import re
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise
from zoneinfo import ZoneInfo

from dateutil.relativedelta import relativedelta

from bot.care.alerts import lifecycle
from bot.care.alerts.descriptions import HEADLINES
from storage.models.alerts import Alert, Outcome
from storage.models.screenings import MissedCycle, Screening
from tests.conftest import START

PATIENTS = 200 if os.environ.get("LONG_TESTS") else 12
END = START + timedelta(days=3 * 365)
DOWN = (START + timedelta(days=440), START + timedelta(days=471))
ZONES = [
    "America/New_York",
    "America/Los_Angeles",
    "America/Phoenix",
    "Europe/London",
    "Asia/Kolkata",
    "Australia/Sydney",
]
PLANS = ["90d", "stepped", "90d", "12w", "90d", "4w", "stepped"]
ULL_SCALES = {
    23: [*range(1, 13), 14, 17, 18],
    28: [13, 15, 16, 19, 20, 22, 23],
    31: [21, 24, 25, 26, 27],
}


@dataclass
class Person:
    phone: object
    instrument: str
    zone: ZoneInfo
    plan: str
    start: date
    trouble: float
    drops_out_on: date | None
    opts_out_on: date | None
    opted_out: bool = False
    sheets: list = field(default_factory=list)  # the answers sent for each invitation
    unprompted: list = field(default_factory=list)


def test_three_years_pass_with_nobody_lost_and_no_text_out_of_turn(world):
    rng = random.Random(2027)
    people = [enrol(world, rng, index) for index in range(PATIENTS)]
    while world.clock() < END:
        if DOWN[0] <= world.clock() < DOWN[1]:
            world.clock.move_to(DOWN[1])
        world.wait(minutes=rng.randrange(240, 570))
        live_a_moment(world, rng, people)

    screenings, missed, raised = (world.rows(table) for table in (Screening, MissedCycle, Alert))
    for person in people:
        theirs = [each for each in screenings if each.patient_id == person.phone.patient_id]
        check_texts(person)
        assert [list(each.answers.values()) for each in theirs] == person.sheets
        check_cycles(person, theirs, [m for m in missed if m.patient_id == person.phone.patient_id])
        closed = [list(each.answers.values()) for each in theirs if each.closed_at]
        assert person.phone.alerts == expected_alerts(person.instrument, closed)

    kinds = Counter(alert.kind.value for alert in raised)
    assert set(kinds) == {"positive", "worsened", "no_response"}
    assert {"opted_out", "not_sent"} <= {each.reason for each in missed}
    subjects = [email.subject.removeprefix("[limbcheck] ") for email in world.emails()]
    assert [each for each in subjects if each in HEADLINES.values()] == [
        HEADLINES[alert.kind] for alert in raised
    ]
    print(f"\n{PATIENTS} patients, {len(screenings)} screenings, {len(missed)} missed, {kinds}")


def enrol(world, rng, index):
    instrument, zone = ("lel", "lel", "ull27")[index % 3], ZoneInfo(ZONES[index % len(ZONES)])
    plan = PLANS[index % len(PLANS)]
    start = date(2027, 1, 6) + timedelta(days=rng.randrange(80))
    if plan == "4w":
        # One of its dates falls just inside the downtime, so a whole cycle passes unsent.
        start = DOWN[0].date() + timedelta(days=2 - 28 * 15)
    phone = world.enrol(instrument, timezone=zone.key, plan=plan, starts_on=start)
    some_day = start + timedelta(days=rng.randrange(100, 600))
    drops, opts = some_day if index % 5 == 1 else None, some_day if index % 6 == 2 else None
    return Person(phone, instrument, zone, plan, start, rng.uniform(0, 0.25), drops, opts)


def live_a_moment(world, rng, people):
    """What is in the sandbox now came from the worker. Replies are cleared before the next look."""
    sent, now = world.channels["sms"].sent, world.clock()
    by_address = {person.phone.address: person for person in people}
    for person in people:
        choose(person, now.date())
    for message in list(sent):
        person = by_address[message.to]
        if "You will get check-in texts" in message.body:
            continue  # the reply to START
        assert not person.opted_out
        person.unprompted.append((now, message.body))
        if "time for your check-in" in message.body:
            person.sheets.append([])
        gone = person.drops_out_on and now.date() > person.drops_out_on
        if not gone and rng.random() < 0.6:
            answer(rng, person)
    sent.clear()
    for alert in world.rows(Alert, Alert.resolved_at.is_(None)):
        world.do(lifecycle.resolve, alert.id, Outcome.NOT_CONFIRMED)


def choose(person, today):
    """Some opt out, and come back 250 days later."""
    if person.opted_out and today > person.opts_out_on + timedelta(days=250):
        person.opted_out, person.opts_out_on = False, None
        person.phone.say("START")
    elif person.opts_out_on and today > person.opts_out_on and not person.opted_out:
        # Only between screenings, so that every expiry below is the patient's own miss.
        person.opted_out = all(each["closed_at"] for each in person.phone.record["screenings"])
        if person.opted_out:
            person.phone.say("STOP")


def answer(rng, person):
    sheet, count = person.sheets[-1], 13 if person.instrument == "lel" else 27
    if not sheet:
        person.trouble = min(1, max(0, person.trouble + rng.gauss(0.01, 0.09)))
        person.phone.say("1")
    stop = count if rng.random() < 0.7 else rng.randrange(len(sheet) + 1, count + 1)
    for item in range(len(sheet) + 1, stop + 1):
        level = sum(rng.random() < person.trouble for _ in range(4))
        code = level if count == 13 else 5 - level if item in (20, 22) else 1 + level
        sheet.append(None if rng.random() < 0.03 else code)
        person.phone.say("skip" if sheet[-1] is None else code)


def check_texts(person):
    for moment, _ in person.unprompted:
        assert 9 <= moment.astimezone(person.zone).hour < 19
        assert not DOWN[0] + timedelta(hours=10) < moment < DOWN[1]
    times = [moment for moment, _ in person.unprompted]
    assert all(later - earlier > timedelta(hours=12) for earlier, later in pairwise(times))
    # An invitation (i), then at most two nudges (n).
    order = "".join("i" if "time for your" in body else "n" for _, body in person.unprompted)
    assert re.fullmatch("(in{0,2})+", order)


def check_cycles(person, screenings, missed):
    due, day = [], person.start
    while day < END.date() - timedelta(days=2):
        due.append(day)
        day = following(person, len(due))
    invited = [each.due_on for each in screenings]
    accounted = invited + [each.due_on for each in missed]
    assert len(accounted) == len(set(accounted))
    assert set(accounted) <= {*due, day}
    late = [each.opened_at.astimezone(person.zone).date() for each in screenings]
    for day in set(due) - set(accounted):
        assert any(0 <= (day - sent).days <= 14 for sent in late), "neither invited nor missed"


def following(person, count):
    if person.plan != "stepped":
        return person.start + timedelta(days=count * {"90d": 90, "12w": 84, "4w": 28}[person.plan])
    return person.start + relativedelta(months=3 * count if count <= 12 else 6 * count - 36)


def expected_alerts(instrument, sheets):
    """The rules of docs/instruments.md, written again with exact fractions."""
    raised, misses, was_positive, previous, reference = [], 0, False, {}, {}
    for sheet in sheets:
        worse, positive = (lel if instrument == "lel" else ull27)(sheet)
        finished = len(sheet) == (13 if instrument == "lel" else 27)
        misses = 0 if finished or worse or positive else misses + 1
        fell = positive is not False and any(
            value - earlier[step] >= step
            for step, value in worse.items()
            for earlier in (previous, reference)
            if step in earlier
        )
        kind = "positive" if positive and not was_positive else "worsened" if fell else None
        raised += [kind] * bool(kind) + ["no_response"] * (misses > 0 and misses % 2 == 0)
        was_positive = was_positive if positive is None else positive
        previous = previous | worse
        reference = reference | worse if kind else worse | reference
    return raised


def lel(sheet):
    """Scores by their worsening threshold, turned so that higher is worse; and the verdict."""
    given = [code for code in sheet if code is not None]
    if len(given) < 7:
        return {}, sum(given) >= 5 or None
    total = Fraction(13 * sum(given), len(given))
    return {5: total}, total >= 5


def ull27(sheet):
    trouble = {
        item: 5 - code if item in (20, 22) else code - 1
        for item, code in enumerate(sheet, 1)
        if code is not None
    }
    worse = {}
    for step, items in ULL_SCALES.items():
        given = [trouble[item] for item in items if item in trouble]
        if 2 * len(given) >= len(items):
            worse[step] = Fraction(25 * sum(given), len(given))
    if len(worse) == 3:
        worse[10] = Fraction(25 * sum(trouble.values()), len(trouble))
    return worse, None
