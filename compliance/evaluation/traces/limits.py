"""Holds the figures of a single step response against the limits of the rules, with no records."""

from collections.abc import Iterator
from typing import NamedTuple

from compliance.evaluation.findings import Status
from compliance.evaluation.rulebook.loading import shipped_packs
from compliance.evaluation.rulebook.packs import MEASURING_SYSTEMS
from compliance.evaluation.rulebook.rules import Rule
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.waveforms.convolution import Convolution
from compliance.waveforms.shape import Shape
from compliance.waveforms.step_figures import StepFigures
from compliance.waveforms.trace import Figure, Unshown


class Judged(NamedTuple):
    figure: str
    rule: Rule
    status: Status


def _rules(system_class: SystemClass, shape: Shape, *measures: str) -> list[Rule]:
    selection = shipped_packs()[MEASURING_SYSTEMS].select(system_class, VoltageType(shape.value))
    return selection.measuring(*measures)


def _judged(name: str, value: Figure, rule: Rule) -> Judged:
    if isinstance(value, Unshown):
        return Judged(name, rule, Status.MISSING)
    return Judged(
        name, rule, Status.PASS if rule.limit and rule.limit.admits(value) else Status.FAIL
    )


def judge_step(figures: StepFigures, system_class: SystemClass) -> Iterator[Judged]:
    """Each limit on a figure that was asked for."""
    for rule in _rules(system_class, figures.test.shape, "step_deviation", "step_time"):
        name = str(rule.parameters["figure"])
        if (value := getattr(figures, name)) is not None:
            yield _judged(name, value, rule)


def judge_convolution(result: Convolution) -> Iterator[Judged]:
    for rule in _rules(SystemClass.APPROVED, result.shape, "convolved_constancy"):
        yield _judged("scale_factor_change", result.scale_factor_change, rule)
