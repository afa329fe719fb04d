"""The uncertainty of a time parameter (5.11), relative to the shortest value it is approved for."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from compliance.metrology.limits import at_least, greater_than
from compliance.metrology.quantities import percent, seconds
from compliance.metrology.scale_factors import mean
from compliance.records.sections.systems import SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter, TimeParameter
from compliance.records.sections.uncertainties import UncertaintyOf
from compliance.standards.iec60060_2.budget import (
    SystemBudget,
    Term,
    bounded,
    certified,
    expanded,
    further,
    largest_scatter,
    scatter,
)
from compliance.standards.iec60060_2.cases import CalibratedCase
from compliance.standards.iec60060_2.dynamics import calibrated_values, spanning
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.traces.figures import convolved_time_error
from compliance.standards.iec60060_2.uncertainty.voltage_errors import time_terms


@dataclass(frozen=True)
class TimeBudget:
    record: TimeParameter
    shortest: float | None
    """The value that all else is relative to. A certificate in per cent needs none."""
    error: float
    """The mean error, the reference's included."""
    calibration: SystemBudget
    measurement: SystemBudget
    influences_stated: bool
    contradiction: str = ""
    """What rules out the correction that the record states, in words that follow "as"."""

    @property
    def uncorrected_error(self) -> float:
        return 0 if self.record.corrected and not self.contradiction else self.error

    @property
    def total(self) -> float:
        """U_M, to which an error that is not corrected adds linearly."""
        return self.measurement.expanded + abs(self.uncorrected_error)

    def scale_to(self, value: float, *, error: bool = False) -> float:
        """What turns this budget's uncertainty, or error, into a fraction of `value`."""
        stated = next(iter(self.record.stated_errors), None) if error else self.record.uncertainty
        if self.shortest is None or (stated is not None and stated.is_relative):
            return 1
        return self.shortest / value


ReferenceTimes = Sequence[tuple[str, Mapping[Parameter, TimeBudget]]]
"""The time budgets of each range of a reference system that was used, with that system's id."""


def _shortest(case: CalibratedCase, record: TimeParameter) -> float | None:
    if record.parameter is EPOCH_PARAMETER.get(case.range.voltage_type) and case.range.epoch:
        return case.range.epoch[0]
    if record.parameter is Parameter.TC and case.range.chopping:
        return case.range.chopping[0]
    longest = case.range.t2_max if record.parameter is Parameter.T2 else None
    if times := calibrated_values(record):
        return min(times[0], longest or math.inf)
    return case.range.t2_max if record.convolution else None


def _within_epoch(case: CalibratedCase, record: TimeParameter) -> TimeParameter:
    """The record without the values that do not bear on the nominal epoch."""
    if record.parameter is not EPOCH_PARAMETER.get(case.range.voltage_type):
        return record
    span = case.range.epoch, case.nominal.time
    points = spanning(record.points, lambda point: point.reference, *span)
    errors = spanning(zip(record.calibrated_at, record.errors, strict=False), lambda e: e[0], *span)
    if (len(points), len(errors)) == (len(record.points), len(record.errors)):
        return record
    times, sizes = zip(*errors, strict=True) if errors else ((), ())
    return record.model_copy(
        update={"points": tuple(points), "calibrated_at": times, "errors": sizes}
    )


def _reference(
    case: CalibratedCase, record: TimeParameter, shortest: float, references: ReferenceTimes
) -> tuple[Term | None, float]:
    """u_ref, and the error that the reference system's readings still held."""
    method = case.evaluator.budget_method
    kind = method.terms["time_reference"]
    if case.part_with(record).reference is None:
        if record.reference_uncertainty is None or record.k is None:
            return None, 0
        stated, name = record.reference_uncertainty.relative(shortest), "Reference system"
        return certified(method, "time_reference", name, stated, record.k, record.source), 0
    found = []
    for system, budgets in references:
        other = budgets.get(record.parameter)
        if other is None or other.measurement.gaps:
            return None, 0
        budget, name = other.measurement, f"Reference system {system}"
        size = budget.expanded * other.scale_to(shortest)
        term = expanded(kind, name, size, budget.k, budget.dof, other.record.source)
        found.append((term, other.uncorrected_error * other.scale_to(shortest, error=True)))
    return max(found, key=lambda pair: pair[0].given + abs(pair[1]), default=(None, 0))


def reference_term(
    case: CalibratedCase, budget: TimeBudget, references: ReferenceTimes
) -> Term | None:
    """u_ref on the scale of `budget`. One that has no shortest value is taken at T2max."""
    shortest = budget.shortest or case.range.t2_max
    return _reference(case, budget.record, shortest, references)[0] if shortest else None


def _by_comparison(
    case: CalibratedCase,
    record: TimeParameter,
    shortest: float,
    references: ReferenceTimes,
    gaps: list[str],
) -> tuple[list[Term], float]:
    kinds = case.evaluator.budget_method.terms
    reference, reference_error = _reference(case, record, shortest, references)
    terms = [reference] if reference else []
    gaps += [] if reference else [f"the uncertainty of the reference system in {record.parameter}"]
    type_a = []
    for point in record.points:
        if point.std_dev is None or point.n is None or point.n < 2:
            gaps.append(f"the scatter of two or more impulses at {seconds(point.reference)}")
        else:
            name = f"Scatter of {point.n} impulses at {seconds(point.reference)}"
            std_dev = point.std_dev.absolute(point.measured) / shortest
            type_a.append(scatter(kinds["time_scatter"], name, std_dev, point.n, point.source))
    terms += largest_scatter(type_a)
    errors = [(point.measured - point.reference) / shortest for point in record.points]
    mean_error = mean(errors)
    spread = max(abs(error - mean_error) for error in errors)
    terms.append(bounded(kinds["time_spread"], "Spread of the errors", spread, record.source))
    return terms, mean_error + reference_error


