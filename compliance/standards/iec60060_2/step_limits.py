"""Holds the figures of a single step response against the limits of the rules, with no records."""

from collections.abc import Iterator
from typing import NamedTuple

from compliance.engine.findings import Status
from compliance.engine.measures import Measure
from compliance.engine.packs import Pack
from compliance.engine.rules import Rule
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.standards.iec60060_2.measures.impulses import step_deviation, step_time
from compliance.standards.iec60060_2.measures.traces import convolved_constancy
from compliance.waveforms.convolution import Convolution
from compliance.waveforms.shape import Shape
from compliance.waveforms.step_figures import StepFigures
from compliance.waveforms.trace import Figure, Unshown


class JudgedFigure(NamedTuple):
    figure: str
    rule: Rule
    status: Status


def _rules(pack: Pack, system_class: SystemClass, shape: Shape, *measures: Measure) -> list[Rule]:
    selection = pack.select(system_class, VoltageType(shape.value))
    return selection.measuring(*measures)


def _judged(name: str, value: Figure, rule: Rule) -> JudgedFigure:
    if isinstance(value, Unshown):
        return JudgedFigure(name, rule, Status.MISSING)
    return JudgedFigure(
        name, rule, Status.PASS if rule.limit and rule.limit.admits(value) else Status.FAIL
    )


def judge_step(
    figures: StepFigures, system_class: SystemClass, pack: Pack
) -> Iterator[JudgedFigure]:
    """Each limit on a figure that was asked for."""
    for rule in _rules(pack, system_class, figures.test.shape, step_deviation, step_time):
        name = str(rule.parameters["figure"])
        if (value := getattr(figures, name)) is not None:
            yield _judged(name, value, rule)


def judge_convolution(result: Convolution, pack: Pack) -> Iterator[JudgedFigure]:
    for rule in _rules(pack, SystemClass.APPROVED, result.shape, convolved_constancy):
        yield _judged("scale_factor_change", result.scale_factor_change, rule)
