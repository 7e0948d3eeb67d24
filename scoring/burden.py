"""Simulates how many alerts the ULL-27 raises, by threshold and by rule, with the real rule code.

Run `python -m scoring.burden` for the tables. Every screening adds retest error to a patient's true
scores, correlated between domains. No real patient is involved, and real error need not be normal.
"""

import argparse
import math
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass
from functools import cache, lru_cache, partial

from scoring import rule_simulation
from scoring.change import Finding, findings
from scoring.confirming import Judge, Rule, check_rule, lead_scale, standard_error
from scoring.instrument import Instrument
from scoring.library import load
from scoring.rule_simulation import Caught, Course, FalseAlerts
from scoring.scores import Result
from scoring.simulated_patients import ERROR_CORRELATION, Answering

SEED = 27
PATIENTS = 2000
RESCREENINGS = 4
GLOBAL_THRESHOLDS = (10, 15, 20, 25)
COHORT_MEANS = {"physical": 54.27, "psychological": 61.91, "social": 61.78}

# A fall of 15 on the ULL-27, whose noise is 21. Other instruments get a fall as hard to detect.
_FALL_AS_SHARE_OF_NOISE = 15 / 21

SCENARIOS: Mapping[str, tuple[Answering, Course]] = {
    "Fall of 15": (Answering(), Course()),
    "Fall of 20": (Answering(), Course(size=20)),
    "Early: at screening 2": (Answering(), Course(starts=(2,))),
    "Late: at screening 11": (Answering(), Course(starts=(11,))),
    "Slow: over 4 screenings": (Answering(), Course(starts=(2, 3, 5, 8), steps=4)),
    "Relapse after a late recovery": (Answering(), Course(starts=(9,), recovers_at=6)),
    "Whole answers": (Answering(whole_answers_around=0.58), Course()),
    "Whole answers near the ceiling": (Answering(whole_answers_around=0.95), Course()),
    "Errors persist": (Answering(persistence=0.5), Course()),
    "Errors a third larger": (Answering(error_size=4 / 3), Course()),
    "1 re-check in 4 unanswered": (Answering(rechecks_missed=0.25), Course()),
}


@dataclass(frozen=True)
class Burden:
    """What one `global` threshold does, the domains' being left at their defaults. All are shares.

    `stable` counts the re-screenings of unchanged patients that raise an alert, and
    `stable_beyond_noise` those whose alert is marked as beyond retest noise. `caught_15` and
    `caught_20` count true falls of that size in every domain that alert at the next screening.
    """

    threshold: float
    stable: float
    stable_beyond_noise: float
    caught_15: float
    caught_20: float


@cache
def table(
    thresholds: tuple[float, ...] = GLOBAL_THRESHOLDS, patients: int = PATIENTS, seed: int = SEED
) -> tuple[Burden, ...]:
    """One row per threshold. Every row judges the same patients. The first call takes a moment."""
    ull27, chance = load("ull27"), random.Random(seed)

    def cohort(falls: Sequence[float]) -> list[list[Result]]:
        return [[_screen(ull27, fall, chance) for fall in falls] for _ in range(patients)]

    cohorts = cohort([0] * (1 + RESCREENINGS)), cohort([0, 15]), cohort([0, 20])
    rows = []
    for threshold in thresholds:
        rules = ull27.with_thresholds({"global": {"worsening": threshold}})
        stable, fell_15, fell_20 = (
            [finding for history in histories for finding in findings(rules, history)[1:]]
            for histories in cohorts
        )
        beyond = [finding if finding and finding.beyond_noise else None for finding in stable]
        rows.append(Burden(threshold, *map(_share, (stable, beyond, fell_15, fell_20))))
    return tuple(rows)


def _screen(ull27: Instrument, fall: float, chance: random.Random) -> Result:
    shared = chance.gauss() * math.sqrt(ERROR_CORRELATION)
    scores: dict[str, float | None] = {}
    overall = 0.0
    for key, mean in COHORT_MEANS.items():
        scale = ull27.scale(key)
        error = shared + chance.gauss() * math.sqrt(1 - ERROR_CORRELATION)
        scores[key] = value = mean - fall + error * standard_error(scale)
        overall += value * len(scale.items) / len(ull27.items)
    return Result({"global": overall, **scores})


