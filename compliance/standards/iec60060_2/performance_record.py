"""What a laboratory's records say of its systems, before any test or check is judged."""

from compliance.caching import cached_property
from compliance.engine.packs import Pack
from compliance.metrology.intervals import Interval
from compliance.records.configuration import Configuration, Configurations, Moment
from compliance.records.laboratory import Laboratory
from compliance.records.problems import unusable
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import Component, Range, System, SystemClass
from compliance.records.sections.uncertainties import Stated
from compliance.standards.iec60060_2.calibration import Calibration, calibrate
from compliance.standards.iec60060_2.component_values import ComponentValues
from compliance.standards.iec60060_2.initial_evidence import InitialEvidence
from compliance.standards.iec60060_2.manifest import SystemsManifest
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.system_faults import SystemFaults
from compliance.standards.iec60060_2.timeline import tests_of
from compliance.standards.iec60060_2.traces.records import traced_levels, with_traces
from compliance.traceability.links import Link


class RecordOfPerformance:
    def __init__(self, lab: Laboratory, pack: Pack) -> None:
        manifest = pack.manifest
        if not (
            isinstance(manifest, SystemsManifest) and manifest.budget and manifest.default_intervals
        ):
            raise unusable(manifest.source, "This pack needs `budget` and `default_intervals`.")
        self.lab = lab = with_traces(lab)
        self.pack = pack
        self.budget_method = manifest.budget
        self._defaults = manifest.default_intervals
        self.initial = InitialEvidence(lab)
        self.component_values = ComponentValues(lab)
        self.system_faults = SystemFaults(lab, pack)
        self._configurations: dict[str, Configurations] = {}
        self._calibrations: dict[int, Calibration] = {}

    def test_interval(self, holder: System | Component) -> Interval:
        """The laboratory's own interval between performance tests or calibrations."""
        return holder.test_interval or self.default_interval(holder)

    def default_interval(self, holder: System | Component) -> Interval:
        if isinstance(holder, Component):
            return self._defaults.equipment
        is_reference = holder.system_class is SystemClass.REFERENCE
        return self._defaults.reference if is_reference else self._defaults.approved

    def certificate_life(self, holder: System | Component) -> Interval:
        """The laboratory's own interval, but no longer than a system's calibration may last."""
        intervals = [self.test_interval(holder)]
        if isinstance(holder, System) and not holder.national_regulation:
            intervals += self._longest_test_intervals
        return min(intervals, key=lambda interval: interval.years)

    @cached_property
    def _longest_test_intervals(self) -> list[Interval]:
        return [
            each.interval for each in self.pack.select().limits(MeasureRole.LONGEST_TEST_INTERVAL)
        ]

    def expanded(self, stated: Stated) -> float | None:
        """A stated uncertainty at the conventional coverage factor, whatever its own."""
        standard = stated.standard_uncertainty
        return standard and standard * self.budget_method.coverage_factor

    @cached_property
    def resolving_power(self) -> float:
        """How near two voltages may be before a reference system need not tell them apart."""
        rules = self.pack.select(SystemClass.REFERENCE, VoltageType.AC)
        return next((limit.value for limit in rules.limits(MeasureRole.UNCERTAINTY_LIMIT)), 0)

    def shared_part(self, link: Link, other: System) -> str | None:
        """What `link` is to prove, if `other` holds it too and so cannot show its error."""
        theirs = self.configuration(other, Moment(link.day)).ids
        own = [link.component or link.user]
        if link.component is None and (user := self.lab.systems.get(link.user)):
            own = self.configuration(user, Moment(link.day)).devices
        return next((name for name in own if name in theirs), None)

    def configuration(self, system: System, moment: Moment) -> Configuration:
        if system.id not in self._configurations:
            self._configurations[system.id] = Configurations(system, self.lab)
        return self._configurations[system.id].at(moment)

    def out_of_service(self, system: System, moment: Moment) -> str:
        """Why the system is out of service, in words that follow its name; or nothing."""
        if system.in_service and moment.day < system.in_service:
            return f"is not in service until {system.in_service}"
        if withdrawal := self.configuration(system, moment).withdrawal:
            return f"was withdrawn on {withdrawal.date}"
        if system.ranges and not system.ranges_on(moment.day):
            return "has no range that is valid on that day"
        return ""

    def polarities(self, system: System, range_: Range, moment: Moment) -> tuple[Polarity, ...]:
        """A range is followed as a whole, until a performance test names one polarity."""
        apart = range_.voltage_type.has_polarity and any(
            test.polarity is not Polarity.BOTH and Moment(test.date) <= moment
            for test in tests_of(self.lab, system, range_)
        )
        return range_.polarities.each if apart else (range_.polarities,)

    def calibration(self, test: PerformanceTest) -> Calibration:
        if id(test) not in self._calibrations:
            configuration = self.configuration(self.lab.systems[test.system], Moment(test.date))
            traced = traced_levels(self.lab, test)
            self._calibrations[id(test)] = calibrate(
                test.scale_factor, configuration, self.lab, traced, self.resolving_power
            )
        return self._calibrations[id(test)]
