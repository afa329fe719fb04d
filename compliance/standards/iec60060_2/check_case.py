"""One performance check of a range, and whether it counts or voids the scale factor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from operator import attrgetter
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.engine.findings import Finding, Status
from compliance.engine.observations import Observation
from compliance.engine.rules import Effect, Rule
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.records.sections.checks import (
    INTERNAL,
    CalibratorUse,
    CheckByComparison,
    PerformanceCheck,
)
from compliance.records.sections.record import Polarity
from compliance.records.sections.systems import Kind
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.component_steps import component_step
from compliance.standards.iec60060_2.roles import MeasureRole, Scope
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.timeline import (
    ComponentStep,
    JudgedCheck,
    Movement,
    StillOpenError,
)
from compliance.standards.iec60060_2.values import Value
from compliance.traceability.links import Link, Reliance
from compliance.traceability.suitability import Demand
from compliance.wording import listed


class ComparisonMade(NamedTuple):
    check: PerformanceCheck
    record: CheckByComparison
    link: Link | None
    """To the other system; an air gap has none."""


class CalibratorUsed(NamedTuple):
    check: PerformanceCheck
    use: CalibratorUse
    uncertainty: float | None
    link: Link | None
    """To the calibrator, if one is named that is no part of the system."""
    is_internal: bool


@dataclass(eq=False)
class CheckCase(RangeCase):
    """A check of one range. Its `state` is the one before the day of its last part."""

    records: tuple[PerformanceCheck, ...]

    @cached_property
    def name(self) -> str:
        return f"The check of {listed(dict.fromkeys(str(each.date) for each in self.records))}"

    @property
    def source(self) -> Source:
        return self.records[0].source

    @cached_property
    def own_records(self) -> list[PerformanceCheck]:
        """The records that are meant for this range, and not only measure its components."""
        return [check for check in self.records if check.range in (None, self.range.id)]

    def _link(self, check: PerformanceCheck, source: Source, provider: str) -> Link:
        return Link(
            self.system.id, provider, Reliance.COMPARISON, check.date, source, self.range.id,
            document=check.document,
        )  # fmt: skip

    @cached_property
    def comparisons(self) -> list[ComparisonMade]:
        return [
            ComparisonMade(check, check.comparison, self._other_system(check, check.comparison))
            for check in self.own_records
            if check.comparison
        ]

    def _other_system(self, check: PerformanceCheck, record: CheckByComparison) -> Link | None:
        if record.air_gap or record.against is None:
            return None
        link = self._link(check, record.source, record.against)
        other, voltage_type = self.lab.systems[record.against], self.range.voltage_type
        if other is self.system:
            return replace(link, fault="a system cannot be checked against itself")
        # A positive reading may be a magnitude, so only a range of one polarity tells it.
        polarity = None if self.range.polarities is Polarity.BOTH else self.range.polarities
        if record.is_negative and voltage_type.has_polarity:
            polarity = Polarity.NEGATIVE
        times = {each.parameter: each.other_reading for each in record.time_parameters}
        front = times.get(EPOCH_PARAMETER[voltage_type]) if voltage_type.is_impulse else None
        demand = Demand(
            voltage_type,
            [record.level] if record.level else [],
            polarity,
            (front, front) if front else None,
            conditions=check.conditions,
        )
        chains = self.evaluator.chains
        try:
            # The other system's own check of that day may have restored it, or voided it.
            return chains.with_system(link, other, demand, Moment(check.date, Phase.CHECK))
        except StillOpenError:
            # The two were checked against each other.
            return chains.with_system(link, other, demand, Moment(check.date, Phase.DAWN))

    @cached_property
    def _measured(self) -> list[tuple[PerformanceCheck, Setting, Value]]:
        return [
            (check, setting, value)
            for check in self.records
            for setting, value in self.history.measured(check, self.system, self.range)
            if setting.component in self.configuration.ids
        ]

    def _calibrator(self, check: PerformanceCheck, use: CalibratorUse) -> CalibratorUsed:
        name, link = use.calibrator, None
        if (equipment := self.lab.components.get(name or "")) is None:
            is_internal = name == INTERNAL
        else:
            is_part = any(part.id == name for part in self.configuration.of_kind(Kind.INSTRUMENT))
            is_internal = is_part and name not in self.lab.equipment_calibrations
        if equipment and not is_internal:
            link = self._link(check, use.source, equipment.id)
            link = self.evaluator.chains.with_equipment(link, equipment, self.range.voltage_type)
        uncertainty = self.calibrator_uncertainty(use, check.date)
        return CalibratorUsed(check, use, uncertainty, link, is_internal)

    @cached_property
    def calibrators_by_value(self) -> dict[int, CalibratorUsed]:
        """The calibrator with which each value was measured, by the identity of the value."""
        uses: dict[tuple[date, CalibratorUse], CalibratorUsed] = {}
        found = {}
        for check, _, value in self._measured:
            if check.components and value.entry:
                key = check.date, check.components.calibrator_of(value.entry)
                if key not in uses:
                    uses[key] = self._calibrator(check, key[1])
                found[id(value)] = uses[key]
        return found

    @cached_property
    def calibrators(self) -> list[CalibratorUsed]:
        return list({id(each): each for each in self.calibrators_by_value.values()}.values())

    @cached_property
    def steps(self) -> tuple[ComponentStep, ...]:
        return tuple(component_step(self, setting, value) for _, setting, value in self._measured)

    @cached_property
    def since_test(self) -> dict[Setting, tuple[Value, ComponentStep]]:
        """For each setting checked since the test: its value then, and its last step."""
        found: dict[Setting, tuple[Value, ComponentStep]] = {}
        for step in (*[s for check in self.state.checks for s in check.steps], *self.steps):
            start = found[step.first][0] if step.first in found else step.previous or step.value
            found[step.first] = start, step
        return found

    @cached_property
    def movement(self) -> Movement | None:
        """How far the scale factor has moved, by the components or by a system of known U_M."""
        found = [
            Movement(record.difference, link.uncertainty, record.source)
            for _, record, link in self.comparisons
            if record.difference is not None and link and link.uncertainty and not link.broken
        ]
        ratios: dict[str, float] = {}
        for setting, (start, step) in self.since_test.items() if self.steps else ():
            ratio = step.value.scale_factor / start.scale_factor
            # Only one setting of a component is in the circuit at a time.
            if not setting.is_further and abs(ratio - 1) >= abs(
                ratios.get(setting.component, 1) - 1
            ):
                ratios[setting.component] = ratio
        if ratios:
            uncertainty = max(each.uncertainty or 0 for each in self.calibrators)
            found.append(
                Movement(
                    math.prod(ratios.values()) - 1,
                    uncertainty,
                    self.calibrators[0].use.source,
                    True,
                )
            )
        return max(found, key=attrgetter("excess"), default=None) if self.state.test else None


def judge_check(case: CheckCase) -> JudgedCheck:
    rules, (subject, range_id, side) = case.rules.of_scope(Scope.CHECK), case.about
    observed: dict[Rule, Sequence[Observation]] = {}
    to_do = []
    voids, discounting = False, []
    for rule in rules:
        if rule.effect or rule.is_binding:
            observed[rule] = seen = rule.observe(case)
            for finding in rule.to_do(seen, subject, range_id, side) if seen else ():
                to_do.append(finding)
                voids |= rule.effect is Effect.VOIDS and finding.status is Status.FAIL
                discounting += [rule] if rule.effect is Effect.DISCOUNTS else []

    def findings() -> tuple[Finding, ...]:
        return tuple(
            rule.finding(seen, subject, range_id, side)
            for rule in rules
            for seen in (observed[rule] if rule in observed else rule.observe(case))
        )

    uses: list[ComparisonMade | CalibratorUsed] = [*case.comparisons, *case.calibrators]
    is_open = bool(discounting) and all(
        MeasureRole.COMPLETENESS in rule.measure.roles for rule in discounting
    )
    return JudgedCheck(
        case.day,
        case.records,
        findings,
        tuple(to_do),
        voids,
        counts=not (voids or discounting),
        links=tuple([use.link for use in uses if use.link]),
        is_open=is_open and not voids,
        steps=case.steps,
        movement=case.movement,
    )
