"""The validation report as JSON."""

from typing import Any

from compliance.reports.documents.validation_words import clauses
from compliance.reports.json_text import json_text, source_json
from compliance.validation.figures import ExampleResult
from compliance.validation.selftest import Validation


def _example(result: ExampleResult) -> dict[str, Any]:
    return {
        "id": result.example.id,
        "source": result.example.citation,
        "title": result.example.title,
        "passed": result.passed,
        "error": result.error or None,
        "notes": result.example.remarks,
        "figures": [
            {
                "name": figure.name,
                "unit": figure.unit,
                "printed": figure.printed,
                "recomputed": figure.recomputed,
                "computed": figure.computed,
                "tolerance": figure.tolerance,
                "reason": figure.note or figure.reason,
                "passed": figure.passed,
            }
            for figure in result.figures
        ],
    }


def validation_json(result: Validation) -> str:
    installed = result.installation
    return json_text(
        {
            "on": result.on,
            "passed": result.passed,
            "installation": {
                "hvcheck": installed.version,
                "python": installed.python,
                "system": installed.system,
                "libraries": installed.libraries,
                "sha256": dict([*installed.packs, *installed.parts]),
            },
            "examples": [_example(each) for each in result.examples],
            "rules": [
                {
                    "id": each.rule.id,
                    "standard": each.rule.standard,
                    "clauses": clauses(each.rule),
                    "scenarios": len(each.scenarios),
                    "passed": each.passed,
                }
                for each in result.rules
            ],
            "scenarios": [
                {
                    "name": each.scenario.name,
                    "source": source_json(each.scenario.source),
                    "rules": sorted(each.scenario.rule_ids),
                    "passed": each.passed,
                    "faults": each.faults,
                }
                for each in result.scenarios
            ],
        }
    )