def _share(found: Sequence[Finding | None]) -> float:
    return sum(finding is not None for finding in found) / len(found)


def markdown() -> str:
    """The table as the manual shows it."""
    lines = [
        "| `global` falls by | Stable patient alerts, per screening | The same, marked beyond noise"
        " | True fall of 15 caught | True fall of 20 caught |",
        "|---|---|---|---|---|",
    ]
    for row in table():
        shares = (row.stable, row.stable_beyond_noise, row.caught_15, row.caught_20)
        lines.append(f"| {row.threshold:g} | {' | '.join(f'{share:.0%}' for share in shares)} |")
    return "\n".join(lines)


@dataclass(frozen=True)
class RuleBurden:
    """What one rule costs in stable patients, and catches of a true `fall`, in points."""

    rule: Rule
    fall: float
    stable: FalseAlerts
    caught: Caught


@lru_cache(maxsize=16)
def compare_rules(
    instrument: Instrument, patients: int = PATIENTS, seed: int = SEED
) -> tuple[RuleBurden, ...]:
    """Put the same patients through both rules, with the instrument's thresholds.

    The first call for an instrument takes a moment.
    """
    check_rule(instrument, Rule.CONFIRM)
    lead = lead_scale(instrument)
    fall = ((lead and lead.noise) or 0) * _FALL_AS_SHARE_OF_NOISE
    course = Course(size=float(f"{fall:.2g}"))
    return _both_rules(instrument, Answering(), [course], patients, seed)[course]


def scenario_table(patients: int = PATIENTS, seed: int = SEED) -> dict[str, tuple[RuleBurden, ...]]:
    """Put ULL-27 patients through both rules in each of `SCENARIOS`."""
    rows = {}
    for answering in dict.fromkeys(answering for answering, _ in SCENARIOS.values()):
        courses = [course for each, course in SCENARIOS.values() if each == answering]
        rows[answering] = _both_rules(load("ull27"), answering, courses, patients, seed)
    return {name: rows[answering][course] for name, (answering, course) in SCENARIOS.items()}


def _both_rules(
    instrument: Instrument, answering: Answering, courses: Iterable[Course], size: int, seed: int
) -> dict[Course, tuple[RuleBurden, ...]]:
    patients = rule_simulation.cohort(instrument, answering, size, seed)
    judges = {rule: partial(Judge, instrument, rule) for rule in Rule}
    stable = {rule: rule_simulation.false_alerts(judges[rule], patients) for rule in Rule}
    return {
        course: tuple(
            RuleBurden(
                rule, course.size, stable[rule], rule_simulation.caught(judge, patients, course)
            )
            for rule, judge in judges.items()
        )
        for course in courses
    }


def scenario_markdown(scenarios: Mapping[str, Sequence[RuleBurden]]) -> str:
    """Lay out `scenario_table` as the manual shows it."""
    lines = [
        "| Patients | Rule | False alerts | Re-checks | Caught at once | With the re-check"
        " | By the next screening | With its re-check |",
        "|---|---|---|---|---|---|---|---|",
    ]
    for name, rows in scenarios.items():
        for row in rows:
            cells = [name if row is rows[0] else "", row.rule, f"{row.stable.alerts:.1%}"]
            cells += [f"{share:.0%}" for share in (row.stable.rechecks, *astuple(row.caught))]
            lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


def _main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scoring.burden", description=__doc__)
    parser.add_argument("--patients", type=int, default=PATIENTS, help="in the table of rules")
    patients = parser.parse_args().patients
    if not 1 <= patients <= 100_000:
        parser.error("--patients must be from 1 to 100000")
    print(f"Simulated ULL-27 alerts: {PATIENTS} patients a group, seed {SEED}.\n")  # noqa: T201
    print(markdown())  # noqa: T201
    print(f"\nBoth rules, simulated: {patients} patients a row.\n", flush=True)  # noqa: T201
    print(scenario_markdown(scenario_table(patients)))  # noqa: T201


if __name__ == "__main__":
    _main()
