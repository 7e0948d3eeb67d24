"""Other worsening rules on the same simulated patients: `python -m tests.benchmarks.rival_rules`.

Most are tuned to raise about as many false alerts as the confirming rule.
"""

import sys
from dataclasses import astuple, replace
from functools import partial

from scoring import Finding, Rule, Verdict, burden, confirming, load, rule_simulation
from scoring.confirming import LIMITS, Judge
from scoring.rule_simulation import Course
from scoring.simulated_patients import Answering

ULL27 = load("ull27")
ALERT = Verdict(Finding("worsened", (), None))
WATCH = Verdict(marginal=object())  # the simulation reads no detail of either


class Accumulating:
    """The confirming rule's baseline and domain limit, with evidence carried between results.

    `step` takes the evidence so far and a fall in standard errors, and gives the new evidence.
    """

    def __init__(self, step, watch, at_once, confirm):
        self.step, self.watch, self.at_once, self.confirm = step, watch, at_once, confirm
        self.baseline, self.evidence, self.held = [], 0, []

    def falls(self, result):
        count = len(self.baseline)
        return [
            (
                sum(each.scores[scale.key] for each in self.baseline) / count
                - result.scores[scale.key]
            )
            / confirming.error_of_fall(scale, count)
            for scale in ULL27.scales
        ]

    def assess(self, result):
        if not self.baseline:
            return Verdict()
        lead, *domains = self.falls(result)
        evidence = self.step(self.evidence, lead)
        limit = self.confirm if self.held else self.at_once
        if evidence >= limit or max(domains) >= LIMITS.other_at_once:
            return ALERT
        return WATCH if evidence >= self.watch and not self.held else Verdict()

    def record(self, result, *, alerted, watched=False):
        if alerted:
            self.baseline, self.evidence = [], 0
        elif self.baseline:
            self.evidence = self.step(self.evidence, self.falls(result)[0])
        self.held.append(result)
        if not watched:
            self.baseline, self.held = [*self.baseline, *self.held][: LIMITS.baseline_results], []


def constants(**changes):
    return partial(Judge, ULL27, Rule.CONFIRM, replace(LIMITS, **changes))


def weighted_mean(so_far, fall):
    return 0.3 * so_far + 0.7 * fall


def cusum(so_far, fall):
    return max(0, so_far + fall - 0.75)


RIVALS = {
    "The confirming rule": constants(),
    "Confirm at 1.5, alert at once at 1.8": constants(confirm=1.5, lead_at_once=1.8),
    "Watch from 0.3, alert at once at 2.5": constants(watch=0.3, lead_at_once=2.5),
    "Confirm at 1": constants(confirm=1),
    "Baseline of every result, confirm at 1.5": constants(baseline_results=100, confirm=1.5),
    "Weighted mean, 0.7 on the newest": partial(Accumulating, weighted_mean, 0.5, 1.5, 0.9),
    "CUSUM, allowance 0.75": partial(Accumulating, cusum, 0.05, 1.1, 0.75),
}


def main(size):
    patients = rule_simulation.cohort(ULL27, Answering(), size, burden.SEED)
    for name, judge in RIVALS.items():
        stable = rule_simulation.false_alerts(judge, patients)
        caught = rule_simulation.caught(judge, patients, Course())
        shares = [f"{share:.0%}" for share in (stable.rechecks, *astuple(caught))]
        print(f"| {name} | {stable.alerts:.1%} | {' | '.join(shares)} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else burden.PATIENTS)
