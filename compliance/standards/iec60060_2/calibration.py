"""The assigned scale factor of a performance test, and the terms of U_cal (5.2, 5.10.2)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from compliance.metrology.limits import at_least, reaches
from compliance.metrology.quantities import volts
from compliance.metrology.scale_factors import change, largest_deviation, mean
from compliance.records.configuration import Configuration
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.performance_tests import TailChopped
from compliance.records.sections.scale_factors import Method, ScaleFactor
from compliance.records.sections.systems import Kind, Range
from compliance.records.sections.uncertainties import Stated
from compliance.standards.iec60060_2.budget import (
    SystemBudget,
    Term,
    bounded,
    certified,
    further,
    largest_scatter,
    scatter,
)
from compliance.standards.iec60060_2.manifest import BudgetEntry
from compliance.wording import continued


class ComparedLevel(NamedTuple):
    voltage: float
    scale_factor: float
    relative_std_dev: float | None
    n: int | None
    source: Source
    reached: tuple[float, float]
    """The lowest and the highest voltage that was applied, or aimed at."""


@dataclass(frozen=True)
class Calibration:
    """What a performance test says of the scale factor by itself, whatever it relied on."""

    record: ScaleFactor | None
    value: float | None = None
    span: tuple[float, float] | None = None
    """The voltages over which the scale factor was determined."""
    levels: tuple[ComparedLevel, ...] = ()
    tolerance: float = 0
    """That within which it reaches a nominal voltage."""

    @property
    def method(self) -> Method | None:
        return self.record.method if self.record else None

    def covers(self, range_: Range) -> bool:
        return self.span is not None and reaches(self.span, range_.span, self.tolerance)

    def reaches_top(self, range_: Range) -> bool:
        return self.span is not None and at_least(
            self.span[1], range_.highest * (1 - self.tolerance)
        )


def _levels(record: ScaleFactor, lab: Laboratory) -> Iterator[ComparedLevel]:
    for read in lab.readings[record.readings.path] if record.readings else ():
        relative, reached = read.standard_deviation / read.scale_factor, (read.lowest, read.highest)
        yield ComparedLevel(read.voltage, read.scale_factor, relative, read.n, read.source, reached)
    for level in record.levels:
        std_dev = level.std_dev.relative(level.scale_factor) if level.std_dev else None
        voltage = abs(level.voltage)
        yield ComparedLevel(
            voltage, level.scale_factor, std_dev, level.n, level.source, (voltage, voltage)
        )


def calibrate(
    record: ScaleFactor | None,
    configuration: Configuration,
    lab: Laboratory,
    traced: tuple[ComparedLevel, ...] = (),
    tolerance: float = 0,
) -> Calibration:
    """`traced` are the levels that recorded impulses give."""
    if record is None:
        return Calibration(None)
    if record.method is Method.CERTIFICATE:
        return Calibration(record, record.value, record.calibrated_range, (), tolerance)
    if record.method is Method.COMPONENTS:
        return replace(_from_components(record, configuration), tolerance=tolerance)
    found = [*_levels(record, lab), *traced]
    levels = tuple(sorted(found, key=lambda level: level[:2]))
    if not levels:
        return Calibration(record)
    span = min(level.reached[0] for level in levels), max(level.reached[1] for level in levels)
    value = record.value or mean([level.scale_factor for level in levels])
    return Calibration(record, value, span, levels, tolerance)


def _from_components(record: ScaleFactor, configuration: Configuration) -> Calibration:
    entries = {entry.component: entry for entry in record.components}
    needed = {component.id for component in configuration.active}
    present = set(configuration.ids)
    values = [entry.value for entry in record.components if entry.value]
    complete = bool(needed) and needed <= entries.keys() <= present and len(values) == len(entries)
    # Only what stands at high voltage has a span in those volts.
    exposed = configuration.of_kind(Kind.CONVERTING_DEVICE) or configuration.active
    stated = [entries[c.id].calibrated_range if c.id in entries else None for c in exposed]
    span = None
    if (spans := [each for each in stated if each]) and len(spans) == len(stated):
        span = max(low for low, _ in spans), min(high for _, high in spans)
    return Calibration(record, math.prod(values) if complete else None, span)


def calibration_budget(
    calibration: Calibration,
    reference: Term | None,
    method: BudgetEntry,
    tail_chopped: TailChopped | None = None,
) -> SystemBudget:
    """U_cal. `reference` is u_ref, if the reference system's uncertainty is known."""
    terms: list[Term] = []
    gaps: list[str] = []
    record = calibration.record
    if record is None or calibration.value is None:
        return SystemBudget((), ("the calibration",), method)

    def add(entry: Stated, name: str) -> None:
        if entry.k and (size := entry.uncertainty):
            terms.append(certified(method, "certificate", name, size, entry.k, entry.source))
        else:
            gaps.append(f"the uncertainty and k of the {continued(name)}")

    if record.method is Method.CERTIFICATE:
        add(record, "Certificate")
    for entry in record.components:
        add(entry, f"Certificate of {entry.component}")
    if record.method is Method.COMPARISON:
        terms += [reference] if reference else []
        gaps += [] if reference else ["the uncertainty of the reference system"]
        terms += _comparison_terms(calibration, record, method, gaps)
    if tail_chopped and tail_chopped.uncertainty:
        # One range has one U_M, so the poorer of its two results counts.
        if (tail_chopped.standard_uncertainty or 0) > math.hypot(*(t.standard for t in terms)):
            terms.clear()
        if not (terms and tail_chopped.k):
            add(tail_chopped, "Certificate, for tail-chopped impulses")
    if tail_chopped and (apart := change(tail_chopped.value, calibration.value)):
        name = "Scale factor for tail-chopped impulses"
        terms.append(bounded(method.terms["tail_chopped"], name, apart, tail_chopped.source))
    terms += [further(method.terms["calibration"], each) for each in record.contributions]
    return SystemBudget(tuple(terms), tuple(gaps), method)


def _comparison_terms(
    calibration: Calibration, record: ScaleFactor, method: BudgetEntry, gaps: list[str]
) -> Iterator[Term]:
    type_a = []
    for level in calibration.levels:
        if level.relative_std_dev is None or level.n is None or level.n < 2:
            gaps.append(f"the scatter of two or more readings at {volts(level.voltage)}")
        else:
            name = f"Scatter of {level.n} readings at {volts(level.voltage)}"
            kind = method.terms["scatter"]
            type_a.append(scatter(kind, name, level.relative_std_dev, level.n, level.source))
    yield from largest_scatter(type_a)
    factors = [level.scale_factor for level in calibration.levels]
    kind = method.terms["non_linearity"]
    yield bounded(
        kind, "Non-linearity in the comparison", largest_deviation(factors), record.source
    )
    if record.value:
        rounding = change(record.value, mean(factors))
        yield bounded(method.terms["rounding"], "Rounded scale factor", rounding, record.source)
