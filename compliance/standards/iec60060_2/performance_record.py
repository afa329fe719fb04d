"""What a laboratory's records say of its systems, before any test or check is judged."""

import math
from collections import defaultdict
from datetime import date

from compliance.caching import cached_property
from compliance.engine.packs import Pack
from compliance.metrology.intervals import Interval
from compliance.metrology.limits import Nominal
from compliance.records.configuration import Configuration, Configurations, Moment
from compliance.records.fields import Attachment
from compliance.records.laboratory import Laboratory
from compliance.records.problems import unusable
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity, Record
from compliance.records.sections.systems import Component, Range, System, SystemClass
from compliance.records.sections.uncertainties import Stated
from compliance.records.storage import file_digest
from compliance.records.syntax.tree import keyword
from compliance.standards.iec60060_2.calibration import Calibration, calibrate
from compliance.standards.iec60060_2.incident_index import IncidentIndex
from compliance.standards.iec60060_2.initial_evidence import InitialEvidence
from compliance.standards.iec60060_2.manifest import SystemsManifest
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.scale_factor_history import ScaleFactorHistory
from compliance.standards.iec60060_2.test_parts import tests_of
from compliance.standards.iec60060_2.traces.records import traced_levels, with_traces
from compliance.traceability.links import Link
from compliance.traceability.providers import providers_of

_NO_SERIAL = ("", "na", "none", "unknown", "without")


class RecordOfPerformance:
    def __init__(self, lab: Laboratory, pack: Pack, today: date | None = None) -> None:
        """No result can be dated after `today`, which is the clock's unless it is given."""
        manifest = pack.manifest
        assert isinstance(manifest, SystemsManifest)
        if not (manifest.budget and manifest.default_intervals and manifest.tolerances):
            cause = "This pack needs `budget`, `default_intervals` and `tolerances`."
            raise unusable(manifest.source, cause)
        self.lab = lab = with_traces(lab)
        self.pack, self.today = pack, today or date.today()
        self.budget_method = manifest.budget
        self.tolerances = own = manifest.tolerances
        self.nominal = Nominal(own.voltage, own.frequency, own.time)
        self.initial = InitialEvidence(lab)
        self.history = ScaleFactorHistory(
            lab, pack, own, self.configuration, lambda test: self.calibration(test).value
        )
        self.incidents = IncidentIndex(lab, pack, self.history, self.configuration)
        self._defaults = manifest.default_intervals
        self._configurations: dict[str, Configurations] = {}
        self._calibrations: dict[int, Calibration] = {}
        self._tests: dict[tuple[str, str], list[PerformanceTest]] = {}
        self._known_tests: list[PerformanceTest] = []
        """Kept alive, since what is known of a test is looked up by its identity."""
        self._providers: dict[str, list[str]] = {}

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
        own = self.test_interval(holder)
        if isinstance(holder, Component) or holder.national_regulation:
            return own
        return min([own, *self.longest_test_intervals], key=lambda interval: interval.years)

    @cached_property
    def longest_test_intervals(self) -> list[Interval]:
        return [
            each.interval for each in self.pack.select().limits(MeasureRole.LONGEST_TEST_INTERVAL)
        ]

    def uncertainty_limit(self, system: System, range_: Range) -> float:
        """The limit on U_M. The history holds records against each other by it."""
        rules = self.pack.select(system.system_class, range_.voltage_type)
        limit = rules.least_limit(MeasureRole.UNCERTAINTY_LIMIT)
        return math.inf if limit is None else limit

    def expanded(self, stated: Stated) -> float | None:
        """A stated uncertainty at the conventional coverage factor, whatever its own."""
        standard = stated.standard_uncertainty
        return standard and standard * self.budget_method.coverage_factor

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
        """The polarities to judge: both together, until a performance test names one."""
        tests = self.tests_of(system, range_) if range_.voltage_type.has_polarity else ()
        for test in tests:
            if test.polarity is not Polarity.BOTH and Moment(test.date) <= moment:
                return range_.polarities.each
        return (range_.polarities,)

    def tests_of(self, system: System, range_: Range) -> list[PerformanceTest]:
        if (key := (system.id, range_.id)) not in self._tests:
            self._tests[key] = tests_of(self.lab, system, range_)
        return self._tests[key]

    def calibration(self, test: PerformanceTest) -> Calibration:
        if id(test) not in self._calibrations:
            configuration = self.configuration(self.lab.systems[test.system], Moment(test.date))
            traced = traced_levels(self.lab, test)
            self._calibrations[id(test)] = calibrate(
                test.scale_factor, configuration, self.lab, traced, self.nominal.voltage
            )
            self._known_tests.append(test)
        return self._calibrations[id(test)]

    def providers(self, system: str) -> list[str]:
        """The systems and equipment that a system was calibrated or checked with."""
        if system not in self._providers:
            self._providers[system] = providers_of(self.lab, system)
        return self._providers[system]

    def twin_of(self, part: Component) -> Component | None:
        """Another component that has the model and serial number of this one."""
        alike = self._by_nameplate.get(_nameplate(part), ())
        return next((each for each in alike if each is not part and _same_maker(part, each)), None)

    @cached_property
    def _by_nameplate(self) -> dict[tuple[str, str], list[Component]]:
        groups = defaultdict(list)
        for part in self.lab.records.components:
            serial = "".join(filter(str.isalnum, part.serial or "")).casefold()
            if (part.model or part.manufacturer) and serial not in _NO_SERIAL:
                groups[_nameplate(part)].append(part)
        return groups

    @cached_property
    def altered_attachments(self) -> list[tuple[Record, Attachment]]:
        return [
            (record, file)
            for record in self.lab
            if record.sha256
            for file, digest in zip(record.attachments, record.sha256, strict=False)
            if file_digest(file.path) != digest
        ]


def _nameplate(part: Component) -> tuple[str, str]:
    return keyword(part.model or part.kind), keyword(part.serial or "")


def _same_maker(one: Component, other: Component) -> bool:
    makers = {keyword(each.manufacturer) for each in (one, other) if each.manufacturer}
    return len(makers) < 2
