"""The promises of docs/reliability.md, kept while processes are killed and providers misbehave.

LONG_TESTS=1 runs the full form on both databases; otherwise a short one runs on this run's.
FAULT_KILLS is the least number of kills in all, which the full form shares between the two.
"""

import math
import os
import random
import re
import time
from collections import Counter
from contextlib import ExitStack
from datetime import date, timedelta

from sqlalchemy import select, text

from bot.care.screenings import staff_entry
from storage.models.messages import Message
from tests.faults import refusals
from tests.faults.robots import ULL_UNTROUBLED, Robot, Sufferer
from tests.faults.storm import BOTH, WEB, WORKER, Storm, WatchedMail, WatchedTelegram
from tests.faults.tappers import Tapper
from tests.postgres import Postgres
from tests.processes import Site
from tests.standins.faults import Fault, eventually
from tests.world import STAFF

LONG = bool(os.environ.get("LONG_TESTS"))
SEED = int(os.environ.get("FAULT_SEED", 1))
CONVERSATIONS, THINKING_SECONDS = (200, 8) if LONG else (24, 0.8)
KILLS_IN_ALL = int(os.environ.get("FAULT_KILLS", 200 if LONG else 4))
KILLS = math.ceil(KILLS_IN_ALL / 2) if LONG else KILLS_IN_ALL
OPERATOR, ON_CALL = "it@clinic.example", "+12125550177"
NURSES = ("nurse@clinic.example", "lead@clinic.example")


def pytest_generate_tests(metafunc):
    kinds = ["sqlite", "postgres"] if LONG else [metafunc.config.getoption("--database")]
    metafunc.parametrize("kind", kinds)


def test_no_answer_or_alert_is_lost_or_doubled_by_crashes_and_failing_providers(kind, tmp_path):
    with ExitStack() as stack:
        postgres = stack.enter_context(Postgres()) if kind == "postgres" else None
        site = stack.enter_context(
            Site(
                tmp_path,
                postgres.new_database() if postgres else f"sqlite:///{tmp_path / 'clinic.db'}",
                telegram=WatchedTelegram(),
                mail=WatchedMail(),
                alert_to=",".join(NURSES),
                operator_to=OPERATOR,
                urgent_sms_to=ON_CALL,
                alert_emails_per_hour=100_000,  # so that each alert has emails of its own
                sms_rate=50,
                catch_up_seconds=3,
                tick_seconds=2,
            )
        )
        began = time.monotonic()
        storm = Storm(site, [WEB, WEB, WORKER, WORKER] if postgres else [BOTH, WORKER], SEED)
        stack.callback(setattr, storm, "abandoned", True)
        robots = weather(site, storm, postgres)

        endings = Counter()
        for robot in robots:
            check_record(robot)
            endings.update(check_alerts_reached_someone(site, robot))
        assert endings["in a mailbox"]
        assert endings["passed on to the operator"]
        check_sms_never_repeated(robots)
        repeats = {
            "Telegram": list(storm.judge(site.telegram.copies)),
            "email": list(storm.judge(site.mail.copies)),
        }
        report(kind, site, storm, robots, repeats, endings, time.monotonic() - began)
        assert [r for each in repeats.values() for r in each if r[0] == "no excuse"] == []
        check_nothing_else_went_wrong(site, postgres)


def weather(site, storm, postgres):
    for number, provider in enumerate((site.twilio, site.telegram, site.mail)):
        provider.faults.delay = 0.15  # so that a kill finds messages in flight
        rate = 0.3 if provider is site.mail else 0.08
        provider.faults.at_random(rate, seed=SEED + number)
    for provider, sending, kinds, rate in (
        (site.twilio, "create", refusals.OF_TEXTS, 0.03),
        (site.telegram, "sendMessage", refusals.OF_TELEGRAM, 0.02),
        (site.mail, "data", refusals.OF_EMAILS, 0.1),
    ):
        provider.faults.at_random(rate, seed=SEED, kinds=kinds, on=sending)
        provider.faults.script(*kinds, on=sending)  # every kind at least once, in a short run too
        if provider is not site.mail:
            provider.faults.script(*Fault, on=sending)
    site.mail.refuse = refusals.Recipients(NURSES, 0.1, SEED, gone=4)
    site.twilio.carrier = refusals.Carrier(site.twilio, storm, 0.02, SEED)
    robots = [enrol(site, storm, number) for number in range(CONVERSATIONS)]
    for robot in robots:
        robot.start()
    # The full form rages on until most have finished.
    while storm.kills < KILLS or (LONG and sum(r.finished for r in robots) < 0.6 * CONVERSATIONS):
        assert storm.kills < 5 * KILLS, "the conversations are not getting anywhere"
        storm.let_through(10 * CONVERSATIONS / KILLS, patience=3 if LONG else 6)
        # A kill with nothing going on would prove nothing, so newcomers take the places.
        while sum(not robot.finished for robot in robots) < CONVERSATIONS / 4:
            robots.append(enrol(site, storm, len(robots)))
            robots[-1].start()
        storm.kill_one()
        if postgres and storm.kills == KILLS // 2:
            storm.restart_database(postgres)
    storm.raging = False
    site.mail.refuse.rate = 0
    for provider in (site.twilio, site.telegram, site.mail):
        provider.faults.calm()
        provider.faults.delay = 0
    try:
        eventually(lambda: all(robot.finished for robot in robots), 300)
    finally:
        assert not [(r.phone.address, r.phone.texts[-2:]) for r in robots if not r.finished]
    site.settle(200)
    return robots


