"""Chooses the means for each piece of work: if possible, the same as last time."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import islice

from compliance.engine.findings import Work
from compliance.planning.activities import WorkMethod
from compliance.planning.due_dates import DueDates
from compliance.planning.equipment import EquipmentDueDates
from compliance.planning.ranges import CHECK, RangeDueDates
from compliance.planning.resources import (
    BY_AIR_GAP,
    BY_CERTIFICATE,
    PlannedUse,
    Resources,
    calibrating,
    calibrating_at_its_frequency,
    checking_components,
    comparing,
    demand_of,
    is_independent,
    is_standard,
    last_resort,
    relies_on,
    use_of,
)
from compliance.planning.subjects import PlanSubject
from compliance.records.sections.checks import CheckOfComponents
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import VoltageType
from compliance.records.sections.scale_factors import Method
from compliance.records.sections.systems import Component, Kind, System, SystemClass
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.traceability.suitability import Demand

# Enough to get round one that is away, and few enough that a plan's time stays linear.
_ALTERNATIVES = 4


class ReferenceSelection:
    """Finds the means for each track, and remembers them."""

    def __init__(self, subjects: Mapping[str, PlanSubject]) -> None:
        self._subjects = subjects
        self._usual: dict[tuple[DueDates, Work], Resources] = {}
        self._found: dict[tuple[object, ...], list[Resources]] = {}

    def usual(self, track: DueDates, kind: Work) -> Resources:
        if (track, kind) not in self._usual:
            if isinstance(track, RangeDueDates):
                means = (self._last_check if kind is CHECK else self._last_test)(track.case)
            elif isinstance(track, EquipmentDueDates):
                means = self._last_calibration(track)
            else:
                means = BY_CERTIFICATE
            others = () if means else self.others(track, kind)
            self._usual[track, kind] = means or next(iter(others), last_resort(kind))
        return self._usual[track, kind]

    def others(self, track: DueDates, kind: Work) -> list[Resources]:
        """The laboratory's own means that would serve, whatever was used before."""
        if not isinstance(track, RangeDueDates):
            return []
        case = track.case
        if kind is not CHECK:
            if case.system.system_class is SystemClass.REFERENCE:
                return []  # Only its records can say that another reference is good enough.
            return self._first_few(case, calibrating_at_its_frequency, self._systems)
        compared = self._first_few(case, comparing, self._systems)
        compared = [means for means in compared if is_independent(case, means.uses[0].provider)]
        calibrated = self._first_few(case, checking_components, self._calibrators)
        # For impulses, a check of the components needs a reference record as well.
        impulse = case.range.voltage_type.is_impulse
        return compared + calibrated if impulse else calibrated + compared

    @cached_property
    def _systems(self) -> list[PlanSubject]:
        systems = (s for s in self._subjects.values() if isinstance(s.record, System))
        return sorted(systems, key=lambda subject: not is_standard(subject))

    @cached_property
    def _calibrators(self) -> list[PlanSubject]:
        return [
            subject
            for subject in self._subjects.values()
            if isinstance(subject.record, Component) and subject.record.kind is Kind.CALIBRATOR
        ]

    def _first_few(
        self,
        case: RangeCase,
        means_of: Callable[[RangeCase, PlanSubject], Resources | None],
        providers: list[PlanSubject],
    ) -> list[Resources]:
        range_ = case.range
        key = means_of, case.system.system_class, range_.frequency, demand_of(case, range_.span)
        if key not in self._found:
            found = filter(None, (means_of(case, provider) for provider in providers))
            self._found[key] = list(islice(found, _ALTERNATIVES))
        return self._found[key]

    def _standard(self, name: str | None, user: str) -> PlanSubject | None:
        provider = self._subjects.get(name or "")
        fit = provider and is_standard(provider) and not relies_on(provider, user)
        return provider if fit else None

    def _last_test(self, case: RangeCase) -> Resources | None:
        if (test := case.state.test) is None:
            return None
        factor, user = test.scale_factor, case.system.id
        by_components = factor is not None and factor.method is Method.COMPONENTS
        if not (test.reference or by_components):
            return BY_CERTIFICATE if test.performed_by in case.lab.organisations else None
        provider, means = self._standard(test.reference, user), None
        if by_components or (provider and isinstance(provider.record, Component)):
            timed_at = (entry.voltage for entry in test.time_parameters if entry.voltage)
            use = use_of(provider, demand_of(case, timed_at))
            if use or not test.reference:
                way = WorkMethod.COMPONENTS if by_components else WorkMethod.COMPARISON
                means = Resources(way, (use,) if use else ())
        elif provider is not None:
            means = calibrating(case, provider)
        return means and means._replace(uses=(*means.uses, *self._helpers(case, test)))

    def _helpers(self, case: RangeCase, test: PerformanceTest) -> Iterator[PlannedUse]:
        """What else the test relied on: for its components, and for its linearity."""
        demand, user = Demand(case.range.voltage_type), case.system.id
        entries = test.scale_factor.components if test.scale_factor else ()
        names = (entry.certificate.reference for entry in entries if entry.certificate)
        providers = [self._standard(name, user) for name in names]
        if test.linearity and test.linearity.against not in (None, user):
            providers.append(self._subjects.get(test.linearity.against or ""))
        return filter(None, (use_of(provider, demand) for provider in providers))

    def _with_calibrators(self, case: RangeCase, record: CheckOfComponents) -> Resources | None:
        """A check of the components with each of the calibrators that `record` names."""
        named = map(self._subjects.get, record.calibrators)
        found = [checking_components(case, each) for each in dict.fromkeys(named) if each]
        if not (usable := [means for means in found if means]) or len(usable) < len(found):
            return None
        return usable[0]._replace(uses=tuple(use for means in usable for use in means.uses))

    def _last_check(self, case: RangeCase) -> Resources | None:
        checks = case.lab.performance_checks.get(case.system.id, [])
        for check in reversed([check for check in checks if check.date <= case.day]):
            means, compared = None, check.comparison
            if compared and check.range in (None, case.range.id):
                if compared.air_gap:
                    return BY_AIR_GAP
                other = self._subjects.get(compared.against or "")
                if other and is_independent(case, other):
                    means = comparing(case, other, compared.level)
            if means is None and check.components:
                means = self._with_calibrators(case, check.components)
            if means:
                return means
        test = case.state.test
        reference = self._subjects.get((test and test.reference) or "")
        return comparing(case, reference) if reference and is_independent(case, reference) else None

    def _last_calibration(self, track: EquipmentDueDates) -> Resources | None:
        if (record := track.record) is None:
            return None
        provider = self._standard(record.reference, track.subject)
        is_system = provider is not None and isinstance(provider.record, System)
        if is_system and isinstance(track.quantity, Kind):
            if track.quantity is not Kind.VOLTAGE_TRANSFORMER:
                return None
            voltage_type: VoltageType | None = VoltageType.AC
        else:
            voltage_type = record.voltage_type
        use = use_of(provider, Demand(voltage_type, (record.up_to,) if record.up_to else ()))
        return use and Resources(WorkMethod.COMPARISON, (use,))
