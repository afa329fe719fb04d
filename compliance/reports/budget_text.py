"""Uncertainty budgets on a terminal, laid out as Table A.2 of IEC 60060-2."""

import math
from collections.abc import Sequence

from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from compliance.budgets.results import BudgetResult, Decision
from compliance.metrology.budget import Budget
from compliance.metrology.decision_rules import Outcome
from compliance.metrology.monte_carlo import Agreement, Simulation
from compliance.metrology.quantities import percent, show_number
from compliance.metrology.statement import round_uncertainty, round_value
from compliance.reports.terminal import Terminal, table

_AGREEMENT = {
    Agreement.CONFIRMED: "This confirms the analytic interval",
    Agreement.UNDECIDED: "These draws are too few to confirm or refute the analytic interval",
    Agreement.TOO_WIDE: "This does not confirm the analytic interval, which errs on the safe side",
    Agreement.TOO_NARROW: "This does not confirm the analytic interval, which is too narrow",
}
_STYLES = {Outcome.PASS: "bold green", Outcome.FAIL: "bold red"}


def print_budgets(terminal: Terminal, results: Sequence[BudgetResult]) -> None:
    for index, result in enumerate(results):
        if index:
            terminal.print()
        _print_budget(terminal, result)


def _print_budget(terminal: Terminal, result: BudgetResult) -> None:
    record = result.record
    terminal.print(f"{record.id}  {record.description}", "bold")
    model = record.equations or "the sum of the inputs, each times its sensitivity"
    for at, equation in enumerate(model.splitlines()):
        terminal.print(f"{'' if at else 'Model:':7}{equation}")
    terminal.print()
    terminal.print(_table(result, narrow=terminal.is_narrow))
    terminal.print()
    for name, value, uncertainty, unit in result.intermediates:
        shown = _estimate(value, uncertainty, unit), _number(uncertainty, 3, unit)
        terminal.print(f"{name} = {shown[0]}, u = {shown[1]}")
    relative = f"  (U = {result.relative_statement})" if result.relative_statement else ""
    terminal.print(f"{result.measurand} = {result.statement}{relative}", "bold")
    terminal.print(_coverage(result.budget, result.unit))
    if result.paired:
        found = (f"r({first}, {second}) = {r:+z.3f}" for first, second, r in result.paired)
        terminal.print(f"From the paired readings: {', '.join(found)}.")
    if result.worth_reducing:
        line, gain = result.worth_reducing
        terminal.print(reducing_words(line.input.name, gain))
    for remark in result.remarks:
        terminal.print(f"Note: {remark}", "yellow")
    if result.simulation:
        _print_simulation(terminal, result, result.simulation)
    if result.decision:
        _print_decision(terminal, result.decision, result.unit)


def _number(value: float, digits: int, unit: str = "") -> str:
    if math.isnan(value):
        return "none"
    plain = value == 0 or 1e-6 <= abs(value) < 1e12
    return f"{show_number(value, digits) if plain else f'{value:.{digits}g}'} {unit}".rstrip()


def _estimate(value: float, uncertainty: float, unit: str = "") -> str:
    """`value` to the third figure of `uncertainty`."""
    if value == 0 or not uncertainty:
        return _number(value, 10, unit)
    return f"{round_value(value, round_uncertainty(uncertainty, 3)):f} {unit}".rstrip()


def dof_words(dof: float) -> str:
    return "inf" if math.isinf(dof) else ">10^6" if dof > 1e6 else show_number(dof, 3)


def share_words(share: float) -> str:
    return f"{share:.1%}".replace("%", " %")


def reducing_words(name: str, gain: float) -> str:
    return (
        f"Most worth reducing: {name}. Halving its uncertainty would lower the "
        f"combined uncertainty by {percent(gain, 2)}."
    )


