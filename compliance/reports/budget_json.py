"""Uncertainty budgets as JSON."""

from collections.abc import Sequence
from typing import Any

from compliance.budgets.results import BudgetResult, Decision
from compliance.metrology.monte_carlo import Simulation
from compliance.reports.json_text import finite, json_text, source_json


def budgets_json(results: Sequence[BudgetResult]) -> str:
    return json_text({"budgets": [_budget(result) for result in results]})


def _budget(result: BudgetResult) -> dict[str, Any]:
    budget = result.budget
    return {
        "id": result.record.id,
        "value": budget.value,
        "standard_uncertainty": budget.standard_uncertainty,
        "dof": finite(budget.dof),
        "k": budget.k,
        "expanded_uncertainty": budget.expanded_uncertainty,
        "unit": result.unit,
        "method": result.method,
        "coverage_probability": budget.probability,
        "statement": result.statement,
        "inputs": [
            {
                "name": line.input.name,
                "value": line.input.value,
                "standard_uncertainty": line.input.standard_uncertainty,
                "unit": unit,
                "distribution": line.input.distribution,
                "dof": finite(line.input.dof),
                "sensitivity": finite(line.sensitivity),
                "sensitivity_unit": per,
                "contribution": line.contribution,
                "share": line.share,
            }
            for line, unit, per in zip(
                budget.lines, result.input_units, result.sensitivity_units, strict=True
            )
        ],
        "intermediates": [each._asdict() for each in result.intermediates],
        "paired": [{"between": names, "r": r} for *names, r in result.paired],
        "most_worth_reducing": result.worth_reducing and result.worth_reducing[0].input.name,
        "notes": result.remarks,
        "decision": result.decision and _decision(result.decision),
        "monte_carlo": result.simulation and _simulation(result, result.simulation),
        "source": source_json(result.record.source),
    }


def _decision(decision: Decision) -> dict[str, Any]:
    return {
        "rule": decision.rule,
        "lower": finite(decision.lower),
        "upper": finite(decision.upper),
        "guard_band": decision.guard_band,
        "outcome": decision.outcome,
        "probability_of_conformity": decision.probability,
    }


def _simulation(result: BudgetResult, simulation: Simulation) -> dict[str, Any]:
    return {
        "draws": simulation.draws,
        "seed": simulation.seed,
        "drawn_from": dict(zip(result.budget.equation.names, simulation.drawn_from, strict=True)),
        "mean": simulation.mean,
        "standard_deviation": simulation.standard_deviation,
        "interval": simulation.interval,
        "tolerance": simulation.tolerance,
        "agreement": simulation.agreement,
    }