def enrol(site, storm, number):
    instrument = "ull27" if number % 5 == 0 else "lel"
    phone = site.enrol(instrument, "sms" if number % 2 else "telegram", link=False)
    if instrument == "ull27":
        last_time = date.today() - timedelta(days=90)
        with site.clinic.transaction() as work:
            staff_entry.enter(
                work, phone.patient_id, "ull27", ULL_UNTROUBLED, "paper", last_time, by=STAFF
            )
    dice, taps = random.Random(f"{SEED} {number}"), number % 4 == 0
    thinks = THINKING_SECONDS / (2 if instrument == "ull27" else 1)
    kind = Sufferer if number % 20 == 3 else Tapper if number % 7 in (1, 5) else Robot
    return kind(phone, instrument, storm, dice, taps=taps, thinks=thinks)


def check_record(robot):
    record = robot.phone.record
    (screening,) = [each for each in record["screenings"] if each["mode"] != "paper"]
    assert (screening["status"] == "completed") is not isinstance(robot, Sufferer)
    assert (screening["mode"] == "link") is isinstance(robot, Tapper)
    assert screening["answers"] == {str(item): code for item, code in robot.sent.items()}
    assert [alert["kind"] for alert in record["alerts"]] == robot.due


def check_alerts_reached_someone(site, robot):
    """Yields how each of the patient's alerts ended, having checked that for every recipient."""
    emails = [mail for mail in robot.phone.emails if "digest" not in mail.subject]

    def kinds_sent_to(address):
        distinct = {m.message["Message-ID"]: m.subject for m in emails if address in m.recipients}
        return [re.search("positive|worsened|urgent", s.lower())[0] for s in distinct.values()]

    missed = [nurse for nurse in NURSES if kinds_sent_to(nurse) != robot.due]
    for nurse in missed:
        assert kinds_sent_to(nurse) == []
        theirs = (Message.patient_id == robot.phone.patient_id, Message.email_to == nurse)
        with site.clinic.read_only() as work:
            errors = work.session.scalars(select(Message.error).where(*theirs)).all()
        assert errors == ["recipient-550 5.1.1"]  # which the alert shows beside the address
        assert any(nurse in mail.text for mail in site.mail.sent_to(OPERATOR))
    if isinstance(robot, Sufferer):
        link = f"/patients/{robot.phone.patient_id}"
        assert sum(sms.body.endswith(link) for sms in site.twilio.sent_to(ON_CALL)) == 1
    if len(missed) == len(NURSES):
        assert kinds_sent_to(OPERATOR) == robot.due
        yield "passed on to the operator"
    elif robot.due:
        yield "in a mailbox"


def check_sms_never_repeated(robots):
    for phone in (robot.phone for robot in robots if robot.phone.channel == "sms"):
        # The callback's address names the outbox row.
        assert max(Counter(sms.status_callback for sms in phone.messages).values()) == 1
        unprompted = [text for text in phone.texts if not re.search("not recorded|did not", text)]
        assert max(Counter(unprompted).values()) == 1, phone.texts


def check_nothing_else_went_wrong(site, postgres):
    entries = re.split(r"(?m)^(?=\d{4}-\d\d-\d\dT)", site.logs)
    errors = [entry for entry in entries if re.match(r"\S+ (ERROR|CRITICAL)", entry)]
    assert [error for error in errors if not (postgres and "OperationalError" in error)] == []
    if postgres:
        with site.clinic.read_only() as work:
            assert work.session.scalar(text("SELECT sum(deadlocks) FROM pg_stat_database")) == 0


def report(kind, site, storm, robots, repeats, endings, seconds):
    providers = (site.twilio, site.telegram, site.mail)
    texts = [text for robot in robots for text in robot.phone.texts]
    figures = {
        "seconds": round(seconds),
        "conversations": len(robots),
        "of them by link": sum(isinstance(robot, Tapper) for robot in robots),
        "kills": storm.kills,
        "provider faults": sum(provider.faults.served.total() for provider in providers),
        "webhooks": dict(sum((robot.webhooks for robot in robots), Counter())),
        "answers checked": sum(len(robot.sent) for robot in robots),
        "alerts checked": dict(endings),
        "recipients refused": site.mail.refuse.served.total(),
        "SMS that a carrier lost": len(site.twilio.carrier.lost),
        "SMS sent": sum(len(r.phone.texts) for r in robots if r.phone.channel == "sms"),
        "asked again, as an answer was not recorded": sum("not recorded" in t for t in texts),
        "Telegram messages": len(site.telegram.copies),
        "database errors logged": site.logs.count("sqlalchemy.exc.OperationalError"),
        "emails": len(site.mail.copies),
        **{f"{name} repeats": dict(Counter(r[0] for r in each)) for name, each in repeats.items()},
        "seconds between copies after a death": sorted(
            round(gap) for each in repeats.values() for why, gap, _ in each if why == "sender died"
        ),
    }
    print(f"\n{kind}, seed {SEED}", *(f"  {k}: {v}" for k, v in figures.items()), sep="\n")