def _table(result: BudgetResult, *, narrow: bool) -> Table:
    budget = result.budget
    factor = ">c" if narrow else ">Sensitivity"
    rows = table("Quantity", ">Value", ">u(x)", "Distribution", ">dof", factor, ">u(y)", ">Share")
    for line, unit, per in zip(
        budget.lines, result.input_units, result.sensitivity_units, strict=True
    ):
        item = line.input
        kind = f" ({item.evaluation})" if budget.by_type else ""
        rows.add_row(
            item.name,
            _number(item.value, 10, unit),
            _number(item.standard_uncertainty, 3, unit),
            item.distribution.words + kind if item.standard_uncertainty else "constant",
            dof_words(item.dof),
            _number(line.sensitivity, 5, "" if narrow else per),
            _number(line.contribution, 3, result.unit),
            share_words(line.share),
        )
    rows.add_section()
    rows.add_row(
        result.measurand,
        _estimate(budget.value, budget.standard_uncertainty, result.unit),
        *("", "", dof_words(budget.dof), ""),
        _number(budget.standard_uncertainty, 3, result.unit),
        style="bold",
    )
    return rows


def _coverage(budget: Budget, unit: str) -> str:
    probability = f"a coverage probability of {percent(budget.probability, 4)}"
    if budget.by_type:
        return (
            f"By EN 60060-2/A11, Annex H, for {probability}: U_A = "
            f"{_number(budget.by_type.type_a, 3, unit)} with Student's t and U_B = "
            f"{_number(budget.by_type.type_b, 3, unit)} with k = 2, taken to add in quadrature."
        )
    shape = "a normal distribution"
    if budget.dof <= 1e6:
        shape = f"a t-distribution with {dof_words(budget.dof)} effective degrees of freedom"
    return f"By IEC 60060-2, Annex A: k = {budget.k:.2f}, which gives {probability} for {shape}."


def _print_simulation(terminal: Terminal, result: BudgetResult, simulation: Simulation) -> None:
    def shown(value: float) -> str:
        return _estimate(
            value, result.budget.standard_uncertainty or simulation.standard_deviation or 0
        )

    def interval(ends: tuple[float, float]) -> str:
        return f"{shown(ends[0])} to {shown(ends[1])} {result.unit}".rstrip()

    drawn: dict[str, list[str]] = {}
    for line, words in zip(result.budget.lines, simulation.drawn_from, strict=True):
        drawn.setdefault(words, []).append(line.input.name)
    moments = "No standard deviation exists for a t-distribution with 2 dof or fewer."
    if simulation.mean is not None and simulation.standard_deviation is not None:
        deviation = _number(simulation.standard_deviation, 3, result.unit)
        moments = f"Mean {shown(simulation.mean)}, standard deviation {deviation}."
    terminal.heading(
        f"Monte Carlo (JCGM 101), {simulation.draws} draws with seed {simulation.seed}"
    )
    for text in [
        *(f"{', '.join(names)}: {words}." for words, names in drawn.items()),
        moments,
        f"Interval {interval(simulation.interval)}; "
        f"analytic {interval(simulation.analytic_interval)}; "
        f"tolerance {_number(simulation.tolerance, 1, result.unit)}.",
        f"{_AGREEMENT[simulation.agreement]}.",
    ]:
        terminal.print(Padding(Text(text), (0, 0, 0, 2), expand=False))


def _print_decision(terminal: Terminal, decision: Decision, unit: str) -> None:
    limits = [
        f"{words} {_number(limit, 10, unit)}"
        for words, limit in (("at least", decision.lower), ("at most", decision.upper))
        if math.isfinite(limit)
    ]
    probability = "over 99.99 %" if decision.probability > 0.9999 else f"{decision.probability:.2%}"
    band = f"; w = {_number(decision.guard_band, 3, unit)}" if decision.guard_band else ""
    terminal.print()
    terminal.print(
        f"{decision.outcome.upper().replace('_', ' ')}  The tolerance is {' and '.join(limits)}.",
        _STYLES.get(decision.outcome, "bold yellow"),
    )
    terminal.print(f"Decision rule: {decision.rule.statement}{band}.")
    terminal.print(f"Probability of conformity: {probability.rstrip(' %')} %.")
