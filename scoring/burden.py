"""Simulates how many alerts the ULL-27 thresholds raise, using the real alert rules.

Run `python -m scoring.burden` for the table. Each simulated patient has true domain scores at the
published cohort means. Every screening adds normal retest error of the published size, correlated
between domains. No real patient is involved, and real error need not be normal.
"""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from scoring.change import Finding, findings
from scoring.instrument import Instrument
from scoring.library import load
from scoring.scores import Result

SEED = 27
PATIENTS = 2000
RESCREENINGS = 4
GLOBAL_THRESHOLDS = (10, 15, 20, 25)
COHORT_MEANS = {"physical": 54.27, "psychological": 61.91, "social": 61.78}
# Not published. The `noise` of the global scale rests on the same assumption.
ERROR_CORRELATION = 0.5

_ERRORS_IN_NOISE = 1.96 * math.sqrt(2)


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
        scores[key] = value = mean - fall + error * (scale.noise or 0) / _ERRORS_IN_NOISE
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


if __name__ == "__main__":
    print(f"Simulated ULL-27 alerts: {PATIENTS} patients a group, seed {SEED}.\n")  # noqa: T201
    print(markdown())  # noqa: T201
