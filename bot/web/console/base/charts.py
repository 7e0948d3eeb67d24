"""Where a chart's marks go. Across is a percentage, so that text keeps its size on a phone."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby, pairwise

from flask import Flask

from bot.care.follow_ups import measurements
from bot.care.follow_ups.measurements import Measured
from bot.care.reports.trends import Column
from bot.web.console.base.template_filters import local
from scoring import Scale

_TOP, _FOOT = 24, 26  # pixels above and below the plot
_LEFT, _RIGHT = 9.0, 91.0
# The room, as a percentage of the width, that a mark, a figure and a date need.
_MARK_ROOM, _VALUE_ROOM, _DATE_ROOM = 6.0, 5.9, 29.0


@dataclass
class Point:
    x: float
    y: float
    value: float | None
    at: datetime
    column: Column | None = None
    alerted: bool = False
    shows_value: bool = False
    shows_date: bool = False


@dataclass(frozen=True)
class Zone:
    """A stretch of results that were judged by one cut-off, with its positive side shaded."""

    cutoff: float
    left: float
    right: float
    line: float
    top: float
    height: float


@dataclass(frozen=True)
class ScoreChart:
    height: int
    ticks: list[tuple[float, float]]  # value, y
    points: list[Point]
    zones: list[Zone]


@dataclass(frozen=True)
class VolumeChart:
    """One line for the difference between the limbs, or else one for each limb's volume."""

    height: int
    ticks: list[tuple[float, float]]
    lines: dict[str, list[Point]]


def install(app: Flask) -> None:
    app.jinja_env.globals.update(score_chart=scores, volume_chart=volumes)


def scores(
    scale: Scale,
    columns: Sequence[Column],
    alerted: Collection[tuple[int, str]],
    height: int,
    also: Sequence[datetime] = (),
) -> ScoreChart:
    """Lay out one scale's results, given newest first.

    `alerted` holds each alert's screening id and scale. The time axis also covers the moments in
    `also`, so that it lines up with another chart's.
    """
    scored = [
        (column, value)
        for column in reversed(columns)
        if (value := _plotted(scale, column)) is not None
    ]
    values = [value for _, value in scored]
    cutoffs = [None if scale.cutoff is None else column.cutoff for column, _ in scored]
    low, high = min([scale.low, *values]), _top(scale, values, cutoffs)
    y = _vertical(low, high, height)
    points = [
        Point(
            x,
            y(value),
            column.scores[scale.key].value,
            column.at,
            column,
            (column.screening.id, scale.key) in alerted,
        )
        for x, (column, value) in zip(_across([c.at for c, _ in scored], also), scored, strict=True)
    ]
    _label(points, _VALUE_ROOM if high < 100 and all(v % 1 == 0 for v in values) else 11)
    zones = list(_zones(points, cutoffs, y, y(low if scale.higher_is_better else high)))
    return ScoreChart(height, _ticks(low, high, 4 if height > 150 else 2, y), points, zones)


def volumes(history: Sequence[Measured], height: int, also: Sequence[datetime] = ()) -> VolumeChart:
    """Lay out the measurements, given oldest first, that compare with the latest one."""
    latest = history[-1]
    if latest.volumes.percent is None:
        way = measurements.method(latest.measurement)
        alike = [each for each in history if measurements.method(each.measurement) == way]
        names = ["left", "right"]
    else:
        limb = latest.measurement.limb, latest.measurement.affected_side
        alike = [e for e in history if (e.measurement.limb, e.measurement.affected_side) == limb]
        names = ["percent"]
    moments = [each.measurement.taken_at for each in alike]
    placed = list(zip(_across(moments, also), moments, alike, strict=True))
    figures = {
        name: [
            (x, at, value)
            for x, at, each in placed
            if (value := getattr(each.volumes, name)) is not None
        ]
        for name in names
    }
    values = [value for line in figures.values() for _, _, value in line]
    step = 10 if "percent" in figures else 200
    low = step * math.floor(min([0, *values] if "percent" in figures else values) / step)
    high = max(low + step, step * math.ceil(max(values) / step))
    y = _vertical(low, high, height)
    lines = {
        name: [Point(x, y(value), value, at) for x, at, value in line]
        for name, line in figures.items()
        if line
    }
    for points in lines.values():
        _label(points, 16)
    return VolumeChart(height, _ticks(low, high, 2, y), lines)


def _vertical(low: float, high: float, height: int) -> Callable[[float], float]:
    return lambda value: round(_TOP + (height - _TOP - _FOOT) * (high - value) / (high - low), 1)


def _ticks(
    low: float, high: float, steps: int, y: Callable[[float], float]
) -> list[tuple[float, float]]:
    values = (low + (high - low) * step / steps for step in range(steps + 1))
    return [(value, y(value)) for value in values]


def _across(moments: Sequence[datetime], also: Sequence[datetime]) -> list[float]:
    """Place moments by their day, then move apart any that would hide one another."""
    if not moments:
        return []
    days = [local(at).toordinal() for at in (*moments, *also)]
    first, whole = min(days), max(days) - min(days)
    places = [
        _LEFT + (_RIGHT - _LEFT) * ((day - first) / whole if whole else 0.5)
        for day in days[: len(moments)]
    ]
    room = min(_MARK_ROOM, (_RIGHT - _LEFT) / len(places))
    for index in range(1, len(places)):
        places[index] = max(places[index], places[index - 1] + room)
    places[-1] = min(places[-1], _RIGHT)
    for index in reversed(range(len(places) - 1)):
        places[index] = min(places[index], places[index + 1] - room)
    return [round(place, 2) for place in places]


def _label(points: Sequence[Point], value_room: float) -> None:
    """Choose the points that have room for a figure or a date, starting from the newest."""
    value_at = date_at = math.inf
    days = set()
    for point in reversed(points):
        if value_at - point.x >= value_room:
            point.shows_value, value_at = True, point.x
        day = local(point.at).date()
        if date_at - point.x >= _DATE_ROOM and day not in days:
            point.shows_date, date_at = True, point.x
            days.add(day)


def _zones(
    points: Sequence[Point],
    cutoffs: Sequence[float | None],
    y: Callable[[float], float],
    worst: float,
) -> Iterator[Zone]:
    edges = [0, *(round((one.x + other.x) / 2, 2) for one, other in pairwise(points)), 100]
    start = 0
    for cutoff, run in groupby(cutoffs):
        end = start + len(list(run))
        if cutoff is not None:
            line = y(cutoff)
            shaded = min(line, worst), round(abs(line - worst), 1)
            yield Zone(cutoff, edges[start], edges[end], line, *shaded)
        start = end


def _plotted(scale: Scale, column: Column) -> float | None:
    """Return the score. A screen that is positive on too few answers is put at the cut-off."""
    value = column.scores[scale.key].value
    if value is None and column.screening.positive and scale.cutoff is not None:
        return scale.cutoff if column.cutoff is None else column.cutoff
    return value


def _top(scale: Scale, values: Sequence[float], cutoffs: Sequence[float | None]) -> float:
    """Choose the top of the axis. A low cut-off needs the room more than an empty top does."""
    if scale.cutoff is None or scale.higher_is_better or scale.low:
        return max([scale.high, *values])
    highest = max(filter(None, cutoffs), default=scale.cutoff)
    return min(scale.high, 20 * max(1, math.ceil(max([2 * highest, *values]) / 20)))
