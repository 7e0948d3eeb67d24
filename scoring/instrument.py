"""What an instrument is made of: items, scales and their thresholds."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from scoring.errors import ScoringError
from scoring.item import Item
from scoring.official_form import OfficialForm
from scoring.wording import Wording

# Scores are ratios of small whole numbers, so two that differ by less than this are equal.
TOLERANCE = 1e-9

REGIONS = ("foot", "ankle", "lower_leg", "upper_leg", "buttocks", "hip", "abdomen", "genital")

Method = Literal["sum", "mean", "percent", "products", "filled-sum", "table"]
Overrides = Mapping[str, Mapping[str, float | None]]


@dataclass(frozen=True)
class Band:
    """A named range of whole scores, both ends included."""

    low: int
    high: int
    name: str


@dataclass(frozen=True)
class Scale:
    """One score, how it is worked out, and when it matters.

    A screen is positive at `cutoff` or worse. A change for the worse of `worsening` or more raises
    an alert. `noise` is the smallest change that a retest alone explains less than 5% of the time;
    it is always our own derivation from published figures.
    """

    key: str
    name: str
    higher_is_better: bool
    low: float
    high: float
    items: tuple[int, ...]
    method: Method
    min_answered: int
    needs: tuple[str, ...] = ()
    cutoff: float | None = None
    cutoff_published: bool = False
    borderline_within: float = 0
    worsening: float | None = None
    worsening_published: bool = False
    worsens_only_while_positive: bool = False
    noise: float | None = None
    bands: tuple[Band, ...] = ()

    @property
    def direction(self) -> str:
        return "higher is better" if self.higher_is_better else "higher is worse"

    def worse_by(self, score: float, other: float) -> float:
        """How much worse `score` is than `other`; negative when it is better."""
        return other - score if self.higher_is_better else score - other

    def reaches_cutoff(self, score: float) -> bool:
        return self.cutoff is not None and self.worse_by(score, self.cutoff) >= -TOLERANCE

    def band(self, score: float | None) -> str | None:
        """The name of the band that holds the score, rounded half up."""
        if score is None:
            return None
        whole = math.floor(score + 0.5 + TOLERANCE)
        return next((band.name for band in self.bands if band.low <= whole <= band.high), None)

    def with_thresholds(self, values: Mapping[str, float | None]) -> Scale:
        """A copy with another `cutoff` or `worsening`. None switches that rule off."""
        scale = self
        for name, value in values.items():
            self._check_threshold(name, value)
            if name == "cutoff" and value != self.cutoff:
                scale = replace(scale, cutoff=value, cutoff_published=False)
            elif name == "worsening" and value != self.worsening:
                scale = replace(scale, worsening=value, worsening_published=False)
        return scale

    def _check_threshold(self, name: str, value: object) -> None:
        if name not in ("cutoff", "worsening"):
            raise ScoringError(f"A threshold is 'cutoff' or 'worsening', not {name!r}.")
        if value is None:
            return
        subject = f"The {name} of {self.key!r}"
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ScoringError(f"{subject} must be a number.")
        span = self.high - self.low
        if name == "worsening" and not 0 < value <= span:
            raise ScoringError(f"{subject} must be above 0 and at most {span:g}.")
        if name == "cutoff" and not self.low <= value <= self.high:
            raise ScoringError(f"{subject} must be from {self.low:g} to {self.high:g}.")
        if name == "cutoff" and value == (self.high if self.higher_is_better else self.low):
            raise ScoringError(f"{subject} cannot be {value:g}: every screen would be positive.")


@dataclass(frozen=True)
class Instrument:
    """A questionnaire's structure and scoring. The headline scale comes first.

    `wordings` holds the wording that comes with it, by language. `permission` says what a clinic
    must load, and from whom. `notice` is a copyright notice that every wording must carry.
    """

    key: str
    name: str
    source: str
    owner: str
    permission: str
    recall_days: int | None
    items: tuple[Item, ...]
    scales: tuple[Scale, ...]
    wordings: Mapping[str, Wording] = field(default_factory=dict, hash=False)
    notice: str = ""
    form: OfficialForm = field(default_factory=OfficialForm)

    @property
    def has_cutoff(self) -> bool:
        return any(scale.cutoff is not None for scale in self.scales)

    @property
    def needs_table(self) -> bool:
        """Whether a score comes from a conversion table that is loaded with the wording."""
        return any(scale.method == "table" for scale in self.scales)

    def item(self, number: int) -> Item:
        if not 1 <= number <= len(self.items):
            raise ScoringError(f"{self.key} has items 1 to {len(self.items)}, not {number}.")
        return self.items[number - 1]

    def scale(self, key: str) -> Scale:
        for scale in self.scales:
            if scale.key == key:
                return scale
        known = ", ".join(scale.key for scale in self.scales)
        raise ScoringError(f"{self.key} has no scale {key!r}. Its scales are: {known}.")

    def with_thresholds(self, overrides: Overrides) -> Instrument:
        """A copy with a clinic's thresholds, such as `{"total": {"cutoff": 6}}`."""
        changed = {key: self.scale(key).with_thresholds(new) for key, new in overrides.items()}
        return replace(self, scales=tuple(changed.get(scale.key, scale) for scale in self.scales))