def _by_certificate(
    case: CalibratedCase, record: TimeParameter, shortest: float | None, gaps: list[str]
) -> tuple[list[Term], float]:
    method = case.evaluator.budget_method
    if record.uncertainty is None or record.k is None:
        gaps.append("the uncertainty and k of the certificate")
        return [], 0
    if not (record.stated_errors or record.corrected):
        gaps.append("the mean error")
    sizes = [
        record.uncertainty,
        *record.stated_errors,
        *(each.standard for each in record.contributions),
    ]
    if shortest is None and any(size and size.value and not size.is_relative for size in sizes):
        gaps.append("the values at which it was calibrated (`calibrated_at`)")
        return [], 0
    size = record.uncertainty.relative(shortest or 1)
    terms = [certified(method, "time_certificate", "Certificate", size, record.k, record.source)]
    errors = [error.relative(shortest or 1) for error in record.stated_errors] or [0]
    if not record.corrected:
        return terms, max(errors, key=abs)
    if spread := max(abs(error - mean(errors)) for error in errors):
        kind = method.terms["time_spread"]
        terms.append(bounded(kind, "Spread of the errors", spread, record.source))
    return terms, mean(errors)


def _by_convolution(
    case: CalibratedCase, record: TimeParameter, shortest: float | None, gaps: list[str]
) -> tuple[list[Term], float]:
    """The errors hold for nominal waveforms only, so they correct nothing (D.4)."""
    error, reason = convolved_time_error(case, record.parameter)
    if error is None or shortest is None:
        gaps.append(f"the errors by convolution ({reason or 'the range states no `t2_max`'})")
        return [], 0
    kind = case.evaluator.budget_method.terms["time_convolution"]
    return [bounded(kind, "Errors by convolution", error / shortest, record.source)], 0


def _own_error(record: TimeParameter, shortest: float | None) -> tuple[float, float]:
    """The error that a correction takes away, as a fraction of the time that it matters most to."""
    least = min(calibrated_values(record), default=shortest or 1)
    pairs = [(point.measured - point.reference, point.reference) for point in record.points]
    times = record.calibrated_at if record.errors else [least]
    pairs += [
        (e.absolute(time), time) for e, time in zip(record.stated_errors, times, strict=False)
    ]
    if not pairs:
        return 0, least
    largest = max((error / time for error, time in pairs), key=abs)
    return min(mean([error for error, _ in pairs]) / least, largest, key=abs), least


def _contradiction(
    case: CalibratedCase, record: TimeParameter, shortest: float | None, uncertainty: float
) -> str:
    """What rules out the correction of a time parameter. `uncertainty` is U_cal."""
    if not record.corrected:
        return ""
    error, time = _own_error(record, shortest)
    words = f"an error of {percent(error, signed=True)} is beyond"
    for limit in case.rules_for(SystemClass.APPROVED).limits(MeasureRole.TIME_COMPARISON_LIMIT):
        if not limit.of(record.parameter).admits(error):
            return f"{words} the {limit.of(record.parameter)} that a check allows"
    convolved, _ = convolved_time_error(case, record.parameter)
    margin = uncertainty + case.nominal.time
    if convolved is not None and greater_than(abs(error), convolved / time + margin):
        return (
            f"{words} the {percent(convolved / time)} that its step response gives, by more than"
            f" U_cal and our tolerance of {percent(case.nominal.time)}"
        )
    return ""


def _changes(before: SystemBudget, after: SystemBudget, digits: int) -> bool:
    """Whether two budgets differ by half a unit in the last digit that is stated."""
    if not after.standard:
        return False
    k = after.method.coverage_factor
    unit = 10.0 ** (math.floor(math.log10(k * after.standard)) + 1 - digits)
    return at_least(k * (after.standard - before.standard), unit / 2)


def time_budget(
    case: CalibratedCase, record: TimeParameter, voltage: SystemBudget, references: ReferenceTimes
) -> TimeBudget:
    """The budget of a time parameter. `voltage` is the budget of U_M."""
    method = case.evaluator.budget_method
    record, shortest = _within_epoch(case, record), _shortest(case, record)
    gaps: list[str] = []
    if record.convolution:
        terms, error = _by_convolution(case, record, shortest, gaps)
    elif record.points and shortest:
        terms, error = _by_comparison(case, record, shortest, references, gaps)
    else:
        terms, error = _by_certificate(case, record, shortest, gaps)
    calibration = SystemBudget(tuple(terms), tuple(gaps), method, by_annex_h=voltage.by_annex_h)
    terms += [further(method.terms["time_use"], c, shortest or 1) for c in record.contributions]
    digits = case.evaluator.tolerances.stated_digits
    contributes = _changes(calibration, replace(calibration, terms=tuple(terms)), digits)
    if record.convolution and not contributes:
        gaps.insert(
            0, "the `contributions` that a step cannot show, such as the recorder's time base"
        )
        calibration = replace(calibration, gaps=tuple(gaps))
    factor = case.part_with(record).scale_factor
    stated_as = record.uncertainty_of or (factor.uncertainty_of if factor else None)
    certified_for_use = stated_as is UncertaintyOf.MEASUREMENT and not record.points
    terms += time_terms(case, voltage, record.parameter, gaps)
    return TimeBudget(
        record,
        shortest,
        error,
        calibration,
        replace(calibration, terms=tuple(terms), gaps=tuple(gaps)),
        certified_for_use or contributes,
        _contradiction(case, record, shortest, calibration.expanded),
    )
