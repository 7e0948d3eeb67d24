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

import pytest
from dateutil.relativedelta import relativedelta
from sqlalchemy import update

from bot.care.alerts.descriptions import HEADLINES
from bot.care.instruments import worsening_rules
from bot.care.reports.alert_filters import State
from scoring import Rule
from storage.models.alerts import Alert
from storage.models.messages import Message, Purpose
from storage.models.patients import Patient
from storage.models.screenings import MissedCycle, Screening
from storage.models.watches import Watch
from tests.conftest import START
from tests.simulation import confirming
from tests.simulation.nurses import ASSESSED, SET_ASIDE, Nurses

PATIENTS = 200 if os.environ.get("LONG_TESTS") else 12
END = START + timedelta(days=3 * 365)
DOWN = (START + timedelta(days=440), START + timedelta(days=471))
A_NURSE_RESIGNS = START + timedelta(days=300)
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


@pytest.mark.parametrize("rule", Rule)
def test_three_years_pass_with_nobody_lost_and_no_text_out_of_turn(make_world, rule):
    world, rng = make_world(alert_emails_per_hour=PATIENTS), random.Random(2027)
    world.do(worsening_rules.set_rule, "ull27", rule)
    nurses = Nurses(world, random.Random(1))
    people = [enrol(world, rng, index) for index in range(PATIENTS)]
    with world.clinic.transaction() as work:
        for place, nurse in enumerate(nurses.team):  # one in four has no named nurse
            work.session.execute(
                update(Patient).where(Patient.id % 4 == place).values(nurse_id=nurse.id)
            )
    while world.clock() < END:
        if DOWN[0] <= world.clock() < DOWN[1]:
            world.clock.move_to(DOWN[1])
        world.wait(minutes=rng.randrange(240, 570))
        live_a_moment(world, rng, people)
        nurses.work()
        if world.clock() > A_NURSE_RESIGNS and not nurses.happened["left"]:
            nurses.lose_one()

    screenings, missed, raised = (world.rows(table) for table in (Screening, MissedCycle, Alert))
    for person in people:
        theirs = [each for each in screenings if each.patient_id == person.phone.patient_id]
        check_texts(person)
        assert [list(each.answers.values()) for each in theirs] == person.sheets
        check_cycles(person, theirs, [m for m in missed if m.patient_id == person.phone.patient_id])
        closed = [each for each in theirs if each.closed_at]
        alerts = [a for a in raised if a.patient_id == person.phone.patient_id and a.screening_id]
        expected = expected_alerts(person, closed, alerts, nurses)
        if rule is Rule.CONFIRM and person.instrument == "ull27":
            check_confirming(world, person, closed, alerts)
            assert person.phone.alerts.count("no_response") == expected.count("no_response")
        else:
            assert person.phone.alerts == expected
        check_not_lost(closed, alerts, nurses)

    watched = Counter(watch.state.value for watch in world.rows(Watch))
    assert (len(watched) >= 2) == (rule is Rule.CONFIRM)
    assert set(nurses.happened) >= {"left", "missed", "no answer", "could_not_reach"}
    assert any({"kind": "repeat"} in alert.reasons for alert in raised)

    kinds = Counter(alert.kind.value for alert in raised)
    assert set(kinds) == {"positive", "worsened", "no_response"}
    assert {"opted_out", "not_sent"} <= {each.reason for each in missed}
    to_clinic = [email for email in world.emails() if email.to == "nurse@clinic.example"]
    subjects = [email.subject.removeprefix("[limbcheck] ") for email in to_clinic]
    assert [each for each in subjects if each in HEADLINES.values()] == [
        HEADLINES[alert.kind] for alert in raised
    ]
    print(f"\n{PATIENTS} patients, {len(screenings)} screenings, {len(missed)} missed, {kinds}")
    print(dict(nurses.happened), "watched:", dict(watched))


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
        if world.rows(Message, Message.id == message.id, Message.purpose == Purpose.FOLLOW_UP):
            continue
        assert not person.opted_out
        person.unprompted.append((now, message.body))
        if is_invitation(message.body):
            person.sheets.append([])
        gone = person.drops_out_on and now.date() > person.drops_out_on
        if not gone and rng.random() < 0.6:
            answer(rng, person)
    sent.clear()


def is_invitation(text):
    return "short questions" in text and "reminder" not in text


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


