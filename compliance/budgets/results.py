"""Evaluates the budgets of a file."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import combinations
from typing import NamedTuple, TypeVar

from compliance.budgets.inputs import estimate_of, input_of
from compliance.budgets.remarks import remarks_on, remarks_on_model
from compliance.budgets.units import limit_in, result_unit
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
)
from compliance.metrology.correlations import Group, correlated_groups
from compliance.metrology.curvature import with_second_order
from compliance.metrology.decision_rules import (
    DecisionRule,
    Outcome,
    decide,
    probability_of_conformity,
)
from compliance.metrology.equation import Equation, weighted_sum
from compliance.metrology.equation_parser import NAME, parse_equation, split_measurand
from compliance.metrology.quantities import Dimension
from compliance.metrology.statement import state, state_relative
from compliance.records.budgets import BudgetFile, BudgetRecord, InputRecord
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.written import Unit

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

    @property
    def needs_action(self) -> bool:
        return self.decision is not None and self.decision.outcome is not Outcome.PASS


def evaluate_budgets(file: BudgetFile, options: Options) -> list[BudgetResult]:
    """Every budget of `file`, or an InputError with the faults of them all."""
    problems = list(_duplicates(file.budgets, [record.id for record in file.budgets]))
    results = []
    for record in file.budgets:
        try:
            results.append(_evaluate(record, options))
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


def _evaluate(record: BudgetRecord, options: Options) -> BudgetResult:
    inputs, units = _inputs(record)
    groups = _groups(record)
    method = options.method or record.method
    with _blaming(record.source, record.id):
        equation = _equation(record)
        unit = result_unit(record, equation, units)
        equation = equation.scaled([each.factor for each in units], 1 / unit.factor)
        budget = by_student = propagate(equation, inputs, groups)
        if method is Method.ANNEX_H:
            if record.k is not None:
                raise ValueError("Annex H has its own coverage factors: remove k")
            budget = by_annex_h(budget)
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
            expanded = max(expanded, by_student.k * bent)
            judged = budget._replace(standard_uncertainty=bent)
        with _blaming(tolerance.source, "tolerance"):
            lower = limit_in(unit, tolerance.lower, units) if tolerance.lower else -math.inf
            upper = limit_in(unit, tolerance.upper, units) if tolerance.upper else math.inf
            rule = options.decision_rule or tolerance.decision_rule
            decision = _decision(judged, expanded, (lower, upper), rule)
    expanded, relative = budget.expanded_uncertainty, None
    no_zero = (Dimension.RATIO, Dimension.TEMPERATURE, Dimension.LEVEL)
    if expanded < abs(budget.value) and unit.dimension not in no_zero:
        relative = state_relative(expanded / abs(budget.value), record.figures)
    return BudgetResult(
        record=record,
        measurand=split_measurand(record.model or "")[0] or record.id,
        method=method,
        budget=budget,
        unit=unit.symbol,
        input_units=tuple(each.symbol for each in units),
        statement=state(budget.value, expanded, unit.symbol, record.figures),
        relative_statement=relative,
        worth_reducing=most_worth_reducing(budget),
        remarks=(
            *remarks_on(record, by_student, units, relative is not None),
            *remarks_on_model(record, unit, units, bent),
        ),
        decision=decision,
        simulation=simulation,
    )


def _bent(record: BudgetRecord, budget: Budget) -> float | None:
    """The standard uncertainty with the terms of second order, if they matter."""
    if record.model is None:
        return None
    whole = with_second_order(budget)
    # Where correlations cancel the first order, rounding leaves a trace of the second.
    trace = _ROUNDING * max(abs(line.contribution) for line in budget.lines)
    return whole if whole > _NEGLIGIBLE * budget.standard_uncertainty + trace else None


def _inputs(record: BudgetRecord) -> tuple[list[Input], list[Unit]]:
    problems = list(_duplicates(record.inputs, [item.name for item in record.inputs]))
    estimates = {}
    for item in record.inputs:
        with _blaming(item.source, item.name, problems):
            estimates[item.name] = estimate_of(item)
            if record.model is not None:
                _fit_for_a_model(item)
    evaluated = []
    for item in record.inputs:
        if item.name in estimates:
            with _blaming(item.source, item.name, problems):
                evaluated.append(input_of(item, estimates))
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


def _groups(record: BudgetRecord) -> list[Group]:
    if not record.correlations:
        return []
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
                coefficients[pair] = correlation.r
    with _blaming(record.correlations[0].source, record.id):
        return correlated_groups(coefficients)


def _equation(record: BudgetRecord) -> Equation:
    names = tuple(item.name for item in record.inputs)
    if record.model is None:
        weights = [1 if item.sensitivity is None else item.sensitivity for item in record.inputs]
        return weighted_sum(names, weights)
    return parse_equation(split_measurand(record.model)[1], names)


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
