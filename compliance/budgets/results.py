"""Evaluates the budgets of a file."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import NamedTuple, TypeVar

from compliance.budgets.inputs import estimate_of, input_of, numbers_of
from compliance.budgets.remarks import remark_on_bend, remarks_on
from compliance.budgets.units import Amount, ConvertedEquation, amount_of, convert, limit_in
from compliance.metrology import monte_carlo
from compliance.metrology.budget import (
    Budget,
    Input,
    Line,
    Method,
    by_annex_h,
    most_worth_reducing,
    propagate,
    with_fixed_k,
    with_probability,
)
from compliance.metrology.correlations import Group, correlated_groups, correlation_of_means
from compliance.metrology.curvature import with_second_order
from compliance.metrology.decision_rules import (
    DecisionRule,
    Outcome,
    decide,
    probability_of_conformity,
)
from compliance.metrology.equation import Equation, weighted_sum
from compliance.metrology.equation_parser import NAME, measurand_of, parse_equation
from compliance.metrology.statement import state, state_relative
from compliance.metrology.units import Kind, Unit
from compliance.records.budgets import BudgetFile, BudgetRecord, CorrelationRecord, InputRecord
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable

R = TypeVar("R", BudgetRecord, InputRecord)

# A.10 lets rounding take 5 % off an uncertainty.
_NEGLIGIBLE = 1.05
_ROUNDING = 1e-3


class Options(NamedTuple):
    """What the command line may set for every budget."""

    method: Method | None = None
    decision_rule: DecisionRule | None = None
    draws: int | None = None
    seed: int = monte_carlo.SEED


class Decision(NamedTuple):
    rule: DecisionRule
    lower: float
    upper: float
    guard_band: float
    outcome: Outcome
    probability: float


class Intermediate(NamedTuple):
    name: str
    value: float
    standard_uncertainty: float
    unit: str


class BudgetResult(NamedTuple):
    record: BudgetRecord
    measurand: str
    method: Method
    budget: Budget
    unit: str
    input_units: tuple[str, ...]
    statement: str
    relative_statement: str | None
    """None where the result is itself relative, or lies within its uncertainty of zero."""
    worth_reducing: tuple[Line, float] | None
    remarks: tuple[str, ...]
    decision: Decision | None
    simulation: monte_carlo.Simulation | None
    paired: tuple[tuple[str, str, float], ...] = ()
    """Two inputs, and the correlation coefficient that their readings give."""
    intermediates: tuple[Intermediate, ...] = ()

    @property
    def sensitivity_units(self) -> tuple[str, ...]:
        """The unit of the result over that of each input; empty where they are the same."""
        below = (
            f"({unit})" if {"/", "·", "*", " "} & set(unit) else unit for unit in self.input_units
        )
        return tuple(
            ""
            if unit == self.unit or {unit, self.unit} == {"K", "°C"}
            else f"{self.unit or 1}/{divisor}"
            if unit
            else self.unit
            for unit, divisor in zip(self.input_units, below, strict=True)
        )

    @property
    def needs_action(self) -> bool:
        return self.decision is not None and self.decision.outcome is not Outcome.PASS


def evaluate_budgets(file: BudgetFile, options: Options) -> list[BudgetResult]:
    """Every budget of `file`, or an InputError with the faults of them all."""
    problems = list(_duplicates(file.budgets, [record.id for record in file.budgets]))
    results = []
    for record in file.budgets:
        try:
            results.append(_as_written(record, options))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return results


def _duplicates(records: Sequence[R], names: Sequence[str]) -> Iterator[Problem]:
    first: dict[str, R] = {}
    for record, name in zip(records, names, strict=True):
        if (earlier := first.setdefault(name, record)) is not record:
            yield Problem(record.source, f"'{name}' is also on line {earlier.source.line}.")


@contextmanager
def _blaming(source: Source, subject: str, problems: list[Problem] | None = None) -> Iterator[None]:
    """Turns a ValueError into a located problem, which is collected or else raised."""
    try:
        yield
    except ValueError as error:
        cause = f"{subject}: {error}" + ("" if str(error).endswith((".", "?")) else ".")
        if problems is None:
            raise unusable(source, cause) from None
        problems.append(Problem(source, cause))


def _as_written(record: BudgetRecord, options: Options) -> BudgetResult:
    """µS is a conductance, unless only a time makes sense of the budget."""
    try:
        return _evaluate(record, options, any_case=False)
    except InputError as error:
        try:
            return _evaluate(record, options, any_case=True)
        except InputError:
            raise error from None


def _evaluate(record: BudgetRecord, options: Options, any_case: bool) -> BudgetResult:
    inputs, units = _inputs(record, any_case)
    groups, paired = _groups(record, any_case)
    method = options.method or record.method
    with _blaming(record.source, record.id):
        amounts = [Amount(item.value, unit) for item, unit in zip(inputs, units, strict=True)]
        converted = convert(record, _equation(record), amounts, any_case)
        unit = converted.unit
        budget = by_student = propagate(converted.equation, inputs, groups)
        intermediates = tuple(_intermediates(converted, inputs, groups))
        if method is Method.ANNEX_H:
            if record.k is not None:
                raise ValueError("Annex H has its own coverage factors: remove k")
            if record.coverage_probability is not None:
                raise ValueError("Annex H is for 95 % only: remove coverage_probability")
            budget = by_annex_h(budget)
        elif record.coverage_probability is not None:
            budget = with_probability(budget, record.coverage_probability)
        elif record.k is not None:
            budget = with_fixed_k(budget, record.k)
        simulation = None
        if options.draws:
            simulation = monte_carlo.simulate(budget, options.draws, options.seed)
    bent = _bent(record, budget)
    decision = None
    if (tolerance := record.tolerance) is not None:
        # A smaller k than Student's, or an older method, never narrows a guard band.
        expanded = max(budget.expanded_uncertainty, by_student.expanded_uncertainty)
        judged = budget
        if bent:
            expanded = max(expanded, max(budget.k, by_student.k) * bent)
            judged = budget._replace(standard_uncertainty=bent)
        with _blaming(tolerance.source, "tolerance"):
            lower, upper = (
                limit_in(converted, amount_of(limit, any_case), units) if limit else absent
                for limit, absent in ((tolerance.lower, -math.inf), (tolerance.upper, math.inf))
            )
            rule = options.decision_rule or tolerance.decision_rule
            decision = _decision(judged, expanded, (lower, upper), rule)
    expanded, relative = budget.expanded_uncertainty, None
    no_zero = (Kind.RATIO, Kind.CELSIUS, Kind.LEVEL)
    if expanded < abs(budget.value) and unit.kind not in no_zero:
        relative = state_relative(expanded / abs(budget.value), record.figures)
    return BudgetResult(
        record=record,
        measurand=measurand_of(record.equations) or record.id,
        method=method,
        budget=budget,
        unit=unit.symbol,
        input_units=tuple(each.symbol for each in units),
        statement=state(budget.value, expanded, unit.symbol, record.figures),
        relative_statement=relative,
        worth_reducing=most_worth_reducing(budget),
        remarks=(
            *remarks_on(record, by_student, units, relative is not None),
            *([remark_on_bend(bent, unit)] if bent else []),
            *converted.notes,
        ),
        decision=decision,
        simulation=simulation,
        paired=paired,
        intermediates=intermediates,
    )


def _intermediates(
    converted: ConvertedEquation, inputs: Sequence[Input], groups: Sequence[Group]
) -> Iterator[Intermediate]:
    equation, units = converted.equation, converted.intermediate_units
    for (name, slot), unit in zip(equation.intermediates, units, strict=True):
        part = propagate(equation.up_to(slot), inputs, groups)
        value, uncertainty = part.value / unit.factor, part.standard_uncertainty / unit.factor
        yield Intermediate(name, value, uncertainty, unit.symbol)


def _bent(record: BudgetRecord, budget: Budget) -> float | None:
    """The standard uncertainty with the terms of second order, if they matter."""
    if record.model is None:
        return None
    whole = with_second_order(budget)
    # Where correlations cancel the first order, rounding leaves a trace of the second.
    trace = _ROUNDING * max(abs(line.contribution) for line in budget.lines)
    return whole if whole > _NEGLIGIBLE * budget.standard_uncertainty + trace else None


def _inputs(record: BudgetRecord, any_case: bool) -> tuple[list[Input], list[Unit]]:
    problems = list(_duplicates(record.inputs, [item.name for item in record.inputs]))
    estimates = {}
    for item in record.inputs:
        with _blaming(item.source, item.name, problems):
            estimates[item.name] = estimate_of(item, any_case)
            if record.model is not None:
                _fit_for_a_model(item)
            elif item.sensitivity is not None:
                amount_of(item.sensitivity, any_case)
    evaluated = []
    for item in record.inputs:
        if item.name in estimates:
            with _blaming(item.source, item.name, problems):
                evaluated.append(input_of(item, estimates, any_case))
    if problems:
        raise InputError(problems)
    return [item for item, _ in evaluated], [unit for _, unit in evaluated]


def _fit_for_a_model(item: InputRecord) -> None:
    if not NAME.fullmatch(item.name):
        raise ValueError("a name in a model has only letters, digits and _, and no digit first")
    if item.sensitivity is not None:
        raise ValueError("the model gives the sensitivity: remove it here")
    if item.value is None and not (item.readings or item.limits):
        raise ValueError("the model needs its value")


def _coefficient(
    correlation: CorrelationRecord, pair: Sequence[InputRecord], any_case: bool
) -> float:
    if correlation.r is not None:
        return correlation.r
    for item in pair:
        if not item.readings or item.pooled:
            raise ValueError(f"{item.name} needs `readings`, and no `pooled`, to be paired")
    first, second = (numbers_of(item.readings or (), any_case)[0] for item in pair)
    if len(first) != len(second):
        raise ValueError(
            f"{pair[0].name} has {len(first)} readings and {pair[1].name} has {len(second)}, so "
            "they are not paired"
        )
    return correlation_of_means(first, second)


def _groups(
    record: BudgetRecord, any_case: bool
) -> tuple[list[Group], tuple[tuple[str, str, float], ...]]:
    """The correlated groups, and the coefficients that come from readings."""
    if not record.correlations:
        return [], ()
    paired = []
    positions = {item.name: at for at, item in enumerate(record.inputs)}
    coefficients: dict[tuple[int, int], float] = {}
    for correlation in record.correlations:
        with _blaming(correlation.source, "between"):
            for name in correlation.between:
                if name not in positions:
                    hint = suggestion(name, positions)
                    raise ValueError(f"'{name}' is not one of the inputs.{hint}")
            if not 2 <= len(set(correlation.between)) == len(correlation.between):
                raise ValueError("name two or more different inputs")
            for first, second in combinations(sorted(correlation.between), 2):
                if (pair := (positions[first], positions[second])) in coefficients:
                    raise ValueError(f"{first} and {second} already have a coefficient")
                items = [record.inputs[at] for at in pair]
                coefficients[pair] = _coefficient(correlation, items, any_case)
                if correlation.paired:
                    paired.append((first, second, coefficients[pair]))
    with _blaming(record.correlations[0].source, record.id):
        return correlated_groups(coefficients), tuple(paired)


def _equation(record: BudgetRecord) -> Equation:
    names = tuple(item.name for item in record.inputs)
    if record.model is None:
        weights = [item.sensitivity.number if item.sensitivity else 1 for item in record.inputs]
        return weighted_sum(names, weights)
    return parse_equation(record.equations, names)


def _decision(
    budget: Budget, expanded: float, limits: tuple[float, float], rule: DecisionRule
) -> Decision:
    lower, upper = limits
    if lower > upper:
        raise ValueError("lower is above upper")
    value, uncertainty = budget.value, budget.standard_uncertainty
    return Decision(
        rule,
        lower,
        upper,
        guard_band=0.0 if rule is DecisionRule.SIMPLE else expanded,
        outcome=decide(value, expanded, lower, upper, rule),
        probability=probability_of_conformity(value, uncertainty, lower, upper, budget.dof),
    )
