"""Limb volume from tape measurements."""

import math
from collections.abc import Sequence
from itertools import pairwise

from scoring.errors import ScoringError

# The lowest difference between the arms, in whole millilitres, of each grade in the ULL-27 report.
_GRADES = ((801, "IV"), (500, "III"), (300, "II"), (150, "I"))


def limb_volume(circumferences_cm: Sequence[float], spacing_cm: float) -> float:
    """Millilitres in a limb measured at even steps, taken as a stack of truncated cones."""
    if len(circumferences_cm) < 2:
        raise ScoringError("A volume needs at least two circumferences.")
    if not all(0 < length < math.inf for length in (*circumferences_cm, spacing_cm)):
        raise ScoringError("Each circumference, and the distance between them, must be above 0.")
    squares = sum(a * a + a * b + b * b for a, b in pairwise(circumferences_cm))
    return spacing_cm * squares / (12 * math.pi)


def volume_grade(difference_ml: float) -> str | None:
    """The grade, I to IV, of how much larger the affected arm is. None under 150 ml."""
    if not math.isfinite(difference_ml):
        raise ScoringError("The difference in volume must be a number.")
    whole = math.floor(difference_ml + 0.5)
    return next((grade for lowest, grade in _GRADES if whole >= lowest), None)
