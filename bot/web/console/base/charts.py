"""Where a chart's marks go. Across is a percentage, so that text keeps its size on a phone."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime

from flask import Flask

from bot.care.reports.trends import Column
from scoring import Scale

_TOP, _FOOT = 24, 26  # pixels above and below the plot
_LEFT, _RIGHT = 7.0, 94.0


@dataclass
class Point:
    x: float
    y: float
    score: float | None
    at: datetime
    column: Column
    alerted: bool
    shows_value: bool = False
    shows_date: bool = False


@dataclass(frozen=True)
class Series:
    """`ticks` are (value, y). `zone` is the top and height of the positive side of the cut-off."""

    height: int
    points: list[Point]
    ticks: list[tuple[float, float]]
    cutoff: float | None
    zone: tuple[float, float] | None


def install(app: Flask) -> None:
    app.jinja_env.globals.update(line_chart=line)


def line(
    scale: Scale, columns: Sequence[Column], alerted: Collection[tuple[int, str]], height: int
) -> Series:
    """`columns` are newest first. `alerted` holds each alert's screening id and scale."""
    scored = [
        (column.screening.closed_at or column.screening.opened_at, value, column)
        for column in reversed(columns)
        if (value := _plotted(scale, column)) is not None
    ]
    values = [value for _, value, _ in scored]
    low, high = min([scale.low, *values]), _top(scale, values)

    def y(value: float) -> float:
        return round(_TOP + (height - _TOP - _FOOT) * (high - value) / (high - low), 1)

    def x(at: datetime) -> float:
        whole = scored[-1][0] - scored[0][0]
        return round(_LEFT + (_RIGHT - _LEFT) * ((at - scored[0][0]) / whole if whole else 0.5), 2)

    points = [
        Point(
            x(at),
            y(value),
            column.scores[scale.key].value,
            at,
            column,
            (column.screening.id, scale.key) in alerted,
        )
        for at, value, column in scored
    ]
    for point in _spaced(points, 11):
        point.shows_value = True
    for point in _spaced(points, 28):
        point.shows_date = True
    steps = 4 if height > 150 else 2
    ticks = [low + (high - low) * step / steps for step in range(steps + 1)]
    cutoff = zone = None
    if scale.cutoff is not None:
        cutoff, worst = y(scale.cutoff), y(low if scale.higher_is_better else high)
        zone = min(cutoff, worst), round(abs(cutoff - worst), 1)
    return Series(height, points, [(tick, y(tick)) for tick in ticks], cutoff, zone)


def _plotted(scale: Scale, column: Column) -> float | None:
    """A screen that is positive on too few answers to score is shown at the cut-off."""
    value = column.scores[scale.key].value
    return scale.cutoff if value is None and column.screening.positive else value


def _top(scale: Scale, values: Sequence[float]) -> float:
    """A cut-off near the foot of a long scale needs the room more than the empty top does."""
    if scale.cutoff is None or scale.higher_is_better or scale.low:
        return max([scale.high, *values])
    return min(scale.high, 20 * math.ceil(max([2 * scale.cutoff, *values]) / 20))


def _spaced(points: Sequence[Point], gap: float) -> Iterator[Point]:
    """Those that have room for a label, starting from the newest."""
    last = math.inf
    for point in reversed(points):
        if last - point.x >= gap:
            last = point.x
            yield point
