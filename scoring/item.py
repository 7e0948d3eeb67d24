"""One item of an instrument, apart from its words."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Item:
    """One question. `topic` labels it for staff; `optional` offers the patient a skip."""

    number: int
    low: int
    high: int
    topic: str
    optional: bool = False
    region: str | None = None
    higher_is_better: bool = False
