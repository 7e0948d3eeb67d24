"""Trains the concern model on the model-labelled remarks beside this file.

    python -m tests.dialogue.reading.train

It is logistic regression by seeded gradient descent. The threshold is set by four-fold
cross-validation, so that `ORDINARY_SHARE` of ordinary remarks would be given priority.
It prints the cross-validated counts, beside those for a plain list of worrying words.
"""

import math
import random
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from bot.dialogue.reading import concern
from bot.dialogue.reading.language import own_first, readings_of
from bot.dialogue.reading.matcher import Names
from bot.dialogue.reading.red_flags import red_flags
from bot.dialogue.reading.tokens import fold, split
from tests.dialogue.reading.measure import load

HERE = Path(__file__).parent
ORDINARY_SHARE = 0.09
FOLDS, EPOCHS, RATE, DECAY = 4, 10, 0.6, 2e-4
SMALLEST_WEIGHT = 0.1


@dataclass(frozen=True)
class Example:
    features: frozenset
    worrying: bool
    self_harm: bool
    flagged: bool
    representative: bool  # as against written to test one rule


def load_remarks(path):
    """Lines of `label | text` under a heading such as [en], as (language, label, text)."""
    language, remarks = None, []
    for line in Path(path).read_text(encoding="utf-8").splitlines():
        if line.startswith("["):
            language = line.strip()[1:-1]
        elif line.strip() and not line.startswith("#"):
            label, _, text = line.partition("|")
            remarks.append((language, label.strip(), text.strip()))
    return remarks


def example(language, label, text, representative=True):
    messages = [each for _, each in readings_of(split(fold(text)), own_first(language), Names())]
    features, flagged = frozenset(concern.features(messages[0])), bool(red_flags(messages)[0])
    return Example(features, label != "ordinary", label == "self_harm", flagged, representative)


def examples():
    found = [example(*remark) for remark in load_remarks(HERE / "remarks.txt")]
    for case in load(HERE / "replies.txt"):
        if case.required:
            label = "self_harm" if "self_harm" in case.required else "medical"
            found.append(example(case.language, label, case.text, False))
        elif not case.allowed and case.outcomes.isdisjoint({"death", "reaction", "auto_reply"}):
            found.append(example(case.language, "ordinary", case.text, False))
    return found


def fit(data, target):
    """AdaGrad, over the features that are seen at least twice."""
    counts = Counter(name for each in data for name in each.features)
    rows = [
        (sorted(n for n in each.features if counts[n] > 1), concern.scale(each.features), each)
        for each in data
    ]
    weights, squares = defaultdict(float), defaultdict(lambda: 1e-3)
    chance = random.Random(1)
    for _ in range(EPOCHS):
        chance.shuffle(rows)
        for names, scale, each in rows:
            score = weights[concern.BIAS] + sum(weights[name] for name in names) / scale
            error = 1 / (1 + math.exp(-max(min(score, 30), -30))) - target(each)
            for name in (*names, concern.BIAS):
                step = error if name == concern.BIAS else error / scale + DECAY * weights[name]
                squares[name] += step * step
                weights[name] -= RATE * step / math.sqrt(squares[name])
    return weights


def cross_validated(data):
    """Each representative example, with its score from a model that never saw it."""
    scored = []
    for fold_number in range(FOLDS):
        held = {at for at, each in enumerate(data) if each.representative}
        held = {at for at in held if at % FOLDS == fold_number}
        weights = fit([e for at, e in enumerate(data) if at not in held], lambda e: e.worrying)
        table = {name: (weight, 0) for name, weight in weights.items()}
        scored += [(concern.score(data[at].features, table, 0), data[at]) for at in sorted(held)]
    return scored


def report(name, judged):
    worrying = [marked or each.flagged for marked, each in judged if each.worrying]
    ordinary = [marked and not each.flagged for marked, each in judged if not each.worrying]
    print(f"{name}: {sum(worrying)} of {len(worrying)} worrying texts flagged or given priority;")
    print(f"  {sum(ordinary)} of {len(ordinary)} ordinary ones given priority")


def main():
    data = examples()
    scored = cross_validated(data)
    ordinary = sorted((s for s, e in scored if not e.worrying and not e.flagged), reverse=True)
    threshold = ordinary[round(ORDINARY_SHARE * len(ordinary))]
    report("Model", [(score > threshold, each) for score, each in scored])
    listed = {"@worrying_sign", "@despair"}
    report("Word list", [(bool(listed & each.features), each) for _, each in scored])
    report("Red flags alone", [(False, each) for _, each in scored])
    worry = fit(data, lambda each: each.worrying)
    harm = fit([each for each in data if each.worrying], lambda each: each.self_harm)
    worry[concern.BIAS] -= threshold
    lines = [
        f"{name}\t{worry[name]:.2f}\t{harm[name]:.2f}\n"
        for name in sorted(worry)
        if name == concern.BIAS or max(abs(worry[name]), abs(harm[name])) >= SMALLEST_WEIGHT
    ]
    concern.WEIGHTS.write_text("feature\tworry\tself-harm\n" + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
