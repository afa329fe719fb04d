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
    from compliance.assessment.assessment import Assessment
    from compliance.engine.rulebook import Rulebook
    from compliance.planning.activities import Plan
    from compliance.prequalification.results import Qualification
    from compliance.records.laboratory import Laboratory

__all__ = ["InputError", "assess", "check", "load", "plan"]

_Place = str | PathLike[str]


def _day(on: date) -> date:
    """A datetime is a date too, but cannot be compared with one."""
    if not isinstance(on, date):
        raise TypeError(f"on must be a datetime.date, not {type(on).__name__}")
    return date(on.year, on.month, on.day)


def _rulebook(rules: _Place | Iterable[_Place], decision_rule: str) -> Rulebook:
    from compliance.engine.overlays import with_overlays
    from compliance.metrology.decision_rules import DecisionRule
    from compliance.standards.shipped import shipped_rulebook

    files = [rules] if isinstance(rules, str | PathLike) else rules
    return with_overlays(
        shipped_rulebook(),
        [Path(each) for each in files],
        DecisionRule(decision_rule.replace("-", "_")),
    )


def load(path: _Place) -> Laboratory:
    """The records in a file, a workbook or a folder. Unusable input raises InputError."""
    from compliance.records.loading import load_laboratory

    return load_laboratory(Path(path))


def check(
    lab: Laboratory,
    on: date,
    *,
    rules: _Place | Iterable[_Place] = (),
    decision_rule: str = "simple",
) -> Assessment:
    """The verdicts and findings for the day `on`, under the laboratory's own `rules` if any."""
    from compliance.assessment import assessment

    if isinstance(lab, str | PathLike):
        raise TypeError("lab must be the result of compliance.load(path), not a path")
    return assessment.assess(lab, _day(on), _rulebook(rules, decision_rule))


def plan(assessment: Assessment, *, months: int = 12, policy: _Place | None = None) -> Plan:
    """The work of the next `months`. `policy` is the name of a shipped one, or a file."""
    from compliance.planning.plan import MOST_MONTHS, make_plan
    from compliance.planning.policies import load_policy

    if not 1 <= months <= MOST_MONTHS:
        raise ValueError(f"months must be from 1 to {MOST_MONTHS}")
    return make_plan(assessment, load_policy(str(policy)) if policy else None, months=months)


def assess(
    dossier: _Place,
    requirements: _Place,
    on: date,
    *,
    rules: _Place | Iterable[_Place] = (),
    decision_rule: str = "simple",
) -> Qualification:
    """A supplier's dossier against a buyer's requirements. Only the dossier's folder is read."""
    from compliance.prequalification.order_form import read_order
    from compliance.prequalification.qualify import qualify_sent

    needs = read_order(Path(requirements))
    return qualify_sent(Path(dossier), needs, _day(on), _rulebook(rules, decision_rule))
