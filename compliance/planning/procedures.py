"""The procedure of an activity: steps from plans/, and every figure from the rule pack."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from pydantic import Field

from compliance.engine.findings import Work
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Force, Rule
from compliance.metrology.intervals import Interval
from compliance.planning.activities import Acceptance, Procedure, Waveform, WorkMethod
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.levels import least, levels_of
from compliance.planning.ranges import CHECK, RangeDueDates
from compliance.planning.resources import Resources
from compliance.records.fields import Several, Text
from compliance.records.files import read_document
from compliance.records.schema import Document, Model
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.records.shipped import shipped
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.checks import comparison_fit
from compliance.standards.iec60060_2.measures.frequency_response import response_span
from compliance.standards.iec60060_2.measures.uncertainty import fewest_readings
from compliance.standards.iec60060_2.roles import MeasureRole, Scope

_OF_OTHER_METHODS = {
    WorkMethod.COMPARISON: {MeasureRole.CHECK_OF_COMPONENTS},
    WorkMethod.AIR_GAP: {MeasureRole.CHECK_OF_COMPONENTS, MeasureRole.TIME_COMPARISON_LIMIT},
    WorkMethod.COMPONENTS: {MeasureRole.COMPARISON_LIMIT, MeasureRole.TIME_COMPARISON_LIMIT},
    WorkMethod.CERTIFICATE: set(),
}
"""For each method of a check, the roles of the measures that have nothing to judge."""


class Step(Model):
    work: Several[Work]
    way: Several[WorkMethod] = ()
    voltage_type: Several[VoltageType] = ()
    system_class: Several[SystemClass] = Field((), alias="class")
    text: Text


class Procedures(Document):
    steps: tuple[Step, ...]


@cache
def _steps(
    kind: Work,
    way: WorkMethod | None = None,
    voltage_type: VoltageType | None = None,
    system_class: SystemClass | None = None,
) -> tuple[str, ...]:
    return tuple(
        step.text
        for step in _shipped_steps()
        if kind in step.work
        and (not step.way or way in step.way)
        and (not step.voltage_type or voltage_type in step.voltage_type)
        and (not step.system_class or system_class in step.system_class)
    )


@cache
def _shipped_steps() -> tuple[Step, ...]:
    return read_document(Procedures, shipped("plans") / "procedures.yaml").steps


def _acceptance(rule: Rule) -> Acceptance:
    binding = rule.force is Force.SHALL
    return Acceptance(rule.id, rule.requirement, str(rule.limit), rule.clauses, binding)


def _limits(case: RangeCase, kind: Work, needless: set[MeasureRole]) -> Iterator[Acceptance]:
    for rule in case.rules.of_scope(Scope.CHECK if kind is CHECK else Scope.TEST):
        is_result = rule.limit and rule.measure.limit_in is not Interval
        concerned = kind is CHECK or rule.work is kind
        if is_result and concerned and needless.isdisjoint(rule.measure.roles):
            yield _acceptance(rule)


def _rows(case: RangeCase, kind: Work, book: Rulebook) -> tuple[str, ...]:
    """The rows of the table that ask for a result, as opposed to its repetition."""
    return tuple(
        row.title
        for row in (case.table.rows if case.table else ())
        if (rules := [book.rules[name] for name in row.cells.get(kind, ())])
        and all(rule.measure.limit_in is not Interval for rule in rules)
    )


def _frequencies(case: RangeCase) -> tuple[float, float] | None:
    multiples = [rule.parameters["multiples"] for rule in case.rules.measuring(response_span)]
    if (band := case.range.frequency) is None or not multiples:
        return None
    return band[0] * min(low for low, _ in multiples), band[1] * max(high for _, high in multiples)


def _of_check(case: RangeCase, means: Resources, base: Procedure) -> Procedure:
    gaps = (rule.parameters["air_gap"].words for rule in case.rules.measuring(comparison_fit))
    return replace(
        base,
        air_gap=next(gaps, None) if means.way is WorkMethod.AIR_GAP else None,
        levels=tuple(level for use in means.uses for level in use.demand.voltages),
        limits=tuple(_limits(case, CHECK, _OF_OTHER_METHODS[means.way])),
    )


def _of_test(case: RangeCase, means: Resources, base: Procedure) -> Procedure:
    range_ = case.range
    levels, linearity = levels_of(case, means.reach or range_.highest)
    if means.way is WorkMethod.COMPONENTS:
        levels = tuple(level for use in means.uses[:1] for level in use.demand.voltages)
    needless = {MeasureRole.FULL_RANGE if linearity else MeasureRole.LIMITED_RANGE}
    if means.way is WorkMethod.COMPONENTS:
        needless = {MeasureRole.FULL_RANGE, MeasureRole.LIMITED_RANGE}
    parameter = EPOCH_PARAMETER.get(range_.voltage_type)
    ends = dict.fromkeys(range_.epoch or ())
    return replace(
        base,
        levels=tuple(dict.fromkeys(levels)),
        linearity_levels=linearity,
        readings=int(least(case, fewest_readings)) or None,
        waveforms=tuple(Waveform(parameter, end, range_.t2_max) for end in ends if parameter),
        frequencies=_frequencies(case),
        limits=tuple(_limits(case, Work.PERFORMANCE_TEST, needless)),
    )


def procedure_of(track: DueDates, kind: Work, means: Resources, book: Rulebook) -> Procedure:
    system_class = track.case.system.system_class if isinstance(track, RangeDueDates) else None
    base = Procedure(
        means.way,
        track.voltage_type,
        means.uses[0].provider.id if means.uses else None,
        steps=_steps(kind, means.way, track.voltage_type, system_class),
    )
    if not isinstance(track, RangeDueDates):
        return replace(base, levels=tuple(v for use in means.uses for v in use.demand.voltages))
    case = track.case
    parts = case.configuration.active if means.way is WorkMethod.COMPONENTS else ()
    base = replace(base, tests=_rows(case, kind, book), components=tuple(part.id for part in parts))
    return (_of_check if kind is CHECK else _of_test)(case, means, base)


def part_procedure(means: Resources) -> Procedure:
    """The procedure of a component's calibration for its system's test."""
    reference = means.uses[0].provider.id if means.uses else None
    return Procedure(means.way, None, reference, steps=_steps(Work.CALIBRATION, means.way))


def one_off_procedure(duty: DueWork) -> Procedure:
    """The procedure of a task: its own steps, or else each finding with its remedy."""
    remedies = (f"{finding.message} {finding.remedy}".strip() for finding in duty.findings)
    return Procedure(steps=_steps(duty.kind) or tuple(dict.fromkeys(remedies)))
