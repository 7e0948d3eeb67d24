"""Throughput and latency of conversations."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from sqlalchemy import func, select, update

from bot.care.core import checkpoints
from storage.models.messages import Message
from storage.models.screenings import Conversation, Enrolment
from tests.benchmarks.rig import Figure, deliver, in_parallel, percentile, spread, webhook
from tests.benchmarks.seed import number, seed
from tests.standins.faults import eventually

ROUNDS, REQUESTS, WARM_UP = 3, 2000, 200
PYTHON = (sys.executable, "-m")


def throughput(rig):
    """Baseline, answers and whole turns take turns, and each figure is the median of its rounds."""
    counts = (1, 2) if rig.postgres else (1,)
    rounds = [
        (_baseline(rig), *_answers(rig), *(_turns(rig, count) for count in counts))
        for _ in range(ROUNDS)
    ]
    baseline, answers, p99, *turns = map(median, zip(*rounds, strict=True))
    yield Figure("Baseline: bare route, one durable insert", f"{baseline:.0f} a second")
    yield Figure(
        "Answers accepted, 16 clients, sender paused",
        f"{answers:.0f} a second, {answers / baseline:.2f} x baseline, p99 {p99:.0f} ms",
    )
    for count, rate in zip(counts, turns, strict=True):
        yield Figure(
            "Whole turns, " + ("one serve process" if count == 1 else "two serve processes"),
            f"{rate:.0f} a second, {rate / baseline:.2f} x baseline",
            "" if rig.postgres else "0.2 x",
            rate >= 0.2 * baseline,
        )


def latency(rig):
    with rig.site() as site:
        seed(site.clinic, 400, talking=400)
        waits = _at_twenty_a_second(site, 400)
    quick = percentile(waits, 0.5) < 30 and percentile(waits, 0.99) < 200
    yield Figure("Reply to next question, 20 a second", spread(waits), "30 ms, 200 ms", quick)

    # A rate that keeps the bulk threads busy throughout, which is the hard case.
    with rig.site(sms_rate=100) as site:
        seed(site.clinic, 6400, talking=400)
        site.twilio.faults.delay = 0.3
        waits = [wait - 0.3 for wait in _at_twenty_a_second(site, 400, invitations=6000)]
        assert site.unsent() >= 5000, "the invitations did not last"
    name = "The same, added to a 300 ms provider, 5,000+ invitations"
    yield Figure(name, spread(waits), "median under 100 ms", percentile(waits, 0.5) < 100)

    with rig.site() as site:
        seed(site.clinic, 30, talking=30, position=13, answer=2)
        _serve(site)
        waits = [_until_mailed(site, patient) for patient in range(1, 31)]
    measured = f"median {percentile(waits, 0.5):.0f} ms, slowest {percentile(waits, 1):.0f} ms"
    yield Figure("Last answer to alert at the mail server", measured, "1 s", max(waits) < 1)


def _serve(site):
    server = site.serve()

    def caught_up():
        with site.clinic.read_only() as work:
            return checkpoints.get(work, checkpoints.CAUGHT_UP)

    eventually(caught_up)
    return server


def _load(job, site):
    requests = [(n, webhook(site, n)) for n in range(1, WARM_UP + REQUESTS + 1)]
    in_parallel(job, requests[:WARM_UP])
    return in_parallel(job, requests[WARM_UP:])


def _baseline(rig):
    with rig.site() as site:
        server = site.start("tests.benchmarks.baseline", program=PYTHON)
        return _load(lambda item: deliver(server, item[1]), site)[0]


def _answers(rig):
    with rig.site() as site:
        seed(site.clinic, WARM_UP + REQUESTS, talking=WARM_UP + REQUESTS)
        server = site.serve("--no-worker")
        rate, waits = _load(lambda item: deliver(server, item[1]), site)
        _check_all_moved_on(site, WARM_UP + REQUESTS)
    return rate, percentile(waits, 0.99)


def _turns(rig, processes):
    with rig.site() as site:
        seed(site.clinic, WARM_UP + REQUESTS, talking=WARM_UP + REQUESTS)
        servers = [_serve(site) for _ in range(processes)]
        rate, _ = _load(lambda item: _turn(site, *item, servers[item[0] % processes]), site)
        _check_all_moved_on(site, WARM_UP + REQUESTS)
    return rate


def _turn(site, patient, request, server):
    started = time.perf_counter()
    deliver(server, request)
    site.twilio.wait_for(number(patient), timeout=60)
    return time.perf_counter() - started


def _check_all_moved_on(site, count):
    with site.clinic.read_only() as work:
        moved = select(func.count()).where(Conversation.position == 2)
        assert work.session.scalar(moved) == count, "some answers were not stored"


def _at_twenty_a_second(site, count, invitations=0):
    requests = [webhook(site, n) for n in range(1, count + 1)]
    with site.clinic.transaction() as work:
        due = update(Enrolment).where(Enrolment.patient_id > count)
        work.session.execute(due.values(requested=True, wake_at=work.now))
    _serve(site)

    def all_queued():
        time.sleep(0.5)
        with site.clinic.read_only() as work:
            return work.session.scalar(select(func.count(Message.id))) >= count + invitations

    # The provider is out of reach while they queue up, so that all of them are still waiting.
    site.twilio.faults.delay, delay = 5, site.twilio.faults.delay
    eventually(all_queued, 600)
    site.twilio.faults.delay = delay
    time.sleep(5 * bool(invitations))
    with ThreadPoolExecutor(32) as pool:
        started, turns = time.perf_counter(), []
        for index, request in enumerate(requests):
            time.sleep(max(0, started + index / 20 - time.perf_counter()))
            turns.append(pool.submit(_turn, site, index + 1, request, site.web))
        return [turn.result() for turn in turns]


def _until_mailed(site, patient):
    request, started = webhook(site, patient), time.perf_counter()
    deliver(site.web, request)
    site.mail.wait_for(patient)
    return time.perf_counter() - started