def check_not_lost(screenings, alerts, nurses):
    """Whoever is positive or has worsened is assessed, set aside, or on a nurse's list."""
    verdicts = [each.positive for each in screenings if each.positive is not None]
    assert alerts or True not in verdicts
    on_a_list = {a.id for state in (State.ALL, State.UNREACHED) for a in nurses.visible(state)}
    awaited = {visit.alert_id for visit in nurses.visits}
    for alert in alerts:
        outcome = nurses.outcome(alert.id, nurses.world.clock())
        if outcome is None:
            assert alert.id in on_a_list
        elif alert is alerts[-1] and verdicts[-1:] != [False]:
            assert outcome in ASSESSED | SET_ASIDE or alert.id in on_a_list | awaited


def check_texts(person):
    for moment, _ in person.unprompted:
        assert 9 <= moment.astimezone(person.zone).hour < 19
        assert not DOWN[0] + timedelta(hours=10) < moment < DOWN[1]
    times = [moment for moment, _ in person.unprompted]
    assert all(later - earlier > timedelta(hours=12) for earlier, later in pairwise(times))
    # An invitation (i), then at most two nudges (n).
    order = "".join("i" if is_invitation(body) else "n" for _, body in person.unprompted)
    assert re.fullmatch("(in{0,2})+", order)


def check_cycles(person, screenings, missed):
    due, day = [], person.start
    while day < END.date() - timedelta(days=2):
        due.append(day)
        day = following(person, len(due))
    screenings = [each for each in screenings if not each.is_recheck]
    invited = [each.due_on for each in screenings]
    accounted = invited + [each.due_on for each in missed]
    assert len(accounted) == len(set(accounted))
    assert set(accounted) <= {*due, day}
    late = [each.opened_at.astimezone(person.zone).date() for each in screenings]
    for day in set(due) - set(accounted):
        assert any(0 <= (day - sent).days <= 14 for sent in late), "neither invited nor missed"


def check_confirming(world, person, closed, alerts):
    results = [ull27(list(each.answers.values()))[0] for each in closed]
    watches = world.rows(Watch, Watch.patient_id == person.phone.patient_id)
    confirming.check(results, closed, alerts, watches, person.zone, DOWN, world.clock())


def following(person, count):
    if person.plan != "stepped":
        return person.start + timedelta(days=count * {"90d": 90, "12w": 84, "4w": 28}[person.plan])
    return person.start + relativedelta(months=3 * count if count <= 12 else 6 * count - 36)


def expected_alerts(person, screenings, alerts, nurses):
    """The rules of docs/instruments.md and docs/schedules.md, written again with exact fractions.

    `alerts` are the result alerts really raised. They only say which entries of the ledger to read.
    """
    raised, misses, was_positive, previous, reference = [], 0, False, {}, {}
    stood, last_fall = 0, {}
    for screening in screenings:
        sheet, at = list(screening.answers.values()), screening.closed_at
        worse, positive = (lel if person.instrument == "lel" else ull27)(sheet)
        finished = len(sheet) == (13 if person.instrument == "lel" else 27)
        misses = 0 if finished or worse or positive else misses + 1
        known = nurses.known_since.get(person.phone.patient_id, END + timedelta(days=1)) <= at
        endings = [nurses.outcome(alert.id, at) for alert in alerts[:stood]]
        unsettled = bool(endings) and None not in endings and endings[-1] not in ASSESSED
        fall, kind = falls(worse, positive, previous, reference), None
        if positive and not known and not was_positive:
            kind = "positive"
        elif fall:
            kind = "worsened"
        elif unsettled and positive and not known:
            kind = "positive"
        elif unsettled and endings[-1] == "could_not_reach":
            fall = falls(worse, positive, last_fall)
            kind = "worsened" if fall else None
        if kind:
            raised.append(kind)
            stood, last_fall = stood + 1, fall
        if misses and misses % 2 == 0:
            raised.append("no_response")
        was_positive = was_positive if positive is None else positive
        previous = previous | worse
        reference = reference | worse if kind else worse | reference
    return raised


def falls(worse, positive, *earlier):
    """For each scale that has worsened by its threshold, the best score that it fell from."""
    best = {
        step: min((e[step] for e in earlier if step in e), default=worse[step]) for step in worse
    }
    fallen = {step: best[step] for step in worse if worse[step] - best[step] >= step}
    return {} if positive is False else fallen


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
