"""The points and limits that the charts of a range show. Deviations are fractions."""

import math
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Status
from compliance.engine.limits import Limit
from compliance.engine.measures import Measure
from compliance.engine.rules import Rule
from compliance.metrology.scale_factors import change, mean
from compliance.records.sections.record import VoltageType
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.checks import check_component_change, check_difference
from compliance.standards.iec60060_2.measures.impulses import step_deviation
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.timeline import JudgedCheck
from compliance.standards.iec60060_2.traces.figures import step_curve
from compliance.waveforms.epochs import reference_epoch, tail_span

Point = tuple[float, float]

_STEP_SLICES = 240
_DECADES_BEFORE_THE_EPOCH = 1.5


class CheckPoint(NamedTuple):
    day: date
    deviation: float
    failed: bool


class CheckSeries(NamedTuple):
    limit: Limit | None
    results: list[CheckPoint]


class FactorHistory(NamedTuple):
    tests: list[tuple[date, float]]
    """Since the system was last changed: each assigned scale factor against the latest."""
    comparisons: CheckSeries
    components: CheckSeries


def judged_checks(case: RangeCase) -> list[JudgedCheck]:
    timeline = case.evaluator.timeline(case.system, case.range, case.polarity)
    return [check for check in timeline.checks if check.day <= case.day]


def _tightest(rules: Sequence[Rule]) -> Limit | None:
    return min((rule.limit for rule in rules if rule.limit), key=lambda x: x.value, default=None)


def _check_series(case: RangeCase, measure: Measure) -> CheckSeries:
    rules = case.rules.measuring(measure)
    names = {rule.id for rule in rules}
    results = [
        CheckPoint(check.day, finding.value, finding.status is Status.FAIL)
        for check in judged_checks(case)
        for finding in check.findings
        if finding.rule in names and finding.value is not None
    ]
    return CheckSeries(_tightest(rules), results)


def factor_history(case: RangeCase) -> FactorHistory:
    factors = case.scale_factors
    return FactorHistory(
        [(day, change(value, factors[-1][1])) for day, value in factors],
        _check_series(case, check_difference),
        _check_series(case, check_component_change),
    )


def _about_their_mean(points: list[Point]) -> list[Point]:
    if len(points) < 2:
        return []
    centre = mean([value for _, value in points])
    return sorted((voltage, change(value, centre)) for voltage, value in points)


def linearity(case: TestCase) -> tuple[list[Point], list[Point]]:
    """The deviations by voltage in the comparison (5.2.1.2) and the linearity test (5.3.1)."""
    tested = case.test.linearity.levels if case.test.linearity else ()
    return (
        _about_their_mean([(each.voltage, each.scale_factor) for each in case.calibration.levels]),
        _about_their_mean([(each.voltage, each.ratio) for each in tested]),
    )


class StepBand(NamedTuple):
    figure: str
    limit: Limit
    span: tuple[float, float]
    low: float
    high: float
    of_change: bool = False
    """The limit is on the highest less the lowest value, so the band is centred on them."""


class StepChart(NamedTuple):
    points: list[Point]
    bands: list[StepBand]
    extreme: float
    """The largest deviation from the start of the reference level epoch on."""


def _thinned(points: list[Point]) -> list[Point]:
    """The lowest and the highest of each slice of logarithmic time, so that no spike is lost."""
    start, length = points[0][0], math.log(points[-1][0] / points[0][0])
    slices: dict[int, list[Point]] = {}
    for point in points:
        index = int(_STEP_SLICES * math.log(point[0] / start) / length)
        slices.setdefault(index, []).append(point)
    extremes = {pick(part, key=lambda p: p[1]) for part in slices.values() for pick in (min, max)}
    return sorted(extremes)


def step_chart(case: TestCase) -> StepChart | None:
    """The recorded step response, if any, with the bands of C.2.10, 8.3.2 and 9.3.2."""
    if (curve := step_curve(case)) is None or case.range.epoch is None:
        return None

    epoch, t2_max = case.range.epoch, case.range.t2_max
    is_switching = case.range.voltage_type is VoltageType.SWITCHING
    spans = {"deviation_in_epoch": reference_epoch(epoch)}
    if t2_max:
        spans["deviation_in_tail"] = tail_span(epoch, t2_max, switching=is_switching)
    epoch_start, end = spans["deviation_in_epoch"][0], max(last for _, last in spans.values())
    start = epoch_start / 10**_DECADES_BEFORE_THE_EPOCH
    samples = zip(curve[0].tolist(), curve[1].tolist(), strict=True)
    points = [(time, change(value, 1)) for time, value in samples if start <= time <= end]
    if len(points) < 2:
        return None
    bands = []
    for figure, span in spans.items():
        rules = case.rules.measuring(step_deviation)
        limit = _tightest([rule for rule in rules if rule.parameters["figure"] == figure])
        if limit is None:
            continue
        band = StepBand(figure, limit, span, -limit.value, limit.value)
        if is_switching and figure == "deviation_in_tail":
            inside = [value for time, value in points if span[0] <= time <= span[1]] or [0]
            low = (min(inside) + max(inside) - limit.value) / 2
            band = band._replace(low=low, high=low + limit.value, of_change=True)
        bands.append(band)
    extreme = max((abs(value) for time, value in points if time >= epoch_start), default=0)
    return StepChart(_thinned(points), bands, extreme)


def variance_shares(standards: Sequence[float]) -> list[float]:
    """What each standard uncertainty adds to the combined variance."""
    combined = math.hypot(*standards)
    return [(each / combined) ** 2 if combined else 0 for each in standards]
