"""The expanded uncertainties, and the assumptions behind them."""

import math
from collections.abc import Iterator
from operator import attrgetter

from compliance.engine.limits import Limit
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met, value_of
from compliance.metrology.limits import greater_than, less_than
from compliance.metrology.quantities import Dimension, microseconds, percent, seconds
from compliance.records.fields import Fraction
from compliance.records.problems import Source
from compliance.records.sections.record import Influence
from compliance.records.sections.systems import SystemClass
from compliance.records.sections.time_parameters import Parameter
from compliance.standards.iec60060_2.budget import NORMAL, SystemBudget
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.uncertainty.influences import left_out
from compliance.standards.iec60060_2.uncertainty.time_budget import TimeBudget
from compliance.standards.iec60060_2.uncertainty.voltage_errors import voltage_errors
from compliance.wording import continued, listed


def _factor(budget: SystemBudget) -> str:
    if budget.by_annex_h:
        return "by the older Annex H"
    if budget.k == budget.method.coverage_factor:
        return f"k = {budget.k:g}"
    return f"k = {budget.k:.2f} for {budget.dof:.1f} degrees of freedom"


def _of_budget(symbol: str, budget: SystemBudget, source: Source) -> Observation:
    lacking = f"The budget lacks {listed(budget.gaps)}." if budget.gaps else ""
    if not budget.terms:
        return absent(f"{symbol} cannot be computed. {lacking}", source)
    text = f"{symbol} ({_factor(budget)}) is{' at least' if lacking else ''}"
    evidence = tuple(dict.fromkeys(term.source for term in budget.terms))
    largest = max(budget.terms, key=attrgetter("standard"))
    cause = f"Its largest term is {largest.symbol} = {percent(largest.standard)}:"
    cause += f" {continued(largest.name)}{largest.why and f', as {largest.why}'}."
    return Observation(
        None, text, source, budget.expanded, lacking=lacking, evidence=evidence, cause=cause
    )


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="U_M = k × √(sum of u²) over the terms of the budget",
    roles=[MeasureRole.UNCERTAINTY_LIMIT, MeasureRole.USES_U_M],
)
def measurement_uncertainty(case: TestCase) -> Observed:
    return _of_budget("U_M", case.budget, case.test.source)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="U_M = k × √(sum of u²) over the terms of the budget; the limit is the larger of a "
    "share of the ripple and a share of the direct voltage",
    roles=[MeasureRole.UNCERTAINTY_LIMIT, MeasureRole.USES_U_M],
)
def ripple_uncertainty(case: TestCase, *, limit: Limit, or_of_direct_voltage: Fraction) -> Observed:
    """The limit is a share of the ripple or a share of the direct voltage, whichever is larger."""
    of_direct = or_of_direct_voltage * (case.range.direct_voltage or 0) / case.range.highest
    seen = _of_budget("U_M", case.budget, case.test.source)
    return seen._replace(limit=max(limit.value, of_direct))


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="U_cal = k × √(sum of u²) over the terms of the budget",
    roles=[MeasureRole.USES_U_CAL],
)
def calibration_uncertainty(case: TestCase) -> Observed:
    return _of_budget("U_cal", case.calibration_budget, case.test.source)


def _of_time_budget(budget: TimeBudget) -> Observation:
    seen = _of_budget(f"U_M of {budget.record.parameter}", budget.measurement, budget.record.source)
    if seen.value is None:
        return seen
    text = f"U_M of {budget.record.parameter} ({_factor(budget.measurement)})"
    if budget.shortest is not None:
        text += f" is ±{microseconds(budget.measurement.expanded * budget.shortest)}"
        if budget.uncorrected_error:
            error = microseconds(abs(budget.uncorrected_error) * budget.shortest)
            text += f" plus an uncorrected error of {error}"
        text += f"; of {seconds(budget.shortest)}, that"
    elif budget.uncorrected_error:
        text += ", with the uncorrected error,"
    if abs(budget.uncorrected_error) > budget.measurement.expanded:
        why = f", as {budget.contradiction}" if budget.contradiction else ""
        seen = seen._replace(
            cause=f"Its largest part is the error that counts as uncorrected{why}."
        )
    return seen._replace(text=f"{text} is{' at least' if seen.lacking else ''}", value=budget.total)


@measure(
    Scope.TEST,
    Dimension.RATIO,
    cacheable=True,
    formula="U_M = k × √(sum of u²) over the terms of the budget, + |mean error| if that is not"
    " corrected",
    roles=[MeasureRole.USES_TIME_U_M, MeasureRole.USES_TIME_U_CAL],
    limit_for=Parameter,
)
def time_uncertainty(
    case: TestCase, *, limit: Limit, calibration_suffices_below: Fraction
) -> Iterator[Observation]:
    for parameter, budget in case.time_budgets.items():
        seen = _of_time_budget(budget).about(parameter=parameter)
        threshold = calibration_suffices_below * limit.of(parameter).value
        suffices = less_than(budget.calibration.expanded, threshold)
        if not (suffices or budget.influences_stated or seen.lacking):
            small = " that are large enough to change U_M" * bool(budget.record.contributions)
            lacking = f"U_cal is not below {percent(threshold)}, so the influences of use must be"
            seen = seen._replace(lacking=f"{lacking} stated as `contributions`{small}.")
        yield seen


