"""Draws the results of invented patients, for `scoring.burden`."""

import math
import random
from dataclasses import dataclass

from scoring.confirming import lead_scale, recheck_days, standard_error
from scoring.instrument import Instrument, Scale
from scoring.scores import Result, score

DAYS_BETWEEN_SCREENINGS = 90
# Not published. The `noise` of the ULL-27's global scale rests on the same assumption.
ERROR_CORRELATION = 0.5
# Standard deviations, as shares of a scale's range: between patients, and between one's items.
_PATIENT_SPREAD = 0.2
_ITEM_SPREAD = 0.2


@dataclass(frozen=True)
class Answering:
    """How patients' results stray from their true level.

    `persistence` is the correlation between the errors of two screenings in a row. With
    `whole_answers_around`, each item gets a whole answer within its range, and that is the
    cohort's mean level, from 0 (worst) to 1 (best).
    """

    error_size: float = 1  # as a multiple of the published error
    persistence: float = 0
    whole_answers_around: float | None = None
    rechecks_missed: float = 0


class SimulatedPatient:
    """One patient, whose errors are drawn in advance so that every rule meets the same ones."""

    def __init__(
        self, instrument: Instrument, answering: Answering, screenings: int, chance: random.Random
    ) -> None:
        lead = lead_scale(instrument)
        assert lead is not None, "only a scale with known noise can be simulated"
        self._instrument, self._answering, self._lead = instrument, answering, lead
        noisy = [scale for scale in instrument.scales if scale.noise]
        domains = [scale for scale in noisy if scale.key in lead.needs]
        self._lead_is_derived = sorted(n for s in domains for n in s.items) == sorted(lead.items)
        self._scales = domains if self._lead_is_derived else noisy
        self._errors = self._draw_errors(screenings, chance)
        self.misses_recheck = [
            chance.random() < answering.rechecks_missed for _ in range(screenings)
        ]
        self._item_levels: dict[int, float] = {}
        if answering.whole_answers_around is not None:
            level = chance.gauss(answering.whole_answers_around, _PATIENT_SPREAD)
            self._item_levels = {
                item.number: chance.gauss(min(level, 1), _ITEM_SPREAD) for item in instrument.items
            }

    def result(self, screening: int, fall: float, *, recheck: bool = False) -> Result:
        """Answer a screening, or its re-check, when truly down by `fall` on the lead scale."""
        errors = self._errors[2 * screening + int(recheck)]
        # Changes are shares of each scale's range, and a rise is for the better.
        changes = {
            scale.key: error * standard_error(scale) / _span(scale) - fall / _span(self._lead)
            for scale, error in zip(self._scales, errors, strict=True)
        }
        if self._item_levels:
            return score(self._instrument, self._answers(changes))
        scores: dict[str, float | None] = {
            scale.key: _score_at(scale, 0.5 + changes[scale.key]) for scale in self._scales
        }
        if self._lead_is_derived:
            total = sum(changes[scale.key] * len(scale.items) for scale in self._scales)
            scores[self._lead.key] = _score_at(self._lead, 0.5 + total / len(self._lead.items))
        return Result(scores)

    def _answers(self, changes: dict[str, float]) -> dict[int, int | None]:
        answers: dict[int, int | None] = {}
        for scale in self._scales:
            for item in map(self._instrument.item, scale.items):
                level = min(max(self._item_levels[item.number] + changes[scale.key], 0), 1)
                steps = round(level * (item.high - item.low))
                best_is_high = item.higher_is_better
                answers[item.number] = item.low + steps if best_is_high else item.high - steps
        return answers

    def _draw_errors(self, screenings: int, chance: random.Random) -> list[list[float]]:
        """Draw each scale's error, in standard errors, at each screening and then its re-check."""
        size, persistence = self._answering.error_size, self._answering.persistence
        to_recheck = min(recheck_days(self._instrument) / DAYS_BETWEEN_SCREENINGS, 1)
        carried = [0, *[persistence**to_recheck, persistence ** (1 - to_recheck)] * screenings]
        own_part = math.sqrt(1 - ERROR_CORRELATION)
        drawn, errors = [], [0.0] * len(self._scales)
        for kept in carried[:-1]:
            shared = chance.gauss() * math.sqrt(ERROR_CORRELATION)
            fresh = size * math.sqrt(1 - kept**2)
            errors = [kept * old + fresh * (shared + own_part * chance.gauss()) for old in errors]
            drawn.append(errors)
        return drawn


def _span(scale: Scale) -> float:
    return scale.high - scale.low


def _score_at(scale: Scale, level: float) -> float:
    """Turn a level, from 0 (worst) to 1 (best), into a score. It may lie outside the range."""
    return scale.low + _span(scale) * (level if scale.higher_is_better else 1 - level)
