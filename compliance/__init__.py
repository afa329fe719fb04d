"""Checks the records of a high-voltage laboratory against IEC 60060-2 and EN 60076-19.

The names in `__all__`, and the attributes of their results that the manual lists, are the public
API. Everything else in this package is private.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from compliance.records.problems import InputError

# The layers are imported on first use, so that a command pays only for those that it needs.
if TYPE_CHECKING:
    from compliance.evaluation.assessment import Assessment
    from compliance.planning.activities import Plan
    from compliance.prequalification.results import Qualification
    from compliance.records.laboratory import Laboratory

__all__ = ["InputError", "assess", "check", "load", "plan"]


def load(path: str | PathLike[str]) -> Laboratory:
    """The records in a file, a workbook or a folder. Unusable input raises InputError."""
    from compliance.records.loading import load_laboratory

    return load_laboratory(Path(path))


def check(
    lab: Laboratory,
    on: date,
    *,
    rules: Iterable[str | PathLike[str]] = (),
    decision_rule: str = "simple",
) -> Assessment:
    """The verdicts and findings for the day `on`, under the laboratory's own `rules` if any."""
    from compliance.evaluation import assessment
    from compliance.evaluation.rulebook.overlays import packs_with
    from compliance.metrology.decision_rules import DecisionRule

    decision = DecisionRule(decision_rule.replace("-", "_"))
    return assessment.assess(lab, on, packs_with([Path(each) for each in rules], decision))


def plan(
    assessment: Assessment, *, months: int = 12, policy: str | PathLike[str] | None = None
) -> Plan:
    """The work of the next `months`. `policy` is the name of a shipped one, or a file."""
    from compliance.planning.plan import make_plan
    from compliance.planning.policies import load_policy

    return make_plan(assessment, load_policy(str(policy)) if policy else None, months=months)


def assess(
    dossier: str | PathLike[str], requirements: str | PathLike[str], on: date
) -> Qualification:
    """A supplier's dossier against a buyer's requirements. Only the dossier's folder is read."""
    from compliance.prequalification.qualify import qualify
    from compliance.records.loading import load_laboratory
    from compliance.records.requirements import read_requirements

    needs = read_requirements(Path(requirements))
    lab = load_laboratory(Path(dossier), confined=True)
    return qualify(lab, needs, on, name=Path(dossier).as_posix())
