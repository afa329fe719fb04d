"""Loss measurements and the capability of instrument sets, for the terminal."""

import math
from collections.abc import Sequence

from compliance.evaluation.assessment import Assessment
from compliance.evaluation.findings import Status
from compliance.evaluation.losses.budget import LossBudget
from compliance.evaluation.losses.capability import Survey
from compliance.evaluation.losses.cases import MeasurementCase
from compliance.evaluation.losses.measurement import LossResult
from compliance.evaluation.losses.phases import PhaseLoss
from compliance.evaluation.losses.wording import declaration, watts
from compliance.evaluation.rulebook.packs import LOSSES
from compliance.metrology.quantities import Dimension, percent, show, show_number
from compliance.records.sections.losses import Circuit, LossKind
from compliance.reports.findings import print_findings
from compliance.reports.subjects import print_loosening
from compliance.reports.terminal import Terminal, table


def _percent(fraction: float) -> str:
    return f"{fraction:.3%}".replace("%", " %") if math.isfinite(fraction) else "–"


def _show_budget(terminal: Terminal, title: str, budget: LossBudget) -> None:
    """In per cent where every row is relative (Tables 1 and 2), and otherwise in watts."""
    relative = all(row.standard_uncertainty.is_relative for row in budget.contributions)
    rows = table("Quantity", ">u", ">Sensitivity", ">Contribution", "From")
    for row in budget.contributions:
        value, dimension = row.standard_uncertainty
        unit = " W/K" if dimension is Dimension.TEMPERATURE_DIFFERENCE else ""
        rows.add_row(
            row.quantity,
            _percent(value) if relative else show(value, dimension, 3),
            show_number(row.sensitivity) + unit,
            _percent(row.share) if relative else show(row.watts, Dimension.POWER, 3),
            row.basis,
        )
    combined = (
        _percent(budget.relative_standard_uncertainty)
        if relative
        else show(budget.standard_uncertainty, Dimension.POWER, 3)
    )
    rows.add_row("Combined", "", "", combined, "incomplete" * bool(budget.lacking), style="bold")
    terminal.print()
    terminal.print(f"{title}: {watts(budget.loss)}")
    terminal.print(rows)


def _conditions(phase: PhaseLoss, rated: str) -> str:
    procedure = "class index" if phase.chain.by_class_index else "complete reference"
    return (
        f"At {percent(phase.level, 4)} of {rated}; φ = {phase.degrees:.3f}°, "
        f"power factor {show_number(phase.power_factor, 3)}"
        + (
            f"; F_D = {phase.phase_correction:.4f} ({procedure})"
            if phase.chain.transformers
            else ""
        )
    )


def _show_measurement(terminal: Terminal, result: LossResult) -> None:
    record = result.record
    is_load = record.kind is LossKind.LOAD
    name = "load loss" if is_load else "no-load loss"
    facts = [
        name + (f" of {record.transformer}" if record.transformer else ""),
        record.description,
        str(record.date or ""),
    ]
    terminal.heading(f"{result.id}: {', '.join(filter(None, facts))}")
    rated, layout = ("rated current", "Table 2") if is_load else ("rated voltage", "Table 1")
    for number, phase in enumerate(result.phases, start=1):
        who = f"Wattmeter {number}" if len(result.phases) > 1 else "Loss"
        _show_budget(terminal, f"{who} at {rated} ({layout})", phase.budget)
        terminal.print(_conditions(phase, rated), "dim")
    if len(result.phases) > 1:
        _show_budget(terminal, "Sum (8.1)", result.measured)
    if reference := result.at_reference:
        temperature = show(reference.temperature, Dimension.TEMPERATURE)
        _show_budget(terminal, "Additional loss (Table 3)", reference.additional)
        _show_budget(terminal, f"Loss at {temperature} (Table 4)", reference.budget)
    terminal.print()
    if is_load:
        terminal.print(f"At the test temperature: {declaration(result.measured)}", "bold")
    else:
        terminal.print(f"At rated voltage: {declaration(result.measured)}", "bold")
    if reference:
        terminal.print(f"At {temperature}: {declaration(reference.budget)}", "bold")


def _show_survey(terminal: Terminal, survey: Survey) -> None:
    record = survey.capability.record
    facts = ", ".join(filter(None, ["capability for load loss", record.description]))
    terminal.heading(f"{survey.capability.id}: {facts}")
    scope = "three phases together" if record.circuit is Circuit.THREE_WATTMETER else "one channel"
    terminal.print(f"Table 2 for {scope}; the winding's temperature and resistance come on top.")
    budgets = [budget for _, budget in survey.budgets if budget]
    names = [row.quantity for row in budgets[0].contributions] if budgets else []
    rows = table(">Power factor", *(f">{name}" for name in names), ">U (k = 2)", "")
    for power_factor, budget in survey.budgets:
        if budget is None:
            cells = [*("" for _ in names), "", "the phase correction diverges"]
        else:
            cells = [_percent(row.share) for row in budget.contributions]
            cells += [_percent(budget.relative_uncertainty), "or more" * bool(budget.lacking)]
        rows.add_row(show_number(power_factor), *cells)
    terminal.print(rows)
    for gap in dict.fromkeys(gap for budget in budgets for gap in budget.lacking):
        terminal.print(f"The budget lacks {gap}.", "yellow")
    required, lowest = percent(survey.required), survey.lowest_power_factor
    terminal.print(
        f"{required} is met down to a power factor of {show_number(lowest, 3)}."
        if lowest
        else f"{required} is not shown to be met at any power factor.",
        "bold",
    )


def show_losses(terminal: Terminal, assessment: Assessment, surveys: Sequence[Survey]) -> None:
    terminal.print(assessment.packs[LOSSES].standard, "dim")
    for subject in assessment.losses:
        if isinstance(subject.case, MeasurementCase):
            _show_measurement(terminal, subject.case.result)
    for survey in surveys:
        _show_survey(terminal, survey)
    terminal.heading("Findings")
    print_loosening(terminal, assessment)
    findings = (f for f in assessment.findings if f.status is not Status.NOT_APPLICABLE)
    print_findings(terminal, findings, assessment.waived)
