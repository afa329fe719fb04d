"""Loss measurements and the capability of instrument sets, as JSON."""

from collections.abc import Sequence
from typing import Any

from compliance.assessment.assessment import Assessment
from compliance.reports.findings import finding_json
from compliance.reports.json_text import json_text
from compliance.standards.en60076_19.budget import LossBudget
from compliance.standards.en60076_19.capability import Survey
from compliance.standards.en60076_19.cases import MeasurementCase
from compliance.standards.en60076_19.guarantee import own_guarantee
from compliance.standards.en60076_19.phases import PhaseLoss
from compliance.standards.en60076_19.standard import EN_60076_19


def _percent(budget: LossBudget | None) -> float | None:
    return 100 * budget.relative_uncertainty if budget and budget.loss else None


def _rows(budget: LossBudget) -> list[dict[str, Any]]:
    return [{"quantity": row.quantity, "contribution_w": row.watts} for row in budget.contributions]


def _phase_json(phase: PhaseLoss) -> dict[str, Any]:
    return {
        "loss_w": phase.budget.loss,
        "uncertainty_percent": _percent(phase.budget),
        "power_factor": phase.power_factor,
        "phase_correction": phase.phase_correction,
        "procedure": "class_index" if phase.chain.by_class_index else "complete_reference",
        "budget": _rows(phase.budget),
    }


def _measurement_json(case: MeasurementCase) -> dict[str, Any]:
    result, guarantee = case.result, own_guarantee(case)
    return {
        "id": result.id,
        "kind": case.record.kind,
        "measured_loss_w": result.measured.loss,
        "measured_uncertainty_percent": _percent(result.measured),
        "reference_loss_w": result.reference.loss if result.reference else None,
        "reference_uncertainty_percent": _percent(result.reference),
        "loss_system": case.record.loss_system,
        "gaps": result.reported.lacking,
        "probability_of_exceeding": guarantee.probability_of_exceeding if guarantee else None,
        "phases": [_phase_json(phase) for phase in result.phases],
        "budget": [{"quantity": r.quantity, "contribution_w": r.watts} for r in result.by_quantity],
        "reference_budget": _rows(result.at_reference.budget) if result.at_reference else None,
    }


def _survey_json(survey: Survey) -> dict[str, Any]:
    current, voltage, line_voltage = survey.capability.reach
    return {
        "id": survey.capability.id,
        "required_uncertainty_percent": 100 * survey.required,
        "lowest_power_factor": survey.lowest_power_factor,
        "reach": {"current_a": current, "voltage_v": voltage, "line_voltage_v": line_voltage},
        "rests_on": [support._asdict() for support in survey.capability.supports],
        "points": [
            {
                "power_factor": power_factor,
                "uncertainty_percent": _percent(budget),
                "gaps": budget.lacking if budget else (),
            }
            for power_factor, budget in survey.budgets
        ],
    }


def losses_json(assessment: Assessment, surveys: Sequence[Survey]) -> str:
    cases = (subject.case for subject in assessment.losses)
    waived = assessment.waived
    return json_text(
        {
            "standard": assessment.rulebook[EN_60076_19].standard,
            "verdict": assessment.verdict,
            "measurements": [_measurement_json(c) for c in cases if isinstance(c, MeasurementCase)],
            "capabilities": [_survey_json(survey) for survey in surveys],
            "findings": [finding_json(f) | {"waived": f in waived} for f in assessment.findings],
        }
    )