@measure(Scope.TEST, cacheable=True)
def corrections_plausible(case: TestCase) -> Iterator[Observation]:
    for parameter, budget in case.time_budgets.items():
        if budget.contradiction:
            text = f"The correction of {parameter} does not count, as {budget.contradiction}."
            yield absent(text, budget.record.source).about(parameter=parameter)
        elif budget.record.corrected:
            text = f"Nothing rules out the correction of {parameter}."
            yield met(text, budget.record.source).about(parameter=parameter)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True)
def reference_uncertainty(case: TestCase) -> Iterator[Observation]:
    for reference in case.reference_cases:
        if reference.uncertainty is not None:
            text = f"It was calibrated against {reference.system.id}, whose U_M was"
            yield value_of(text, reference.uncertainty, case.test.source)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True)
def reference_time_uncertainty(case: TestCase) -> Iterator[Observation]:
    for reference in case.reference_cases:
        for parameter, budget in reference.time_budgets.items():
            text = f"It was calibrated against {reference.system.id}, whose U_M of {parameter} was"
            yield value_of(text, budget.total, case.test.source).about(parameter=parameter)


@measure(Scope.TEST, Dimension.NUMBER, cacheable=True)
def fewest_readings(case: TestCase) -> Observed:
    counts = [(level.n, level.source) for level in case.calibration.levels if level.n]
    points = (point for record in case.test.time_parameters for point in record.points)
    counts += [(point.n, point.source) for point in points if point.n]
    if not counts:
        return None
    count, source = min(counts)
    return value_of("The fewest readings at any level are", count, source)


@measure(Scope.TEST, cacheable=True, roles=[MeasureRole.USES_U_M])
def normal_distribution(case: TestCase, *, dominant_if_rest_below: Fraction) -> Observed:
    """Whether the simplified procedure's coverage factor may be assumed."""
    budget = case.budget
    if budget.gaps or budget.by_annex_h or not budget.terms:
        return None
    largest, *rest = sorted(budget.terms, key=lambda term: -term.standard)
    if budget.k != budget.method.coverage_factor:
        text = f"The budget has only {budget.dof:.1f} effective degrees of freedom, so U_M is taken"
        return broken(f"{text} with k = {budget.k:.2f}.", largest.source)
    others = math.hypot(*(term.standard for term in rest))
    # A term that is normal by itself, such as a certificate's, keeps the result normal.
    if largest.distribution != NORMAL and others < dominant_if_rest_below * largest.standard:
        text = f"One term outweighs the rest of the budget ({largest.name}), so the result is not"
        return broken(
            f"{text} normally distributed; k = {budget.k:g} errs on the safe side.", largest.source
        )
    return met(f"The budget supports k = {budget.k:g}.", case.test.source)


@measure(Scope.TEST, cacheable=True)
def figures_left_out(case: TestCase) -> Observed:
    """A type or routine figure that gave way to a test, but outweighs the whole budget."""
    if case.budget.gaps or not (figures := left_out(case.budget, case.influences)):
        return None
    found = [
        broken(
            f"{term.name} is left out of U_M, as the test's figure replaces it. But it gives u ="
            f" {percent(term.standard)}, and the whole budget only"
            f" {percent(case.budget.standard)}.",
            term.source,
        )
        for term in figures
        if greater_than(term.standard, case.budget.standard)
    ]
    return found or met("No figure that U_M leaves out contradicts it.", case.test.source)


@measure(Scope.TEST, cacheable=True)
def stated_reference_fit(case: TestCase) -> Iterator[Observation]:
    """Another laboratory's reference is held to the limits of the laboratory's own."""
    rules = case.rules_for(SystemClass.REFERENCE)
    method = case.evaluator.budget_method
    budgets = [
        (f"U_M of {parameter}", budget.calibration, time_uncertainty, parameter.value)
        for parameter, budget in case.time_budgets.items()
        if case.part_with(budget.record).reference is None
    ]
    if case.test.reference is None:
        budgets.insert(0, ("U_M", case.calibration_budget, measurement_uncertainty, ""))
    symbols = {method.terms[kind].symbol for kind in ("reference", "time_reference")}
    for name, budget, limited, of in budgets:
        limit = next((each.of(of) for each in rules.limits(limited)), None)
        terms = tuple(term for term in budget.terms if term.symbol in symbols)
        if limit and terms:
            size = SystemBudget(terms, (), method).expanded
            text = f"The reference system had a {name} of {limit.beside(size)} (limit {limit})."
            yield (met if limit.admits(size) else broken)(text, terms[0].source)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True, roles=[MeasureRole.USES_U_M])
def temperature_effect(case: TestCase) -> Observed:
    if not (terms := case.budget.terms_of(Influence.AMBIENT_TEMPERATURE)):
        return None
    largest = max(terms, key=lambda term: term.given)
    text = "The ambient temperature changes the scale factor by"
    return value_of(text, largest.given, largest.source, declared=True)


@measure(Scope.TEST, Dimension.RATIO, cacheable=True, roles=[MeasureRole.USES_TIME_U_M])
def voltage_error_size(case: TestCase) -> Iterator[Observation]:
    for error in voltage_errors(case, case.budget):
        text = f"{error.name} enters the uncertainty of T1 and T2 with a size of"
        yield value_of(text, error.given, error.source)
