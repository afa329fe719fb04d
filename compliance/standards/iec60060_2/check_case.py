"""One day's performance checks of a range, and whether they count or void the scale factor."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.engine.findings import Finding, Status
from compliance.engine.rules import Effect
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.records.sections.checks import (
    CheckByComparison,
    CheckOfComponents,
    ComponentValue,
    PerformanceCheck,
)
from compliance.records.sections.record import Polarity
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.component_values import Value
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.timeline import JudgedCheck, StillOpenError
from compliance.traceability.links import Link, Reliance
from compliance.traceability.suitability import Demand


class ComponentStep(NamedTuple):
    component: str
    value: float
    previous: Value | None
    source: Source


class ComparisonMade(NamedTuple):
    record: CheckByComparison
    link: Link | None
    """To the other system; an air gap has none."""


class ComponentsChecked(NamedTuple):
    record: CheckOfComponents
    link: Link | None
    """To the calibrator, if one is named."""


def _farthest(values: list[Value], found: float) -> Value | None:
    if len(values) == 1:
        return values[0]
    return max(values, key=lambda value: abs(change(found, value.scale_factor)), default=None)


@dataclass(frozen=True, eq=False)
class CheckCase(RangeCase):
    """Its `state` is the one before the checks."""

    records: tuple[PerformanceCheck, ...]

    @cached_property
    def name(self) -> str:
        return f"The check of {self.day}"

    @property
    def source(self) -> Source:
        return self.records[0].source

    @cached_property
    def own_records(self) -> list[PerformanceCheck]:
        """Those meant for this range. A check of the components serves the others as well."""
        return [check for check in self.records if check.range in (None, self.range.id)]

    def _link(self, check: PerformanceCheck, source: Source) -> Link:
        return Link(
            self.system.id, "", Reliance.COMPARISON, self.day, source, self.range.id,
            document=check.document,
        )  # fmt: skip

    @cached_property
    def comparisons(self) -> list[ComparisonMade]:
        return [
            ComparisonMade(check.comparison, self._other_system(check, check.comparison))
            for check in self.own_records
            if check.comparison
        ]

    def _other_system(self, check: PerformanceCheck, record: CheckByComparison) -> Link | None:
        if record.air_gap or record.against is None:
            return None
        link = self._link(check, record.source).but(provider=record.against)
        other = self.lab.systems[record.against]
        if other is self.system:
            return link.but(fault="a system cannot be checked against itself")
        levels = [record.other_reading] if record.other_reading else []
        # A check names no polarity, so it is known only for a range that has but one.
        polarity = None if self.range.polarities is Polarity.BOTH else self.range.polarities
        demand = Demand(self.range.voltage_type, levels, polarity, conditions=check.conditions)
        chains = self.evaluator.chains
        try:
            # The other system's own check of that day may have restored it, or voided it.
            return chains.with_system(link, other, demand, self.moment)
        except StillOpenError:
            # The two were checked against each other.
            return chains.with_system(link, other, demand, Moment(self.day, Phase.DAWN))

    @cached_property
    def component_checks(self) -> list[ComponentsChecked]:
        found = []
        for check in self.records:
            if (record := check.components) is not None:
                link = None
                if record.calibrator is not None:
                    link = self.evaluator.chains.with_equipment(
                        self._link(check, record.source),
                        self.lab.components[record.calibrator],
                        self.range.voltage_type,
                    )
                found.append(ComponentsChecked(record, link))
        return found

    def _bears_on_range(self, component: str, value: Value) -> bool:
        """Whether the range's scale factor rests on this value, or was checked with it."""
        test = self.state.test
        if test is None or value.moment <= Moment(test.date):
            held = Moment(test.date) if test else self.moment
        elif value.system == self.system.id and value.moment.phase is Phase.CHECK:
            held = value.moment
        else:
            return False
        return not self.configuration.predecessors or (
            component in self.evaluator.configuration(self.system, held).ids_with_predecessors
        )

    def _values_before(self, component: str, moment: Moment) -> tuple[list[Value], list[Value]]:
        """The latest that bear on this range, and the latest found anywhere.

        A check is held to both, so that a value found elsewhere cannot hide a change.
        """
        values, lineage = self.evaluator.component_values, self.configuration.lineage(component)
        asked = lineage, moment, self.range.voltage_type
        latest = values.before(*asked)
        if len(lineage) == 1 == len(latest) and self._bears_on_range(component, latest[0]):
            return latest, []
        return values.before(*asked, self._bears_on_range), latest

    def value_before(self, component: str, moment: Moment, value: float) -> Value | None:
        own, anywhere = self._values_before(component, moment)
        return _farthest(own + anywhere, value)

    def _still_holds(self, found: ComponentValue, earlier: Value) -> bool:
        """Whether an earlier value says what the component should now show."""
        state, day = self.state, earlier.moment.day
        if state.test is None and earlier.system is None:
            return False  # A routine test assigns no scale factor.
        for check, tested in state.mended:
            # Whether the change stayed is shown by the test that made it good, not by a check.
            is_older = day < check.day or (earlier.moment.phase is Phase.CHECK and day <= tested)
            if is_older and check.has_failed(found.component):
                return False
        if not found.previous:
            return True
        # What was measured before a repair says nothing of the repaired component.
        faults = self.evaluator.system_faults.touching([found.component])
        repairs = [fault.moment for fault in faults if fault.component]
        repairs += [Moment(state.changed.date, Phase.EVENT)] if state.changed else []
        return not any(earlier.moment < moment < self.moment for moment in repairs)

    @cached_property
    def steps(self) -> list[ComponentStep]:
        return list(self._steps())

    def _steps(self) -> Iterator[ComponentStep]:
        present = set(self.configuration.ids)
        for record, _ in self.component_checks:
            for found in record.values:
                if found.component not in present or found.scale_factor is None:
                    continue
                own, anywhere = self._values_before(found.component, self.moment)
                if found.previous or self.state.mended or self.state.test is None:
                    own = [value for value in own if self._still_holds(found, value)]
                    anywhere = [value for value in anywhere if self._still_holds(found, value)]
                if found.previous and not own:
                    own = [Value(self.moment, found.previous, found.source)]
                previous = _farthest(own + anywhere, found.scale_factor)
                yield ComponentStep(found.component, found.scale_factor, previous, found.source)


def judge_check(case: CheckCase) -> JudgedCheck:
    rules, about = case.rules.of_scope(Scope.CHECK), case.about
    observed = {rule: rule.observe(case) for rule in rules if rule.effect or rule.is_binding}
    to_do = []
    voids, counts = False, True
    for rule, seen in observed.items():
        for finding in rule.to_do(seen, *about) if seen else ():
            to_do.append(finding)
            voids |= rule.effect is Effect.VOIDS and finding.status is Status.FAIL
            counts &= rule.effect is not Effect.DISCOUNTS
    uses = [*(c.link for c in case.comparisons), *(c.link for c in case.component_checks)]
    links = tuple(link for link in uses if link is not None)

    def findings() -> tuple[Finding, ...]:
        return tuple(
            rule.finding(seen, *about)
            for rule in rules
            for seen in (observed[rule] if rule in observed else rule.observe(case))
        )

    return JudgedCheck(
        case.day, case.records, findings, tuple(to_do), voids, counts and not voids, links
    )
