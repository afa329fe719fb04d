"""Small charts as plain SVG, which a browser and the PDF draw alike."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal, NamedTuple

from compliance.metrology.quantities import show_number
from compliance.reports.characters import legible
from compliance.reports.documents.templating import environment

Point = tuple[float, float]
Shape = Literal["", "circle", "square", "diamond", "cross"]

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 440, 58, 424, 8, 168
_LEGEND_TOP, _LEGEND_LINE, _LETTER = 202, 16, 6.4
_MOST_TICKS = 6


class Series(NamedTuple):
    name: str
    points: Sequence[Point]
    colour: str
    shape: Shape = ""
    joined: bool = False


class Band(NamedTuple):
    """What a limit allows."""

    name: str
    low: float
    high: float
    span: tuple[float, float] | None = None
    """None for the whole width."""


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    logarithmic: bool = False

    def share(self, value: float) -> float:
        """How far along the axis `value` lies; one that is off it stays just off it."""
        scale = math.log10 if self.logarithmic else float
        share = (scale(value) - scale(self.low)) / (scale(self.high) - scale(self.low))
        return min(max(share, -0.2), 1.2)


def linear_axis(low: float, high: float, label: Callable[[float], str]) -> Axis:
    margin = (high - low) * 0.08 or abs(high) * 0.1 or 1
    low, high = low - margin, high + margin
    decade = 10.0 ** math.floor(math.log10((high - low) / _MOST_TICKS))
    step = next(m * decade for m in (1, 2, 5, 10, 20) if (high - low) / (m * decade) <= _MOST_TICKS)
    steps = range(math.ceil(low / step), math.floor(high / step) + 1)
    return Axis(low, high, [(n * step, label(n * step)) for n in steps])


def deviation_axis(values: Sequence[float]) -> Axis:
    """An axis of fractions, with zero in the middle."""
    reach = max([1e-6, *map(abs, values)]) * 1.05
    scale, unit = (1e6, "ppm") if reach < 1e-4 else (100, "%")

    def label(value: float) -> str:
        return (
            f"{'+' if value > 0 else '−'}{show_number(abs(value) * scale)} {unit}" if value else "0"
        )

    return linear_axis(-reach, reach, label)


def logarithmic_axis(low: float, high: float, label: Callable[[float], str]) -> Axis:
    low, high = low / 1.15, high * 1.15
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    steps = (1, 2, 5) if high / low < 100 else (1,)
    values = [v for n in decades for m in steps if low <= (v := m * 10.0**n) <= high]
    values = values[:: math.ceil(len(values) / _MOST_TICKS) or 1] or [math.sqrt(low * high)]
    return Axis(low, high, [(value, label(value)) for value in values], logarithmic=True)


def calendar_axis(first: date, last: date) -> Axis:
    """An axis of days as their ordinals, with ticks on the first of a month."""
    margin = max((last - first).days * 0.04, 20)
    low, high = first.toordinal() - margin, last.toordinal() + margin
    months = (high - low) / 30.4
    step = next(
        (n for n in (1, 2, 3, 6, 12, 24, 60, 120) if months / n <= 5), int(months / 60) * 12
    )
    counts = range(first.year * 12 // step * step, (last.year + 1) * 12, step)
    days = (date(count // 12, count % 12 + 1, 1) for count in counts if count >= 12)
    ticks = [(day.toordinal(), str(day)[: 4 if step >= 12 else 7]) for day in days]
    return Axis(low, high, [tick for tick in ticks if low <= tick[0] <= high])


def _legend(names: Sequence[str]) -> list[Point]:
    places: list[Point] = []
    x, y = 12.0, _LEGEND_TOP
    for name in names:
        width = 34 + _LETTER * len(name)
        if places and x + width > _WIDTH + 14:
            x, y = 12.0, y + _LEGEND_LINE
        places.append((round(x), y))
        x += width
    return places


def chart(
    title: str, x: Axis, y: Axis, series: Sequence[Series], bands: Sequence[Band] = ()
) -> str:
    def across(value: float) -> float:
        return round(_LEFT + x.share(value) * (_RIGHT - _LEFT), 1)

    def down(value: float) -> float:
        return round(_BOTTOM - y.share(value) * (_BOTTOM - _TOP), 1)

    series = [each for each in series if each.points]
    places = _legend([*(each.name for each in series), *(band.name for band in bands)])
    drawn = (
        environment()
        .get_template("chart.svg")
        .render(
            title=title,
            width=_WIDTH,
            height=places[-1][1] + 10,
            left=_LEFT,
            right=_RIGHT,
            top=_TOP,
            bottom=_BOTTOM,
            x_ticks=[(across(value), label) for value, label in x.ticks],
            y_ticks=[(down(value), label, value == 0) for value, label in y.ticks],
            series=[
                (each, [(across(a), down(b)) for a, b in each.points], place)
                for each, place in zip(series, places, strict=False)
            ],
            bands=[
                (
                    band.name,
                    *map(across, band.span or (x.low, x.high)),
                    down(band.high),
                    down(band.low),
                    place,
                )
                for band, place in zip(bands, places[len(series) :], strict=True)
            ],
        )
    )
    return legible(drawn)
