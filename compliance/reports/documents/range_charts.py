"""The charts of one range: scale factor history, linearity and dynamic behaviour."""

from collections.abc import Iterator
from itertools import cycle

from compliance.assessment.explaining.curves import factor_history, linearity, step_chart
from compliance.assessment.explaining.scale_factors import history_of
from compliance.metrology.quantities import hertz, percent, seconds, volts
from compliance.metrology.scale_factors import change
from compliance.reports.documents.charts import (
    Axis,
    Band,
    Series,
    Shape,
    calendar_axis,
    chart,
    deviation_axis,
    linear_axis,
    logarithmic_axis,
)
from compliance.reports.documents.model import Figure
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.tested_case import TestCase

_DARK, _BLUE, _ORANGE, _RED = "#14294a", "#2f74c9", "#b06a00", "#b3261e"
_MARKS: list[tuple[str, Shape]] = [(_DARK, "diamond"), (_BLUE, "circle"), (_ORANGE, "square")]
_LEAST_STEP_REACH = 0.07


def _figure(title: str, caption: str, x: Axis, series: list[Series], bands: list[Band]) -> Figure:
    values = [value for each in series for _, value in each.points]
    y = deviation_axis([*values, *(edge for band in bands for edge in (band.low, band.high))])
    return Figure(chart(title, x, y, series, bands), title, caption)


def _history(case: RangeCase) -> Figure | None:
    tests, comparisons, components = factor_history(case)
    checks = [*comparisons.results, *components.results]
    days = [*(day for day, _ in tests), *(check.day for check in checks)]
    if len(days) < 2:
        return None
    tested = [(day.toordinal(), value) for day, value in tests]
    series, bands = [Series("Performance test", tested, _DARK, "diamond", joined=True)], []
    for (limit, results), style in (
        (comparisons, Series("Comparison", (), _BLUE, "circle")),
        (components, Series("Component", (), _ORANGE, "square")),
    ):
        met = [(each.day.toordinal(), each.deviation) for each in results if not each.failed]
        series.append(style._replace(points=met))
        if results and limit:
            bands.append(Band(f"{style.name} limit {limit}", -limit.value, limit.value))
    failed = [(each.day.toordinal(), each.deviation) for each in checks if each.failed]
    series.append(Series("Failed check", failed, _RED, "cross"))
    captions = [
        "Tests against the latest scale factor" * bool(tests),
        "comparisons against the other system" * bool(comparisons.results),
        "components against their previous value" * bool(components.results),
    ]
    caption = f"{'; '.join(filter(None, captions)).capitalize()}."
    return _figure(
        "Scale factor history", caption, calendar_axis(min(days), case.day), series, bands
    )


def _settings(case: RangeCase) -> Figure | None:
    """Small steps that add up show only against the first value."""
    history = [
        each for each in history_of(case) if each.subject != case.system.id and each.entries[1:]
    ]
    if not history:
        return None
    series = []
    for each, (colour, shape) in zip(history, cycle(_MARKS)):
        values = [entry.value for entry in each.entries]
        points = [
            (v.moment.day.toordinal(), change(v.scale_factor, values[0].scale_factor))
            for v in values
        ]
        series.append(Series(str(each), points, colour, shape, joined=True))
    x = calendar_axis(min(each.entries[0].value.moment.day for each in history), case.day)
    return _figure(
        "Components' scale factors", "Each against its first value on record.", x, series, []
    )


def _linearity(case: TestCase) -> Figure | None:
    compared, tested = linearity(case)
    if not (voltages := [voltage for voltage, _ in (*compared, *tested)]):
        return None
    series = [
        Series("Comparison", compared, _BLUE, "circle", joined=True),
        Series("Linearity test", tested, _ORANGE, "square", joined=True),
    ]
    x = linear_axis(min(case.range.lowest, *voltages), max(case.range.highest, *voltages), volts)
    caption = f"Each level against the mean of its series, on {case.test.date}."
    return _figure("Linearity", caption, x, series, [])


def _frequency_response(case: TestCase) -> Figure | None:
    response = case.test.frequency_response
    if response is None or len(response.points) < 2:
        return None
    points = sorted((point.frequency, point.deviation) for point in response.points)
    corners = sorted(response.mask, key=lambda corner: corner.frequency)
    series = [Series("Response", points, _BLUE, "circle", joined=True)]
    for side, name in enumerate(("Lower corners of the mask", "Upper corners of the mask")):
        edge = [(corner.frequency, corner.deviation[side]) for corner in corners]
        series.append(Series(name, edge, _DARK, "diamond" if side else "square"))
    frequencies = [frequency for each in series for frequency, _ in each.points]
    x = logarithmic_axis(min(frequencies), max(frequencies), hertz)
    caption = f"Against the response at the calibration, on {case.test.date}."
    return _figure("Frequency response", caption, x, series, [])


def _step_response(case: TestCase) -> Figure | None:
    if (step := step_chart(case)) is None:
        return None
    names = {"deviation_in_epoch": "Epoch", "deviation_in_tail": "Tail"}
    bands = [
        Band(
            f"Change ≤ {percent(band.limit.value)}"
            if band.of_change
            else f"{names[band.figure]} {band.limit}",
            band.low,
            band.high,
            band.span,
        )
        for band in step.bands
    ]
    times = [step.points[0][0], step.points[-1][0], *(band.span[1] for band in step.bands)]
    x = logarithmic_axis(min(times), max(times), seconds)
    y = deviation_axis([_LEAST_STEP_REACH, step.extreme, *(band.high for band in bands)])
    title = "Step response"
    drawn = chart(title, x, y, [Series("Recorded", step.points, _BLUE, joined=True)], bands)
    return Figure(drawn, title, f"Against its reference level, from the trace of {case.test.date}.")


def charts_of(case: RangeCase) -> Iterator[Figure]:
    figures = [_history(case), _settings(case)]
    if isinstance(case, TestCase):
        figures += [_linearity(case), _frequency_response(case), _step_response(case)]
    return filter(None, figures)
